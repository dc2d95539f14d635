// Clocks, and small aids for forms.

import { duration, hasClock, serverTime } from "./clock.js";
import "./menus.js";
import "./polling.js";

function tick() {
  const now = serverTime();
  document.querySelector("[data-clock]").textContent = `${now.toISOString().slice(11, 19)} UTC`;
  for (const element of document.querySelectorAll("[data-since]")) {
    const seconds = Math.floor((now - Date.parse(element.dataset.since)) / 1000);
    element.textContent = duration(Math.max(seconds, 0));
  }
}

if (hasClock) {
  tick();
  setInterval(tick, 1000);
}

// A double click submits once.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (Date.now() - (form.dataset.submittedAt ?? 0) < 2000) event.preventDefault();
  else form.dataset.submittedAt = Date.now();
});

// Choosing a suggestion fills in the fields that its data attributes name.
document.addEventListener("input", ({ target }) => {
  const option = [...(target.list?.options ?? [])].find(({ value }) => value === target.value);
  for (const [name, value] of Object.entries(option?.dataset ?? {})) {
    target.form.elements[name].value = value;
  }
});
