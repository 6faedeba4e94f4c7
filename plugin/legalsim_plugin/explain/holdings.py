"""The passage of a judgment to show for a query: its holding on the point, rather than where the words are thickest."""

import numpy as np

from legalsim.arrays.ragged import is_among
from legalsim.parts.judgment import Voice
from legalsim.text.vocabulary import pair_keys
from legalsim.vectors.algebra import best_first, scaled_to_max
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Terms
from legalsim_plugin.explain.snippets import TermMatcher
from legalsim_plugin.lookup.parts import parts_of
from legalsim_plugin.ranking.citing import CitingPassages

_WEIGHED = 6  # passages
_OF_A_VOICE = {
    Voice.COURT: 1.0,
    Voice.QUOTATION: 0.9,
    Voice.COUNSEL: 0.7,
    Voice.DISSENT: 0.5,
    Voice.CONCURRENCE: 0.7,
    Voice.SYLLABUS: 0.8,
}
_IN_THE_CONCLUSIONS = 1.1
_QUOTED_WEIGHT = 1.0  # what the passage that later courts quote most gains, against 1 for the best words
_LEAST_WORDS = 0.25  # of the best passage's, for a quoted one to be on the point
_CITERS_READ, _QUOTATION_REACH = 6, 2500  # judgments; characters after the mention
_A_QUOTATION = 15  # runs of three terms that a passage must share with a citing judgment
_SLOTS, _SCATTER = 1 << 16, 40_503  # The second is the first over the golden ratio, as in Fibonacci hashing.


def _slots(tokens: np.ndarray) -> np.ndarray:
    """Each pair's place in a small table. Two pairs seldom have the same one."""
    short = tokens.astype(np.uint16)
    return short[:-1] * _SCATTER + short[1:]


def _shared_runs(terms: Terms, others: list[np.ndarray]) -> np.ndarray:
    """For each passage, and each of up to eight other texts, how many runs of three terms they share.

    A table with a bit for each text rules out nearly every place at once.
    """
    table, tokens, count = np.zeros(_SLOTS, np.uint8), terms.tokens, len(others)
    for text, theirs in enumerate(others):
        table[_slots(theirs)] |= 1 << text
    may_have_pair = table.take(_slots(tokens))
    may_have_run = may_have_pair[:-1] & may_have_pair[1:]
    places = may_have_run.nonzero()[0]
    runs, texts = np.unpackbits(may_have_run[places, None], axis=1, bitorder="little").nonzero()
    places = places[runs]

    their_pairs = np.concatenate([pair_keys(theirs) * count + text for text, theirs in enumerate(others)])
    both_pairs = pair_keys(tokens[places + np.arange(3)[:, None]]) * count + texts
    is_shared = is_among(both_pairs, their_pairs).all(axis=0)
    passages = terms.token_bounds.searchsorted(places, "right") - 1
    return np.bincount(passages * count + texts, is_shared, len(terms) * count).reshape(len(terms), count)


def _tokens_after(snapshot: Snapshot, citer: int, mention_number: int) -> np.ndarray:
    """Those of the passages that follow a mention, where a quotation would stand."""
    mention = snapshot.store.case_mention(citer, mention_number - int(snapshot.citations.targets.offsets[citer]))
    theirs = snapshot.store.terms(citer)
    second, end = theirs.text_bounds.searchsorted([mention.end, mention.end + _QUOTATION_REACH], "right").tolist()
    return theirs.tokens[theirs.token_bounds[second - 1] : theirs.token_bounds[min(end, len(theirs))]]


def _quoted(snapshot: Snapshot, row: int, terms: Terms, citing: CitingPassages | None) -> np.ndarray:
    """For each passage, how much the judgments that cite the case on this point take from it."""
    if citing is None or not len(places := (citing.cited == row).nonzero()[0][:_CITERS_READ]):
        return np.zeros(len(terms))
    mentions = zip(citing.citers[places].tolist(), citing.mentions[places].tolist(), strict=True)
    shared = _shared_runs(terms, [_tokens_after(snapshot, citer, number) for citer, number in mentions])
    scores = np.vecdot(np.minimum(shared / _A_QUOTATION, 1) ** 2, citing.relative_scores[places])
    return scores / max(1.0, scores.max(initial=0))


def _with_a_phrase(terms: Terms, phrase: np.ndarray) -> np.ndarray:
    """The passages in which it begins."""
    places = np.flatnonzero(terms.tokens[: max(0, len(terms.tokens) - len(phrase) + 1)] == phrase[0])
    for shift, token in enumerate(phrase.tolist()):
        places = places[terms.tokens[places + shift] == token]
    return np.unique(terms.token_bounds.searchsorted(places, "right") - 1)


def holding(
    snapshot: Snapshot, row: int, terms: Terms, matcher: TermMatcher, citing: CitingPassages | None = None
) -> int:
    """It has one of the matcher's phrases, if any passage does."""
    words = scaled_to_max(matcher.passage_scores(terms))
    if not words.any():
        return matcher.best_passage(terms)
    scores = words + _QUOTED_WEIGHT * _quoted(snapshot, row, terms, citing) * (words >= _LEAST_WORDS)
    with_phrases = next((found for phrase in matcher.phrases if len(found := _with_a_phrase(terms, phrase))), None)
    passages = np.flatnonzero(words) if with_phrases is None else with_phrases
    parts = parts_of(snapshot, row)

    weighed = []
    for passage in passages[best_first(scores[passages] + 1, _WEIGHED)].tolist():
        middle = int(terms.text_bounds[passage] + terms.text_bounds[passage + 1]) // 2
        worth = float(scores[passage]) * (_IN_THE_CONCLUSIONS if parts.is_in_conclusions(middle) else 1)
        weighed.append((worth, passage, middle))
    best, most = 0, -1.0
    for worth, passage, middle in sorted(weighed, key=lambda one: -one[0]):
        # Finding whose voice it is takes long, and no voice counts for more than the court's.
        if worth > most and (its_worth := worth * _OF_A_VOICE[parts.voice_at(middle)]) > most:
            best, most = passage, its_worth
    return best


def voice_of(snapshot: Snapshot, row: int, offset: int) -> str | None:
    """None for the court's own words."""
    voice = parts_of(snapshot, row).voice_at(offset)
    return None if voice is Voice.COURT else voice.value
