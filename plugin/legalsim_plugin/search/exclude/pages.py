"""Cutting the page that was asked for from a ranking, without copies and probably cited cases."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache

from legalsim_plugin.authorities.authority import Authorities
from legalsim_plugin.collection.tables import CaseTable
from legalsim_plugin.options import Options
from legalsim_plugin.results import ProbablyCited
from legalsim_plugin.search.exclude.probably_cited import NamesInText


@dataclass
class Page:
    """One page of a ranking."""

    total: int
    """The number of results on all pages, less those that were passed over on this page and earlier ones."""
    ranked: list[tuple[int, float]] = field(default_factory=list)
    """Each result's number and score."""
    probably_cited: dict[int, ProbablyCited] = field(default_factory=dict)
    """The cases that would have stood on this page, by number."""


def select_pages(
    authorities: Authorities,
    ranked: Sequence[tuple[int, float]],
    total_with_text: int,
    options: Options,
    texts: Sequence[NamesInText] = (),
) -> tuple[Page, Page]:
    """Return a page of a ranking's cases with full text, and the same page of all its authorities.

    A case that one of the `texts` seems to name is listed apart, as probably cited.
    """

    @cache
    def find_name(number: int) -> str | None:
        return next(filter(None, (text.find_name(number) for text in texts)), None)

    with_text = [(number, score) for number, score in ranked if number < authorities.text_count]
    page = _select_page(authorities, with_text, total_with_text, options, find_name)
    cited_only_count = len(ranked) - len(with_text)
    if options.held_only or not cited_only_count:
        return page, page
    return page, _select_page(authorities, ranked, total_with_text + cited_only_count, options, find_name)


def _select_page(
    authorities: Authorities,
    ranked: Iterable[tuple[int, float]],
    total: int,
    options: Options,
    find_name: Callable[[int], str | None],
) -> Page:
    page, seen, count = Page(total), set(), 0
    for number, score in ranked:
        if count == options.depth:
            break
        first_copy = int(authorities.first_copies[number])
        if first_copy in seen:
            page.total -= 1
        elif words := find_name(number):
            page.total -= 1
            if count >= options.offset:
                case = authorities[number].reference
                page.probably_cited[number] = ProbablyCited(case.id, case.title, case.date, words, case.key or "")
        else:
            count += 1
            if count > options.offset:
                page.ranked.append((number, score))
        seen.add(first_copy)
    return page


def later_copies(cases: CaseTable, ranked: Iterable[tuple[int, float]]) -> list[int]:
    """Return the rows of a ranking that are copies of a judgment above them."""
    seen, copies = set(), []
    for number, _ in ranked:
        if number < len(cases):
            if cases.first_copies[number] in seen:
                copies.append(number)
            seen.add(cases.first_copies[number])
    return copies
