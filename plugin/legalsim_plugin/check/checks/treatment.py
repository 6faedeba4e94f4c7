"""The check that no later court has overruled, reversed or doubted an authority. The citator supplies the facts."""

from collections.abc import Iterator

from legalsim.text.dates import long_date
from legalsim_plugin.check.identify.identification import describe_case
from legalsim_plugin.check.report import CAUTION, CONFIRMED, FAILED, NEGATIVE_TREATMENT, TREATMENT, UNCHECKED, Check
from legalsim_plugin.check.subject import Subject


def check_treatment(subject: Subject) -> Iterator[Check]:
    """Yield the check of the authority's later treatment."""
    result, message = _judge_candidates(subject) if subject.case is None else _judge(subject)
    yield subject.make_check(TREATMENT, result, message)


def _judge(subject: Subject) -> tuple[str, str]:
    """Return the result and its message, for a case that was found."""
    if message := subject.describe_problems(NEGATIVE_TREATMENT):
        return FAILED, message
    if subject.described.cautions:
        caution = subject.described.cautions[0]
        return CAUTION, f"{caution.summary}: “{caution.sentence}” {caution.note or ''}".strip()
    if subject.identification.is_presumed:
        return UNCHECKED, "The matched decision has no negative treatment here, but the draft may mean another."
    ends = subject.collection_ends
    runs_to = f", which runs to {long_date(ends, subject.jurisdiction.day_first)}" if ends else ""
    return CONFIRMED, f"No negative treatment was found in this collection{runs_to}."


def _judge_candidates(subject: Subject) -> tuple[str, str]:
    """Return a caution if any of the cases that an unidentified authority may be has a warning."""
    sentences = [
        f"If it is {describe_case(candidate, subject.jurisdiction)}: {warnings[0].summary}."
        for candidate in subject.identification.candidates
        if (warnings := subject.citator.warnings(candidate))
    ]
    if sentences:
        return CAUTION, " ".join(sentences)
    return UNCHECKED, "Its later treatment could not be checked, since the case was not found."
