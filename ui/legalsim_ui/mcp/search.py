"""The tools `search`, `similar` and `recommend`, which return a ranked page of cases."""

from dataclasses import field

from pydantic.dataclasses import dataclass

from legalsim.statutes.model import provision_label
from legalsim_plugin import Library, Results
from legalsim_plugin.requests import Query, RecommendRequest, SearchRequest, SimilarRequest
from legalsim_ui.mcp import results, summaries
from legalsim_ui.mcp.pagination import fill_page, next_offset, past_the_end_notes

_MAX_KEYS_IN_A_NOTE = 5


@dataclass(frozen=True, kw_only=True)
class KeywordSearchRequest(SearchRequest):
    """A search by keywords alone, so that the query is required. An assistant has `similar` for the other kind."""

    unused_options = ("like", "include_cited", "any_date")

    query: Query = field()


def search(library: Library, request: KeywordSearchRequest) -> results.Hits:
    """Return a page of the cases that match a query, with a note on each provision that it names."""
    found = library.search(request.query, options=request)
    hits = _hits(library, found, request.offset)
    for key in found.provisions[:_MAX_KEYS_IN_A_NOTE]:
        hits.notes.append(f"`provision` gives the leading cases on {provision_label(key)}, and any text of it.")
    return hits


def similar(library: Library, request: SimilarRequest) -> results.Hits:
    """Return a page of the cases that are like one case, with a note that says which case its name was taken for."""
    hits = _hits(library, library.search(request.query, request.case, request), request.offset)
    hits.notes.insert(0, f"These are like {summaries.short_line(library.cite_as(request.case))}.")
    return hits


def recommend(library: Library, request: RecommendRequest) -> results.Hits:
    """Return a page of the precedents that a draft does not cite."""
    return _hits(library, library.recommend(request.text, request.before, request), request.offset)


def _hits(library: Library, found: Results, offset: int) -> results.Hits:
    page = fill_page(summaries.hit(library, result) for result in found.authorities)
    total = found.total_authorities
    return results.Hits(
        coverage=summaries.coverage(library),
        notes=_notes(found) + past_the_end_notes(offset, total),
        next_offset=next_offset(offset, len(page), total),
        total=total,
        results=page,
    )


def _notes(found: Results) -> list[str]:
    notes = list(found.notes)
    if found.forum:
        notes.append(f"`force` is for this court: {found.forum}.")
    if found.did_you_mean:
        notes.append(f"Did you mean: {found.did_you_mean}")
    if found.terms_of_art:
        notes.append(f"Courts call this: {'; '.join(found.terms_of_art)}. A search for such a term is often better.")
    if found.already_cited:
        count = len(found.already_cited)
        notes.append(f"Authorities that the text cites already, and that are left out: {count}. `check` tests them.")
    if found.probably_cited:
        keys = ", ".join(case.key for case in found.probably_cited[:_MAX_KEYS_IN_A_NOTE])
        notes.append(f"Cases left out since the text seems to name them: {len(found.probably_cited)}. Keys: {keys}.")
    return [summaries.short_line(note) for note in notes]
