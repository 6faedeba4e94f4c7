"""Rewriting a legal sentence in the plain form that the inference model reads best."""

import re
from itertools import pairwise

from legalsim.analysis import joined_numbers
from legalsim.text.clean import join_broken_words

CITATION_MASK = "Ж"
"""Stands for each character of a citation in a masked text."""

_ABBREVIATIONS = (
    (re.compile(r"\bu/ss?\b\.? ?"), "under section "),
    (re.compile(r"\bu/arts?\b\.? ?", re.I), "under Article "),
    (re.compile(r"\bu/cl\b\.? ?"), "under clause "),
    (re.compile(r"\bsub-ss?\. ?", re.I), "sub-section "),
    (re.compile(r"(?<![\w.'’])(?<!U\. )(?:[Ss]s?\.|[Ss]ecs?\.|§§?) ?(?=\d)"), "section "),
    (re.compile(r"\b[Aa]rts?\. ?(?=\d)"), "Article "),
    (re.compile(r"\b[Cc]ls?\. ?(?=[\d(])"), "clause "),
)
_NOISE = re.compile(
    r"""["“”] | \[Note\ \d+\] | \[\s*\] | \(\s*\) | \((?:supra|emphasis\ [a-z ]+)\) | (?:\.\ ?){3,} | … | ^>\ """,
    re.I | re.M | re.X,
)
_OPENING = re.compile(
    r"""
    (?: [\s'‘.,:;–—-]+ | \(? (?: \d{1,4} (?:\.\d{1,2})* | [ivx]{1,4} | [a-z] ) [.)] \s | • )*
    (?: (?i: thus | therefore | hence | however | but | now | accordingly | further(?:more)? | moreover | indeed | and
           | in\ (?:our|my)\ (?:\w+\ )?(?:view|opinion) | in\ other\ words | to\ sum\ up | of\ course | consequently
           | similarly | finally | (?:first|second|third)ly ) ,?\ )*
    """,
    re.X,
)
_CLAUSE_END = re.compile(r"[;:] |, (?=(?:and|but) )")


def plain_words(words: str) -> str:
    """Return some words on one line, with abbreviations written out, and without numbering or opening connectives."""
    words = " ".join(_NOISE.sub(" ", join_broken_words(words)[0]).split())
    for abbreviation, written_out in _ABBREVIATIONS:
        words = abbreviation.sub(written_out, words)
    opening = _OPENING.match(words)
    return joined_numbers(words[opening.end() if opening else 0 :]).strip(" ,;:'’([–—-|").replace(" ,", ",")


def as_sentence(words: str) -> str:
    """Return some words with a capital letter first and a full stop last."""
    return f"{words[:1].upper()}{words[1:].rstrip(' .,;:')}."


def split_into_clauses(words: str) -> list[str]:
    """Return the pieces of a sentence between its semicolons and its "and" or "but" after a comma."""
    ends = [0, *(match.end() for match in _CLAUSE_END.finditer(words)), len(words)]
    return [words[start:end] for start, end in pairwise(ends)]
