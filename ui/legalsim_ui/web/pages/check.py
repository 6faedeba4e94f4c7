"""The page that checks a draft and suggests precedents for it."""

import base64
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from flask import Response, current_app, render_template, request

from legalsim.errors import InputError
from legalsim_indexer.readers.documents import Document, read_document
from legalsim_indexer.readers.sources import Source, prefix_errors
from legalsim_plugin import Review
from legalsim_plugin.requests import CheckRequest, RecommendRequest
from legalsim_ui.documents.check.annotation import annotate_draft, is_a_word_file
from legalsim_ui.web import display, operations
from legalsim_ui.web.check_updates import review_context, with_updates
from legalsim_ui.web.inputs import library, read_draft, read_format, read_request, read_upload
from legalsim_ui.web.pages.search import export_results

_WORD_MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
_SUGGESTIONS = 20  # cases, unless the form asks for another number
_FORMATS_WITHOUT_FINDINGS = ("csv", "authorities")


def draft() -> Response | str:
    """Render the form or, for a posted draft, its check and suggested precedents in the format that was asked for."""
    if request.method != "POST":
        return render_template("draft.html")
    document, original = _read_posted_draft()
    review, later_reviews = _start_check(document)
    if read_format() == "report":
        page = render_template("draft_report.html", **review_context(review))
        return with_updates(page, review, later_reviews)
    recommend_request = read_request(RecommendRequest, defaults={"k": _SUGGESTIONS}, text=document.text)
    results = operations.recommend(recommend_request, document)
    if exported := export_results(results, review=review, draft=document.text):
        return exported
    page = render_template(
        "draft.html",
        found=results,
        suggestions=display.group_by_paragraph(document.text, results.authorities),
        text=document.text,
        statutes=display.group_by_act(results.provisions),
        **review_context(review),
        **_original_file_context(original),
        **({} if review.pending else _word_file_context(review, original)),
    )
    return with_updates(page, review, later_reviews, lambda finished: _word_file_context(finished, original))


def _start_check(document: Document) -> tuple[Review, Iterator[Review]]:
    """Return the review that the page shows first, and those that follow it.

    A browser that runs the page's script says so in the field `updates`. Any other waits for the finished review.
    """
    check_request = read_request(CheckRequest, text=document.text)
    if read_format() in _FORMATS_WITHOUT_FINDINGS:
        check_request = replace(check_request, support=False)
    if not request.form.get("updates"):
        return operations.check(document, check_request), iter(())
    steps = operations.check_in_steps(document, check_request)
    return next(steps), steps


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


def _word_file_context(review: Review, original: bytes) -> dict[str, Any]:
    """Return the template's values for the Word file. It is in the page itself, since the server keeps no draft."""
    try:
        file = annotate_draft(review, original, library().jurisdiction.day_first)
    except InputError as error:
        return {"no_word_file": str(error)}
    return {"word_file": f"data:{_WORD_MEDIA_TYPE};base64,{base64.b64encode(file).decode()}"}


def _original_file_context(original: bytes) -> dict[str, Any]:
    """Return the template's values with which a second check can keep a Word draft's formatting."""
    is_word = is_a_word_file(original)
    # In base64 the file is a third larger, and the same request must also hold the text.
    can_send_back = is_word and len(original) <= current_app.config["MAX_CONTENT_LENGTH"] // 2
    return {
        "keeps_formatting": is_word,
        "earlier_file": base64.b64encode(original).decode() if can_send_back else None,
    }
