"""Choosing the passage of a judgment to show: its holding on the point, rather than where the words are thickest."""

import numpy as np

from legalsim.arrays.ragged import is_among
from legalsim.parts.judgment import Voice
from legalsim.text.passage_ranking import find_phrase, passages_at
from legalsim.text.vocabulary import pair_keys
from legalsim.vectors.algebra import best_first, scaled_to_max
from legalsim_plugin.authorities.all_cases import Authorities
from legalsim_plugin.authorities.authority import Judgment
from legalsim_plugin.collection.store import Terms
from legalsim_plugin.search.explain.snippets import Highlighter
from legalsim_plugin.search.retrieve.citing_passages import CitingPassages

_MAX_PASSAGES_WEIGHED = 6
_VOICE_WEIGHTS = {
    Voice.COURT: 1.0,
    Voice.QUOTATION: 0.9,
    Voice.COUNSEL: 0.7,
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
_HASH_SLOTS = 1 << 16
_HASH_MULTIPLIER = 40_503  # the slots over the golden ratio, as in Fibonacci hashing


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
    shared = _shared_trigrams(terms, [_tokens_after(authorities, citer, number) for citer, number in mentions])
    scores = np.vecdot(np.minimum(shared / _TRIGRAMS_IN_A_QUOTATION, 1) ** 2, citing.relative_scores[places])
    return scores / max(1.0, scores.max(initial=0))


def _tokens_after(authorities: Authorities, citer: int, mention_number: int) -> np.ndarray:
    """Return the terms of the passages that follow a mention, where a quotation would stand."""
    mention = authorities.store.case_mention(citer, mention_number - int(authorities.targets.offsets[citer]))
    terms = authorities.store.terms(citer)
    second, end = terms.text_bounds.searchsorted([mention.end, mention.end + _QUOTATION_REACH], "right").tolist()
    return terms.tokens[terms.token_bounds[second - 1] : terms.token_bounds[min(end, len(terms))]]


def _shared_trigrams(terms: Terms, others: list[np.ndarray]) -> np.ndarray:
    """Return, for each passage and each of up to eight other texts, how many runs of three terms they share.

    A hash table of word pairs, with a bit for each text, rules out nearly every position at once.
    """
    table, tokens, count = np.zeros(_HASH_SLOTS, np.uint8), terms.tokens, len(others)
    for text, other in enumerate(others):
        table[_hash_pairs(other)] |= 1 << text
    may_have_pair = table.take(_hash_pairs(tokens))
    may_have_run = may_have_pair[:-1] & may_have_pair[1:]
    positions = may_have_run.nonzero()[0]
    runs, texts = np.unpackbits(may_have_run[positions, None], axis=1, bitorder="little").nonzero()
    positions = positions[runs]

    other_pairs = np.concatenate([pair_keys(other) * count + text for text, other in enumerate(others)])
    both_pairs = pair_keys(tokens[positions + np.arange(3)[:, None]]) * count + texts
    is_shared = is_among(both_pairs, other_pairs).all(axis=0)
    passages = passages_at(terms.token_bounds, positions)
    return np.bincount(passages * count + texts, is_shared, len(terms) * count).reshape(len(terms), count)


def _hash_pairs(tokens: np.ndarray) -> np.ndarray:
    """Return a 16-bit hash of each two neighbouring terms."""
    short = tokens.astype(np.uint16)
    return short[:-1] * _HASH_MULTIPLIER + short[1:]
