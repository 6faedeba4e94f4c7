"""A held judgment's own sentences: those that later courts quote, and those that say what it is cited for."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from legalsim.citator.propositions import lays_down_a_list, standing_alone
from legalsim.parts.judgment import Voice
from legalsim.text.numbering import paragraph_at
from legalsim.text.passages import sentence_spans, shortened
from legalsim.text.vocabulary import MIN_TERM_WEIGHT
from legalsim_plugin.citator.quoted import LONGEST_SHOWN
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.details import QuotedParagraph
from legalsim_plugin.lookup.parts import parts_of

_RUN = 3  # terms
_QUOTED_SHARE = 0.6  # of a sentence's runs, which a quotation must hold
_FEWEST_TERMS = 7
_TOGETHER = 3  # sentences, within which the judgment must say a thing
_SAYS_IT = 0.6  # the share of a proposition's terms, by rarity, that they must hold
_MOST_TRIED = 5
_LIST_SHOWN, _LONGEST_LIST = 800, 25  # characters; sentences


def _runs(terms: Sequence[str]) -> set[tuple[str, ...]]:
    return set(zip(*(terms[shift:] for shift in range(_RUN)), strict=False))


class OwnWords:
    def __init__(self, snapshot: Snapshot, row: int) -> None:
        self._snapshot, self._stored, self._parts = snapshot, snapshot.store.text(row), parts_of(snapshot, row)
        self._text = snapshot.reader.clean(self._stored)
        self._spans = sentence_spans(self._text)
        self._terms = [snapshot.analyser.terms(self._text[start:end]) for start, end in self._spans]

    def _is_the_courts(self, place: int) -> bool:
        start, end = self._spans[place]
        return self._parts.voice_at((start + end) // 2) in (Voice.COURT, Voice.QUOTATION)

    @cached_property
    def _places_by_term(self) -> dict[str, list[int]]:
        places = defaultdict(list)
        for place, terms in enumerate(self._terms):
            for term in set(terms):
                places[term].append(place)
        return dict(places)

    def saying(self, words: str) -> QuotedParagraph | None:
        """The passage, in neither a dissent nor an argument, that holds most of some words' meaning."""
        counts = self._snapshot.term_counts
        terms = list(dict.fromkeys(self._snapshot.analyser.terms(words)))
        numbers = counts.vocabulary.terms.numbers(terms)
        weights = counts.idf(np.maximum(numbers, 0)) * (numbers >= 0) + MIN_TERM_WEIGHT
        alone, together = np.zeros(len(self._spans)), np.zeros(len(self._spans))
        for term, weight in zip(terms, weights / weights.sum(), strict=True):
            places = np.array(self._places_by_term.get(term, []), np.int64)
            alone[places] += weight
            starts = np.unique(places[:, None] - np.arange(_TOGETHER))
            together[starts[starts >= 0]] += weight
        for first in np.argsort(-(together + alone), kind="stable")[:_MOST_TRIED].tolist():
            if together[first] >= _SAYS_IT and self._is_the_courts(first):
                last = first if alone[first] >= _SAYS_IT else min(first + _TOGETHER, len(self._spans)) - 1
                start, end = self._spans[first][0], self._spans[last][1]
                passage = shortened(self._text[start:end], LONGEST_SHOWN)
                return QuotedParagraph(passage, 0, paragraph_at(self._stored, start), start)
        return None

    def quoted_rules(self, quotations: Sequence[Sequence[str]]) -> Iterator[tuple[int, str, set[int]]]:
        """The offset and words of each rule that it states and some judgments quote, and their places."""
        runs = [_runs(terms) if len(terms) >= _FEWEST_TERMS else set() for terms in self._terms]
        holders = defaultdict(list)
        for place, its_runs in enumerate(runs):
            for run in its_runs:
                holders[run].append(place)
        quoters = defaultdict(set)
        for quoter, its_quotations in enumerate(quotations):
            quoted = _runs(self._snapshot.analyser.terms(" ".join(its_quotations)))
            for place, count in Counter(place for run in quoted for place in holders.get(run, ())).items():
                if count >= _QUOTED_SHARE * len(runs[place]):
                    quoters[place].add(quoter)
        lead_ins = [place for place, span in enumerate(self._spans) if "following" in self._text[slice(*span)]]
        for place in sorted({*quoters, *lead_ins}):
            if (rule := self._rule_at(place, quoters)) and rule[1]:
                yield self._spans[place][0], *rule

    def _rule_at(self, place: int, quoters: dict[int, set[int]]) -> tuple[str, set[int]] | None:
        """Guidelines are one rule, and are quoted by all who quote any of them."""
        start, end = self._spans[place]
        guidelines = lays_down_a_list(self._text[start:end])
        words = guidelines or standing_alone(self._text[start:end])
        if not words or not self._is_the_courts(place):
            return None
        if guidelines or words.endswith((":", ":-")):
            words = shortened(f"{words} {self._text[end : end + _LIST_SHOWN]} ", _LIST_SHOWN)
        listed = range(place, place + (_LONGEST_LIST if guidelines else 1))
        return words, set().union(*(quoters.get(other, ()) for other in listed))
