"""Telling the user what in a query matched nothing."""

import re

from legalsim.citations.cases.parties import has_two_parties
from legalsim.text.dates import long_date
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.cases import doubtful_rows
from legalsim_plugin.query.parser import Parsed
from legalsim_plugin.query.vocabulary import doubt_about

_MOST_DOUBTS, _MOST_CANDIDATES = 5, 4


def advise(snapshot: Snapshot, parsed: Parsed, query: str, is_named: bool = False) -> str | None:
    """Adds notes on unknown citations and words, and returns the query as it may have been meant.

    `is_named` says that the words were found to name a case, whatever their spelling.
    """
    parsed.notes += [_on_citation(snapshot, key, is_named) for key in parsed.unknown_citations]
    corrected, doubts = query, 0
    for word in () if is_named else dict.fromkeys(parsed.words):
        if doubts < _MOST_DOUBTS and (doubt := doubt_about(snapshot, word)):
            doubts += 1
            parsed.notes.append(doubt.note)
            if doubt.suggestion:
                corrected = re.sub(rf"(?i)\b{re.escape(word)}\b", doubt.suggestion, corrected)
    return corrected if corrected != query else None


def _on_citation(snapshot: Snapshot, key: str, is_named: bool) -> str:
    if is_named:
        return f"The citation {key} is not known here, so the case was found by its name. Check the citation."
    if rows := doubtful_rows(snapshot.graph, key)[:_MOST_CANDIDATES]:
        cases = (
            f"{case.label} ({long_date(case.date, snapshot.law.day_first)}) [{case.id}]"
            for case in map(snapshot.case, rows)
        )
        return f"It is not clear which case {key} is. It may be {' or '.join(cases)}. Cases that cite it are shown."
    table = snapshot.citations
    labels = [table.outside_labels[number] for number in table.outside_keys[key].tolist()]
    if labels and has_two_parties(labels[0]):
        return f"{key} is not in this collection under the name that cases here cite it by: {labels[0]}."
    cited = " Cases that print it are shown." if len(table.unresolved[key]) else ""
    return f"The citation {key} is not known here. The case may be here all the same: try its name.{cited}"
