"""The passage ranker, against the same scores worked out with sets."""

import random
from itertools import chain
from types import SimpleNamespace

import numpy as np
import pytest

from legalsim.text.passage_ranking import PassageIndex, WeightedTerms, find_phrase

TERMS = 30
STATISTICS = SimpleNamespace(vocabulary=SimpleNamespace(terms=range(TERMS)), idf=lambda tokens: 1 + tokens / 7)


def numbers(values):
    return np.array(list(values), np.int32)


def weight_of(wanted, passages):
    return sum(1 + term / 7 for term in set(wanted) & set(chain(*passages)) - {-1})


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize(("before", "after"), [(0, 0), (0, 1), (1, 1), (0, 2)])
def test_a_passage_scores_the_weight_of_the_distinct_terms_in_it_and_its_neighbours(seed, before, after):
    chance = random.Random(seed)
    passages = [chance.choices(range(-1, TERMS), k=chance.randrange(12)) for _ in range(chance.choice([1, 9, 150]))]
    wanted = chance.choices(range(-1, TERMS), k=chance.randrange(12))
    expected = [weight_of(wanted, passages[max(0, n - before) : n + after + 1]) for n in range(len(passages))]

    terms = WeightedTerms(numbers(wanted), STATISTICS, min_weight=0)
    scanned = terms.find(numbers(chain(*passages)), np.cumsum([0, *map(len, passages)]))
    indexed = PassageIndex(list(map(numbers, passages))).find(terms.tokens)
    assert scanned.scores(terms.weights, before, after).tolist() == pytest.approx(expected)
    assert indexed.scores(terms.weights, before, after).tolist() == pytest.approx(expected)


@pytest.mark.parametrize("length", [10, 1000, 60_000])
def test_a_text_of_any_length_is_searched_passage_by_passage(length):
    text = np.full(length, -1, np.int32)
    text[[0, 1, length - 1]] = 7, 14, 7
    terms = WeightedTerms(numbers([14, 7]), STATISTICS, min_weight=0)
    found = terms.find(text, np.arange(0, length + 1, 5))
    assert found.scores(terms.weights).tolist() == [5, *[0] * (length // 5 - 2), 2]
    assert found.adjacent().tolist() == [0]
    assert terms.found_in(text) == [14, 7]
    assert terms.share_in(text[2:]) == pytest.approx(2 / 5)


def test_a_span_counts_each_term_that_ends_within_it_once():
    terms = WeightedTerms(numbers([7, 14]), STATISTICS, min_weight=0)
    assert terms.score_spans([(7, 0, 4), (7, 5, 9), (14, 20, 25)], 20) == [2, 5, 3]


def test_a_phrase_is_found_only_where_it_is_whole():
    assert find_phrase(numbers([1, 2, 1, 3, 1, 2, 1]), numbers([1, 2])).tolist() == [0, 4]
    assert find_phrase(numbers([1]), numbers([1, 2, 3])).tolist() == []
