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
_REJECTS_WHAT_FOLLOWS = re.compile(
    r"""
    \b (?: (?: (?: unable | not\ (?:able|prepared|inclined|possible) | difficult | impossible ) (?:\ for\ us)? \ to
             | cannot | can\ not | do\ not ) ,? \ (?: \w+ ,\ )?
           (?: accept | agree | endorse | subscribe | accede | uphold | countenance ) \b [^;]{0,80}?
         | [Ww]e \ (?: find | see ) \ no \ (?! reason\ to\ (?:doubt|differ) | difficulty | hesitation ) [^;]{0,150}?
           \ to \ (?: hold | say ) )
    \ that \ (?P<view> .{30,} )
    """,
    re.X,
)
_REJECTS_WHAT_PRECEDES = re.compile(
    r"""
    \b (?: view | argument | contention | submission | plea | proposition | suggestion | reasoning | held | [Hh]olding )
    \b [^;]{0,60}?
    \ that \ (?P<view> .{30,}? ) ,?
    \ (?: (?: cannot | can\ not | does\ not ) ,? \ (?:\w+,\ )? (?: be\ (?:accepted|sustained|upheld) | merit | stand )
        | (?: is | must\ be | has\ to\ be ) ,? \ (?:\w+,?\ )?
          (?: rejected | untenable | misconceived | unsound | fallacious | erroneous | incorrect
            | not\ (?:the\ |a\ )? (?: correct | good\ law | sound | tenable )
            | (?:without|devoid\ of) \ (?:any\ )? (?:merit|substance) )
        | does\ not\ (?: appear | seem ) \ to\ be\ (?: sound | correct )
        | has\ no\ (?: merit | force | substance ) | must\ fail ) \b [^;]{0,40} $
    """,
    re.X,
)
_PERMITS = re.compile(r"\b(may|can)\b(?! not| never| only| be (?:\w+ )?only)")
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


def as_hypothesis(statement: str) -> str:
    """Return a statement with "lawfully" after its first "may" or "can".

    The model otherwise reads "may" as "perhaps", which any passage entails that mentions the thing happening.
    """
    return _PERMITS.sub(r"\1 lawfully", statement, count=1)


def split_into_clauses(words: str) -> list[str]:
    """Return the pieces of a sentence between its semicolons and its "and" or "but" after a comma."""
    ends = [0, *(match.end() for match in _CLAUSE_END.finditer(words)), len(words)]
    return [words[start:end] for start, end in pairwise(ends)]


def rejected_view(words: str) -> str | None:
    """Return the view that a sentence states in order to reject it, or None if it is no such sentence.

    The model tends to read "We are unable to accept the view that P" as saying P.
    """
    found = _REJECTS_WHAT_FOLLOWS.search(words) or _REJECTS_WHAT_PRECEDES.search(words)
    return found["view"] if found else None
