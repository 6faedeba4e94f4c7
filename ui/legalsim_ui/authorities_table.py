"""A matter's table of authorities, as rows, as CSV and as a Word file."""

import io
from collections.abc import Sequence
from dataclasses import dataclass

from legalsim.statutes.model import section_order
from legalsim_indexer.export import csv_text
from legalsim_ui.matter import Standing
from legalsim_ui.phrases import decided, not_good_law, without_control_codes

_COLUMNS = ["Case", "Citation", "Court", "Decided", "Paragraphs", "Treatment"]


@dataclass(frozen=True)
class Table:
    name: str
    columns: list[str]
    rows: list[list[str]]
    footnote: str


def _row(standing: Standing) -> list[str]:
    case, saved = standing.case, standing.saved
    paragraphs = ", ".join(sorted(saved.paragraphs, key=lambda number: section_order(number) or (0, number)))
    notes = "\n".join(saved.notes)
    if not case:
        return [standing.title, "", "", "", paragraphs, standing.doubt or "", notes]
    remarks = [standing.doubt, case.not_held, *(f"{warning.summary}." for warning in case.warnings)]
    remarks += [f"Caution: perhaps {caution.kind}; see {caution.by.title}." for caution in standing.cautions]
    return [
        f"{standing.title} [FICTIONAL]" if case.fictional else standing.title,
        " : ".join(case.citations[:2]) or "none known",
        case.court or "",
        decided(case),
        paragraphs,
        " ".join(filter(None, remarks)),
        notes,
    ]


def table_of(name: str, cases: Sequence[Standing], collection_ends: str | None) -> Table:
    """In the order of the titles. It has a column of notes only if there are any."""
    columns = [*_COLUMNS, "Notes"] if any(one.saved.notes for one in cases) else _COLUMNS
    rows = [_row(one)[: len(columns)] for one in sorted(cases, key=lambda one: one.title.lower())]
    return Table(name, columns, rows, not_good_law(collection_ends))


def as_csv(table: Table) -> bytes:
    return csv_text([table.columns, *table.rows]).encode("utf-8-sig")


def as_docx(table: Table) -> bytes:
    import docx
    from docx.enum.section import WD_ORIENT
    from docx.shared import Mm

    document = docx.Document()
    document.core_properties.author = document.core_properties.comments = ""
    page = document.sections[0]
    page.orientation, page.page_width, page.page_height = WD_ORIENT.LANDSCAPE, Mm(297), Mm(210)  # A4
    document.add_heading("Table of authorities", level=1)
    if table.name:
        document.add_paragraph(table.name)
    grid = document.add_table(rows=1, cols=len(table.columns), style="Table Grid")
    for cell, column in zip(grid.rows[0].cells, table.columns, strict=True):
        cell.paragraphs[0].add_run(column).bold = True
    for row in table.rows:
        for cell, words in zip(grid.add_row().cells, row, strict=True):
            cell.text = without_control_codes(words)
    document.add_paragraph(table.footnote)
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()
