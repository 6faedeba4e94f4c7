"""Sends a checked draft's page at once, and the results of its support check as they come, in one response.

The page is sent without its closing tags. Each update is appended to it, and static/check-updates.js moves the new
parts into place. So the draft is uploaded once, nothing of it outlasts the request, and the work ends when the reader
leaves.
"""

import time
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

from flask import Response, render_template, stream_with_context
from markupsafe import Markup

from legalsim_plugin import Check, CheckedAuthority, Review
from legalsim_ui.web.errors import describe_error
from legalsim_ui.web.marked_draft import marked_lines

_MIN_SECONDS_BETWEEN_UPDATES = 0.5
FinalContext = Callable[[Review], dict[str, Any]]
"""Gives further variables for the last update, from the finished review."""


def review_context(review: Review) -> dict[str, Any]:
    """Return the template's variables for a check. `problems` counts the authorities with each kind of problem."""
    problems: Counter[str] = Counter()
    for authority in review.authorities:
        problems.update(dict.fromkeys((problem.kind for problem in authority.problems), 1))
    return {"review": review, "problems": problems, "lines": marked_lines(review)}


def element_id(authority: CheckedAuthority) -> str:
    """Return the id of an authority's entry on the page. It stays the same when the order changes."""
    name = f"{authority.key} {authority.text}".encode(errors="replace")
    return f"authority-{authority.checks[0].start}-{zlib.crc32(name):x}"


def with_updates(
    page: str, review: Review, later_reviews: Iterator[Review], final_context: FinalContext | None = None
) -> Response | str:
    """Return the page of a review, followed by an update for each later review if any of its checks is pending."""
    if not review.pending:
        return page

    def parts() -> Iterator[str]:
        yield page
        try:
            yield from _updates(review, later_reviews, final_context)
        except Exception as error:
            # The status has been sent, so the error can only be told in the page.
            yield Markup('<p id="check-error" hidden>{}</p>').format(describe_error(error)[0])
        yield "</body></html>"

    # The header asks a proxy such as nginx to pass each part on at once.
    return Response(stream_with_context(parts()), headers={"X-Accel-Buffering": "no"})


def _updates(first: Review, later_reviews: Iterator[Review], final_context: FinalContext | None) -> Iterator[str]:
    """Yield the HTML of each update. It has only the checks and the lines that differ from those already shown."""
    shown_checks, shown_lines, shown_at = _checks_by_id(first), marked_lines(first), 0.0
    for review in later_reviews:
        if review.pending and time.monotonic() - shown_at < _MIN_SECONDS_BETWEEN_UPDATES:
            continue
        checks, context = _checks_by_id(review), review_context(review)
        if final_context and not review.pending:
            context |= final_context(review)
        line_pairs = enumerate(zip(shown_lines, context["lines"], strict=True), start=1)
        yield render_template(
            "check_update.html",
            changed_checks={name: check for name, check in checks.items() if check != shown_checks[name]},
            changed_lines={number: line for number, (shown, line) in line_pairs if line != shown},
            order=list(map(element_id, review.authorities)),
            total=first.pending,
            **context,
        )
        shown_checks, shown_lines, shown_at = checks, context["lines"], time.monotonic()


def _checks_by_id(review: Review) -> dict[str, Check]:
    """Return a review's support checks, by the ids of their elements."""
    return {
        f"{element_id(authority)}-{number}": check
        for authority in review.authorities
        for number, check in enumerate(authority.checks, start=1)
        if check.what == "support"
    }
