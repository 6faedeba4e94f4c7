"""What an `add` or a `remove` does to older links: which to resolve again, and which cited-only cases gained a text.

`new_rows` are those of the added cases, and start at 0 only at a build. A mention's "number" is its index among all the
mentions in the collection.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from legalsim.arrays.ragged import sums_by_value
from legalsim.arrays.strings import Postings
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.reporters import series_of
from legalsim.citations.cited_only.table import NONE, CitedOnlyTable
from legalsim.citations.linking.disambiguation import CITED_ONLY
from legalsim.citations.linking.resolver import Resolver
from legalsim.citations.names import thresholds
from legalsim.citations.names.folding import Name
from legalsim.citations.names.matcher import NameMatcher
from legalsim.citations.names.tables import name_keys
from legalsim.text.dates import ONE_YEAR
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Store
from legalsim_plugin.collection.tables import CitationTable

_MAX_MENTIONS_REVISITED = 400  # for each title of a new case
_NAMESAKE_YEARS = 3  # on each side of a new case's own year


def find_older_namesakes(days: np.ndarray, matcher: NameMatcher, new_rows: range) -> set[int]:
    """Return the older rows that have the parties of a new case, and a date near its own."""
    if not new_rows.start:
        return set()
    found = set()
    for row in new_rows:
        name, year = matcher.name(row), int(days[row]) // ONE_YEAR
        for other in matcher.shortlist(name, (year - _NAMESAKE_YEARS, year + _NAMESAKE_YEARS) if year else None):
            if other < new_rows.start and matcher.similarity(name, matcher.name(other)) >= thresholds.SAME_NAME:
                found.add(other)
    return found


def affected_rows(
    snapshot: Snapshot, table: CitationTable, resolver: Resolver, new_rows: range, reopened: Collection[int]
) -> list[int]:
    """Return the older rows that cite a reopened case, or that have an unresolved mention which may mean a new one.

    `table` has the links before the change. A case is "reopened" if the links to it are to be resolved again.
    """
    if not new_rows.start:
        return []
    citing_rows = table.cases.backward.gather(list(reopened))[0]
    by_citation = [table.unresolved[citation] for row in new_rows for citation in snapshot.case(row).citations]
    by_name = []
    for number, mention in _mentions_naming_new_cases(snapshot.cases.days, snapshot.store, table, resolver, new_rows):
        by_name.append(number)
        # Others may give the same citation with no name.
        by_citation += [table.unresolved[citation] for citation in mention.citations]
    rows = np.union1d(citing_rows, table.targets.rows_at(np.concatenate([np.array(by_name, np.int64), *by_citation])))
    return rows[snapshot.cases.present[rows]].tolist()


def _mentions_naming_new_cases(
    days: np.ndarray, store: Store, table: CitationTable, resolver: Resolver, new_rows: range
) -> Iterator[tuple[int, CaseMention]]:
    """Yield the unresolved mentions, each with its number, whose name may be that of a new case decided before them."""
    matcher = resolver.matcher
    # The new rows that may be meant, by the citing row and then the mention's number, so that each row is read once.
    candidates: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for row in new_rows:
        numbers = np.concatenate([_mentions_like(title, table.unresolved, matcher) for title in matcher.names(row)])
        citing_rows = table.targets.rows_at(numbers)
        is_later = (days[citing_rows] == 0) | (days[citing_rows] >= days[row])
        for citing_row, number in zip(citing_rows[is_later].tolist(), numbers[is_later].tolist(), strict=True):
            candidates[citing_row][number].append(row)
    for citing_row, by_number in sorted(candidates.items()):
        mentions = store.case_mentions(citing_row)
        for number, rows in by_number.items():
            mention = mentions[number - table.targets.offsets[citing_row]]
            if any(resolver.disambiguator.may_mean(resolver.name(mention), mention.year, row) for row in rows):
                yield number, mention


def _mentions_like(title: Name, unresolved: Postings, matcher: NameMatcher) -> np.ndarray:
    """Return the numbers of the unresolved mentions that share the most rare words with a title."""
    keys = sorted(name_keys(title))
    if not keys:
        return np.zeros(0, np.int64)
    postings = [unresolved[key] for key in keys]
    weights = np.array([matcher.weight(key) for key in keys])
    numbers, scores = sums_by_value(np.concatenate(postings), np.repeat(weights, list(map(len, postings))))
    best = np.argsort(-scores, kind="stable")[:_MAX_MENTIONS_REVISITED]
    needed = min(thresholds.MIN_RELINK_SHARE * weights.sum(), thresholds.ENOUGH_RELINK_SPECIFICITY)
    return numbers[best[scores[best] >= needed]]


def find_added_authorities(
    table: CitedOnlyTable,
    matcher: NameMatcher,
    own_citations: Iterable[tuple[str, int]],
    before: np.ndarray,
    after: np.ndarray,
) -> dict[int, int]:
    """Return the new row of each cited-only case whose text has been added, by the case's number.

    Either the new case states one of its citations, or most of its mentions now link to that row. `own_citations` has
    each citation that a new case states, with its row. `before` and `after` are the older mentions' targets.
    """
    if not len(table):
        return {}
    was_cited_only = before <= CITED_ONLY
    mention_counts = np.bincount(CITED_ONLY - before[was_cited_only], minlength=len(table))
    is_moved = was_cited_only & (after >= 0)
    moves = Counter(zip((CITED_ONLY - before[is_moved]).tolist(), after[is_moved].tolist(), strict=True))
    added = {number: row for (number, row), count in moves.items() if 2 * count > mention_counts[number]}
    for citation, row in own_citations:
        for number in table.numbers_under(citation):
            names = [matcher.fold_title(title) for title in table.evidence(number).facts.get("title", {})]
            is_the_only_one = not names and len(table.holders[citation]) == 1
            if is_the_only_one or any(matcher.may_be_called(row, name) for name in names):
                added[number] = row
    return added


def usual_citations(table: CitedOnlyTable, number: int) -> list[str]:
    """Return a cited-only case's most printed citation in each series, which its added text inherits."""
    citing_rows = table.evidence(number).facts.get("citation", {})
    rarest_first = sorted(citing_rows, key=lambda citation: len(citing_rows[citation]))
    return list({series_of(citation): citation for citation in rarest_first}.values())


def restore_removed_authorities(table: CitedOnlyTable, removed: Sequence[int]) -> CitedOnlyTable:
    """Return the table with each case whose text was added, and is now removed, as cited only again."""
    return replace(table, held_as=np.where(np.isin(table.held_as, removed), NONE, table.held_as).astype(np.int32))
