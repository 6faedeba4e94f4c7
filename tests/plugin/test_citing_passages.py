"""What later judgments say where they cite a case."""

from itertools import pairwise

import numpy as np
import pytest

from legalsim import Library, build
from legalsim.quotations.overlap import count_shared_runs
from support.texts import judgment, write_all

CITED = "Quarrel Singh v. State of Punjab, (1980) 2 SCC 684"
ON_THE_POINT = "Another bench held that banishment for poaching is lawful."
BETWEEN = "The warden kept the register of permits in his own hand, and nobody has doubted it. "


@pytest.mark.parametrize(
    "body",
    [
        f"We cannot follow {CITED}. {BETWEEN * 5}{ON_THE_POINT} {BETWEEN * 3}",
        f"{BETWEEN * 3}{ON_THE_POINT} {BETWEEN * 2}We   cannot\nfollow {CITED}. {BETWEEN * 8}",
    ],
    ids=["words after the citation", "words before it"],
)
def test_the_words_shown_for_a_case_run_on_to_its_name(tmp_path, body):
    texts = {"amber": judgment("Amber v State", "3 May 2012", body)}
    texts["basil"] = judgment("Basil v Union of India", "4 May 2013", BETWEEN)
    build(tmp_path / "c", [write_all(tmp_path / "in", texts)], fast=True)
    [outside] = [one for one in Library(tmp_path / "c").search("banishment poaching").authorities if not one.id]
    shown = outside.cited_for
    assert f"We cannot follow {CITED}" in shown.text and ON_THE_POINT in shown.text
    assert [shown.text[start:end] for start, end in shown.highlights] == ["banishment", "poaching"]


@pytest.mark.parametrize("seed", range(20))
def test_shared_trigrams_are_counted_exactly_although_terms_collide_in_the_table(seed):
    chance = np.random.default_rng(seed)
    vocabulary = np.array([1, 2, 3, 1 + (1 << 16), 2 + (1 << 16), 3 + (1 << 17)], np.int32)
    tokens, bounds = chance.choice(vocabulary, 60), np.array([0, 20, 20, 45, 60])
    others = [chance.choice(vocabulary, chance.integers(0, 25)) for _ in range(chance.integers(1, 9))]

    expected = np.zeros((len(bounds) - 1, len(others)))
    for text, theirs in enumerate(others):
        pairs = set(pairwise(theirs))
        for place in range(len(tokens) - 2):
            first, second, third = tokens[place : place + 3]
            passage = bounds.searchsorted(place, "right") - 1
            expected[passage, text] += {(first, second), (second, third)} <= pairs
    assert count_shared_runs(tokens, bounds, others).tolist() == expected.tolist()
