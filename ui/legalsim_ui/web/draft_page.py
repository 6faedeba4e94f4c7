"""What the page of a checked draft shows."""

import base64
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from legalsim.drafts.marks import QUOTED
from legalsim.errors import InputError
from legalsim_plugin import Finding, Review
from legalsim_ui.annotation import annotated
from legalsim_ui.web.inputs import library

_WORD_FILE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
_GRAVEST_FIRST = ("failed", "caution", "unchecked", "confirmed")


@dataclass
class Line:
    is_quoted: bool
    runs: list[tuple[str, str | None]] = field(default_factory=list)
    """Its words, each stretch with the gravest result of the checks on it."""
    findings: list[Finding] = field(default_factory=list)
    """Those that end in it."""


def lines_of(review: Review) -> list[Line]:
    text, lines, start = review.text, [], 0
    waiting, current = [one for one in reversed(review.verdicts) if one.end], list[Finding]()
    for words in text.split("\n"):
        end, is_quoted = start + len(words), words.startswith(QUOTED)
        while waiting and waiting[-1].start <= end:
            current.append(waiting.pop())
        line, first = Line(is_quoted), start + (len(QUOTED) if is_quoted else 0)
        edges = {edge for one in current for edge in (one.start, one.end) if first < edge < end}
        for low, high in pairwise([first, *sorted(edges), end]):
            results = [one.result for one in current if one.start <= low < one.end]
            line.runs.append((text[low:high], min(results, key=_GRAVEST_FIRST.index, default=None)))
        line.findings = [one for one in current if one.end <= end + 1 and one.result != "confirmed"]
        current, start = [one for one in current if one.end > end + 1], end + 1
        if words.strip() or line.findings:
            lines.append(line)
    return lines


def findings(review: Review) -> dict[str, Any]:
    kinds = (kind for one in review.authorities for kind in dict.fromkeys(problem.kind for problem in one.problems))
    return {"review": review, "problems": Counter(kinds), "lines": lines_of(review)}


def word_file(review: Review, original: bytes) -> dict[str, str]:
    """The file is in the page itself, since the server keeps nothing of a draft."""
    try:
        file = annotated(review, original, library().jurisdiction.day_first)
        return {"word_file": f"data:{_WORD_FILE};base64,{base64.b64encode(file).decode()}"}
    except InputError as error:
        return {"no_word_file": str(error)}
