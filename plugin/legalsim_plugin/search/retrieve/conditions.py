"""Testing candidates that the engine did not match against a query's conditions and filters.

A cited-only case has no words to test. It meets a condition on wording if a judgment that cites it does, and one on its
year, court or bench by what is known of it. Any other condition leaves it out. A day is a date as the integer YYYYMMDD.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from legalsim.arrays.ragged import is_among
from legalsim.citations.cases.reporters import court_code
from legalsim_plugin.authorities.authority import Authorities
from legalsim_plugin.binding.selection import BindingOnly
from legalsim_plugin.engines.protocol import BENCH_FIELD, PHRASE_FIELD, Engine, Scope, TextRequest
from legalsim_plugin.engines.tree import Bool, Days, Node, Phrase, Rows, Tags, Words
from legalsim_plugin.options import DEEPEST

_WORDING_FIELDS = ("terms", "pairs", PHRASE_FIELD, "provisions", "acts")
_JANUARY_1 = 101  # MMDD
_DECEMBER_31 = 1231  # MMDD


@dataclass(frozen=True)
class ConditionChecker:
    """Selects the authorities that meet the conditions of a query tree."""

    engine: Engine
    authorities: Authorities

    def select(self, numbers: np.ndarray, scope: Scope, required: Node) -> np.ndarray:
        """Return those of some authorities, given in ascending order, that meet the conditions."""
        has_text = numbers < self.authorities.text_count
        rows = self.select_judgments(numbers[has_text], scope, required)
        return np.append(np.sort(rows), self.select_cited_only(numbers[~has_text], scope, required))

    def select_judgments(self, rows: np.ndarray, scope: Scope, tree: Node) -> np.ndarray:
        """Return those of some judgments that match a tree. For no rows, the engine is not asked."""
        if not len(rows):
            return rows
        among = Bool(must=(Rows(tuple(rows.tolist())), _without_bonuses(tree)))
        return self.engine.run([TextRequest(among, scope, len(rows))])[0].rows

    def select_cited_only(self, numbers: np.ndarray, scope: Scope, required: Node) -> np.ndarray:
        """Return those of some cited-only cases that meet the conditions."""
        if not (len(numbers) and self.can_test_cited_only(required)):
            return numbers[:0]
        for condition in _required_conditions(required):
            if len(numbers) and (test := self._metadata_test(condition)):
                numbers = numbers[[test(number) for number in numbers.tolist()]]
        wording = tuple(filter(_is_about_wording, _required_conditions(required)))
        if not (wording and len(numbers)):
            return numbers
        citers, source = self.authorities.cites.backward.gather(numbers)
        among = Bool(must=(*wording, Rows(tuple(np.unique(citers).tolist()))))
        found = self.engine.run([TextRequest(among, Scope(scope.rows, (), scope.before), DEEPEST)])[0].rows
        return numbers[np.unique(source[is_among(citers, found)])]

    def can_test_cited_only(self, required: Node) -> bool:
        """Return whether every condition can be tested on a case that has no text."""
        return all(_is_about_wording(node) or self._metadata_test(node) for node in _required_conditions(required))

    def _metadata_test(self, node: Node) -> Callable[[int], bool] | None:
        """Return a test of an authority's number for a condition on date, court or bench, and None for any other."""
        authorities = self.authorities
        match node:
            case BindingOnly():
                return node.admits
            case Bool(must=(), should=(), must_not=(Rows(),)):
                return lambda number: True  # It leaves out only some judgments.
            case Days():
                return lambda number: self._is_decided_within(number, node)
            case Tags("year", years):
                return lambda number: str(authorities[number].year) in years
            case Tags("court", courts):
                codes = {court_code(court, authorities.jurisdiction) for court in courts} - {""}
                return lambda number: authorities[number].court_code in codes
            case Bool(should=(Tags(field, sizes), Rows())) if field == BENCH_FIELD:
                return lambda number: (bench := authorities[number].bench) is not None and str(bench.size) in sizes
        return None

    def _is_decided_within(self, number: int, days: Days) -> bool:
        """Return whether a cited-only case's day or, if that is not known, its whole year lies in a range."""
        profile = self.authorities.profile(number)
        first = profile.day or profile.year * 10000 + _JANUARY_1
        last = profile.day or profile.year * 10000 + _DECEMBER_31
        return bool(profile.year) and days.first <= first and last <= days.last


def _without_bonuses(node: Node) -> Node:
    """Return a tree that matches the same cases, without the clauses that only add to their scores."""
    if isinstance(node, Bool) and node.must:
        return Bool(must=tuple(map(_without_bonuses, node.must)), must_not=node.must_not)
    return node


def _required_conditions(node: Node) -> Iterator[Node]:
    """Yield the conditions of a tree that must all be met. Beside a `must`, a `should` only adds to the score."""
    if isinstance(node, Bool) and (node.must or not node.should):
        for child in node.must:
            yield from _required_conditions(child)
        yield from (Bool(must_not=(child,)) for child in node.must_not)
    else:
        yield node


def _is_about_wording(node: Node) -> bool:
    if isinstance(node, Bool):
        return all(map(_is_about_wording, (*(node.must or node.should), *node.must_not)))
    return isinstance(node, Words | Phrase | Tags) and node.field in _WORDING_FIELDS
