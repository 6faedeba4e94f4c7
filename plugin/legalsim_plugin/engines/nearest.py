"""The embedded engine's kNN, in numpy."""

from functools import cached_property

import numpy as np

from legalsim.arrays.stacked import Stacked
from legalsim.similarity.embeddings.algebra import best_first, cosines
from legalsim.similarity.embeddings.quantisation import BinaryVectors
from legalsim_plugin.engines.protocol import Hits, VectorRequest

_MIN_CASES_FOR_SHORTLIST = 10_000  # cases
_MIN_SHORTLIST_LENGTH = 2000  # cases
_SHORTLISTED_SHARE = 0.04


class NearestCases:
    """Finds the nearest vectors by cosine: exactly, or among a shortlist made by binary quantisation."""

    def __init__(self, vectors: Stacked) -> None:
        self._vectors = vectors

    def among(self, rows: np.ndarray, request: VectorRequest) -> Hits:
        """Return the hits for a request among some rows, which are given in ascending order."""
        if request.may_miss_a_few and len(rows) >= _MIN_CASES_FOR_SHORTLIST:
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
        """Return the rows nearest by Hamming distance. Their number ignores the request's size, so pages agree."""
        distances = self._quantised.distances(vector)[rows]
        length = max(_MIN_SHORTLIST_LENGTH, _SHORTLISTED_SHARE * len(rows))
        return rows[distances <= np.bincount(distances).cumsum().searchsorted(length)]

    def _all_cosines(self, rows: np.ndarray, vector: np.ndarray) -> np.ndarray:
        """Return each row's cosine, reading only the range that the rows span. Earlier cases tend to lie together."""
        first, end = (rows[0], rows[-1] + 1) if len(rows) else (0, 0)
        return np.concatenate([cosines(piece, vector) for piece in self._vectors.pieces(first, end)])[rows - first]
