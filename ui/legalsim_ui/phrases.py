"""Words that the command line, the pages and the exported files share."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from legalsim.text.dates import long_date

if TYPE_CHECKING:
    from legalsim_plugin import AdverseCase, Check, CheckedAuthority, Summary
    from legalsim_plugin.details import CaseDetails
    from legalsim_plugin.results import Result

RESULTS_GRAVEST_FIRST = ("failed", "caution", "unchecked", "confirmed")
FICTIONAL_WARNING = "FICTIONAL: this collection contains invented judgments. Do not cite them."
UNPUBLISHED_NOTE = "It is unpublished, so it may be no precedent, and a court's rules may limit or forbid citing it."
COVERAGE_CAUTION = (
    "A case that was overruled in a gap, or after the last date, gets no warning here. "
    "A year that looks full may still lack judgments."
)


def good_law_caveat(collection_ends: str | None, day_first: bool) -> str:
    """Return the caveat that the absence of a warning proves nothing, with the date to which the collection runs."""
    runs_to = f", which runs to {long_date(collection_ends, day_first)}" if collection_ends else ""
    return f"No warning does not mean good law. Treatment is read by a program, from this collection alone{runs_to}."


def summary_in_words(summary: "Summary") -> str:
    """Return the counts of a draft's check as sentences, and say if unseen text was left out."""
    counts = {
        "Authorities": summary.authorities,
        "Quotations": summary.quotations,
        "Not attributed to a case": summary.quotations_without_a_case,
        "Later than this collection, to be looked up": summary.later_than_collection,
        "Not read": summary.unread,
        "Provisions that do not exist": summary.missing_provisions,
    }
    found = " ".join(f"{name}: {count}." for name, count in counts.items() if count or name == "Authorities")
    left_out = " Hidden or deleted text was left out." if summary.has_omissions else ""
    return f"{found} {checks_in_words(summary)}{left_out}"


def checks_in_words(summary: "Summary") -> str:
    """Return the number of a draft's checks that have each result, as sentences."""
    to_come = f" Still to come: {summary.pending}." if summary.pending else ""
    return (
        f"Checks failed: {summary.failed}. Cautions: {summary.caution}. "
        f"Unchecked: {summary.unchecked - summary.pending}. Confirmed: {summary.confirmed}.{to_come}"
    )


def proposition_words(check: "Check | AdverseCase", draft: str) -> str:
    """Return the words of a draft that a support check or an adverse case is about, to be quoted.

    If the draft has them all in quotation marks already, those are left off.
    """
    words = draft[check.start : check.end].strip("> ")
    quoted = re.fullmatch(r'["“]([^"“”]+)["”][.,;]?', words)
    return quoted[1] if quoted else words


def support_label(check: "Check") -> str:
    """Return the name under which a support check is shown, which says if a verdict rests on later courts' words."""
    is_second_hand = check.rests_on_later_courts and check.result != "unchecked"
    return "support, from later courts' words" if is_second_hand else "support"


def date_in_words(case: "Result | CaseDetails", day_first: bool) -> str:
    """Return a case's date in words or, if only the year of its report is known, that year labelled as such."""
    return f"reported in {case.year}" if case.year and not case.date else long_date(case.date, day_first)


def case_marks(case: "Result | CaseDetails | CheckedAuthority") -> list[str]:
    """Return those of the labels "unpublished" and "read by OCR" that apply to a case."""
    marks = {"unpublished": case.is_published is False, "read by OCR": case.is_ocr}
    return [mark for mark, applies in marks.items() if applies]


def bench_in_words(case: "Result | CaseDetails") -> str | None:
    """Return the size of a case's bench in words, such as "bench of 5", or None if it is unknown."""
    if not case.bench_at_least:
        return None
    size = f"bench of {case.bench_size or f'{case.bench_at_least} or more'}"
    return f"{size}, as later courts say" if case.bench_is_learned else size


def year_spans(years: Sequence[int]) -> str:
    """Return sorted years with each run shortened, as in "2019, 2023–2025"."""
    spans: list[list[int]] = []
    for year in years:
        if spans and spans[-1][-1] == year - 1:
            spans[-1].append(year)
        else:
            spans.append([year])
    return ", ".join(f"{span[0]}–{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans)


def duration(seconds: float) -> str:
    """Return a length of time in seconds, minutes or hours, whichever suits it."""
    if seconds < 100:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 100 * 60 else f"{seconds / 3600:.1f} h"
