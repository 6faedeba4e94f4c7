"""Ranking for everyday words. They are read as facts too, since the drafts' blend has learned what facts lead to."""

import numpy as np

from legalsim.citation_reader import Mentions
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import Scope
from legalsim_plugin.engines.tree import Node
from legalsim_plugin.query.parser import Parsed
from legalsim_plugin.ranking.conditions import meeting
from legalsim_plugin.ranking.draft import analyse, text_draft
from legalsim_plugin.ranking.retrieve import DEPTH, retrieve
from legalsim_plugin.ranking.short_queries import Candidates
from legalsim_plugin.ranking.signals import gather
from legalsim_plugin.ranking.tallies import Tally

_FEWEST_WORDS, _LONG_SENTENCE = 9, 18  # of a sentence that asks nothing; of one that is more likely a court's
_SAID_BY_A_COURT = 0.5  # the share of a sentence's words and word pairs that some judgment has in one passage
_RANK_OFFSET = 10  # of reciprocal rank fusion
_FROM_FACTS = 200  # cases


def is_in_everyday_words(parsed: Parsed, query: str, candidates: Candidates) -> bool:
    """A question is, and so is a sentence that no court has nearly said. Courts write long ones, and say "we" too."""
    if not parsed.loose or not len(candidates.rows):
        return False
    words, said = len(query.split()), float(candidates.columns["best own passage"][0])
    if words >= _LONG_SENTENCE:
        return parsed.is_a_question and said < _SAID_BY_A_COURT
    return parsed.is_a_question or (words >= _FEWEST_WORDS and said < _SAID_BY_A_COURT)


def _as_facts(snapshot: Snapshot, query: str, scope: Scope, required: Node | None) -> np.ndarray:
    draft = text_draft(snapshot, query, analyse(snapshot, query), Mentions([], []), [])
    candidates = gather(snapshot, draft, scope, retrieve(snapshot, draft, scope, DEPTH, "learned"))
    order = np.argsort(-snapshot.models.ranker.scores(candidates.columns), kind="stable")
    rows = candidates.rows[order][:_FROM_FACTS]
    return rows[np.isin(rows, meeting(snapshot, np.sort(rows), scope, required))] if required and len(rows) else rows


def fused(
    snapshot: Snapshot, query: str, by_words: np.ndarray, scope: Scope, required: Node | None
) -> dict[int, float]:
    """Both rankings as one, the best first. A case that is first in both scores 1."""
    lists = (by_words, _as_facts(snapshot, query, scope, required))
    shares = [_RANK_OFFSET / (_RANK_OFFSET + np.arange(len(rows))) / len(lists) for rows in lists]
    tally = Tally(np.concatenate(lists), np.concatenate(shares))
    order = np.argsort(-tally.values, kind="stable")
    return dict(zip(tally.rows[order].tolist(), tally.values[order].tolist(), strict=True))
