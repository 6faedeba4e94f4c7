"""Describing the sentences that may be a judgment's holdings, for the ranker that chooses among them."""

import math
import zlib
from collections import Counter
from dataclasses import dataclass
from itertools import chain, pairwise

import numpy as np

from legalsim.analysis import ANALYSER
from legalsim.judgments.briefs.selection import is_of_the_court
from legalsim.judgments.parts.judgment import Parts
from legalsim.judgments.roles import Role

WORD_BUCKETS = 1 << 13
_MIN_LENGTH = 60  # characters
_MAX_LENGTH = 1200  # characters
_MAX_CANDIDATES = 300
_CLOSING_BONUS = 0.3  # added to the holding score of closing reasons, when a long judgment's candidates are cut down
_NEIGHBOURS = 2  # sentences on each side
_ARGUMENT_REACH = 3  # sentences
_OPENING_SENTENCES = 12


@dataclass(frozen=True)
class Candidates:
    """The sentences that may be holdings. Each field has an item for each of them."""

    indices: list[int]
    """Their indices in `Parts.sentences`."""
    measures: np.ndarray
    """A row of numbers for each, in the order of `_measures`."""
    buckets: list[list[int]]
    """The hashes of each one's words, its pairs of words and its first word."""
    terms: list[set[str]]


def may_be_a_holding(text: str, parts: Parts) -> np.ndarray:
    """Return whether each sentence is the court's own reasoning, is no question, and is of a length to state one thing.

    A sentence that has arguments close by on both sides is left out, since it may be counsel's whatever its role.
    """
    sentences = parts.sentences
    lengths = sentences.ends - sentences.starts
    is_reasoning = sentences.has_role(Role.ANALYSIS, Role.HOLDING) & ~sentences.is_quotation
    arguments_so_far = np.cumsum(np.pad(sentences.has_role(Role.ARGUMENT), (_ARGUMENT_REACH + 1, _ARGUMENT_REACH)))
    in_window = arguments_so_far[_ARGUMENT_REACH:] - arguments_so_far[:-_ARGUMENT_REACH]
    is_amid_arguments = (in_window[: len(sentences)] > 0) & (in_window[_ARGUMENT_REACH + 1 :] > 0)
    is_a_question = np.array([text[end - 1] == "?" for end in sentences.ends.tolist()], bool)
    is_reasoning &= ~is_amid_arguments & ~is_a_question
    return is_reasoning & is_of_the_court(parts) & (lengths >= _MIN_LENGTH) & (lengths <= _MAX_LENGTH)


def describe_candidates(text: str, parts: Parts) -> Candidates:
    """Return the sentences of a cleaned text that may be holdings, with their features."""
    sentences = parts.sentences
    conclusions = parts.conclusions(parts.leading)
    is_in_conclusions = sentences.starts >= (len(text) if conclusions is None else conclusions)
    promise = sentences.holding_scores + _CLOSING_BONUS * (is_in_conclusions | sentences.has_role(Role.HOLDING))
    allowed = np.flatnonzero(may_be_a_holding(text, parts))
    indices = np.sort(allowed[np.argsort(-promise[allowed], kind="stable")[:_MAX_CANDIDATES]])
    words = [ANALYSER.words(text[sentences.starts[index] : sentences.ends[index]]) for index in indices]
    terms = [set(filter(None, map(ANALYSER.term_of, its_words))) for its_words in words]
    if not len(indices):
        return Candidates([], np.zeros((0, 0)), [], [])
    measures = _measures(text, parts, indices, terms, is_in_conclusions)
    return Candidates(indices.tolist(), measures, list(map(_buckets, words)), terms)


def _measures(
    text: str, parts: Parts, indices: np.ndarray, terms: list[set[str]], is_in_conclusions: np.ndarray
) -> np.ndarray:
    """Return a row for each candidate: what the role model says of it, where it stands, and what words it shares."""
    sentences, is_the_courts = parts.sentences, np.flatnonzero(is_of_the_court(parts))
    window = np.ones(2 * _NEIGHBOURS + 1) / (2 * _NEIGHBOURS + 1)
    nearby_scores = np.convolve(np.pad(sentences.holding_scores, _NEIGHBOURS), window, "valid")
    place = is_the_courts.searchsorted(indices) / len(is_the_courts)
    log_length = np.log(sentences.ends - sentences.starts)[indices] - math.log(_MIN_LENGTH)
    counts = Counter(chain.from_iterable(terms))
    centrality = np.array([sum(math.log(counts[term]) for term in its) / math.sqrt(len(its) + 1) for its in terms])

    def share_of(chosen: np.ndarray) -> np.ndarray:
        """Return each candidate's cosine with the terms of some other sentences, scaled so that the best has 1."""
        words = " ".join(text[sentences.starts[index] : sentences.ends[index]] for index in chosen)
        theirs = set(ANALYSER.terms(words))
        shares = np.array([len(its & theirs) / math.sqrt(len(its) + 1) for its in terms])
        return shares / (shares.max() or 1)

    columns = [
        sentences.holding_scores[indices],
        np.log(sentences.holding_scores[indices] + 0.02),
        nearby_scores[indices],
        sentences.has_role(Role.HOLDING)[indices],
        is_in_conclusions[indices],
        place,
        place**2,
        log_length,
        log_length**2,
        centrality / (centrality.max() or 1),
        share_of(np.flatnonzero(sentences.has_role(Role.ISSUE))[:_OPENING_SENTENCES]),
        share_of(is_the_courts[:_OPENING_SENTENCES]),
        share_of(np.flatnonzero(sentences.has_role(Role.ARGUMENT))[:_OPENING_SENTENCES]),
        [text.startswith(("\n", "\r"), end) for end in sentences.ends[indices].tolist()],
    ]
    return np.column_stack(columns).astype(np.float64)


def _buckets(words: list[str]) -> list[int]:
    words = [word for word in words if not word.isdigit()]
    features = {*words, *map(" ".join, pairwise(["^", *words]))}
    return sorted({zlib.crc32(feature.encode()) % WORD_BUCKETS for feature in features})
