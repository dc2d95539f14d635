// The newest proposal goes into the form only when asked, so that nothing typed is ever lost.
document.addEventListener("click", ({ target }) => {
  const { fills, ...values } = target.dataset ?? {};
  if (!fills) return;
  const form = document.getElementById(fills);
  for (const radio of form.querySelectorAll("[type=radio]")) radio.checked = false;
  for (const [name, value] of Object.entries(values)) form.elements[name].value = value;
  form.querySelector("[type=text]").focus();
});
