"""Joining a name to a citation that a dash, a cell, a few words or the rest of its sentence part from it."""

import re
from dataclasses import replace
from itertools import pairwise

from legalsim.citations.cases.mentions import CaseMention
from legalsim.drafts.marks import CELL

_MAX_GAP = 130  # characters
_MAX_ROW_LENGTH = 400  # characters
_MARKS_ALONE = re.compile(r"[ \t.,:(\[\]–—=/-]*\n?[ \t:(\[–—-]*")
_LEADS_TO_ITS_CITATION = re.compile(
    r"""
    (?: (?! \b (?: and | but | also | follow\w* | refer\w* | rel(?:y|ied|ying) | approv\w+ | overrul\w+ | affirm\w*
                 | revers\w+ | another | earlier | later | appeal | High ) \b | \.\s+[A-Z][a-z]+\ [a-z] )
        [^;\n] )*?
    (?: \b (?: reported | cited | published | available ) \ (?:in|as|at) | (?:\n+\W*)? \b (?i: citations? | cite ) )
    \W*
    """,
    re.X,
)
_HAS_A_NUMBER = re.compile(r"\d\d")
_QUOTED = re.compile(r'["“][^"”]*["”]?')
_PARALLEL = re.compile(r"[ )\]]*[:=]\s*")
_REST_OF_THE_SENTENCE = re.compile(
    r"""
    (?P<words> ,? \ [a-z] [^\n;]{8,500}? ) (?: [.,] ["”'’]* \s [(\[]? | \ [(\[] )
    """,
    re.X,
)
_OF_ANOTHER_DECISION = re.compile(
    r"""
      [a-z]{3} [.?!] ["”]? \s+ [A-Z] [a-z]* \ [a-z]                     # a further sentence
    | \b (?: [Ss]ee | [Cc]f | affirm\w+ | aff['’]d | revers\w+ | rev['’]d | overrul\w+ | follow\w*
           | referr\w+ | rel[iy]\w* | approv\w+ | distinguish\w+
           | certiorari | below | High\ Court | another\ (?:case|decision) ) \b
    """,
    re.X,
)


def _is_one_row(gap: str) -> bool:
    return CELL.strip() in gap and "\n" not in gap and len(gap) < _MAX_ROW_LENGTH


def _belong_together(gap: str, earlier: CaseMention, later: CaseMention) -> bool:
    """Return whether two neighbouring mentions, with this text between them, are parts of one."""
    if earlier.first and earlier.citations:
        return not later.first and bool(_PARALLEL.fullmatch(gap) or _is_one_row(gap))
    if earlier.first and not later.first:
        is_near = len(gap) < _MAX_GAP and (_MARKS_ALONE.fullmatch(gap) or _LEADS_TO_ITS_CITATION.fullmatch(gap))
        return bool(is_near) or _is_one_row(gap)
    if not earlier.first and later.second and not later.citations:
        return _is_one_row(gap) or (bool(_MARKS_ALONE.fullmatch(gap)) and "." not in gap and "\n" not in gap)
    return False


def _name_citations_after_their_sentences(text: str, mentions: list[CaseMention]) -> list[CaseMention]:
    """Return the mentions, with a name given to the bare citation in "In A v. B, the Court held so. 1 U.S. 2".

    The two keep their spans, since the words between them may hold a quotation.
    """
    named = mentions[:1]
    for earlier, mention in pairwise(mentions):
        is_a_bare_name = earlier.second and not _HAS_A_NUMBER.search(text, earlier.start, earlier.end)
        is_a_bare_citation = mention.citations and not (mention.first or mention.short)
        rest = (
            is_a_bare_name and is_a_bare_citation and _REST_OF_THE_SENTENCE.fullmatch(text, earlier.end, mention.start)
        )
        if rest and not _OF_ANOTHER_DECISION.search(_QUOTED.sub("", rest["words"])):
            mention = replace(mention, first=earlier.first, second=earlier.second)
        named.append(mention)
    return named


def join_mentions(text: str, mentions: list[CaseMention]) -> list[CaseMention]:
    """Return the mentions of a cleaned draft, with each name and the citation that was parted from it made one."""
    joined: list[CaseMention] = []
    for mention in mentions:
        last = joined[-1] if joined else None
        if not (last and _belong_together(text[last.end : mention.start], last, mention)):
            joined.append(mention)
            continue
        named, cited = (last, mention) if last.first else (mention, last)
        joined[-1] = replace(
            named,
            start=last.start,
            end=mention.end,
            citations=list(dict.fromkeys([*last.citations, *mention.citations])),
            year=(named.citations and named.year) or cited.year or named.year,
            court=(named.citations and named.court) or cited.court or named.court,
        )
    return _name_citations_after_their_sentences(text, joined)
