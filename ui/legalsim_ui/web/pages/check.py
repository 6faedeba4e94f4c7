"""The page that checks a draft and suggests precedents for it."""

import base64
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from flask import Response, current_app, render_template, request

from legalsim.drafts.marks import QUOTED
from legalsim.errors import InputError
from legalsim_indexer.readers.documents import Document, read_document
from legalsim_indexer.readers.sources import Source, prefix_errors
from legalsim_plugin import Finding, Review
from legalsim_plugin.requests import RecommendRequest
from legalsim_ui.documents.check.annotation import annotate_draft, is_a_word_file
from legalsim_ui.phrases import RESULTS_GRAVEST_FIRST
from legalsim_ui.web import display, operations
from legalsim_ui.web.inputs import library, read_draft, read_format, read_request, read_upload
from legalsim_ui.web.pages.search import export_results

_WORD_MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
_SUGGESTIONS = 20  # cases, unless the form asks for another number


@dataclass
class Line:
    """One line of a checked draft, as the page shows it."""

    is_quoted: bool
    runs: list[tuple[str, str | None]] = field(default_factory=list)
    """Its text in stretches, each with the gravest result of the checks that cover it, or None."""
    findings: list[Finding] = field(default_factory=list)
    """The findings that end in this line, except confirmations."""


def draft() -> Response | str:
    """Render the form or, for a posted draft, its check and suggested precedents in the format that was asked for."""
    if request.method != "POST":
        return render_template("draft.html")
    document, original = _read_posted_draft()
    review = operations.check(document)
    if read_format() == "report":
        return render_template("draft_report.html", **_review_context(review))
    recommend_request = read_request(RecommendRequest, defaults={"k": _SUGGESTIONS}, text=document.text)
    results = operations.recommend(recommend_request, document)
    if exported := export_results(results, review=review, draft=document.text):
        return exported
    return render_template(
        "draft.html",
        found=results,
        suggestions=display.group_by_paragraph(document.text, results.authorities),
        text=document.text,
        statutes=display.group_by_act(results.provisions),
        **_review_context(review),
        **_word_file_context(review, original),
    )


def _read_posted_draft() -> tuple[Document, bytes]:
    """Return the draft that was posted, and its file, which is empty for pasted text.

    The page of a checked Word file sends that file back with its text. It is the draft for as long as the text is not
    edited, so that a second check keeps the formatting.
    """
    posted, upload, earlier_file = read_draft(), read_upload(), request.form.get("earlier_file")
    if upload:
        return posted, upload.data
    if not earlier_file:
        return posted, b""
    try:
        source = Source("draft.docx", base64.b64decode(earlier_file, validate=True))
    except ValueError:
        raise InputError("The Word file that the page sent back is damaged. Upload it again.") from None
    with prefix_errors(source.path):
        document = read_document(source, library().jurisdiction, is_a_draft=True)
    return (document, source.data) if document.text.split() == posted.text.split() else (posted, b"")


def _review_context(review: Review) -> dict[str, Any]:
    """Return the template's variables for a check. `problems` counts the authorities with each kind of problem."""
    problems: Counter[str] = Counter()
    for authority in review.authorities:
        problems.update(dict.fromkeys((problem.kind for problem in authority.problems), 1))
    return {"review": review, "problems": problems, "lines": _marked_lines(review)}


def _marked_lines(review: Review) -> list[Line]:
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


def _word_file_context(review: Review, original: bytes) -> dict[str, Any]:
    """Return the template's values for the Word file. It is in the page itself, since the server keeps no draft."""
    try:
        file = annotate_draft(review, original, library().jurisdiction.day_first)
    except InputError as error:
        return {"no_word_file": str(error)}
    is_word = is_a_word_file(original)
    # In base64 the file is a third larger, and the same request must also hold the text.
    can_send_back = is_word and len(original) <= current_app.config["MAX_CONTENT_LENGTH"] // 2
    return {
        "word_file": f"data:{_WORD_MEDIA_TYPE};base64,{base64.b64encode(file).decode()}",
        "keeps_formatting": is_word,
        "earlier_file": base64.b64encode(original).decode() if can_send_back else None,
    }
