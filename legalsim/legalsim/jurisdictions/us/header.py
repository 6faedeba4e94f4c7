"""The caption of an American decision: its parties, court, date, docket number and citations.

A law report's caption, which has one part on each line, is read here. A court's own is read by `captions`.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from legalsim.case import Case
from legalsim.judgments.headers.header import Extent, Header
from legalsim.jurisdiction import BELOW_APEX, Jurisdiction
from legalsim.jurisdictions.us.caption_lines import (
    A_MATTER,
    DOCKET,
    EVENT,
    FROM_BELOW,
    MAX_LINE_LENGTH,
    OPENS_A_DOCKET,
    VERSUS,
    bare,
    is_of_a_caption,
    is_only_citations,
    is_prose,
)
from legalsim.jurisdictions.us.captions.caption import find_caption
from legalsim.jurisdictions.us.captions.judges import panel_in
from legalsim.jurisdictions.us.captions.reading import read_caption
from legalsim.jurisdictions.us.courts import code_of_name, name_of
from legalsim.jurisdictions.us.opinions import HEADING, headings_in, name_in
from legalsim.jurisdictions.us.reporters import KINDS, find_citations, parts_of_key
from legalsim.jurisdictions.us.short_forms import NOTE_OPENS
from legalsim.jurisdictions.us.titles import titles_in
from legalsim.text.dates import dates_in, is_in_the_future

_MAX_LINES = 60  # lines
_MAX_CHARACTERS = 12_000  # characters
_ENDS_IN_VERSUS = re.compile(r"(?:^|\s)(?:vs?\.?|VS\.?|V\.|-\s?against\s?-)$")
_OF_ANOTHER_DAY = re.compile(r"(?i)hearing|trial|conference|due|noted")
_HONOURS = re.compile(
    r"(?i)\b(?:mr|mrs|hon|chief|circuit|district|senior|presiding|justices?|judges?|jj?|c\.? ?j)\b\.?"
)


def _decision_date(lines: list[str]) -> str | None:
    """Return the ISO date of the decision, or None. The day of the argument is never taken for it."""
    stated, alone = [], []
    for line in (line for line in lines if not VERSUS.search(line)):
        events = list(EVENT.finditer(line))
        for event, end in zip(events, [*(later.start() for later in events[1:]), len(line)], strict=False):
            stated += dates_in(line[event.end() : end], day_first=False)[:1] if event["decided"] else []
        if not events and len(line) < 45 and not _OF_ANOTHER_DAY.search(line):
            alone += dates_in(line, day_first=False)
    return next(iter(stated or alone), None)


def _find_court(lines: list[str], citations: list[str]) -> str | None:
    """Return the name of the court that a caption states, or that its citations imply, or None.

    A line that opens with "Appeal from" names the court below, and so does the rest of it on the next.
    """
    named = []
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        if FROM_BELOW.match(line):
            break
        if re.search(r"(?i)\bcourt\b", line) and not VERSUS.search(line) and len(line) < MAX_LINE_LENGTH // 3:
            goes_on = re.match(r"(?i)(?:for|of)\b|.*\b(?:circuit|district)\b", following) and not FROM_BELOW.match(
                following
            )
            named += [f"{line} {following}"] * bool(goes_on) + [line]
    codes = (code_of_name(re.sub(r"(?i)^in the ", "", name).strip(" .")) for name in named)
    implied = (citation.court for key in citations for citation in find_citations(key) if citation.court != BELOW_APEX)
    return name_of(next(filter(None, codes), "") or next(filter(None, implied), ""))


def _continues_caption(above: str, line: str) -> bool:
    """Return whether a line under a caption's belongs to it. An entry in a table of authorities has figures."""
    return bool((line and _ENDS_IN_VERSUS.search(above)) or (VERSUS.search(line) and not re.search(r"\d", line)))


def _extent_of_a_report(text: str) -> Extent:
    """Return a report's caption, which ends with the last line that only a caption has, or the parties below that."""
    lines, last = text[:_MAX_CHARACTERS].split("\n")[:_MAX_LINES], -1
    words = list(map(bare, lines))
    for place, line in enumerate(words):
        # The parties to a dozen appeals fill a long paragraph.
        below = next((other for other in lines[place + 1 : place + 4] if not other.startswith(NOTE_OPENS)), "")
        is_above_a_docket = VERSUS.search(line) and OPENS_A_DOCKET.match(below)
        if lines[place].startswith(NOTE_OPENS) and OPENS_A_DOCKET.match(below):
            continue
        if (is_prose(line) and not is_above_a_docket) or HEADING.match(line):
            break
        above = next(filter(None, reversed(words[:place])), "")
        if is_of_a_caption(line) or (last >= 0 and _continues_caption(above, line)):
            last = place
    is_closed = any(VERSUS.search(line) or A_MATTER.match(line) for line in words[: last + 1])
    return Extent(lines[: last + 1], is_closed)


def _read_report(case_id: str, extent: Extent, text: str, jurisdiction: Jurisdiction) -> Case:
    """Return the case that a report's caption describes."""
    lines = list(filter(None, (bare(line) for line in extent.lines if not line.startswith(NOTE_OPENS))))
    citations = [found.key for line in lines if is_only_citations(line) for found in find_citations(line)]
    titles = titles_in(lines, jurisdiction, text[extent.end :])
    docket = next(filter(None, map(DOCKET.match, lines)), None)
    panel = panel_in(text[: extent.end + MAX_LINE_LENGTH])
    return Case(
        case_id,
        title=titles[0] if titles else None,
        court=_find_court(lines, citations),
        date=_decision_date(lines),
        judges=panel,
        names_bench=bool(panel),
        citations=tuple(dict.fromkeys(citations)),
        case_number=f"No. {docket['number'].replace('–', '-')}" if docket else None,
        other_titles=tuple(titles[1:]),
    )


def _author(text: str, start: int) -> str | None:
    """Return the judge whose name heads the first opinion after an offset, unless that is a separate opinion."""
    leading = next((found for found in headings_in(text, start) if not found["marked"]), None)
    if (
        not leading
        or leading["stance"]
        or leading["statement"]
        or re.search("eparate|Statement", leading["lead"] or "")
    ):
        return None
    return name_in(leading)


class AmericanHeaders:
    """The `HeaderReader` for American decisions."""

    def extent(self, text: str) -> Extent:
        """Return the lines of the caption, whether it is the court's own or a law report's."""
        caption = find_caption(text)
        return Extent(caption.lines, caption.has_parties) if caption else _extent_of_a_report(text)

    def read(self, case_id: str, text: str, jurisdiction: Jurisdiction) -> Header:
        """Return what the caption and the first opinion's heading state of the case."""
        extent = self.extent(text)
        case = read_caption(case_id, text, jurisdiction) or _read_report(case_id, extent, text, jurisdiction)
        author = case.author or (_author(text, extent.end) if extent.lines else None)
        impossible_date = case.date if case.date and is_in_the_future(case.date) else None
        is_of_a_proceeding = bool(case.court or case.date or case.case_number)
        case = replace(
            case,
            date=None if impossible_date else case.date,
            judges=case.judges or ((author,) if author else ()),
            author=author,
            fictional=bool(re.search("(?m)^FICTIONAL", text[:_MAX_CHARACTERS])),
        )
        return Header(case, extent.end, extent.is_closed, is_of_a_proceeding, None, impossible_date)

    def court_name(self, printed: str, jurisdiction: Jurisdiction) -> str:
        """Return the standard name of an American court, or the printed name of any other."""
        return name_of(code_of_name(printed)) or printed

    def judges(self, listed: str) -> tuple[str, ...]:
        """Return the names in a list of judges."""
        names = (self.without_honours(name) for name in re.split(r"[;,]|\band\b", listed))
        return tuple(name.title() if name.isupper() else name for name in names if len(name) > 1)

    def without_honours(self, judge: str) -> str:
        """Return a judge's name without "Justice", "Circuit Judge" and the like."""
        return " ".join(_HONOURS.sub("", judge).split()).strip(" ,.:")

    def neutral_citation(self, citations: Sequence[str]) -> str | None:
        """Return the first citation in a court's own neutral series, or None."""
        return next((key for key in citations if KINDS.get(parts_of_key(key)[1]) == "neutral"), None)
