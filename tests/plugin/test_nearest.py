"""The embedded kNN in a collection that is large enough for a shortlist."""

import numpy as np
import pytest

from legalsim.arrays.stacked import Stacked
from legalsim.similarity.embeddings.algebra import unit
from legalsim.similarity.embeddings.quantisation import BinaryVectors
from legalsim_plugin.engines.nearest import NearestCases
from legalsim_plugin.engines.protocol import Scope, VectorRequest

BUILT, ADDED = 24_000, 500


@pytest.fixture(scope="module")
def vectors():
    chance = np.random.default_rng(0)
    subjects = chance.normal(size=(BUILT + ADDED, 20)) @ chance.normal(size=(20, 200))
    return unit(subjects + chance.normal(size=subjects.shape))


def nearest(vectors, rows, row, size, may_miss_a_few):
    request = VectorRequest(vectors[row], Scope(len(vectors)), size, may_miss_a_few)
    return NearestCases(Stacked(vectors[:BUILT], vectors[BUILT:])).among(rows, request)


@pytest.mark.parametrize("row", [0, 8192, BUILT + 10])
def test_a_shortlist_misses_few_and_keeps_to_the_rows_with_exact_scores(vectors, row):
    rows = np.arange(0, len(vectors), 2)
    exact = rows[np.argsort(-(vectors[rows] @ vectors[row]))[:100]]
    assert nearest(vectors, rows, row, 100, may_miss_a_few=False).rows.tolist() == exact.tolist()
    hits = nearest(vectors, rows, row, 100, may_miss_a_few=True)
    assert hits.rows[0] == row and np.isin(exact, hits.rows).mean() >= 0.97 and np.isin(hits.rows, rows).all()
    assert hits.scores == pytest.approx(vectors[hits.rows] @ vectors[row], abs=1e-5)


def test_a_longer_list_begins_as_a_shorter_one(vectors):
    rows = np.arange(len(vectors))
    short, long = (nearest(vectors, rows, 5, size, may_miss_a_few=True).rows for size in (1000, 5000))
    assert long[:1000].tolist() == short.tolist()


@pytest.mark.parametrize("width", [1, 7, 64, 65, 600])
def test_a_distance_counts_the_signs_that_differ_among_the_larger_numbers(width):
    vectors = np.random.default_rng(width).normal(size=(30, width))
    query = vectors[3]
    differs = ((vectors > 0) != (query > 0)) & (np.abs(query) >= np.median(np.abs(query)))
    assert (
        BinaryVectors([vectors[:20], vectors[:0], vectors[20:]]).distances(query).tolist()
        == differs.sum(axis=1).tolist()
    )
