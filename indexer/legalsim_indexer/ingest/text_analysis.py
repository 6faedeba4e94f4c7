"""Turn a batch of judgments into terms. Each text is split once, and each distinct word is analysed once."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count, pairwise, repeat

import numpy as np

from legalsim.analysis import PHRASE_WORDS, Analyser
from legalsim.arrays.ragged import offsets_of
from legalsim.arrays.strings import hashes
from legalsim.text.duplicates import sketch
from legalsim.text.passages import passage_bounds
from legalsim.text.word_counts import WordCounter
from legalsim_plugin.collection.store import Terms

_STOP_WORD_CODES = {word: code for code, word in enumerate(PHRASE_WORDS, 1)}


@dataclass(frozen=True)
class Text:
    """A judgment's titles, its text as it is stored, and the cleaned text, which has the same offsets."""

    title: str
    text: str
    cleaned: str


@dataclass(frozen=True)
class AnalysedText:
    """A text's terms, its stop words, and the MinHash sketch by which near copies are found."""

    terms: Terms
    stop_words: np.ndarray
    """As `Store.stop_words` gives them."""
    sketch: np.ndarray


@dataclass(frozen=True)
class Analysis:
    """The analysed texts of one batch, with the batch's own vocabulary and its word counts."""

    texts: list[AnalysedText]
    terms: list[str]
    """The texts' tokens are places in this list."""
    words: WordCounter


@dataclass(frozen=True)
class _SplitTexts:
    words: list[str]
    """Each distinct word, as it is written."""
    places: np.ndarray
    """The words of all the texts, end to end, as places in that list."""
    starts: np.ndarray
    """Where each text starts among those, and where the last one ends."""

    @classmethod
    def of(cls, spaced: list[str]) -> "_SplitTexts":
        """Split and number the words with Arrow, which is several times as fast as making an object of each."""
        import pyarrow
        from pyarrow import compute

        lists = compute.ascii_split_whitespace(compute.ascii_trim_whitespace(pyarrow.array(spaced, "large_string")))
        encoded = lists.values.dictionary_encode()
        return cls(encoded.dictionary.to_pylist(), encoded.indices.to_numpy(), lists.offsets.to_numpy())


def analyse(texts: Sequence[Text], analyser: Analyser) -> Analysis:
    """Return each text's terms, as `Terms.of` would give them. A title counts only in the word counts."""
    bounds = [passage_bounds(text.text) for text in texts]
    pieces = []
    for text, its_bounds in zip(texts, bounds, strict=True):
        pieces += [*(text.cleaned[start:end] for start, end in pairwise(its_bounds)), text.title]
    split = _SplitTexts.of(list(map(analyser.spaced, pieces)))

    words = list(map(str.lower, split.words))
    stop_word_of = np.fromiter(map(_STOP_WORD_CODES.get, words, repeat(0)), np.uint8)
    terms: dict[str, int] = defaultdict(count().__next__, {"": -1})
    token_of = np.fromiter(map(terms.__getitem__, map(analyser.term_of, words)), np.int32)
    del terms[""]

    term_hashes, analysed, with_titles = hashes(terms), [], []
    for its_bounds, first in zip(bounds, offsets_of(list(map(len, bounds))), strict=False):
        *starts, end = split.starts[first : first + len(its_bounds) + 1].tolist()
        with_titles.append(split.places[starts[0] : end])
        places = split.places[starts[0] : starts[-1]]
        tokens, stop_words = token_of.take(places), stop_word_of.take(places)
        is_term = tokens >= 0
        own = Terms(tokens[is_term], offsets_of(is_term)[np.array(starts) - starts[0]], np.array(its_bounds))
        analysed.append(AnalysedText(own, stop_words[is_term | (stop_words > 0)], sketch(term_hashes[own.tokens])))
    return Analysis(analysed, list(terms), WordCounter.of(split.words, with_titles))
