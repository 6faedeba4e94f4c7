"""Resolving a collection's mentions to links, at a build and after a change."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from legalsim.citations.cases import CaseMention
from legalsim.citations.parties import split_title
from legalsim.citations.reporters import preference, series_of
from legalsim.citations.resolve import AMBIGUOUS, OUTSIDE, Resolver, learn_citations
from legalsim.citations.titles import fold_name, name_keys
from legalsim.network.links import Links
from legalsim.tables.ragged import Ragged
from legalsim.tables.strings import Postings, Strings
from legalsim_plugin.collection.outside import outside_keys
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import TREATMENTS, CitationTable

_MOST_REVISITED = 400


def empty_citations() -> CitationTable:
    none = np.zeros(0, np.int32)
    links, strings, postings = Links.of(none, none, 0, 0), Strings.of([]), Postings.of()
    return CitationTable(
        Ragged.of([]), none.astype(np.int8), postings, strings, postings, strings, postings, links, links
    )


class Linker:
    """Brings a citation table up to date with texts that have gained or lost cases."""

    def __init__(self, snapshot: Snapshot, table: CitationTable, removed: Sequence[int] = ()) -> None:
        self._snapshot, self._table, self._removed = snapshot, table, removed
        self._new_rows = range(len(table.targets), len(snapshot.cases))
        own = ((key, row) for row in self._new_rows for key in snapshot.case(row).citations)
        self._resolver = Resolver(
            snapshot.cases, table.keys.without(removed).extended(own), table.reported, snapshot.reader.jurisdiction
        )
        self._outside: dict[str, int] = {}
        self._labels: list[str] = []
        self._unresolved: list[tuple[str, int]] = []

    def link(self, advance: Callable[[float], None] = lambda share: None) -> CitationTable:
        table, store = self._table, self._snapshot.store
        waiting = sorted({*self._waiting_rows(), *(self._citing_removed() if self._new_rows else ())})
        votes: list[tuple[list[str], int]] = []
        for row in [*waiting, *self._new_rows]:
            votes += self._votes(row)
            advance(0.7 / (len(waiting) + len(self._new_rows)))
        self._learn(votes)
        values = np.array(table.targets.values)
        for row in sorted({*waiting, *self._waiting_rows(votes), *self._citing_removed()}):
            start = table.targets.offsets[row]
            self._revise(row, values[start : table.targets.offsets[row + 1]], start)
        added, treatments, start = [], [], len(values)
        for row in self._new_rows:
            mentions = store.case_mentions(row)
            added.append(self._resolve(row, mentions, start))
            treatments += [TREATMENTS.index(mention.treatment) for mention in mentions]
            start += len(mentions)
            advance(0.3 / len(self._new_rows))
        targets = Ragged(table.targets.offsets, values).extended(added)
        labels = table.outside_labels.extended(self._labels)
        citing, cited = targets.owners(), targets.values
        present = self._snapshot.cases.present[citing]
        inside, outside = present & (cited >= 0), present & (cited <= OUTSIDE)
        return CitationTable(
            targets=targets,
            treatments=np.concatenate([table.treatments, np.array(treatments, np.int8)]),
            keys=self._resolver.citations,
            reported=self._resolver.reported,
            outside_keys=table.outside_keys.extended(self._outside.items()),
            outside_labels=labels,
            unresolved=table.unresolved.extended(self._unresolved),
            cases=Links.of(citing[inside], cited[inside], len(targets), len(targets)),
            outside=Links.of(citing[outside], OUTSIDE - cited[outside], len(targets), len(labels)),
        )

    def _votes(self, row: int) -> Iterable[tuple[list[str], int]]:
        day = self._snapshot.cases.days[row]
        for mention in self._snapshot.store.case_mentions(row):
            if mention.citations and mention.first and not mention.short:
                target = self._resolver.by_name(mention, day, row)
                if target >= 0:
                    yield mention.citations, int(self._snapshot.cases.twins[target])

    def _waiting_rows(self, votes: Sequence[tuple[list[str], int]] = ()) -> list[int]:
        """Older cases with an unresolved mention that may mean a new one."""
        table, found = self._table, [np.zeros(0, np.int64)]
        if not len(table.targets):
            return []
        found += [table.unresolved[key] for keys, row in votes if row in self._new_rows for key in keys]
        for row in self._new_rows:
            case = self._snapshot.case(row)
            found += [table.unresolved[key] for key in case.citations]
            keys = sorted(name_keys(fold_name(*split_title(case.title or ""), self._snapshot.reader.jurisdiction)))
            filed = [table.unresolved[key] for key in keys]
            weights = np.array([self._resolver.matcher.weight(key) for key in keys])
            if keys:
                mentions, places = np.unique(np.concatenate(filed), return_inverse=True)
                shared = np.bincount(places, np.repeat(weights, [len(f) for f in filed]), len(mentions))
                best = np.argsort(-shared, kind="stable")[:_MOST_REVISITED]
                found.append(mentions[best[shared[best] >= min(0.45 * weights.sum(), 14)]])
        rows = np.unique(table.targets.offsets.searchsorted(np.concatenate(found), "right") - 1)
        days = self._snapshot.cases.days
        earliest = days[self._new_rows.start :].min(initial=np.iinfo(np.int32).max)
        return rows[self._snapshot.cases.present[rows] & ((days[rows] == 0) | (days[rows] >= earliest))].tolist()

    def _citing_removed(self) -> list[int]:
        return self._table.cases.backward.gather(self._removed)[0].tolist()

    def _revise(self, row: int, targets: np.ndarray, start: int) -> None:
        """Links old mentions to new cases, and unlinks removed ones. No other link changes."""
        mentions = self._snapshot.store.case_mentions(row)
        for place, (target, source) in enumerate(self._resolver.resolve(mentions, self._snapshot.cases.days[row], row)):
            if targets[place] in self._removed:
                twin = target >= 0 and self._snapshot.cases.twins[target] == self._snapshot.cases.twins[targets[place]]
                is_meant = twin or target in self._new_rows
                targets[place] = target if is_meant else self._leave_open(mentions[source], OUTSIDE, start + place)
            elif target in self._new_rows and targets[place] <= AMBIGUOUS:
                targets[place] = target

    def _resolve(self, row: int, mentions: list[CaseMention], start: int) -> list[int]:
        targets = []
        for place, (target, source) in enumerate(self._resolver.resolve(mentions, self._snapshot.cases.days[row], row)):
            if target <= AMBIGUOUS:
                target = self._leave_open(mentions[source], target, start + place)
            targets.append(target)
        return targets

    def _leave_open(self, mention: CaseMention, target: int, number: int) -> int:
        filed = [*mention.citations, *sorted(name_keys(self._resolver.name(mention)))]
        self._unresolved += [(key, number) for key in filed]
        keys = outside_keys(mention, self._resolver)
        if target == AMBIGUOUS:
            return target
        stored = self._table.outside_keys.first(keys).tolist() if len(self._table.outside_labels) else [-1] * len(keys)
        known = [self._outside.get(key, old) for key, old in zip(keys, stored, strict=True)]
        outside = next((old for old in known if old >= 0), len(self._table.outside_labels) + len(self._labels))
        place = outside - len(self._table.outside_labels)
        if place == len(self._labels):
            self._labels.append(mention.label)
        elif place >= 0 and mention.second and " v " not in self._labels[place]:
            self._labels[place] = mention.label
        self._outside |= {key: outside for key, old in zip(keys, known, strict=True) if old < 0}
        return OUTSIDE - outside

    def _learn(self, votes: list[tuple[list[str], int]]) -> None:
        """Learns what each new case is reported as, and then the row of each citation that fits that."""
        resolver, law = self._resolver, self._snapshot.reader.jurisdiction
        printed: dict[int, Counter[str]] = defaultdict(Counter)
        for keys, row in votes:
            printed[row].update(set(keys))
        reported = []
        for row in self._new_rows:
            # A citation that is printed only once may be a misprint.
            repeated = [key for key, count in printed[self._snapshot.cases.twins[row]].most_common() if count > 1]
            series = {series_of(key): key for key in reversed([*self._snapshot.case(row).citations, *repeated])}
            reported.append(" : ".join(sorted(series.values(), key=lambda key: preference(key, law))))
        resolver.reported = resolver.reported.extended(reported)
        fitting = ((keys, row) for keys, row in votes if not resolver.is_reported_elsewhere(row, keys))
        resolver.citations = learn_citations(fitting, resolver.citations)
