"""The rules, shared by judgments and drafts, for reading which source the words before a quotation attribute it to."""

import re

from legalsim.citations.cases.lower_courts import lower_courts
from legalsim.citations.linking.case_references import CASE, UNKNOWN, CaseReferences
from legalsim.jurisdiction import Jurisdiction

MAX_CHAIN_GAP = 110
"""The characters between two quotations, below which the second may continue the first."""
CONTINUES = re.compile(r"\b(?:further|also|again|then|later|went on|proceeded|added)\b|^\W*(?:and\W*)?$")
"""Words between two quotations which show that both have one source."""

_LEAD_IN_REACH = 600  # characters
_MAX_LEAD_IN_SENTENCES = 3
_SPEAKS = re.compile(
    r"""
    \b (?: h[eo]ld\w* | observ\w+ | said | says? | stat(?:e[sd]|ing|ement) | la(?:id|ys)\ down | ruled | opined
         | remark\w+
         | conclud\w+ | declared | explained | emphasi[sz]ed | summed\ up | summari[sz]ed | pointed\ out
         | put\ it | noted
         | words | passage | reiterated | cautioned | added | wrote | expressed | clarified | para(?:graph)?s? ) \b
    """,
    re.X,
)
_ANOTHER_SOURCE = re.compile(
    r"""
    \b (?: Magistrate | impugned
         | (?: [Ss]ections? | [Aa]rticles? | [Rr]ules? | [Cc]lauses? | [Rr]egulations? | proviso | Entry ) \b
           [^§]{0,90}? \b (?: reads? | runs? | provide[sd] | reproduced | extracted | is\ as | was\ as | terms )
         | notification | letter | affidavit | agreement | [Rr]eport\b | Dictionary | Halsbury | treatise
         | author | book
         | head-?note ) \b
    """,
    re.X,
)


def names_another_source(words: str, jurisdiction: Jurisdiction) -> bool:
    """Return whether some words name a statute, a document or the court below, rather than a cited case."""
    return bool(_ANOTHER_SOURCE.search(words) or lower_courts(jurisdiction).as_a_source.search(words))


def find_introducing_cases(
    references: CaseReferences, floor: int, start: int, max_sentences: int = _MAX_LEAD_IN_SENTENCES
) -> tuple[int, ...]:
    """Return the places of the mentions that introduce the quotation at `start`, the nearest first.

    No text before the offset `floor` is read. None are returned if the sentences do not say that a case speaks, name
    another source, or have a name that is ambiguous.
    """
    words, places, end = "", list[int](), start - 1
    floor = max(floor, start - _LEAD_IN_REACH)
    for _ in range(max_sentences):
        if places or end - floor < 3:
            break
        sentence = references.sentence_at(end - 3, floor, end)
        words, end, places = f"{sentence.words} {words}", sentence.start, sentence.places_last_first()
    is_introduced = _SPEAKS.search(words) or re.search(rf"{CASE}\W*$", words)
    after_last_case = words[max(0, words.rfind(CASE)) :]
    if UNKNOWN in places or not is_introduced or names_another_source(after_last_case, references.jurisdiction):
        return ()
    return tuple(places)
