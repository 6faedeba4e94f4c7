"""Binary quantisation: a quick estimate of which vectors are near another, from one bit for each dimension."""

import math
from collections.abc import Iterable

import numpy as np

_PACKED_AT_ONCE = 8192  # vectors
_BYTES_A_WORD = np.dtype(np.uint64).itemsize


def _packed(bits: np.ndarray) -> np.ndarray:
    """Pack each row of bits into a column of 64-bit words."""
    as_bytes = np.packbits(bits, axis=1)
    words = np.zeros((len(bits), math.ceil(as_bytes.shape[1] / _BYTES_A_WORD)), np.uint64)
    words.view(np.uint8)[:, : as_bytes.shape[1]] = as_bytes
    return words.T


class BinaryVectors:
    """Vectors reduced to the sign of each dimension, and so to a thirty-second of the memory.

    `pieces` are arrays that hold the vectors in order.
    """

    def __init__(self, pieces: Iterable[np.ndarray]) -> None:
        blocks = (
            piece[start : start + _PACKED_AT_ONCE]
            for piece in pieces
            for start in range(0, len(piece), _PACKED_AT_ONCE)
        )
        self._words = np.ascontiguousarray(np.concatenate([_packed(block > 0) for block in blocks], axis=1))

    def distances(self, vector: np.ndarray) -> np.ndarray:
        """Return the Hamming distance from each stored vector to this one.

        Only the larger half of this vector's dimensions count, since the signs of the smaller say little.
        """
        sizes = np.abs(vector)
        signs, counted = _packed(np.array([vector > 0, sizes >= np.median(sizes)])).T
        distances = np.zeros(self._words.shape[1], np.uint16)
        for words, query_signs, query_mask in zip(self._words, signs, counted, strict=True):
            distances += np.bitwise_count((words ^ query_signs) & query_mask)
        return distances
