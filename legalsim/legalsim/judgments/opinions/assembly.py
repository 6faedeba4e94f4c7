"""Putting a judgment's headings, signatures and descriptions together into its list of opinions."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from legalsim.judgments.opinions.descriptions import FOR_HIMSELF, Description, find_descriptions
from legalsim.judgments.opinions.headings import ANSWERS_A_COLLEAGUE, OpinionHeading, find_headings
from legalsim.judgments.opinions.judges import NAME, distinct_judges, is_same_judge, names_in
from legalsim.judgments.opinions.order import (
    CourtOrder,
    find_court_order,
    says_bench_is_divided,
    without_reporters_line,
)
from legalsim.judgments.opinions.records import Division, Opinion, OpinionKind
from legalsim.judgments.opinions.sides import Evidence, assign_kinds
from legalsim.judgments.opinions.stance import Relation, Stance, read_stance

_MIN_AGREEING_JUDGMENTS = 2  # One later court's sentence may be about a neighbouring case.
_MAX_NOTE_LENGTH = 2500  # characters of a reporter's note, before the first opinion
_MIN_FIRST_OPINION_LENGTH = 400  # characters before the first heading, for them to be an opinion that has none
_MIN_RUN_ON_LENGTH = 300_000  # characters. Few opinions are so long by themselves.
_SIGNATURES_LENGTH = 2500  # characters at the end of an opinion, with the next one's cause title
_SIGNATURE = re.compile(r"[.…_]{2}[\s,]{0,6}(?:C\.? ?)?J\.?I?\.?,?\s*[(\[] ?([A-Z][A-Za-z.\s]{3,50}?) ?[)\]]")
_INTRODUCES = re.compile(
    r"\W*The (?:following )?(?i:judge?ments?|order)(?: of(?: the Court)?)? w(?:as|ere) delivered by"
)
_A_BROTHER = re.compile(rf"\b[Bb]rother,?\ (?:Justice\ )?(?P<name>{NAME})", re.X)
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


def reporters_notes(text: str, body: int) -> list[Description]:
    """Return what a reporter's note above the first opinion says: "Oak, J. delivered a dissenting opinion"."""
    notes = []
    if "delivered" in text[body : body + _MAX_NOTE_LENGTH]:
        for line in list(re.finditer(r"[^\n]+", text[body : body + _MAX_NOTE_LENGTH]))[:3]:
            if re.match(r"\W*(?:\d\. *)?(?:The (?:\w+ )?(?i:judge?ments?|opinion) of|delivered)", line[0]):
                notes += [found for _, found in find_descriptions(text, body + line.start(), body + line.end())]
    return notes


def _brother_named(text: str, offset: int) -> str | None:
    """Return the judge whom the opinion that starts at an offset opens by calling "my learned brother", or None."""
    named = _A_BROTHER.search(text, offset, offset + _MIN_FIRST_OPINION_LENGTH)
    return named["name"] if named else None


def _first_author(
    text: str, body: int, author: str | None, later: Sequence[OpinionHeading], expects_several: bool
) -> str | None:
    """Return who wrote a first opinion that has no heading. `later` has the headings that follow it.

    The header's `author` may list the authors of all the opinions in any order, or name only that of a later one.
    """
    authors = author.split(", ") if author else []
    headed = [heading.judges[0] for heading in later if heading.judges]
    unheaded = [name for name in authors if not any(is_same_judge(name, judge) for judge in headed)]
    if later and not unheaded:
        opening = text[later[0].end : later[0].end + _MIN_FIRST_OPINION_LENGTH]
        if ANSWERS_A_COLLEAGUE.search(opening) or (expects_several and len(later) == 1):
            return _brother_named(text, later[0].end) if len(later) == 1 else None
    brother = _brother_named(text, body)
    return next((name for name in unheaded or authors if not (brother and is_same_judge(name, brother))), None)


def opening_headings(
    text: str, body: int, author: str | None, bench: Sequence[str], order: CourtOrder | None
) -> list[OpinionHeading]:
    """Return a heading for each opinion, of which there is at least one. The first may be supplied from `author`."""
    expects_several = order is not None and (order.is_by_majority or order.is_divided)
    bench = [*bench, *(note.judge for note in reporters_notes(text, body))]
    found = find_headings(text[: order.offset] if expects_several and order else text, body, bench, expects_several)
    introduced = next((heading for heading in found if _INTRODUCES.match(text, heading.offset)), None)
    is_introduced = introduced is not None and "delivered by" not in text[:body] and introduced.offset < len(text) / 2
    if introduced and is_introduced:
        # A law report's headnote stands above, and sums up each opinion under its judge's name.
        found = found[found.index(introduced) :]
    preamble = text[body : found[0].offset] if found else ""
    is_an_opinion = len(preamble) >= _MIN_FIRST_OPINION_LENGTH or re.search(r"\bI (?:\w+ )?(?:agree|concur)", preamble)
    is_a_note = len(preamble) < _MAX_NOTE_LENGTH and bool(reporters_notes(text, body))
    if not found or (is_an_opinion and not is_a_note and not is_introduced):
        first = _first_author(text, body, author, found, expects_several)
        found.insert(0, OpinionHeading(body, body, (first,) if first else ()))
    headings = found[:1]
    for heading in found[1:]:
        previous = headings[-1].judges
        if not (heading.judges and previous and is_same_judge(heading.judges[0], previous[0])):
            headings.append(heading)
    return headings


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


def _judges_of(text: str, heading: OpinionHeading, end: int, descriptions: Sequence[Description]) -> list[str]:
    """Return an opinion's author, and then those who are named in its heading, sign it or are said to join it."""
    judges = [*heading.judges]
    if for_others := FOR_HIMSELF.search(heading.bracket):
        judges += names_in(for_others["joined"])
    signed = _SIGNATURE.findall(text, max(heading.end, end - _SIGNATURES_LENGTH), end)
    judges += [name for signature in signed for name in names_in(" ".join(signature.split()))[:1]]
    judges += [name for description in descriptions if _about(heading, description) for name in description.joined]
    return distinct_judges(judges)


def _lone_kind(evidence: Evidence, order: CourtOrder | None) -> OpinionKind:
    """Return the kind of a text's only opinion. A court may publish each opinion in a file of its own."""
    stance = evidence.stance
    if evidence.stated != OpinionKind.UNKNOWN and not order:
        return evidence.stated
    if order and order.is_by_majority:
        # The text has other opinions whose headings are lost, so any part of it may be a dissent.
        return OpinionKind.UNKNOWN
    if stance.says_we:
        return OpinionKind.MAJORITY
    if stance.calls_itself_a_dissent or stance.to_unnamed == Relation.DIFFERS:
        return OpinionKind.DISSENT
    if stance.to_unnamed == Relation.DIFFERS_IN_PART:
        return OpinionKind.UNKNOWN
    return OpinionKind.CONCURRENCE if stance.to_unnamed and stance.says_i else OpinionKind.MAJORITY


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


def _may_have_other_opinions(text: str, heading: OpinionHeading) -> bool:
    """Return whether a text's only opinion needs weighing. Most do not, and this is much quicker."""
    edges = text[heading.offset : heading.end + _MAX_NOTE_LENGTH] + text[-_MAX_NOTE_LENGTH:]
    return bool("delivered" in edges or _SPEAKS_OF_OTHERS.search(edges))


def _opinion(
    heading: OpinionHeading, place: int, judges: Sequence[str], kind: OpinionKind, in_part: bool = False
) -> Opinion:
    """Return the record of the opinion under a heading. `judges` has its author first."""
    if not judges:
        return Opinion(heading.offset, None, (), kind, in_part, "An unnamed judge" if place else "The first opinion")
    label = f"{judges[0]}, {'C.J.' if heading.is_chief else 'J.'}"
    return Opinion(heading.offset, judges[0], tuple(judges[1:]), kind, in_part, label)


def _ends_and_order(
    text: str, headings: Sequence[OpinionHeading], order: CourtOrder | None
) -> tuple[list[int], CourtOrder | None]:
    """Return where each opinion's own words end, and the court's order, which may stand after any of them."""
    ends = [*(heading.offset for heading in headings[1:]), order.offset if order else without_reporters_line(text)]
    for place, end in enumerate(ends[:-1]):
        inner = find_court_order(text[headings[place].offset : end])
        if inner and (inner.is_by_majority or inner.is_divided):
            order, ends[place] = order or inner, headings[place].offset + inner.offset
    return ends, order


def _gather_evidence(
    text: str, body: int, headings: Sequence[OpinionHeading], ends: Sequence[int], later: Counter[Description]
) -> list[Evidence]:
    """Return what is known of each opinion, from the text and from what `later` judgments say."""
    notes = reporters_notes(text, body)
    agreed = [description for description, count in later.items() if count >= _MIN_AGREEING_JUDGMENTS]
    authors = [heading.judges[0] for heading in headings if heading.judges]
    evidence = []
    for place, (heading, end) in enumerate(zip(headings, ends, strict=True)):
        own_notes = [found for _, found in find_descriptions(text, heading.offset, heading.end)]
        judges = _judges_of(text, heading, end, [*notes, *own_notes, *agreed])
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
            )
        )
    return evidence


def _place_with_lost_heading(evidence: Sequence[Evidence], lengths: Sequence[int]) -> int | None:
    """Return the place of an opinion that probably runs on into another whose heading is lost, or None.

    That is the longest, if it is very long and the judges speak of more opinions than were found.
    """
    missing = distinct_judges([name for opinion in evidence for name in opinion.stance.missing_colleagues])
    first_is_unnamed = not evidence[0].judges
    return (
        lengths.index(max(lengths)) if len(missing) > first_is_unnamed and max(lengths) > _MIN_RUN_ON_LENGTH else None
    )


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
    if len(headings) == 1 and not (order or first.bracket or _may_have_other_opinions(text, first)):
        return Division([_opinion(first, 0, _judges_of(text, first, len(text), []), OpinionKind.MAJORITY)])
    ends, order = _ends_and_order(text, headings, order)
    evidence = _gather_evidence(text, body, headings, ends, bench.descriptions)
    opens_divided = len(headings) == 2 and says_bench_is_divided(
        text[first.end : first.end + _MIN_FIRST_OPINION_LENGTH]
    )
    is_tied = opens_divided or _is_tied(evidence, order, bench.size)
    if is_tied:
        kinds = [OpinionKind.UNKNOWN] * len(headings)
    elif len(headings) == 1:
        kinds = [_lone_kind(evidence[0], order)]
    else:
        lengths = [end - heading.offset for heading, end in zip(headings, ends, strict=True)]
        kinds = assign_kinds(evidence, lengths, order, bench.size)
        if (place := _place_with_lost_heading(evidence, lengths)) is not None and kinds[place] != OpinionKind.DISSENT:
            kinds[place] = OpinionKind.UNKNOWN
    with_the_majority = (OpinionKind.MAJORITY, OpinionKind.CONCURRENCE)
    majority = {place: evidence[place].stance for place, kind in enumerate(kinds) if kind in with_the_majority}
    opinions = []
    for place, (heading, kind) in enumerate(zip(headings, kinds, strict=True)):
        in_part = kind == OpinionKind.DISSENT and _is_in_part(heading, evidence[place].stance, majority)
        opinions.append(_opinion(heading, place, evidence[place].judges, kind, in_part))
    return Division(opinions, is_tied, (order and order.votes) or _count_votes(evidence, kinds, bench.size))
