"""The tool `for_and_against`, which sorts the best cases for a statement of law by their side."""

from dataclasses import field, replace
from typing import Annotated

from pydantic import BaseModel, Field
from pydantic.dataclasses import dataclass

from legalsim_plugin import Library, Passage, Result, Side, Speaker
from legalsim_plugin.options import MAX_SORTED_BY_SIDE
from legalsim_plugin.requests import SearchRequest
from legalsim_ui.mcp import results, summaries
from legalsim_ui.mcp.pagination import MAX_PAGE_LENGTH, fill_page

_MAX_LENGTH_OF_A_SIDE = 2 * MAX_PAGE_LENGTH // 5  # characters
_MAX_LENGTH_OF_THE_REST = MAX_PAGE_LENGTH // 5


@dataclass(frozen=True, kw_only=True)
class SidesRequest(SearchRequest):
    """A search for and against. It always compares the same number of cases, so it has no pages."""

    unused_options = ("like", "include_cited", "any_date", "k", "offset", "sort")

    query: Annotated[str, Field(description="One statement of law, as a plain sentence that names no case.")] = field()


class SidedCase(BaseModel):
    """A case that takes a side, with the passage that shows it."""

    case: results.Case
    reason: str
    excerpt: results.Excerpt


class Sides(results.ToolResult):
    """The result of `for_and_against`."""

    supporting: list[SidedCase]
    against: list[SidedCase]
    rest: list[results.Case] = Field(description="Not found to take a side, or not compared. They may still take one.")


def for_and_against(library: Library, request: SidesRequest) -> Sides:
    """Return the best cases for a statement in three lists. A note counts those that did not fit."""
    found = library.search(request.query, options=replace(request, sides=True, k=MAX_SORTED_BY_SIDE))
    by_side: dict[Side, list[Result]] = {side: [] for side in Side}
    for result in found.authorities:
        by_side[result.position.side if result.position else Side.REST].append(result)
    supporting, against = (
        fill_page((_sided_case(library, result) for result in by_side[side]), _MAX_LENGTH_OF_A_SIDE)
        for side in (Side.SUPPORTS, Side.AGAINST)
    )
    rest = fill_page((summaries.case_from_result(library, one) for one in by_side[Side.REST]), _MAX_LENGTH_OF_THE_REST)
    notes = [summaries.short_line(note) for note in found.notes]
    counts = {"supporting": len(supporting), "against": len(against), "rest": len(rest)}
    for (name, count), side in zip(counts.items(), Side, strict=True):
        if keys := [result.key for result in by_side[side][count:]]:
            notes.append(f"More of `{name}`, by key: {'; '.join(keys)}.")
    return Sides(coverage=summaries.coverage(library), notes=notes, supporting=supporting, against=against, rest=rest)


def passage_excerpt(library: Library, key: str | None, passage: Passage) -> results.Excerpt:
    """Return a passage about the case with this key, with whose words it is if it is not the court's own."""
    source = None if passage.source.key == key else passage.source
    excerpt = summaries.excerpt(library, passage.text, passage.offset, passage.paragraph, source)
    return excerpt.model_copy(update={"voice": None if passage.speaker is Speaker.COURT else passage.speaker.value})


def _sided_case(library: Library, result: Result) -> SidedCase:
    assert result.position and result.position.passage, "a side is given only with a passage"
    return SidedCase(
        case=summaries.case_from_result(library, result),
        reason=result.position.reason,
        excerpt=passage_excerpt(library, result.key, result.position.passage),
    )
