"""Which of the cases that were known only from outside have now been added."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from legalsim.citations.cases.parties import split_title
from legalsim.citations.cases.reporters import series_of
from legalsim.linking.disambiguation import OUTSIDE
from legalsim.linking.resolver import Resolver
from legalsim.outside.table import NONE, OutsideTable
from legalsim_plugin.collection.snapshot import Snapshot


def arrivals(
    snapshot: Snapshot, table: OutsideTable, resolver: Resolver, new_rows: range, before: np.ndarray, after: np.ndarray
) -> dict[int, int]:
    """The row of each, by its number. `before` and `after` are the older mentions' targets, around relinking."""
    if not len(table):
        return {}
    was_outside = before <= OUTSIDE
    mentions = np.bincount(OUTSIDE - before[was_outside], minlength=len(table))
    moved = was_outside & (after >= 0)
    moves = Counter(zip((OUTSIDE - before[moved]).tolist(), after[moved].tolist(), strict=True))
    by_mentions = {number: row for (number, row), count in moves.items() if 2 * count > mentions[number]}
    return by_mentions | dict(_by_own_citation(snapshot, table, resolver, new_rows))


def _by_own_citation(
    snapshot: Snapshot, table: OutsideTable, resolver: Resolver, new_rows: range
) -> Iterator[tuple[int, int]]:
    for row in new_rows:
        for key in snapshot.case(row).citations:
            for number in table.holders[key].tolist():
                titles = table.testimony(number).facts.get("title", {})
                names = [resolver.fold(*split_title(title)) for title in titles]
                is_named_so = any(resolver.may_be_called(row, name) for name in names)
                is_its_only_holder = not names and len(table.holders[key]) == 1
                if table.held_as[number] == NONE and (is_named_so or is_its_only_holder):
                    yield number, row


def citations_of(table: OutsideTable, number: int) -> list[str]:
    """The most printed in each series, which are now those of the case that is held."""
    printed = table.testimony(number).facts.get("citation", {})
    usual = {series_of(key): key for key in sorted(printed, key=lambda key: len(printed[key]))}
    return list(usual.values())
