"""Choosing the passage at which a result opens: its holding on the point, rather than where the words are thickest."""

from dataclasses import replace

import numpy as np

from legalsim.judgments.opinions.records import OpinionKind
from legalsim.judgments.parts.judgment import Voice
from legalsim.judgments.parts.passage_roles import OPINION_KINDS
from legalsim.judgments.roles.sentences import ROLES, Role
from legalsim.quotations.marks import find_opening_mark
from legalsim.similarity.embeddings.algebra import scaled_to_max
from legalsim.text.passage_ranking import find_phrase, passages_at
from legalsim_plugin.authorities.authority import Judgment
from legalsim_plugin.authorities.judgment_passages import JudgmentPassages
from legalsim_plugin.collection.passage_table import STEPS
from legalsim_plugin.results import Result
from legalsim_plugin.search.explain.snippets import Highlighter, Snippet
from legalsim_plugin.search.retrieve.passages import WHOLE_JUDGMENT

_ROLE_WEIGHTS = {
    Role.HEADER: 0.6,
    Role.FACTS: 0.8,
    Role.LOWER_COURT: 0.5,
    Role.ISSUE: 0.85,
    Role.ARGUMENT: 0.45,
    Role.ORDER: 0.9,
}
"""What a sentence's words count for, against 1 for the court's reasoning and the law that it sets out."""
_OPINION_WEIGHTS = {OpinionKind.DISSENT: 0.4, OpinionKind.CONCURRENCE: 0.8}
_WEIGHT_OF_ROLE_STEP = np.array([_ROLE_WEIGHTS.get(role, 1.0) for role in ROLES]) / STEPS
_WEIGHT_OF_OPINION = np.array([_OPINION_WEIGHTS.get(kind, 1.0) for kind in OPINION_KINDS])
_HOLDING_WEIGHT = 0.7  # what a passage gains if it surely states the law that the case decides
_MIN_OWN_WEIGHT = 0.9  # of a passage that is mostly the court's reasoning
_QUOTED_WEIGHT = 0.3  # what the passage that later courts quote most gains, as a share of its score
_MIN_TRIMMED_LENGTH = 120  # characters
_MIN_BODY_LENGTH = 100  # characters
_PHRASE_OVERRUN = 70  # characters by which a phrase may run on into the next passage
_NOT_THE_COURTS_VIEW = (Voice.COUNSEL, Voice.LOWER_COURT)


def choose_passage(passages: JudgmentPassages, highlighter: Highlighter, hits: np.ndarray, scores: np.ndarray) -> int:
    """Return the number of the passage to show. It has one of the highlighter's phrases, if any passage does.

    `hits` are the passages of this judgment that the engine found, by their numbers in the collection, with their
    `scores`. If the best of them is not the court's reasoning, or there is none, the judgment's stored terms are
    searched instead. Its text is not read.
    """
    weights = _passage_weights(passages)
    if len(hits) and hits[0] != WHOLE_JUDGMENT and not highlighter.phrases:
        found = hits - passages.first_number
        best = int(found[(scores * weights[found]).argmax()])
        if weights[best] >= _MIN_OWN_WEIGHT:
            return best
    terms = passages.store.terms(passages.row)
    weighted = highlighter.passage_scores(terms) * weights
    for phrase in highlighter.phrases:
        if len(starts := find_phrase(terms.tokens, phrase)):
            with_phrase = np.unique(passages_at(terms.token_bounds, starts))
            return int(with_phrase[weighted[with_phrase].argmax()])
    # If no passage has any of the terms, that after the header says most.
    return int(weighted.argmax()) if weighted.any() else min(1, len(passages) - 1)


def _passage_weights(passages: JudgmentPassages) -> np.ndarray:
    """Return what each passage's words count for, by who speaks in it and by how often later courts quote it."""
    table = passages.table
    weights = table.role_shares @ _WEIGHT_OF_ROLE_STEP + _HOLDING_WEIGHT / STEPS * table.holding_scores
    quoted = np.sqrt(scaled_to_max(table.times_quoted), dtype=np.float64)
    return weights * _WEIGHT_OF_OPINION[table.opinion_kinds] * (1 + _QUOTED_WEIGHT * quoted)


def with_snippet(
    result: Result, judgment: Judgment, passages: JudgmentPassages, passage: int, highlighter: Highlighter
) -> tuple[Result, list[int]]:
    """Return the result with a snippet from a passage, its paragraph and its voice, and the terms in that passage.

    The snippet is from the court's own part of the passage, unless that part has too little of what was asked for.
    """
    layout, (start, end) = judgment.layout, passages.bounds[passage : passage + 2].tolist()
    start = layout.body if start < layout.body < end - _MIN_BODY_LENGTH else start
    text = passages.text_between(start, end + _PHRASE_OVERRUN if highlighter.phrases else end)
    snippet = highlighter.snippet(text, start)
    voice, tokens = _voice_at(passages, text, start, snippet), snippet.tokens
    if voice in _NOT_THE_COURTS_VIEW and not highlighter.phrases:
        own = [span for span in passages.voices_between(start, end) if span[2] not in _NOT_THE_COURTS_VIEW]
        if own and own[-1][1] - own[0][0] >= _MIN_TRIMMED_LENGTH:
            trimmed = highlighter.snippet(text[own[0][0] - start : own[-1][1] - start], own[0][0])
            if 2 * len(trimmed.highlights) >= len(snippet.highlights):
                snippet, voice = trimmed, _voice_at(passages, text, start, trimmed)
    shown = replace(
        result,
        snippet=snippet.text,
        highlights=snippet.highlights,
        paragraph=layout.paragraph_at(snippet.offset),
        offset=snippet.offset,
        voice=None if voice is Voice.COURT else voice.value,
    )
    return shown, tokens


def _voice_at(passages: JudgmentPassages, text: str, start: int, snippet: Snippet) -> Voice:
    """Return whose words a snippet's middle is. `text` is its passage, which begins at the offset `start`."""
    [(_, _, voice)] = passages.voices_between(snippet.offset, snippet.offset + 1)
    is_in_marks = voice in (Voice.COURT, Voice.COUNSEL) and find_opening_mark(text, snippet.offset - start) is not None
    return Voice.QUOTATION if is_in_marks else voice
