"""What the page of a checked draft shows."""

import base64
from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from flask import current_app, request

from legalsim.drafts.marks import QUOTED
from legalsim.errors import InputError
from legalsim_indexer.readers.documents import Document, read_document
from legalsim_indexer.readers.sources import Source, naming
from legalsim_plugin import Finding, Review
from legalsim_ui.documents.annotation import annotated, is_a_word_file
from legalsim_ui.web import inputs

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


def posted_draft() -> tuple[Document, bytes]:
    """Return the draft that was posted, and its file, which is empty for pasted text.

    The page of a checked Word file sends that file back with its text. It is the draft for as long as the text is not
    edited, so that a second check keeps the formatting.
    """
    given, uploaded, earlier = inputs.draft(), inputs.uploaded_bytes(), request.form.get("earlier_file")
    if uploaded or not earlier:
        return given, uploaded
    try:
        source = Source("draft.docx", base64.b64decode(earlier, validate=True))
    except ValueError:
        raise InputError("The Word file that the page sent back is damaged. Upload it again.") from None
    with naming(source.path):
        document = read_document(source, inputs.library().jurisdiction, is_a_draft=True)
    return (document, source.data) if document.text.split() == given.text.split() else (given, b"")


def word_file(review: Review, original: bytes) -> dict[str, Any]:
    """Return the template's values for the Word file. It is in the page itself, since the server keeps no draft."""
    try:
        file = annotated(review, original, inputs.library().jurisdiction.day_first)
    except InputError as error:
        return {"no_word_file": str(error)}
    is_word = is_a_word_file(original)
    # In base64 the file is a third larger, and the same request must also hold the text.
    can_send_back = is_word and len(original) <= current_app.config["MAX_CONTENT_LENGTH"] // 2
    return {
        "word_file": f"data:{_WORD_FILE};base64,{base64.b64encode(file).decode()}",
        "keeps_formatting": is_word,
        "earlier_file": base64.b64encode(original).decode() if can_send_back else None,
    }
