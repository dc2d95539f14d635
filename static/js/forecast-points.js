// A country's forecast points on a map. The map only fills in the form: the server checks and saves.

import { basemap, reportFailure, text } from "./basemap.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function parse(written) {
  const position = written.split(",").map(parseFloat);
  return position.length === 2 && position.every(Number.isFinite) ? position : null;
}

function icon(kind) {
  return L.divIcon({ className: "pin-target", html: text("", `pin pin-${kind}`), iconSize: [24, 24] });
}

function pin(map, position, name, kind, movable = false) {
  const options = { icon: icon(kind), draggable: movable, keyboard: movable, autoPan: true };
  const marker = L.marker(position, options).bindTooltip(text(name)).addTo(map);
  if (movable) marker.getElement().setAttribute("aria-label", name);
  return marker;
}

function edit(map, form, points) {
  const { elements } = form;
  const status = document.querySelector("[data-map-status]");
  const words = status.dataset;
  let current = points.find(({ point }) => point === elements.point.value);
  let draft;

  const dot = (marker) => marker.getElement().firstChild;

  // The form holds one point at a time, so an unsaved move of another is undone.
  function select(chosen) {
    if (chosen === current) return;
    if (current) dot(current.marker.setLatLng(parse(current.position))).classList.remove("pin-draft");
    draft?.remove();
    draft = undefined;
    current = chosen;
    elements.point.value = chosen?.point ?? "";
    elements.name.value = chosen?.name ?? "";
    elements.remove.hidden = !chosen;
    form.querySelector("h2").textContent = chosen ? words.change.replace("{name}", () => chosen.name) : words.add;
  }

  function fill(marker, chosen) {
    select(chosen);
    const { lat, lng } = marker.getLatLng().wrap();
    elements.latitude.value = Number(lat.toFixed(5));
    elements.longitude.value = Number(lng.toFixed(5));
    dot(marker).classList.add("pin-draft");
    form.querySelector("[data-doubt]")?.remove();
    status.textContent = `${lat.toFixed(3)}, ${lng.toFixed(3)}. ${words.unsaved}.`;
  }

  function handle(marker, chosen) {
    const toForm = () => {
      fill(marker, chosen);
      elements.name.focus();
    };
    marker.on("click dragend", toForm);
    marker.getElement().addEventListener("keydown", (event) => {
      const arrow = ARROWS[event.key];
      if (!arrow && event.key !== "Enter") return;
      event.preventDefault();
      event.stopPropagation();
      if (!arrow) return toForm();
      const step = L.point(arrow).multiplyBy(event.shiftKey ? 20 : 2);
      marker.setLatLng(map.unproject(map.project(marker.getLatLng()).add(step)));
      map.panInside(marker.getLatLng(), { padding: [20, 20], animate: false });
      fill(marker, chosen);
    });
    return marker;
  }

  function add(position) {
    select(undefined);
    draft ??= handle(pin(map, position, words.newPoint, "draft", true), undefined);
    fill(draft.setLatLng(position), undefined);
    elements.name.focus();
  }

  for (const point of points) handle(point.marker, point);
  map.on("click", ({ latlng }) => add(latlng));
  map.getContainer().addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.target !== map.getContainer()) return;
    event.preventDefault();
    add(map.getCenter());
  });
  if (current) map.setView(current.marker.getLatLng(), 8, { animate: false });
}

// Show where the ticked answer to each doubt would put its point.
function showAnswers(map) {
  const shown = new Map();
  function show({ name, value, dataset }) {
    shown.get(name)?.remove();
    const position = parse(value);
    if (!position) return;
    map.panInside(position, { padding: [40, 40], animate: false });
    shown.set(name, pin(map, position, dataset.answer, "draft").openTooltip());
  }
  for (const answer of document.querySelectorAll("[data-answer]")) {
    if (answer.checked) show(answer);
    answer.addEventListener("change", () => show(answer));
  }
}

async function show(element) {
  const map = (await basemap(element)).setMaxZoom(11);
  const form = document.querySelector("[data-point-form]");
  const rows = [...document.querySelectorAll("[data-position]")].map(({ dataset }) => ({ ...dataset }));
  const positions = rows.map(({ position }) => parse(position));
  if (rows.length) map.fitBounds(positions, { padding: [30, 30], maxZoom: 7, animate: false });
  const points = rows.map((row, n) => ({
    ...row,
    marker: pin(map, positions[n], row.name, row.kind ?? "nominated", Boolean(form)),
  }));
  if (form) edit(map, form, points);
  showAnswers(map);
  element.dataset.ready = "";
}

const element = document.querySelector("[data-points-map]");
show(element).catch(() => reportFailure(element));
