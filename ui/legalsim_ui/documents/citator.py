"""Writes the cases that cite one as CSV."""

from legalsim_indexer.export import csv_text
from legalsim_plugin import CitingCases

_HEADER = ["rank", "id", "title", "court", "date", "treatment", "depth", "summary", "sentence", "sentence from", "para"]
_HEADER += ["year", "bench", "note"]


def citing_cases_csv(found: CitingCases, offset: int, is_fictional: bool) -> str:
    """Return a page of citing cases as CSV, each with its treatment and its sentence. Ranks start after `offset`."""
    rows = (
        [
            rank,
            citer.case.id,
            citer.case.title + (" [FICTIONAL]" if is_fictional else ""),
            citer.court,
            citer.case.date,
            citer.treatment,
            citer.depth,
            citer.headline,
            citer.sentence,
            (citer.source or citer.case).id,
            citer.paragraph,
            (citer.case.date or "")[:4],
            citer.bench_size,
            citer.details and citer.details.note,
        ]
        for rank, citer in enumerate(found.citers, offset + 1)
    )
    return csv_text([_HEADER, *rows])
