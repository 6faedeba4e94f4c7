"""Looking up the statements of treatment that a build stored, by the case that they are about."""

from functools import cache, cached_property

import numpy as np

from legalsim.arrays.ragged import Ragged, distinct
from legalsim.citator import kinds
from legalsim_plugin.authorities.authority import Authorities, Authority
from legalsim_plugin.collection.tables import TreatmentTable

_LIKELY_PERCENT = 35


class StatementIndex:
    """The stored statements by treated case. A statement is known by its index in `table`.

    The copies of a judgment share their statements, and those of a removed judgment are left out.
    """

    def __init__(self, authorities: Authorities, table: TreatmentTable) -> None:
        self._authorities, self.table = authorities, table

    @cached_property
    def _by_first_copy(self) -> Ragged:
        authorities, subjects = self._authorities, self.table.subjects
        treated = authorities.of_targets(authorities.targets.values[subjects])
        indices = np.flatnonzero((treated >= 0) & authorities.cases.present[authorities.targets.rows_at(subjects)])
        return Ragged.of_pairs(authorities.first_copies[treated[indices]], indices, len(authorities))

    def about(self, treated: Authority, wanted: tuple[str, ...]) -> np.ndarray:
        """Return the indices of the statements of the wanted kinds about a case."""
        indices = self._by_first_copy[self._authorities.first_copies[treated.number]]
        return indices[_is_wanted(wanted)[self.table.kinds[indices]]]

    def treated_cases(self, wanted: tuple[str, ...], only_likely: bool = False) -> np.ndarray:
        """Return the numbers of the cases about which there is a statement of the wanted kinds: first copies only."""
        by_case = self._by_first_copy
        is_counted = _is_wanted(wanted)[self.table.kinds[by_case.values]]
        if only_likely:
            percents = self.table.percents[by_case.values]
            is_counted &= (percents == 0) | (percents >= _LIKELY_PERCENT)
        return distinct(by_case.owners()[is_counted])

    @cached_property
    def _overruled_by_row(self) -> Ragged:
        """For each judgment, the first copies of the cases that its own firm words overrule or hold wrong."""
        table, by_case = self.table, self._by_first_copy
        is_grave = _is_wanted(kinds.NO_LONGER_BINDING)[table.kinds] | (table.extents & kinds.OUTRIGHT > 0)
        is_counted = (is_grave & (table.agents == kinds.OWN_COURT) & (table.weights == kinds.FIRM))[by_case.values]
        rows = self.source_rows(by_case.values[is_counted])
        return Ragged.of_pairs(rows, by_case.owners()[is_counted], len(self._authorities))

    def overrules_another(self, row: int, treated: Authority) -> bool:
        """Return whether a judgment overrules, or holds wrong, any case but this one."""
        return bool((self._overruled_by_row[row] != self._authorities.first_copies[treated.number]).any())

    def source_rows(self, indices: np.ndarray) -> np.ndarray:
        """Return the row of the judgment that makes each of some statements."""
        return self._authorities.targets.rows_at(self.table.subjects[indices])


@cache
def _is_wanted(wanted: tuple[str, ...]) -> np.ndarray:
    """Return whether each kind is wanted, by the kind's stored number."""
    return np.array([kind in wanted for kind in kinds.STORED])
