"""A draft saved as text, Markdown, DOCX and PDF. A block quotation opens with ">", and a note stands as "[^...]"."""

import io
import re
import textwrap
import zipfile
from xml.sax.saxutils import escape

NOTE = re.compile(r"\[\^([^\]]*)\]")
NAME = re.compile(r"((?:[A-Z][\w&'-]+ ){1,4}(?:v|vs|Vs)\.? (?:[A-Z][\w&'-]+ ){0,3}[A-Z][\w&'-]+)")
WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
COLUMNS, LINES = 95, 46


def paragraphs(text):
    return [" ".join(line.split()) for line in text.split("\n") if line.strip()]


def as_text(text):
    return "\n".join(re.sub("^> ", "        ", line) for line in paragraphs(NOTE.sub(r" (\1)", text))).encode()


def as_markdown(text):
    notes = []

    def mark(note):
        notes.append(note[1])
        return f"\0{len(notes)}\0"

    escaped = (re.sub(r"[\\*_`\[\]]", r"\\\g<0>", NOTE.sub(mark, line)) for line in paragraphs(text))
    body = [re.sub("\0(\\d+)\0", r"[^\1]", NAME.sub(r"**\1**", line)) for line in escaped]
    return "\n\n".join([*body, *(f"[^{number}]: {note}" for number, note in enumerate(notes, 1))]).encode()


def _runs(words):
    return "".join(
        f'<w:r>{"<w:rPr><w:i/></w:rPr>" if place % 2 else ""}<w:t xml:space="preserve">{escape(piece)}</w:t></w:r>'
        for place, piece in enumerate(NAME.split(re.sub("[\x00-\x1f]", " ", words)))
    )


def as_docx(text):
    body, notes = [], []
    for line in paragraphs(text):
        content = '<w:pPr><w:ind w:left="1134" w:right="1134"/></w:pPr>' if line.startswith("> ") else ""
        for place, piece in enumerate(NOTE.split(line.removeprefix("> "))):
            notes += (
                [f'<w:footnote w:id="{len(notes) + 1}"><w:p>{_runs(piece)}</w:p></w:footnote>'] if place % 2 else []
            )
            content += f'<w:r><w:footnoteReference w:id="{len(notes)}"/></w:r>' if place % 2 else _runs(piece)
        body.append(f"<w:p>{content}</w:p>")
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("word/document.xml", f"<w:document {WORD}><w:body>{''.join(body)}</w:body></w:document>")
        archive.writestr("word/footnotes.xml", f"<w:footnotes {WORD}>{''.join(notes)}</w:footnotes>")
    return file.getvalue()


def _set_line(words, size=11, indent=0):
    escaped = re.sub(r"[\\()]", r"\\\g<0>", words)
    raised = re.sub("\0(\\d+)\0", rf") Tj /F1 {size * 0.6} Tf 4 Ts (\1) Tj /F1 {size} Tf 0 Ts (", escaped)
    return f"{indent} -15 Td /F1 {size} Tf ({raised}) Tj {-indent} 0 Td"


def _pages(text):
    pages, feet, notes = [[]], [[]], []

    def mark(note):
        notes.append(note[1])
        return f"\0{len(notes)}\0"

    for paragraph in paragraphs(text):
        indent = 40 if paragraph.startswith("> ") else 0
        words = NOTE.sub(mark, paragraph.removeprefix("> "))
        for line in textwrap.wrap(words, COLUMNS - indent // 3, break_on_hyphens=False):
            if len(pages[-1]) + len(feet[-1]) >= LINES:
                pages.append([])
                feet.append([])
            pages[-1].append(_set_line(line, indent=indent))
            feet[-1] += [_set_line(f"{n} {notes[int(n) - 1]}", 8) for n in re.findall("\0(\\d+)\0", line)]
    numbers = (_set_line(f"Page {number} of {len(pages)}", 9, 200) for number in range(1, len(pages) + 1))
    return [[*page, *foot, number] for page, foot, number in zip(pages, feet, numbers, strict=True)]


def as_pdf(text):
    font = "<</Type/Font/Subtype/Type1/BaseFont/Times-Roman/Encoding/WinAnsiEncoding>>"
    objects, pages = ["<</Type/Catalog/Pages 2 0 R>>", "", font], _pages(text)
    for lines in pages:
        stream, resources = f"BT 55 800 Td {' '.join(lines)} ET", "/Resources<</Font<</F1 3 0 R>>>>"
        objects.append(f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]{resources}/Contents {len(objects) + 2} 0 R>>")
        objects.append(f"<</Length {len(stream)}>>\nstream\n{stream}\nendstream")
    kids = " ".join(f"{4 + 2 * number} 0 R" for number in range(len(pages)))
    objects[1] = f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>"
    body = "".join(f"{number} 0 obj\n{one}\nendobj\n" for number, one in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer<</Root 1 0 R>>\n%%EOF".encode("cp1252", "replace")


FORMS = {"txt": as_text, "md": as_markdown, "docx": as_docx, "pdf": as_pdf}
