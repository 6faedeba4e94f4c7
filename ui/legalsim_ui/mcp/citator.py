"""The tool `cited_by`, which lists the cases that cite one and how each treats it."""

from legalsim_plugin import Citer, Library
from legalsim_plugin.requests import CitedByRequest
from legalsim_ui.mcp import results, summaries
from legalsim_ui.mcp.pagination import fill_page, next_offset, past_the_end_notes


def cited_by(library: Library, request: CitedByRequest) -> results.Citers:
    """Return a page of the citing cases, each with its treatment, its depth of discussion and its sentence."""
    found = library.search_citing(request.case, request.query, request.treatment, request)
    citers = fill_page(_summarise_citer(library, citer) for citer in found.citers)
    return results.Citers(
        coverage=summaries.coverage(library),
        notes=found.notes + past_the_end_notes(request.offset, found.total),
        next_offset=next_offset(request.offset, len(citers), found.total),
        case=summaries.case_from_name(library, request.case),
        total=found.total,
        treatments=found.treatments,
        citers=citers,
    )


def _summarise_citer(library: Library, citer: Citer) -> results.Citer:
    return results.Citer(
        case=summaries.case_from_reference(library, citer.case),
        treatment=citer.treatment,
        summary=citer.headline and summaries.short_line(summaries.without_points(citer.headline, citer.details)),
        note=citer.details.note if citer.details else None,
        depth=citer.depth,
        excerpt=summaries.excerpt(library, citer.sentence, citer.offset, citer.paragraph, citer.source),
    )
