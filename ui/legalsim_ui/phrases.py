"""Words that the command line, the pages and the exported files share."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from legalsim.text.dates import long_date

if TYPE_CHECKING:
    from legalsim_plugin import Summary
    from legalsim_plugin.details import CaseDetails
    from legalsim_plugin.results import Result

FICTION = "FICTIONAL: this collection holds invented judgments. Do not cite them."
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def not_good_law(collection_ends: str | None, day_first: bool) -> str:
    runs_to = f", which runs to {long_date(collection_ends, day_first)}" if collection_ends else ""
    return f"No warning does not mean good law. Treatment is read by a program, from this collection alone{runs_to}."


def summary_in_words(summary: "Summary") -> str:
    """Return the counts of a draft's check as sentences, and say if unseen text was left out."""
    counts = {
        "Authorities": summary.authorities,
        "Quotations": summary.quotations,
        "Given to no case": summary.quotations_without_a_case,
        "Not read": summary.unread,
        "Provisions that do not exist": summary.missing_provisions,
    }
    found = " ".join(f"{name}: {count}." for name, count in counts.items() if count or name == "Authorities")
    left_out = " Hidden or deleted text was left out." if summary.has_omissions else ""
    return f"{found} {checks_in_words(summary)}{left_out}"


def checks_in_words(summary: "Summary") -> str:
    return (
        f"Checks failed: {summary.failed}. Cautions: {summary.caution}. "
        f"Unchecked: {summary.unchecked}. Confirmed: {summary.confirmed}."
    )


def decided(case: "Result | CaseDetails", day_first: bool) -> str:
    """Of an outside case only the year of a report may be known, which is not that of the decision."""
    return f"reported in {case.year}" if case.year and not case.date else long_date(case.date, day_first)


def bench(case: "Result | CaseDetails") -> str | None:
    if not case.bench_at_least:
        return None
    size = f"bench of {case.bench_size or f'{case.bench_at_least} or more'}"
    return f"{size}, as later courts say" if case.bench_is_learned else size


def without_control_codes(text: str) -> str:
    """XML, and so a feed or a Word file, cannot hold them even escaped."""
    return _NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", text)


COVERAGE_CAUTION = (
    "A case that was overruled in a gap, or after the last date, gets no warning here. "
    "A year that looks full may still lack judgments."
)


def year_spans(years: Sequence[int]) -> str:
    """As in "2019, 2023–2025"."""
    spans: list[list[int]] = []
    for year in years:
        if spans and spans[-1][-1] == year - 1:
            spans[-1].append(year)
        else:
            spans.append([year])
    return ", ".join(f"{span[0]}–{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans)


def duration(seconds: float) -> str:
    """In the one unit that suits it."""
    if seconds < 100:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 100 * 60 else f"{seconds / 3600:.1f} h"
