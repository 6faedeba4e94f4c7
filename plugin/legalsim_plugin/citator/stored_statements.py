"""Looking up the statements of treatment that a build stored, by the case that they are about."""

from functools import cache, cached_property

import numpy as np

from legalsim.arrays.ragged import Ragged, distinct
from legalsim.citator import kinds
from legalsim_plugin.authorities.authority import Authorities, Authority
from legalsim_plugin.collection.tables import TreatmentTable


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

    def treated_cases(self, wanted: tuple[str, ...]) -> np.ndarray:
        """Return the numbers of the cases about which there is a statement of the wanted kinds: first copies only."""
        by_case = self._by_first_copy
        return distinct(by_case.owners()[_is_wanted(wanted)[self.table.kinds[by_case.values]]])

    def source_rows(self, indices: np.ndarray) -> np.ndarray:
        """Return the row of the judgment that makes each of some statements."""
        return self._authorities.targets.rows_at(self.table.subjects[indices])


@cache
def _is_wanted(wanted: tuple[str, ...]) -> np.ndarray:
    """Return whether each kind is wanted, by the kind's stored number."""
    return np.array([kind in wanted for kind in kinds.STORED])
