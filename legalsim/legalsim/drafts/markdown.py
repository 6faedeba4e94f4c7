"""Turning Markdown into plain text. Each line stays a line, so a text that only looks like it loses nothing."""

import re
from functools import cache

from markdown_it import MarkdownIt

from legalsim.drafts.marks import CELL, QUOTED

_LOOKS_LIKE_MARKDOWN = re.compile(r"^\s{0,3}(?:>|\#{1,6}\ |\||[-*+]\ )|[*_`]\S|\]\(|\\[^\w\s]", re.M)
_HAS_INLINE_MARKS = re.compile(r"[*_`\\]|\]\(")
_OPENING_MARKS = re.compile(r"\s{0,8}(?:(?:>|\#{1,6}(?=\s))\s*)*(?:[-*+]\s+(?=\S)(?!\*(?:\s|$)))?")
STRUCK_THROUGH = re.compile(r"(?<![~\\])~~(?=[^\s~])[^~\n]+(?<=\S)~~(?!~)")
_ADDRESS = re.compile(r"[/#:]|\.[a-z]")


class _Parser(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        """Return whether a link's target is an address, which the "(2)" of "[1978](2) SCR 621" is not."""
        return bool(_ADDRESS.search(url))


@cache
def _parser() -> MarkdownIt:
    return _Parser("commonmark", {"html": False}).enable("table").disable(["code", "fence", "reference", "lheading"])


def _strip_inline_marks(words: str) -> str:
    if not _HAS_INLINE_MARKS.search(words):
        return words
    tokens = _parser().parseInline(words)[0].children or []
    return "".join(token.content for token in tokens if token.type in ("text", "text_special", "code_inline"))


def without_markdown(text: str) -> str:
    """Return a text without its Markdown marks, and without the words that "~~" strikes through."""
    text = STRUCK_THROUGH.sub("", text)
    if not _LOOKS_LIKE_MARKDOWN.search(text):
        return text
    lines, kinds = text.split("\n"), dict[int, str]()
    for token in _parser().parse(text):
        if token.map and token.type in ("table_open", "heading_open"):
            kinds |= dict.fromkeys(range(*token.map), token.type)
    plain = []
    for number, line in enumerate(lines):
        opening = _OPENING_MARKS.match(line)
        marks = opening[0] if opening and opening[0].strip() else ""
        words = line[len(marks) :]
        if kinds.get(number) == "table_open":
            cells = [_strip_inline_marks(cell.strip()) for cell in re.split(r"(?<!\\)\|", words.strip().strip("|"))]
            plain += [CELL.join(cells)] if any(cell.strip(":-") for cell in cells) else []
        elif ">" in marks:
            plain += [QUOTED + _strip_inline_marks(words)] if words.strip() else []
        else:
            indent = words[: len(words) - len(words.lstrip())]
            plain.append(
                ("• " if marks.rstrip()[-1:] in ("-", "*", "+") else indent) + _strip_inline_marks(words.lstrip())
            )
    return "\n".join(plain)
