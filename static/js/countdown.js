// Counts down to each deadline by the server's clock, and then says that it is overdue.

import { duration, serverTime } from "./clock.js";

function tick() {
  for (const deadline of document.querySelectorAll("[data-due]")) {
    const seconds = Math.ceil((Date.parse(deadline.dataset.due) - serverTime()) / 1000);
    deadline.classList.toggle("overdue", seconds < 0);
    deadline.querySelector("[role=timer]").textContent =
      seconds < 0 ? `overdue by ${duration(-seconds)}` : `due in ${duration(seconds)}`;
  }
}

tick();
setInterval(tick, 1000);
document.addEventListener("htmx:afterSwap", tick);
