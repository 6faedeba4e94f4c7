"""Holding a quotation against the judgment that it is said to be from."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from rapidfuzz.distance import Indel

from legalsim.quotations.pieces import WORD, Piece, pieces_of
from legalsim.quotations.variants import Variant, hides_a_negation, is_a_denial
from legalsim.text.clean import join_broken_words
from legalsim.text.passages import paragraphs

_RUN = 3  # words in a row, by which a passage is found
_MOST_PLACES_OF_A_RUN, _SLACK = 30, 12
_SHORTEST_ANCHOR = 6  # words; fewer could be anywhere, and are looked for beside their neighbours
_LONGEST_OMISSION = 400  # words between such a piece and its neighbour
_LEAST_HELD = 0.55  # the share of a piece's words that a passage must hold, in order, to be its source
_LONGEST_SLIP = 4  # words dropped with no ellipsis; more are taken for an omission that was meant
_LONGEST_SHOWN = 110  # words
_CONTEXT = 2  # words on each side of a difference
_NUMBERED = re.compile(r"\s*\d{1,4}\.")


@dataclass(frozen=True)
class Difference:
    quoted: str
    original: str
    """Empty if the judgment has nothing like it."""
    is_out_of_order: bool = False
    """Whether the judgment has the quoted words, but before the words of `original` and not after them."""


@dataclass(frozen=True)
class Collated:
    """`start` and `end` span the nearest passage; both are 0 if there is none."""

    start: int
    end: int
    held: float
    """The share of the quotation's words that the judgment holds."""
    differences: list[Difference]
    offsets: tuple[int, ...] = ()
    """Where each piece was found."""
    rest: str = ""
    """Its last paragraphs, if it seems never to have been closed. They are not counted."""
    follows_a_negation: bool = False


@dataclass(frozen=True)
class _Aligned:
    """How many of a piece's words a passage holds, and the places of its first word and its last."""

    held: int
    first: int
    last: int
    differences: list[Difference]

    @property
    def merit(self) -> int:
        return self.held - _RUN * len(self.differences)


class Original:
    """A judgment's cleaned text, ready for any number of quotations."""

    def __init__(self, text: str) -> None:
        self._text, self._original_offset = join_broken_words(text)
        self._words = WORD.findall(self._text.lower())

    @cached_property
    def _spans(self) -> list[tuple[int, int]]:
        return [word.span() for word in WORD.finditer(self._text.lower())]

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {word: number for number, word in enumerate(dict.fromkeys(self._words))}

    @cached_property
    def _numbered(self) -> np.ndarray:
        return np.fromiter(map(self._numbers.__getitem__, self._words), np.int32, len(self._words))

    @cached_property
    def _places(self) -> tuple[np.ndarray, list[int]]:
        """The places of the words, sorted by their numbers, and where each number's places begin."""
        order = np.argsort(self._numbered, kind="stable")
        return order, self._numbered[order].searchsorted(np.arange(len(self._numbers) + 1)).tolist()

    def _places_of_run(self, run: list[str]) -> list[int]:
        if not all(word in self._numbers for word in run):
            return []
        numbers, (order, bounds) = [self._numbers[word] for word in run], self._places
        shift, rarest = min(enumerate(numbers), key=lambda pair: bounds[pair[1] + 1] - bounds[pair[1]])
        starts = order[bounds[rarest] : bounds[rarest + 1]] - shift
        starts = starts[(starts >= 0) & (starts <= len(self._words) - len(run))]
        for step, number in enumerate(numbers):
            starts = starts[self._numbered[starts + step] == number]
        return starts.tolist()

    def _windows(self, words: list[str]) -> Iterator[tuple[int, int]]:
        """The stretches that share most runs with some words. A judgment may say a thing twice."""
        hits = []
        for shift in range(len(words) - _RUN + 1):
            places = self._places_of_run(words[shift : shift + _RUN])
            hits += [place - shift for place in places[:_MOST_PLACES_OF_A_RUN]]
        counts = Counter(hits)
        for start, _ in counts.most_common(_RUN + 1):
            near = [other for other in counts if abs(other - start) <= len(words) and counts[other] > 1] or [start]
            yield max(0, min(near) - _SLACK), max(near) + len(words) + _SLACK
            yield max(0, start - _SLACK), start + len(words) + _SLACK

    def _align(self, piece: Piece, window: tuple[int, int]) -> _Aligned | None:
        words = [word.lower() for word in piece.words]
        low, original = window[0], self._words[slice(*window)]
        blocks = [block for block in Indel.opcodes(words, original).as_matching_blocks() if block.size]
        # A common word at either end may match by chance, far from the passage.
        while len(blocks) > 1 and blocks[0].size < _RUN and blocks[1].b - blocks[0].b > blocks[1].a - blocks[0].a + 1:
            if any(map(is_a_denial, original[blocks[0].b + blocks[0].size : blocks[1].b][:_RUN])):
                break
            del blocks[0]
        while (
            len(blocks) > 1 and blocks[-1].size < _RUN and blocks[-1].b - blocks[-2].b > blocks[-1].a - blocks[-2].a + 1
        ):
            del blocks[-1]
        held = sum(block.size for block in blocks)
        if held < _LEAST_HELD * len(words):
            return None
        first = max(0, blocks[0].b - blocks[0].a)
        last = min(len(original), blocks[-1].b + len(words) - blocks[-1].a)
        differences, ours, theirs = [], 0, first
        for our_end, their_end, size in [*((b.a, b.b, b.size) for b in blocks), (len(words), last, 0)]:
            true = original[theirs:their_end]
            before, after = original[max(0, theirs - _CONTEXT) : theirs], original[their_end : their_end + _CONTEXT]
            if _matters(piece, range(ours, our_end), true, before, after):
                differences.append(_in_context(before, words[ours:our_end], true, after))
            differences += _negations_put_in(piece, range(our_end + 1, our_end + size))
            ours, theirs = our_end + size, their_end + size
        return _Aligned(held, low + first, low + last - 1, differences)

    def _source_of(self, piece: Piece, after: int) -> _Aligned | None:
        """Of passages that are as good, the first after the piece before."""
        words = [word.lower() for word in piece.words]
        windows = dict.fromkeys([(after, after + len(words) + _SLACK), *self._windows(words)])
        tries = filter(None, (self._align(piece, window) for window in windows))
        return max(tries, key=lambda found: (found.merit, found.first >= after, -found.first), default=None)

    def _beside(self, piece: Piece, before: _Aligned | None, after: _Aligned | None) -> _Aligned | None:
        """A short piece, between the places of its neighbours."""
        low = before.last + 1 if before else max(0, after.first - _LONGEST_OMISSION) if after else 0
        high = after.first if after else low + _LONGEST_OMISSION if before else len(self._words)
        words = [word.lower() for word in piece.words]
        if places := [place for place in self._places_of_run(words) if low <= place <= high - len(words)]:
            place = places[-1] if after and not before else places[0]
            return _Aligned(len(words), place, place + len(words) - 1, [])
        reach = len(words) + _CONTEXT
        windows = [*([(low, low + reach)] if before else []), *([(max(0, high - reach), high)] if after else [])]
        tries = filter(None, (self._align(piece, window) for window in [*windows, *self._windows(words)]))
        return max(tries, key=lambda found: found.merit, default=None)

    def _sources(self, pieces: list[Piece], after: int) -> list[_Aligned | None]:
        sources: list[_Aligned | None] = []
        for piece in pieces:
            sources.append(self._source_of(piece, after) if len(piece.words) >= _SHORTEST_ANCHOR else None)
            after = found.last + 1 if (found := sources[-1]) else after
        short = [place for place, piece in enumerate(pieces) if len(piece.words) < _SHORTEST_ANCHOR]
        for place in sorted(short, key=lambda place: -len(pieces[place].words)):
            neighbours = (next(filter(None, side), None) for side in (reversed(sources[:place]), sources[place:]))
            sources[place] = self._beside(pieces[place], *neighbours)
        return sources

    def _at_the_joins(self, found: list[tuple[Piece, _Aligned | None]]) -> Iterator[Difference]:
        """What an ellipsis hides, and pieces that are out of their order."""
        for (piece, one), (following, other) in pairwise(found):
            if not (one and other):
                continue
            ending, opening = piece.words[-_RUN:], following.words[:_RUN]
            omitted = self._words[one.last + 1 : other.first]
            if following.goes_on and hides_a_negation(omitted):
                yield _in_context(ending, ["…"], omitted, opening)
        placed = [(piece, one) for piece, one in found if one and len(piece.words) >= _RUN]
        for (piece, one), (following, other) in pairwise(placed):
            if other.first < one.first and other.last < one.last:
                yield Difference(" ".join(following.words), " ".join(piece.words), is_out_of_order=True)

    def collate(self, quotation: str) -> Collated:
        quotation, rest, found = join_broken_words(quotation)[0], "", list[tuple[Piece, _Aligned | None]]()
        for start, end in paragraphs(quotation):
            pieces, last = pieces_of(quotation[start:end]), next((one for _, one in reversed(found) if one), None)
            sources = self._sources(pieces, last.last + 1 if last else 0)
            is_found = any(
                one for piece, one in zip(pieces, sources, strict=True) if len(piece.words) >= _SHORTEST_ANCHOR
            )
            # After a quotation that was never closed, the next numbered paragraph is the quoter's own.
            if last and not is_found and _NUMBERED.match(quotation, start):
                rest = quotation[start:]
                break
            found += zip(pieces, sources, strict=True)
        return self._collated(found, rest)

    def _collated(self, found: list[tuple[Piece, _Aligned | None]], rest: str) -> Collated:
        sources, length = [one for _, one in found if one], sum(len(piece.words) for piece, _ in found)
        differences = [*(difference for one in sources for difference in one.differences), *self._at_the_joins(found)]
        for piece, source in found:
            if not source and (piece.is_prose or not sources):
                differences.append(Difference(" ".join(piece.words), ""))
        if not sources:
            return Collated(0, 0, 0.0 if length else 1.0, differences)
        anchors = [one for one in sources if one.held >= _SHORTEST_ANCHOR] or sources
        shown = next((one for one in anchors if one.differences), anchors[0])
        first, last = min(one.first for one in sources), max(one.last for one in sources)
        if differences and last - first < _LONGEST_SHOWN:
            shown = _Aligned(0, first, last, [])
        start, end = (
            self._original_offset(self._spans[place][side]) for side, place in enumerate((shown.first, shown.last))
        )
        offsets = tuple(self._original_offset(self._spans[(one.first + one.last) // 2][0]) for one in anchors)
        opening = found[0][1]
        follows_a_negation = bool(opening and opening.first and is_a_denial(self._words[opening.first - 1]))
        held = sum(one.held for one in sources) / length
        return Collated(start, end, held, differences, offsets, rest, follows_a_negation)


def _in_context(before: list[str], quoted: list[str], original: list[str], after: list[str]) -> Difference:
    return Difference(" ".join([*before, *quoted, *after]), " ".join([*before, *original, *after]))


def _negations_put_in(piece: Piece, places: range) -> Iterator[Difference]:
    """In brackets, at places where the judgment has no word at all."""
    for place, words in piece.brackets.items():
        if place in places and len(words) <= _RUN and hides_a_negation(words):
            before, after = piece.words[max(0, place - _CONTEXT) : place], piece.words[place : place + _CONTEXT]
            yield _in_context(before, [f"[{' '.join(words)}]"], [], after)


def _matters(piece: Piece, ours: range, true: list[str], before: list[str], after: list[str]) -> bool:
    """Whether it matters that the judgment has `true` where the piece has the words at these places."""
    written = piece.words[ours.start : ours.stop]
    bracketed = [word for place in range(ours.start, ours.stop + 1) for word in piece.brackets.get(place, ())]
    if bracketed and hides_a_negation(bracketed[:_RUN]) != hides_a_negation(true[:_RUN]):
        return len(bracketed) <= _RUN
    is_omission = bool(bracketed) or len(true) > len(written) + _LONGEST_SLIP
    if is_omission and not bracketed and hides_a_negation(true):
        return True
    if bracketed and not written:
        return False
    whole = Variant(written, true, before, after, opens=not ours.start)
    return whole.matters and (not is_omission or Variant(written, [], before, after, opens=not ours.start).matters)
