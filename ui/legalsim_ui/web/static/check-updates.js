// Puts the results of the support check in place while the page is still arriving. See check_updates.py.
// The page's other scripts would wait for its end, so they are imported here to run now.
import "./script.js";
import "./save-dialog.js";

const STOPPED = "The check stopped before it finished, so what is marked as waiting is unchecked. Check the draft again.";

// The authority that has the focus is never moved, since moving an element takes the focus from it.
function putInOrder(ids) {
  const list = document.getElementById("authorities");
  const items = ids.map((id) => document.getElementById(id));
  if (items.every((item, place) => item === list.children[place])) return;
  const focused = items.findIndex((item) => item.contains(document.activeElement));
  list.prepend(...items.slice(0, Math.max(focused, 0)));
  list.append(...items.slice(focused + 1));
}

// This element follows the templates of one update, so they have arrived whole when it is connected.
class CheckUpdate extends HTMLElement {
  connectedCallback() {
    const update = this.previousElementSibling;
    for (const template of update.children) {
      document.getElementById(template.dataset.for)?.replaceChildren(template.content);
    }
    update.remove();
    putInOrder(this.dataset.order.split(" "));
  }
}
customElements.define("check-update", CheckUpdate);

// The page ends early if the server fails, the connection breaks or the reader presses Stop.
function reportIfUnfinished() {
  const bar = document.querySelector("#progress progress");
  if (!bar) return;
  bar.remove();
  const cause = document.getElementById("check-error")?.textContent ?? "";
  document.getElementById("progress-status").textContent = `${STOPPED} ${cause}`;
  document.getElementById("word-file")?.replaceChildren();
}

if (document.readyState === "loading") document.addEventListener("readystatechange", reportIfUnfinished);
else reportIfUnfinished();
