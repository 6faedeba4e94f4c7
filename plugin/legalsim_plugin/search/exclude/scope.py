"""The exclusions that are applied inside each engine query, so that a full page still comes back."""

from collections.abc import Sequence

import numpy as np

from legalsim_plugin.collection.parts import Inventory
from legalsim_plugin.engines.protocol import Scope


def build_scope(inventory: Inventory, excluded: Sequence[int] = (), before: int = 0) -> Scope:
    """Return the scope that leaves out removed cases, and the `excluded` authorities with their copies.

    With `before`, a date as the integer YYYYMMDD, it also leaves out the cases of that day and later.
    """
    cases, left_out = inventory.cases, inventory.removed_rows
    if len(excluded):
        numbers = np.array(excluded, np.int64)
        copies = cases.with_copies(numbers[numbers < len(cases)])
        left_out = np.union1d(np.union1d(copies, left_out), numbers)
    return Scope(len(cases), tuple(left_out.tolist()), before)
