"""The check that a draft's quotations are in the cases that it attributes them to.

Start at `checker.QuotationChecker`, which judges all of a draft's quotations together. `search` looks for one in the
whole collection, and `differences` describes a misquotation. The matching itself is `legalsim.quotations`.
"""

from collections.abc import Iterator

from legalsim_plugin.check.report import QUOTATION, Check
from legalsim_plugin.check.subject import Subject


def check_quotations(subject: Subject) -> Iterator[Check]:
    """Yield a check for each quotation that is attributed to the authority."""
    for verdict in subject.quotations:
        paragraph, offset = (None, None) if verdict.source else verdict.locate()
        start, end = verdict.quotation.start, verdict.quotation.end
        yield Check(QUOTATION, verdict.result, verdict.message, start, end, paragraph, offset)
