"""Choosing judgments from a built collection, and finding which of their sentences other judgments repeat."""

from collections.abc import Collection, Iterable
from functools import cache
from pathlib import Path

import numpy as np

from legalsim.arrays.ragged import distinct, is_among
from legalsim.judgments.roles.features import mix, tokenise
from legalsim_plugin import Library
from legalsim_plugin.authorities.authority import Judgment, authorities_of

LAST_DAY = 20141231
"""Later judgments are the queries of the search benchmarks, so nothing is learned from them."""
_SHINGLE_LENGTH = 6  # words
_SHINGLE_SAMPLING = 3  # One shingle in this many is kept, chosen by its hash.
_MIN_SHINGLES = 3  # of a sentence, for a repetition to be no accident
_MIN_REPEATED_SHARE = 0.6  # of a sentence's shingles
_MAX_OTHER_JUDGMENTS = 20  # with which one judgment is compared


class Corpus:
    """The judgments of a collection that may be learned from. `excluded` has the ids of those that may not."""

    def __init__(self, collection: Path, excluded: Collection[str] = ()) -> None:
        snapshot = Library(collection).snapshot()
        self._authorities = authorities_of(snapshot)
        self.ids = list(snapshot.cases.ids)
        is_allowed = snapshot.cases.present & (snapshot.cases.days <= LAST_DAY)
        self.rows = [row for row in np.flatnonzero(is_allowed).tolist() if self.ids[row] not in excluded]
        self._allowed = set(self.rows)
        self._shingles_of_row = cache(lambda row: distinct(_shingles(self.judgment(row).cleaned_text)[0]))

    def judgment(self, row: int) -> Judgment:
        """Return the judgment in a row."""
        return self._authorities.judgment(row)

    def citing_rows(self, row: int) -> list[int]:
        """Return the rows of the allowed judgments that cite the one in a row."""
        return [citing for citing in self.judgment(row).citing_rows.tolist() if citing in self._allowed]

    def cited_rows(self, row: int) -> list[int]:
        """Return the rows of the allowed judgments that the one in a row cites."""
        return [cited.number for cited in self.judgment(row).cited_cases if cited.number in self._allowed]

    def count_repetitions(self, text: str, starts: np.ndarray, rows: Iterable[int]) -> np.ndarray:
        """Return, for each sentence of a text, how many of the judgments in these rows have most of its words.

        Only the latest of the judgments are read, if there are many.
        """
        shingles, offsets = _shingles(text)
        sentences = np.maximum(starts.searchsorted(offsets, "right") - 1, 0)
        needed = np.maximum(_MIN_REPEATED_SHARE * np.bincount(sentences, minlength=len(starts)), _MIN_SHINGLES)
        counts = np.zeros(len(starts))
        for row in sorted(rows, key=lambda row: self.judgment(row).day)[-_MAX_OTHER_JUDGMENTS:]:
            counts += np.bincount(sentences, is_among(shingles, self._shingles_of_row(row)), len(starts)) >= needed
        return counts


def _shingles(text: str) -> tuple[np.ndarray, np.ndarray]:
    """Return the hashes of a sample of a text's runs of words, and the offset of each run's middle."""
    tokens = tokenise(text)
    is_word = tokens.keys & np.uint64(0xFF) >= ord("a")
    keys, offsets = mix(tokens.keys[is_word]), tokens.offsets[is_word]
    count = max(len(keys) - _SHINGLE_LENGTH + 1, 0)
    hashes = np.zeros(count, np.uint64)
    for place in range(_SHINGLE_LENGTH):
        hashes = hashes * np.uint64(31) + keys[place : place + count]
    shortened = (hashes >> np.uint64(32)).astype(np.uint32)
    kept = np.flatnonzero(shortened % _SHINGLE_SAMPLING == 0)
    return shortened[kept], offsets[kept + _SHINGLE_LENGTH // 2]
