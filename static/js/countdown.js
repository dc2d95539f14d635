// Counts down to each deadline by the server's clock, and then says that it is overdue.

import { duration, serverTime } from "./clock.js";

function tick() {
  for (const deadline of document.querySelectorAll("[data-due]")) {
    const seconds = Math.ceil((Date.parse(deadline.dataset.due) - serverTime()) / 1000);
    deadline.classList.toggle("overdue", seconds < 0);
    const timer = deadline.querySelector("[role=timer]");
    const words = seconds < 0 ? timer.dataset.late : timer.dataset.ahead;
    timer.textContent = words.replace("{duration}", duration(Math.abs(seconds)));
  }
}

tick();
setInterval(tick, 1000);
document.addEventListener("htmx:afterSwap", tick);
