"""The embedded engine's kNN, in numpy."""

from functools import cached_property

import numpy as np

from legalsim.arrays.stacked import Stacked
from legalsim.vectors.algebra import best_first, cosines
from legalsim.vectors.quantisation import BinaryVectors
from legalsim_plugin.engines.protocol import Hits, VectorRequest

_SHORTLISTED_FROM = 10_000  # cases
_SHORTEST_LIST, _SHORTLISTED_SHARE = 2000, 0.04


class NearestCases:
    def __init__(self, vectors: Stacked) -> None:
        self._vectors = vectors

    def among(self, rows: np.ndarray, request: VectorRequest) -> Hits:
        """The rows are in order."""
        if request.may_miss_a_few and len(rows) >= _SHORTLISTED_FROM:
            rows = self._shortlist(rows, request.vector)
            scores = cosines(self._vectors[rows], request.vector)
        else:
            scores = self._all_cosines(rows, request.vector)
        best = best_first(scores, request.size)
        return Hits(rows[best], scores[best])

    @cached_property
    def _quantised(self) -> BinaryVectors:
        return BinaryVectors(self._vectors.pieces())

    def _shortlist(self, rows: np.ndarray, vector: np.ndarray) -> np.ndarray:
        """It does not depend on how many are wanted, so the pages of one ranking agree."""
        distances = self._quantised.distances(vector)[rows]
        length = max(_SHORTEST_LIST, _SHORTLISTED_SHARE * len(rows))
        return rows[distances <= np.bincount(distances).cumsum().searchsorted(length)]

    def _all_cosines(self, rows: np.ndarray, vector: np.ndarray) -> np.ndarray:
        """Files are mostly named by their dates, so the cases before some day tend to lie together."""
        first, end = (rows[0], rows[-1] + 1) if len(rows) else (0, 0)
        return np.concatenate([cosines(piece, vector) for piece in self._vectors.pieces(first, end)])[rows - first]
