"""Telling that two texts are one judgment, by MinHash (Broder, 1997) over runs of three terms."""

import numpy as np

WIDTH = 24
_BAND, _AGREEMENT, _MOST_COMPARED = 3, 18, 50
_MULTIPLIERS = (np.arange(1, WIDTH + 1, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15)) | np.uint64(1)


def sketch(term_hashes: np.ndarray) -> np.ndarray:
    codes = np.pad(term_hashes.view(np.uint64), (0, 2))
    runs = codes[:-2] + 3 * codes[1:-1] + 7 * codes[2:]
    least = [(runs * multiplier).min(initial=np.iinfo(np.uint64).max) for multiplier in _MULTIPLIERS]
    return (np.array(least, np.uint64) >> np.uint64(20)).astype(np.uint32)


def near_copies(sketches: np.ndarray, of: np.ndarray) -> np.ndarray:
    """The rows whose text is nearly that of a sketch."""
    return np.flatnonzero((sketches == of).sum(axis=1) >= _AGREEMENT)


def find_twins(sketches: np.ndarray, days: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """For each row, the first row that holds the same judgment.

    Courts reuse the wording of short orders, so short texts and texts of different dates are never twins.
    """
    twins = np.arange(len(sketches), dtype=np.int32)
    rows = np.flatnonzero(lengths >= 100)
    for band in range(0, WIDTH, _BAND):
        codes = (sketches[rows, band : band + _BAND] * _MULTIPLIERS[:_BAND]).sum(axis=1)
        order = np.argsort(codes, kind="stable")
        starts = codes[order].searchsorted(codes[order])
        for place in np.flatnonzero(starts < np.arange(len(rows))):
            row, earlier = rows[order[place]], rows[order[starts[place] : place][:_MOST_COMPARED]]
            earlier = earlier[(days[earlier] == days[row]) | (days[earlier] == 0) | (days[row] == 0)]
            same = earlier[near_copies(sketches[earlier], sketches[row])]
            twins[row] = min(twins[row], twins[same].min(initial=row))
    return twins[twins]
