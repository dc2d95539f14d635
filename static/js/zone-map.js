// The Coastal Forecast Zones, each in the colour of its threat category if it has one.

import { basemap, colour, label, load, reportFailure, text } from "./basemap.js";

const STYLES = {
  threat: { color: colour("watch"), fillOpacity: 0.8, weight: 1.5 },
  disputed: { color: colour("advisory"), fillOpacity: 0.9, weight: 2 },
  "no-threat": { color: colour("information"), fillOpacity: 0.25 },
  "not-assessed": { color: colour("test"), fillOpacity: 0.5, dashArray: "3" },
  plain: { color: "#0b57a0", fillOpacity: 0.2 },
};

function carried(id) {
  const script = document.getElementById(id);
  return script && JSON.parse(script.textContent);
}

async function show(element) {
  const { zoneMap, latitude, longitude } = element.dataset;
  const [map, shapes] = await Promise.all([basemap(element), zoneMap ? load(zoneMap) : carried("zone-shapes")]);
  const shades = new Map(Object.entries(carried("zone-shades") || {}));
  const zones = L.geoJSON(shapes, {
    style: ({ id }) => ({ weight: 0.8, ...STYLES[shades.get(id)?.[0] ?? "plain"] }),
    onEachFeature({ id, properties }, layer) {
      const words = [`${properties.name} (${properties.country_name})`, shades.get(id)?.[1]];
      layer.bindTooltip(text(words.filter(Boolean).join(": ")), { sticky: true });
    },
  }).addTo(map);
  if (latitude) label([latitude, longitude], "★", "epicentre").addTo(map);
  map.setMinZoom(1);
  map.options.zoomSnap = 0.25;
  map.fitBounds(zones.getBounds(), { animate: false });
  element.dataset.ready = "";
}

function showWithin(root) {
  for (const element of root.querySelectorAll("[data-zone-map]:not([data-started])")) {
    element.dataset.started = "";
    show(element).catch(() => reportFailure(element));
  }
}

document.addEventListener("htmx:afterSettle", ({ target }) => showWithin(target));
showWithin(document);
