"""Whether a case has anything near the sentence that cites it. Shared words never show that it supports it."""

import re
from collections.abc import Sequence
from functools import cache

import numpy as np

from legalsim.arrays.ragged import distinct, is_among
from legalsim.citations.cases.mentions import CaseMention
from legalsim.drafts.marks import blanked
from legalsim.linking.shared_words import passage_around
from legalsim.parts.voices import ARGUMENT
from legalsim.text.numbering import paragraph_at
from legalsim.text.passages import sentence_around, shortened
from legalsim.text.vocabulary import MIN_TERM_WEIGHT
from legalsim_plugin.check.report import CAUTION, PINPOINT, Check, CitingSentence
from legalsim_plugin.check.texts import Judgments
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.citing import latest_citers

_FEWEST_TERMS = 5
_NEAR = 0.38  # the share of a sentence's terms, by rarity, that one stretch of the case, or of a citing passage, holds
_MOST_CITERS, _MOST_FROM_ONE = 30, 2
_LONGEST_SHOWN, _REACH = 700, 600  # characters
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
_BRINGS_IN_ITS_AUTHORITY = re.compile(
    r"""
    (?: ^ | [:(\[–—] | \b (?: [Ss]ee (?:\ also)? | [Vv]ide | [Pp]er | Cf\.? | Reliance\ is\ (?:\w+\ )?placed\ on
                            | as\ (?:\w+\ ){1,3}? (?:by\ this\ Court\ )? in ) )
    (?: [\s:;,.\d] | and )* $
    """,
    re.X,
)
NOT_NEAR = (
    "Nothing in this case, or in what later courts cite it for, is near the sentence that cites it. "
    "Read the passage beside it."
)


class Nearness:
    """`text` is the cleaned draft. Its mentions say nothing of the point."""

    def __init__(self, judgments: Judgments, text: str, mentions: Sequence[CaseMention], copies: Sequence[int]) -> None:
        self._judgments, self._snapshot, self._text, self._copies = judgments, judgments.snapshot, text, copies
        self._mentions, named = mentions, [(one.start, one.end) for one in mentions]
        self._unnamed = blanked(text, named)
        pieces, position = [], 0
        for start, end in named:
            pieces += [text[position:start], "X" * max(0, end - max(start, position))]
            position = max(position, end)
        self._masked = "".join(pieces) + text[position:]
        self._about_citing = set(self._snapshot.analyser.terms(_ABOUT_CITING))
        self._citing_passages = cache(self._read_citing_passages)

    def _terms(self, words: str) -> np.ndarray:
        terms = [
            term for term in self._snapshot.analyser.terms(words) if term.isalpha() and term not in self._about_citing
        ]
        numbers = self._snapshot.term_counts.vocabulary.terms.numbers(terms)
        return distinct(numbers[numbers >= 0])

    def _claim(self, place: int) -> tuple[int, int, str, bool]:
        """The span of the sentence, its words on the point, and whether it says that the case stands for them."""
        start, end = self._mentions[place].start, self._mentions[place].end
        low, high = sentence_around(self._masked, start, end, _REACH)
        readers = self._snapshot.law.readers
        if readers.reads_citation_strings:
            stated = readers.find_proposition(self._text, self._mentions, place)
            if not stated:
                return low, high, self._unnamed[low:high], False
            words = self._unnamed[stated.start : stated.end]
            # Each of a string of cases may stand for only a part of its proposition.
            is_claimed = len(stated.places) == 1 and not ARGUMENT.search(words)
            return min(low, stated.start), max(high, stated.end), words, is_claimed
        before, after = self._unnamed[low:start], self._unnamed[end:high]
        if held := _HOLDS_THAT.match(after):
            return low, high, held["words"], True
        closes = _CLOSES_THE_SENTENCE.match(after) and _BRINGS_IN_ITS_AUTHORITY.search(before)
        if closes and len(self._terms(before)) < _FEWEST_TERMS and low > 2 and "\n" not in self._text[low - 2 : low]:
            low = sentence_around(self._masked, low - 3, low - 2, _REACH)[0]
            before = self._unnamed[low:start]
        if closes:
            return low, high, before.rpartition(" that ")[2], not ARGUMENT.search(before.rpartition(" that ")[2])
        return low, high, self._unnamed[low:high], False

    def _read_citing_passages(self, row: int) -> list[np.ndarray]:
        snapshot, found = self._snapshot, []
        for citer in latest_citers(snapshot, row, _MOST_CITERS):
            places = np.flatnonzero(authorities_of(snapshot).mentioned_in(citer) == row)[:_MOST_FROM_ONE].tolist()
            for place in places if citer not in self._copies else ():
                sides = passage_around(snapshot.store.text(citer), snapshot.store.case_mention(citer, place))
                found.append(self._terms(" ".join(sides)))
        return found

    def _best_passage(self, row: int, terms: np.ndarray, weights: np.ndarray) -> tuple[int, int, float]:
        """Its span, and the share that it holds with the passages on each side of it."""
        stored = self._snapshot.store.terms(row)
        places = np.flatnonzero(is_among(stored.tokens, terms))
        holds = np.zeros((len(stored) + 2, len(terms)), bool)
        holds[stored.token_bounds.searchsorted(places, "right"), terms.searchsorted(stored.tokens[places])] = True
        alone, together = holds[1:-1] @ weights, (holds[:-2] | holds[1:-1] | holds[2:]) @ weights
        best = int(np.argmax(alone + together))
        return int(stored.text_bounds[best]), int(stored.text_bounds[best + 1]), float(together.max())

    def read(
        self, row: int, place: int, cited: Sequence[tuple[int, int]]
    ) -> tuple[CitingSentence, Check | None] | None:
        """For the mention at this place. `cited` has the paragraphs that it points to. None if it says nothing."""
        low, high, words, is_claimed = self._claim(place)
        terms = self._terms(words)
        says_something = len(terms) >= _FEWEST_TERMS
        if not (says_something or cited):
            return None
        weights = self._snapshot.term_counts.idf(terms) + MIN_TERM_WEIGHT
        weights /= weights.sum() or 1
        *span, share = self._best_passage(row, terms, weights)
        text, (first, last) = self._judgments.text(row), cited[0] if cited else span
        passage, sentence = shortened(text[first:last], _LONGEST_SHOWN), " ".join(self._text[low:high].split())
        shown = CitingSentence(sentence, low, high, passage, paragraph_at(text, first + 1), first, bool(cited))
        if not says_something or share >= _NEAR or not is_claimed:
            return shown, None
        if any(weights[is_among(terms, theirs)].sum() >= _NEAR for theirs in self._citing_passages(row)):
            return shown, None
        mention = self._mentions[place]
        return shown, Check(PINPOINT, CAUTION, NOT_NEAR, mention.start, mention.end, shown.paragraph, first)
