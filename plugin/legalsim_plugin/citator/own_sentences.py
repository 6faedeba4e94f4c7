"""Searching a judgment's own sentences, for the rules that later courts quote and for what they say it decided."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain

import numpy as np

from legalsim.citator.propositions import as_list_introduction, as_standalone_rule
from legalsim.judgments.parts.judgment import Voice
from legalsim.quotations.overlap import RunIndex
from legalsim.text.numbering import paragraph_at
from legalsim.text.passage_ranking import PassageIndex
from legalsim.text.passages import sentence_spans, shortened
from legalsim.text.vocabulary import MIN_TERM_WEIGHT
from legalsim_plugin.authorities.authority import Judgment
from legalsim_plugin.citator.quotations import MAX_SHOWN_LENGTH
from legalsim_plugin.collection.known_terms import KnownTerms
from legalsim_plugin.details import QuotedParagraph

_NGRAM_LENGTH = 3  # terms
_MIN_QUOTED_SHARE = 0.6  # of a sentence's n-grams, which a quotation must have
_MIN_SENTENCE_TERMS = 7
_WINDOW_SENTENCES = 3  # within which the judgment must say a thing
_MIN_SUPPORT_SHARE = 0.6  # of a proposition's terms, by rarity, that those sentences must have
_MAX_WINDOWS_TRIED = 5
_MAX_LIST_LENGTH_SHOWN = 800  # characters
_MAX_LIST_SENTENCES = 25


class OwnSentences:
    """The sentences of one judgment. A sentence is known by its index."""

    def __init__(self, terms: KnownTerms, judgment: Judgment) -> None:
        self._known_terms, self._parts = terms, judgment.parts
        self._stored_text, self._text = judgment.text, judgment.cleaned_text
        self._spans = sentence_spans(self._text)
        self._terms = [terms.analyser.terms(self._text[start:end]) for start, end in self._spans]

    def _is_the_courts(self, index: int) -> bool:
        start, end = self._spans[index]
        return self._parts.voice_at((start + end) // 2) in (Voice.COURT, Voice.QUOTATION)

    @cached_property
    def _term_numbers(self) -> dict[str, int]:
        """A number for each of the judgment's terms, including any that the collection's vocabulary lacks."""
        return {term: number for number, term in enumerate(dict.fromkeys(chain.from_iterable(self._terms)))}

    def _numbers(self, terms: Sequence[str]) -> np.ndarray:
        return np.array([self._term_numbers.get(term, -1) for term in terms], np.int64)

    @cached_property
    def _index(self) -> PassageIndex:
        return PassageIndex([self._numbers(terms) for terms in self._terms])

    def find_support(self, proposition: str) -> QuotedParagraph | None:
        """Return the passage, in neither a dissent nor an argument, that has most of a proposition's terms, or None."""
        counts = self._known_terms.counts
        terms = list(dict.fromkeys(self._known_terms.analyser.terms(proposition)))
        numbers = counts.vocabulary.terms.numbers(terms)
        weights = counts.idf(np.maximum(numbers, 0)) * (numbers >= 0) + MIN_TERM_WEIGHT
        # The share of the weight that is in each sentence, and in the window that begins with it.
        found, shares = self._index.find(self._numbers(terms)), weights / weights.sum()
        in_sentence, in_window = found.scores(shares), found.scores(shares, after=_WINDOW_SENTENCES - 1)
        for first in np.argsort(-(in_window + in_sentence), kind="stable")[:_MAX_WINDOWS_TRIED].tolist():
            if in_window[first] >= _MIN_SUPPORT_SHARE and self._is_the_courts(first):
                count = 1 if in_sentence[first] >= _MIN_SUPPORT_SHARE else _WINDOW_SENTENCES
                spans = self._spans[first : first + count]
                start, end = spans[0][0], spans[-1][1]
                passage = shortened(self._text[start:end], MAX_SHOWN_LENGTH)
                return QuotedParagraph(passage, 0, paragraph_at(self._stored_text, start), start)
        return None

    def find_quoted_rules(self, quotations: Sequence[Sequence[str]]) -> Iterator[tuple[int, str, set[int]]]:
        """Yield the offset, the words and the quoters of each rule that the judgment states and later ones quote.

        `quotations` has each citing judgment's quotations, and a quoter is an index in it.
        """
        long_enough = [terms if len(terms) >= _MIN_SENTENCE_TERMS else [] for terms in self._terms]
        sentences = RunIndex(long_enough, _NGRAM_LENGTH)
        quoters = defaultdict(set)
        for quoter, its_quotations in enumerate(quotations):
            quoted_terms = self._known_terms.analyser.terms(" ".join(its_quotations))
            for index in sentences.find_quoted(quoted_terms, _MIN_QUOTED_SHARE):
                quoters[index].add(quoter)
        lead_ins = [index for index, (start, end) in enumerate(self._spans) if "following" in self._text[start:end]]
        for index in sorted({*quoters, *lead_ins}):
            if (rule := self._rule_at(index, quoters)) and rule[1]:
                yield self._spans[index][0], *rule

    def _rule_at(self, index: int, quoters: dict[int, set[int]]) -> tuple[str, set[int]] | None:
        """Return the words and the quoters of the rule that a sentence states, or None if it states none.

        A list of guidelines is one rule, and is quoted by all who quote any of them.
        """
        start, end = self._spans[index]
        guidelines = as_list_introduction(self._text[start:end])
        words = guidelines or as_standalone_rule(self._text[start:end])
        if not words or not self._is_the_courts(index):
            return None
        if guidelines or words.endswith((":", ":-")):
            words = shortened(f"{words} {self._text[end : end + _MAX_LIST_LENGTH_SHOWN]} ", _MAX_LIST_LENGTH_SHOWN)
        listed = range(index, index + (_MAX_LIST_SENTENCES if guidelines else 1))
        return words, set().union(*(quoters.get(other, ()) for other in listed))
