"""`NameMatcher`, which compares case names.

All of its comparisons are built on `party_similarity`. They differ in what the two names are:

| the names                                     | the method                  |
| --------------------------------------------- | --------------------------- |
| two full names                                | `similarity`                |
| the same, perhaps with the sides swapped      | `similarity_either_way`     |
| one party and a full name                     | `either_party`              |
| a name and that of the case with its citation | `are_compatible`            |
| a cited name and a case's titles              | `similarity_to_case`        |
| two cited names, with no title to go by       | `similarity_of_cited_names` |
| a typed fragment and a name                   | `typed_match`               |
"""

import math
from collections.abc import Callable, Iterable
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from rapidfuzz import fuzz

from legalsim.citations.names import thresholds
from legalsim.citations.names.folding import Name, Party, as_one_party, words_of
from legalsim.citations.names.index import NameIndex, Years
from legalsim.citations.names.parties import coverage, expand_acronyms, initials_factor, letter_ratio, party_similarity
from legalsim.citations.names.tables import TitleTable
from legalsim.jurisdiction import Jurisdiction

SimilarRows = list[tuple[int, float]]
"""Rows of a table of names, each with its similarity to some name."""


class TypedMatch(NamedTuple):
    """How well some typed words match a name. Both numbers run from 0 to 1."""

    match: float
    completeness: float
    """How much of the name the words give."""


_NO_MATCH = TypedMatch(0.0, 0.0)


class NameMatcher(NameIndex):
    """Compares names, giving more weight to the words that are rare in one table of names.

    The names that are compared need not be in the table. `party_similarity(cited, title)` is the function of that
    name, with the table's weights, cached.
    """

    def __init__(self, table: TitleTable, years: np.ndarray, jurisdiction: Jurisdiction) -> None:
        super().__init__(table, years, jurisdiction)
        self._has_exact_citations = jurisdiction.has_exact_citations
        self._honours = {self.fold_word(word) for word in jurisdiction.party_honours}
        weighted_similarity = partial(party_similarity, weight=self.weight, fold_word=self.fold_word)
        self.party_similarity = lru_cache(1 << 15)(weighted_similarity)

    def coverage(self, party: Party, other: Party) -> float:
        """Return the weighted share of a party's words that the other party has, in some form."""
        return coverage(party, other, self.weight)

    def either_party(self, party: Party, name: Name) -> float:
        """Return the similarity of one party, such as a short form, to the nearer side of a name."""
        return max(self.party_similarity(party, name[0]), self.party_similarity(party, name[1]))

    def similarity(self, name: Name, title: Name) -> float:
        """Return the similarity of two names, side by side. Both parties must agree, and the rarer counts for more."""
        if not name[1].words or not title[1].words:
            return thresholds.WITHOUT_SIDES_FACTOR * self.party_similarity(as_one_party(name), as_one_party(title))
        first, second = self.party_similarity(name[0], title[0]), self.party_similarity(name[1], title[1])
        first_weight, second_weight = (min(thresholds.MAX_PARTY_SPECIFICITY, self.specificity(side)) for side in name)
        base = thresholds.BASE_PARTY_SPECIFICITY
        mean = first * (first_weight + base) + second * (second_weight + base)
        mean /= first_weight + second_weight + 2 * base
        worse = min(first, second)
        if worse >= thresholds.PARTY_AGREES:
            return mean
        # Connected appeals are reported under different parties, so one rare party is weak evidence, and not none.
        better = max(first * first_weight, second * second_weight) / thresholds.MAX_PARTY_SPECIFICITY
        one_party = thresholds.ONE_PARTY_WRONG_FACTOR * better
        return max(min(mean, one_party + worse / 2), one_party)

    def similarity_either_way(self, name: Name, title: Name, penalty: float = 0.0) -> float:
        """Return the greater of two names' similarity as they stand and, less a penalty, with one's sides swapped."""
        return self._or_reversed(self.similarity(name, title), name, title, penalty)

    def _or_reversed(self, similarity: float, name: Name, title: Name, penalty: float) -> float:
        return max(similarity, self.similarity((name[1], name[0]), title) - penalty)

    def differ_in_a_party(self, name: Name, title: Name) -> bool:
        """Return whether both names have two parties, and on one side they are different people."""
        if not (name[1].words and title[1].words):
            return False
        return min(map(self.party_similarity, name, title)) < thresholds.PARTY_AGREES

    def share_a_party(self, name: Name, other: Name) -> bool:
        """Return whether a distinctive party of the first name is on either side of the other.

        The remaining party may be cut down to its initials, as in "Hague v. C.I.O.".
        """
        parties = (party for party in name if self.distinctive_words(party))
        return any(self.either_party(party, other) >= thresholds.SHORT_FORM for party in parties)

    def similarity_ignoring_sides(self, name: Name, other: Name) -> float:
        """Return the similarity of all the words of two names, or 1 if either has none and so contradicts nothing."""
        words, other_words = words_of(name), words_of(other)
        if not (words and other_words):
            return 1.0
        return self.party_similarity(Party(words, ""), Party(other_words, ""))

    def are_compatible(self, name: Name, other: Name) -> bool:
        """Return whether two names could be of one case. This loose test is for names that share a citation."""
        if self._has_exact_citations and self.share_a_party(name, other):
            return True
        return self.similarity_ignoring_sides(name, other) >= thresholds.NOT_CONTRADICTED

    def may_be_called(self, row: int, name: Name) -> bool:
        """Return whether a name is compatible with any of a row's titles."""
        return any(self.are_compatible(name, title) for title in self.names(row))

    def title_nearest(self, name: Name, row: int) -> Name:
        """Return the title that is most like a name, of a judgment that may decide several cases."""
        titles = self.names(row)
        if len(titles) == 1:
            return titles[0]
        if name[1].words:
            return max(titles, key=partial(self.similarity, name))
        return max(titles, key=partial(self.either_party, name[0]))

    def similarity_to_case(self, name: Name, row: int, may_be_reversed: bool = False) -> float:
        """Return the similarity of a cited name, full or short, to the nearest of a row's titles.

        With `may_be_reversed`, a rare name that matches poorly is also tried with its sides swapped.
        """
        title = self.title_nearest(name, row)
        if title[1].words and not name[1].words:
            return thresholds.SHORT_NAME_FACTOR * self.either_party(name[0], title)
        similarity = self.similarity(name, title)
        if may_be_reversed and name[1].words and similarity < thresholds.EVEN_CHANCE and self.has_a_rare_word(name):
            return self._or_reversed(similarity, name, title, thresholds.LINK_REVERSAL_PENALTY)
        return similarity

    def similarity_of_cited_names(self, name: Name, known: Name) -> float:
        """Return the similarity of a cited name to a name by which a cited-only case is known.

        Either may be a short form. A full name never matches a short one, which could be of many cases.
        """
        if name == known:
            return 1.0
        if not known[1].words:
            return 0.0 if name[1].words else self.party_similarity(name[0], known[0])
        if not name[1].words:
            return self.either_party(name[0], known) - thresholds.CITED_ONLY_SHORT_FORM_PENALTY
        similarity = self.similarity(name, known)
        if similarity < thresholds.SAME_NAME and self.is_identifying(name):
            return self._or_reversed(similarity, name, known, thresholds.CITED_ONLY_REVERSAL_PENALTY)
        return similarity

    def find_similar_cited_names(
        self, name: Name, years: Years | None, is_wanted: Callable[[int], bool], min_similarity: float
    ) -> SimilarRows:
        """Return the wanted rows with a similar name within the years, or with this very name in any year."""
        rows = {*self.shortlist(name, years, thresholds.CITED_ONLY_SHORTLIST_SIZE), *self.rows_named(name)}
        scored = ((row, self.similarity_of_cited_names(name, self.name(row))) for row in sorted(rows) if is_wanted(row))
        return [(row, similarity) for row, similarity in scored if similarity >= min_similarity]

    def typed_match(self, typed: Name, name: Name, only_whole: bool = False) -> TypedMatch:
        """Return how well the words that a user typed match a name.

        All that was typed must be in the name, but not all of the name need be typed. With `only_whole`, words that
        cannot be the whole of a party are dismissed quickly.
        """
        if only_whole and not _may_be_a_whole_party(typed[0], name):
            return _NO_MATCH
        if typed[1].words:
            return self._typed_full_name_match(typed, name)
        both_sides = as_one_party(name)
        if not self._is_worth_comparing(typed[0], both_sides):
            return _NO_MATCH
        matches = [self._typed_party_match(typed[0], party) for party in name]
        if len(typed[0].words) > 1 and name[1].words:
            match, completeness = self._typed_party_match(typed[0], both_sides)
            matches.append(TypedMatch(match * thresholds.TYPED_BOTH_SIDES_FACTOR, completeness))
        return max(matches)

    def _typed_full_name_match(self, typed: Name, name: Name) -> TypedMatch:
        if not name[1].words:
            return _NO_MATCH
        match = self.similarity_either_way(typed, name, thresholds.TYPED_REVERSAL_PENALTY)
        if match > thresholds.MIN_TYPED_MATCH - thresholds.TYPED_FRAGMENT_PENALTY:
            sides = map(self._typed_party_match, typed, name)
            match = max(match, math.prod(side.match for side in sides))
        return TypedMatch(match, 1.0)

    def _typed_party_match(self, typed: Party, party: Party) -> TypedMatch:
        if not party.words:
            return _NO_MATCH
        party = self._without_honours(party, typed)
        typed = expand_acronyms(typed, party, self.fold_word)
        party = expand_acronyms(party, typed, self.fold_word)
        found, completeness = self.coverage(typed, party), self.coverage(party, typed)
        whole = letter_ratio(typed, party)
        if whole >= thresholds.TYPED_IN_FULL:
            found, completeness = max(found, whole), max(completeness, whole)
        if typed.initials:
            found *= initials_factor(typed, party, self.fold_word)
        return TypedMatch(found * (1 - thresholds.TYPED_FRAGMENT_PENALTY * (1 - completeness)), completeness)

    def _without_honours(self, party: Party, typed: Party) -> Party:
        """Return a party without the ranks and offices that users seldom type, unless this user typed them."""
        words = tuple(word for word in party.words if word not in self._honours or word in typed.words)
        return Party(words or party.words, party.initials)

    def _is_worth_comparing(self, typed: Party, party: Party) -> bool:
        """Return whether typed words pass a quick test, which allows for an acronym and for a slip in a rare word."""
        if len(typed.words) <= thresholds.MAX_ALWAYS_COMPARED_WORDS:
            return True
        if _is_much_alike("".join(typed.words), "".join(party.words)):
            return True
        if not party.words:
            return False
        return self.coverage(typed, expand_acronyms(party, typed, self.fold_word)) >= thresholds.MIN_TYPED_COVERAGE

    def has_every_typed_word(self, typed: Name, names: Iterable[Name]) -> bool:
        """Return whether each typed word but the shortest is in one of the names, give or take a slip."""
        known = [word for name in names for party in name for word in (*party.words, "".join(party.words))]
        known = [word for word in known if len(word) > thresholds.MAX_SHORT_WORD_LETTERS]
        wanted = (word for word in words_of(typed) if len(word) > thresholds.MAX_SHORT_WORD_LETTERS)
        return all(any(_is_much_alike(word, other) for other in known) for word in wanted)


def _is_much_alike(letters: str, other: str) -> bool:
    """Return whether the shorter string is nearly a part of the longer."""
    return fuzz.partial_ratio(letters, other) >= thresholds.MUCH_ALIKE_PERCENT


def _may_be_a_whole_party(typed: Party, name: Name) -> bool:
    """Return whether typed words could be all of a party, or of both. Their order and their endings do not count."""
    words = " ".join(typed.words)
    parties = (name[0].words, name[1].words, words_of(name))
    return any(fuzz.token_sort_ratio(words, " ".join(party)) >= thresholds.FAINTLY_ALIKE_PERCENT for party in parties)
