// The readiness map: each listed country's coast, by grade.

import { basemap, load, reportFailure, text } from "./basemap.js";

// Width tells the grades apart where colour does not. The worst is drawn last, on top.
const GRADES = {
  ready: { tone: "success", weight: 1.2 },
  incomplete: { tone: "warning", weight: 2.2 },
  at_risk: { tone: "danger", weight: 4 },
};

// The projection swells the Arctic, which would leave the Mediterranean too small to read.
function frame(map, bounds) {
  const north = bounds.getSouth() < 50 ? Math.min(bounds.getNorth(), 67) : bounds.getNorth();
  map.options.zoomSnap = 0.25;
  map.fitBounds([bounds.getSouthWest(), [north, bounds.getEast()]], { animate: false, maxZoom: 6 });
}

async function show(element) {
  const { countries, stretches } = JSON.parse(document.getElementById("readiness-data").textContent);
  const [map, shapes] = await Promise.all([basemap(element), load(element.dataset.coasts)]);
  const countryOf = ({ properties }) => countries[stretches[properties.id]];
  const coasts = L.featureGroup();
  for (const [grade, { tone, weight }] of Object.entries(GRADES)) {
    L.geoJSON(shapes, {
      filter: (shape) => countryOf(shape)?.grade === grade,
      style: { color: getComputedStyle(element).getPropertyValue(`--bs-${tone}`), weight },
      onEachFeature: (shape, layer) => layer.bindTooltip(text(countryOf(shape).words), { sticky: true }),
    }).addTo(coasts);
  }
  if (coasts.getBounds().isValid()) frame(map, coasts.getBounds());
  coasts.addTo(map);
  element.dataset.ready = "";
}

const element = document.getElementById("readiness-map");
show(element).catch(() => reportFailure(element));
