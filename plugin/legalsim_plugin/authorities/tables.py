"""One numbering for all the cases of a revision, and the arrays that have an item for each.

A case with full text has its row for a number. The cited-only cases follow the last row. Formats 1 and 2 have none.
A "target" is what the collection stores for a mention: see `CitationTable.targets`.
"""

from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache

import numpy as np

from legalsim.arrays.ragged import Ragged, distinct
from legalsim.case import case_from_json
from legalsim.citation_reader import CitationReader
from legalsim.citations.cited_only.evidence import Profile, vote_counter
from legalsim.citations.cited_only.table import NONE
from legalsim.citations.linking.disambiguation import CITED_ONLY
from legalsim.citations.linking.resolver import Resolver
from legalsim.citations.names.matcher import NameMatcher
from legalsim.jurisdiction import Jurisdiction
from legalsim.similarity.network.links import Links
from legalsim.text.dates import ONE_YEAR
from legalsim_plugin.authorities.benches import Bench, learn_benches
from legalsim_plugin.collection.parts import Annotations, CitationGraph, Inventory
from legalsim_plugin.collection.store import Store

_NEW_YEARS_DAY = 101  # MMDD
_MAX_CACHED_PROFILES = 1 << 12


class AuthorityTables:
    """What is known of all the cases of a revision, by their numbers. `Authorities` adds an object for each case.

    `profile(number)` is the cached source of `CitedOnlyCase.profile`. `open_annotations` is called only when a bench,
    a layout or the parts is needed, so that a case can be looked up in a revision where those tables are damaged or
    not yet built.
    """

    def __init__(
        self,
        inventory: Inventory,
        graph: CitationGraph,
        store: Store,
        open_annotations: Callable[[], Annotations],
        resolver: Resolver,
        jurisdiction: Jurisdiction,
        has_fictional_cases: bool,
    ) -> None:
        self.inventory, self.cases = inventory, inventory.cases
        self.graph, self.targets = graph, graph.citations.targets
        self.store, self.open_annotations = store, open_annotations
        self.resolver, self.matcher = resolver, resolver.matcher
        self.jurisdiction = jurisdiction
        self.has_fictional_cases = has_fictional_cases
        self.text_count = len(inventory.cases)
        """The number of rows, which is also the number of the first cited-only case."""
        self._cited_only = graph.outside
        self.profile = lru_cache(_MAX_CACHED_PROFILES)(self._read_profile)

    def __len__(self) -> int:
        return self.text_count + len(self._cited_only)

    @property
    def reader(self) -> CitationReader:
        """The reader of citations for the collection's jurisdiction and statutes."""
        return self.inventory.reader

    def rows_with_citation(self, key: str) -> list[int]:
        """Return the rows of the judgments that have a citation, with one copy of each."""
        rows = self.graph.citations.keys[key]
        return list({int(self.cases.first_copies[row]): int(row) for row in rows[::-1]}.values())

    def cited_only_with_citation(self, key: str) -> list[int]:
        """Return the numbers of the cited-only cases that have this key, or are cited by it."""
        numbers = (self.text_count + self._cited_only.holders[key]).tolist()
        return [number for number in numbers if self.is_known[number]]

    def with_citation(self, key: str) -> list[int]:
        """Return the numbers of the judgments that have a citation or, if none has, of the cited-only cases."""
        return self.rows_with_citation(key) or self.cited_only_with_citation(key)

    def doubtful_rows(self, key: str) -> list[int]:
        """Return the candidates for a citation that linking could not resolve to one judgment."""
        return list(dict.fromkeys(self.graph.naming.doubtful[key].tolist()))

    def of_targets(self, targets: np.ndarray) -> np.ndarray:
        """Return the number of the authority for each of some targets, or `NONE`."""
        is_cited_only = (targets <= CITED_ONLY) & bool(len(self._cited_only))
        return np.where(targets >= 0, targets, np.where(is_cited_only, self.text_count + CITED_ONLY - targets, NONE))

    def mentioned_in(self, row: int) -> np.ndarray:
        """Return the number of the authority that each of a judgment's mentions means, or `NONE`."""
        return self.of_targets(self.targets[row])

    def citing_judgments(self, copies: list[int]) -> np.ndarray:
        """Return the rows, in rising order, of the other judgments that cite a case, with one copy of each.

        `copies` has the numbers of all the copies of that case.
        """
        backward = self.cites.backward
        rows = backward[copies[0]] if len(copies) == 1 else distinct(backward.gather(copies)[0])
        first_copies = self.cases.first_copies[rows]
        if len(copies) == 1 and (first_copies == rows).all():
            return rows
        judgments, places = np.unique(first_copies, return_index=True)
        return np.sort(rows[places[judgments != self.first_copies[copies[0]]]])

    def latest_citing_rows(self, copies: list[int], max_count: int, reads_texts: bool) -> Iterable[int]:
        """Return the latest of `citing_judgments`, latest first.

        If the caller `reads_texts` and mentions, a thin server fetches them ahead in batches.
        """
        rows = self.citing_judgments(copies)
        latest = rows[np.argsort(-self.cases.days[rows], kind="stable")][:max_count].tolist()
        return self.store.texts.reading_ahead(latest, "texts", "case_mentions") if reads_texts else latest

    @cached_property
    def cites(self) -> Links:
        """The citations from judgments to cases of both kinds, by the numbers of both ends."""
        to_judgments, to_cited_only = self.graph.citations.cases, self.graph.citations.outside
        if not len(self._cited_only):
            return to_judgments
        citing = np.append(to_judgments.forward.owners(), to_cited_only.forward.owners())
        cited = np.append(to_judgments.forward.values, self.text_count + to_cited_only.forward.values)
        first, second = to_judgments.backward, to_cited_only.backward
        offsets = np.append(first.offsets, first.offsets[-1] + second.offsets[1:])
        return Links(Ragged.of_pairs(citing, cited, len(self)), Ragged(offsets, np.append(first.values, second.values)))

    @cached_property
    def mention_counts(self) -> Ragged:
        """How often each judgment mentions each case that it cites, in the shape of `cites.forward`."""
        rows, numbers = self.targets.owners(), self.of_targets(self.targets.values)
        is_a_link = (numbers != NONE) & self.cases.present[rows]
        counts = np.unique(rows[is_a_link] << 32 | numbers[is_a_link], return_counts=True)[1]
        return Ragged(self.cites.forward.offsets, counts.astype(np.int32))

    @cached_property
    def is_known(self) -> np.ndarray:
        """Whether each number still stands for a case.

        It is false for a removed judgment, and for a cited-only case whose text has since been added, or which is
        neither cited any longer nor in the court's register.
        """
        table, is_cited = self._cited_only, self.cites.backward.lengths()[self.text_count :] > 0
        return np.append(self.cases.present, (table.held_as == NONE) & (is_cited | (table.listings != NONE)))

    @cached_property
    def first_copies(self) -> np.ndarray:
        """The number of the first copy of each case, which is its own number if it has no earlier copy."""
        return np.append(self.cases.first_copies, np.arange(self.text_count, len(self)))

    @cached_property
    def days(self) -> np.ndarray:
        """Each case's date as the integer YYYYMMDD, or 0. See `Authority.day`."""
        years = self._cited_only.years.astype(self.cases.days.dtype)
        return np.append(self.cases.days, np.where(years > 0, years * ONE_YEAR + _NEW_YEARS_DAY, 0))

    @cached_property
    def lengths(self) -> np.ndarray:
        """The number of terms in each case's text, which is 0 if it has none."""
        return np.pad(self.cases.lengths, (0, len(self._cited_only)))

    @cached_property
    def is_unreported(self) -> np.ndarray:
        """Whether each case is a cited-only one of which no citation is known."""
        return np.append(np.zeros(self.text_count, bool), ~self._cited_only.is_reported)

    @cached_property
    def cited_only_matcher(self) -> NameMatcher:
        """The matcher over the names by which the cited-only cases are cited. `matcher` is that over the titles."""
        names = self._cited_only.names
        return NameMatcher(names.names, self._cited_only.years[names.rows], self.jurisdiction)

    @cached_property
    def learned_benches(self) -> dict[int, Bench]:
        """The benches on whose size the citing judgments agree, by the number of the case."""
        table = self.open_annotations().benches
        rows, numbers = self.targets.rows_at(table.mentions), self.of_targets(self.targets.values[table.mentions])
        counts = (numbers >= 0) & self.cases.present[rows]
        voters = self.cases.first_copies[rows]
        return learn_benches(numbers[counts], voters[counts], table.sizes[counts], table.is_exact[counts])

    def _read_profile(self, number: int) -> Profile:
        """Return what the citing judgments and the court's register say of a cited-only case."""
        index = number - self.text_count
        listing = int(self._cited_only.listings[index])
        listed = None if listing == NONE else case_from_json(self.inventory.listed[listing])
        count_votes = vote_counter(self.cases.present, self.cases.first_copies)
        return self._cited_only.evidence(index).profile(count_votes, self.matcher, self.jurisdiction, listed)
