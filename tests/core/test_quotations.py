"""The steps that every search for quoted words shares."""

import random

import pytest

from legalsim.quotations.marks import find_opening_mark, find_quoted_spans
from legalsim.quotations.overlap import RunIndex
from legalsim.quotations.pieces import choose_search_phrases
from legalsim.text.masking import mask_spans

TEXT = 'The warden wrote: “No permit, which is a "licence" in law, was issued.” He added "that the gate was shut'


def test_only_outermost_quotations_are_found_and_an_unclosed_one_only_on_request():
    closed = 'No permit, which is a "licence" in law, was issued.'
    assert [TEXT[start:end] for start, end in find_quoted_spans(TEXT)] == [closed]
    with_unclosed = find_quoted_spans(TEXT, with_unclosed=True)
    assert [TEXT[start:end] for start, end in with_unclosed] == [closed, "that the gate was shut"]


@pytest.mark.parametrize(
    ("word", "opening"), [("warden", None), ("in law", TEXT.index("“")), ("cence", TEXT.index('"')), ("gate", None)]
)
def test_the_opening_mark_is_that_of_the_innermost_closed_quotation(word, opening):
    assert find_opening_mark(TEXT, TEXT.index(word)) == opening


@pytest.mark.parametrize("seed", range(5))
def test_the_index_finds_the_passages_that_comparing_each_one_finds(seed):
    chance = random.Random(seed)
    passages = [chance.choices("abcde", k=chance.randrange(12)) for _ in range(60)]
    text = [*chance.choices("abcde", k=30), *max(passages, key=len)]

    def is_quoted(terms):
        runs = {"".join(terms[start : start + 3]) for start in range(len(terms) - 2)}
        return runs and 2 * sum(run in "".join(text) for run in runs) >= len(runs)

    expected = [place for place, terms in enumerate(passages) if is_quoted(terms)]
    assert 0 < len(expected) < len(passages)
    assert RunIndex(passages, 3).find_quoted(text, 0.5) == expected


def test_no_search_phrase_crosses_an_ellipsis():
    phrases = choose_search_phrases("no permit was ever issued ... to him ... for the northern gate", str.split)
    assert list(map(" ".join, phrases)) == ["no permit was ever issued", "for the northern gate"]


def test_masking_overlapping_spans_keeps_every_offset():
    assert mask_spans("0123456789", [(1, 5), (2, 3), (4, 6), (8, 9)], "X") == "0XXXXX67X9"
