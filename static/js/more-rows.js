// Adds a row to a Django formset, up to the most that it takes.

for (const list of document.querySelectorAll("[data-rows]")) {
  const field = (name) => list.querySelector(`[name="${list.dataset.rows}-${name}"]`);
  const blank = list.querySelector(":scope > template");
  const button = list.querySelector(":scope > button");
  const total = field("TOTAL_FORMS");
  // On a reload a browser restores the count, but not the rows that were added.
  total.value = list.querySelectorAll(":scope > div:not(.alert)").length;
  const hideIfFull = () => (button.hidden = +total.value >= +field("MAX_NUM_FORMS").value);
  button.addEventListener("click", () => {
    blank.insertAdjacentHTML("beforebegin", blank.innerHTML.replaceAll("__prefix__", total.value++));
    blank.previousElementSibling.querySelector(":is(input, select, textarea):not([type=hidden])").focus();
    hideIfFull();
  });
  hideIfFull();
}
