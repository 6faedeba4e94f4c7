"""Whether held and outside cases meet a query's conditions and filters.

An outside case has no words to test. It meets a condition on wording if a judgment that cites it does, and one on its
year, court or bench by what is known of it. Any other condition leaves it out.
"""

from collections.abc import Callable, Iterator

import numpy as np

from legalsim.arrays.ragged import is_among
from legalsim.citations.cases.reporters import court_code
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import BENCH_FIELD, PHRASE_FIELD, Scope, TextRequest
from legalsim_plugin.engines.tree import Bool, Days, Node, Phrase, Rows, Tags, Words
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.benches import bench_of
from legalsim_plugin.options import DEEPEST

_OF_WORDING = ("terms", "pairs", PHRASE_FIELD, "provisions", "acts")
_FIRST_OF_THE_YEAR, _LAST_OF_THE_YEAR = 101, 1231


def _conditions(node: Node) -> Iterator[Node]:
    """Those that must all be met. Beside a `must`, a `should` only adds to the score."""
    if isinstance(node, Bool) and (node.must or not node.should):
        for child in node.must:
            yield from _conditions(child)
        yield from (Bool(must_not=(child,)) for child in node.must_not)
    else:
        yield node


def _is_of_wording(node: Node) -> bool:
    if isinstance(node, Bool):
        return all(map(_is_of_wording, (*(node.must or node.should), *node.must_not)))
    return isinstance(node, Words | Phrase | Tags) and node.field in _OF_WORDING


def _test_of_facts(snapshot: Snapshot, node: Node) -> Callable[[int], bool] | None:
    authorities = authorities_of(snapshot)

    def is_within(number: int, days: Days) -> bool:
        profile = authorities.profile(number)
        first, last = (profile.day or profile.year * 10000 + day for day in (_FIRST_OF_THE_YEAR, _LAST_OF_THE_YEAR))
        return bool(profile.year) and days.first <= first and last <= days.last

    match node:
        case Days():
            return lambda number: is_within(number, node)
        case Tags("year", years):
            return lambda number: str(authorities.year(number)) in years
        case Tags("court", courts):
            codes = {court_code(court, snapshot.law) for court in courts} - {""}
            return lambda number: authorities.court_code(number) in codes
        case Bool(should=(Tags(field, sizes), Rows())) if field == BENCH_FIELD:
            return lambda number: (bench := bench_of(snapshot, number)) is not None and str(bench.size) in sizes
    return None


def can_test_outside(snapshot: Snapshot, required: Node) -> bool:
    return all(_is_of_wording(one) or _test_of_facts(snapshot, one) for one in _conditions(required))


def outside_meeting(snapshot: Snapshot, numbers: np.ndarray, scope: Scope, required: Node) -> np.ndarray:
    """Those of some outside cases that meet the conditions."""
    if not (len(numbers) and can_test_outside(snapshot, required)):
        return numbers[:0]
    for condition in _conditions(required):
        if test := _test_of_facts(snapshot, condition):
            numbers = numbers[[test(number) for number in numbers.tolist()]] if len(numbers) else numbers
    wording = tuple(filter(_is_of_wording, _conditions(required)))
    if not (wording and len(numbers)):
        return numbers
    citers, source = authorities_of(snapshot).cites.backward.gather(numbers)
    among = Bool(must=(*wording, Rows(tuple(np.unique(citers).tolist()))))
    found = engine_of(snapshot).run([TextRequest(among, Scope(scope.rows, (), scope.before), DEEPEST)])[0].rows
    return numbers[np.unique(source[is_among(citers, found)])]


def meeting(snapshot: Snapshot, numbers: np.ndarray, scope: Scope, required: Node) -> np.ndarray:
    """Those of some authorities that meet the conditions, in order."""
    is_held = numbers < len(snapshot.cases)
    among = Bool(must=(required, Rows(tuple(numbers[is_held].tolist()))))
    held = engine_of(snapshot).run([TextRequest(among, scope, DEEPEST)])[0].rows
    return np.append(np.sort(held), outside_meeting(snapshot, numbers[~is_held], scope, required))
