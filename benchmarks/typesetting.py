"""Set the invented captions of benchmarks/layouts as real PDFs, with three different producers.

benchmarks/layouts/README.md describes the notation.
"""

import html
import io
import random
import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import pypdfium2
from reportlab.lib.utils import simpleSplit
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

WIDTH, HEIGHT, MARGIN, INDENT = 612, 792, 72, 36  # points
FIELDS = ("title", "court", "date", "docket", "judges", "status")
BODY = [
    "+This dispute began when a shipment of spoiled milk was left on a loading dock for three days in the summer. The "
    "complaint was filed on January 9, 2017, and the trial court entered its order on April 2, 2018. We review such an "
    "order for an abuse of discretion. Alder v. Birch, 947 U.S. 251, 255 (1998).",
    "+A carrier that accepts perishable goods undertakes to keep them cold, and nothing in the bill of lading says "
    "otherwise. The record leaves no doubt that the dock was unshaded and that nobody was told of the delivery. On "
    "these facts a reasonable factfinder could have come to only one conclusion, and we see no reason to disturb it.",
] * 4


@dataclass
class Layout:
    """One invented opinion: its name, the right value of each field, and its lines in the notation."""

    name: str
    expected: dict[str, str]
    blocks: list = field(default_factory=list)
    """Each is a line, or the rule between two columns with the lines of each."""
    stamp: list[str] = field(default_factory=list)
    filing_header: str = ""
    has_line_numbers: bool = False
    is_double_spaced: bool = False


def read_layouts(path: Path) -> list[Layout]:
    """Return the layouts in a file."""
    layouts = []
    for entry in re.split(r"(?m)^== ", path.read_text("utf-8"))[1:]:
        name, expected, *lines = entry.rstrip().split("\n")
        layout = Layout(name, dict(zip(FIELDS, map(str.strip, expected.split("|")), strict=True)))
        target = layout.blocks
        for line in lines:
            if line.startswith("@ "):
                layout.stamp.append(line[2:])
            elif line.startswith("! "):
                layout.filing_header = line[2:]
            elif line in ("#", "="):
                layout.has_line_numbers |= line == "#"
                layout.is_double_spaced |= line == "="
            elif re.fullmatch(r"\{.?", line):
                layout.blocks.append((line[1:], target := [], []))
            elif line == "--":
                target = layout.blocks[-1][2]
            elif line == "}":
                target = layout.blocks
            else:
                target += BODY if line == "..." else [line]
        layouts.append(layout)
    return layouts


def parse_line(line: str) -> tuple[str, int, bool, bool, str]:
    """Return a line's alignment, its indent in points, whether it is small or in small capitals, and its words."""
    marks, words = re.fullmatch(r"([\^>+~%]*)(.*)", line).groups()
    alignment = "center" if "^" in marks else "right" if ">" in marks else "left"
    return alignment, INDENT * marks.count("+"), "%" in marks, "~" in marks, words


class PlacedText:
    """A producer that draws each line at its place. Its font and its order of drawing vary from layout to layout."""

    def __init__(self, layout: Layout) -> None:
        self._layout, self._random = layout, random.Random(layout.name)
        self._leading = 2 if layout.is_double_spaced else 1.2
        self._font = self._random.choice(["Times-Roman", "Times-Roman", "Helvetica"])
        self._size = self._random.choice([11, 12, 13])
        self._pages: list[list[tuple]] = [[]]
        self._y = HEIGHT - MARGIN

    def _set(self, line: str, left: float, width: float, y: float) -> tuple[list[tuple], float]:
        """Return the runs of a line that is wrapped within a column, and the height below it."""
        alignment, indent, is_small, has_small_capitals, words = parse_line(line)
        size, runs = self._size - 3 * is_small, []
        words, _, beside = words.partition(" <> ")
        if beside:
            runs.append((left + width - stringWidth(beside, self._font, size), y, size, beside, False))
        measured = size * (1.15 if has_small_capitals else 1)
        for place, part in enumerate(simpleSplit(words, self._font, measured, width - indent) or [""]):
            room = width - stringWidth(part, self._font, measured)
            shift = {"center": room / 2, "right": room, "left": 0 if place and len(words) > 120 else indent}[alignment]
            runs.append((left + shift, y, size, part, has_small_capitals))
            y -= self._leading * size
        return runs, y

    def _set_columns(self, rule: str, *columns: list[str]) -> list[tuple]:
        split = MARGIN + self._random.choice([0.5, 0.55, 0.6]) * (WIDTH - 2 * MARGIN)
        drawn, bottom = [], self._y
        for lines, left, right in zip(columns, (MARGIN, split + 18), (split - 8, WIDTH - MARGIN), strict=True):
            runs, y = [], self._y
            for line in lines:
                more, y = self._set(line, left, right - left, y)
                runs += more
            drawn.append(runs)
            bottom = min(bottom, y)
        rows = range(round((self._y - bottom) / (1.2 * self._size)) if rule.strip("|") else 0)
        drawn.insert(1, [(split, self._y - 1.2 * self._size * row, self._size, rule, False) for row in rows])
        self._y, order = bottom, self._random.choice(["left first", "right first", "by rows"])
        runs = [run for column in (drawn[::-1] if order == "right first" else drawn) for run in column]
        return sorted(runs, key=lambda run: (-round(run[1]), run[0])) if order == "by rows" else runs

    def _draw(self, canvas: Canvas, x: float, y: float, size: float, words: str, has_small_capitals: bool) -> None:
        for part in re.findall("[a-z]+|[^a-z]+", words) if has_small_capitals else [words]:
            is_small = has_small_capitals and part.islower()
            text, its_size = (part.upper(), 0.8 * size) if is_small else (part, size)
            canvas.setFont(self._font, its_size)
            canvas.drawString(x, y, text)
            x += stringWidth(text, self._font, its_size)

    def pdf(self) -> bytes:
        """Return the PDF of the layout, without its stamps."""
        for block in self._layout.blocks:
            if block == "----" or self._y < MARGIN + (40 if isinstance(block, str) else 200):
                self._pages.append([])
                self._y = HEIGHT - MARGIN
            if isinstance(block, tuple):
                self._pages[-1] += self._set_columns(*block)
            elif block != "----":
                runs, self._y = self._set(block, MARGIN, WIDTH - 2 * MARGIN, self._y)
                self._pages[-1] += runs
        buffer = io.BytesIO()
        canvas = Canvas(buffer, (WIDTH, HEIGHT))
        for page in filter(None, self._pages):
            for run in page:
                self._draw(canvas, *run)
            canvas.showPage()
        canvas.save()
        return buffer.getvalue()


def _paragraph(line: str) -> str:
    if line == "----":
        return '<p style="page-break-before:always"></p>'
    alignment, indent, is_small, has_small_capitals, words = parse_line(line)
    if " <> " in words:
        left, right = map(html.escape, words.split(" <> "))
        cells = (
            f'<td width="55%"><p style="margin-left:{indent}pt">{left}</p></td><td align="right"><p>{right}</p></td>'
        )
        return f'<table width="100%" cellpadding="0" cellspacing="0"><tr valign="top">{cells}</tr></table>'
    style = "" if alignment == "left" else f"text-align:{alignment};"
    style += f"{'text-indent' if len(words) > 120 else 'margin-left'}:{indent}pt"
    font = f"font-size:{8 if is_small else 10}pt;{'font-variant:small-caps' * has_small_capitals}"
    return f'<p style="{style}"><span style="{font}">{html.escape(words) or "&nbsp;"}</span></p>'


def as_html(layout: Layout) -> str:
    """Return a layout as a web page, with a table for its two columns."""
    parts = []
    for block in layout.blocks:
        if isinstance(block, str):
            parts.append(_paragraph(block))
            continue
        rule, left, right = block
        marks = [rule] * max(len(left), len(right)) if rule.strip("|") else []
        border = "border-right:1px solid black" if rule == "|" else ""
        columns = zip((left, marks, right), (54, 4, 42), (border, "", ""), strict=True)
        cells = (
            f'<td width="{width}%" style="{style}">{"".join(map(_paragraph, lines))}</td>'
            for lines, width, style in columns
        )
        parts.append(
            f'<table width="100%" cellpadding="0" cellspacing="0"><tr valign="top">{"".join(cells)}</tr></table>'
        )
    style = "@page{size:8.5in 11in;margin:1in} p{margin:0;font-size:10pt} "
    style += "p{line-height:200%} td{text-align:justify} " * layout.is_double_spaced
    style += "body,td{font-family:'DejaVu Serif Condensed',serif}"
    return f'<html><meta charset="utf-8"><style>{style}</style><body>{"".join(parts)}</body></html>'


def stamped(data: bytes, layout: Layout) -> bytes:
    """Return a PDF with the layout's stamps, line numbers and page numbers drawn over it, after all else."""
    document, buffer = pypdfium2.PdfDocument(data), io.BytesIO()
    canvas = Canvas(buffer, (WIDTH, HEIGHT))
    for page in range(1, len(document) + 1):
        canvas.setFont("Helvetica", 9)
        canvas.drawCentredString(WIDTH / 2, HEIGHT - 24, layout.filing_header.format(page=page, pages=len(document)))
        if page > 1 and not layout.name.startswith("scotus"):
            canvas.drawCentredString(WIDTH / 2, 40, str(page))
        for place, line in enumerate(layout.stamp if page == 1 else ()):
            canvas.drawCentredString(WIDTH - 68, HEIGHT - 62 - 11 * place, line)
        for number in range(1, 29) if layout.has_line_numbers else ():
            canvas.drawRightString(MARGIN - 14, HEIGHT - MARGIN - 23.5 * (number - 1), str(number))
        canvas.showPage()
    canvas.save()
    overlay, merged, result = pypdfium2.PdfDocument(buffer.getvalue()), pypdfium2.PdfDocument.new(), io.BytesIO()
    for number in range(len(document)):
        page = merged.new_page(WIDTH, HEIGHT)
        for layer in (document, overlay):
            page.insert_obj(layer.page_as_xobject(number, merged).as_pageobject())
        page.gen_content()
    merged.save(result)
    return result.getvalue()


def by_placed_text(layouts: list[Layout]) -> list[bytes]:
    """Return each layout as a PDF whose lines ReportLab has drawn one by one."""
    return [PlacedText(layout).pdf() for layout in layouts]


def by_chromium(layouts: list[Layout]) -> list[bytes]:
    """Return each layout as Chromium prints it."""
    from playwright.sync_api import sync_playwright

    printed = []
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--no-sandbox"]).new_page()
        for layout in layouts:
            page.set_content(as_html(layout))
            printed.append(page.pdf(prefer_css_page_size=True))
    return printed


def by_libreoffice(layouts: list[Layout]) -> list[bytes]:
    """Return each layout as LibreOffice Writer exports it."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{number}.html") for number in range(len(layouts))]
        for path, layout in zip(paths, layouts, strict=True):
            path.write_text(as_html(layout), "utf-8")
        options = [f"-env:UserInstallation={Path(folder, 'profile').as_uri()}", "--infilter=HTML (StarWriter)"]
        command = ["soffice", "--headless", *options, "--convert-to", "pdf", "--outdir", folder, *paths]
        subprocess.run(command, check=True, capture_output=True)
        return [path.with_suffix(".pdf").read_bytes() for path in paths]


PRODUCERS = {"placed": by_placed_text, "chromium": by_chromium, "libreoffice": by_libreoffice}
