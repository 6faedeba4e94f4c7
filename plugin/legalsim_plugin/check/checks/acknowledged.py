"""The treatment check of an authority that the draft itself says was overruled or reversed."""

from collections.abc import Iterator

from legalsim_plugin.check.checks.treatment import check_treatment
from legalsim_plugin.check.report import AGREES, CONFIRMED, TREATMENT, UNCHECKED, Check
from legalsim_plugin.check.subject import Subject


def check_treatment_unless_acknowledged(subject: Subject) -> Iterator[Check]:
    """Yield the check of the authority's later treatment, which is no alarm if the draft tells its reader the same."""
    history = subject.acknowledgement
    if history is None:
        yield from check_treatment(subject)
        return
    warning = subject.described.warnings[0]
    message = f"The draft itself says “{history.draft}”. {warning.summary}: “{warning.sentence}”"
    yield subject.make_check(TREATMENT, CONFIRMED if history.outcome == AGREES else UNCHECKED, message)
