"""The examples from which the models learn the opinions' sides."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from training.opinions.fitting import Choice, yes_or_no
from training.opinions.labelled import Labelled
from training.opinions.starts import labelled_headings

from legalsim.judgments.opinions.assembly import may_have_other_opinions
from legalsim.judgments.opinions.evidence import ends_and_order, gather_evidence
from legalsim.judgments.opinions.order import find_court_order
from legalsim.judgments.opinions.side_features import (
    Factor,
    all_divisions,
    describe_divisions,
    describe_leading,
    describe_own_words,
)

_WITH_THE_MAJORITY = ("majority", "concurrence")


def _fits_labels(sides: list[str]) -> np.ndarray:
    """Return which rows of `all_divisions` fit the labelled sides."""
    divisions = all_divisions(len(sides))
    has_a_majority = divisions.any(axis=1)
    if "divided" in sides:
        return ~has_a_majority
    known = [place for place, side in enumerate(sides) if side != "unknown"]
    expected = np.array([sides[place] in _WITH_THE_MAJORITY for place in known], bool)
    return has_a_majority & (divisions[:, known] == expected).all(axis=1)


def side_examples(judgment: Labelled) -> Iterator[tuple[str, Choice]]:
    """Yield a judgment's examples, each with the name of its model.

    A judgment is given a second time without the court's order and later courts, so that the words must tell the sides.
    Each opinion is also given as if it were alone in its file.
    """
    text, body, sides, size = judgment.text, judgment.body, judgment.sides, judgment.bench.size
    headings = labelled_headings(judgment)
    if len(sides) == 1 and not may_have_other_opinions(text, headings[0]):
        return
    order = find_court_order(text)
    is_apart = order and order.offset > headings[-1].offset and (len(sides) > 1 or order.is_by_majority)
    ends, order = ends_and_order(text, headings, order if is_apart else None)
    for heading, end, side in zip(headings, ends, sides, strict=True):
        if side in (*_WITH_THE_MAJORITY, "dissent"):
            features = describe_own_words(gather_evidence(text, body, [heading], [end], None, Counter())[0])
            yield "separate", yes_or_no(judgment.id, features, side != "majority")
            if side != "majority":
                yield "dissent", yes_or_no(judgment.id, features, side == "dissent")
    if len(sides) == 1:
        return
    opinions = gather_evidence(text, body, headings, ends, order, judgment.bench.descriptions)
    bare = [replace(evidence, described_as={}, share_of_order=0.0) for evidence in opinions]
    if not (order and order.is_divided):
        yield "side", Choice(judgment.id, describe_divisions(opinions, order, size), _fits_labels(sides))
    if order or any(evidence.later_lead for evidence in opinions):
        yield "side", Choice(judgment.id, describe_divisions(bare, None, None), _fits_labels(sides))
    side = [place for place, name in enumerate(sides) if name in _WITH_THE_MAJORITY]
    if len(side) > 1 and "majority" in sides:
        factors = [Factor(describe_leading(opinions, place, side), np.array(side) == place) for place in side]
        yield "leading", Choice(judgment.id, factors, np.array([sides[place] == "majority" for place in side]))
