"""The three checks that every authority gets: that it exists, its citation, and its treatment."""

from collections.abc import Sequence

from legalsim.citations.cases.mentions import CaseMention
from legalsim.text.dates import long_date
from legalsim_plugin.check.identify.cited_only import Vouched
from legalsim_plugin.check.identify.identifier import named
from legalsim_plugin.check.report import (
    CAUTION,
    CITATION,
    CONFIRMED,
    EXISTS,
    FAILED,
    NEGATIVE_TREATMENT,
    NOT_HELD,
    TREATMENT,
    UNCHECKED,
    UNCLEAR,
    WRONG_CITATION,
    Check,
    CheckedAuthority,
)
from legalsim_plugin.citator.treatments import warnings_for
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of

_NOT_FOUND = "Its {} could not be checked, since the case was not found."


def _told(authority: CheckedAuthority, kind: str) -> str:
    return " ".join(problem.message for problem in authority.problems if problem.kind == kind)


def _exists(snapshot: Snapshot, authority: CheckedAuthority, found: Vouched) -> tuple[str, str]:
    if message := _told(authority, NOT_HELD):
        return FAILED, message
    if message := _told(authority, UNCLEAR):
        return UNCHECKED, message
    if found.number is not None and found.is_presumed:
        taken_for = named(snapshot, found.number)
        return UNCHECKED, f"These parties have several decisions. The other checks are of {taken_for}."
    if found.number is None or authority.id:
        return CONFIRMED, f"It is {named(snapshot, found.number or 0)}, whose text is held."
    vouching = {0: "", 1: " One judgment alone vouches for it."}.get(
        found.judgments, f" {found.judgments:,} judgments vouch for it."
    )
    return CONFIRMED, f"{authority.not_held}{vouching}"


def _citation(snapshot: Snapshot, authority: CheckedAuthority, found: Vouched, is_given: bool) -> tuple[str, str]:
    if message := _told(authority, WRONG_CITATION):
        return FAILED, message
    if found.number is None:
        return UNCHECKED, _NOT_FOUND.format("citation")
    if found.doubts:
        return CAUTION, " ".join(found.doubts)
    if not is_given:
        usual = f" It is reported as {authority.citations[0]}." if authority.citations else ""
        return UNCHECKED, f"The draft gives no citation, so it was found by its name alone.{usual}"
    if found.unconfirmed:
        by_name = "The case was found by its name. " if len(found.unconfirmed) == len(authority.citations) else ""
        return UNCHECKED, f"{by_name}Nothing here gives it {' or '.join(found.unconfirmed)}, so that is not confirmed."
    if found.printed_once:
        once = snapshot.law.citation_style.listed(found.printed_once)
        return UNCHECKED, f"Only one judgment was found to give it {once}, which is too few to rule out a misprint."
    return CONFIRMED, f"{snapshot.law.citation_style.listed(authority.citations)} is its citation."


def _treatment(snapshot: Snapshot, authority: CheckedAuthority, found: Vouched) -> tuple[str, str]:
    if message := _told(authority, NEGATIVE_TREATMENT):
        return FAILED, message
    if found.number is None:
        warned = [(one, warnings[0]) for one in found.candidates if (warnings := warnings_for(snapshot, one))]
        told = [f"If it is {named(snapshot, one)}: {warning.summary}." for one, warning in warned]
        return (CAUTION, " ".join(told)) if told else (UNCHECKED, _NOT_FOUND.format("later treatment"))
    if authority.cautions:
        caution = authority.cautions[0]
        return CAUTION, f"{caution.summary}: “{caution.sentence}” {caution.note or ''}".strip()
    if found.is_presumed:
        return UNCHECKED, "Nothing was found against the decision that was taken, but the draft may mean another."
    ends = snapshot.register.latest_date
    runs_to = f", which runs to {long_date(ends, snapshot.law.day_first)}" if ends else ""
    return CONFIRMED, f"No negative treatment was found in this collection{runs_to}."


def standing_checks(
    snapshot: Snapshot, authority: CheckedAuthority, found: Vouched, is_cited: bool, span: tuple[int, int]
) -> list[Check]:
    """`is_cited` is whether the draft gives a citation, and `span` is that of its fullest mention."""
    return [
        Check(EXISTS, *_exists(snapshot, authority, found), *span),
        Check(CITATION, *_citation(snapshot, authority, found, is_cited), *span),
        Check(TREATMENT, *_treatment(snapshot, authority, found), *span),
    ]


def year_checks(snapshot: Snapshot, found: Vouched, mentions: Sequence[CaseMention]) -> list[Check]:
    """Where the year is no part of the citation, a right citation does not confirm it."""
    if not snapshot.law.has_exact_citations or found.number is None or authorities_of(snapshot).year(found.number):
        return []
    first_with = {one.year: one for one in reversed(mentions) if one.year}
    return [
        Check(CITATION, UNCHECKED, f"Nothing here gives its year, so {year} is not confirmed.", one.start, one.end)
        for year, one in first_with.items()
    ]
