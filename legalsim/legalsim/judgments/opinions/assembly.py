"""Putting a judgment's headings and the evidence of their sides together into its list of opinions."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from legalsim.judgments.opinions.descriptions import Description
from legalsim.judgments.opinions.evidence import Evidence, ends_and_order, gather_evidence, judges_of
from legalsim.judgments.opinions.headings import colleagues_read
from legalsim.judgments.opinions.judges import distinct_judges, is_same_judge
from legalsim.judgments.opinions.names import OpinionHeading
from legalsim.judgments.opinions.order import CourtOrder, says_bench_is_divided
from legalsim.judgments.opinions.records import Division, Opinion, OpinionKind
from legalsim.judgments.opinions.sides import assign_kinds, lone_kind
from legalsim.judgments.opinions.stance import Relation, Stance

_EDGE_LENGTH = 2500  # characters at each end of a text's only opinion
_MIN_RUN_ON_LENGTH = 300_000  # characters. Few opinions are so long by themselves.
_FIRST_WORDS_LENGTH = 400  # characters
_SPEAKS_OF_OTHERS = re.compile(r"[Bb]r(?:other|ethren)|[Ss]ister|colleague|Chief Justice|dissent|m(?:aj|in)ority")
_IN_PART = re.compile(r"(?i)\bpart(?:ly|ial|ially)?\b")


@dataclass(frozen=True)
class BenchFacts:
    """What is known of a judgment's bench from outside its opinions."""

    judges: Sequence[str] = ()
    """All whom its header or metadata names."""
    size: int | None = None
    descriptions: Counter[Description] = field(default_factory=Counter)
    """What later judgments say of its opinions, with the number that say each thing."""


def _are_opposed(first: Stance, second: Stance) -> bool:
    """Return whether the two opinions of a judgment reach different results."""
    relations = {*first.relations.values(), *second.relations.values(), second.to_unnamed}
    if first.result and second.result:
        return first.result != second.result
    return Relation.DIFFERS in relations


def _is_tied(evidence: Sequence[Evidence], order: CourtOrder | None, bench_size: int | None) -> bool:
    """Return whether the bench has no majority: its order says so, or it has two judges and they differ."""
    if order and (order.is_divided or order.is_by_majority):
        return order.is_divided
    if bench_size != 2 or len(evidence) != 2:
        return False
    dissents = any(opinion.stated == OpinionKind.DISSENT for opinion in evidence)
    return dissents or _are_opposed(evidence[0].stance, evidence[1].stance)


def _is_in_part(heading: OpinionHeading, stance: Stance, majority: dict[int, Stance]) -> bool:
    """Return whether a dissent differs on only some questions. `majority` has the other side's stances, by place."""
    if "dissent" in heading.bracket.lower():
        return bool(_IN_PART.search(heading.bracket))
    if stance.calls_itself_a_dissent and Relation.AGREES_IN_RESULT not in stance.relations.values():
        return False
    results = {other.result for other in majority.values()} - {None}
    if stance.result and results:
        return stance.result in results and Relation.DIFFERS not in stance.relations.values()
    relations = {stance.relations[place] for place in majority if place in stance.relations}
    if not relations and stance.to_unnamed:
        relations = {stance.to_unnamed}
    return bool(relations) and Relation.DIFFERS not in relations


def may_have_other_opinions(text: str, heading: OpinionHeading) -> bool:
    """Return whether a text's only opinion needs weighing. Most do not, and this is much quicker."""
    edges = text[heading.offset : heading.end + _EDGE_LENGTH] + text[-_EDGE_LENGTH:]
    return bool("delivered" in edges or _SPEAKS_OF_OTHERS.search(edges))


def _opinion(
    heading: OpinionHeading, place: int, judges: Sequence[str], kind: OpinionKind, in_part: bool = False
) -> Opinion:
    """Return the record of the opinion under a heading. `judges` has its author first."""
    if not judges:
        return Opinion(heading.offset, None, (), kind, in_part, "An unnamed judge" if place else "The first opinion")
    label = f"{judges[0]}, {'C.J.' if heading.is_chief else 'J.'}"
    return Opinion(heading.offset, judges[0], tuple(judges[1:]), kind, in_part, label)


def _place_with_lost_start(text: str, headings: Sequence[OpinionHeading], evidence: Sequence[Evidence]) -> int | None:
    """Return the place of an opinion that may run on into another whose start was not found, or None.

    That is the longest, if it is very long and the judges have read an opinion whose author heads none.
    """
    read = distinct_judges([name for heading in headings for name in colleagues_read(text, heading.offset)])
    authors = [judge for heading in headings for judge in heading.judges]
    missing = [name for name in read if not any(is_same_judge(name, author) for author in authors)]
    longest = max(range(len(evidence)), key=lambda place: evidence[place].length)
    first_is_unnamed = not headings[0].judges
    return longest if len(missing) > first_is_unnamed and evidence[longest].length > _MIN_RUN_ON_LENGTH else None


def _count_votes(
    evidence: Sequence[Evidence], kinds: Sequence[OpinionKind], size: int | None
) -> tuple[int, int] | None:
    """Return the judges for and against, or None unless the bench's size and every dissenter are known."""
    dissents = [opinion for opinion, kind in zip(evidence, kinds, strict=True) if kind == OpinionKind.DISSENT]
    are_all_named = all(len(opinion.judges) > 1 or opinion.stance.says_i for opinion in dissents)
    if (
        not size
        or not dissents
        or not are_all_named
        or OpinionKind.UNKNOWN in kinds
        or OpinionKind.MAJORITY not in kinds
    ):
        return None
    against = len(distinct_judges([judge for opinion in dissents for judge in opinion.judges]))
    is_possible = all(opinion.judges for opinion in dissents) and 2 * against < size
    return (size - against, against) if is_possible else None


def weigh_opinions(
    text: str, body: int, headings: Sequence[OpinionHeading], order: CourtOrder | None, bench: BenchFacts
) -> Division:
    """Return the opinion under each heading, with its kind, and how the bench voted."""
    first = headings[0]
    if len(headings) == 1 and not (order or first.bracket or may_have_other_opinions(text, first)):
        return Division([_opinion(first, 0, judges_of(text, first, len(text), []), OpinionKind.MAJORITY)])
    ends, order = ends_and_order(text, headings, order)
    evidence = gather_evidence(text, body, headings, ends, order, bench.descriptions)
    opens_divided = len(headings) == 2 and says_bench_is_divided(text[first.end : first.end + _FIRST_WORDS_LENGTH])
    is_tied = opens_divided or _is_tied(evidence, order, bench.size)
    if is_tied:
        kinds = [OpinionKind.UNKNOWN] * len(headings)
    elif len(headings) == 1:
        kinds = [lone_kind(evidence[0], order)]
    else:
        kinds = assign_kinds(evidence, order, bench.size)
        place = _place_with_lost_start(text, headings, evidence)
        if place is not None and kinds[place] != OpinionKind.DISSENT:
            kinds[place] = OpinionKind.UNKNOWN
    with_the_majority = (OpinionKind.MAJORITY, OpinionKind.CONCURRENCE)
    majority = {place: evidence[place].stance for place, kind in enumerate(kinds) if kind in with_the_majority}
    opinions = []
    for place, (heading, kind) in enumerate(zip(headings, kinds, strict=True)):
        in_part = kind == OpinionKind.DISSENT and _is_in_part(heading, evidence[place].stance, majority)
        opinions.append(_opinion(heading, place, evidence[place].judges, kind, in_part))
    return Division(opinions, is_tied, (order and order.votes) or _count_votes(evidence, kinds, bench.size))
