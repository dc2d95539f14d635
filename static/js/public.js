// The public site works without this. It adds the reader's own time, and keeps the page current.

const REFRESH_MS = 20_000;
const main = document.querySelector("main");
let shown = main.innerHTML;

function addLocalTimes() {
  const style = { hour: "2-digit", minute: "2-digit", day: "numeric", month: "short" };
  for (const time of main.querySelectorAll("time[data-local]")) {
    const moment = new Date(time.dateTime);
    if (moment.getTimezoneOffset()) time.after(` (${moment.toLocaleString("en-GB", style)} your time)`);
  }
}

async function fetchPage() {
  const answer = await fetch(location.href, { signal: AbortSignal.timeout(REFRESH_MS / 2) });
  if (answer.status >= 500 || answer.redirected) throw new Error(answer.statusText);
  return new DOMParser().parseFromString(await answer.text(), "text/html");
}

async function refresh() {
  if (document.hidden) return;
  const page = await fetchPage().catch(() => null);
  const latest = page?.querySelector("main#main");
  document.getElementById("out-of-date").hidden = Boolean(latest);
  if (!latest || latest.innerHTML === shown) return;
  shown = latest.innerHTML;
  document.title = page.title;
  main.replaceChildren(...latest.childNodes);
  addLocalTimes();
}

addLocalTimes();
setInterval(refresh, REFRESH_MS);
document.addEventListener("visibilitychange", refresh);
