"""Ranking for everyday words. They are read as facts too, since the drafts' blend has learned what facts lead to."""

import numpy as np

from legalsim.citation_reader import Mentions
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import Scope
from legalsim_plugin.query.parser import Parsed
from legalsim_plugin.ranking.draft import analyse, text_draft
from legalsim_plugin.ranking.retrieve import DEPTH, retrieve
from legalsim_plugin.ranking.short_queries import Candidates
from legalsim_plugin.ranking.signals import gather
from legalsim_plugin.ranking.tallies import Tally

_FEWEST_WORDS, _LONG_SENTENCE = 9, 18  # of a sentence that asks nothing; of one that is more likely a court's
_SAID_BY_A_COURT = 0.5  # the share of a sentence's words and word pairs that some judgment has in one passage
_RANK_OFFSET = 10  # of reciprocal rank fusion
_FROM_FACTS, _FROM_TERMS_OF_ART = 200, 50  # cases
_OF_TWO, _OF_THREE = (0.5, 0.5), (0.43, 0.22, 0.35)  # the weights of the words, the facts and the terms of art


def is_in_everyday_words(parsed: Parsed, query: str, candidates: Candidates) -> bool:
    """A question is, and so is a sentence that no court has nearly said. Courts write long ones, and say "we" too."""
    if not parsed.loose or not len(candidates.rows):
        return False
    words, said = len(query.split()), float(candidates.columns["best own passage"][0])
    if words >= _LONG_SENTENCE:
        return parsed.is_a_question and said < _SAID_BY_A_COURT
    return parsed.is_a_question or (words >= _FEWEST_WORDS and said < _SAID_BY_A_COURT)


def as_facts(snapshot: Snapshot, query: str, scope: Scope) -> np.ndarray:
    draft = text_draft(snapshot, query, analyse(snapshot, query), Mentions([], []), [])
    candidates = gather(snapshot, draft, scope, retrieve(snapshot, draft, scope, DEPTH, "learned"))
    order = np.argsort(-snapshot.models.ranker.scores(candidates.columns), kind="stable")
    return candidates.rows[order][:_FROM_FACTS]


def fused(by_words: np.ndarray, by_facts: np.ndarray, by_terms_of_art: np.ndarray | None = None) -> dict[int, float]:
    """The rankings as one, the best first. A case that is first in them all scores 1."""
    lists = [by_words, by_facts] + ([] if by_terms_of_art is None else [by_terms_of_art[:_FROM_TERMS_OF_ART]])
    weights = _OF_TWO if by_terms_of_art is None else _OF_THREE
    shares = [
        weight * _RANK_OFFSET / (_RANK_OFFSET + np.arange(len(rows)))
        for rows, weight in zip(lists, weights, strict=True)
    ]
    tally = Tally(np.concatenate(lists), np.concatenate(shares))
    order = np.argsort(-tally.values, kind="stable")
    return dict(zip(tally.rows[order].tolist(), tally.values[order].tolist(), strict=True))
