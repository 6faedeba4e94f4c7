"""Comparing a sentence that cites a case with that case's passages, by the words that they share.

Shared words can show that a case is unrelated to the sentence. They never show that it supports it.
"""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from legalsim.arrays.ragged import distinct
from legalsim.citations.linking.shared_words import passage_around
from legalsim.judgments.parts.voices import ARGUMENT
from legalsim.text.masking import mask_spans
from legalsim.text.numbering import paragraph_at
from legalsim.text.passage_ranking import WeightedTerms
from legalsim.text.passages import sentence_around, shortened
from legalsim_plugin.authorities.authority import Authorities, Judgment
from legalsim_plugin.check.draft import ReadDraft
from legalsim_plugin.check.report import CitingSentence
from legalsim_plugin.collection.known_terms import KnownTerms

_MIN_TERMS = 5  # for a sentence to say something of the point
_MIN_SHARE = 0.38  # of a sentence's terms, by rarity, that a stretch of the case or a citing passage must have
_MAX_CITERS_READ = 30
_MAX_PASSAGES_PER_CITER = 2
_MAX_SHOWN_LENGTH = 700  # characters
_SENTENCE_REACH = 600  # characters
_ABOUT_CITING = """see vide also supra reliance placed relied relies rely held holding observed decision
    judgment case cases court bench judge judges learned counsel submitted referred reference reported followed
    following view similar similarly reiterated para paragraph ibid appellant respondent petitioner supreme apex
    constitution ors anr others another cited support authority
    aforesaid regard context hon'ble law laid wherein"""
_HOLDS_THAT = re.compile(
    r"""
    (?: (?: (?! [Cc]ounsel | High\ Court | [Tt]rial | Tribunal | \band\b ) [^.;] | \.\ ?\d ){0,120}?
        \b (?: h[eo]lds? | holding | observe[sd] | rule[sd] | la(?:id|ys)\ down | reiterate[sd] | found | said | says
             | view | proposition | decide[sd] | establishe[sd] | clarifie[sd] | settle[sd] | state[sd] | opined )
        [^.;]{0,25}? \ that \s
      | [\s,)\]]* [–—:|] \ (?:Held:?\ )? )                     # as in a list: A v. B – ...
    (?P<words> [^;]+ )
    """,
    re.X,
)
_CLOSES_THE_SENTENCE = re.compile(r"(?:[\W\d]|and|at|paras?|pp?|supra)*(?:$|(?<=\]) )")
_INTRODUCES_ITS_AUTHORITY = re.compile(
    r"""
    (?: ^ | [:(\[–—] | \b (?: [Ss]ee (?:\ also)? | [Vv]ide | [Pp]er | Cf\.? | Reliance\ is\ (?:\w+\ )?placed\ on
                            | as\ (?:\w+\ ){1,3}? (?:by\ this\ Court\ )? in ) )
    (?: [\s:;,.\d] | and )* $
    """,
    re.X,
)


class _Claim(NamedTuple):
    """The span of a citing sentence, and its words on the point."""

    start: int
    end: int
    words: str
    is_asserted: bool
    """Whether the draft says that the case stands for these words."""


class CitingSentences:
    """Compares one draft's citing sentences with the cases that they cite. `text` is the cleaned draft."""

    def __init__(self, authorities: Authorities, terms: KnownTerms, draft: ReadDraft, text: str) -> None:
        self._store, self._readers, self._known_terms = authorities.store, authorities.jurisdiction.readers, terms
        self._text, self._mentions, self._copies = text, draft.mentions.cases, draft.copies
        # A mention says nothing of the point, and the full stops within one end no sentence.
        spans = [(mention.start, mention.end) for mention in self._mentions]
        self._unnamed, self._masked = mask_spans(text, spans), mask_spans(text, spans, "X")
        self._about_citing = set(terms.analyser.terms(_ABOUT_CITING))
        self._citing_passages = cache(self._read_citing_passages)

    def compare(
        self, case: Judgment, place: int, cited_spans: Sequence[tuple[int, int]]
    ) -> tuple[CitingSentence | None, bool]:
        """Return the sentence of the mention at this place beside a passage of the case, and whether it is unrelated.

        `cited_spans` has the paragraphs that the mention's pinpoint names. The sentence is None if it has no pinpoint
        and says too little. It is unrelated if it cites the case for something that is near neither the case's text nor
        what later courts cite the case for.
        """
        claim = self._read_claim(place)
        terms = WeightedTerms(self._terms(claim.words), self._known_terms.counts)
        says_something = len(terms.tokens) >= _MIN_TERMS
        if not (says_something or cited_spans):
            return None, False
        start, end, share = self._best_passage(case, terms)
        if cited_spans:
            start, end = cited_spans[0]
        sentence = CitingSentence(
            sentence=" ".join(self._text[claim.start : claim.end].split()),
            start=claim.start,
            end=claim.end,
            passage=shortened(case.text[start:end], _MAX_SHOWN_LENGTH),
            paragraph=paragraph_at(case.text, start + 1),
            offset=start,
            is_the_cited_paragraph=bool(cited_spans),
        )
        if not (says_something and claim.is_asserted) or share >= _MIN_SHARE:
            return sentence, False
        return sentence, all(terms.share_in(passage) < _MIN_SHARE for passage in self._citing_passages(case))

    def _terms(self, words: str) -> np.ndarray:
        """Return the sorted numbers of the known terms in some words, without those that are only about citing."""
        terms = self._known_terms.analyser.terms(words)
        terms = [term for term in terms if term.isalpha() and term not in self._about_citing]
        numbers = self._known_terms.counts.vocabulary.terms.numbers(terms)
        return distinct(numbers[numbers >= 0])

    def _read_claim(self, place: int) -> _Claim:
        start, end = self._mentions[place].start, self._mentions[place].end
        low, high = sentence_around(self._masked, start, end, _SENTENCE_REACH)
        whole_sentence = _Claim(low, high, self._unnamed[low:high], is_asserted=False)
        if self._readers.reads_citation_strings:
            stated = self._readers.find_proposition(self._text, self._mentions, place)
            if not stated:
                return whole_sentence
            words = self._unnamed[stated.start : stated.end]
            # Each of a string of cases may stand for only a part of its proposition.
            is_asserted = len(stated.places) == 1 and not ARGUMENT.search(words)
            return _Claim(min(low, stated.start), max(high, stated.end), words, is_asserted)
        before, after = self._unnamed[low:start], self._unnamed[end:high]
        if holding := _HOLDS_THAT.match(after):
            return _Claim(low, high, holding["words"], is_asserted=True)
        if not (_CLOSES_THE_SENTENCE.match(after) and _INTRODUCES_ITS_AUTHORITY.search(before)):
            return whole_sentence
        # A citation that is a sentence by itself is cited for the one before it in its paragraph.
        if len(self._terms(before)) < _MIN_TERMS and low > 2 and "\n" not in self._text[low - 2 : low]:
            low = sentence_around(self._masked, low - 3, low - 2, _SENTENCE_REACH)[0]
        words = self._unnamed[low:start].rpartition(" that ")[2]
        return _Claim(low, high, words, is_asserted=not ARGUMENT.search(words))

    def _read_citing_passages(self, case: Judgment) -> list[np.ndarray]:
        """Return the terms of the passages in which the latest judgments, other than the draft itself, cite a case."""
        passages = []
        for citer in case.latest_citers(_MAX_CITERS_READ):
            if citer.number not in self._copies:
                for place in citer.places_of(case)[:_MAX_PASSAGES_PER_CITER]:
                    passages.append(self._terms(" ".join(passage_around(citer.text, citer.mention(place)))))
        return passages

    def _best_passage(self, case: Judgment, terms: WeightedTerms) -> tuple[int, int, float]:
        """Return the span of the case's best passage, and the highest share of the terms in any three in a row."""
        stored = self._store.terms(case.number)
        found, shares = terms.find(stored.tokens, stored.token_bounds), terms.shares
        alone, together = found.scores(shares), found.scores(shares, before=1, after=1)
        best = int(np.argmax(alone + together))
        return int(stored.text_bounds[best]), int(stored.text_bounds[best + 1]), float(together.max())
