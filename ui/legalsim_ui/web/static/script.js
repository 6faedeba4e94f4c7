// Title suggestions, the copy button, the size of an upload, and asking for updates. Every page works without this file.
import { copy } from "./clipboard.js";

const suggestUrl = `${document.body.dataset.root}/api/v1/suggest`;
const titles = document.getElementById("titles");

async function suggest(input) {
  const typed = input.value;
  const response = await fetch(`${suggestUrl}?${new URLSearchParams({ q: typed })}`);
  if (!response.ok || input.value !== typed) return;
  const options = (await response.json()).map(({ id, key, title, date }) => {
    const year = id ? (date?.slice(0, 4) ?? "date unknown") : "text not in this collection";
    return "ids" in input.dataset ? new Option(`${title} (${year})`, key) : new Option(year, title);
  });
  titles.replaceChildren(...options);
}

for (const input of document.querySelectorAll("input[list=titles]")) {
  let timer;
  input.addEventListener("input", () => {
    clearTimeout(timer);
    if (input.value.length > 2) timer = setTimeout(() => suggest(input).catch(() => titles.replaceChildren()), 150);
  });
}

for (const button of document.querySelectorAll("[data-copy]")) {
  button.hidden = false;
  button.addEventListener("click", () => copy(document.getElementById(button.dataset.copy).textContent, button));
}

// This tells the server that the page can show a draft's findings as they come. See check-updates.js.
for (const input of document.querySelectorAll("input[name=updates]")) input.value = "yes";

// A file past the server's limit is refused here, before any time is spent on sending it.
for (const input of document.querySelectorAll("form[method=post] input[type=file]")) {
  input.addEventListener("change", () => {
    const { uploadBytes, tooLarge } = document.body.dataset;
    input.setCustomValidity(input.files[0]?.size > Number(uploadBytes) ? tooLarge : "");
    if (input.validity.customError) input.reportValidity();
  });
}
