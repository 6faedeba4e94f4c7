"""Finding the cases whose title is like a cited name."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from legalsim.case import Case
from legalsim.citations.names import Party, fold_party, fold_word, party_similarity
from legalsim.citations.parties import split_title
from legalsim.citations.reporters import court_code
from legalsim.jurisdiction import Jurisdiction
from legalsim.tables.strings import Postings, Strings

Name = tuple[Party, Party]
_KEY_LETTERS, _RAREST_WORDS, _SHORTLIST = 5, 5, 12


def fold_name(first: str, second: str, jurisdiction: Jurisdiction) -> Name:
    return fold_party(first, jurisdiction), fold_party(second, jurisdiction)


def name_keys(name: Name) -> set[str]:
    """The word beginnings under which a name is filed."""
    return {word[:_KEY_LETTERS] for party in name for word in party.words}


@dataclass(frozen=True)
class TitleTable:
    """Each case's folded title and court code, and an index of the titles' words."""

    entries: Strings
    postings: Postings

    @classmethod
    def empty(cls) -> "TitleTable":
        return cls(Strings.of([]), Postings.of())

    def extended(self, cases: Iterable[Case], jurisdiction: Jurisdiction) -> "TitleTable":
        entries, filed = [], []
        for row, case in enumerate(cases, len(self.entries)):
            name = fold_name(*split_title(case.title or ""), jurisdiction)
            court = court_code(case.court, jurisdiction) or ("other" if case.court else "")
            entries.append("|".join([*(f"{' '.join(p.words)}|{p.initials}" for p in name), court]))
            filed += [(key, row) for key in name_keys(name)]
        return TitleTable(self.entries.extended(entries), self.postings.extended(filed))

    def without(self, rows: Sequence[int]) -> "TitleTable":
        return TitleTable(self.entries, self.postings.without(rows))


class TitleMatcher:
    def __init__(self, table: TitleTable, years: np.ndarray, jurisdiction: Jurisdiction) -> None:
        self._table, self._years = table, years
        self._common = {fold_word(word) for word in jurisdiction.common_parties}
        self._rows = lru_cache(1 << 16)(table.postings.__getitem__)
        self.weight = lru_cache(1 << 16)(self._weight)
        self.entry = lru_cache(1 << 16)(self._entry)

    def _weight(self, word: str) -> float:
        # The constants keep weights sane in a collection too small to show which words are common.
        rarity = math.log((len(self._years) + 2000) / (len(self._rows(word[:_KEY_LETTERS])) + 2))
        return min(rarity, 3.0) if word in self._common else rarity

    def _entry(self, row: int) -> tuple[Name, str]:
        first, first_initials, second, second_initials, court = self._table.entries[row].split("|")
        return (Party(tuple(first.split()), first_initials), Party(tuple(second.split()), second_initials)), court

    def is_distinctive(self, name: Name) -> bool:
        return any(word not in self._common for party in name for word in party.words)

    def is_rare(self, name: Name) -> bool:
        return any(self.weight(word) > 6.5 for party in name for word in party.words)

    def shortlist(self, name: Name, first_year: int = 0, last_year: int = 9999) -> list[int]:
        """The rows, undated or within the years, that share the most rare words with a name."""
        filed = sorted(filter(len, map(self._rows, sorted(name_keys(name)))), key=len)[:_RAREST_WORDS]
        if not filed:
            return []
        filed = [rows for rows in filed if len(rows) <= max(4000, len(filed[0]))]
        rows = np.concatenate(filed)
        weights = np.repeat([math.log(2 + len(self._years) / len(r)) for r in filed], [len(r) for r in filed])
        years = self._years[rows]
        kept = (years == 0) | ((years >= first_year) & (years <= last_year))
        distinct, places = np.unique(rows[kept], return_inverse=True)
        if not len(distinct):
            return []
        shared = np.bincount(places, weights[kept])
        best = np.argsort(-shared, kind="stable")[: 4 * _SHORTLIST]
        # Ties at the top all stay, or a common name would look unique.
        keep = (shared[best] >= shared[best[0]]) | (np.arange(len(best)) < _SHORTLIST)
        return distinct[best[keep & (shared[best] >= 0.45 * shared[best[0]])]].tolist()

    def similarity(self, name: Name, title: Name) -> float:
        """Both parties must agree; the more telling one counts for more."""
        if not name[1].words or not title[1].words:
            whole = [Party(n[0].words + n[1].words, n[0].initials) for n in (name, title)]
            return 0.95 * party_similarity(whole[0], whole[1], self.weight)
        masses = [min(14.0, sum(map(self.weight, party.words))) + 4 for party in name]
        first = party_similarity(name[0], title[0], self.weight)
        if first < 0.2:
            return 0.0
        second = party_similarity(name[1], title[1], self.weight)
        mean = (first * masses[0] + second * masses[1]) / sum(masses)
        return mean if min(first, second) >= 0.55 else min(mean, 0.4 + min(first, second) / 2)
