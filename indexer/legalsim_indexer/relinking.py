"""Which of a collection's older links an `add` or a `remove` may bear on."""

from collections.abc import Collection

import numpy as np

from legalsim.citations.cases import CaseMention
from legalsim.citations.resolve import Resolver
from legalsim.citations.titles import name_keys
from legalsim.tables.ragged import sums_by_value
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import CitationTable

_MOST_REVISITED = 400  # unresolved mentions, for each new case
_LEAST_SHARE, _ENOUGH_WEIGHT = 0.45, 14  # of a new title's words, which such a mention must hold
_NAMESAKE, _NAMESAKE_YEARS = 0.8, 3


def namesakes_of(snapshot: Snapshot, resolver: Resolver, new_rows: range) -> set[int]:
    """The older cases that have the parties of a new one, and a date near its own."""
    matcher, found = resolver.matcher, set()
    for row in new_rows if new_rows.start else ():
        name, year = matcher.entry(row)[0], int(snapshot.cases.days[row]) // 10000
        for other in matcher.shortlist(name, (year - _NAMESAKE_YEARS, year + _NAMESAKE_YEARS) if year else None):
            if other < new_rows.start and matcher.similarity(name, matcher.entry(other)[0]) >= _NAMESAKE:
                found.add(other)
    return found


def affected_rows(
    snapshot: Snapshot, table: CitationTable, resolver: Resolver, new_rows: range, reopened: Collection[int]
) -> list[int]:
    """Older cases that cite a reopened one, or that have an unresolved mention which may mean a new one."""
    if not new_rows.start:
        return []
    citers = table.cases.backward.gather(list(reopened))[0]
    mentions = [np.zeros(0, np.int64)]
    for row in new_rows:
        mentions += [table.unresolved[key] for key in snapshot.case(row).citations]
        mentions.append(_with_words_of(row, table, resolver))
    waiting = _owners(table, mentions)
    earliest = snapshot.cases.days[new_rows.start :].min(initial=np.iinfo(np.int32).max)
    waiting = waiting[(snapshot.cases.days[waiting] == 0) | (snapshot.cases.days[waiting] >= earliest)]
    # Others may give the same citation with no name.
    for row in waiting.tolist():
        for mention, target in zip(snapshot.store.case_mentions(row), table.targets[row], strict=True):
            if target < 0 and mention.second and mention.citations:
                mentions += [
                    table.unresolved[key] for key in mention.citations if _may_mean(mention, new_rows, resolver)
                ]
    rows = np.union1d(citers, _owners(table, mentions))
    return rows[snapshot.cases.present[rows]].tolist()


def _may_mean(mention: CaseMention, new_rows: range, resolver: Resolver) -> bool:
    years = (mention.year - _NAMESAKE_YEARS, mention.year + 1) if mention.year else None
    return any(row in new_rows for row in resolver.matcher.shortlist(resolver.name(mention), years))


def _owners(table: CitationTable, mentions: list[np.ndarray]) -> np.ndarray:
    return np.unique(table.targets.offsets.searchsorted(np.concatenate(mentions), "right") - 1)


def _with_words_of(row: int, table: CitationTable, resolver: Resolver) -> np.ndarray:
    """The unresolved mentions that share most with a case's title."""
    keys = sorted(name_keys(resolver.matcher.entry(row)[0]))
    if not keys:
        return np.zeros(0, np.int64)
    filed = [table.unresolved[key] for key in keys]
    weights = np.array([resolver.matcher.weight(key) for key in keys])
    mentions, shared = sums_by_value(np.concatenate(filed), np.repeat(weights, [len(some) for some in filed]))
    best = np.argsort(-shared, kind="stable")[:_MOST_REVISITED]
    return mentions[best[shared[best] >= min(_LEAST_SHARE * weights.sum(), _ENOUGH_WEIGHT)]]
