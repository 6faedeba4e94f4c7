"""Choosing the passage of a judgment to show: its holding on the point, rather than where the words are thickest."""

from dataclasses import replace

import numpy as np

from legalsim.judgments.opinions.records import OpinionKind
from legalsim.judgments.parts.judgment import Parts, Voice
from legalsim.judgments.roles.sentences import ROLES, Role
from legalsim.quotations.overlap import count_shared_runs
from legalsim.similarity.embeddings.algebra import scaled_to_max
from legalsim.text.passage_ranking import find_phrase, passages_at
from legalsim_plugin.authorities.authority import Authorities, Judgment
from legalsim_plugin.collection.store import Terms
from legalsim_plugin.results import Result
from legalsim_plugin.search.explain.snippets import Highlighter
from legalsim_plugin.search.retrieve.citing_passages import CitingPassages

_ROLE_WEIGHTS = {
    Role.HEADER: 0.6,
    Role.FACTS: 0.8,
    Role.LOWER_COURT: 0.5,
    Role.ISSUE: 0.85,
    Role.ARGUMENT: 0.45,
    Role.ORDER: 0.9,
}
"""What a sentence's words count for, against 1 for the court's reasoning and the law that it sets out."""
_WEIGHT_OF_ROLE_NUMBER = np.array([_ROLE_WEIGHTS.get(role, 1.0) for role in ROLES])
_OPINION_WEIGHTS = {OpinionKind.DISSENT: 0.4, OpinionKind.CONCURRENCE: 0.8}
_HOLDING_WEIGHT = 0.7  # what a sentence gains if it surely states the law that the case decides
_MIN_TRIMMED_LENGTH = 120  # characters
_QUOTED_WEIGHT = 1.0  # what the passage that later courts quote most gains, against 1 for the best words
_MIN_WORD_SCORE = 0.25  # of the best passage's, for a quoted one to be on the point
_MAX_CITERS_READ = 6  # judgments
_QUOTATION_REACH = 2500  # characters after the mention
_TRIGRAMS_IN_A_QUOTATION = 15  # that a passage must share with a citing judgment


def find_holding(judgment: Judgment, terms: Terms, highlighter: Highlighter, quoted: np.ndarray | float = 0.0) -> int:
    """Return the number of the passage to show. It has one of the highlighter's phrases, if any passage does.

    A passage scores by its words, by how much it is `quoted` (see `quotation_scores`), and by who speaks in it.
    """
    word_scores = scaled_to_max(highlighter.passage_scores(terms))
    if not word_scores.any():
        return highlighter.best_passage(terms)
    scores = word_scores + _QUOTED_WEIGHT * quoted * (word_scores >= _MIN_WORD_SCORE)
    scores *= _passage_weights(judgment.parts, terms.text_bounds)
    for phrase in highlighter.phrases:
        if len(starts := find_phrase(terms.tokens, phrase)):
            passages = np.unique(passages_at(terms.token_bounds, starts))
            return int(passages[scores[passages].argmax()])
    return int(scores.argmax())


def _passage_weights(parts: Parts, bounds: np.ndarray) -> np.ndarray:
    """Return the mean weight of the sentences in each passage. `bounds` are the offsets that cut the passages."""
    sentences = parts.sentences
    if not len(sentences):
        return np.ones(len(bounds) - 1)
    weights = _WEIGHT_OF_ROLE_NUMBER[sentences.role_numbers] + _HOLDING_WEIGHT * sentences.holding_scores
    for opinion in parts.opinions:
        if opinion.kind in _OPINION_WEIGHTS:
            first, end = sentences.starts.searchsorted([opinion.offset, parts.end_of(opinion)])
            weights[first:end] *= _OPINION_WEIGHTS[opinion.kind]
    edges = np.append(sentences.starts, bounds[-1])
    weight_so_far = np.append(0, np.cumsum(weights * np.diff(edges)))
    return np.diff(np.interp(bounds, edges, weight_so_far)) / np.maximum(np.diff(bounds), 1)


def with_holding(
    result: Result, judgment: Judgment, terms: Terms, highlighter: Highlighter, passage: int, max_terms: int = 20
) -> Result:
    """Return the result with a snippet from a passage of its judgment, that snippet's paragraph, and its voice.

    The snippet is from the court's own part of the passage, unless that part has too little of what was asked for.
    """
    snippet = highlighter.passage_snippet(judgment.text, terms, passage, max_terms)
    voice = _voice_label(judgment, snippet.offset)
    if voice and not highlighter.phrases:
        own_part = _courts_own_part(judgment, terms, passage)
        own = highlighter.passage_snippet(judgment.text, terms, passage, max_terms, own_part)
        if 2 * len(own.highlights) >= len(snippet.highlights):
            snippet, voice = own, _voice_label(judgment, own.offset)
    return replace(
        result,
        snippet=snippet.text,
        highlights=snippet.highlights,
        paragraph=judgment.layout.paragraph_at(snippet.offset),
        offset=snippet.offset,
        voice=voice,
    )


def _courts_own_part(judgment: Judgment, terms: Terms, passage: int) -> tuple[int, int]:
    """Return the span of a passage without any argument or lower court's view with which it opens or closes."""
    sentences, (start, end) = judgment.parts.sentences, terms.text_bounds[passage : passage + 2].tolist()
    first, last = sentences.index_at(start), sentences.index_at(end - 1)
    own = first + np.flatnonzero(~sentences.has_role(Role.ARGUMENT, Role.LOWER_COURT)[first : last + 1])
    if not len(own):
        return start, end
    low = start if own[0] == first else int(sentences.starts[own[0]])
    high = end if own[-1] == last else int(sentences.ends[own[-1]])
    return (low, high) if high - low >= _MIN_TRIMMED_LENGTH else (start, end)


def _voice_label(judgment: Judgment, offset: int) -> str | None:
    """Return whose words stand at an offset of a judgment, or None if they are the court's own."""
    voice = judgment.parts.voice_at(offset)
    return None if voice is Voice.COURT else voice.value


def quotation_scores(authorities: Authorities, row: int, terms: Terms, citing: CitingPassages | None) -> np.ndarray:
    """Return, for each passage of a case, from 0 to 1, how much the judgments that cite it on this point quote it."""
    if citing is None or not len(places := (citing.cited == row).nonzero()[0][:_MAX_CITERS_READ]):
        return np.zeros(len(terms))
    mentions = zip(citing.citers[places].tolist(), citing.mentions[places].tolist(), strict=True)
    citing_texts = [_tokens_after(authorities, citer, number) for citer, number in mentions]
    shared = count_shared_runs(terms.tokens, terms.token_bounds, citing_texts)
    scores = np.vecdot(np.minimum(shared / _TRIGRAMS_IN_A_QUOTATION, 1) ** 2, citing.relative_scores[places])
    return scores / max(1.0, scores.max(initial=0))


def _tokens_after(authorities: Authorities, citer: int, mention_number: int) -> np.ndarray:
    """Return the terms of the passages that follow a mention, where a quotation would stand."""
    mention = authorities.store.case_mention(citer, mention_number - int(authorities.targets.offsets[citer]))
    terms = authorities.store.terms(citer)
    second, end = terms.text_bounds.searchsorted([mention.end, mention.end + _QUOTATION_REACH], "right").tolist()
    return terms.tokens[terms.token_bounds[second - 1] : terms.token_bounds[min(end, len(terms))]]
