"""What is shown of a case wherever it appears: its name, its citations and any warning."""

from dataclasses import replace

import numpy as np

from legalsim.citations.reporters import preference
from legalsim.passages import sentence_around
from legalsim_plugin.collection.snapshot import LinkedTexts
from legalsim_plugin.collection.tables import TREATMENTS
from legalsim_plugin.results import Reference, Result, Treatment

_MOST_WARNINGS = 3


def reference(texts: LinkedTexts, row: int) -> Reference:
    case = texts.store.case(int(row))
    return Reference(case.id, case.label, case.date)


def citations_of(texts: LinkedTexts, row: int) -> list[str]:
    """Its own citations or, if it states none, those that later judgments print for it."""
    if own := texts.store.case(row).citations:
        return sorted(own, key=lambda key: preference(key, texts.reader.jurisdiction))
    return list(filter(None, texts.citations.reported[row].split(" : ")))[:4]


def quoted_sentence(texts: LinkedTexts, row: int, place: int) -> str:
    """The sentence in which a case makes one of its mentions."""
    text, mention = texts.store.text(row), texts.store.case_mentions(row)[place]
    start, end = sentence_around(text, mention.start, mention.end)
    return " ".join(text[start:end].split())


def warnings_for(texts: LinkedTexts, row: int) -> list[Treatment]:
    """The earliest judgments that say so: the first is most often the one that did it."""
    table, cases = texts.citations, texts.cases
    marked = texts.disapprovals[table.targets.values[texts.disapprovals] >= 0]
    marked = marked[cases.twins[table.targets.values[marked]] == cases.twins[row]]
    citing = table.targets.offsets.searchsorted(marked, "right") - 1
    found: dict[int, Treatment] = {}
    for place in np.argsort(cases.days[citing], kind="stable"):
        by, number = int(citing[place]), marked[place]
        if cases.present[by] and cases.twins[by] not in found and len(found) < _MOST_WARNINGS:
            sentence = quoted_sentence(texts, by, number - table.targets.offsets[by])
            found[cases.twins[by]] = Treatment(TREATMENTS[table.treatments[number]], reference(texts, by), sentence)
    return list(found.values())


def card(texts: LinkedTexts, row: int, score: float, in_full: bool = True) -> Result:
    case = texts.store.case(row)
    result = Result(case.id, case.title, case.court, case.date, round(float(score), 6), fictional=case.fictional)
    if not in_full:
        return result
    cited = len(texts.citations.cases.backward[row])
    return replace(result, warnings=warnings_for(texts, row), citations=citations_of(texts, row), cited_count=cited)
