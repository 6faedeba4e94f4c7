"""Holding a quotation against the judgment that it is said to be from."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from rapidfuzz.distance import Indel

from legalsim.citator.variants import Variant
from legalsim.text.clean import unbroken
from legalsim.text.passages import paragraphs, sentences

_WORD = re.compile(r"[^\W_]+")
_LEFT_OUT = re.compile(
    r"""
      (?:\.\ ?){3,} | …+ | \.\. | (?:\*\s*){2,} | \b(?:[xX]\s*){3,}\b     # an ellipsis
    | \[ [^\[\]]{0,200} \]                                              # the quoter's own words
    | \( [^()]{0,80} \)                                                 # (emphasis supplied), (the tenant)
    """,
    re.X,
)
_RUN = 3  # words in a row, by which a passage is found
_MOST_PLACES_OF_A_RUN, _SLACK = 30, 12
_SHORTEST_PIECE = 6  # words between two ellipses; fewer could be anywhere
_LEAST_HELD = 0.55  # the share of a piece's words that a passage must hold, in order, to be its source
_LONGEST_SLIP = 4  # words dropped with no ellipsis; more are taken for an omission that was meant


@dataclass(frozen=True)
class Difference:
    quoted: str
    original: str


@dataclass(frozen=True)
class Collated:
    """`start` and `end` span the nearest passage; both are 0 if there is none."""

    start: int
    end: int
    held: float
    """The share of the quotation's words that the judgment holds."""
    differences: list[Difference]


@dataclass(frozen=True)
class _Aligned:
    """How many of a piece's words a passage holds, and the places of its first word and its last."""

    held: int
    first: int
    last: int
    differences: list[Difference]


def _pieces(paragraph: str) -> list[list[str]]:
    """A quoter passes from one sentence to another with no ellipsis, so each is looked for by itself."""
    parts = (part for sentence in sentences(paragraph) for part in _LEFT_OUT.split(sentence))
    return [words for words in map(_WORD.findall, parts) if len(words) >= _SHORTEST_PIECE]


class Original:
    """A judgment's cleaned text, ready for any number of quotations."""

    def __init__(self, text: str) -> None:
        self._text, self._original_offset = unbroken(text)
        self._words = _WORD.findall(self._text.lower())

    @cached_property
    def _spans(self) -> list[tuple[int, int]]:
        return [word.span() for word in _WORD.finditer(self._text.lower())]

    @cached_property
    def _places(self) -> dict[str, list[int]]:
        places = defaultdict(list)
        for place, word in enumerate(self._words):
            places[word].append(place)
        return dict(places)

    def _places_of_run(self, run: list[str]) -> list[int]:
        shift, rarest = min(enumerate(run), key=lambda pair: len(self._places.get(pair[1], ())))
        starts = (place - shift for place in self._places.get(rarest, ()))
        return [start for start in starts if self._words[start : start + len(run)] == run]

    def _windows(self, words: list[str]) -> Iterator[tuple[int, int]]:
        """The stretches that share most runs with some words. A judgment may say a thing twice."""
        hits = []
        for shift in range(len(words) - _RUN + 1):
            places = self._places_of_run(words[shift : shift + _RUN])
            hits += [place - shift for place in places[:_MOST_PLACES_OF_A_RUN]]
        for start, _ in Counter(hits).most_common(_RUN):
            near = [other for other in hits if abs(other - start) <= len(words) and hits.count(other) > 1] or [start]
            yield max(0, min(near) - _SLACK), max(near) + len(words) + _SLACK
            yield max(0, start - _SLACK), start + len(words) + _SLACK

    def _align(self, written: list[str], window: tuple[int, int]) -> _Aligned:
        words = [word.lower() for word in written]
        low, original = window[0], self._words[slice(*window)]
        blocks = [block for block in Indel.opcodes(words, original).as_matching_blocks() if block.size]
        # A common word at either end may match by chance, far from the passage.
        while len(blocks) > 1 and blocks[0].size < _RUN and blocks[1].b - blocks[0].b > blocks[1].a - blocks[0].a + 1:
            del blocks[0]
        while (
            len(blocks) > 1 and blocks[-1].size < _RUN and blocks[-1].b - blocks[-2].b > blocks[-1].a - blocks[-2].a + 1
        ):
            del blocks[-1]
        first = max(0, blocks[0].b - blocks[0].a)
        last = min(len(original), blocks[-1].b + len(words) - blocks[-1].a)
        differences, ours, theirs = [], 0, first
        for our_end, their_end, size in [*((b.a, b.b, b.size) for b in blocks), (len(words), last, 0)]:
            true = original[theirs:their_end]
            is_omission = len(true) > our_end - ours + _LONGEST_SLIP
            before, after = original[max(0, theirs - 2) : theirs], original[their_end : their_end + 2]
            if Variant(written[ours:our_end], [] if is_omission else true, before, after, opens=not ours).matters:
                differences.append(
                    Difference(*(" ".join([*before, *one, *after]) for one in (words[ours:our_end], true)))
                )
            ours, theirs = our_end + size, their_end + size
        return _Aligned(sum(block.size for block in blocks), low + first, low + last - 1, differences)

    def _source_of(self, written: list[str]) -> _Aligned | None:
        windows = dict.fromkeys(self._windows([word.lower() for word in written]))
        tries = (self._align(written, window) for window in windows)
        best = max(tries, key=lambda found: found.held - _RUN * len(found.differences), default=None)
        return best if best and best.held >= _LEAST_HELD * len(written) else None

    def collate(self, quotation: str) -> Collated:
        quotation, found, lacking, length = unbroken(quotation)[0], list[_Aligned](), [], 0
        for pieces in (_pieces(quotation[slice(*span)]) for span in paragraphs(quotation)):
            sources = [self._source_of(words) for words in pieces]
            # After a quotation that was never closed, the next paragraph is the quoter's own.
            if found and pieces and not any(sources):
                break
            found += filter(None, sources)
            length += sum(map(len, pieces))
            lacking += [words for words, source in zip(pieces, sources, strict=True) if not source]
        differences = [difference for one in found for difference in one.differences]
        differences += [Difference(" ".join(words), "") for words in lacking if Variant.is_prose(words)]
        if not found:
            return Collated(0, 0, 0.0 if length else 1.0, differences)
        shown = next((one for one in found if one.differences), found[0])
        start, end = self._spans[shown.first][0], self._spans[shown.last][1]
        held = sum(one.held for one in found) / length
        return Collated(self._original_offset(start), self._original_offset(end), held, differences)
