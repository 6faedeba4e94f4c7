"""What is shown of a case wherever it appears: its name, its citations and any warning."""

from typing import Any

from legalsim.text.dates import iso_time
from legalsim_plugin.citator.standing import standing_of
from legalsim_plugin.citator.treatments import warnings_for
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.benches import bench_of, bench_size, stated_bench_size
from legalsim_plugin.lookup.references import citations_of, not_held, reference
from legalsim_plugin.results import Result


def card(snapshot: Snapshot, number: int, score: float, in_full: bool = True) -> Result:
    authorities = authorities_of(snapshot)
    case, is_held = authorities.case(number), authorities.is_held(number)
    entered = int(snapshot.register.entered[number]) if is_held else 0
    details: dict[str, Any] = {}
    if in_full:
        warnings = warnings_for(snapshot, number)
        details = {
            "warnings": warnings,
            "standing": standing_of(snapshot, number, warnings),
            "cited_count": len(authorities.cites.backward[number]),
            "copies": [reference(snapshot, other) for other in snapshot.cases.copies_of(number)] if is_held else [],
        }
    return Result(
        case.id if is_held else None,
        case.title,
        case.court,
        case.date,
        round(float(score), 6),
        citations=citations_of(snapshot, number) if in_full or not is_held else [],
        fictional=case.fictional if is_held else snapshot.manifest.fictional,
        bench_size=bench_size(snapshot, number),
        bench_at_least=bench.size if (bench := bench_of(snapshot, number)) else None,
        bench_is_learned=bool(bench) and not stated_bench_size(snapshot, number),
        is_ocr=case.is_ocr,
        added=iso_time(entered) if entered else None,
        key=case.id,
        year=authorities.year(number),
        not_held=not_held(snapshot, number),
        **details,
    )
