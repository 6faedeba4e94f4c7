"""Held and outside cases under one numbering: a held case is its row, and the outside ones follow the last row."""

from functools import cached_property, lru_cache

import numpy as np

from legalsim.arrays.ragged import Ragged
from legalsim.case import Case, case_from_json
from legalsim.citations.names.folding import Name
from legalsim.linking.disambiguation import CITED_ONLY
from legalsim.network.links import Links
from legalsim.outside.evidence import Profile, vote_counter
from legalsim.outside.table import NONE
from legalsim.text.dates import iso_date
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.lookup.resolving import resolver_of

_YEAR = 10_000  # in day numbers
_NEW_YEARS_DAY = 101


class Authorities:
    """In formats 1 and 2 there are only the held ones."""

    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot, self._cases, self._table = snapshot, snapshot.cases, snapshot.graph.outside
        self.held = len(snapshot.cases)
        self.profile = lru_cache(1 << 12)(self._profile)

    def __len__(self) -> int:
        return self.held + len(self._table)

    def is_held(self, number: int) -> bool:
        return number < self.held

    def of_targets(self, targets: np.ndarray) -> np.ndarray:
        """The authority of each of some stored mentions, or NONE."""
        is_outside = (targets <= CITED_ONLY) & bool(len(self._table))
        return np.where(targets >= 0, targets, np.where(is_outside, self.held + CITED_ONLY - targets, NONE))

    def mentioned_in(self, row: int) -> np.ndarray:
        """The authority of each of a judgment's mentions, or NONE."""
        return self.of_targets(self._snapshot.citations.targets[row])

    @cached_property
    def cites(self) -> Links:
        inside, outside = self._snapshot.citations.cases, self._snapshot.citations.outside
        if not len(self._table):
            return inside
        citing = np.append(inside.forward.owners(), outside.forward.owners())
        cited = np.append(inside.forward.values, self.held + outside.forward.values)
        offsets = np.append(inside.backward.offsets, inside.backward.offsets[-1] + outside.backward.offsets[1:])
        backward = Ragged(offsets, np.append(inside.backward.values, outside.backward.values))
        return Links(Ragged.of_pairs(citing, cited, len(self)), backward)

    @cached_property
    def mention_counts(self) -> Ragged:
        """Beside `cites.forward`: how often a judgment mentions each of its authorities."""
        targets = self._snapshot.citations.targets
        rows, numbers = targets.owners(), self.of_targets(targets.values)
        is_a_link = (numbers != NONE) & self._cases.present[rows]
        counts = np.unique(rows[is_a_link] << 32 | numbers[is_a_link], return_counts=True)[1]
        return Ragged(self.cites.forward.offsets, counts.astype(np.int32))

    @cached_property
    def is_known(self) -> np.ndarray:
        """False for a case that has been removed, and for an outside one that is now held or that nothing cites."""
        table, is_cited = self._table, self.cites.backward.lengths()[self.held :] > 0
        return np.append(self._cases.present, (table.held_as == NONE) & (is_cited | (table.listings != NONE)))

    @cached_property
    def first_copies(self) -> np.ndarray:
        return np.append(self._cases.first_copies, np.arange(self.held, len(self)))

    @cached_property
    def days(self) -> np.ndarray:
        """For ordering, and never to be shown: an outside case has the first day of its year, or 0."""
        years = self._table.years.astype(self._cases.days.dtype)
        return np.append(self._cases.days, np.where(years > 0, years * _YEAR + _NEW_YEARS_DAY, 0))

    @cached_property
    def lengths(self) -> np.ndarray:
        return np.pad(self._cases.lengths, (0, len(self._table)))

    @cached_property
    def is_unreported(self) -> np.ndarray:
        """True for an outside case of which no citation is known."""
        return np.append(np.zeros(self.held, bool), ~self._table.is_reported)

    def is_earlier(self, number: int, other: int) -> bool:
        """Whether one was surely decided before the other. A case may be reported in the year after its own."""
        uncertainty = sum(_YEAR for one in (number, other) if not self.is_held(one))
        return bool(0 < self.days[number] < self.days[other] - uncertainty)

    def _profile(self, number: int) -> Profile:
        """For an outside case."""
        snapshot, place = self._snapshot, number - self.held
        listing = int(self._table.listings[place])
        listed = None if listing == NONE else case_from_json(snapshot.register.listed[listing])
        count = vote_counter(self._cases.present, self._cases.first_copies)
        return self._table.evidence(place).profile(count, resolver_of(snapshot).matcher, snapshot.law, listed)

    def key(self, number: int) -> str:
        return self._cases.ids[number] if self.is_held(number) else self._table.keys[number - self.held]

    def case(self, number: int) -> Case:
        """An outside case has its key for an id, and a date only if its very day is known."""
        if self.is_held(number):
            return self._snapshot.case(number)
        profile, law = self.profile(int(number)), self._snapshot.law
        listed = profile.listed or Case("")
        return Case(
            id=self.key(number),
            title=profile.title or None,
            court=next((court.name for court in law.courts if court.code == profile.court), None),
            date=iso_date(profile.day) if profile.day else None,
            judges=listed.judges,
            citations=tuple(profile.citations(law)),
            author=listed.author,
            case_number=listed.case_number,
            neutral_citation=listed.neutral_citation,
            url=listed.url,
        )

    def year(self, number: int) -> int | None:
        return int(self.days[number]) // _YEAR or None

    def court_code(self, number: int) -> str:
        return self._cases.court_code(number) if self.is_held(number) else self.profile(int(number)).court

    def names(self, number: int) -> tuple[Name, ...]:
        resolver = resolver_of(self._snapshot)
        if self.is_held(number):
            return resolver.matcher.names(number)
        return (resolver.matcher.fold_title(self.profile(int(number)).title),)

    def is_attested(self, number: int) -> bool:
        """Whether more than one judgment's word stands behind an outside case."""
        return self.witnesses(number) > 1 or self._table.listings[number - self.held] != NONE

    def witnesses(self, number: int) -> int:
        """How many judgments cite it. Copies of one count once."""
        return len(set(self._cases.first_copies[self.cites.backward[number]].tolist()))


@derived
def authorities_of(snapshot: Snapshot) -> Authorities:
    return Authorities(snapshot)
