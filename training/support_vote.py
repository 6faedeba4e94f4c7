"""Fit the combiner of the support check on the tuning part of the labelled claims, and write its weights.

usage: PYTHONPATH=benchmarks python training/support_vote.py FULL RECENT US [--scores FILE]

The arguments are those of benchmarks/support_claims.py. The thresholds are chosen on probabilities from
cross-validation, in which a claim is judged by weights that were fitted without any claim of its case.
"""

import argparse
import zlib
from collections import Counter, defaultdict
from itertools import groupby

import numpy as np
from scipy.optimize import minimize

from legalsim_plugin.authorities.by_reference import case_lookup_of
from legalsim_plugin.check.support.ballots import Ballot, poll_passages
from legalsim_plugin.check.support.combiner import CONTRARY, SUPPORTED, UNRELATED, WEIGHTS_FILE, Combiner
from legalsim_plugin.check.support.passages import CasePassages
from legalsim_plugin.check.support.vote import Reason, count_votes
from legalsim_plugin.citator.citator import citator_of
from legalsim_plugin.collection.known_terms import known_terms_of
from support_claims import CachedScorer, add_collection_arguments, open_collections, read_labels

FOLDS = 6
PASSAGE_PENALTY = 2.0
OUTCOME_PENALTY = 1.0
MAX_WRONGLY_CONFIRMED = 0.025  # of the claims that are not true
MAX_WRONGLY_CAUTIONED = 0.07  # of the true claims
MIN_UNRELATED_CAUTIONED = 0.93  # of the unrelated claims about cases with text
THRESHOLDS = np.arange(0.6, 1, 0.01)  # No verdict is given at odds of under three to two.
CAUTIONS = (Reason.CONTRADICTED, Reason.ANOTHERS_VIEW, Reason.NOTHING_NEAR)


def gather(claims, snapshots, scorer):
    """Yield the scored passages of each claim, with all that was retrieved for it."""
    for (collection, key), of_case in groupby(claims, lambda claim: (claim.collection, claim.case)):
        snapshot = snapshots[collection]
        passages = CasePassages(case_lookup_of(snapshot).find(key), known_terms_of(snapshot), citator_of(snapshot))
        for claim in of_case:
            retrieved = passages.retrieve(claim.statement)
            yield poll_passages(claim.statement, retrieved, scorer), retrieved


def fit(ballots, outcomes):
    """Return the combiner, without thresholds, that best predicts the outcomes of some ballots."""
    stacked = Ballot(*map(np.array, zip(*ballots, strict=True)))
    passage_count, outcome_count = stacked.passages.shape[-1], 2 * stacked.scores.shape[-1] + stacked.overall.shape[-1]

    def unpack(weights):
        return Combiner(weights[:passage_count], weights[passage_count:].reshape(-1, 3), np.ones(3))

    def loss(weights):
        combiner = unpack(weights)
        likelihoods = combiner.probabilities(stacked)[np.arange(len(outcomes)), outcomes]
        penalty = PASSAGE_PENALTY * np.sum(combiner.passage_weights**2)
        penalty += OUTCOME_PENALTY * np.sum(combiner.outcome_weights**2)
        return penalty / 2 - np.log(likelihoods).sum()

    return unpack(minimize(loss, np.zeros(passage_count + 3 * outcome_count), method="L-BFGS-B").x)


def reasons(polls, combiners, thresholds):
    """Return the reason that each claim gets from its combiner at some thresholds."""
    pairs = zip(polls, combiners, strict=True)
    return np.array([count_votes(*poll, combiner._replace(thresholds=thresholds)).reason for poll, combiner in pairs])


def choose_thresholds(polls, combiners, outcomes):
    """Return the thresholds that keep wrong confirmations, needless cautions and missed claims within their limits."""
    thresholds, is_true = np.ones(3), outcomes == SUPPORTED
    is_unrelated = (outcomes == UNRELATED) & [retrieved.has_text for _, retrieved in polls]
    for thresholds[UNRELATED] in THRESHOLDS[::-1]:
        if (
            np.mean(reasons(polls, combiners, thresholds)[is_unrelated] == Reason.NOTHING_NEAR)
            >= MIN_UNRELATED_CAUTIONED
        ):
            break
    for thresholds[SUPPORTED] in THRESHOLDS:
        if np.mean(reasons(polls, combiners, thresholds)[~is_true] == Reason.SUPPORTED) <= MAX_WRONGLY_CONFIRMED:
            break
    for thresholds[CONTRARY] in THRESHOLDS:
        if np.mean(np.isin(reasons(polls, combiners, thresholds)[is_true], CAUTIONS)) <= MAX_WRONGLY_CAUTIONED:
            break
    return thresholds


def train(claims, polls):
    """Return the combiner for some claims and their polls, and print its results in cross-validation."""
    outcomes = np.array([{"true": SUPPORTED, "unrelated": UNRELATED}.get(claim.kind, CONTRARY) for claim in claims])
    folds = np.array([zlib.crc32(claim.case.encode()) % FOLDS for claim in claims])

    def fit_on(chosen):
        return fit([polls[index][0].ballot for index in np.flatnonzero(chosen)], outcomes[chosen])

    by_fold = [fit_on(folds != fold) for fold in range(FOLDS)]
    combiners = [by_fold[fold] for fold in folds]
    thresholds = choose_thresholds(polls, combiners, outcomes)
    tallies = defaultdict(Counter)
    for claim, reason in zip(claims, reasons(polls, combiners, thresholds).tolist(), strict=True):
        tallies[claim.kind][reason] += 1
    print("thresholds:", thresholds.round(2))
    for kind, counts in sorted(tallies.items()):
        print(f"{kind}, {counts.total()} claims:", dict(counts.most_common()))
    return fit_on(folds >= 0)._replace(thresholds=thresholds)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    add_collection_arguments(parser)
    arguments, tuning = parser.parse_args(), read_labels("tuning")
    trained = train(tuning, list(gather(tuning, open_collections(arguments), CachedScorer(arguments.scores))))
    np.savez(WEIGHTS_FILE, **trained._asdict())
