"""Scoring the candidates for some mentions of a case, and choosing among them.

Each candidate gets odds against the case being one that the collection has no text of. All "odds" and "costs" here are
natural logarithms, so that the evidence of the name, the date and the wording adds up. The weights were set by reading
wrong and missed links. A "day" is a date as the integer YYYYMMDD, or 0 if it is not known.
"""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product
from typing import NamedTuple, Protocol

import numpy as np
from rapidfuzz.distance import OSA

from legalsim.citations.cases.parties import ordinal_in
from legalsim.citations.cases.reporters import contradicts, series_of
from legalsim.citations.linking.calendar import NeighbourDates, ReportCalendar
from legalsim.citations.linking.shared_words import SharedWords
from legalsim.citations.names import thresholds
from legalsim.citations.names.folding import Name
from legalsim.citations.names.index import Years
from legalsim.citations.names.matcher import NameMatcher
from legalsim.citations.names.tables import CitedNames, TitleTable
from legalsim.jurisdiction import BELOW_APEX, FOREIGN, Jurisdiction
from legalsim.text.dates import ONE_YEAR

# A mention's target is the row of a case with full text, or one of these.
IGNORED = -1
"""The text names itself, or has a short form that refers to nothing."""
AMBIGUOUS = -2
"""The mention may be of a case with full text, but it is not clear which, or whether."""
CITED_ONLY = -3
"""The collection has no text of the case. Stored targets are `CITED_ONLY - n` for the cited-only case numbered n."""

# The name.
_ODDS_PER_SIMILARITY = 14.0
_COST_PER_SPECIFICITY = 0.25  # for each unit that a name falls short of being unique
_COMMON_NAME_COST = 0.5  # for a name made of words such as "State" alone
_ORDINAL_ODDS = 2.0  # for "(II)" in both the name and the title, and against another number
_USE_WEIGHT = 0.8  # for the logarithm of how often a name, with a citation, has meant a case
_MAX_NAMES_TRIED = 3

# The date and the citation.
_NO_YEAR_COST = 2.6  # for a mention that gives none
_UNDATED_COST = 1.4  # for a case that has none
_LAG_COST = {-1: 3.0, 0: 0.0, 1: 0.0, 2: 0.5, 3: 1.4, 4: 2.0, 5: 2.3, 6: 2.6}  # by the years from decision to report
_MISPRINTED_YEAR_COST = 5.0  # for any other lag
_REPORTED_ELSEWHERE_COST = 4.5  # for a case that has another page in the same series, or another day
_STATED_DAY_ODDS = 3.0
_MAX_EARLIER_CITING_SHARE = 0.25  # A case is ruled out if more of its citing cases came before it. Some are misdated.

# The candidate's text.
_SHORT_ORDER_TERMS = 1000
_SHORT_ORDER_WEIGHT = 0.9  # The more judgments cite a case, the less likely it is to be that short.
_LONG_JUDGMENT_TERMS = 3000
_LENGTH_WEIGHT = 0.8  # Of two namesakes the longer is likelier, up to that length.
_QUOTED_WEIGHT = 0.4  # The more judgments cite a case, the more of its wording they are expected to share.
_MAX_WORDING_ODDS_WITH_A_WRONG_PARTY = 2.0  # Connected cases share their text.

# The choice.
_MIN_ODDS = 0.3  # for a link, against no case
_MIN_LEAD = 1.0  # for a link, against the runner-up
_MIN_ODDS_WITHOUT_A_YEAR = 1.25
_MIN_ODDS_PER_SPECIFICITY = 0.3  # added to that for each unit that the name falls short of being unique
_DOUBTFUL_ODDS = -2.0  # Below this the case is taken to be cited only.
_HOPELESS_ODDS = -6.0  # Below this a candidate is not scored further.
_SURE_ODDS = 2.2  # With this much, and the lead below, the wording is not read.
_SURE_LEAD = 4.0
_MAX_CANDIDATES = 12


class Cases(Protocol):
    """What linking needs to know of the cases with full text, by row."""

    @property
    def titles(self) -> TitleTable:
        """The folded titles."""

    @property
    def days(self) -> np.ndarray:
        """The day of each decision."""

    @property
    def lengths(self) -> np.ndarray:
        """The number of terms in each text."""

    @property
    def first_copies(self) -> np.ndarray:
        """The first row that has the same judgment."""


@dataclass
class CaseEvidence:
    """What one or more mentions of a case say of it. A number that they do not state is 0."""

    names: Counter[Name]
    citations: Sequence[str] = ()
    year: int = 0
    court: str = ""
    day: int = 0
    """The day of the decision."""
    ordinal: int = 0
    """2 for "Sunil Batra (II)"."""
    citing_days: Sequence[int] = ()
    citing_rows: Sequence[int] = ()
    passages: Callable[[], Sequence[np.ndarray]] = field(default=tuple)
    """Gives the term numbers around some of the mentions. It is called only if they are needed."""

    def names_to_try(self) -> list[Name]:
        """Return the commonest names with both parties, and a shorter one if it is commoner than any of those."""
        names = [name for name, _ in self.names.most_common()]
        return [name for rank, name in enumerate(names) if name[1].words or rank == 0][:_MAX_NAMES_TRIED]

    @property
    def log_citing_cases(self) -> float:
        """The logarithm of the number of citing cases, or 0 if there are none."""
        return math.log(max(1, len(self.citing_rows)))


@dataclass(frozen=True)
class Choice:
    """The target that was chosen for some mentions."""

    target: int
    candidates: tuple[int, ...] = ()
    """The rows that may be meant, the likeliest first."""


class _Candidate(NamedTuple):
    odds: float
    row: int


def may_be_one_court(cited_court: str, court: str, jurisdiction: Jurisdiction) -> bool:
    """Return whether a case of some court may be meant by a mention that implies a court. Either may be unknown."""
    if BELOW_APEX in (cited_court, court):
        return {cited_court, court}.isdisjoint((jurisdiction.apex, FOREIGN))
    return not (cited_court and court) or cited_court == court


def _is_sure(ranked: list[_Candidate]) -> bool:
    if not ranked or ranked[0].odds < _SURE_ODDS:
        return False
    return all(ranked[0].odds - other.odds >= _SURE_LEAD for other in ranked[1:])


class Disambiguator:
    """Chooses among the cases with full text, for mentions whose citations are not known to be any case's.

    `citations_of` gives the citations that a row is known to have, and `title_of` its title as written.
    """

    def __init__(
        self,
        cases: Cases,
        jurisdiction: Jurisdiction,
        citations_of: Callable[[int], Sequence[str]],
        calendar: ReportCalendar,
        cited_names: CitedNames,
        shared_words: SharedWords,
        title_of: Callable[[int], str],
    ) -> None:
        self._days, self._first_copies, self._lengths = cases.days, cases.first_copies, cases.lengths
        self._jurisdiction, self._shared_words = jurisdiction, shared_words
        self._citations_of, self._title_of = citations_of, title_of
        # In a collection of summaries every text is short, so that shortness shows nothing.
        self._has_long_texts = bool(cases.lengths.mean() > _SHORT_ORDER_TERMS)
        self.calendar, self.cited_names = calendar, cited_names
        self.matcher = NameMatcher(cases.titles, cases.days // ONE_YEAR, jurisdiction)
        self._shortlist = lru_cache(1 << 13)(self.matcher.shortlist)
        self._similarity = lru_cache(1 << 14)(self.matcher.similarity_to_case)

    def choose(self, evidence: CaseEvidence) -> Choice:
        """Return the case that the evidence points to, or `AMBIGUOUS` with its candidates, or `CITED_ONLY`."""
        expected = self.calendar.neighbour_dates_for_each(evidence.citations)
        year = evidence.year or (expected[0].year + 1 if expected else 0)
        ranked = self._rank(self._score_by_name_and_date(evidence, year, expected))
        if ranked and not (_is_sure(ranked) and ranked[0].odds >= self._odds_needed(evidence, year, ranked[0].row)):
            ranked = self._rank(self._add_wording_odds(evidence, ranked))
        if not ranked or ranked[0].odds < _DOUBTFUL_ODDS:
            return Choice(CITED_ONLY)
        # Length says which of the candidates is meant, but not whether any is.
        with_length = sorted(((odds + self._length_odds(row), odds, row) for odds, row in ranked), reverse=True)
        best, odds_without_length, row = with_length[0]
        candidates = tuple(other for odds, _, other in with_length if best - odds < _SURE_LEAD)
        has_lead = len(with_length) == 1 or best - with_length[1][0] >= _MIN_LEAD
        is_linked = has_lead and odds_without_length >= self._odds_needed(evidence, year, row)
        return Choice(row if is_linked else AMBIGUOUS, candidates)

    def choose_if_sure(self, evidence: CaseEvidence) -> int | None:
        """Return the row of the case if its name and year alone leave no doubt, and otherwise None."""
        ranked = self._rank(self._score_by_name_and_date(evidence, evidence.year, []))
        if not _is_sure(ranked):
            return None
        lag = evidence.year - self._days[ranked[0].row] // ONE_YEAR
        return ranked[0].row if 0 <= lag <= 1 else None

    def may_mean(self, name: Name, year: int, row: int) -> bool:
        """Return whether other evidence could link a name to a row. With the wrong year, the name must be close."""
        row_year = int(self._days[row]) // ONE_YEAR
        is_in_time = not (year and row_year) or year - row_year in _LAG_COST
        needed = thresholds.MIN_CANDIDATE if is_in_time else thresholds.EVEN_CHANCE
        return self.matcher.similarity_to_case(name, row, may_be_reversed=bool(year)) >= needed

    def _rank(self, odds: dict[int, float]) -> list[_Candidate]:
        """Return the likeliest candidates in order, with only the likeliest of the copies of one judgment."""
        best: dict[int, _Candidate] = {}
        for row in sorted(odds, key=lambda row: (-odds[row], -self._lengths[row], row)):
            if odds[row] > _HOPELESS_ODDS:
                best.setdefault(int(self._first_copies[row]), _Candidate(odds[row], row))
        return list(best.values())[:_MAX_CANDIDATES]

    def _odds_needed(self, evidence: CaseEvidence, year: int, row: int) -> float:
        """Return the odds for a link. A name with no year needs more, above all if it is common or of a mere order."""
        if year or evidence.citations or not self._has_long_texts:
            return _MIN_ODDS
        commonness = _MIN_ODDS_PER_SPECIFICITY * min(map(self._missing_specificity, evidence.names_to_try()))
        return _MIN_ODDS_WITHOUT_A_YEAR + commonness + _SHORT_ORDER_WEIGHT * self._shortness(row)

    def _missing_specificity(self, name: Name) -> float:
        return max(0.0, thresholds.UNIQUE_SPECIFICITY - self.matcher.name_specificity(name))

    def _score_by_name_and_date(
        self, evidence: CaseEvidence, year: int, expected: list[NeighbourDates]
    ) -> dict[int, float]:
        """Return the odds of each candidate row. If none near the year is likely, other years are tried too."""

        def score(years: Years | None) -> dict[int, float]:
            by_name = self._name_odds(evidence, year, years)
            return {row: self._add_other_odds(odds, row, evidence, year, expected) for row, odds in by_name.items()}

        if not year:
            return score(None)
        odds = score((year - max(_LAG_COST), year - min(_LAG_COST)))
        if (
            max(odds.values(), default=_HOPELESS_ODDS) < _DOUBTFUL_ODDS
            and evidence.court in ("", self._jurisdiction.apex)
            and any(name[1].words for name in evidence.names)
        ):
            odds |= score(None)
        return odds

    def _name_odds(self, evidence: CaseEvidence, year: int, years: Years | None) -> dict[int, float]:
        """Return the odds, by name alone, of the rows whose titles or cited names are like the evidence's names."""
        odds: dict[int, float] = {}
        for name in evidence.names_to_try():
            rows = (row for row in self._shortlist(name, years) if self._is_possible(row, evidence, year))
            similar = {row: self._similarity(name, row, bool(years)) for row in rows}
            similar = {row: value for row, value in similar.items() if value >= thresholds.MIN_CANDIDATE}
            uses = {} if evidence.citations else self.cited_names.uses(name)
            uses = {row: count for row, count in uses.items() if self._is_possible(row, evidence, year)}
            cost = _COST_PER_SPECIFICITY * self._missing_specificity(name)
            if not self.matcher.is_distinctive(name):
                cost += _COMMON_NAME_COST
            for row in similar.keys() | uses.keys():
                similarity = max(similar.get(row, 0.0), thresholds.SHORT_NAME_FACTOR if row in uses else 0.0)
                value = _ODDS_PER_SIMILARITY * (similarity - thresholds.EVEN_CHANCE) - cost
                value += _USE_WEIGHT * math.log1p(uses.get(row, 0))
                odds[row] = max(value, odds.get(row, value))
        return odds

    def _is_possible(self, row: int, evidence: CaseEvidence, year: int) -> bool:
        """Return whether court, page and date allow a row. This is asked first, as comparing names takes far longer."""
        if not may_be_one_court(evidence.court, self.matcher.court(row), self._jurisdiction):
            return False
        if self._jurisdiction.has_exact_citations and self._has_another_page(row, evidence.citations):
            return False
        # A text may name itself, but a citation with a year is of an earlier decision between the same parties.
        if (
            year
            and evidence.citing_rows
            and all(self._first_copies[citing] == self._first_copies[row] for citing in evidence.citing_rows)
        ):
            return False
        decided = int(self._days[row])
        earlier = sum(0 < day < decided for day in evidence.citing_days)
        return earlier <= _MAX_EARLIER_CITING_SHARE * len(evidence.citing_days)

    def _has_another_page(self, row: int, citations: Sequence[str]) -> bool:
        """Return whether a row is reported in a cited series, but at a place that is more than a misprint away."""
        pairs = [
            (cited, own) for cited in citations for own in self._citations_of(row) if series_of(cited) == series_of(own)
        ]
        return bool(pairs) and all(OSA.distance(cited, own) > 1 for cited, own in pairs)

    def _add_other_odds(
        self, odds: float, row: int, evidence: CaseEvidence, year: int, expected: list[NeighbourDates]
    ) -> float:
        """Return a row's odds by name, with those of its date, its kind and its known citations added."""
        odds += self._date_odds(row, evidence, year, expected) + self._kind_odds(row, evidence)
        if self._is_reported_elsewhere(row, evidence.citations):
            odds -= _REPORTED_ELSEWHERE_COST
        return odds

    def _date_odds(self, row: int, evidence: CaseEvidence, year: int, expected: list[NeighbourDates]) -> float:
        day = int(self._days[row])
        if not year:
            return -_NO_YEAR_COST
        if not day:
            return -_UNDATED_COST
        if evidence.day:
            return _STATED_DAY_ODDS if day == evidence.day else -_REPORTED_ELSEWHERE_COST
        lag_cost = _LAG_COST.get(year - day // ONE_YEAR, _MISPRINTED_YEAR_COST)
        if not expected:
            return -lag_cost
        by_page = sum(dates.log_odds(day) for dates in expected) / math.sqrt(len(expected))
        # Some volumes gather decisions of years before, and their pages show it.
        if by_page > 0:
            return by_page
        # One judgment may misprint a year, but many do not.
        return max(by_page - lag_cost, -_MISPRINTED_YEAR_COST - evidence.log_citing_cases)

    def _kind_odds(self, row: int, evidence: CaseEvidence) -> float:
        """Return the odds that a row is the kind of decision that is cited: the numbered one, and no mere order."""
        shortness = self._shortness(row) if self._has_long_texts else 0.0
        odds = -_SHORT_ORDER_WEIGHT * shortness * evidence.log_citing_cases
        if evidence.ordinal and (ordinal := ordinal_in(self._title_of(row))):
            odds += _ORDINAL_ODDS if ordinal == evidence.ordinal else -_ORDINAL_ODDS
        return odds

    def _is_reported_elsewhere(self, row: int, citations: Sequence[str]) -> bool:
        known = self._citations_of(row) if citations else ()
        return set(citations).isdisjoint(known) and any(contradicts(cited, own) for cited in citations for own in known)

    def _add_wording_odds(self, evidence: CaseEvidence, ranked: list[_Candidate]) -> dict[int, float]:
        """Return each candidate's odds, with those of the wording that it shares with the citing passages added."""
        by_wording = self._shared_words.odds(evidence.passages(), [candidate.row for candidate in ranked])
        odds = {}
        for (before, row), wording in zip(ranked, by_wording, strict=True):
            if wording > _MAX_WORDING_ODDS_WITH_A_WRONG_PARTY and self._has_a_wrong_party(row, evidence):
                wording = _MAX_WORDING_ODDS_WITH_A_WRONG_PARTY
            odds[row] = before + wording - _QUOTED_WEIGHT * evidence.log_citing_cases
        return odds

    def _has_a_wrong_party(self, row: int, evidence: CaseEvidence) -> bool:
        pairs = product(evidence.names_to_try(), self.matcher.names(row))
        return all(self.matcher.differ_in_a_party(name, title) for name, title in pairs)

    def _shortness(self, row: int) -> float:
        return max(0.0, math.log(_SHORT_ORDER_TERMS / (self._lengths[row] + 100)))

    def _length_odds(self, row: int) -> float:
        return _LENGTH_WEIGHT * math.log(min(self._lengths[row], _LONG_JUDGMENT_TERMS) + 100)
