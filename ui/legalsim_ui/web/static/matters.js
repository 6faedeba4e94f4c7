// The page of lists. Names and notes only ever become text nodes and field values.
import { change, isSame, load, parse, addItems, serialise, stored } from "./lists.js";

const statusLine = document.getElementById("said");

function showMessage(message, isError = false) {
  statusLine.textContent = message;
  statusLine.className = isError ? "error" : "note";
}

function reportErrors(work) {
  try {
    work();
  } catch (error) {
    showMessage(error.message, true);
  }
}

function fromTemplate(id) {
  return document.getElementById(id).content.firstElementChild.cloneNode(true);
}

function download(json) {
  const href = URL.createObjectURL(new Blob([json], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href, download: "legalsim-lists.json" }).click();
}

function findList(lists, name) {
  const list = lists.find((other) => other.name === name);
  if (!list) throw new Error(`The list “${name}” has been renamed or deleted in another tab.`);
  return list;
}

// Applies an edit that removes something from a list, and offers to undo it.
function removeWithUndo(name, edit, message) {
  reportErrors(() => {
    const before = findList(load(), name).items;
    change(edit);
    show();
    showMessage(`${message} `);
    const undo = Object.assign(document.createElement("button"), { className: "button", textContent: "Undo" });
    undo.addEventListener("click", () => reportErrors(() => restore(name, before)));
    statusLine.append(undo);
    undo.focus();
  });
}

function restore(name, items) {
  change((lists) => addItems(lists, name, items));
  show();
  showMessage("Restored.");
}

function itemView(name, item) {
  const view = fromTemplate("item");
  const link = view.querySelector("a");
  const note = view.querySelector("textarea");
  const place = item.paragraph ? `, para ${item.paragraph}` : item.anchor && ", an unnumbered paragraph";
  link.textContent = `${item.title || item.id}${item.date && ` (${item.date.slice(0, 4)})`}${place}`;
  // In a template's document a relative link has no base, and setting its `hash` does nothing.
  const anchor = item.anchor && `#${encodeURIComponent(item.anchor)}`;
  // As in the server's own links, an id such as ".." gets a slash, so that it is not taken for a folder.
  const segment = encodeURIComponent(/^\.\.?\/*$/.test(item.id) ? `${item.id}/` : item.id);
  link.href = `${document.body.dataset.root}/case/${segment}${anchor}`;
  view.querySelector(".snippet").textContent = item.quote;
  note.value = item.note;
  const keepNote = (lists) => (findList(lists, name).items.find((other) => isSame(other, item)).note = note.value);
  note.addEventListener("input", () => reportErrors(() => change(keepNote)));
  const remove = (lists) => (findList(lists, name).items = findList(lists, name).items.filter((other) => !isSame(other, item)));
  view.querySelector("button").addEventListener("click", () => removeWithUndo(name, remove, `Removed ${link.textContent}.`));
  return view;
}

// The server gets the notes only for a table that is to show them, and never the quotations.
function forServer(name, withNotes) {
  const items = findList(load(), name).items;
  const sent = items.map(({ id, title, paragraph, note }) => ({ id, title, paragraph, note: withNotes ? note : "" }));
  return JSON.stringify({ name, items: sent });
}

function rename(name, newName) {
  change((lists) => {
    if (!newName) throw new Error("A list needs a name.");
    if (newName !== name && lists.some((other) => other.name === newName)) throw new Error(`There is a list “${newName}” already.`);
    findList(lists, name).name = newName;
  });
  show();
}

function listView({ name, items }) {
  const view = fromTemplate("list");
  const form = view.querySelector("form");
  const onClick = (selector, act) => view.querySelector(selector).addEventListener("click", () => reportErrors(act));
  view.querySelector("h2").textContent = view.querySelector(".name").value = name;
  view.querySelector("ul").append(...items.map((item) => itemView(name, item)));
  form.hidden = !items.length;
  form.addEventListener("submit", (event) => {
    const withNotes = event.submitter.name === "format" && form.querySelector(".with-notes").checked;
    form.elements.matter.value = forServer(name, withNotes);
  });
  onClick(".rename", () => rename(name, view.querySelector(".name").value.trim()));
  onClick(".export", () => download(serialise([findList(load(), name)])));
  onClick(".delete", () => removeWithUndo(name, (lists) => lists.splice(lists.indexOf(findList(lists, name)), 1), `Deleted “${name}”.`));
  return view;
}

function show() {
  const views = load().map(listView);
  document.getElementById("lists").replaceChildren(...(views.length ? views : ["You have no lists yet."]));
}

async function importFile(input) {
  const [file] = input.files;
  try {
    const imported = parse(await file.text());
    change((lists) => imported.forEach((list) => addItems(lists, list.name, list.items)));
    show();
    showMessage(`Imported ${imported.map((list) => `“${list.name}”`).join(", ") || "no lists"}. What you had is kept.`);
  } catch (error) {
    showMessage(`${file.name} was not imported: ${error.message}`, true);
  }
  input.value = "";
}

document.getElementById("export").addEventListener("click", () => reportErrors(() => download(stored())));
document.getElementById("import").addEventListener("change", (event) => importFile(event.target));
window.addEventListener("storage", () => reportErrors(show));
window.addEventListener("pageshow", (event) => event.persisted && reportErrors(show));
reportErrors(show);
