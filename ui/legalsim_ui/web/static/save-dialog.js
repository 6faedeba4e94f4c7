// The Save buttons, and the dialog that they open.
import { change, load, addItems } from "./lists.js";

const LAST_LIST = "legalsim.last-list";
const dialog = document.getElementById("saving");
const form = dialog.querySelector("form");
const errorLine = dialog.querySelector(".error");
let pending;

function showError(error) {
  errorLine.textContent = error?.message ?? "";
  errorLine.hidden = !error;
}

export function save(item, button) {
  pending = { item, button };
  form.reset();
  showError(null);
  dialog.querySelector(".what").textContent = item.paragraph ? `${item.title}, para ${item.paragraph}` : item.title;
  try {
    const names = load().map((list) => list.name);
    const defaultName = button.closest("[data-list]")?.dataset.list ?? localStorage.getItem(LAST_LIST);
    document.getElementById("list-names").replaceChildren(...names.map((name) => new Option(name)));
    form.elements.list.value = names.includes(defaultName) ? defaultName : "";
  } catch (error) {
    showError(error);
  }
  dialog.showModal();
}

export function showSaveButtons(within) {
  for (const button of within.querySelectorAll("[data-save]")) {
    const { save: id, title, date } = button.dataset;
    button.hidden = false;
    button.addEventListener("click", () => save({ id, title, date }, button));
  }
}

form.addEventListener("submit", (event) => {
  const name = form.elements.list.value.trim();
  try {
    change((lists) => addItems(lists, name, [{ ...pending.item, note: form.elements.note.value }]));
    localStorage.setItem(LAST_LIST, name);
    (pending.button.firstElementChild ?? pending.button).textContent = "Saved";
  } catch (error) {
    event.preventDefault();
    showError(error);
  }
});
form.elements.cancel.addEventListener("click", () => dialog.close());
showSaveButtons(document);
