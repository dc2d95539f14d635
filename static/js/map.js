// An event's map: epicentre, coasts by level, isochrones, forecast points, national statuses.

import { basemap, colour, label, load, reportFailure, text } from "./basemap.js";

function travelTime(minutes) {
  if (minutes < 60) return `${minutes} min`;
  return minutes % 60 ? `${Math.floor(minutes / 60)} h ${minutes % 60}` : `${minutes / 60} h`;
}

function drawIsochrones(map, { isochrones, epicentre }) {
  const taken = [map.latLngToLayerPoint(epicentre)];
  const isClear = (position) =>
    map.getBounds().pad(-0.06).contains(position) &&
    taken.every((other) => other.distanceTo(map.latLngToLayerPoint(position)) > 45);
  for (const { minutes, lines } of isochrones) {
    const paths = lines.map((line) => line.map(([longitude, latitude]) => [latitude, longitude]));
    L.polyline(paths, { color: "#3f7fb3", weight: 1, interactive: false }).addTo(map);
    // The middle of the longest line is usually in open water.
    const middles = paths.sort((a, b) => b.length - a.length).map((path) => path[path.length >> 1]);
    const position = middles.find(isClear) ?? middles.find((middle) => !map.getBounds().contains(middle));
    if (!position) continue;
    taken.push(map.latLngToLayerPoint(position));
    label(position, travelTime(minutes), "isochrone").addTo(map);
  }
}

function drawCoasts(map, shapes, coasts) {
  L.geoJSON(shapes, {
    filter: ({ properties }) => properties.id in coasts,
    style: ({ properties }) => {
      const { level } = coasts[properties.id];
      return { color: colour(level), weight: ["watch", "advisory"].includes(level) ? 2.2 : 1.2 };
    },
    onEachFeature: ({ properties }, layer) => {
      const coast = coasts[properties.id];
      const level = map.getContainer().getAttribute(`data-level-${coast.level}`) ?? coast.level;
      layer.bindTooltip(text(`${coast.label}: ${level}`), { sticky: true });
    },
  }).addTo(map);
}

function drawZones(map, zones) {
  const paths = zones.map(({ label: words, parts }) => {
    const lines = parts.map((part) => part.map(([longitude, latitude]) => [latitude, longitude]));
    return L.polyline(lines, { color: colour("watch"), weight: 2.2 }).bindTooltip(text(words), { sticky: true });
  });
  L.featureGroup(paths).addTo(map);
}

function drawPoints(map, points) {
  for (const { name, position, arrival } of points) {
    L.circleMarker(position, { radius: 2.5, color: "#1b232c", weight: 1, fillColor: "#fff", fillOpacity: 1 })
      .bindTooltip(text(`${name}: ${arrival}`))
      .addTo(map);
  }
}

// A status stands at the middle of the country's coast, where it hides the epicentre least.
function drawStatuses(layer, shapes, { statuses, coasts }) {
  layer.clearLayers();
  for (const { country, status, label: words } of statuses) {
    const own = shapes.features.filter(({ properties }) => coasts[properties.id]?.country === country);
    const vertices = own.flatMap(({ geometry }) => geometry.coordinates.flat());
    if (!vertices.length) continue;
    const median = (axis) => vertices.map((v) => v[axis]).sort((a, b) => a - b)[vertices.length >> 1];
    label([median(1), median(0)], words, `status status-${status}`, { zIndexOffset: 500 }).addTo(layer);
  }
}

// Show the zones under threat, or as far as the wave gets in two hours, or else the surroundings.
function frame(map, { epicentre, isochrones, zones }) {
  const bounds = L.latLng(epicentre).toBounds(zones ? 3_000_000 : 900_000);
  for (const [longitude, latitude] of (zones ?? []).flatMap(({ parts }) => parts.flat())) {
    bounds.extend([latitude, longitude]);
  }
  for (const { lines } of isochrones.filter(({ minutes }) => minutes <= 120)) {
    for (const [longitude, latitude] of lines.flat()) bounds.extend([latitude, longitude]);
  }
  map.fitBounds(bounds, { animate: false });
}

async function show(element) {
  const [map, shapes, event] = await Promise.all([
    basemap(element),
    load(element.dataset.coasts),
    load(element.dataset.map),
  ]);
  frame(map, event);
  drawIsochrones(map, event);
  drawCoasts(map, shapes, event.coasts);
  drawZones(map, event.zones ?? []);
  if (event.caveat) element.after(text(event.caveat, "hint"));
  drawPoints(map, event.points);
  label(event.epicentre, "★", "epicentre", { zIndexOffset: 1000 }).addTo(map);
  const statuses = L.layerGroup().addTo(map);
  drawStatuses(statuses, shapes, event);
  document.querySelector("[data-board]")?.addEventListener("htmx:afterSwap", async () => {
    drawStatuses(statuses, shapes, await load(element.dataset.map));
  });
  element.dataset.ready = "";
}

for (const element of document.querySelectorAll("[data-map]")) {
  show(element).catch(() => reportFailure(element));
}
