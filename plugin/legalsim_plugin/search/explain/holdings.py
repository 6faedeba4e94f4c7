"""Choosing the passage of a judgment to show: its holding on the point, rather than where the words are thickest."""

import numpy as np

from legalsim.judgments.parts.judgment import Voice
from legalsim.quotations.overlap import count_shared_runs
from legalsim.similarity.embeddings.algebra import best_first, scaled_to_max
from legalsim.text.passage_ranking import find_phrase, passages_at
from legalsim_plugin.authorities.authority import Authorities, Judgment
from legalsim_plugin.collection.store import Terms
from legalsim_plugin.search.explain.snippets import Highlighter
from legalsim_plugin.search.retrieve.citing_passages import CitingPassages

_MAX_PASSAGES_WEIGHED = 6
_VOICE_WEIGHTS = {
    Voice.COURT: 1.0,
    Voice.QUOTATION: 0.9,
    Voice.COUNSEL: 0.7,
    Voice.LOWER_COURT: 0.7,
    Voice.DISSENT: 0.5,
    Voice.CONCURRENCE: 0.7,
    Voice.SYLLABUS: 0.8,
}
_CONCLUSIONS_WEIGHT = 1.1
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
    passages = np.flatnonzero(word_scores)
    for phrase in highlighter.phrases:
        if len(starts := find_phrase(terms.tokens, phrase)):
            passages = np.unique(passages_at(terms.token_bounds, starts))
            break

    parts, shortlist = judgment.parts, []
    for passage in passages[best_first(scores[passages] + 1, _MAX_PASSAGES_WEIGHED)].tolist():
        middle = int(terms.text_bounds[passage] + terms.text_bounds[passage + 1]) // 2
        score = float(scores[passage]) * (_CONCLUSIONS_WEIGHT if parts.is_in_conclusions(middle) else 1)
        shortlist.append((score, passage, middle))
    best, best_score = 0, -1.0
    for score, passage, middle in sorted(shortlist, key=lambda entry: -entry[0]):
        # Finding whose voice it is takes long, and no voice counts for more than the court's.
        if score > best_score and (voiced := score * _VOICE_WEIGHTS[parts.voice_at(middle)]) > best_score:
            best, best_score = passage, voiced
    return best


def voice_label(judgment: Judgment, offset: int) -> str | None:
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
