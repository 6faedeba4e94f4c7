"""The appeals and reviews that describe a case by its day and number, without citing it."""

from collections import Counter
from collections.abc import Iterator

from legalsim.citations.names import thresholds
from legalsim.citator import kinds
from legalsim.citator.appeals import case_numbers_in
from legalsim_plugin.citator.doubts import OF_WEIGHT
from legalsim_plugin.citator.finding import Finding
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.resolving import resolver_of


def appeals_from(snapshot: Snapshot, row: int) -> Iterator[Finding]:
    """Two of the day, the number and the parties must agree, since many decisions share any one of them."""
    table, cases = snapshot.history.appeals, snapshot.cases
    if row >= len(cases) or not len(table.rows):
        return
    case = snapshot.case(row)
    numbers = case_numbers_in(" ; ".join(filter(None, [case.case_number, *case.other_numbers])))
    agreements = Counter({place for number in numbers for place in table.described[number].tolist()})
    agreements.update(table.described[str(cases.days[row])].tolist())
    for place, count in sorted(agreements.items()):
        source, kind = int(table.rows[place]), kinds.STORED[table.kinds[place]]
        if _could_hear(snapshot, source, row, kind) and (count > 1 or _are_between_the_same(snapshot, source, row)):
            weight, span = int(table.weights[place]), (int(table.starts[place]), int(table.ends[place]))
            yield Finding(kind, source, *span, source, None, weight, OF_WEIGHT.get(weight))


def _could_hear(snapshot: Snapshot, source: int, row: int, kind: str) -> bool:
    """A court reviews its own decisions, and hears appeals from those below it."""
    cases = snapshot.cases
    if not cases.present[source] or cases.first_copies[source] == cases.first_copies[row]:
        return False
    court, its_court = cases.court_code(source), cases.court_code(row)
    is_in_order = not (cases.days[source] and cases.days[row]) or cases.days[source] > cases.days[row]
    if kind == kinds.RECALLED:
        return bool(is_in_order and court == its_court)
    return bool(is_in_order and court and its_court and snapshot.law.is_above(court, its_court))


def _are_between_the_same(snapshot: Snapshot, source: int, row: int) -> bool:
    matcher = resolver_of(snapshot).matcher
    pairs = ((name, title) for name in matcher.names(source) for title in matcher.names(row))
    return any(
        matcher.is_distinctive(name) and matcher.similarity_either_way(name, title) >= thresholds.SAME_PARTIES_ON_APPEAL
        for name, title in pairs
    )
