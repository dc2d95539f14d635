// Sounds for as long as the page shows an alarm, and says so when the browser will not let it.

const bar = document.querySelector("[data-alarm-sound]");
const title = document.title;
const audio = new AudioContext();
let siren = null;
let isTesting = false;

// One oscillator swings another's pitch. It needs no timer, which a hidden tab would slow down.
function startSiren() {
  const tone = new OscillatorNode(audio, { type: "square", frequency: 800 });
  const swing = new OscillatorNode(audio, { type: "square", frequency: 1.5 });
  swing.connect(new GainNode(audio, { gain: 160 })).connect(tone.frequency);
  tone.connect(new GainNode(audio, { gain: 0.3 })).connect(audio.destination);
  tone.start();
  swing.start();
  return [tone, swing];
}

function update() {
  const isAlarmed = Boolean(document.querySelector("[data-alarm]"));
  if (isAlarmed || isTesting) {
    siren ??= startSiren();
  } else {
    siren?.forEach((oscillator) => oscillator.stop());
    siren = null;
  }
  const state = audio.state === "running" ? "ready" : "muted";
  bar.dataset.state = state;
  bar.toggleAttribute("data-sounding", Boolean(siren) && state === "ready");
  bar.hidden = bar.dataset.alarmSound === "in-alarm" && !(isAlarmed && state === "muted");
  for (const words of bar.querySelectorAll("[data-when]")) {
    words.hidden = words.dataset.when !== state;
  }
  document.title = isAlarmed ? `${bar.dataset.alarmTitle} · ${title}` : title;
}

bar.querySelector("[data-test-alarm]").addEventListener("click", () => {
  isTesting = true;
  update();
  setTimeout(() => {
    isTesting = false;
    update();
  }, 2000);
});

// A browser allows sound only once someone has used the page. Waiting for the whole click keeps
// the page from shifting under a pressed button.
for (const gesture of ["click", "keyup"]) document.addEventListener(gesture, () => audio.resume());
audio.addEventListener("statechange", update);
document.addEventListener("htmx:afterSwap", update);
update();

// A hidden tab's own timers may fire only once a minute. A worker's keep time.
new Worker(bar.dataset.pulse).addEventListener("message", () => {
  if (document.hidden) document.body.dispatchEvent(new Event("pulse"));
});
