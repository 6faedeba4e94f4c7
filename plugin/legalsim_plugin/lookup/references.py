"""How a case is named and cited."""

import re
from collections import Counter

import numpy as np

from legalsim.citations.cases.reporters import preference
from legalsim.headers.reading import body_start
from legalsim.text.dates import long_date
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.citing import latest_citers
from legalsim_plugin.results import Reference

_MOST_LEARNED_CITATIONS, _WRITTEN_OUT = 4, 2
_WITHOUT_A_YEAR = re.compile(r"(?P<volume>\d{1,3}) \D+ (?P<page>\d+)(?: \(\D+\))?")  # 320 ITR 561
_CITERS_ASKED = 20


def reference(snapshot: Snapshot, number: int) -> Reference:
    """An outside case has a citation in its title, since it may have no date to tell it from its namesakes."""
    if number < len(snapshot.cases):
        case = snapshot.case(int(number))
        return Reference(case.id, case.label, case.date, case.id)
    case = authorities_of(snapshot).case(number)
    return Reference(None, ", ".join(filter(None, [case.title, *case.citations[:1]])) or case.id, case.date, case.id)


def not_held(snapshot: Snapshot, number: int, with_its_name: bool = False) -> str | None:
    """What is said wherever an outside case appears."""
    authorities = authorities_of(snapshot)
    if authorities.is_held(number):
        return None
    count, sources = authorities.witnesses(number), []
    if count:
        sources.append("1 judgment that cites it" if count == 1 else f"{count:,} judgments that cite it")
    if authorities.profile(int(number)).listed:
        sources.append("the court's register")
    subject = f"The text of {reference(snapshot, number).title}" if with_its_name else "Its text"
    return f"{subject} is not in this collection. It is known from {' and '.join(sources)}."


def citations_of(snapshot: Snapshot, row: int) -> list[str]:
    """Its own citations or, if it states none, those that later judgments print for it."""
    if row >= len(snapshot.cases):
        return list(authorities_of(snapshot).case(row).citations)[:_MOST_LEARNED_CITATIONS]
    if own := snapshot.case(row).citations:
        return sorted(own, key=lambda key: preference(key, snapshot.reader.jurisdiction))
    return list(filter(None, snapshot.citations.reported[row].split(" : ")))[:_MOST_LEARNED_CITATIONS]


def _with_its_year(snapshot: Snapshot, number: int, key: str) -> str:
    """A series that counts its volumes is keyed without the year. That is taken from the judgments that print it."""
    numbers = _WITHOUT_A_YEAR.fullmatch(key)
    if not numbers or snapshot.law.citation_writer:
        return key
    printed = re.compile(rf"\b((?:18|19|20)\d\d)\W{{1,4}}{numbers['volume']}\D{{2,24}}{numbers['page']}\b")
    years: Counter[str] = Counter()
    for citer in latest_citers(snapshot, number, _CITERS_ASKED):
        text, mentions = snapshot.store.text(citer), snapshot.store.case_mentions(citer)
        for place in np.flatnonzero(authorities_of(snapshot).mentioned_in(citer) == number).tolist():
            years.update(printed.findall(text, mentions[place].start, mentions[place].end))
    if number < len(snapshot.cases):
        text = snapshot.store.text(number)
        years.update(printed.findall(text, 0, body_start(text, snapshot.law)))
    return f"({years.most_common(1)[0][0]}) {key}" if years else key


def whole_citations(snapshot: Snapshot, number: int) -> list[str]:
    """The two that lawyers prefer, as they are written out."""
    return [_with_its_year(snapshot, number, key) for key in citations_of(snapshot, number)[:_WRITTEN_OUT]]


def cite_as(snapshot: Snapshot, row: int) -> str:
    """Its title, two of its citations, and its court and date, as far as they are known."""
    case = authorities_of(snapshot).case(row)
    if write := snapshot.law.citation_writer:
        words = write(case, citations_of(snapshot, row), authorities_of(snapshot).year(row) or 0)
        return f"{words} [FICTIONAL]" if case.fictional else words
    name = case.label if row < len(snapshot.cases) else case.title
    words = ", ".join(filter(None, [name, snapshot.law.citation_style.listed(whole_citations(snapshot, row))]))
    if decided := ", ".join(filter(None, [case.court, case.date and long_date(case.date, snapshot.law.day_first)])):
        words += f" ({decided})"
    return f"{words} [FICTIONAL]" if case.fictional else words
