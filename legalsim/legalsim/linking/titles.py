"""Finding the cases whose title is like a cited name."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

import numpy as np

from legalsim.arrays.ragged import sums_by_value
from legalsim.arrays.strings import Postings, Strings
from legalsim.case import Case
from legalsim.citations.cases.names import Name, Party, consonants, fold_name, party_similarity
from legalsim.citations.cases.parties import split_title
from legalsim.citations.cases.reporters import court_code
from legalsim.jurisdiction import Jurisdiction

_KEY_LETTERS = 5
_COMMON_WORD_WEIGHT = 3.0  # the most that a word such as "State" weighs
_RARE_WORD_WEIGHT = 6.5

# A shortlist is read from the rarest keys. It has the best titles, and more where they tie with the first.
_MOST_ROWS_READ = 4000
_SHORTLIST = 8  # titles
_MOST_TIES = 6  # times the size of the shortlist
_TIED = 0.97  # of what the best title shares with the name
_LEAST_SHARE = 0.45  # of the same

# A party's specificity is the sum of its words' weights. Two rare words are as telling as any number.
_FULL_SPECIFICITY = 14.0
_LEAST_SPECIFICITY = 4.0

_PARTY_AGREES = 0.55
_WITHOUT_SIDES = 0.95  # the most that a name scores with no "v"
_ONE_PARTY = 0.5  # the most that it scores with one party wrong


@lru_cache(maxsize=1 << 13)
def word_keys(word: str) -> tuple[str, str, str]:
    """The keys under which a word is filed: its start, its consonants and its end. A slip spoils one or two."""
    return word[:_KEY_LETTERS], f"#{consonants(word)[:_KEY_LETTERS]}", f"-{word[1 - _KEY_LETTERS :]}"


def name_keys(name: Name) -> set[str]:
    """The beginnings of a name's words."""
    return {word[:_KEY_LETTERS] for party in name for word in party.words}


def _filing_keys(name: Name) -> set[str]:
    keys = {key for party in name for word in party.words for key in word_keys(word)}
    return keys | {exact_key(name)} if keys else keys


def exact_key(name: Name) -> str:
    return "=" + "|".join(f"{' '.join(party.words)}|{party.initials}" for party in name)


def title_entry(case: Case, jurisdiction: Jurisdiction) -> str:
    """A line for its own title, and one for each connected case's."""
    court = court_code(case.court, jurisdiction) or ("other" if case.court else "")
    names = (fold_name(*split_title(title), jurisdiction) for title in (case.title or "", *case.other_titles))
    return "\n".join(_entry(name, court) for name in dict.fromkeys(names))


def _entry(name: Name, court: str) -> str:
    return f"{exact_key(name)[1:]}|{court}"


def _names_in(entry: str) -> tuple[Name, ...]:
    return tuple(_name_and_court(line)[0] for line in entry.split("\n"))


def _name_and_court(entry: str) -> tuple[Name, str]:
    first, first_initials, second, second_initials, court = entry.partition("\n")[0].split("|")
    return (_party(first, first_initials), _party(second, second_initials)), court


@lru_cache(maxsize=1 << 12)
def _party(words: str, initials: str) -> Party:
    """A few parties stand in a great many titles."""
    return Party(tuple(words.split()), initials)


@dataclass(frozen=True)
class TitleTable:
    """Each case's folded title and court code, and an index of the titles' words."""

    entries: Strings
    postings: Postings

    @classmethod
    def empty(cls) -> "TitleTable":
        return cls(Strings.of([]), Postings.of())

    def with_names(self, names: Iterable[tuple[Name, str]]) -> "TitleTable":
        return self.with_entries([_entry(name, court) for name, court in names])

    def with_entries(self, entries: Sequence[str]) -> "TitleTable":
        """Each is from `title_entry`."""
        rows = enumerate(entries, len(self.entries))
        filed = ((key, row) for row, entry in rows for key in set().union(*map(_filing_keys, _names_in(entry))))
        return TitleTable(self.entries.extended(entries), self.postings.extended(filed))

    def followed_by(self, others: Sequence["TitleTable"]) -> "TitleTable":
        firsts = np.cumsum([len(one.entries) for one in (self, *others)]).tolist()
        moved = [
            Postings(one.postings.keys, one.postings.numbers + first)
            for one, first in zip(others, firsts, strict=False)
        ]
        return TitleTable(self.entries.followed_by([one.entries for one in others]), self.postings.merged(moved))

    def entry(self, row: int) -> tuple[Name, str]:
        return _name_and_court(self.entries[row])

    def court(self, row: int) -> str:
        return self.entries[row].rpartition("|")[2]

    def names(self, row: int) -> tuple[Name, ...]:
        """Its own title, and then those of the cases that were decided with it."""
        return _names_in(self.entries[row])

    def share_parties(self, law: Jurisdiction, row: int, other: int) -> bool:
        """Whether two titles could be those of one case, as two publishers shorten it."""
        (first, _), (second, _) = self.entry(row), self.entry(other)
        return all(
            party_similarity(*sides, len, law.fold_word) >= _PARTY_AGREES for sides in zip(first, second, strict=True)
        )

    def without(self, rows: Sequence[int]) -> "TitleTable":
        return TitleTable(self.entries, self.postings.without(rows))


class TitleMatcher:
    """`years` has a year for each row of the table, or 0."""

    def __init__(self, table: TitleTable, years: np.ndarray, jurisdiction: Jurisdiction) -> None:
        self._table, self._years = table, years
        self.fold_word = jurisdiction.fold_word
        self._common = {self.fold_word(word) for word in jurisdiction.common_parties}
        self._honours = {self.fold_word(word) for word in jurisdiction.party_honours}
        self.rows_under = lru_cache(1 << 14)(table.postings.__getitem__)
        self._by_year = lru_cache(1 << 13)(self._sorted_by_year)
        self.weight = lru_cache(1 << 15)(self._weight)
        self.specificity = lru_cache(1 << 12)(self._specificity)
        self.entry = lru_cache(1 << 13)(table.entry)
        self.court = lru_cache(1 << 15)(table.court)
        self.names = lru_cache(1 << 14)(table.names)
        self.parties = lru_cache(1 << 15)(partial(party_similarity, weight=self.weight, fold_word=self.fold_word))

    def _weight(self, word: str) -> float:
        """How telling a word is: the logarithm of the number of titles for each one that holds it."""
        # The constants keep weights sane in a collection too small to show which words are common.
        rarity = math.log((len(self._years) + 2000) / (len(self.rows_under(word[:_KEY_LETTERS])) + 2))
        return min(rarity, _COMMON_WORD_WEIGHT) if word in self._common else rarity

    def _specificity(self, party: Party) -> float:
        return sum(map(self.weight, party.words))

    def without_honours(self, party: Party, kept: Party) -> Party:
        """The party without the ranks and offices that nobody types, but for those in `kept`."""
        words = tuple(word for word in party.words if word not in self._honours or word in kept.words)
        return Party(words or party.words, party.initials)

    def is_distinctive(self, name: Name) -> bool:
        return any(word not in self._common for party in name for word in party.words)

    def is_rare(self, name: Name) -> bool:
        return any(self.weight(word) > _RARE_WORD_WEIGHT for party in name for word in party.words)

    def _sorted_by_year(self, key: str) -> tuple[np.ndarray, memoryview]:
        rows = self.rows_under(key)
        order = np.argsort(self._years[rows], kind="stable")
        return rows[order], self._years[rows][order].data

    @cached_property
    def _key_counts(self) -> np.ndarray:
        return np.bincount(self._table.postings.whole.numbers, minlength=len(self._years))

    def _filed(self, key: str, years: tuple[int, int] | None) -> np.ndarray:
        if not years:
            return self.rows_under(key)
        rows, their_years = self._by_year(key)
        undated, first = bisect_left(their_years, 1), bisect_left(their_years, years[0])
        end = bisect_right(their_years, years[1])
        return np.concatenate([rows[:undated], rows[first:end]]) if undated else rows[first:end]

    def shortlist(self, name: Name, years: tuple[int, int] | None = None, size: int = _SHORTLIST) -> list[int]:
        """The rows, undated or within the years, that share the most rare words with a name."""
        # "Golak Nath" is also filed as "Golaknath".
        joined = ["".join(party.words[:2]) for party in name if len(party.words) > 1]
        words = [*(word for party in name for word in party.words), *joined]
        keys = {exact_key(name)}.union(*map(word_keys, words))
        lists, weights, total = [], [], 0
        for count, key in sorted(zip(map(len, map(self.rows_under, keys)), keys, strict=True)):
            if not count:
                continue
            rows = self._filed(key, years)
            if total and total + len(rows) > _MOST_ROWS_READ:
                break
            lists.append(rows)
            weights.append(math.log(2 + len(self._years) / count))
            total += len(rows)
        if not total:
            return []
        found, shared = sums_by_value(np.concatenate(lists), np.array(weights).repeat(list(map(len, lists))))
        most = shared.max()
        is_close = shared >= _LEAST_SHARE * most
        found, shared = found[is_close], shared[is_close]
        # Of titles that share as much, those with the fewest other words come first.
        best = np.lexsort((self._key_counts[found], -shared))[: _MOST_TIES * size]
        # Ties at the top all stay, or a common name would look unique.
        ties = np.count_nonzero(shared >= _TIED * most)
        return found[best[: max(size, int(ties))]].tolist()

    def similarity(self, name: Name, title: Name) -> float:
        """Both parties must agree; the more telling one counts for more."""
        if not name[1].words or not title[1].words:
            whole = [Party(n[0].words + n[1].words, n[0].initials) for n in (name, title)]
            return _WITHOUT_SIDES * self.parties(whole[0], whole[1])
        specificities = [min(_FULL_SPECIFICITY, self.specificity(party)) for party in name]
        scores = [self.parties(name[0], title[0]), self.parties(name[1], title[1])]
        mean = sum(
            score * (specificity + _LEAST_SPECIFICITY) for score, specificity in zip(scores, specificities, strict=True)
        )
        mean /= sum(specificities) + 2 * _LEAST_SPECIFICITY
        if min(scores) >= _PARTY_AGREES:
            return mean
        # Connected appeals are reported under different parties, so one telling party is weak evidence, and not none.
        alone = (
            max(score * specificity for score, specificity in zip(scores, specificities, strict=True))
            / _FULL_SPECIFICITY
        )
        return max(min(mean, _ONE_PARTY * alone + min(scores) / 2), _ONE_PARTY * alone)

    def title_nearest(self, name: Name, row: int) -> Name:
        """Of a judgment that decides several cases, the title that is most like a name."""
        titles = self.names(row)
        if len(titles) == 1:
            return titles[0]
        if name[1].words:
            return max(titles, key=partial(self.similarity, name))
        return max(titles, key=partial(self.either_party, name[0]))

    def differ(self, name: Name, title: Name) -> bool:
        """Whether one of the two parties is someone else."""
        has_sides = name[1].words and title[1].words
        return bool(has_sides) and min(map(self.parties, name, title)) < _PARTY_AGREES

    def either_party(self, party: Party, title: Name) -> float:
        """How like a short name is to one side of a title."""
        return max(self.parties(party, title[0]), self.parties(party, title[1]))
