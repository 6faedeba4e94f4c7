"""Trains the ranker that chooses a brief's holdings, on the sentences that later courts restate.

usage: python -m training.holdings COLLECTION... [--cases N] [--cache FOLDER]

Where a judgment says "in A v. B it was held that ...", the sentence of A v. B that shares most terms with those words
is a holding. Only cases whose id has an even checksum are used; benchmarks/briefs.py reports the odd ones.
"""

import argparse
import math
import random
import zlib
from pathlib import Path

import joblib
import numpy as np
from scipy import sparse
from scipy.optimize import minimize

from legalsim import Library
from legalsim.analysis import ANALYSER
from legalsim.judgments.briefs.holding_features import WORD_BUCKETS, describe_candidates
from legalsim.judgments.briefs.holdings import WEIGHTS
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.collection.known_terms import known_terms_of

MIN_CITING, MAX_CITERS_READ = 4, 8
MAX_TEXT_LENGTH = 150_000  # characters
MIN_COSINE = 0.3  # between a restatement and the sentence that it restates
MEASURE_PENALTY, WORD_PENALTY = 0.1, 2.0
FOLDS = 5


def restatements(judgment):
    """Yield the words in which the latest citing judgments state what a case held."""
    find_proposition = judgment.authorities.jurisdiction.readers.find_proposition
    for citer in judgment.latest_citers(MAX_CITERS_READ):
        text, mentions = citer.text, citer.mentions
        for place in citer.places_of(judgment)[:3]:
            stated = find_proposition(text, mentions, place)
            if stated and len(stated.places) <= 2:
                yield text[stated.start : stated.end]


def example_of(judgment, known):
    """Return a case's candidates and how often each is restated, or None if none is."""
    stated = list(restatements(judgment))
    if not stated or len(judgment.text) > MAX_TEXT_LENGTH:
        return None
    candidates = describe_candidates(judgment.cleaned_text, judgment.parts)
    if len(candidates.indices) < 2:
        return None
    stated_terms = [set(ANALYSER.terms(words)) for words in stated]
    terms = sorted(set().union(*candidates.terms, *stated_terms))
    numbers = np.maximum(known.counts.vocabulary.terms.numbers(terms), 0)
    weights = dict(zip(terms, known.counts.idf(numbers) + 0.3, strict=True))

    def total(some):
        return sum(map(weights.get, some)) or 1

    sizes, targets = np.array([total(own) for own in candidates.terms]), np.zeros(len(candidates.indices))
    for theirs in stated_terms:
        cosines = np.array([total(own & theirs) for own in candidates.terms]) / np.sqrt(sizes * total(theirs))
        if cosines.max() >= MIN_COSINE:
            targets[cosines.argmax()] += 1
    return (candidates.measures, candidates.buckets, targets / targets.sum()) if targets.any() else None


def examples_in(collection, count):
    snapshot = Library(collection).snapshot()
    authorities, known = authorities_of(snapshot), known_terms_of(snapshot)
    cited = np.flatnonzero(authorities.cites.backward.lengths()[: authorities.text_count] >= MIN_CITING).tolist()
    rows = [row for row in cited if zlib.crc32(authorities[row].key.encode()) % 2 == 0]
    drawn = random.Random(0).sample(rows, min(count, len(rows)))
    return list(filter(None, (example_of(authorities.judgment(row), known) for row in drawn)))


def as_matrix(examples):
    """Return a row for each candidate, with its measures and then its words, and the number of its case."""
    buckets = [row for _, rows, _ in examples for row in rows]
    lengths = np.array([len(row) for row in buckets])
    values = np.repeat(1 / np.sqrt(np.maximum(lengths, 1)), lengths)
    offsets = np.append(0, lengths.cumsum())
    words = sparse.csr_matrix((values, np.concatenate(buckets), offsets), (len(buckets), WORD_BUCKETS))
    features = sparse.hstack([np.vstack([measures for measures, _, _ in examples]), words], "csr")
    return features, np.repeat(np.arange(len(examples)), [len(targets) for *_, targets in examples])


def fit(examples):
    """Return the weights that minimise the cross-entropy of a softmax over each case's candidates."""
    features, cases = as_matrix(examples)
    targets = np.concatenate([its_targets for *_, its_targets in examples])
    penalties = np.full(features.shape[1], WORD_PENALTY)
    penalties[:-WORD_BUCKETS] = MEASURE_PENALTY

    def loss(weights):
        scores = features @ weights
        odds = np.exp(scores - scores.max())
        shares = odds / np.bincount(cases, odds)[cases]
        value = -targets @ np.log(shares + 1e-300) + penalties @ weights**2 / 2
        return value, features.T @ (shares - targets) + penalties * weights

    return minimize(loss, np.zeros(features.shape[1]), jac=True, method="L-BFGS-B", options={"maxiter": 100}).x


def share_found(examples, scores, cases):
    """Return the share of the cases that have a restated sentence among their three best."""
    return np.mean([targets[np.argsort(-scores[cases == n])[:3]].any() for n, (*_, targets) in enumerate(examples)])


def main(collections, cases, cache):
    read = joblib.Memory(cache, verbose=0).cache(examples_in)
    examples = [example for collection in collections for example in read(collection, cases)]
    random.Random(0).shuffle(examples)
    apart = math.ceil(len(examples) / FOLDS)
    features, numbers = as_matrix(examples[:apart])
    by_roles = features[:, 0].toarray().ravel()
    by_ranker = features @ fit(examples[apart:])
    print(f"{len(examples)} cases. Of {apart} kept apart, a restated sentence is among the best three for")
    for name, scores in (("the role model's score", by_roles), ("the ranker", by_ranker)):
        print(f"  {share_found(examples[:apart], scores, numbers):.1%} by {name}")
    weights = fit(examples)
    np.savez_compressed(WEIGHTS, measures=weights[:-WORD_BUCKETS], words=weights[-WORD_BUCKETS:].astype(np.float16))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collections", type=Path, nargs="+")
    parser.add_argument("--cases", type=int, default=3000, help="the most to read from each collection")
    parser.add_argument("--cache", type=Path, help="a folder in which to keep the examples between runs")
    main(**vars(parser.parse_args()))
