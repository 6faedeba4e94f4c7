"""Settling which case each reported citation means, the surest and the most cited first."""

from array import array
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from legalsim.arrays.strings import Postings, Strings
from legalsim.citations.cases.reporters import series_of
from legalsim_indexer.linking import deciding
from legalsim_indexer.linking.deciding import Decision
from legalsim_indexer.linking.desk import Knowledge, Office, split_citations
from legalsim_indexer.linking.sorting import fill, mention_keys
from legalsim_indexer.runtime.piles import Pile

_CASES_A_TASK = 400
_STRAY_SHARE = 0.01  # of a collection's cases, which may be from long before the years that it covers


class Settled(NamedTuple):
    """Mentions and their targets, in the collection's order."""

    rows: np.ndarray
    places: np.ndarray
    targets: np.ndarray

    def within(self, rows: Sequence[int]) -> "Settled":
        low, high = self.rows.searchsorted([rows[0], rows[-1] + 1])
        return Settled(*(column[low:high] for column in self))

    def of_row(self, row: int) -> dict[int, int]:
        own = self.within([row])
        return dict(zip(own.places.tolist(), own.targets.tolist(), strict=True))


class Settling:
    """`stored` has the citations that were known before this change, and rows from `first_new` on are new."""

    def __init__(self, office: Office, known: Knowledge, stored: Postings, first_new: int) -> None:
        self._office, self._stored, self._first_new = office, stored, first_new
        self._reported, self._found = list(known.reported), array("i")
        self._learned: list[tuple[str, int]] = []
        self._doubtful: list[tuple[str, int]] = []
        days = office.snapshot.cases.days[office.snapshot.cases.days > 0]
        self._first_year = int(np.quantile(days, _STRAY_SHARE, method="lower")) // 10000 if len(days) else 0
        self.known = known
        self.newly_known: set[str] = set()
        """For a change, the citations whose older mentions may now have a case."""

    def settle(self, rows: Sequence[int], stated: Sequence[tuple[str, int]]) -> Settled:
        """Those that are beyond doubt go first, and then help to date the others. `stated` are the new cases' own."""
        office = self._office
        with ExitStack() as stack:
            mentions, sure, much_cited, seldom_cited, names = (stack.enter_context(office.pile()) for _ in range(5))
            fill(mentions, office.over_rows(deciding.cited_in, rows, 0.03))
            dated = set(stated)
            for found in office.over_pile(deciding.gather, mentions, 0.22):
                sure.extend(found.sure)
                much_cited.extend(found.much_cited)
                seldom_cited.extend(found.seldom_cited)
                dated.update(pair for pair in found.dated if not (self._first_new and len(self._stored[pair[0]])))
            days, naming = office.snapshot.cases.days, self.known.naming
            calendar = naming.calendar.extended((key, int(days[row])) for key, row in sorted(dated))
            self.known = replace(self.known, naming=replace(naming, calendar=calendar))
            del dated
            for cases, part in ((sure, 0.06), (much_cited, 0.04), (seldom_cited, 0.08)):
                self._decide(cases, names, part)
            self._learn(names)
        return self._settled()

    def _decide(self, cases: Pile, names: Pile, part: float) -> None:
        """A case whose candidate has just been given a citation is decided again, since that may count against it."""
        self.known = replace(self.known, reported=Strings.of(self._reported))
        self._office.announce(self.known)
        noted: set[int] = set()
        with self._office.pile() as waiting:
            work = partial(deciding.decide, self._first_year)
            for decisions in self._office.over_pile(work, cases, part, _CASES_A_TASK):
                for decision in decisions:
                    if decision.again and not noted.isdisjoint(decision.choice.candidates):
                        waiting.extend([decision.again])
                    else:
                        self._accept(decision, names, noted)
            if len(waiting):
                self._decide(waiting, names, 0)

    def _accept(self, decision: Decision, names: Pile, noted: set[int]) -> None:
        target = decision.choice.target
        for row, place in decision.places:
            self._found.extend((row, place, target))
        if target < 0:
            self._doubtful += [(key, row) for key in decision.keys for row in decision.choice.candidates]
            return
        if self._note_reports(decision):
            noted.add(target)
        new_keys = [key for key in decision.keys if not len(self.known.citations[key])]
        self._learned += [(key, target) for key in new_keys]
        if new_keys or target >= self._first_new:
            self.newly_known.update(decision.keys if self._first_new else ())
            names.extend([decision.names])

    def _note_reports(self, decision: Decision) -> bool:
        """Keeps one citation in each series. One that is printed only once may be a misprint."""
        before = self._reported[decision.choice.target]
        known = split_citations(before)
        for key, count in zip(decision.keys, decision.counts, strict=True):
            if count > 1 and series_of(key) not in map(series_of, known):
                known.append(key)
        self._reported[decision.choice.target] = after = " : ".join(known)
        return after != before

    def _learn(self, names: Pile) -> None:
        naming = self.known.naming
        doubtful = naming.doubtful.extended(
            (key, row) for key, row in self._doubtful if row not in naming.doubtful[key]
        )
        cited = naming.names.followed_by(list(self._office.over_pile(deciding.cited_names, names, 0.01)))
        naming = replace(naming, doubtful=doubtful, names=cited)
        self.known = Knowledge(self.known.citations.extended(self._learned), Strings.of(self._reported), naming)
        self._learned, self._doubtful, self._reported = [], [], []
        self._office.announce(self.known)

    def _settled(self) -> Settled:
        """A mention may print two citations that turn out to be different cases'. The first to be linked counts."""
        rows, places, targets = np.array(self._found, np.int32).reshape(-1, 3).T
        keys = mention_keys(rows, places)
        order = np.lexsort((-np.minimum(targets, 0), keys))
        kept = order[np.unique(keys[order], return_index=True)[1]]
        return Settled(rows[kept], places[kept], targets[kept])
