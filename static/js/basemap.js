// A Leaflet map of land and sea from the portal's own files: it asks no other host.

export async function load(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response.json();
}

export function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`) || "#8a949e";
}

// Leaflet reads strings as HTML, so names always go in as elements.
export function text(words, className = "") {
  return Object.assign(document.createElement("span"), { textContent: words, className });
}

export function label(position, words, className, options = {}) {
  const icon = L.divIcon({ className: "map-label", html: text(words, className), iconAnchor: [0, 0] });
  return L.marker(position, { icon, interactive: false, keyboard: false, ...options });
}

export function reportFailure(element) {
  element.after(text(document.body.dataset.mapFailure, "problem"));
}

export async function basemap(element) {
  const map = L.map(element, {
    attributionControl: false,
    preferCanvas: true,
    scrollWheelZoom: false,
    minZoom: 2,
    maxZoom: 9,
  }).setView([38, 15], 4);
  const style = { color: "#b9bdb5", weight: 0.6, fillColor: "#f7f5ee", fillOpacity: 1 };
  L.geoJSON(await load(element.dataset.land), { style, interactive: false }).addTo(map);
  return map;
}
