"""Read every field of a case from a court's own caption."""

import re
from dataclasses import replace
from itertools import takewhile

from legalsim.case import Case
from legalsim.jurisdiction import Jurisdiction
from legalsim.jurisdictions.us.captions.caption import Caption, find_caption, is_a_report, later_caption
from legalsim.jurisdictions.us.captions.cells import Cell, Kind
from legalsim.jurisdictions.us.captions.court_names import court_code_in
from legalsim.jurisdictions.us.captions.dates import decision_date
from legalsim.jurisdictions.us.captions.dockets import docket_numbers
from legalsim.jurisdictions.us.captions.judges import author_of, lineup_in, panel_in, panel_of, trial_judge
from legalsim.jurisdictions.us.captions.parties import Sides, sides_in
from legalsim.jurisdictions.us.captions.publication import publication_status
from legalsim.jurisdictions.us.captions.titles import title_of
from legalsim.jurisdictions.us.courts import SUPREME_COURT, is_a_trial_court, name_of
from legalsim.jurisdictions.us.reporters import find_citations

_CITE_AS = re.compile(r"\[Cite as (?P<first>.+?)(?: v\. (?P<second>.+?))?, \d")
_OF_ANOTHER_DECISION = re.compile(r"(?i)reported|below|see|appeal|formerly")
_PANEL_REACH = 6000  # characters below the caption
_EDGE_LENGTH = 1000  # characters at the start or the end of a text
_MAX_TITLES = 30


def _titles(caption: Caption, jurisdiction: Jurisdiction, body: str) -> list[str]:
    """Return the case's title, and those of the cases that were decided with it."""
    all_sides = sides_in(caption.cells)[:_MAX_TITLES]
    if not all_sides and (cited := next(filter(None, (_CITE_AS.match(cell.text) for cell in caption.cells)), None)):
        all_sides = [Sides(cited["first"], cited["second"] or "")]
    titles = [title_of(sides, jurisdiction, body) for sides in all_sides]
    return list(dict.fromkeys(filter(None, titles))) if titles and titles[0] else []


def _own_citations(cells: list[Cell]) -> tuple[str, ...]:
    """Return the citations that a caption gives its case. Those that follow the court below are of that court's."""
    own = takewhile(lambda cell: cell.kind is not Kind.BELOW, cells)
    texts = (cell.text for cell in own if cell.kind is Kind.CITATION and not _OF_ANOTHER_DECISION.search(cell.text))
    return tuple(dict.fromkeys(found.key for text in texts for found in find_citations(text)))


def _read(case_id: str, caption: Caption, jurisdiction: Jurisdiction, body: str) -> Case:
    cells = caption.cells
    code, titles = court_code_in(cells, body), _titles(caption, jurisdiction, body)
    dockets = docket_numbers(cells) or docket_numbers(
        [cell for cell in caption.following if "Decided" in cell.text][:1]
    )
    if code == SUPREME_COURT:
        panel = lineup_in(body)
    else:
        opening = "\n".join([*caption.lines, body[:_PANEL_REACH]])
        panel = panel_in(opening) or panel_of(cells) or panel_in(body[-_EDGE_LENGTH:])
    judge = (trial_judge(cells, body) if is_a_trial_court(code) and not panel else None) or author_of(cells)
    return Case(
        case_id,
        title=titles[0] if titles else None,
        court=name_of(code),
        date=decision_date(cells, caption.following, body),
        judges=panel or ((judge,) if judge else ()),
        names_bench=bool(panel),
        author=judge,
        citations=_own_citations(cells),
        case_number=dockets[0] if dockets else None,
        other_numbers=tuple(dockets[1:]),
        other_titles=tuple(titles[1:]),
        is_published=code == SUPREME_COURT or publication_status(cells, body),
    )


def _is_named_in(title: str | None, text: str) -> bool:
    """Return whether a text has the last word of each side of a title."""
    names = (side.split()[-1].lower() for side in (title or "").split(" v. ") if side)
    return bool(title) and all(name in text.lower() for name in names)


def read_caption(case_id: str, text: str, jurisdiction: Jurisdiction) -> Case | None:
    """Return the case that a court's own caption describes, or None if the text has no such caption.

    Some courts put a syllabus or a headnote first. The caption behind it then supplies each field that is missing, if
    it is of a case that the opening names.
    """
    first = find_caption(text)
    end = sum(len(line) + 1 for line in first.lines) if first else 0
    case = _read(case_id, first, jurisdiction, text[end:]) if first else None
    if (case and case.title and case.court and case.date) or is_a_report(text[:_EDGE_LENGTH].split("\n")):
        return case
    second = later_caption(text, end)
    later = _read(case_id, second, jurisdiction, text[end:]) if second else None
    if not later or not _is_named_in(later.title, text[: end + _EDGE_LENGTH]):
        return case
    fields = ("title", "court", "date", "case_number", "citations", "is_published")
    known = {name: getattr(case, name) for name in fields if case and getattr(case, name) not in (None, ())}
    return replace(later, **known)
