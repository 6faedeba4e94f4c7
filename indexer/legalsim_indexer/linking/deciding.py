"""A worker's part in settling the reported cases: gathering their mentions, and deciding each on its evidence."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from legalsim.citations.cases.names import Name
from legalsim.linking.cited_names import CitedNames
from legalsim.linking.disambiguation import AMBIGUOUS, OUTSIDE, CaseEvidence, Choice
from legalsim.linking.reported_cases import ReportedCase, ReportedCases
from legalsim.text.dates import dates_in, day_number
from legalsim_indexer.linking.desk import Desk
from legalsim_indexer.linking.sorting import ByCitation, by_citation, in_order, most_cited_first
from legalsim_indexer.runtime.piles import Record, unpacked


class Sorted(NamedTuple):
    """Each record is a case and, if it is beyond doubt, its row."""

    sure: list[Record]
    much_cited: list[Record]
    """Those of the rest that have a citation which several judgments print."""
    seldom_cited: list[Record]
    dated: list[tuple[str, int]]
    """The citations of the sure ones, each with its row."""


class Decision(NamedTuple):
    keys: list[str]
    counts: list[int]
    choice: Choice
    places: list[tuple[int, int]]
    """The row and place of each mention that it settles."""
    names: Record
    again: Record | None
    """The case itself, if what is learned meanwhile could change the choice."""


def cited_in(desk: Desk, rows: Sequence[int]) -> ByCitation:
    return by_citation((row, place, mention) for row in rows for place, mention in enumerate(desk.mentions(row)))


def _evidence(desk: Desk, case: ReportedCase) -> CaseEvidence:
    return case.evidence(desk.snapshot.cases.days, lambda row, place: desk.passage(row, desk.mentions(row)[place]))


def _record(case: ReportedCase, row: int | None) -> Record:
    return Record.of(most_cited_first(len(case.sightings), *case.sightings[0][:2]), (case, row))


def gather(desk: Desk, values: list[bytes]) -> Sorted:
    """A citation that several cases state is left to each mention's own evidence."""
    resolver, found = desk.resolver, Sorted([], [], [], [])
    reported = ReportedCases(resolver)
    for row, place, mention in in_order(values):
        reported.see(row, [(place, mention)])
    for case in reported.reported_cases():
        evidence = _evidence(desk, case)
        known = {int(row) for key in case.keys for row in resolver.citations[key]}
        names = (name for name, _ in evidence.names.most_common(1))
        is_stated = len(known) == 1 and all(resolver.may_be_called(min(known), name) for name in names)
        sure = min(known) if is_stated else None if known else resolver.disambiguator.sure(evidence)
        if sure is not None:
            found.sure.append(_record(case, sure))
            found.dated.extend((key, sure) for key in case.keys)
        elif not known and evidence.names:
            (found.much_cited if max(case.counts) > 1 else found.seldom_cited).append(_record(case, None))
    return found


def _is_an_earlier_order(desk: Desk, keys: list[str], row: int) -> bool:
    """Whether citations are of an earlier decision between the parties to a case, which the collection lacks.

    Their pages are too early for the case. A misdated file would explain that as well, so the case must also
    speak of a day that fits those pages.
    """
    snapshot, calendar = desk.snapshot, desk.resolver.disambiguator.calendar
    day = int(snapshot.cases.days[row])
    if not (day and snapshot.format.has_outside_cases) or set(keys) & set(snapshot.case(row).citations):
        return False
    expected = [found for key in keys if (found := calendar.expected(key))]
    if not expected or not all(one.is_too_early_for(day) for one in expected):
        return False
    if any(set(keys) & set(mention.citations) for mention in desk.mentions(row)):
        return True
    return any(expected[0].fits(day_number(date)) for date in dates_in(desk.text(row), snapshot.law.day_first))


def _is_of_a_later_namesake(desk: Desk, choice: Choice, year: int, first_year: int) -> bool:
    """A recent collection holds later decisions between the parties to the cases that it cites.

    A link to one would take the year for a misprint, which is likely only if that year's cases are held.
    """
    if not (desk.snapshot.format.has_outside_cases and year and choice.candidates):
        return False
    rows = list(choice.candidates) if choice.target == AMBIGUOUS else [choice.target]
    is_later = int(desk.snapshot.cases.days[rows].min()) // 10000 > year
    return is_later and (choice.target == AMBIGUOUS or year < first_year)


def _choice(desk: Desk, case: ReportedCase, sure: int | None, first_year: int) -> Choice:
    if sure is None:
        evidence = _evidence(desk, case)
        choice = desk.resolver.disambiguator.choose(evidence)
        if _is_of_a_later_namesake(desk, choice, evidence.year, first_year):
            return Choice(OUTSIDE)
    else:
        choice = Choice(sure)
    return Choice(OUTSIDE) if choice.target >= 0 and _is_an_earlier_order(desk, case.keys, choice.target) else choice


def decide(first_year: int, desk: Desk, values: list[bytes]) -> list[Decision]:
    """`first_year` is the first of those that the collection covers."""
    days, decisions = desk.snapshot.cases.days, []
    for value, (case, sure) in zip(values, unpacked(values), strict=True):
        choice = _choice(desk, case, sure, first_year)
        decided = days[choice.target] if choice.target >= 0 else 0
        places = [(one.row, one.place) for one in case.sightings if not 0 < days[one.row] < decided]
        names = {(name, choice.target): count for name, count in case.names().items() if name[1].words}
        again = Record(0, value) if choice.candidates and max(case.counts) > 1 else None
        decisions.append(Decision(case.keys, case.counts, choice, places, Record.of(choice.target, names), again))
    return decisions


def cited_names(desk: Desk, values: list[bytes]) -> CitedNames:
    """From records of the uses of names, filed under the case that they mean."""
    uses: Counter[tuple[Name, int]] = Counter()
    for some in unpacked(values):
        uses.update(some)
    return CitedNames.of(uses)
