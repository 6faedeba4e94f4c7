"""Detecting that two texts are one judgment, by MinHash (Broder, 1997) over shingles of three terms."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from legalsim.arrays.ragged import is_among

WIDTH = 24  # hash functions, and so places in a sketch
_BAND_WIDTH = 3  # places of a sketch that are hashed together
_MIN_AGREEMENT = 18  # places in which the sketches of two copies agree
_MAX_COMPARED = 50  # earlier rows in one bucket
_MIN_COPY_LENGTH = 100  # terms
_MIN_MISDATED_LENGTH = 500  # terms
_SCAN_BUCKET_PLACES = 8  # the first places of a sketch, of which two scans must share one
_MIN_SCAN_AGREEMENT = 10  # places in which the sketches of two scans agree
_MAX_SCAN_LENGTH_GAP = 0.15  # as a fraction of the length
_HASHED_AT_ONCE = 2000  # runs; their hashes then stay in a core's cache
_MULTIPLIERS = (np.arange(1, WIDTH + 1, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15)) | np.uint64(1)


def sketch(term_hashes: np.ndarray) -> np.ndarray:
    """Return the MinHash signature of a text, `WIDTH` integers, from the hashes of its terms in order."""
    codes = np.pad(term_hashes.view(np.uint64), (0, 2))
    runs = codes[:-2] + 3 * codes[1:-1] + 7 * codes[2:]
    minima = np.full(WIDTH, np.iinfo(np.uint64).max, np.uint64)
    for start in range(0, len(runs), _HASHED_AT_ONCE):
        hashed = _MULTIPLIERS[:, None] * runs[start : start + _HASHED_AT_ONCE]
        minima = np.minimum(minima, hashed.min(axis=1))
    return (minima >> np.uint64(20)).astype(np.uint32)


def near_copies(sketches: np.ndarray, of: np.ndarray) -> np.ndarray:
    """Return the rows of `sketches` whose text is nearly the same as the one with the sketch `of`."""
    return np.flatnonzero((sketches == of).sum(axis=1) >= _MIN_AGREEMENT)


class SketchIndex:
    """An index of sketches, for many look-ups of near copies.

    A near copy must agree in one of a sketch's first few numbers, so only those are scanned.
    """

    def __init__(self, sketches: np.ndarray) -> None:
        self._sketches = sketches
        self._first = np.ascontiguousarray(sketches[:, : WIDTH - _MIN_AGREEMENT + 1].T)

    def near_copies(self, of: np.ndarray) -> np.ndarray:
        """Return the rows whose text is nearly the same as the one with this sketch."""
        rows = np.flatnonzero((self._first == of[: len(self._first), None]).any(axis=0))
        return rows[near_copies(self._sketches[rows], of)]


def first_copies_of(
    sketches: np.ndarray,
    days: np.ndarray,
    lengths: np.ndarray,
    share_parties: Callable[[int, int], bool] = lambda row, other: False,
    known: Sequence[int] | np.ndarray = (),
) -> np.ndarray:
    """Return, for each row, the first row that holds the same judgment.

    Courts reuse the wording of short orders, so short texts are never copies, and texts of different dates only if
    they are long and between the same parties. Two scans of one judgment differ more, and need its date and parties.
    `known` is the answer for the first rows, if only later ones are new.
    """
    first_new = len(known)
    first_copies = np.concatenate([known, np.arange(first_new, len(sketches))]).astype(np.int32)
    rows = np.flatnonzero(lengths >= _MIN_COPY_LENGTH)
    for band in range(0, WIDTH, _BAND_WIDTH):
        codes = (sketches[rows, band : band + _BAND_WIDTH] * _MULTIPLIERS[:_BAND_WIDTH]).sum(axis=1)
        for row, earlier in _with_equal_codes(rows, codes, first_new):
            for other in earlier[near_copies(sketches[earlier], sketches[row])].tolist():
                is_misdated = lengths[row] >= _MIN_MISDATED_LENGTH and share_parties(row, other)
                if days[other] == days[row] or not (days[other] and days[row]) or is_misdated:
                    first_copies[row] = min(first_copies[row], first_copies[other])
    dated = rows[days[rows] > 0]
    for place in range(_SCAN_BUCKET_PLACES):
        for row, earlier in _with_equal_codes(
            dated, sketches[dated, place].astype(np.int64) << 27 | days[dated], first_new
        ):
            is_alike = (sketches[earlier] == sketches[row]).sum(axis=1) >= _MIN_SCAN_AGREEMENT
            is_as_long = np.abs(lengths[earlier] - lengths[row]) <= _MAX_SCAN_LENGTH_GAP * lengths[row]
            for other in earlier[is_alike & is_as_long & (first_copies[earlier] < first_copies[row])].tolist():
                if share_parties(row, other):
                    first_copies[row] = min(first_copies[row], first_copies[other])
    while not np.array_equal(first_copies, first_copies[first_copies]):
        first_copies = first_copies[first_copies]
    return first_copies


def _with_equal_codes(rows: np.ndarray, codes: np.ndarray, first_new: int) -> Iterator[tuple[int, np.ndarray]]:
    """Yield each new row that shares its code with earlier rows, together with the first few of those rows."""
    if first_new:
        is_shared = is_among(codes, codes[rows >= first_new])
        rows, codes = rows[is_shared], codes[is_shared]
    order = np.argsort(codes, kind="stable")
    starts = codes[order].searchsorted(codes[order])
    for place in np.flatnonzero((starts < np.arange(len(rows))) & (rows[order] >= first_new)):
        yield int(rows[order[place]]), rows[order[starts[place] : place][:_MAX_COMPARED]]
