// On a judgment's page: pinpoint citations, saving a paragraph, and previews of cited cases.
import { copy } from "./clipboard.js";
import { save, showSaveButtons } from "./save-dialog.js";

const MAX_SAVED_QUOTE_LENGTH = 600;
const MIN_LENGTH_FOR_CITATION = 80; // characters. A name or a few words are copied as they are.
const STAR_PAGE = /\[\*\d+\] ?/g;
const INTRODUCES_CLAUSES = /[:—–-]$/;
const CLAUSE = /^["“]?\(?(\d{1,2}|[a-z]|[ivxl]{1,6})[.)]/i; // "(2)", "b.", "(iv)"
const ADDED_BY_THE_PAGE = ".stops, .tools, .preview, .quoted-by";
const article = document.querySelector("article");
const judgment = article.querySelector(".judgment");
const tools = Object.assign(document.createElement("span"), { className: "actions tools" });

function button(label, onClick) {
  const element = Object.assign(document.createElement("button"), { type: "button", className: "button", textContent: label });
  element.addEventListener("click", () => onClick(element));
  return element;
}

function textOf(node) {
  const bare = node.cloneNode(true);
  for (const added of bare.querySelectorAll(ADDED_BY_THE_PAGE)) added.remove();
  for (const paragraph of bare.querySelectorAll("p")) paragraph.append("\n");
  return bare.textContent.replace(STAR_PAGE, "").trim();
}

// A numbered paragraph runs on to the next. Any other takes the clauses that it introduces.
function withItsClauses(paragraph) {
  const { pinpoint } = paragraph.dataset;
  const startsNumberedParagraph = pinpoint && paragraph.previousElementSibling?.dataset.pinpoint !== pinpoint;
  const introducesClauses = INTRODUCES_CLAUSES.test(textOf(paragraph));
  const belongs = (next) => next.dataset.pinpoint === pinpoint && (startsNumberedParagraph || (introducesClauses && CLAUSE.test(textOf(next))));
  const found = [paragraph];
  while (found.at(-1).nextElementSibling && belongs(found.at(-1).nextElementSibling)) found.push(found.at(-1).nextElementSibling);
  return found;
}

// The pages go before the parenthesis that has the year.
function withPages(citeAs, ofFirst, ofLast) {
  const [from, to] = [ofFirst.split(" ")[0], ofLast.split(" ")[1]];
  const pages = from === to ? from : `${from}-${to}`;
  return citeAs.replace(/( \([^()]*\d{4}\))?( \[FICTIONAL\])?$/, `, ${pages}$&`);
}

// Returns, in brackets, whose words a range holds if they are not the court's: " (dissenting)".
function speakersOf(range) {
  const found = new Set();
  const walker = document.createTreeWalker(judgment, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const node = walker.currentNode;
    if (!range.intersectsNode(node) || node.parentElement.closest(`${ADDED_BY_THE_PAGE}, .number`)) continue;
    const words = node.data.slice(node === range.startContainer ? range.startOffset : 0, node === range.endContainer ? range.endOffset : undefined);
    const speaker = node.parentElement.closest("[data-speaker]")?.dataset.speaker ?? "";
    if (words.trim()) found.add(speaker);
  }
  const speakers = [...found].filter(Boolean);
  if (!speakers.length) return "";
  return found.size === 1 ? ` (${speakers[0]})` : ` (in part: ${speakers.join("; ")})`;
}

function rangeOf(paragraphs) {
  const range = new Range();
  range.setStartBefore(paragraphs[0]);
  range.setEndAfter(paragraphs.at(-1));
  return range;
}

// A paragraph that the judgment does not number gets no pinpoint.
function citation(first, last = first) {
  const [from, to] = [first.dataset.pinpoint, last.dataset.pinpoint];
  const citeAs = document.getElementById("cite-as").textContent;
  if (first.dataset.pages && last.dataset.pages) return withPages(citeAs, first.dataset.pages, last.dataset.pages);
  if (!from || !to) return citeAs;
  // A reporter may number the paragraphs otherwise.
  const numbers = from === to ? `para ${from}` : `paras ${from} to ${to}`;
  return `${citeAs}, ${numbers} (${article.dataset.numbering})`;
}

function linkTo(paragraph) {
  return `${location.origin}${location.pathname}#${paragraph.id}`;
}

function showTools(paragraph) {
  const paragraphs = withItsClauses(paragraph);
  const words = paragraphs.map(textOf).join("\n");
  const cited = citation(paragraph) + speakersOf(rangeOf(paragraphs));
  const quote = words.length > MAX_SAVED_QUOTE_LENGTH ? `${words.slice(0, MAX_SAVED_QUOTE_LENGTH)}…` : words;
  const { case: id, title, date } = article.dataset;
  const item = { id, title, date, quote, anchor: paragraph.id, paragraph: paragraph.dataset.pinpoint };
  tools.replaceChildren(
    button("Copy with its citation", (element) => copy(`${words}\n${cited}`, element)),
    button("Copy its link", (element) => copy(`${cited}\n${linkTo(paragraph)}`, element)),
    button("Save this paragraph", (element) => save(item, element)),
  );
  paragraph.append(tools);
}

function target() {
  return document.getElementById(location.hash.slice(1))?.closest(".judgment > p");
}

function showTargetParagraph() {
  const paragraph = target();
  if (!paragraph) return;
  showTools(paragraph);
  // On a phone one paragraph can fill several screens.
  const mark = paragraph.querySelector("mark");
  if (location.hash !== "#match" && mark?.getBoundingClientRect().bottom > innerHeight) mark.scrollIntoView({ block: "center" });
}

// The bar that stays in view steps through the matches, from wherever the reader last went.
function matchButton(label, side) {
  return button(label, () => {
    const matched = [...judgment.querySelectorAll(".matched")];
    const from = target();
    const beyond = matched.filter((paragraph) => from?.compareDocumentPosition(paragraph) & side);
    const next = side === Node.DOCUMENT_POSITION_FOLLOWING ? (beyond[0] ?? matched[0]) : (beyond.at(-1) ?? matched.at(-1));
    location.hash = next.id;
  });
}

function paragraphOf(node) {
  return (node.nodeType === Node.ELEMENT_NODE ? node : node.parentElement).closest(".judgment > p");
}

document.addEventListener("copy", (event) => {
  const selection = getSelection();
  if (!selection.rangeCount || selection.toString().length < MIN_LENGTH_FOR_CITATION) return;
  const range = selection.getRangeAt(0);
  const first = paragraphOf(range.startContainer);
  // Selecting a whole paragraph ends at the very start of what follows it.
  const last = range.endOffset ? paragraphOf(range.endContainer) : paragraphOf(range.endContainer)?.previousElementSibling;
  if (!first) return;
  const selected = document.createElement("div");
  selected.append(range.cloneContents());
  event.clipboardData.setData("text/plain", `${textOf(selected)}\n${citation(first, last ?? first)}${speakersOf(range)}`);
  event.preventDefault();
});

async function fetchPreview(url) {
  const preview = Object.assign(document.createElement("div"), { className: "preview", role: "note" });
  const response = await fetch(url).catch(() => null);
  if (!response?.ok) return Object.assign(preview, { textContent: "The preview could not be loaded." });
  // The server has escaped every word of it.
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  preview.append(...page.querySelector(".preview").childNodes);
  showSaveButtons(preview);
  return preview;
}

for (const link of judgment.querySelectorAll("[data-preview]")) {
  let loading;
  const toggle = button("", async () => {
    toggle.ariaExpanded = toggle.ariaExpanded !== "true";
    const preview = await (loading ??= fetchPreview(link.dataset.preview));
    if (toggle.ariaExpanded === "true") toggle.after(preview);
    else preview.remove();
  });
  link.after(Object.assign(toggle, { className: "peek", ariaLabel: `Preview ${link.textContent}`, ariaExpanded: false }));
}

if (judgment.querySelector(".stops")) {
  const back = Object.assign(matchButton("↑", Node.DOCUMENT_POSITION_PRECEDING), { ariaLabel: "Previous match" });
  article.querySelector(".first-match").replaceWith(back, matchButton("Next match", Node.DOCUMENT_POSITION_FOLLOWING));
}
window.addEventListener("hashchange", showTargetParagraph);
showTargetParagraph();
