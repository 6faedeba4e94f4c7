"""Deciding whether typed words are meant as the name of a case, or as a topic."""

import re

import numpy as np

from legalsim.citations.names import thresholds
from legalsim.text.vocabulary import pair_keys
from legalsim_plugin.authorities.authority import Authorities, authorities_of
from legalsim_plugin.authorities.by_name import MAX_PARTY_WORDS, NameMatch, TypedName
from legalsim_plugin.collection.known_terms import KnownTerms, known_terms_of
from legalsim_plugin.collection.snapshot import Snapshot

_WORD = re.compile(r"[^\W\d_]{2,}")
_MAX_PERSONAL_NAME_WORDS = 4
_ORDINARY_SHARE = 0.1  # A word is ordinary, and no name, if this share of the cases that have it have it in lower case.
# Of the cases that have some words, the share that must cite a case for the words to be its name.
_CITING_SHARE_FOR_A_WHOLE_NAME = 0.03
_CITING_SHARE_FOR_PART_OF_A_NAME = 0.08
_CITING_SHARE_IN_CAPITALS = 0.08
_CITING_SHARE_IN_LOWER_CASE = 0.3


class NameDetector:
    """Distinguishes names from topics, by how the collection's judgments use the same words."""

    def __init__(self, authorities: Authorities, terms: KnownTerms) -> None:
        self._authorities, self._matcher, self._terms = authorities, authorities.matcher, terms

    def is_a_name(self, typed: TypedName, match: NameMatch) -> bool:
        """Return whether words without a "v" mean this case, rather than a topic that its title happens to contain."""
        words = _WORD.findall(typed.words)
        if len(words) > MAX_PARTY_WORDS or not self._matcher.is_distinctive(self._matcher.fold(typed.words)):
            return False
        is_whole = match.completeness >= thresholds.TYPED_IN_FULL
        citing_share = self._citing_share(typed, match.number)
        ordinary_count = sum(map(self._is_ordinary, words))
        if ordinary_count < len(words):
            # A short word with a slip in it is as likely to be a word that the collection lacks.
            may_have_a_slip = len(words) > 1 or is_whole
            if match.match < (thresholds.TYPED_WITH_ONE_SLIP if may_have_a_slip else thresholds.TYPED_WITH_NO_SLIP):
                return False
            if not is_whole:
                return citing_share >= _CITING_SHARE_FOR_PART_OF_A_NAME
            are_all_names = len(words) > 1 and not ordinary_count
            return are_all_names or typed.says_case or citing_share >= _CITING_SHARE_FOR_A_WHOLE_NAME
        if match.match < thresholds.TYPED_WITH_NO_SLIP or not is_whole:
            return False
        is_in_capitals = all(word[0].isupper() for word in words if len(word) > 3)
        min_share = _CITING_SHARE_IN_CAPITALS if is_in_capitals else _CITING_SHARE_IN_LOWER_CASE
        return typed.says_case or citing_share >= min_share

    def is_written_as_a_name(self, typed: TypedName) -> bool:
        """Return whether a few capitalised words look like a name.

        If some are ordinary words, as a surname may be, no case must have them side by side.
        """
        words = _WORD.findall(typed.words)
        if not (1 < len(words) <= _MAX_PERSONAL_NAME_WORDS and all(word.istitle() for word in words)):
            return False
        ordinary_count = sum(map(self._is_ordinary, words))
        if not ordinary_count:
            return True
        pairs = pair_keys(self._terms.numbers(typed.words))
        return ordinary_count < len(words) and not self._terms.counts.pair_counts(pairs[pairs >= 0]).any()

    def has_every_word(self, typed: TypedName, match: NameMatch) -> bool:
        """Return whether each longer word that was typed is in a name of the case, give or take a slip."""
        if match.match < thresholds.TYPED_WITH_ONE_SLIP:
            return False
        authority = self._authorities[match.number]
        if match.match >= thresholds.TYPED_TO_THE_LETTER or (authority.has_text and not match.is_title):
            return True
        return self._matcher.has_every_typed_word(self._matcher.fold_title(typed.words), authority.names)

    def has_only_ordinary_words(self, typed: TypedName) -> bool:
        """Return whether every word is an ordinary one. If so, `is_a_name` takes them only for the whole of a name."""
        return all(map(self._is_ordinary, _WORD.findall(typed.words)))

    def _is_ordinary(self, word: str) -> bool:
        """Return whether judgments often write a word in lower case or, with no counts, whether the user did."""
        counts = self._terms.counts.words
        if not len(counts.words):
            return word.islower()
        cases, in_lower_case = counts.of(word)
        return in_lower_case >= max(1, _ORDINARY_SHARE * cases)

    def _citing_share(self, typed: TypedName, number: int) -> float:
        """Return the share of the cases that have the words, side by side, which are this case or cite it."""
        tokens, counts = self._terms.numbers(typed.words), self._terms.counts
        if not len(tokens) or (tokens < 0).any():
            return 1.0
        case_counts = counts.pair_counts(pair_keys(tokens)) if len(tokens) > 1 else counts.vocabulary.counts[tokens]
        return (len(self._authorities[number].citing_rows) + 1) / max(1, int(np.min(case_counts)))


def name_detector_of(snapshot: Snapshot) -> NameDetector:
    """Return the detector of names for a revision."""
    return NameDetector(authorities_of(snapshot), known_terms_of(snapshot))
