"""How a case is named and cited."""

from legalsim.citations.cases.reporters import preference
from legalsim.text.dates import long_date
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.results import Reference

_MOST_LEARNED_CITATIONS = 4


def reference(snapshot: Snapshot, row: int) -> Reference:
    case = snapshot.case(int(row))
    return Reference(case.id, case.label, case.date)


def citations_of(snapshot: Snapshot, row: int) -> list[str]:
    """Its own citations or, if it states none, those that later judgments print for it."""
    if own := snapshot.case(row).citations:
        return sorted(own, key=lambda key: preference(key, snapshot.reader.jurisdiction))
    return list(filter(None, snapshot.citations.reported[row].split(" : ")))[:_MOST_LEARNED_CITATIONS]


def cite_as(snapshot: Snapshot, row: int) -> str:
    """Its title, two of its citations, and its court and date, as far as they are known."""
    case = snapshot.case(row)
    words = ", ".join(filter(None, [case.label, " : ".join(citations_of(snapshot, row)[:2])]))
    if decided := ", ".join(filter(None, [case.court, case.date and long_date(case.date)])):
        words += f" ({decided})"
    return f"{words} [FICTIONAL]" if case.fictional else words
