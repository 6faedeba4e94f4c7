"""Repairing the punctuation of a pasted query: unpaired quotation marks and brackets, and star pages."""

import re

_CURLY_QUOTATION_MARK = re.compile("[“”„‟＂]")
_STAR_PAGE = re.compile(
    r"""
      \[ \*{1,3} \d{1,5} \]                               # [*549]
    | (?<![\w*]) \*{1,3} \d{1,5} (?!\d)                   # *549
    | (?<=[a-z]{2}) \* \d{1,5} (?=[a-z]{2})               # con*549tract
    """,
    re.X,
)
_CUT_OFF_CLAUSE = re.compile(r"(?<=[\dA-Z)])\(\w{1,4}(?=[\s,.;]|$)(?![^(]*\))")  # the "(b" of "s. 138(b"


def straighten_quotation_marks(query: str) -> str:
    """Return a query with every double quotation mark as the plain one."""
    return _CURLY_QUOTATION_MARK.sub('"', query)


def remove_star_pages(query: str) -> tuple[str, list[str]]:
    """Return a query without the marks of a report's pages, such as "*549", and those marks."""
    return _STAR_PAGE.sub("", query), _STAR_PAGE.findall(query)


def close_cut_off_clauses(query: str) -> str:
    """Return a query with "s. 138(b" as "s. 138(b)". Without its bracket, that would be section 138B."""
    return _CUT_OFF_CLAUSE.sub(r"\g<0>)", query)


def find_unpaired_quotation_marks(query: str) -> list[int]:
    """Return the offsets of the quotation marks that neither open nor close a phrase.

    A mark's neighbours show which way it faces, so the two in `void," he said, "and` are no pair.
    """
    unpaired, opening = [], None
    for mark in re.finditer('"', query):
        before, after = query[mark.start() - 1 : mark.start()], query[mark.end() : mark.end() + 1]
        has_text_before = bool(before.strip()) and before not in "([:-–—"
        only_closes = has_text_before and not after.isalnum()
        only_opens = not has_text_before and after.isalnum()
        if opening is None and only_closes:
            unpaired.append(mark.start())
        elif opening is None:
            opening = mark.start()
        elif only_opens and query.count('"', mark.start()) % 2 == 0:
            unpaired.append(opening)
            opening = mark.start()
        else:
            opening = None
    return unpaired if opening is None else [*unpaired, opening]


def find_unpaired_brackets(query: str) -> tuple[list[int], list[int]]:
    """Return the offsets of the brackets that are not closed, and of those that are not opened, outside phrases."""
    unclosed, unopened = [], []
    for found in re.finditer(r'"[^"]*"|[()]', query):
        if found[0] == "(":
            unclosed.append(found.start())
        elif found[0] == ")" and unclosed:
            unclosed.pop()
        elif found[0] == ")":
            unopened.append(found.start())
    return unclosed, unopened


def blank_out(query: str, offsets: list[int]) -> str:
    """Return a query with a space for the character at each of these offsets."""
    characters = list(query)
    for offset in offsets:
        characters[offset] = " "
    return "".join(characters)
