// Live parts of pages: see common/polling.py. A page that is behind must not look current.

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

// After a slow answer a part rests, to spare a busy server. benchmarks/load/visitors.py does too.
const SLOW_MS = 1000;
const REST = 2; // Times as long as the answer took.
const LONGEST_REST_MS = 6000;
const parts = new Map(); // How each one's last poll went.

const triggerOf = (element) => element.getAttribute("hx-trigger") ?? "";
const isPolled = (element) => triggerOf(element).includes("every");
// What must keep time even in a hidden tab, such as the alarm, never rests.
const mayRest = (element) => !triggerOf(element).includes("pulse");

document.addEventListener("htmx:beforeRequest", (event) => {
  const { elt } = event.detail;
  if (!isPolled(elt)) return;
  const last = parts.get(elt);
  if (performance.now() < last?.restsUntil) event.preventDefault();
  else parts.set(elt, { ...last, askedAt: performance.now() });
});
document.addEventListener("htmx:afterRequest", ({ detail: { elt, xhr } }) => {
  const fragment = xhr.getResponseHeader(FRAGMENT);
  if (fragment) elt.dataset.fragment = fragment;
  const part = parts.get(elt);
  if (part) {
    const now = performance.now();
    const took = now - part.askedAt;
    part.isLost = !fragment;
    part.isSlow = took > SLOW_MS;
    if (part.isSlow && mayRest(elt)) part.restsUntil = now + Math.min(REST * took, LONGEST_REST_MS);
  }
  for (const each of parts.keys()) if (!each.isConnected) parts.delete(each);
  // One part's answer says nothing of another, which may come from another server.
  const states = [...parts.values()];
  const isLost = !fragment || states.some((each) => each.isLost);
  document.getElementById("connection-lost").hidden = !isLost;
  document.getElementById("connection-slow").hidden = isLost || !states.some((each) => each.isSlow);
});
