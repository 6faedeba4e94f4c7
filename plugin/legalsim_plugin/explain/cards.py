"""What is shown of a case wherever it appears: its name, its citations and any warning."""

from typing import Any

from legalsim.text.dates import iso_time
from legalsim_plugin.citator.treatments import warnings_for
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.references import citations_of, reference
from legalsim_plugin.results import Result


def card(snapshot: Snapshot, row: int, score: float, in_full: bool = True) -> Result:
    case, entered = snapshot.case(row), int(snapshot.register.entered[row])
    details: dict[str, Any] = {}
    if in_full:
        details = {
            "warnings": warnings_for(snapshot, row),
            "citations": citations_of(snapshot, row),
            "cited_count": len(snapshot.citations.cases.backward[row]),
            "copies": [reference(snapshot, other) for other in snapshot.cases.copies_of(row)],
        }
    return Result(
        case.id,
        case.title,
        case.court,
        case.date,
        round(float(score), 6),
        fictional=case.fictional,
        bench_size=case.bench_size,
        is_ocr=case.is_ocr,
        added=iso_time(entered) if entered else None,
        **details,
    )
