"""Finding the appeals and reviews that describe a case by its date and number, without citing it."""

from collections import Counter
from collections.abc import Iterator

from legalsim.citations.names import thresholds
from legalsim.citator import kinds
from legalsim.citator.appeals import case_numbers_in
from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.citator.finding import REASON_FOR_WEIGHT, Finding
from legalsim_plugin.collection.tables import AppealTable


def find_appeals(table: AppealTable, treated: Authority) -> Iterator[Finding]:
    """Yield a finding for each appeal from a case, or review of it. Only a case with full text can have any.

    Two of the date, the case number and the parties must agree, since many decisions share any one of them.
    """
    if not treated.has_text or not len(table.rows):
        return
    record = treated.record
    case_numbers = case_numbers_in(" ; ".join(filter(None, [record.case_number, *record.other_numbers])))
    agreements = Counter({index for number in case_numbers for index in table.described[number].tolist()})
    agreements.update(table.described[str(treated.day)].tolist())
    for index, count in sorted(agreements.items()):
        source, kind = treated.authorities.judgment(table.rows[index]), kinds.STORED[table.kinds[index]]
        if _could_hear(source, treated, kind) and (count > 1 or _have_the_same_parties(source, treated)):
            weight, span = int(table.weights[index]), (int(table.starts[index]), int(table.ends[index]))
            yield Finding(kind, source.number, *span, source.number, None, weight, REASON_FOR_WEIGHT.get(weight))


def _could_hear(source: Judgment, treated: Authority, kind: str) -> bool:
    """Return whether the source is later, and is of the same court for a review or of a higher one for an appeal."""
    cases = source.authorities.cases
    if not cases.present[source.number] or cases.first_copies[source.number] == cases.first_copies[treated.number]:
        return False
    if source.day and treated.day and source.day <= treated.day:
        return False
    court, its_court = source.court_code, treated.court_code
    if kind == kinds.RECALLED:
        return court == its_court
    return bool(court and its_court and source.authorities.jurisdiction.is_above(court, its_court))


def _have_the_same_parties(source: Judgment, treated: Authority) -> bool:
    matcher = source.authorities.matcher
    return any(
        matcher.is_distinctive(name) and matcher.similarity_either_way(name, title) >= thresholds.SAME_PARTIES_ON_APPEAL
        for name in source.names
        for title in treated.names
    )
