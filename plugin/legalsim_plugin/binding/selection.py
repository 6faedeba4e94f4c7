"""The filter that keeps the cases which bind a court, outright or on a condition."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache

import numpy as np

from legalsim.binding.forum import Forum
from legalsim_plugin.authorities.authority import Authority
from legalsim_plugin.binding.assessor import force_by_court, has_ceased_to_bind
from legalsim_plugin.citator.citator import Citator, citator_of
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.collection.tables import AppealTable
from legalsim_plugin.engines.tree import Bool

_MAX_CACHED_FORUMS = 16


@dataclass(frozen=True)
class BindingOnly(Bool):
    """A condition that an engine runs as any `Bool`, and that can also be tested on a cited-only case."""

    admits: Callable[[int], bool] = field(kw_only=True, compare=False)
    """Returns whether the authority with a number meets it."""


class BindingCases:
    """Finds the cases of one revision that may bind a forum. `rows(forum)` is a mask of the judgments among them."""

    def __init__(self, citator: Citator, appeals: AppealTable) -> None:
        self._citator, self._authorities, self._appeals = citator, citator.authorities, appeals
        self._is_described = cache(lambda day: bool(len(appeals.described[str(day)])))
        self.rows = lru_cache(_MAX_CACHED_FORUMS)(self._find_rows)

    def may_bind(self, forum: Forum, number: int) -> bool:
        """Return whether the authority with this number binds a forum, outright or on a condition."""
        authority = self._authorities[number]
        if not force_by_court(authority, forum).may_bind:
            return False
        return not (self._may_be_treated(authority) and has_ceased_to_bind(self._citator, authority))

    def _may_be_treated(self, authority: Authority) -> bool:
        """Return False for a case that can have no warning. It saves weighing the treatment of every case."""
        if self._is_named_in_a_statement[authority.number]:
            return True
        # An appeal or a review may describe a decision by its date and number, without citing it.
        is_appealable = authority.court_code != self._authorities.jurisdiction.apex
        return bool(len(self._appeals.rows)) and (is_appealable or self._is_described(authority.day))

    def _find_rows(self, forum: Forum) -> np.ndarray:
        present = self._authorities.cases.present.tolist()
        return np.array([is_present and self.may_bind(forum, row) for row, is_present in enumerate(present)], bool)

    @cached_property
    def _is_named_in_a_statement(self) -> np.ndarray:
        """Whether any sentence treats each case in a way that the citator weighs."""
        is_treated = np.zeros(len(self._authorities), bool)
        is_treated[self._citator.treated_cases()] = True
        return is_treated[self._authorities.first_copies]


@derived
def binding_cases_of(snapshot: Snapshot) -> BindingCases:
    """Return the finder of binding cases for a revision."""
    return BindingCases(citator_of(snapshot), snapshot.annotations.appeals)
