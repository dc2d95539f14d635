// Hides questions that do not apply, and saves the draft as it is typed.
// The form works without this: see evaluation/questionnaires/views/posting.py.

const PAUSE_MS = 800;
const RETRY_MS = 5000;
const PATIENCE_MS = 60000;

const form = document.querySelector("form.questionnaire");
const status = form.querySelector("[data-status]");
const stateField = form.elements.namedItem("_state");
const state = JSON.parse(stateField.value);
const shownNotes = new Map();
let timer;
let isSaving = false;
let isChanged = false;
let isLeaving = false;

const controls = (name) => [...form.querySelectorAll(`[name="${name}"]`)];
const isTick = ({ type }) => type === "radio" || type === "checkbox";

function valueOf(name) {
  const given = controls(name).filter((control) => !isTick(control) || control.checked);
  return given.map(({ value }) => value).join(",").trim();
}

function setValue(name, value) {
  for (const control of controls(name)) {
    if (isTick(control)) control.checked = value.split(",").includes(control.value);
    else control.value = value;
  }
}

// A condition names only earlier questions, so one pass in the page's order settles them all.
function applyConditions() {
  for (const element of form.querySelectorAll("[data-when]")) {
    element.hidden = !Object.entries(JSON.parse(element.dataset.when)).every(
      ([name, answers]) =>
        controls(name).some((control) => !control.closest("[hidden]")) &&
        valueOf(name).split(",").some((value) => answers.includes(value)),
    );
  }
}

function nextTurn() {
  state.turn += 1;
  stateField.value = JSON.stringify(state);
}

function report(text, isProblem) {
  status.textContent = text;
  status.className = isProblem ? "problem" : "hint";
}

// Take over what the portal worked out or a colleague typed, wherever nothing was typed here.
function takeOver(slots, sent) {
  for (const notes of form.querySelectorAll("[data-notes]")) {
    const name = notes.dataset.notes;
    const { value, notes: html } = slots[name] ?? { value: "", notes: "" };
    const seen = state.seen[name];
    if (sent[name] === seen && valueOf(name) === seen && value !== seen) {
      setValue(name, value);
      state.seen[name] = value;
    }
    if (shownNotes.get(name) !== html) notes.innerHTML = html;
    shownNotes.set(name, html);
  }
  applyConditions();
}

async function save() {
  if (isSaving) return saveAfter(PAUSE_MS);
  isSaving = true;
  isChanged = false;
  nextTurn();
  const body = new FormData(form);
  body.set("_action", "autosave");
  const sent = Object.fromEntries(Object.keys(state.seen).map((name) => [name, valueOf(name)]));
  const files = [...form.querySelectorAll("[type=file]")].filter(({ value }) => value);
  try {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const response = await fetch(form.getAttribute("action"), { method: "POST", body, signal });
    const reply = await response.json(); // Fails on any other page, such as the sign-in form.
    if (reply.is_saved) {
      for (const input of files) input.value = "";
      takeOver(reply.slots, sent);
    }
    isChanged ||= !reply.is_saved;
    report(reply.status, reply.has_problem);
  } catch {
    isChanged = true;
    report(form.dataset.notSaved, true);
    saveAfter(RETRY_MS);
  } finally {
    isSaving = false;
  }
}

function saveAfter(delay) {
  clearTimeout(timer);
  if (!isLeaving && "autosave" in form.dataset) timer = setTimeout(save, delay);
}

form.addEventListener("input", ({ target }) => {
  isChanged = true;
  applyConditions();
  saveAfter(target.type === "file" ? 0 : PAUSE_MS);
});
form.addEventListener("submit", () => {
  isLeaving = true;
  clearTimeout(timer);
  nextTurn();
});
addEventListener("beforeunload", (event) => {
  if ((isChanged || isSaving) && !isLeaving) event.preventDefault();
});

form.classList.add("is-scripted");
applyConditions();
