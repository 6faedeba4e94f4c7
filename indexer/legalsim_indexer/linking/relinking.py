"""Which of a collection's older links an `add` or a `remove` may bear on."""

from collections import defaultdict
from collections.abc import Collection, Iterator

import numpy as np

from legalsim.arrays.ragged import sums_by_value
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.names import Name
from legalsim.linking.resolver import Resolver
from legalsim.linking.titles import name_keys
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import CaseTable, CitationTable

_MOST_REVISITED = 400  # unresolved mentions, for each new case
_LEAST_SHARE, _ENOUGH_WEIGHT = 0.45, 14  # of a new title's words, which such a mention must hold
_NAMESAKE, _NAMESAKE_YEARS = 0.8, 3


def namesakes_of(cases: CaseTable, resolver: Resolver, new_rows: range) -> set[int]:
    """The older cases that have the parties of a new one, and a date near its own."""
    matcher, found = resolver.matcher, set()
    for row in new_rows if new_rows.start else ():
        name, year = matcher.entry(row)[0], int(cases.days[row]) // 10000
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
    by_citation = [table.unresolved[key] for row in new_rows for key in snapshot.case(row).citations]
    by_name = []
    for number, mention in _naming_new_cases(snapshot, table, resolver, new_rows):
        by_name.append(number)
        # Others may give the same citation with no name.
        by_citation += [table.unresolved[key] for key in mention.citations]
    rows = np.union1d(citers, _owners(table, np.concatenate([np.array(by_name, np.int64), *by_citation])))
    return rows[snapshot.cases.present[rows]].tolist()


def _naming_new_cases(
    snapshot: Snapshot, table: CitationTable, resolver: Resolver, new_rows: range
) -> Iterator[tuple[int, CaseMention]]:
    """The unresolved mentions, each with its number, whose name may be that of a new case decided before them."""
    days = snapshot.cases.days
    waiting: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for row in new_rows:
        numbers = _with_words_of(row, table, resolver)
        owners = _owners(table, numbers)
        is_later = (days[owners] == 0) | (days[owners] >= days[row])
        for owner, number in zip(owners[is_later].tolist(), numbers[is_later].tolist(), strict=True):
            waiting[owner][number].append(row)
    for owner, candidates in sorted(waiting.items()):
        mentions = snapshot.store.case_mentions(owner)
        for number, rows in candidates.items():
            mention = mentions[number - table.targets.offsets[owner]]
            if any(resolver.disambiguator.may_mean(resolver.name(mention), mention.year, row) for row in rows):
                yield number, mention


def _owners(table: CitationTable, mentions: np.ndarray) -> np.ndarray:
    return table.targets.offsets.searchsorted(mentions, "right") - 1


def _with_words_of(row: int, table: CitationTable, resolver: Resolver) -> np.ndarray:
    """The unresolved mentions that share most with each of a case's titles."""
    return np.concatenate([_with_words_in(title, table, resolver) for title in resolver.matcher.names(row)])


def _with_words_in(title: Name, table: CitationTable, resolver: Resolver) -> np.ndarray:
    keys = sorted(name_keys(title))
    if not keys:
        return np.zeros(0, np.int64)
    filed = [table.unresolved[key] for key in keys]
    weights = np.array([resolver.matcher.weight(key) for key in keys])
    mentions, shared = sums_by_value(np.concatenate(filed), np.repeat(weights, [len(some) for some in filed]))
    best = np.argsort(-shared, kind="stable")[:_MOST_REVISITED]
    return mentions[best[shared[best] >= min(_LEAST_SHARE * weights.sum(), _ENOUGH_WEIGHT)]]
