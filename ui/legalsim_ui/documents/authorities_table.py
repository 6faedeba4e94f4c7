"""A matter's table of authorities, as rows, as CSV and as a Word file."""

import io
from collections.abc import Sequence
from dataclasses import dataclass

from legalsim.statutes.model import section_order
from legalsim.text.xml_characters import xml_text
from legalsim_indexer.export import csv_text
from legalsim_plugin import Library, TableEntry
from legalsim_ui.matter import Standing
from legalsim_ui.phrases import decided, not_good_law

_COLUMNS = ["No.", "Case", "Citation", "Court", "Decided", "Paragraphs", "Proposition", "Treatment", "Notes"]
_LAST_IN_CSV = ("No.", "Proposition")  # Programs read the others by their places.
_WIDTHS, _USUAL_WIDTH = {"No.": 11, "Case": 38, "Proposition": 60, "Treatment": 32}, 23  # mm


@dataclass(frozen=True)
class Table:
    name: str
    columns: list[str]
    rows: list[dict[str, str]]
    footnote: str


def _proposition(entry: TableEntry, key: str) -> str:
    said = entry.proposition
    if not said:
        return ""
    source = [f"as put in {said.by.title}" if said.by.key != key else None, said.paragraph and f"para {said.paragraph}"]
    return f"“{said.text}” ({', '.join(filter(None, source)) or 'its own words'})"


def _row(standing: Standing, library: Library) -> dict[str, str]:
    case, saved = standing.case, standing.saved
    paragraphs = sorted(saved.paragraphs, key=lambda number: section_order(number) or (0, number))
    row = {"Case": standing.title, "Paragraphs": ", ".join(paragraphs), "Notes": "\n".join(saved.notes)}
    if not case:
        return row | {"Treatment": standing.doubt or ""}
    remarks = [standing.doubt, case.not_held, *(f"{warning.summary}." for warning in case.warnings)]
    remarks += [f"Caution: perhaps {caution.kind}; see {caution.by.title}." for caution in standing.cautions]
    entry = library.table_entry(case.key, paragraphs)
    return row | {
        "Case": f"{standing.title} [FICTIONAL]" if case.fictional else standing.title,
        "Citation": library.jurisdiction.citation_style.listed(entry.citations) or "none known",
        "Court": case.court or "",
        "Decided": decided(case, library.jurisdiction.day_first),
        "Proposition": _proposition(entry, case.key),
        "Treatment": " ".join(filter(None, remarks)),
    }


def table_of(name: str, cases: Sequence[Standing], collection_ends: str | None, library: Library) -> Table:
    """In the order of the titles. It has a column of notes only if there are any."""
    columns = _COLUMNS if any(one.saved.notes for one in cases) else _COLUMNS[:-1]
    ordered = enumerate(sorted(cases, key=lambda one: one.title.lower()), 1)
    rows = [dict.fromkeys(columns, "") | {"No.": str(number)} | _row(one, library) for number, one in ordered]
    return Table(name, columns, rows, not_good_law(collection_ends, library.jurisdiction.day_first))


def as_csv(table: Table) -> bytes:
    columns = sorted(table.columns, key=lambda column: column in _LAST_IN_CSV)
    return csv_text([columns, *([row[column] for column in columns] for row in table.rows)]).encode("utf-8-sig")


def as_docx(table: Table) -> bytes:
    """Return the table as a Word file, on landscape pages."""
    import docx
    from docx.enum.section import WD_ORIENT
    from docx.shared import Mm

    document = docx.Document()
    document.core_properties.author = document.core_properties.comments = ""
    page = document.sections[0]
    page.orientation, page.page_width, page.page_height = WD_ORIENT.LANDSCAPE, Mm(297), Mm(210)  # A4
    document.add_heading("Table of authorities", level=1)
    if table.name:
        document.add_paragraph(xml_text(table.name))
    grid = document.add_table(rows=1, cols=len(table.columns), style="Table Grid")
    for cell, column in zip(grid.rows[0].cells, table.columns, strict=True):
        cell.paragraphs[0].add_run(column).bold = True
        cell.width = Mm(_WIDTHS.get(column, _USUAL_WIDTH))
    for row in table.rows:
        for cell, column in zip(grid.add_row().cells, table.columns, strict=True):
            cell.text, cell.width = xml_text(row[column]), Mm(_WIDTHS.get(column, _USUAL_WIDTH))
    document.add_paragraph(table.footnote)
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()
