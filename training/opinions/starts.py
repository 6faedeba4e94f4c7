"""The examples from which the models learn where opinions start."""

import random
from collections.abc import Iterator

from training.opinions.fitting import Choice, yes_or_no
from training.opinions.labelled import Labelled

from legalsim.judgments.opinions.boundaries import describe_boundary, may_have_several_opinions, paragraph_starts
from legalsim.judgments.opinions.headings import describe_heading, describe_setting
from legalsim.judgments.opinions.judges import is_same_judge
from legalsim.judgments.opinions.linear import Features
from legalsim.judgments.opinions.names import OpinionHeading, find_named_starts
from legalsim.judgments.opinions.order import find_court_order

_SAME_PLACE = 40  # characters between a label and a name
_MIN_GAP = 600  # characters from a labelled start, for a paragraph to be an example of none


def _opinions_of(judgment: Labelled) -> tuple[str, bool]:
    """Return a judgment's text without the court's order, and whether that order shows that it has several opinions."""
    order = find_court_order(judgment.text)
    is_expected = order is not None and (order.is_by_majority or order.is_divided)
    return judgment.text[: order.offset] if is_expected else judgment.text, is_expected


def labelled_headings(judgment: Labelled) -> list[OpinionHeading]:
    """Return the heading of each labelled opinion. The first has the header's author, unless a later one does."""
    named = [start.heading for start in find_named_starts(judgment.text, judgment.body, ())]
    headings = [
        next((one for one in named if abs(one.offset - offset) < _SAME_PLACE), OpinionHeading(offset, offset, ()))
        for offset in judgment.offsets
    ]
    later = [judge for heading in headings for judge in heading.judges]
    authors = (judgment.author or "").split(", ")
    left = [name for name in authors if name and not any(is_same_judge(name, judge) for judge in later)]
    if not headings[0].judges:
        headings[0] = OpinionHeading(headings[0].offset, headings[0].end, tuple(left[:1]))
    return headings


def boundary_examples(judgment: Labelled) -> Iterator[Choice]:
    """Yield each later opinion's start with its heading hidden, and the other paragraphs that could be a start."""
    if len(judgment.offsets) == 1 and not may_have_several_opinions(judgment.text):
        return
    (text, is_expected), chance = _opinions_of(judgment), random.Random(judgment.id)
    author_count = len((judgment.author or "").split(", "))

    def example(end: int, start: int, hidden: int | None) -> Choice:
        known = [offset for offset in judgment.offsets if offset != hidden]
        features = describe_boundary(text, end, start) | describe_setting(text, start, known, author_count, is_expected)
        return yes_or_no(judgment.id, features, end == hidden)

    later = labelled_headings(judgment)[1:]
    for heading, offset in zip(later, judgment.offsets[1:], strict=True):
        yield example(offset, max(offset, heading.end), offset)
    if judgment.has_every_opinion:
        for offset in paragraph_starts(text, judgment.offsets[0] + _MIN_GAP, len(text) - _MIN_GAP):
            if all(abs(offset - start) > _MIN_GAP for start in judgment.offsets):
                yield example(offset, offset, chance.choice([None, *judgment.offsets[1:]]))


def heading_examples(judgment: Labelled, boundary_weights: Features) -> Iterator[Choice]:
    """Yield each judge's name that may be a heading. `boundary_weights` must not have learned from this judgment."""
    text, is_expected = _opinions_of(judgment)
    starts = list(find_named_starts(text, judgment.body, judgment.bench.judges))
    authors = [judge for heading in labelled_headings(judgment) for judge in heading.judges[:1]]
    next_offsets = [*(start.heading.offset for start in starts[1:]), len(text)]
    for start, next_offset in zip(starts, next_offsets, strict=False):
        heading = start.heading
        is_a_heading = any(abs(heading.offset - offset) < _SAME_PLACE for offset in judgment.offsets)
        # An author's name may also head the part of an opinion that deals with a further appeal.
        is_in_doubt = not judgment.has_every_opinion or any(is_same_judge(heading.judges[0], one) for one in authors)
        if start.features is not None and (is_a_heading or not is_in_doubt):
            around = describe_boundary(text, heading.offset, heading.end)
            boundary = sum(boundary_weights.get(name, 0.0) * value for name, value in around.items())
            features = describe_heading(text, start, next_offset, boundary, is_expected)
            yield yes_or_no(judgment.id, features, is_a_heading)
