"""Mentions as records of an external sort, so that all those which share a citation or a name come to one worker."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from legalsim.arrays.strings import hashes
from legalsim.citations.linking.reported_cases import LocatedMention
from legalsim.citations.names.matcher import NameMatcher
from legalsim.citations.names.tables import exact_key
from legalsim_indexer.runtime.external_sort import ExternalSort, Partition, Record, unpack

_PLACE_BITS = 24  # in a location key
# The three parts of a key from `most_cited_first`.
_COUNT_BITS = 16
_ROW_BITS = 28
_TIE_BITS = 16
MOST_CITED_FIRST_BITS = _COUNT_BITS + _ROW_BITS + _TIE_BITS


class CitationRecords(NamedTuple):
    """Mentions under the hash of their first citation."""

    records: list[Record]
    parallels: np.ndarray
    """The pairs of hashes of citations that are printed together, with the shape (n, 2)."""


def _records(mentions: Iterable[tuple[str, LocatedMention]]) -> list[Record]:
    """Return one record for each distinct string, with the list of the mentions that come with it."""
    by_string = defaultdict(list)
    for string, located in mentions:
        by_string[string].append(located)
    return list(map(Record.of, hashes(by_string).tolist(), by_string.values()))


def records_by_name(mentions: Iterable[LocatedMention], matcher: NameMatcher) -> list[Record]:
    """Return records that bring together the mentions with the same folded name."""
    return _records(
        (exact_key(matcher.fold(located.mention.first, located.mention.second)), located) for located in mentions
    )


def records_by_citation(mentions: Iterable[LocatedMention]) -> CitationRecords:
    """Return records that bring together the mentions with the same citation. Those with none are left out."""
    cited = [(located.mention.citations, located) for located in mentions if located.mention.citations]
    pairs = {(citations[0], other) for citations, _ in cited for other in citations[1:]}
    parallels = hashes(citation for pair in pairs for citation in pair).reshape(-1, 2)
    return CitationRecords(_records((citations[0], located) for citations, located in cited), parallels)


def sort_by_citation(sort: ExternalSort, batches: Iterable[CitationRecords]) -> None:
    """Fill an empty sort with mentions, so that those of parallel citations are in one partition too."""
    parallels = [np.zeros((0, 2), np.int64)]
    for batch in batches:
        sort.extend(batch.records)
        parallels.append(batch.parallels)
    sort.merge_keys(np.concatenate(parallels))


def unpack_mentions(partition: Partition) -> list[LocatedMention]:
    """Return the mentions in a partition of these records, in the collection's order."""
    mentions = (located for record in unpack(partition) for located in record)
    return sorted(mentions, key=lambda located: (located.row, located.place))


def most_cited_first(count: int, row: int, place: int) -> int:
    """Return a key that sorts cases by a falling count of mentions, and then by where each is first mentioned."""
    max_count = (1 << _COUNT_BITS) - 1
    shortfall = max_count - min(count, max_count)
    return (shortfall << _ROW_BITS | row) << _TIE_BITS | min(place, (1 << _TIE_BITS) - 1)


def location_keys(rows: np.ndarray, places: np.ndarray) -> np.ndarray:
    """Return one number for each row and place, which sorts as the pair does."""
    return rows.astype(np.int64) << _PLACE_BITS | places
