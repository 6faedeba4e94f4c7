"""The words, word pairs and passages of a draft that are worth searching for."""

from itertools import pairwise

import numpy as np

from legalsim.analysis import pair_term
from legalsim.arrays.ragged import grouped
from legalsim.text.vocabulary import inverse_frequency, pair_keys
from legalsim.vectors.algebra import best_first
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.collection.tables import CaseTable
from legalsim_plugin.engines.tree import Words
from legalsim_plugin.ranking.draft import Draft

WORDS, PAIRS = 80, 150  # that a draft is searched by. More rank no better, and take longer.
PASSAGES, PASSAGE_PAIRS = 64, 90
_MANY_PASSAGES = 10  # With more, half the pairs of each rank as well on the half and IRLeD benchmarks.
_RUN_ON, _FEWEST_PAIRS = 25, 3  # terms of the next passage that a passage takes; pairs that make it worth a search
_COMMON_PAIR, _FEW_CASES = 0.05, 5  # A pair that a larger share of the cases hold says nothing, unless they are few.
_HALF_SUPPORT = 10_000  # What only one case in so many holds counts for half.
_CARRIED_OVER = 0.7  # the share of a passage's cues that the next one gets
_ENOUGH_CUES = 3  # which bring a passage's weight to 1 - 1/e
# Words with which a lawyer brings in an authority or states a rule.
_CUES = (
    (1.0, "decision held observed reliance relied bench supra reiterated enunciated ratio dictum lordships vide"),
    (0.5, "court case judgment law principle settled laid view referred considered followed proposition see"),
)


def word_query(snapshot: Snapshot, draft: Draft) -> Words:
    tokens, counts = np.unique(draft.terms.tokens[draft.terms.tokens >= 0], return_counts=True)
    frequency = np.maximum(snapshot.term_counts.vocabulary.counts[tokens] - draft.is_indexed, 0)
    weights = 1 + np.log(counts)
    worth = weights * inverse_frequency(frequency, len(snapshot.cases)) * _support(snapshot.cases, frequency)
    best = best_first(worth, min(WORDS, int((worth > 0).sum())))
    terms = map(snapshot.term_counts.term, tokens[best].tolist())
    return Words("terms", tuple(zip(terms, weights[best].tolist(), strict=True)))


def _support(cases: CaseTable, frequency: np.ndarray) -> np.ndarray:
    """Discounts what hardly any case holds: in a large collection that is mostly names and dates."""
    return frequency / (frequency + len(cases) / _HALF_SUPPORT)


class DraftPairs:
    """A draft's word pairs, each looked up once for the whole draft and all of its passages."""

    def __init__(self, snapshot: Snapshot, draft: Draft) -> None:
        self._term = snapshot.term_counts.term
        self._keys, self._places = grouped(pair_keys(draft.terms.tokens))
        frequency = np.maximum(snapshot.term_counts.pair_counts(self._keys) - draft.is_indexed, 0)
        self._worth = inverse_frequency(frequency, len(snapshot.cases)) * _support(snapshot.cases, frequency)
        self._worth[frequency > max(_FEW_CASES, _COMMON_PAIR * len(snapshot.cases))] = 0

    def query(self) -> Words:
        """For the whole draft."""
        return self.queries(np.array([0]), np.array([len(self._places) + 1]), PAIRS)[0]

    def queries(self, starts: np.ndarray, ends: np.ndarray, most: int) -> list[Words]:
        """One for the terms from each start up to its end. One sort serves them all."""
        stretches = [self._places[start : end - 1] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]
        places = np.concatenate(stretches)
        owners = np.repeat(np.arange(len(stretches)), [len(stretch) for stretch in stretches])
        keys, counts = np.unique((owners << 32 | places)[self._worth[places] > 0], return_counts=True)
        owners, places, weights = keys >> 32, keys & 0xFFFFFFFF, 1 + np.log(counts)
        order = np.lexsort((-weights * self._worth[places], owners))
        bounds = owners.searchsorted(np.arange(len(stretches) + 1)).tolist()
        best = (order[first:end][:most] for first, end in pairwise(bounds))
        return [self._words(self._keys[places[some]], weights[some]) for some in best]

    def _words(self, keys: np.ndarray, weights: np.ndarray) -> Words:
        firsts, seconds = (map(self._term, tokens.tolist()) for tokens in (keys >> 32, keys & 0xFFFFFFFF))
        return Words("pairs", tuple(zip(map(pair_term, firsts, seconds), weights.tolist(), strict=True)))


@derived
def _cue_weights(snapshot: Snapshot) -> np.ndarray:
    """By term number. The extra place is where an unknown term, numbered -1, falls."""
    lexicon = snapshot.term_counts.vocabulary.terms
    weights = np.zeros(len(lexicon) + 1, np.float32)
    for weight, words in _CUES:
        numbers = lexicon.numbers(snapshot.analyser.terms(words))
        weights[numbers[numbers >= 0]] = weight
    return weights


def passage_weights(snapshot: Snapshot, draft: Draft) -> np.ndarray:
    """From 0 to 1, how much each passage argues law or cites, or follows straight on from one that does."""
    cues = np.append(0, _cue_weights(snapshot).take(draft.terms.tokens))
    totals = np.diff(np.cumsum(cues, dtype=np.float64)[draft.terms.token_bounds])
    cited_in = draft.terms.text_bounds.searchsorted(draft.citing_offsets, "right") - 1
    totals[np.unique(cited_in)] += 1
    totals[1:] = np.maximum(totals[1:], _CARRIED_OVER * totals[:-1])
    return 1 - np.exp(-totals / _ENOUGH_CUES)


def passage_queries(snapshot: Snapshot, draft: Draft, pairs: DraftPairs) -> list[tuple[int, float, Words]]:
    """The number, weight and query of each passage that gets a search of its own."""
    weights = passage_weights(snapshot, draft)
    numbers, bounds = best_first(weights, PASSAGES), draft.terms.token_bounds
    most = PASSAGE_PAIRS if len(weights) <= _MANY_PASSAGES else PASSAGE_PAIRS // 2
    # A passage runs on into the next, since what a case held comes after its name.
    queries = pairs.queries(bounds[numbers], bounds[numbers + 1] + _RUN_ON, most)
    return [
        (number, float(weights[number]), query)
        for number, query in zip(numbers.tolist(), queries, strict=True)
        if len(query.weights) >= _FEWEST_PAIRS
    ]
