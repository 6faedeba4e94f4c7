"""Comparing the parties that a draft names with those of a case."""

import re
from enum import Enum, auto

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.linking.resolver import Resolver
from legalsim.citations.names import thresholds
from legalsim.citations.names.folding import Name, Party
from legalsim.citations.names.matcher import NameMatcher
from legalsim_plugin.authorities.authority import Authority, CitedOnlyCase, Judgment
from legalsim_plugin.collection.known_terms import KnownTerms
from legalsim_plugin.collection.store import Store

_CALLED_A_CASE = re.compile(r"(?i)^in re\b|\bcase\b|\(supra")


class NameAgreement(Enum):
    """How far a draft's name for a case is that case's."""

    RIGHT = auto()
    DOUBTFUL = auto()
    """One party is another's, or a word before the citation, which may be no name at all, is not the case's."""
    WRONG = auto()


class NameComparer:
    """Compares a mention's name with a judgment's titles and text, or with the names that courts give a case.

    `cited_only_matcher` weighs words by their rarity among the names of the cited-only cases.
    """

    def __init__(self, resolver: Resolver, cited_only_matcher: NameMatcher, terms: KnownTerms, store: Store) -> None:
        self._resolver, self._cited_only_matcher, self._terms, self._store = resolver, cited_only_matcher, terms, store

    def compare(self, mention: CaseMention, judgment: Judgment, text: str) -> NameAgreement:
        """Return how far a mention's name is that of the judgment which has its citation. `text` is the draft."""
        matcher, name = self._resolver.matcher, self._resolver.name(mention)
        if _is_blank_or_in_use(name, judgment):
            return NameAgreement.RIGHT

        def agrees(party: Party) -> bool:
            return any(matcher.either_party(party, title) >= thresholds.DRAFT_PARTY_AGREES for title in judgment.names)

        if not name[1].words:
            if agrees(name[0]) or self._is_in_its_text(mention.first, judgment):
                return NameAgreement.RIGHT
            is_called_a_case = _CALLED_A_CASE.search(text[mention.start : mention.end])
            return NameAgreement.WRONG if is_called_a_case else NameAgreement.DOUBTFUL
        if all(map(agrees, name)):
            return NameAgreement.RIGHT
        sides = zip((mention.first, mention.second), name, strict=True)
        distinctive = [(words, party) for words, party in sides if matcher.distinctive_words(party)]
        is_known = any(agrees(party) or self._is_in_its_text(words, judgment) for words, party in distinctive)
        return NameAgreement.DOUBTFUL if is_known or not distinctive else NameAgreement.WRONG

    def is_name_of(
        self, mention: CaseMention, case: CitedOnlyCase, min_similarity: float = thresholds.CONFIRMED_WITH_ITS_CITATION
    ) -> bool:
        """Return whether a mention has no name, or one that courts give a cited-only case.

        This is stricter than linking is: an invented name must not pass by sharing "State of Punjab" with a real one.
        """
        name = self._resolver.name(mention)
        if _is_blank_or_in_use(name, case):
            return True
        spellings = map(self._resolver.matcher.fold_title, case.profile.spellings)
        # A judgment may have cut the name down to "Kumar v Union of India".
        titles = [*filter(self._cited_only_matcher.is_distinctive, spellings), *case.names]
        full_titles = [title for title in titles if title[1].words]
        if name[1].words and full_titles:
            titles = full_titles
        return any(self._similarity(name, title) >= min_similarity for title in titles)

    def _similarity(self, name: Name, title: Name) -> float:
        """Return the similarity of two names, of which either may have only one party."""
        matcher = self._cited_only_matcher
        if name[1].words and title[1].words:
            return matcher.similarity_either_way(name, title)
        short, full = (title, name) if name[1].words else (name, title)
        return matcher.either_party(short[0], full) if matcher.is_distinctive(short) else 0.0

    def _is_in_its_text(self, words: str, judgment: Judgment) -> bool:
        """Return whether the judgment has all of these words.

        A case may go by its subject, or by a party to a connected appeal that its title leaves out.
        """
        numbers = self._terms.numbers(re.sub(r"(?i)^in re\b", "", words))
        return set(numbers.tolist()) <= set(self._store.terms(judgment.number).tokens.tolist())


def _is_blank_or_in_use(name: Name, case: Authority) -> bool:
    """Return whether there is no name to compare, or courts cite the case by this very name."""
    return not name[0].words or case.number in case.uses_of_name(name)
