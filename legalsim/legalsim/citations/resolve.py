"""Deciding which case a mention means. What is ambiguous stays unresolved."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Protocol

import numpy as np

from legalsim.citations.cases import CaseMention
from legalsim.citations.names import Party, party_similarity
from legalsim.citations.reporters import contradicts
from legalsim.citations.titles import Name, TitleMatcher, TitleTable, fold_name
from legalsim.jurisdiction import Jurisdiction
from legalsim.tables.strings import Postings, Strings

# A mention resolves to a row of the collection, or to one of these.
IGNORED, AMBIGUOUS, OUTSIDE = -1, -2, -3

_WITH_YEAR, _WITHOUT_YEAR, _MARGIN = 0.72, 0.88, 0.06
_SAME_CASE = 0.8
_LONGEST_ORDER, _SHORTEST_JUDGMENT = 800, 1200
# What a name loses by the years between a decision and its report.
_LAG_COST = {-1: 0.22, 0: 0.0, 1: 0.0, 2: 0.04, 3: 0.1, 4: 0.14, 5: 0.16, 6: 0.18}
_UNDATED_COST, _REVERSED_COST = 0.1, 0.16


class Cases(Protocol):
    """A collection's cases, by row."""

    @property
    def titles(self) -> TitleTable: ...
    @property
    def days(self) -> np.ndarray: ...
    @property
    def lengths(self) -> np.ndarray: ...
    @property
    def twins(self) -> np.ndarray:
        """The first row that holds the same judgment."""


class _FullNames:
    """The names that one text gives in full, each with the place of its first mention."""

    def __init__(self) -> None:
        self.places: dict[Name, int] = {}
        self._by_word: dict[str, list[Name]] = defaultdict(list)

    def add(self, name: Name, place: int) -> None:
        if self.places.setdefault(name, place) == place:
            for word in name[0].words + name[1].words:
                self._by_word[word].append(name)

    def sharing_a_word(self, name: Name) -> dict[Name, int]:
        """A word that dozens of names hold points to none, and following it would take quadratic time."""
        lists = (self._by_word[word] for word in name[0].words + name[1].words)
        return {other: self.places[other] for names in lists if len(names) <= 40 for other in names}


class Resolver:
    """Resolves by citation where one is known, and otherwise by parties, year and court.

    `citations` gives the rows for a citation, and `reported` the citations of a row, parted by " : ".
    """

    def __init__(self, cases: Cases, citations: Postings, reported: Strings, law: Jurisdiction) -> None:
        self.citations, self.reported = citations, reported
        self._days, self._twins, self._lengths = cases.days, cases.twins, cases.lengths
        self._years = cases.days // 10000
        self.matcher = TitleMatcher(cases.titles, self._years, law)
        self._candidates = lru_cache(1 << 18)(self._score)
        self._fold = lru_cache(1 << 18)(lambda first, second: fold_name(first, second, law))

    def name(self, mention: CaseMention) -> Name:
        return self._fold(mention.first, mention.second)

    def _score(self, name: Name, year: int, court: str) -> list[tuple[float, int]]:
        scored = []
        for row in self.matcher.shortlist(name, *((year - 6, year + 1) if year else ())):
            title, its_court = self.matcher.entry(row)
            if court and its_court and court != its_court:
                continue
            score = self.matcher.similarity(name, title)
            # Cross-appeals are reported either way round, but only a rare name makes that safe to assume.
            if year and court and score < _WITH_YEAR and self.matcher.is_rare(name):
                score = max(score, self.matcher.similarity((name[1], name[0]), title) - _REVERSED_COST)
            if year:
                score -= _LAG_COST[year - self._years[row]] if self._years[row] else _UNDATED_COST
            if score > 0.6:
                scored.append((score, row))
        return sorted(scored, key=lambda pair: (-pair[0], pair[1]))

    def _is_later(self, row: int, day: int) -> bool:
        return bool(day and self._days[row] > day)

    def by_name(self, mention: CaseMention, day: int = 0, own_row: int = -1) -> int:
        if mention.short or not mention.first:
            return OUTSIDE
        name = self.name(mention)
        found = self._candidates(name, mention.year, mention.court)
        found = [(score, row) for score, row in found if not self._is_later(row, day)]
        if mention.year and len(found) > 1:
            found = [(score, row) for score, row in found if row != own_row]
        if not found or found[0][0] < (_WITH_YEAR if mention.year else _SAME_CASE):
            return OUTSIDE
        score, row = found[0]
        rivals = [
            rival
            for other, rival in found
            if score - other < _MARGIN and not self.is_reported_elsewhere(rival, mention.citations)
        ]
        row = self._the_judgment(rivals, name) if rivals else AMBIGUOUS
        sure = _WITH_YEAR if mention.year else _WITHOUT_YEAR
        if score < sure or (score < 0.95 and not self.matcher.is_distinctive(name)):
            return AMBIGUOUS
        return row

    def is_reported_elsewhere(self, row: int, keys: Sequence[str]) -> bool:
        known = self.reported[row].split(" : ") if keys and row < len(self.reported) else []
        return not set(keys) & set(known) and any(contradicts(key, other) for key in keys for other in known)

    def _the_judgment(self, rows: list[int], name: Name) -> int:
        """Of cases with one name, the one that is meant: if the rest are its copies, or short orders in its course."""
        row = max(rows, key=lambda row: self._lengths[row])
        others = [other for other in rows if self._twins[other] != self._twins[row]]
        if not others:
            return int(rows[0])
        length, years = self._lengths[row], np.abs(self._years[others] - self._years[row])
        are_orders = (self._lengths[others] < min(_LONGEST_ORDER, length / 4)) & (years <= 3)
        return (
            row if are_orders.all() and length > _SHORTEST_JUDGMENT and self.matcher.is_distinctive(name) else AMBIGUOUS
        )

    def by_citation(self, mention: CaseMention, day: int = 0) -> int:
        rows = {int(self._twins[row]): int(row) for key in mention.citations for row in self.citations[key]}
        fitting = [row for row in rows.values() if not self._is_later(row, day) and self._fits(mention, row)]
        return fitting[0] if len(fitting) == 1 else AMBIGUOUS if fitting else OUTSIDE

    def _fits(self, mention: CaseMention, row: int) -> bool:
        """A misprinted page can be another case's citation, so the parties must not contradict it."""
        cited, title = (Party(n[0].words + n[1].words, "") for n in (self.name(mention), self.matcher.entry(row)[0]))
        if not cited.words or not title.words:
            return True
        return party_similarity(cited, title, self.matcher.weight) >= 0.42

    def resolve(self, mentions: Sequence[CaseMention], day: int = 0, own_row: int = -1) -> list[tuple[int, int]]:
        """For each of one text's mentions: its target, and the mention that names the case in full."""
        targets = []
        for mention in mentions:
            target = self.by_citation(mention, day)
            targets.append(target if target >= 0 else max(target, self.by_name(mention, day, own_row)))
        full = _FullNames()
        for place, mention in enumerate(mentions):
            if mention.first and not mention.short and (mention.citations or mention.year):
                full.add(self.name(mention), place)
        for place, mention in enumerate(mentions):
            if mention.second and not (mention.citations or mention.year):
                source = self._antecedent(mention, full, targets)
                if source is None:
                    full.add(self.name(mention), place)
        resolved = []
        for place, mention in enumerate(mentions):
            source = place
            if mention.first and not mention.year and not (mention.citations and targets[place] >= 0):
                source = self._antecedent(mention, full, targets)
                if source is None and mention.short and not mention.citations:
                    resolved.append((IGNORED, place))
                    continue
            source = place if source is None else source
            own = targets[source] >= 0 and own_row >= 0 and self._twins[targets[source]] == self._twins[own_row]
            resolved.append((IGNORED if own else targets[source], source))
        return resolved

    def _antecedent(self, mention: CaseMention, full: _FullNames, targets: list[int]) -> int | None:
        """The one fuller mention in the same text that a bare name or a supra refers to."""
        name = self.name(mention)
        if name in full.places:
            return full.places[name]
        scores: dict[int, float] = {}
        for other, place in full.sharing_a_word(name).items():
            if mention.short:
                scores[place] = max(party_similarity(name[0], party, self.matcher.weight) for party in other)
            else:
                scores[place] = self.matcher.similarity(name, other)
        best = max(scores.values(), default=0.0)
        close = [place for place, score in scores.items() if score > best - _MARGIN]
        if best < (0.7 if mention.short else _SAME_CASE) or not self.matcher.is_distinctive(name):
            return None
        return close[0] if len({targets[p] if targets[p] >= 0 else -p - 1 for p in close}) == 1 else None


def learn_citations(votes: Iterable[tuple[Sequence[str], int]], known: Postings) -> Postings:
    """Adds each citation that the texts print beside one case's name at least two times in three."""
    tally: dict[str, Counter[int]] = defaultdict(Counter)
    for keys, row in votes:
        for key in keys:
            tally[key][row] += 1
    learned = []
    for (key, rows), owner in zip(tally.items(), known.first(tally), strict=True):
        row, count = rows.most_common(1)[0]
        if owner < 0 and row >= 0 and 3 * count >= 2 * rows.total():
            learned.append((key, row))
    return known.extended(learned)
