// The header's menus are <details> elements, so they work without this. It only closes them.

const opened = () => document.querySelector("details.menu[open]");

function closeUnlessWithin({ target }) {
  const menu = opened();
  if (menu && !menu.contains(target)) menu.open = false;
}

document.addEventListener("click", closeUnlessWithin);
document.addEventListener("focusin", closeUnlessWithin);
document.addEventListener("keydown", ({ key }) => {
  const menu = opened();
  if (key !== "Escape" || !menu) return;
  menu.open = false;
  menu.querySelector("summary").focus();
});
