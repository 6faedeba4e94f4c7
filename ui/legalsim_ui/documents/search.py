"""Writes search results as CSV."""

from legalsim.jurisdiction import Jurisdiction
from legalsim_indexer.export import csv_text
from legalsim_plugin.results import Results


def results_csv(results: Results, offset: int, jurisdiction: Jurisdiction) -> str:
    """Return a page of results as CSV, with the cases whose texts are not held. Ranks start after `offset`."""
    header = ["rank", "id", "title", "court", "date", "citations", "cited by", "warnings", "reasons", "snippet"]
    header += ["key", "text not held", "state", "standing", "your court", "force", "why", "unpublished", "read by OCR"]
    rows = (
        [
            rank,
            result.id,
            (result.title or "") + (" [FICTIONAL]" if result.fictional else ""),
            result.court,
            result.date,
            jurisdiction.citation_style.listed(result.citations),
            result.cited_count,
            "; ".join(warning.summary for warning in result.warnings),
            " | ".join(result.reasons),
            result.snippet,
            result.key,
            result.not_held,
            result.standing and result.standing.state,
            result.standing and result.standing.line,
            results.forum,
            result.force and result.force.label,
            result.force and result.force.reason,
            "yes" if result.is_published is False else "",
            "yes" if result.is_ocr else "",
        ]
        for rank, result in enumerate(results.authorities, offset + 1)
    )
    return csv_text([header, *rows])
