"""Looking a name up in a table of names, and weighing its words by how rare they are there."""

import math
from bisect import bisect_left, bisect_right
from functools import cached_property, lru_cache, partial

import numpy as np

from legalsim.arrays.ragged import sums_by_value
from legalsim.citations.cases.parties import split_title
from legalsim.citations.names import thresholds
from legalsim.citations.names.folding import Name, Party, fold_party, words_of
from legalsim.citations.names.tables import TitleTable, exact_key, prefix_key, word_keys
from legalsim.jurisdiction import Jurisdiction

Years = tuple[int, int]
"""The first and the last year of a range."""
_WORDS_PROBED = 4


class NameIndex:
    """A table of names, opened for look-ups. `years` has a year for each of its rows, or 0 where none is known.

    `name`, `names` and `court` are the table's methods, cached. `weight(word)` is a folded word's inverse document
    frequency in the table, and `specificity(party)` the sum of those of a party's words.
    """

    def __init__(self, table: TitleTable, years: np.ndarray, jurisdiction: Jurisdiction) -> None:
        self._table, self._years = table, years
        self.fold_word = jurisdiction.fold_word
        self._common_words = {self.fold_word(word) for word in jurisdiction.common_parties}
        self._fold_party = lru_cache(1 << 14)(partial(fold_party, jurisdiction=jurisdiction))
        self._postings = lru_cache(1 << 14)(table.postings.__getitem__)
        self._postings_by_year = lru_cache(1 << 13)(self._sort_postings_by_year)
        self.weight = lru_cache(1 << 15)(self._weight)
        self.specificity = lru_cache(1 << 12)(self._specificity)
        self.name = lru_cache(1 << 13)(table.name)
        self.names = lru_cache(1 << 14)(table.names)
        self.court = lru_cache(1 << 15)(table.court)

    def fold(self, first: str, second: str = "") -> Name:
        """Return the folded name of a case with these parties. It is `fold_name`, cached."""
        return self._fold_party(first), self._fold_party(second)

    def fold_title(self, title: str) -> Name:
        """Return the folded name of a title such as "Rao v Das"."""
        return self.fold(*split_title(title))

    def _weight(self, word: str) -> float:
        # The constants keep weights sane in a collection too small to show which words are common.
        rarity = math.log((len(self._years) + 2000) / (len(self._postings(prefix_key(word))) + 2))
        return min(rarity, thresholds.MAX_COMMON_WORD_WEIGHT) if word in self._common_words else rarity

    def _specificity(self, party: Party) -> float:
        return sum(map(self.weight, party.words))

    def name_specificity(self, name: Name) -> float:
        """Return the specificity of both parties together."""
        return self.specificity(name[0]) + self.specificity(name[1])

    def distinctive_words(self, *parties: Party) -> list[str]:
        """Return the parties' words, without those such as "State" that the jurisdiction lists as common."""
        return [word for party in parties for word in party.words if word not in self._common_words]

    def is_distinctive(self, name: Name) -> bool:
        """Return whether a name has any word that is not a common one, such as "State"."""
        return bool(self.distinctive_words(*name))

    def has_a_rare_word(self, name: Name) -> bool:
        """Return whether a name has a word that few of the table's names have."""
        return any(self.weight(word) > thresholds.RARE_WORD_WEIGHT for word in words_of(name))

    def is_identifying(self, name: Name) -> bool:
        """Return whether a name is so specific that another case is unlikely to have these parties."""
        return self.name_specificity(name) >= thresholds.IDENTIFYING_SPECIFICITY and self.is_distinctive(name)

    def rows_named(self, name: Name) -> list[int]:
        """Return the rows that have exactly this name."""
        return self._postings(exact_key(name)).tolist()

    def may_have_all_words(self, party: Party) -> bool:
        """Return False if no name in the table can have all of a party's words. It is far quicker than `shortlist`.

        It looks at the rarest few, and allows for one that is misspelt or is joined to its neighbour.
        """
        rarest = sorted((self._postings(key) for key in set(map(prefix_key, party.words))), key=len)[:_WORDS_PROBED]
        if len(rarest) < _WORDS_PROBED - 1:
            return True
        rows = np.sort(np.concatenate(rarest))
        # A row that is under all the keys but one comes that many times in succession.
        span = len(rarest) - 2
        return bool((rows[span:] == rows[:-span]).any())

    def shortlist(self, name: Name, years: Years | None = None, size: int = thresholds.SHORTLIST_SIZE) -> list[int]:
        """Return the rows that share the most rare words with a name, the best first.

        With `years`, only rows within them and undated rows count. More than `size` come back if they tie for the top.
        """
        # "Golak Nath" is also looked up as "Golaknath".
        joined = ["".join(party.words[:2]) for party in name if len(party.words) > 1]
        keys = {exact_key(name)}.union(*map(word_keys, [*words_of(name), *joined]))
        postings, weights, total = [], [], 0
        for count, key in sorted((len(self._postings(key)), key) for key in keys):
            if not count:
                continue
            rows = self._postings_within(key, years)
            if total and total + len(rows) > thresholds.MAX_POSTINGS_READ:
                break
            postings.append(rows)
            weights.append(math.log(2 + len(self._years) / count))
            total += len(rows)
        if not total:
            return []
        found, scores = sums_by_value(np.concatenate(postings), np.array(weights).repeat(list(map(len, postings))))
        top_score = scores.max()
        is_close = scores >= thresholds.MIN_SHORTLIST_SHARE * top_score
        found, scores = found[is_close], scores[is_close]
        # Of rows that share as much, those with the fewest other words come first.
        best = np.lexsort((self._key_counts[found], -scores))[: thresholds.MAX_TIES_FACTOR * size]
        # Ties at the top all stay, or a common name would look unique.
        ties = np.count_nonzero(scores >= thresholds.SHORTLIST_TIE_SHARE * top_score)
        return found[best[: max(size, int(ties))]].tolist()

    @cached_property
    def _key_counts(self) -> np.ndarray:
        """The number of keys under which each row is indexed."""
        return np.bincount(self._table.postings.whole.numbers, minlength=len(self._years))

    def _sort_postings_by_year(self, key: str) -> tuple[np.ndarray, memoryview]:
        """Return the rows under a key in order of year, and their years."""
        rows = self._postings(key)
        order = np.argsort(self._years[rows], kind="stable")
        return rows[order], self._years[rows][order].data

    def _postings_within(self, key: str, years: Years | None) -> np.ndarray:
        """Return the rows under a key that are undated or within the years."""
        if not years:
            return self._postings(key)
        rows, row_years = self._postings_by_year(key)
        undated = bisect_left(row_years, 1)
        within = rows[bisect_left(row_years, years[0]) : bisect_right(row_years, years[1])]
        return np.concatenate([rows[:undated], within]) if undated else within
