"""What is shown of a case wherever it appears: its name, its citations and any warning."""

from dataclasses import replace

import numpy as np

from legalsim.citations.reporters import preference
from legalsim.passages import sentence_around
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import TREATMENTS
from legalsim_plugin.results import Reference, Result, Treatment

_MOST_WARNINGS = 3


def reference(snapshot: Snapshot, row: int) -> Reference:
    case = snapshot.case(int(row))
    return Reference(case.id, case.label, case.date)


def citations_of(snapshot: Snapshot, row: int) -> list[str]:
    """Its own citations or, if it states none, those that later judgments print for it."""
    if own := snapshot.case(row).citations:
        return sorted(own, key=lambda key: preference(key, snapshot.reader.jurisdiction))
    return list(filter(None, snapshot.citations.reported[row].split(" : ")))[:4]


def quoted_sentence(snapshot: Snapshot, row: int, place: int) -> str:
    """The sentence in which a case makes one of its mentions."""
    text, mention = snapshot.store.text(row), snapshot.store.case_mentions(row)[place]
    start, end = sentence_around(text, mention.start, mention.end)
    return " ".join(text[start:end].split())


def warnings_for(snapshot: Snapshot, row: int) -> list[Treatment]:
    """The earliest judgments that say so: the first is most often the one that did it."""
    table, cases = snapshot.citations, snapshot.cases
    marked = snapshot.disapprovals[table.targets.values[snapshot.disapprovals] >= 0]
    marked = marked[cases.twins[table.targets.values[marked]] == cases.twins[row]]
    citing = table.targets.offsets.searchsorted(marked, "right") - 1
    found: dict[int, Treatment] = {}
    for place in np.argsort(cases.days[citing], kind="stable"):
        by, number = int(citing[place]), marked[place]
        if cases.present[by] and cases.twins[by] not in found and len(found) < _MOST_WARNINGS:
            sentence = quoted_sentence(snapshot, by, number - table.targets.offsets[by])
            found[cases.twins[by]] = Treatment(TREATMENTS[table.treatments[number]], reference(snapshot, by), sentence)
    return list(found.values())


def card(snapshot: Snapshot, row: int, score: float, in_full: bool = True) -> Result:
    case = snapshot.case(row)
    result = Result(case.id, case.title, case.court, case.date, round(float(score), 6), fictional=case.fictional)
    if not in_full:
        return result
    return replace(
        result,
        warnings=warnings_for(snapshot, row),
        citations=citations_of(snapshot, row),
        cited_count=len(snapshot.citations.cases.backward[row]),
        copies=[reference(snapshot, other) for other in snapshot.cases.copies_of(row)],
    )
