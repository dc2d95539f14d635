// The highest crests at sea, and the height at each forecast point.

import { basemap, label, load, reportFailure, text } from "./basemap.js";

// The land is drawn from 180°W to 180°E, so a picture across the date line needs it once more.
function repeatLand(map) {
  const lands = [];
  map.eachLayer((layer) => layer instanceof L.GeoJSON && lands.push(layer));
  const coordsToLatLng = ([longitude, latitude]) => L.latLng(latitude, longitude + 360);
  for (const land of lands) L.geoJSON(land.toGeoJSON(), { ...land.options, coordsToLatLng }).addTo(map);
}

async function show(element) {
  const [map, { epicentre, points, bounds, picture }] = await Promise.all([
    basemap(element),
    load(element.dataset.waveMap),
  ]);
  const crosses = bounds && bounds[1][1] > 180;
  const placed = ([latitude, longitude]) => [latitude, crosses && longitude < bounds[0][1] ? longitude + 360 : longitude];
  if (crosses) repeatLand(map);
  // The pane of tiles lies under the land, which hides the grid's ragged coast.
  if (bounds) L.imageOverlay(picture, bounds, { pane: "tilePane" }).addTo(map);

  const view = L.latLng(placed(epicentre)).toBounds(700_000);
  for (const { name, position, metres, threat } of points) {
    const style = { radius: threat ? 4.5 : 2.5, color: threat ? "#fff" : "#1b232c", fillColor: threat ? "#111" : "#fff" };
    L.circleMarker(placed(position), { ...style, weight: 1, fillOpacity: 1 })
      .bindTooltip(text(`${name}: ${metres.toFixed(2)} m`))
      .addTo(map);
    if (threat) view.extend(placed(position));
  }
  label(placed(epicentre), "★", "epicentre", { zIndexOffset: 1000 }).addTo(map);
  map.fitBounds(view, { animate: false, padding: [10, 10] });
  element.dataset.ready = "";
}

function showWithin(root) {
  for (const element of root.querySelectorAll("[data-wave-map]:not([data-started])")) {
    element.dataset.started = "";
    show(element).catch(() => reportFailure(element));
  }
}

document.addEventListener("htmx:afterSettle", ({ target }) => showWithin(target));
showWithin(document);
