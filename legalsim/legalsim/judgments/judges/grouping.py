"""Grouping the spellings of judges' names by judge.

A spelling joins a judge only if it fits no other who sat in that court at about that time. So "Oak" is one judge in
1970 and another in 2000, and stays as it is printed while two judges of that name sit.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import permutations
from typing import NamedTuple

from legalsim.judgments.judges.spellings import Likeness, Spelling, compare, contradict

_MAX_YEARS_APART = 2  # between a spelling's use and a judge's nearest case
_MAX_YEARS_UNUSED = 8  # A spelling that comes back after longer may be another judge's.
_MIN_ESTABLISHED_USES = 4  # A spelling that is used less may be a misprint, or have a wrong date.
_MAX_MISPRINT_SHARE = 0.1  # of the judge's cases
_MIN_DOMINANCE = 10  # times the cases of the next judge that a spelling fits, if that one is not established
_MIN_NAME_SHARE = 0.1  # of a judge's cases, for a spelling to be the one that is shown
_KEY_LENGTH = 2  # letters at either end of a surname, by which judges are shortlisted


class Use(NamedTuple):
    """A spelling in one court and year. The year is 0 for undated cases."""

    court: str
    spelling: str
    year: int


@dataclass(eq=False)
class Judge:
    """The uses that are taken to be one judge's, each with its number of cases."""

    court: str
    uses: dict[Use, int]
    spellings: Counter[Spelling]
    colleagues: set[str] = field(default_factory=set)
    """The spellings that are listed on a bench beside one of these uses."""
    is_ambiguous: bool = False
    """Whether the spelling fits several judges, so that it is no ground for taking in any of them."""

    def absorb(self, other: "Judge") -> None:
        """Take over the uses of another, who has turned out to be the same judge."""
        self.uses |= other.uses
        self.spellings += other.spellings
        self.colleagues |= other.colleagues

    @property
    def case_count(self) -> int:
        """The number of the judge's cases."""
        return self.spellings.total()

    @property
    def name(self) -> str:
        """The fullest of the judge's usual spellings."""
        named = [spelling for spelling in self.spellings if not spelling.is_surname_alone] or list(self.spellings)
        min_count = _MIN_NAME_SHARE * sum(self.spellings[spelling] for spelling in named)
        usual = [spelling for spelling in named if self.spellings[spelling] >= min_count] or named
        return max(usual, key=lambda spelling: (len(spelling.words), *self._preference(spelling))).printed

    def _preference(self, spelling: Spelling) -> tuple[int, int, str]:
        return spelling.full_word_count, self.spellings[spelling], spelling.printed

    def cases_around(self, other: "Judge") -> int:
        """Return how many of the judge's cases are from about the other's years. An undated case is from any year."""
        years = [use.year for use in other.uses]
        if 0 in years:
            return self.case_count
        first, last = min(years) - _MAX_YEARS_APART, max(years) + _MAX_YEARS_APART
        return sum(count for use, count in self.uses.items() if first <= use.year <= last or not use.year)

    @property
    def established_spellings(self) -> list[Spelling]:
        """The spellings by which another is compared with this judge.

        A surname alone fits every judge who has it, and a rare spelling may be wrong, so these come last.
        """
        named = [spelling for spelling in self.spellings if not spelling.is_surname_alone] or list(self.spellings)
        established = [spelling for spelling in named if self.spellings[spelling] >= _MIN_ESTABLISHED_USES] or named
        # Of the orders in which the same words are printed, the commonest is the true one.
        by_words = {
            tuple(sorted(spelling.words)): spelling for spelling in sorted(established, key=self.spellings.__getitem__)
        }
        return list(by_words.values())

    def likeness_to(self, other: "Judge") -> Likeness:
        """Return how surely another, who is not yet known to be anyone else, is this judge."""
        pairs = [(own, theirs) for own in self.established_spellings for theirs in other.established_spellings]
        if self.is_ambiguous and all(own.words != theirs.words for own, theirs in pairs):
            return Likeness.NONE
        likeness = max(compare(*pair) for pair in pairs)
        if not likeness or any(contradict(*pair) for pair in [*pairs, *self._written_out_pairs(other)]):
            return Likeness.NONE
        is_doubtful = likeness == Likeness.MISPRINT or any(theirs.is_surname_alone for _, theirs in pairs)
        if is_doubtful and any(spelling.printed in other.colleagues for spelling in self.spellings):
            return Likeness.NONE
        is_rare = other.case_count <= _MAX_MISPRINT_SHARE * self.case_count
        return likeness if likeness == Likeness.SAME or is_rare else Likeness.NONE

    def _written_out_pairs(self, other: "Judge") -> Iterator[tuple[Spelling, Spelling]]:
        """Yield the pairs of the two judges' spellings that have no initials, however rare they are."""
        for own in self.spellings:
            for theirs in other.spellings:
                if own.full_word_count == len(own.words) and theirs.full_word_count == len(theirs.words):
                    yield own, theirs


def group_by_judge(benches: Mapping[tuple[Use, ...], int], fold_word: Callable[[str], str]) -> list[Judge]:
    """Return the judges for some benches, each with its number of cases. Every use on them is one judge's."""
    counts: Counter[Use] = Counter()
    colleagues: dict[Use, set[str]] = defaultdict(set)
    for bench, count in benches.items():
        counts.update(dict.fromkeys(bench, count))
        for use, other in permutations(bench, 2):
            colleagues[use].add(other.spelling)
    by_spelling: dict[tuple[str, str], dict[Use, int]] = defaultdict(dict)
    for use in sorted(counts):
        by_spelling[use.court, use.spelling][use] = counts[use]

    named: list[Judge] = []
    surnames: list[Judge] = []
    for (court, printed), uses in by_spelling.items():
        spelling = Spelling.of(printed, fold_word)
        for period in _periods(spelling, uses):
            sat_with = {other for use in period for other in colleagues[use]}
            judge = Judge(court, period, Counter({spelling: sum(period.values())}), sat_with)
            (surnames if spelling.is_surname_alone else named).append(judge)
    named = _merge(sorted(named, key=_fullest_first))
    # A full but rare spelling was placed before the judge whose misprint it is, and may join that judge now.
    named = _merge(sorted(named, key=lambda judge: -judge.case_count))
    return _merge(sorted(surnames, key=lambda judge: -judge.case_count), named)


def _merge(unplaced: Sequence[Judge], placed: Sequence[Judge] = ()) -> list[Judge]:
    """Return the judges that remain when each of `unplaced` in turn has joined the only earlier one that it fits."""
    judges: list[Judge] = []
    shortlists: dict[tuple[str, str], dict[Judge, None]] = defaultdict(dict)
    for place, judge in enumerate([*placed, *unplaced]):
        keys = [(judge.court, key) for spelling in judge.spellings for key in _shortlist_keys(spelling)]
        candidates = dict.fromkeys(other for key in keys for other in shortlists[key]) if place >= len(placed) else {}
        fitting = _find_fitting(list(candidates), judge)
        if len(fitting) == 1:
            fitting[0].absorb(judge)
            judge = fitting[0]
        else:
            judge.is_ambiguous |= bool(fitting)
            judges.append(judge)
        for key in keys:
            shortlists[key][judge] = None
    return judges


def _fullest_first(judge: Judge) -> tuple[bool, int, int]:
    """Return a key that puts first the spellings which say most of who is meant, so that the rest can join them."""
    [spelling] = judge.spellings
    return judge.case_count < _MIN_ESTABLISHED_USES, -spelling.full_word_count, -judge.case_count


def _periods(spelling: Spelling, uses: Mapping[Use, int]) -> Iterator[dict[Use, int]]:
    """Split a spelling's uses, which are in order of year, into those that are sure to be of one judge."""
    max_gap = 0 if spelling.is_surname_alone else _MAX_YEARS_UNUSED
    period: dict[Use, int] = {}
    last_year = 0
    for use, count in uses.items():
        if period and use.year - last_year > max_gap:
            yield period
            period = {}
        period[use], last_year = count, use.year
    yield period


def _shortlist_keys(spelling: Spelling) -> list[str]:
    """Return keys of which two spellings of one judge's name share at least one."""
    keys = ["".join(sorted(spelling.words))]
    for reading in spelling.readings:
        keys += [f"{reading.surname[:_KEY_LENGTH]}-", f"-{reading.surname[-_KEY_LENGTH:]}"]
    return keys


def _find_fitting(candidates: Sequence[Judge], unplaced: Judge) -> list[Judge]:
    """Return the candidates of about the same years who best fit the unplaced judge."""
    likenesses = {judge: judge.likeness_to(unplaced) for judge in candidates if judge.cases_around(unplaced)}
    best = max(likenesses.values(), default=Likeness.NONE)
    if not best:
        return []
    fitting = [judge for judge, likeness in likenesses.items() if likeness == best]
    # Two surnames may be folded alike, as Ojha and Oza are. Then the one that is printed alike is meant.
    fitting = [judge for judge in fitting if _printed_surnames(judge) & _printed_surnames(unplaced)] or fitting
    first, *rivals = sorted(fitting, key=lambda judge: -judge.cases_around(unplaced))
    max_rival_cases = min(_MIN_ESTABLISHED_USES - 1, first.cases_around(unplaced) // _MIN_DOMINANCE)
    return [first, *(rival for rival in rivals if rival.cases_around(unplaced) > max_rival_cases)]


def _printed_surnames(judge: Judge) -> set[str]:
    return {spelling.printed.lower().rpartition(" ")[2] for spelling in judge.established_spellings}
