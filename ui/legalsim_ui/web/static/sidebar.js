// Beside a judgment's text: lists who quotes the paragraphs that are in view.
const section = document.getElementById("quoters");
const isWideScreen = matchMedia("(min-width: 54.01rem)");
const inView = new Set();

function show() {
  const lists = [...section.querySelectorAll("details")];
  for (const list of lists) list.hidden = isWideScreen.matches && !inView.has(list.dataset.paragraph);
  section.hidden = lists.every((list) => list.hidden);
  if (isWideScreen.matches && !section.hidden) lists.find((list) => !list.hidden).open = true;
}

if (section) {
  const observer = new IntersectionObserver((changes) => {
    for (const { target, isIntersecting } of changes) {
      if (isIntersecting) inView.add(target.id);
      else inView.delete(target.id);
    }
    show();
  });
  for (const list of section.querySelectorAll("details")) {
    const paragraph = document.getElementById(list.dataset.paragraph);
    observer.observe(paragraph);
    paragraph.querySelector(".quoted-by").addEventListener("click", (event) => {
      list.open = true;
      if (!isWideScreen.matches) return;
      // Going to its anchor would take the reader from the paragraph.
      event.preventDefault();
      list.querySelector("summary").focus({ preventScroll: true });
      section.parentElement.scrollTop = list.offsetTop;
    });
  }
  isWideScreen.addEventListener("change", show);
}
