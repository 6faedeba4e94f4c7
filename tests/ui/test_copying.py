"""A copied passage's citation says whose words it is, in Chromium."""

import pytest

from support.briefs import ARGUMENT, BRIEFED, DISSENT, HOLDING
from support.browser import chromium
from support.serving import serving
from support.texts import write_all

pytestmark = pytest.mark.slow
SELECT = """words => {
  const walker = document.createTreeWalker(document.querySelector(".judgment"), NodeFilter.SHOW_TEXT);
  const range = new Range();
  const [first, last] = [words[0], words.at(-1)];
  while (walker.nextNode()) {
    const node = walker.currentNode;
    if (node.data.includes(first)) range.setStart(node, node.data.indexOf(first));
    if (node.data.includes(last)) range.setEnd(node, node.data.indexOf(last) + last.length);
  }
  getSelection().removeAllRanges();
  getSelection().addRange(range);
}"""


@pytest.fixture(scope="module")
def page(shared_collection, tmp_path_factory):
    root = shared_collection("briefs", [write_all(tmp_path_factory.mktemp("briefs"), BRIEFED)], fast=True)
    with chromium() as browser, serving(root) as (url, _, _):
        page = browser.new_context(base_url=url, permissions=["clipboard-read", "clipboard-write"]).new_page()
        page.goto("/case/divided")
        yield page


@pytest.mark.parametrize(
    ("words", "ending"),
    [
        ([HOLDING], "para 5 (as numbered in this copy)"),
        ([ARGUMENT], "para 4 (as numbered in this copy) (counsel's submission)"),
        ([DISSENT], " (dissenting)"),
        ([ARGUMENT, HOLDING], "paras 4 to 5 (as numbered in this copy) (in part: counsel's submission)"),
    ],
)
def test_a_selection_is_copied_with_its_speaker(page, words, ending):
    page.evaluate(SELECT, words)
    page.keyboard.press("Control+C")
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied.startswith(words[0]) and copied.endswith(ending)


def test_a_paragraph_is_copied_with_its_speaker(page):
    page.goto("/case/divided#para-4")
    page.get_by_role("button", name="Copy with its citation").click()
    page.get_by_role("button", name="Copied").wait_for()
    assert page.evaluate("navigator.clipboard.readText()").endswith("(counsel's submission)")
