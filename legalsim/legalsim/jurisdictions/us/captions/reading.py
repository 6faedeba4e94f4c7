"""Read every field of a case from a court's own caption."""

import re
from dataclasses import replace

from legalsim.case import Case
from legalsim.jurisdiction import Jurisdiction
from legalsim.jurisdictions.us.captions.caption import Caption, later_caption
from legalsim.jurisdictions.us.captions.cells import Kind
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
_PANEL_REACH = 6000  # characters below the caption
_CLOSING_LENGTH = 1000  # characters
_MAX_TITLES = 30


def _titles(caption: Caption, jurisdiction: Jurisdiction, body: str) -> list[str]:
    """Return the case's title, and those of the cases that were decided with it."""
    all_sides = sides_in(caption.cells)[:_MAX_TITLES]
    if not all_sides and (cited := next(filter(None, (_CITE_AS.match(cell.text) for cell in caption.cells)), None)):
        all_sides = [Sides(cited["first"], cited["second"] or "")]
    titles = [title_of(sides, jurisdiction, body) for sides in all_sides]
    return list(dict.fromkeys(filter(None, titles))) if titles and titles[0] else []


def _read(case_id: str, caption: Caption, jurisdiction: Jurisdiction, body: str) -> Case:
    cells = caption.cells
    code, titles, dockets = court_code_in(cells, body), _titles(caption, jurisdiction, body), docket_numbers(cells)
    if code == SUPREME_COURT:
        panel = lineup_in(body)
    else:
        opening = "\n".join([*caption.lines, body[:_PANEL_REACH]])
        panel = panel_in(opening) or panel_of(cells) or panel_in(body[-_CLOSING_LENGTH:])
    judge = (trial_judge(cells, body) if is_a_trial_court(code) and not panel else None) or author_of(cells)
    citations = (found.key for cell in cells if cell.kind is Kind.CITATION for found in find_citations(cell.text))
    return Case(
        case_id,
        title=titles[0] if titles else None,
        court=name_of(code),
        date=decision_date(cells, caption.following, body),
        judges=panel or ((judge,) if judge else ()),
        names_bench=bool(panel),
        author=judge,
        citations=tuple(dict.fromkeys(citations)),
        case_number=dockets[0] if dockets else None,
        other_numbers=tuple(dockets[1:]),
        other_titles=tuple(titles[1:]),
        is_published=code == SUPREME_COURT or publication_status(cells, body),
    )


def read_caption(case_id: str, caption: Caption, text: str, jurisdiction: Jurisdiction) -> Case:
    """Return the case that the caption at the head of a text describes.

    Where it stands over a syllabus and lacks a field, the opinion's own caption further on supplies that.
    """
    end = sum(len(line) + 1 for line in caption.lines)
    case = _read(case_id, caption, jurisdiction, text[end:])
    second = None if case.title and case.court and case.date else later_caption(text, end)
    if not second:
        return case
    later = _read(case_id, second, jurisdiction, text[end:])
    fields = ("title", "court", "date", "case_number", "citations")
    case = replace(case, **{name: getattr(case, name) or getattr(later, name) for name in fields})
    return replace(case, is_published=later.is_published) if case.is_published is None else case
