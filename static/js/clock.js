// The server's time is the one on bulletins, so a computer with a wrong clock shows it too.

const clockError = Date.now() - Date.parse(document.body.dataset.now);

const DAYS = new Intl.NumberFormat(document.documentElement.lang, {
  style: "unit",
  unit: "day",
  unitDisplay: "long",
  useGrouping: false,
});

export const hasClock = !Number.isNaN(clockError);

export function serverTime() {
  return new Date(Date.now() - clockError);
}

export function duration(seconds) {
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  if (hours >= 48) return DAYS.format(Math.floor(hours / 24));
  return hours ? `${hours} h ${minutes % 60} min` : `${minutes} min ${seconds % 60} s`;
}
