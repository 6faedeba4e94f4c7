// Saved lists, in the browser's own storage. The exported file has the same form as what is stored.
const KEY = "legalsim.lists";
const FORMAT = 1;
const ITEM_FIELDS = ["id", "title", "date", "anchor", "paragraph", "quote", "note"];

export function serialise(lists) {
  return JSON.stringify({ legalsim_lists: FORMAT, lists }, null, 1);
}

// Throws an Error whose message says what is wrong.
export function parse(json) {
  let file;
  try {
    file = JSON.parse(json);
  } catch {
    throw new Error("it is not JSON.");
  }
  if (file?.legalsim_lists > FORMAT) throw new Error("it is from a newer version of legalsim.");
  if (file?.legalsim_lists !== FORMAT || !Array.isArray(file.lists)) throw new Error("it contains no legalsim lists.");
  return file.lists.map((list, place) => {
    if (typeof list?.name !== "string" || !list.name.trim() || !Array.isArray(list.items)) {
      throw new Error(`list ${place + 1} has no name or no items.`);
    }
    return { name: list.name, items: list.items.map((item) => parseItem(item, list.name)) };
  });
}

function parseItem(item, listName) {
  const fields = ITEM_FIELDS.map((name) => [name, item?.[name] ?? ""]);
  if (!item?.id || fields.some(([, value]) => typeof value !== "string")) {
    throw new Error(`an item of “${listName}” has no id, or a field that is not text.`);
  }
  return Object.fromEntries(fields);
}

export function stored() {
  return localStorage.getItem(KEY) ?? serialise([]);
}

export function load() {
  try {
    return parse(stored());
  } catch (error) {
    throw new Error(`The lists in this browser cannot be read: ${error.message}`);
  }
}

// Reads afresh before each change, so that one tab never undoes another's.
export function change(edit) {
  const lists = load();
  edit(lists);
  try {
    localStorage.setItem(KEY, serialise(lists));
  } catch {
    throw new Error("Nothing was changed: the browser's storage is full or switched off. Export your lists.");
  }
}

export function isSame(item, other) {
  return item.id === other.id && item.anchor === other.anchor;
}

// An item that is there already keeps its note, and gains the new one.
export function addItems(lists, name, items) {
  let list = lists.find((other) => other.name === name);
  if (!list) lists.push((list = { name, items: [] }));
  for (const item of items.map((raw) => parseItem(raw, name))) {
    const existing = list.items.find((other) => isSame(other, item));
    if (!existing) list.items.push(item);
    else if (item.note.includes(existing.note)) existing.note = item.note;
    else if (!existing.note.includes(item.note)) existing.note += `\n${item.note}`;
  }
}
