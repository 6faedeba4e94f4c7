"""The tool that describes one case."""

from collections.abc import Sequence
from typing import TypeVar

from legalsim_plugin import CaseDetails, Library
from legalsim_ui.assistant import describing, inputs, outputs
from legalsim_ui.assistant.paging import PAGE_CHARACTERS, fitting, next_offset, past_the_end
from legalsim_ui.phrases import bench

T = TypeVar("T")
_MOST_WARNINGS, _MOST_CAUTIONS, _MOST_PROPOSITIONS, _MOST_NAMES = 3, 1, 3, 20
_MORE_TREATMENT = '`cited_by` with the treatment "negative" lists the cases that unsettle it.'


def _cited_for(library: Library, details: CaseDetails) -> list[outputs.Excerpt]:
    return [
        describing.excerpt(library, one.text, one.offset, one.paragraph, None if one.by.key == details.key else one.by)
        for one in details.cited_for.propositions[:_MOST_PROPOSITIONS]
    ]


def _notes(details: CaseDetails) -> list[str]:
    notes = []
    if details.is_ocr:
        notes.append(describing.FROM_PICTURES)
    if details.citations_are_learned:
        notes.append("Its citations are as later judgments print them.")
    if details.unclear:
        notes.append(f"Authorities in it that could be several cases, and are not listed: {len(details.unclear)}.")
    return notes


def show(library: Library, asked: inputs.Show) -> outputs.Shown:
    details = library.show(asked.case)
    notes = _notes(details)

    def first(items: Sequence[T], most: int, name: str, where: str = "") -> Sequence[T]:
        if len(items) > most:
            notes.append(f"Of its {len(items)} {name}, only the first {most} are given. {where}".strip())
        return items[:most]

    cited = [*details.cites, *(one.key for one in details.outside_cases if one.key)]
    page = cited[asked.offset : asked.offset + asked.limit]
    cites = fitting((describing.case_named(library, key) for key in page), PAGE_CHARACTERS // 2)
    warnings = first(details.warnings, _MOST_WARNINGS, "warnings", _MORE_TREATMENT)
    cautions = first(details.cautions, _MOST_CAUTIONS, "cautions")
    opinions = first(details.opinions, _MOST_NAMES, "opinions")
    judges = first(details.judges, _MOST_NAMES, "judges")
    provisions = first(details.provisions, _MOST_NAMES, "provisions")
    return outputs.Shown(
        coverage=describing.coverage(library),
        notes=notes + past_the_end(asked.offset, len(cited)),
        next_offset=next_offset(asked.offset, len(cites), len(cited)),
        case=describing.case_named(library, details.key),
        court=details.court,
        judges=list(judges),
        author=details.author,
        bench=bench(details),
        case_number=details.case_number and describing.line(details.case_number),
        opinions=[one.with_its_role for one in opinions],
        warnings=[describing.treatment(library, one) for one in warnings],
        cautions=[describing.treatment(library, one) for one in cautions],
        treatments=details.treatments,
        cited_for=_cited_for(library, details),
        provisions=list(provisions),
        total_cites=len(cited),
        cites=cites,
    )
