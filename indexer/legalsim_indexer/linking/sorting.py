"""Sorting mentions on disk, so that all those which share a citation come to one worker."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from legalsim.arrays.strings import hashes
from legalsim.citations.cases.mentions import CaseMention
from legalsim_indexer.runtime.piles import Pile, Record, unpacked

Placed = tuple[int, int, CaseMention]
"""A judgment's row, a mention's place in it, and the mention."""
_PLACE_BITS, _ROW_BITS, _TIE_BITS, _MOST_MENTIONS = 24, 28, 16, (1 << 16) - 1


class ByCitation(NamedTuple):
    records: list[Record]
    parallels: np.ndarray
    """Pairs of keys, of citations that are printed together."""


def filed(mentions: Iterable[tuple[str, Placed]]) -> list[Record]:
    """Each under the words that come with it."""
    by_words = defaultdict(list)
    for words, placed in mentions:
        by_words[words].append(placed)
    return list(map(Record.of, hashes(by_words).tolist(), by_words.values()))


def by_citation(mentions: Iterable[Placed]) -> ByCitation:
    cited = [(placed[2].citations, placed) for placed in mentions if placed[2].citations]
    pairs = {(keys[0], other) for keys, _ in cited for other in keys[1:]}
    parallels = hashes(key for pair in pairs for key in pair).reshape(-1, 2)
    return ByCitation(filed((keys[0], placed) for keys, placed in cited), parallels)


def fill(pile: Pile, shares: Iterable[ByCitation]) -> None:
    parallels = [np.zeros((0, 2), np.int64)]
    for share in shares:
        pile.extend(share.records)
        parallels.append(share.parallels)
    pile.join(np.concatenate(parallels))


def in_order(values: list[bytes]) -> Iterator[Placed]:
    """The mentions of a share, as they stand in the collection."""
    return iter(sorted((placed for some in unpacked(values) for placed in some), key=lambda placed: placed[:2]))


def most_cited_first(mentions: int, row: int, place: int) -> int:
    """A key of 60 bits to sort by. Of those with as many mentions, the one that is first mentioned comes first."""
    fewer = _MOST_MENTIONS - min(mentions, _MOST_MENTIONS)
    return (fewer << _ROW_BITS | row) << _TIE_BITS | min(place, (1 << _TIE_BITS) - 1)


def mention_keys(rows: np.ndarray, places: np.ndarray) -> np.ndarray:
    """One number for a row and a place, which sorts as they do."""
    return rows.astype(np.int64) << _PLACE_BITS | places
