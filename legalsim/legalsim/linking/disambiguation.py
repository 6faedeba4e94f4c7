"""Choosing the case that some mentions mean, on all their evidence together.

Each candidate gets odds against the case being outside the collection. They are natural logarithms, so that the
evidence of the name, the date and the wording adds up. The weights were set by reading wrong and missed links.
"""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product
from typing import Protocol

import numpy as np
from rapidfuzz.distance import OSA

from legalsim.citations.cases.names import Name
from legalsim.citations.cases.parties import ordinal_in
from legalsim.citations.cases.reporters import contradicts, series_of
from legalsim.jurisdiction import BELOW_APEX, FOREIGN, Jurisdiction
from legalsim.linking.calendar import Expected, ReportCalendar
from legalsim.linking.cited_names import CitedNames
from legalsim.linking.shared_words import SharedWords
from legalsim.linking.titles import TitleMatcher, TitleTable

# A mention resolves to a row of the collection, or to one of these.
IGNORED, AMBIGUOUS, OUTSIDE = -1, -2, -3

# The name.
_EVEN_SIMILARITY = 0.72  # A name this similar, in the right year, is an even chance.
_ODDS_PER_SIMILARITY = 14.0
_LEAST_SIMILARITY = 0.42
_SHORT_NAME_SIMILARITY = 0.86  # what a perfect match of one party counts as
_REVERSED_COST = 0.16  # of similarity: cross-appeals are reported either way round
_TELLING_SPECIFICITY = 17.0  # A name of less is likelier to be shared with a case that the collection lacks.
_COST_PER_SPECIFICITY = 0.25  # for each unit that it falls short
_COMMON_NAME_COST = 0.5  # for one made of words such as "State" alone
_ORDINAL_ODDS = 2.0  # for "(II)" in both the name and the title, and against another number
_USE_WEIGHT = 0.8  # for the logarithm of how often a name, with a citation, has meant a case

# The date and the citation.
_NO_YEAR_COST = 2.6  # for a mention that gives none
_UNDATED_COST = 1.4  # for a case that has none
_LAG_COST = {-1: 3.0, 0: 0.0, 1: 0.0, 2: 0.5, 3: 1.4, 4: 2.0, 5: 2.3, 6: 2.6}  # by the years from decision to report
_MISPRINTED_YEAR_COST = 5.0  # for any other lag
_REPORTED_ELSEWHERE_COST = 4.5  # for a case that has another page in the same series, or another day
_STATED_DAY_ODDS = 3.0
_LATEST_SHARE = 0.25  # A case is ruled out if more of its citers than this came before it; some are misdated.

# The candidate's text.
_SHORT_ORDER = 1000  # terms
_SHORT_ORDER_WEIGHT = 0.9  # The more judgments cite a case, the less likely it is to be that short.
_LONG_JUDGMENT = 3000  # terms
_LENGTH_WEIGHT = 0.8  # Of two namesakes the longer is likelier, up to that length.
_QUOTED_WEIGHT = 0.4  # The more judgments cite a case, the more of its wording they are expected to share.
_MOST_FOR_ANOTHER_PARTY = 2.0  # what the wording may add where one party is wrong: connected cases share their text

# The decision.
_LEAST_ODDS = 0.3  # for a link, against no case
_LEAST_LEAD = 1.0  # for a link, against the runner-up
_LEAST_ODDS_WITHOUT_A_YEAR = 1.25
_BAR_PER_SPECIFICITY = 0.3  # added to that for each unit that the name falls short of telling
_DOUBTFUL_ODDS = -2.0  # Below this the case is taken to be outside the collection.
_HOPELESS_ODDS = -6.0  # Below this a candidate is not weighed further.
_SURE_ODDS = 2.2  # With this much, and the lead below, the wording is not read.
_SURE_LEAD = 4.0
_NAMES_TRIED = 3
_MOST_WEIGHED = 12  # candidates


class Cases(Protocol):
    """A collection's cases, by row."""

    @property
    def titles(self) -> TitleTable: ...
    @property
    def days(self) -> np.ndarray: ...
    @property
    def lengths(self) -> np.ndarray: ...
    @property
    def first_copies(self) -> np.ndarray:
        """The first row that holds the same judgment."""


@dataclass
class CaseEvidence:
    """What one or more mentions of a case say of it."""

    names: Counter[Name]
    keys: Sequence[str] = ()
    year: int = 0
    court: str = ""
    day: int = 0
    """The day of the decision, if a mention gives it."""
    ordinal: int = 0
    """2 for "Sunil Batra (II)"."""
    citing_days: Sequence[int] = ()
    citing_rows: Sequence[int] = ()
    passages: Callable[[], Sequence[np.ndarray]] = field(default=tuple)
    """The term numbers around some of the mentions."""


@dataclass(frozen=True)
class Choice:
    target: int
    candidates: tuple[int, ...] = ()
    """The cases that may be meant, the likeliest first."""


def may_be_one_court(cited: str, its_court: str, law: Jurisdiction) -> bool:
    """Whether a case of some court may be meant by a mention that implies a court. Either may be unknown."""
    if BELOW_APEX in (cited, its_court):
        return {cited, its_court}.isdisjoint((law.apex, FOREIGN))
    return not (cited and its_court) or cited == its_court


def _names_tried(evidence: CaseEvidence) -> list[Name]:
    """The commonest names with both parties, and a shorter one if it is commoner than any of those."""
    names = [name for name, _ in evidence.names.most_common()]
    return [name for place, name in enumerate(names) if name[1].words or not place][:_NAMES_TRIED]


class Disambiguator:
    """`reported` gives the citations that a row is known to have, and `title` its title as written."""

    def __init__(
        self,
        cases: Cases,
        law: Jurisdiction,
        reported: Callable[[int], Sequence[str]],
        calendar: ReportCalendar,
        cited_names: CitedNames,
        shared_words: SharedWords,
        title: Callable[[int], str],
    ) -> None:
        self._days, self._first_copies, self._lengths = cases.days, cases.first_copies, cases.lengths
        self._law, self._reported, self._shared_words = law, reported, shared_words
        self._title, self._has_long_texts = title, bool(cases.lengths.mean() > _SHORT_ORDER)
        self.calendar, self.cited_names = calendar, cited_names
        self.matcher = TitleMatcher(cases.titles, cases.days // 10000, law)
        self._shortlist = lru_cache(1 << 13)(self.matcher.shortlist)
        self._similarity = lru_cache(1 << 14)(self.similarity)

    def sure(self, evidence: CaseEvidence) -> int | None:
        """The case, if its name and year alone leave no doubt."""
        ranked = self._ranked(self._by_name_and_date(evidence, evidence.year, []))
        is_prompt = ranked and 0 <= evidence.year - self._days[ranked[0][1]] // 10000 <= 1
        return ranked[0][1] if is_prompt and self._is_sure(ranked) else None

    def choose(self, evidence: CaseEvidence) -> Choice:
        expected = [found for key in evidence.keys if (found := self.calendar.expected(key))]
        year = evidence.year or (expected[0].year + 1 if expected else 0)
        ranked = self._ranked(self._by_name_and_date(evidence, year, expected))
        if ranked and not (self._is_sure(ranked) and ranked[0][0] >= self._bar(evidence, year, ranked[0][1])):
            ranked = self._ranked(self._with_shared_words(evidence, ranked))
        if not ranked or ranked[0][0] < _DOUBTFUL_ODDS:
            return Choice(OUTSIDE)
        # Length says which of the candidates is meant, but not whether any is.
        weighed = sorted(((odds + self._length_odds(row), odds, row) for odds, row in ranked), reverse=True)
        best, own_odds, row = weighed[0]
        candidates = tuple(other for odds, _, other in weighed if best - odds < _SURE_LEAD)
        has_lead = len(weighed) == 1 or best - weighed[1][0] >= _LEAST_LEAD
        return Choice(row if has_lead and own_odds >= self._bar(evidence, year, row) else AMBIGUOUS, candidates)

    def _bar(self, evidence: CaseEvidence, year: int, row: int) -> float:
        """The odds that a link needs. A name with no year needs more, above all if it is common or of a mere order."""
        if year or evidence.keys or not self._has_long_texts:
            return _LEAST_ODDS
        specificity = max(
            self.matcher.specificity(name[0]) + self.matcher.specificity(name[1]) for name in _names_tried(evidence)
        )
        commonness = _BAR_PER_SPECIFICITY * max(0.0, _TELLING_SPECIFICITY - specificity)
        return _LEAST_ODDS_WITHOUT_A_YEAR + commonness + _SHORT_ORDER_WEIGHT * self._shortness(row)

    def _shortness(self, row: int) -> float:
        return max(0.0, math.log(_SHORT_ORDER / (self._lengths[row] + 100)))

    def _with_shared_words(self, evidence: CaseEvidence, ranked: list[tuple[float, int]]) -> dict[int, float]:
        rows, odds = [row for _, row in ranked], {}
        for (before, row), more in zip(ranked, self._shared_words.odds(evidence.passages(), rows), strict=True):
            pairs = product(_names_tried(evidence), self.matcher.names(row))
            if more > _MOST_FOR_ANOTHER_PARTY and all(self.matcher.differ(name, title) for name, title in pairs):
                more = _MOST_FOR_ANOTHER_PARTY
            odds[row] = before + more - _QUOTED_WEIGHT * math.log(max(1, len(evidence.citing_rows)))
        return odds

    def _is_sure(self, ranked: list[tuple[float, int]]) -> bool:
        return (
            bool(ranked) and ranked[0][0] >= _SURE_ODDS and all(ranked[0][0] - o >= _SURE_LEAD for o, _ in ranked[1:])
        )

    def _ranked(self, odds: dict[int, float]) -> list[tuple[float, int]]:
        """The likeliest first, and of copies of one judgment only the likeliest."""
        best: dict[int, tuple[float, int]] = {}
        for row in sorted(odds, key=lambda row: (-odds[row], -self._lengths[row], row)):
            if odds[row] > _HOPELESS_ODDS:
                best.setdefault(int(self._first_copies[row]), (odds[row], row))
        return list(best.values())[:_MOST_WEIGHED]

    def _length_odds(self, row: int) -> float:
        return _LENGTH_WEIGHT * math.log(min(self._lengths[row], _LONG_JUDGMENT) + 100)

    def _by_name_and_date(self, evidence: CaseEvidence, year: int, expected: list[Expected]) -> dict[int, float]:
        years = (year - max(_LAG_COST), year - min(_LAG_COST)) if year else None
        odds = self._weighed(evidence, self._name_odds(evidence, year, years), year, expected)
        if (
            year
            and max(odds.values(), default=_HOPELESS_ODDS) < _DOUBTFUL_ODDS
            and evidence.court in ("", self._law.apex)
            and any(name[1].words for name in evidence.names)
        ):
            odds |= self._weighed(evidence, self._name_odds(evidence, year, None), year, expected)
        return odds

    def _name_odds(self, evidence: CaseEvidence, year: int, years: tuple[int, int] | None) -> dict[int, float]:
        odds: dict[int, float] = {}
        for name in _names_tried(evidence):
            rows = (row for row in self._shortlist(name, years) if self._is_possible(row, evidence, year))
            similar = {row: self._similarity(name, row, bool(years)) for row in rows}
            similar = {row: value for row, value in similar.items() if value >= _LEAST_SIMILARITY}
            uses = {} if evidence.keys else self.cited_names.uses(name)
            uses = {row: count for row, count in uses.items() if self._is_possible(row, evidence, year)}
            specificity = self.matcher.specificity(name[0]) + self.matcher.specificity(name[1])
            cost = _COST_PER_SPECIFICITY * max(0.0, _TELLING_SPECIFICITY - specificity)
            cost += 0 if self.matcher.is_distinctive(name) else _COMMON_NAME_COST
            for row in similar.keys() | uses.keys():
                similarity = max(similar.get(row, 0.0), _SHORT_NAME_SIMILARITY if row in uses else 0.0)
                value = _ODDS_PER_SIMILARITY * (similarity - _EVEN_SIMILARITY) - cost
                value += _USE_WEIGHT * math.log1p(uses.get(row, 0))
                odds[row] = max(value, odds.get(row, value))
        return odds

    def _is_possible(self, row: int, evidence: CaseEvidence, year: int) -> bool:
        """Asked first, since comparing names takes far longer."""
        if not may_be_one_court(evidence.court, self.matcher.court(row), self._law):
            return False
        is_ruled_out = self._law.has_exact_citations and self._has_another_page(row, evidence.keys)
        return not is_ruled_out and self._could_be_cited(row, evidence, bool(year))

    def similarity(self, name: Name, row: int, may_be_reversed: bool) -> float:
        matcher, title = self.matcher, self.matcher.title_nearest(name, row)
        if title[1].words and not name[1].words:
            return _SHORT_NAME_SIMILARITY * matcher.either_party(name[0], title)
        similarity = matcher.similarity(name, title)
        if may_be_reversed and name[1].words and similarity < _EVEN_SIMILARITY and matcher.is_rare(name):
            return max(similarity, matcher.similarity((name[1], name[0]), title) - _REVERSED_COST)
        return similarity

    def may_mean(self, name: Name, year: int, row: int) -> bool:
        """Whether other evidence could make a link of this name. With the wrong year, the name itself must be close."""
        its_year = int(self._days[row]) // 10000
        is_in_time = not (year and its_year) or year - its_year in _LAG_COST
        return self.similarity(name, row, bool(year)) >= (_LEAST_SIMILARITY if is_in_time else _EVEN_SIMILARITY)

    def _weighed(
        self, evidence: CaseEvidence, by_name: dict[int, float], year: int, expected: list[Expected]
    ) -> dict[int, float]:
        odds = {}
        for row, value in by_name.items():
            value += self._date_odds(row, evidence, year, expected) + self._odds_of_kind(row, evidence)
            if self._is_reported_elsewhere(row, evidence.keys):
                value -= _REPORTED_ELSEWHERE_COST
            odds[row] = value
        return odds

    def _odds_of_kind(self, row: int, evidence: CaseEvidence) -> float:
        """Whether it is the kind of decision that is cited: the numbered one, and no mere order."""
        # In a collection of summaries everything is short, and that tells nothing.
        shortness = self._shortness(row) if self._has_long_texts else 0.0
        odds = -_SHORT_ORDER_WEIGHT * shortness * math.log(max(1, len(evidence.citing_rows)))
        if evidence.ordinal and (its_ordinal := ordinal_in(self._title(row))):
            odds += _ORDINAL_ODDS if its_ordinal == evidence.ordinal else -_ORDINAL_ODDS
        return odds

    def _could_be_cited(self, row: int, evidence: CaseEvidence, has_year: bool) -> bool:
        # A text may name itself, but a citation with a year is of an earlier decision between the same parties.
        if (
            has_year
            and evidence.citing_rows
            and all(self._first_copies[citer] == self._first_copies[row] for citer in evidence.citing_rows)
        ):
            return False
        decided = int(self._days[row])
        earlier = sum(0 < day < decided for day in evidence.citing_days)
        return earlier <= _LATEST_SHARE * len(evidence.citing_days)

    def _date_odds(self, row: int, evidence: CaseEvidence, year: int, expected: list[Expected]) -> float:
        day = int(self._days[row])
        if not year:
            return -_NO_YEAR_COST
        if not day:
            return -_UNDATED_COST
        if evidence.day:
            return _STATED_DAY_ODDS if day == evidence.day else -_REPORTED_ELSEWHERE_COST
        lag_cost = _LAG_COST.get(year - day // 10000, _MISPRINTED_YEAR_COST)
        if not expected:
            return -lag_cost
        by_page = sum(one.odds(day) for one in expected) / math.sqrt(len(expected))
        # Some volumes gather decisions of years before, and their pages show it.
        if by_page > 0:
            return by_page
        # One judgment may misprint a year, but many do not.
        return max(by_page - lag_cost, -_MISPRINTED_YEAR_COST - math.log(max(1, len(evidence.citing_rows))))

    def _is_reported_elsewhere(self, row: int, keys: Sequence[str]) -> bool:
        known = self._reported(row) if keys else ()
        return not set(keys) & set(known) and any(contradicts(key, other) for key in keys for other in known)

    def _has_another_page(self, row: int, keys: Sequence[str]) -> bool:
        pairs = [(key, own) for key in keys for own in self._reported(row) if series_of(key) == series_of(own)]
        return bool(pairs) and all(OSA.distance(key, own) > 1 for key, own in pairs)
