"""Describing sentences to the model: by their hashed word n-grams, and by measures of their place and shape.

Everything is computed on arrays of the text's bytes, because a build has well under a microsecond for each word.
"""

from typing import NamedTuple

import numpy as np

from legalsim.quotations.marks import find_quoted_spans
from legalsim.text.numbering import own_paragraphs

HASH_BITS = 22
_WORD_PREFIX = 8  # letters by which a word is known. That also serves as a stemmer.
_OPENING_TOKENS = 5  # at the start of a sentence, which count a second time as its opening
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
_PREFIX_MASKS = np.array([(1 << 8 * length) - 1 for length in range(_WORD_PREFIX + 1)], np.uint64)
_SPACE, _WORD = 0, 1
_PLAIN_MARKS = {"“": '"', "”": '"', "‘": "'", "’": "'", "–": "-", "—": "-", "§": "$"}
_FOLDED = bytes(ord("0") if chr(code).isdigit() else code for code in range(128)).lower().ljust(256, b"?")
# A token is a run of letters and digits, or of one mark. The kind of a mark is its own code.
_KINDS = bytes(_SPACE if code <= ord(" ") else _WORD if chr(code).isalnum() else code for code in range(256))
_MAX_COUNTED_SENTENCES = 500  # The model has seen few judgments that are longer.
_DISTANCES = np.array([1.5, 5.0, 20.0])  # in sentences, from either end of the text


class Tokens(NamedTuple):
    """The words and punctuation marks of a text."""

    keys: np.ndarray
    """A number for each token, which ignores case and does not tell one digit from another."""
    offsets: np.ndarray
    characters: np.ndarray
    """The text in ASCII, with one byte for each character and some spaces after the last."""


class Features(NamedTuple):
    """What the model reads of one judgment."""

    ngrams: np.ndarray
    """A row for each token, with the hashes of the n-grams that end in it. 0 stands for no n-gram."""
    first_tokens: np.ndarray
    """For each sentence, its first row in `ngrams`."""
    measures: np.ndarray
    """A row of numbers for each sentence."""
    quoted_shares: np.ndarray
    """For each sentence, the share of its characters that lie between quotation marks."""


def tokenise(text: str) -> Tokens:
    """Return the tokens of a text."""
    if not text.isascii():
        for mark, plain in _PLAIN_MARKS.items():
            text = text.replace(mark, plain)
    encoded = text.encode("ascii", "replace") + b" " * _WORD_PREFIX
    kinds = np.frombuffer((b" " + encoded).translate(_KINDS), np.uint8)
    changes = np.flatnonzero(kinds[1:] != kinds[:-1])
    tokens = np.flatnonzero(kinds[1:][changes] != _SPACE)
    offsets = changes[tokens]
    lengths = np.minimum(changes[tokens + 1] - offsets, _WORD_PREFIX)
    # The eight bytes from each offset are read as one integer, and those past the token's end are masked.
    prefixes = np.ndarray(len(text) + 1, "<u8", encoded.translate(_FOLDED), strides=(1,))
    return Tokens(prefixes[offsets] & _PREFIX_MASKS[lengths], offsets, np.frombuffer(encoded, np.uint8))


def mix(keys: np.ndarray) -> np.ndarray:
    """Return a 64-bit hash of each of these unsigned 64-bit integers."""
    product = keys * _MULTIPLIER
    return (product ^ (product >> np.uint64(29))) * _MULTIPLIER


def describe(text: str, starts: np.ndarray, ends: np.ndarray, body: int) -> Features:
    """Return the features of the sentences with these spans, of which there is at least one.

    `body` is the offset at which the header ends, or 0 if that is not known.
    """
    tokens = tokenise(text)
    # A sentence of control characters alone has no token of its own, so one more is put at the text's end.
    tokens = Tokens(np.append(tokens.keys, np.uint64(0)), np.append(tokens.offsets, len(text)), tokens.characters)
    first_tokens = tokens.offsets.searchsorted(starts)
    quoted_shares = _quoted_shares(text, starts, ends)
    measures = np.column_stack(
        [
            *_places(starts, body),
            *_shapes(tokens, first_tokens, starts, ends),
            *_line_breaks(tokens.characters, starts, ends),
            quoted_shares,
            *_nearest_marks(tokens, starts, ends),
            *_numbering(text, tokens.characters, starts),
        ]
    )
    return Features(_ngrams(tokens.keys, first_tokens), first_tokens, measures.astype(np.float32), quoted_shares)


def _ngrams(keys: np.ndarray, first_tokens: np.ndarray) -> np.ndarray:
    """Return the hashes of each token's unigram, bigram and trigram, and of its bigram as part of an opening."""
    hashes = np.zeros((4, len(keys)), np.uint64)
    hashes[0] = mix(keys)
    for length in (1, 2):
        hashes[length, 1:] = hashes[length - 1, :-1] * _MULTIPLIER
        hashes[length, first_tokens] = length
        hashes[length] = (hashes[length] + hashes[0]) * _MULTIPLIER
    opening = np.minimum(first_tokens[:, None] + np.arange(_OPENING_TOKENS), len(keys) - 1)
    hashes[3, opening] = mix(hashes[1, opening])
    return (hashes >> np.uint64(64 - HASH_BITS)).astype(np.int32).T


def _places(starts: np.ndarray, body: int) -> list[np.ndarray]:
    """Return measures of where each sentence stands in the text."""
    count = len(starts)
    in_header = starts < body
    before = np.maximum(np.arange(count) - in_header.sum(), 0)
    after = np.arange(count)[::-1]
    return [
        in_header,
        np.full(count, body > 0),
        np.full(count, np.log(min(count, _MAX_COUNTED_SENTENCES)) / 5 - 1),
        2 * before / (before + after + 1) - 1,
        np.exp(-before[:, None] / _DISTANCES),
        np.exp(-after[:, None] / _DISTANCES),
    ]


def _shapes(tokens: Tokens, first_tokens: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> list[np.ndarray]:
    """Return each sentence's length, its shares of capitalised words, words in capitals and numbers, and its end."""
    first, second = tokens.characters[tokens.offsets], tokens.characters[tokens.offsets + 1]
    shapes = np.stack([_is_between(first, "A", "Z"), _is_between(second, "A", "Z"), _is_between(first, "0", "9")])
    counts = np.maximum(np.diff(first_tokens, append=len(first)), 1)
    shares = np.add.reduceat(shapes, first_tokens, axis=1, dtype=np.int32) / counts
    last = tokens.characters[ends - 1]
    return [
        np.log(counts) / 2 - 1.5,
        2 * shares.T,
        _is_between(tokens.characters[starts], "0", "9"),
        last == ord("."),
        (last == ord(":")) | (last == ord("-")),
    ]


def _line_breaks(characters: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> list[np.ndarray]:
    """Return whether each sentence starts a line, and whether it ends one."""
    breaks = np.flatnonzero(characters == ord("\n"))
    is_broken = breaks.searchsorted(starts[1:]) > breaks.searchsorted(ends[:-1])
    return [np.append(True, is_broken), np.append(is_broken, True)]


def _nearest_marks(tokens: Tokens, starts: np.ndarray, ends: np.ndarray) -> list[np.ndarray]:
    """Return whether the last double mark before each sentence's middle opens a quotation, and the next closes one.

    These still show a quotation that is too long to be paired, or that has lost one of its marks.
    """
    marks = tokens.offsets[tokens.keys == ord('"')]
    is_spaced_before, is_spaced_after = (tokens.characters[marks + step] <= ord(" ") for step in (-1, 1))
    opens, closes = is_spaced_before & ~is_spaced_after, is_spaced_after & ~is_spaced_before
    following = marks.searchsorted((starts + ends) // 2)
    return [np.append(False, opens)[following], np.append(closes, False)[following]]


def _numbering(text: str, characters: np.ndarray, starts: np.ndarray) -> list[np.ndarray]:
    """Return whether each sentence opens one of the judgment's own paragraphs, and whether it follows another number.

    A number that is out of sequence is that of a list, or of a paragraph quoted from another judgment.
    """
    is_own = np.zeros(len(starts) + 1, bool)
    is_own[starts.searchsorted([start for start, _, _ in own_paragraphs(text)])] = True
    is_own = is_own[:-1]
    is_numbered = is_own | _is_between(characters[starts], "0", "9")
    last_numbered = np.maximum.accumulate(np.where(is_numbered, np.arange(len(starts)), 0))
    return [is_own, is_own.any() & is_numbered[last_numbered] & ~is_own[last_numbered]]


def _is_between(characters: np.ndarray, low: str, high: str) -> np.ndarray:
    return (characters >= ord(low)) & (characters <= ord(high))


def _quoted_shares(text: str, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """Return the share of each sentence's characters that lie between quotation marks."""
    spans = np.array([(0, 0), *find_quoted_spans(text)])
    edges = np.maximum.accumulate(spans.ravel())
    lengths = np.diff(edges, prepend=0)
    lengths[::2] = 0
    quoted_before = np.cumsum(lengths)
    return (np.interp(ends, edges, quoted_before) - np.interp(starts, edges, quoted_before)) / (ends - starts)
