"""The check that an authority is a real case, as far as the collection shows."""

from collections.abc import Iterator

from legalsim_plugin.check.identify.identification import describe_case
from legalsim_plugin.check.report import CONFIRMED, EXISTS, FAILED, NOT_IN_COLLECTION, UNCHECKED, UNCLEAR, Check
from legalsim_plugin.check.subject import Subject


def check_exists(subject: Subject) -> Iterator[Check]:
    """Yield the check of whether the authority was found, with its text or in the judgments that cite it."""
    yield subject.make_check(EXISTS, *_judge(subject))


def _judge(subject: Subject) -> tuple[str, str]:
    """Return the result and its message."""
    if message := subject.describe_problems(NOT_IN_COLLECTION):
        return FAILED, message
    if subject.case is None or subject.describe_problems(UNCLEAR):
        return UNCHECKED, subject.describe_problems(UNCLEAR)
    name = describe_case(subject.case, subject.jurisdiction)
    if subject.identification.is_presumed:
        return UNCHECKED, f"These parties have several decisions. The other checks are of {name}."
    if subject.case.has_text:
        return CONFIRMED, f"It is {name}. The full text is available."
    note, count = subject.described.not_held, subject.identification.confirming_count
    if count == 0:
        return CONFIRMED, f"{note}"
    if count == 1:
        return CONFIRMED, f"{note} It is confirmed by only one citing judgment."
    return CONFIRMED, f"{note} It is confirmed by {count:,} citing judgments."
