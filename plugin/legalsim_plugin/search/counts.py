"""Counting a ranking, so that its total and its facets are of the same cases."""

from dataclasses import dataclass, field, replace

from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import Scope, TextRequest
from legalsim_plugin.engines.tree import Bool, Node, Rows
from legalsim_plugin.options import Options
from legalsim_plugin.ranking.citing import CitingPassages


@dataclass(frozen=True)
class Ranking:
    ranked: list[tuple[int, float]]
    total: int
    facets: dict[str, list[tuple[str, int]]]
    citing: CitingPassages | None = None
    counted: Node | None = None
    """The cases that `total` counts, if it counts any that an engine can."""
    has_more: bool = False
    """Whether some of those are not among the matches, and so not in `facets`."""
    terms_of_art: list[str] = field(default_factory=list)


def with_others(snapshot: Snapshot, ranking: Ranking, others: list[int], scope: Scope) -> Ranking:
    """Counts the cases that are offered although they may not match."""
    if not others or ranking.counted is None:
        return ranking
    counted = Bool(should=(ranking.counted, Rows(tuple(others))))
    total = engine_of(snapshot).run([TextRequest(counted, scope, 1, count=True)])[0].total
    return replace(ranking, total=total, counted=counted, has_more=total > ranking.total)


def facets_of(
    snapshot: Snapshot, ranking: Ranking, scope: Scope, options: Options, left_out: int
) -> dict[str, list[tuple[str, int]]]:
    """Of just the cases that the total counts: with those that lack some word, and without the copies passed over."""
    if not (options.facets and ranking.counted and (ranking.has_more or left_out)):
        return ranking.facets
    seen, copies = set(), []
    for row in (row for row, _ in ranking.ranked if row < len(snapshot.cases)):
        copies += [row] if snapshot.cases.first_copies[row] in seen else []
        seen.add(snapshot.cases.first_copies[row])
    scope = replace(scope, excluded=(*scope.excluded, *copies[:left_out]))
    return engine_of(snapshot).run([TextRequest(ranking.counted, scope, 1, facets=True)])[0].facets
