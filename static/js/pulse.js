// A worker that keeps a hidden tab polling. See alarm.js.

setInterval(() => postMessage(null), 3000);
