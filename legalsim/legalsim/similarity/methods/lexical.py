"""TF-IDF and BM25 between two cases."""

import numpy as np

from legalsim.similarity.methods.trainer import Scorer, Trainer
from legalsim.text.vocabulary import inverse_frequency

K1 = 1.2
B = 0.75


def _frequencies(trainer: Trainer) -> tuple[np.ndarray, int]:
    """Return the number of training cases in which each term occurs, and the number of training cases."""
    counts = np.array(trainer.materials.vocabulary.counts)
    for row in np.flatnonzero(~trainer.is_trained_on).tolist():
        counts[np.unique(trainer.materials.tokens(row))] -= 1
    return counts, int(trainer.is_trained_on.sum())


def tf_idf(trainer: Trainer) -> Scorer:
    """Return a scorer by the cosine of two cases' log TF-IDF vectors."""
    counts, total = _frequencies(trainer)

    def weighted(row: int) -> tuple[np.ndarray, np.ndarray]:
        used, frequency = np.unique(trainer.materials.tokens(row), return_counts=True)
        weights = (1 + np.log(frequency)) * (1 + np.log((1 + total) / (1 + counts[used])))
        return used, weights / max(np.linalg.norm(weights).item(), 1e-9)

    def score(a: int, b: int) -> float:
        (first, first_weights), (second, second_weights) = weighted(a), weighted(b)
        _, left, right = np.intersect1d(first, second, return_indices=True)
        return min(1.0, float(first_weights[left] @ second_weights[right]))

    return score


def bm25_score(query: np.ndarray, document: np.ndarray, idf: np.ndarray, mean_length: float) -> float:
    """Return a document's Okapi BM25 score, counting each of the query's terms as often as it occurs."""
    used, frequency = np.unique(document, return_counts=True)
    asked, times = np.unique(query, return_counts=True)
    _, left, right = np.intersect1d(used, asked, return_indices=True)
    saturated = frequency[left] * (K1 + 1) / (frequency[left] + K1 * (1 - B + B * len(document) / mean_length))
    return float((idf[used[left]] * saturated) @ times[right])


def bm25(trainer: Trainer) -> Scorer:
    """Return a symmetric BM25 scorer.

    Each case's score for the other is divided by its score for itself, and the two directions are averaged.
    """
    idf = inverse_frequency(*_frequencies(trainer))
    mean_length = max(1.0, float(trainer.materials.lengths[trainer.is_trained_on].mean()))

    def share(query: np.ndarray, document: np.ndarray) -> float:
        return bm25_score(query, document, idf, mean_length) / max(bm25_score(query, query, idf, mean_length), 1e-9)

    def score(a: int, b: int) -> float:
        first, second = trainer.materials.tokens(a), trainer.materials.tokens(b)
        return min(1.0, (share(first, second) + share(second, first)) / 2)

    return score
