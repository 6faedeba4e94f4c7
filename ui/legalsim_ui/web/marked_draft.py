"""A checked draft as lines of text, with its findings marked in place."""

from dataclasses import dataclass, field
from itertools import pairwise

from legalsim.drafts.marks import QUOTED
from legalsim_plugin import Finding, Review
from legalsim_ui.phrases import RESULTS_GRAVEST_FIRST


@dataclass
class Line:
    """One line of a checked draft, as the page shows it."""

    is_quoted: bool
    runs: list[tuple[str, str | None]] = field(default_factory=list)
    """Its text in stretches, each with the gravest result of the checks that cover it, or None."""
    findings: list[Finding] = field(default_factory=list)
    """The findings that end in this line, except confirmations."""


def marked_lines(review: Review) -> list[Line]:
    """Return the draft's lines, each split where a finding starts or ends. Blank lines are left out."""
    lines = []
    upcoming = [finding for finding in reversed(review.verdicts) if finding.end]  # the next one last
    active: list[Finding] = []
    start = 0
    for line_text in review.text.split("\n"):
        end = start + len(line_text)
        while upcoming and upcoming[-1].start <= end:
            active.append(upcoming.pop())
        line = Line(is_quoted=line_text.startswith(QUOTED))
        line.runs = _runs(review.text, start + len(QUOTED) if line.is_quoted else start, end, active)
        start = end + 1
        line.findings = [finding for finding in active if finding.end <= start and finding.result != "confirmed"]
        active = [finding for finding in active if finding.end > start]
        if line_text.strip() or line.findings:
            lines.append(line)
    return lines


def _runs(text: str, start: int, end: int, findings: list[Finding]) -> list[tuple[str, str | None]]:
    """Split a span of the text at the findings' edges, and return each stretch with its gravest result."""
    edges = {edge for finding in findings for edge in (finding.start, finding.end) if start < edge < end}
    runs = []
    for low, high in pairwise([start, *sorted(edges), end]):
        results = [finding.result for finding in findings if finding.start <= low < finding.end]
        runs.append((text[low:high], min(results, key=RESULTS_GRAVEST_FIRST.index, default=None)))
    return runs
