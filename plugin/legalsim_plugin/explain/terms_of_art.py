"""What courts call the thing that a question is about: the set phrases that its best answers keep using."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

import numpy as np

from legalsim.text.vocabulary import inverse_frequency, pair_keys
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.ranking.tallies import Tally

_ANSWERS_READ, _FEWEST_ANSWERS, _MOST_SHOWN, _MOST_TRIED = 8, 3, 3, 40
_FEWEST_CASES = 12  # of a large collection that use a phrase; fewer make it an accident of wording
_SET_PHRASE = 0.04  # the share of the cases with its rarer word that have the phrase
_TELLING = 0.4  # of the best phrase's score
_LOWER_CASE = 0.3  # the share of its uses that are in lower case, as those of a name are not
_MOST_USES_READ = 12
_USUAL_LENGTH = 3000  # terms
_STRENGTH_POWER = 0.2
_BETWEEN = re.compile(r"[ -]|\ (?:of|to|for|in|against)\ ")
_NO_TERM_OF_ART = re.compile(r"\b(?:not|no|shall|may|must|under|said|other|held|all|one|\w+ly)\b")


def _telling_pairs(snapshot: Snapshot, texts: list[np.ndarray]) -> list[int]:
    """The best first."""
    counted = [np.unique(keys[keys >= 0], return_counts=True) for keys in map(pair_keys, texts)]
    # A long judgment uses everything, so its counts are taken as rates.
    rates = [
        np.log1p(counts * min(1, np.sqrt(_USUAL_LENGTH / (len(tokens) + 1)))) * (counts > 1) / np.sqrt(1 + rank)
        for rank, (tokens, (_, counts)) in enumerate(zip(texts, counted, strict=True))
    ]
    keys = np.concatenate([keys for keys, _ in counted])
    uses, answers = Tally(keys, np.concatenate(rates)), Tally(keys, np.concatenate(rates) > 0)
    is_shared = answers.values >= _FEWEST_ANSWERS
    keys, words = uses.rows[is_shared], snapshot.term_counts.vocabulary.counts
    cases = snapshot.term_counts.pair_counts(keys)
    strength = cases / np.maximum(1, np.minimum(words[keys >> 32], words[keys & 0xFFFFFFFF]))
    is_set = (cases >= min(_FEWEST_CASES, len(snapshot.cases) // 100)) & (strength >= _SET_PHRASE)
    scores = uses.values[is_shared] * inverse_frequency(cases, len(snapshot.cases)) * strength**_STRENGTH_POWER * is_set
    order = np.argsort(-scores, kind="stable")[:_MOST_TRIED]
    return keys[order[scores[order] > _TELLING * scores.max(initial=0)]].tolist()


def _as_written(snapshot: Snapshot, key: int, rows: Sequence[int]) -> Iterator[str]:
    first, second = (snapshot.term_counts.term(token) for token in (key >> 32, key & 0xFFFFFFFF))
    for row in rows:
        terms = snapshot.store.terms(row)
        places = np.flatnonzero(pair_keys(terms.tokens) == key)
        for passage in np.unique(terms.token_bounds.searchsorted(places, "right") - 1).tolist():
            words = " ".join(snapshot.store.text(row)[slice(*terms.text_bounds[passage : passage + 2])].split())
            spans = list(snapshot.analyser.term_spans(words, {first, second}))
            for (one, start, gap), (other, gap_end, end) in pairwise(spans):
                if (one, other) == (first, second) and _BETWEEN.fullmatch(words, gap, gap_end):
                    yield words[start:end]


def terms_of_art(snapshot: Snapshot, answers: Sequence[int], asked: Sequence[str]) -> list[str]:
    """`answers` are the rows of the best results, and `asked` the question's own terms."""
    rows, found, used = answers[:_ANSWERS_READ], [], set[str]()
    for key in _telling_pairs(snapshot, [snapshot.store.terms(row).tokens for row in rows]) if rows else ():
        terms = {snapshot.term_counts.term(token) for token in (key >> 32, key & 0xFFFFFFFF)}
        if terms <= set(asked) or terms & used or not all(term.isalpha() and len(term) > 2 for term in terms):
            continue
        spellings = Counter(islice(_as_written(snapshot, key, rows), _MOST_USES_READ))
        plain = [(words, count) for words, count in spellings.most_common() if words.islower()]
        is_common = sum(count for _, count in plain) > _LOWER_CASE * _MOST_USES_READ
        if is_common and not _NO_TERM_OF_ART.search(plain[0][0]):
            found.append(plain[0][0])
            used |= terms
        if len(found) == _MOST_SHOWN:
            break
    return found
