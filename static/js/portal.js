// Clocks, live parts of pages, and small aids for forms.

import { duration, hasClock, serverTime } from "./clock.js";
import "./menus.js";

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

// Polling: see common/polling.py. A page that has lost contact must not look current.
const FRAGMENT = "X-Fragment";
const UNKNOWN = "unknown";
let scrolled = [];
let opened = [];

document.addEventListener("htmx:configRequest", ({ detail }) => {
  // Only a part's first filling asks for a rendering of its own: see contacts/shared_polls.py.
  const { dataset } = detail.elt;
  const trigger = detail.elt.getAttribute("hx-trigger") ?? "";
  detail.headers[FRAGMENT] = dataset.fragment ?? (trigger.startsWith("every") ? UNKNOWN : "");
  if (trigger.includes("every")) dataset.fragment ??= UNKNOWN;
});
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  // Without the header this is another page, such as the sign-in form.
  if (!detail.xhr.getResponseHeader(FRAGMENT)) detail.shouldSwap = false;
  scrolled = [...detail.target.querySelectorAll(".scrolling")].map((box) => box.scrollTop);
  opened = [...detail.target.querySelectorAll("details[id][open]")].map(({ id }) => id);
});
document.addEventListener("htmx:afterSwap", ({ detail }) => {
  for (const id of opened) document.getElementById(id)?.setAttribute("open", "");
  detail.target.querySelectorAll(".scrolling").forEach((box, index) => {
    box.scrollTop = scrolled[index] ?? 0;
  });
});
document.addEventListener("htmx:afterRequest", ({ detail }) => {
  const fragment = detail.xhr.getResponseHeader(FRAGMENT);
  if (fragment) detail.elt.dataset.fragment = fragment;
  document.getElementById("connection-lost").hidden = Boolean(fragment);
});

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
