"""Finding what courts call the subject of a question: the set phrases that its best answers keep using."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

import numpy as np

from legalsim.text.passage_ranking import passages_at
from legalsim.text.vocabulary import inverse_frequency, pair_keys
from legalsim_plugin.collection.known_terms import KnownTerms
from legalsim_plugin.collection.store import Store
from legalsim_plugin.search.aggregates import Aggregate

_MAX_ANSWERS_READ = 8
_MIN_ANSWERS_WITH_PHRASE = 3
_MAX_PHRASES = 3
_MAX_PAIRS_TRIED = 40
_MIN_CASES = 12  # of a large collection that use a phrase; fewer make it an accident of wording
_MIN_COLLOCATION_STRENGTH = 0.04  # the share of the cases with its rarer word that have the phrase
_MIN_RELATIVE_SCORE = 0.4  # of the best phrase's score
_MIN_LOWER_CASE_SHARE = 0.3  # of its uses, since those of a name are not in lower case
_MAX_USES_READ = 12
_USUAL_LENGTH = 3000  # terms
_STRENGTH_POWER = 0.2
_BETWEEN = re.compile(r"[ -]|\ (?:of|to|for|in|against)\ ")
_NO_TERM_OF_ART = re.compile(r"\b(?:not|no|shall|may|must|under|said|other|held|all|one|\w+ly)\b")


@dataclass(frozen=True)
class TermsOfArt:
    """Finds two-word phrases in judgments, for pseudo-relevance feedback. `store` has `case_count` cases."""

    store: Store
    terms: KnownTerms
    case_count: int

    def find(self, ranking: Sequence[int], query_terms: Sequence[str]) -> list[str]:
        """Return up to three phrases that the first judgments of a ranking share, and that the query does not have."""
        rows = [number for number in ranking if number < self.case_count][:_MAX_ANSWERS_READ]
        if not rows:
            return []
        found, used = [], set[str]()
        for key in self._distinctive_pairs([self.store.terms(row).tokens for row in rows]):
            terms = set(self._terms_of(key))
            if terms <= set(query_terms) or terms & used or not all(term.isalpha() and len(term) > 2 for term in terms):
                continue
            spellings = Counter(islice(self._spellings(key, rows), _MAX_USES_READ))
            lower_case = [(words, count) for words, count in spellings.most_common() if words.islower()]
            is_no_name = sum(count for _, count in lower_case) > _MIN_LOWER_CASE_SHARE * _MAX_USES_READ
            if is_no_name and not _NO_TERM_OF_ART.search(lower_case[0][0]):
                found.append(lower_case[0][0])
                used |= terms
            if len(found) == _MAX_PHRASES:
                break
        return found

    def _terms_of(self, key: int) -> tuple[str, str]:
        return self.terms.counts.term(key >> 32), self.terms.counts.term(key & 0xFFFFFFFF)

    def _distinctive_pairs(self, texts: list[np.ndarray]) -> list[int]:
        """Return the keys of the set phrases that several of the texts repeat, the best first."""
        counted = [np.unique(keys[keys >= 0], return_counts=True) for keys in map(pair_keys, texts)]
        # A long judgment uses everything, so its counts are taken as rates.
        rates = [
            np.log1p(counts * min(1, np.sqrt(_USUAL_LENGTH / (len(tokens) + 1)))) * (counts > 1) / np.sqrt(1 + rank)
            for rank, (tokens, (_, counts)) in enumerate(zip(texts, counted, strict=True))
        ]
        keys = np.concatenate([keys for keys, _ in counted])
        uses, answers = Aggregate(keys, np.concatenate(rates)), Aggregate(keys, np.concatenate(rates) > 0)
        is_shared = answers.values >= _MIN_ANSWERS_WITH_PHRASE
        keys, words = uses.rows[is_shared], self.terms.counts.vocabulary.counts
        cases = self.terms.counts.pair_counts(keys)
        strength = cases / np.maximum(1, np.minimum(words[keys >> 32], words[keys & 0xFFFFFFFF]))
        is_set = (cases >= min(_MIN_CASES, self.case_count // 100)) & (strength >= _MIN_COLLOCATION_STRENGTH)
        scores = uses.values[is_shared] * inverse_frequency(cases, self.case_count) * strength**_STRENGTH_POWER * is_set
        order = np.argsort(-scores, kind="stable")[:_MAX_PAIRS_TRIED]
        return keys[order[scores[order] > _MIN_RELATIVE_SCORE * scores.max(initial=0)]].tolist()

    def _spellings(self, key: int, rows: Sequence[int]) -> Iterator[str]:
        """Yield each use of a word pair in some cases, as it is written there."""
        pair = self._terms_of(key)
        for row in rows:
            terms = self.store.terms(row)
            positions = np.flatnonzero(pair_keys(terms.tokens) == key)
            for passage in np.unique(passages_at(terms.token_bounds, positions)).tolist():
                words = " ".join(self.store.text(row)[slice(*terms.text_bounds[passage : passage + 2])].split())
                spans = list(self.terms.analyser.term_spans(words, set(pair)))
                for (first, start, gap_start), (second, gap_end, end) in pairwise(spans):
                    if (first, second) == pair and _BETWEEN.fullmatch(words, gap_start, gap_end):
                        yield words[start:end]
