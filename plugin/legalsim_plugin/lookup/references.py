"""How a case is named and cited."""

from legalsim.citations.cases.reporters import preference
from legalsim.text.dates import long_date
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.results import Reference

_MOST_LEARNED_CITATIONS = 4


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


def cite_as(snapshot: Snapshot, row: int) -> str:
    """Its title, two of its citations, and its court and date, as far as they are known."""
    case = authorities_of(snapshot).case(row)
    name = case.label if row < len(snapshot.cases) else case.title
    words = ", ".join(filter(None, [name, " : ".join(citations_of(snapshot, row)[:2])]))
    if decided := ", ".join(filter(None, [case.court, case.date and long_date(case.date)])):
        words += f" ({decided})"
    return f"{words} [FICTIONAL]" if case.fictional else words
