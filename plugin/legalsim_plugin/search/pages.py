"""From a ranking to the page that was asked for."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache

from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.tree import Node
from legalsim_plugin.explain.cards import card
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.options import Options
from legalsim_plugin.ranking.conditions import can_test_outside
from legalsim_plugin.results import ProbablyCited, Result, Results
from legalsim_plugin.search.probably_cited import NamedInText


@dataclass
class Page:
    ranked: list[tuple[int, float]] = field(default_factory=list)
    """Numbers of authorities, and scores."""
    probably_cited: dict[int, ProbablyCited] = field(default_factory=dict)
    """What would have stood on this page."""
    left_out: int = 0
    """How many copies and probably cited cases were passed over, here and on earlier pages."""


def _page_of(
    snapshot: Snapshot, ranked: Iterable[tuple[int, float]], options: Options, words_for: Callable[[int], str | None]
) -> Page:
    """Copies of one judgment are one result, and a case that the texts seem to name is none."""
    page, shown, count = Page(), set(), 0
    for number, score in ranked:
        if count == options.depth:
            break
        first_copy = int(authorities_of(snapshot).first_copies[number])
        words = None if first_copy in shown else words_for(number)
        if first_copy in shown or words:
            page.left_out += 1
            if words and count >= options.offset:
                case = reference(snapshot, number)
                page.probably_cited[number] = ProbablyCited(case.id, case.title, case.date, words, case.key or "")
        else:
            count += 1
            if count > options.offset:
                page.ranked.append((number, score))
        shown.add(first_copy)
    return page


def paged(
    snapshot: Snapshot,
    ranked: Sequence[tuple[int, float]],
    total_held: int,
    options: Options,
    explain: Callable[[int, float], Result],
    named: Sequence[NamedInText] = (),
) -> Results:
    """A page of the held cases in a ranking, and the same page of all its authorities."""

    @cache
    def words_for(number: int) -> str | None:
        return next(filter(None, (text.words_for(number) for text in named)), None)

    first_outside = len(snapshot.cases)
    held = [pair for pair in ranked if pair[0] < first_outside]
    outside = 0 if options.held_only else len(ranked) - len(held)
    of_held = _page_of(snapshot, held, options, words_for)
    of_all = _page_of(snapshot, ranked, options, words_for) if outside else of_held
    shown = dict([*of_held.ranked, *of_all.ranked])
    if options.explain:
        list(snapshot.store.texts.reading_ahead((row for row in shown if row < first_outside), "texts", "terms"))
        results = {number: explain(number, score) for number, score in shown.items()}
    else:
        results = {number: card(snapshot, number, score, in_full=False) for number, score in shown.items()}
    return Results(
        [results[number] for number, _ in of_held.ranked],
        total_held - of_held.left_out,
        probably_cited=list((of_held.probably_cited | of_all.probably_cited).values()),
        authorities=[results[number] for number, _ in of_all.ranked],
        total_authorities=total_held + outside - of_all.left_out,
    )


def outside_notes(snapshot: Snapshot, options: Options, required: Node) -> list[str]:
    """Says why no outside case is offered, where that is for want of a way to test them."""
    if options.held_only or not len(snapshot.graph.outside):
        return []
    if options.sort != "relevance" or options.ranker != "learned":
        return ["Cases whose texts are not held are offered only by relevance, with the usual ranking."]
    if not can_test_outside(snapshot, required):
        return ["Cases whose texts are not held cannot be tested against one of your conditions, and are left out."]
    return []
