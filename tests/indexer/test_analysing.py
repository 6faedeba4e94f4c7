"""The quick ways of reading many texts give what the plain ways give for one."""

import random
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest

from legalsim.analysis import ANALYSER, FirstAnalyser
from legalsim.arrays.strings import Lexicon, hashes
from legalsim_indexer.ingest.stored_cases import digest_of
from legalsim_indexer.ingest.text_analysis import Text, analyse
from legalsim_indexer.publishing.documents import documents
from legalsim_indexer.readers.documents import Document
from legalsim_plugin.collection.store import Terms

WORDS = """The the of s No. no Nos. 23 498-A 304 B IT I.T. will Bail bail BAIL voter's dishonored ﬁnal न्याय café İ
    agree- ment . , ( ) 1. _""".split()
GAPS = [" "] * 12 + ["", "  ", "\n", "\n\n", "\t", "\u00a0", "\u2003", "\x1f", "\r\n", "\x00"]


def odd_texts(count):
    chance = random.Random(0)
    lengths = [chance.choice([0, 1, 5, 60, 700]) for _ in range(count)]
    return ["".join(chance.choice(WORDS) + chance.choice(GAPS) for _ in range(length)) for length in lengths]


@pytest.mark.parametrize("analyser", [ANALYSER, FirstAnalyser()])
def test_a_batch_gives_each_text_the_terms_that_it_has_alone(analyser):
    texts = odd_texts(60)
    analysis = analyse([Text("Bail v Zebra", text, text) for text in texts], analyser)
    assert "bail" in analysis.terms
    for text, analysed in zip(texts, analysis.texts, strict=True):
        alone = Terms.of(text, text, analyser, Lexicon.of(analysis.terms).numbers)
        assert all(map(np.array_equal, vars(analysed.terms).values(), vars(alone).values()))


def test_an_empty_batch_has_no_terms():
    assert analyse([], ANALYSER).terms == []


def test_a_word_is_counted_once_for_a_text_and_its_title():
    texts = [("Bail v Zebra", "Bail is bail, and bail."), ("", "BAIL 498A"), ("Zebra", "A zebra")]
    words = analyse([Text(title, text, text) for title, text in texts], ANALYSER).words
    assert words.texts == Counter({"bail": 2, "zebra": 2, "v": 1, "is": 1, "and": 1, "a": 1})
    assert words.in_lower_case == Counter({"bail": 1, "zebra": 1, "v": 1, "is": 1, "and": 1})


def test_the_phrase_field_is_put_together_from_what_is_stored(library):
    snapshot = library.snapshot()
    indexed = list(documents(snapshot, range(len(snapshot.cases))))
    assert len(indexed) == len(snapshot.cases) and all(document["terms"] for document in indexed)
    for document in indexed:
        text = snapshot.store.text(document["row"])
        assert document["terms"].split() == ANALYSER.terms(text)
        assert document["phrase_terms"].split() == ANALYSER.phrase_terms(text)


def test_a_digest_is_of_the_words_with_one_space_between_them():
    for text in odd_texts(60):
        assert digest_of(Document("", "", text)) == hashes([" ".join(["", "", *text.split()])])[0]


def test_the_spans_of_some_terms_are_those_among_the_spans_of_all():
    assert list(ANALYSER.term_spans("Bail is granted", {"bail"})) == [("bail", 0, 4)]
    for text in odd_texts(60):
        spans = list(ANALYSER.term_spans(text))
        assert all(earlier[2] <= later[1] for earlier, later in pairwise(spans))
        assert list(ANALYSER.term_spans(text, {"bail", "498a"})) == [one for one in spans if one[0] in ("bail", "498a")]


@pytest.mark.parametrize(
    "word", "Dying lying skies Offense cried using odors fibers willful a1 7 Écoles İzmir जमानत".split()
)
def test_a_wanted_term_is_found_however_its_word_is_written(word):
    term = ANALYSER.term_of(word.lower())
    text = f"un{word} and “{word}”"
    assert [text[start:end] for _, start, end in ANALYSER.term_spans(text, {term})] == [word]
