"""Gathering what is known of each opinion's side: its own words, its judges, the court's order and later courts."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from legalsim.judgments.opinions.authors import reporters_notes
from legalsim.judgments.opinions.descriptions import FOR_HIMSELF, Description, find_descriptions
from legalsim.judgments.opinions.judges import distinct_judges, is_same_judge, names_in
from legalsim.judgments.opinions.names import OpinionHeading
from legalsim.judgments.opinions.order import (
    CourtOrder,
    find_court_order,
    find_repeated_order,
    share_of_order_in,
    without_reporters_line,
)
from legalsim.judgments.opinions.records import OpinionKind
from legalsim.judgments.opinions.stance import Stance, read_stance

_MIN_AGREEING_JUDGMENTS = 2  # One later court's sentence may be about a neighbouring case.
_ORDER_OPENING_LENGTH = 300  # characters, in which the court's order may say whose opinion is the majority's
_SIGNATURES_LENGTH = 2500  # characters at the end of an opinion, with the next one's cause title
_SIGNATURE = re.compile(r"[.…_]{2}[\s,]{0,6}(?:C\.? ?)?J\.?I?\.?,?\s*[(\[] ?([A-Z][A-Za-z.\s]{3,50}?) ?[)\]]")


@dataclass(frozen=True)
class Evidence:
    """What is known of the side of one opinion."""

    stance: Stance
    stated: OpinionKind
    """Its kind according to its heading or the reporter's note."""
    judges: Sequence[str]
    """Those who are known to have written or joined it."""
    described_as: dict[OpinionKind, int]
    """How many later judgments describe it as each kind."""
    length: int
    """In characters."""
    share_of_order: float
    """How much of the wording of the court's order is also in its closing words, from 0 to 1."""

    @property
    def later_lead(self) -> int:
        """How many more of the later judgments put it with the majority than call it a dissent."""
        with_the_majority = sum(
            self.described_as.get(kind, 0) for kind in (OpinionKind.MAJORITY, OpinionKind.CONCURRENCE)
        )
        return with_the_majority - self.described_as.get(OpinionKind.DISSENT, 0)

    @property
    def min_votes(self) -> int:
        """The fewest judges for whom it can speak."""
        return max(len(self.judges), 2 if self.stance.says_we else 1)


def _about(heading: OpinionHeading, description: Description) -> bool:
    return any(is_same_judge(judge, description.judge) for judge in heading.judges)


def _stated_kind(heading: OpinionHeading, notes: Sequence[Description]) -> OpinionKind:
    """Return an opinion's kind according to its heading or the reporter's note."""
    bracket = heading.bracket.lower()
    if "dissent" in bracket or "minority" in bracket:
        return OpinionKind.DISSENT
    if "majority" in bracket and "with" not in bracket:
        return OpinionKind.MAJORITY
    if re.match(r"\W*(?:\w+ )?(?:concurr|supplement)", bracket):
        return OpinionKind.CONCURRENCE
    kinds = (note.kind for note in notes if _about(heading, note) and note.kind != OpinionKind.UNKNOWN)
    return next(kinds, OpinionKind.UNKNOWN)


def _end_of_reasons(text: str, heading: OpinionHeading, end: int) -> int:
    """Return the offset of the signatures under an opinion that runs to `end`, or `end` if it has none."""
    signature = _SIGNATURE.search(text, max(heading.end, end - _SIGNATURES_LENGTH), end)
    return signature.start() if signature else end


def judges_of(text: str, heading: OpinionHeading, end: int, descriptions: Sequence[Description]) -> list[str]:
    """Return an opinion's author, and then those who are named in its heading, sign it or are said to join it."""
    judges = [*heading.judges]
    if for_others := FOR_HIMSELF.search(heading.bracket):
        judges += names_in(for_others["joined"])
    signed = _SIGNATURE.findall(text, max(heading.end, end - _SIGNATURES_LENGTH), end)
    judges += [name for signature in signed for name in names_in(" ".join(signature.split()))[:1]]
    judges += [name for description in descriptions if _about(heading, description) for name in description.joined]
    return distinct_judges(judges)


def ends_and_order(
    text: str, headings: Sequence[OpinionHeading], order: CourtOrder | None
) -> tuple[list[int], CourtOrder | None]:
    """Return where each opinion's own words end, and the court's order, which may stand after any of them."""
    ends = [*(heading.offset for heading in headings[1:]), order.offset if order else without_reporters_line(text)]
    for place, end in enumerate(ends[:-1]):
        inner = find_court_order(text[headings[place].offset : end])
        if inner and (inner.is_by_majority or inner.is_divided):
            order, ends[place] = order or inner, headings[place].offset + inner.offset
    if order is None and (order := find_repeated_order(text, [heading.end for heading in headings], ends)):
        ends[-1] = order.offset
    return ends, order


def gather_evidence(
    text: str,
    body: int,
    headings: Sequence[OpinionHeading],
    ends: Sequence[int],
    order: CourtOrder | None,
    later: Counter[Description],
) -> list[Evidence]:
    """Return what is known of each opinion, from the text and from what `later` judgments say."""
    notes = reporters_notes(text, body)
    if order and order.is_by_majority:
        notes += [found for _, found in find_descriptions(text, order.offset, order.offset + _ORDER_OPENING_LENGTH)]
    agreed = [description for description, count in later.items() if count >= _MIN_AGREEING_JUDGMENTS]
    authors = [heading.judges[0] for heading in headings if heading.judges]
    evidence = []
    for place, (heading, end) in enumerate(zip(headings, ends, strict=True)):
        own_notes = [found for _, found in find_descriptions(text, heading.offset, heading.end)]
        judges = judges_of(text, heading, end, [*notes, *own_notes, *agreed])
        # A judge who also writes separately is counted there.
        judges[1:] = [name for name in judges[1:] if not any(is_same_judge(name, author) for author in authors)]
        described: Counter[OpinionKind] = Counter()
        for description, count in later.items():
            described[description.kind] += count * _about(heading, description)
        evidence.append(
            Evidence(
                read_stance(text, _end_of_reasons(text, heading, end), place, headings),
                _stated_kind(heading, notes),
                judges,
                described,
                end - heading.offset,
                share_of_order_in(text, order, heading.end, end) if order else 0.0,
            )
        )
    return evidence
