"""The workers' tasks in resolving reporter citations: pooling each case's mentions, and scoring its candidates."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from legalsim.citations.linking.disambiguation import AMBIGUOUS, CITED_ONLY, CaseEvidence, Choice
from legalsim.citations.linking.reported_cases import LocatedMention, ReportedCase, find_reported_cases
from legalsim.citations.names.folding import Name
from legalsim.citations.names.tables import CitedNames
from legalsim.text.dates import ONE_YEAR, dates_in, day_number
from legalsim_indexer.linking.mention_records import (
    CitationRecords,
    most_cited_first,
    records_by_citation,
    unpack_mentions,
)
from legalsim_indexer.linking.pool import WorkerContext
from legalsim_indexer.runtime.external_sort import Partition, Record, unpack
from legalsim_plugin.collection.partial_dates import last_day_of


class CasesByCertainty(NamedTuple):
    """Reported cases, in three classes. Each record has a `ReportedCase`, and its row or None."""

    sure: list[Record]
    """Those whose row is beyond doubt."""
    much_cited: list[Record]
    """Those of the rest that have a citation which several judgments print."""
    seldom_cited: list[Record]
    sure_citations: list[tuple[str, int]]
    """The citations of the sure ones, each with its row."""


class ScoredCase(NamedTuple):
    """A reported case, with the choice that was made for it."""

    citations: list[str]
    counts: list[int]
    """For each citation, the number of judgments that print it."""
    choice: Choice
    locations: list[tuple[int, int]]
    """The row and the place of each mention that gets the chosen target."""
    names: Record
    """The full names that it is cited by, for `count_cited_names`."""
    retry: Record | None
    """The case's own record, if what is learned of its candidates in the same round could change the choice."""


def read_cited_mentions(context: WorkerContext, rows: Sequence[int]) -> CitationRecords:
    """Return the mentions with a citation in some judgments, as records to be sorted."""
    return records_by_citation(
        LocatedMention(row, place, mention) for row in rows for place, mention in enumerate(context.mentions(row))
    )


def classify_cases(context: WorkerContext, partition: Partition) -> CasesByCertainty:
    """Pool a partition of mentions into reported cases, and return them by how sure their rows are.

    A citation that several cases state as their own is left out, to be resolved on each mention's own evidence.
    """
    resolver, found = context.resolver, CasesByCertainty([], [], [], [])
    for case in find_reported_cases(unpack_mentions(partition), context.matcher):
        evidence = _evidence(context, case)
        known_rows = {int(row) for citation in case.citations for row in resolver.citations[citation]}
        if known_rows:
            sure_row = _only_row_if_named(context, known_rows, evidence)
        else:
            sure_row = resolver.disambiguator.choose_if_sure(evidence)
        if sure_row is not None:
            found.sure.append(_case_record(case, sure_row))
            found.sure_citations.extend((citation, sure_row) for citation in case.citations)
        elif not known_rows and evidence.names:
            records = found.much_cited if max(case.counts) > 1 else found.seldom_cited
            records.append(_case_record(case, None))
    return found


def _only_row_if_named(context: WorkerContext, rows: set[int], evidence: CaseEvidence) -> int | None:
    """Return the row if there is just one, and the commonest cited name does not contradict it."""
    if len(rows) > 1:
        return None
    (row,) = rows
    return row if all(context.matcher.may_be_called(row, name) for name, _ in evidence.names.most_common(1)) else None


def _evidence(context: WorkerContext, case: ReportedCase) -> CaseEvidence:
    days = context.snapshot.cases.days
    return case.evidence(days, lambda row, place: context.passage(row, context.mentions(row)[place]))


def _case_record(case: ReportedCase, row: int | None) -> Record:
    first = case.occurrences[0]
    return Record.of(most_cited_first(len(case.occurrences), first.row, first.place), (case, row))


def score_cases(first_year: int, context: WorkerContext, partition: Partition) -> list[ScoredCase]:
    """Choose a target for each case that `classify_cases` recorded. `first_year` is the first that is covered."""
    days, scored = context.snapshot.cases.days, []
    for value, (case, sure_row) in zip(partition, unpack(partition), strict=True):
        choice = _choose(context, case, sure_row, first_year)
        decided = days[choice.target] if choice.target >= 0 else 0
        # No judgment cites a later one.
        locations = [
            (found.row, found.place)
            for found in case.occurrences
            if not 0 < days[found.row] < decided or decided <= last_day_of(context.snapshot.inventory, found.row)
        ]
        uses = {(name, choice.target): count for name, count in case.names().items() if name[1].words}
        retry = Record(0, value) if choice.candidates and max(case.counts) > 1 else None
        scored.append(ScoredCase(case.citations, case.counts, choice, locations, Record.of(choice.target, uses), retry))
    return scored


def _choose(context: WorkerContext, case: ReportedCase, sure_row: int | None, first_year: int) -> Choice:
    if sure_row is None:
        evidence = _evidence(context, case)
        choice = context.resolver.disambiguator.choose(evidence)
        if _is_a_later_namesake(context, choice, evidence.year, first_year):
            return Choice(CITED_ONLY)
    else:
        choice = Choice(sure_row)
    if choice.target >= 0 and _cites_an_earlier_order(context, case.citations, choice.target):
        return Choice(CITED_ONLY)
    return choice


def _is_a_later_namesake(context: WorkerContext, choice: Choice, year: int, first_year: int) -> bool:
    """Return whether a choice is of a later decision between the parties to the case that is cited.

    A recent collection has many. A link to one would take the cited year for a misprint, which is likely only if the
    collection covers that year.
    """
    if not (year and choice.candidates):
        return False
    rows = list(choice.candidates) if choice.target == AMBIGUOUS else [choice.target]
    is_later = int(context.snapshot.cases.days[rows].min()) // ONE_YEAR > year
    return is_later and (choice.target == AMBIGUOUS or year < first_year)


def _cites_an_earlier_order(context: WorkerContext, citations: list[str], row: int) -> bool:
    """Return whether citations are of an earlier decision between a case's parties, which the collection lacks.

    Their pages are too early for the case. A misdated file would explain that as well, so the case must also cite
    them itself, or speak of a day that fits those pages.
    """
    snapshot = context.snapshot
    day = int(snapshot.cases.days[row])
    if not day or set(citations) & set(snapshot.case(row).citations):
        return False
    expected = context.resolver.disambiguator.calendar.neighbour_dates_for_each(citations)
    if not expected or not all(dates.is_too_early_for(day) for dates in expected):
        return False
    if any(set(citations) & set(mention.citations) for mention in context.mentions(row)):
        return True
    return any(
        expected[0].fits(day_number(date)) for date in dates_in(context.text(row), snapshot.jurisdiction.day_first)
    )


def count_cited_names(context: WorkerContext, partition: Partition) -> CitedNames:
    """Add up a partition of records, each of which counts the uses of some names for the case that is its key."""
    uses: Counter[tuple[Name, int]] = Counter()
    for counts in unpack(partition):
        uses.update(counts)
    return CitedNames.of(uses)
