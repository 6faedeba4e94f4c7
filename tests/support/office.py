"""Word, OpenDocument, PDF and tar files, made from their parts."""

import io
import re
import tarfile
import zipfile

import pyarrow.parquet
import pypdfium2

WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
STRICT_WORD = "http://purl.oclc.org/ooxml/wordprocessingml/main"


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def tarred(members, compression=""):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode=f"w:{compression}") as archive:
        for name, data in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return buffer.getvalue()


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(content, properties=""):
    return f"<w:p><w:pPr>{properties}</w:pPr>{content if content.startswith('<') else run(content)}</w:p>"


def word_file(body, namespace=WORD, main="document.xml", **parts):
    def part(name, content):
        return f'<w:{name} xmlns:w="{namespace}" xmlns:mc="urn:mc">{content}</w:{name}>'

    relations = f'<Relationships><Relationship Type="x/officeDocument" Target="/word/{main}"/></Relationships>'
    members = {"_rels/.rels": relations, f"word/{main}": part("document", f"<w:body>{body}</w:body>")}
    return zipped(members | {f"word/{name}.xml": part(name, content) for name, content in parts.items()})


def open_document(body, styles=""):
    names = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "text", "style"))
    content = f"<office:automatic-styles>{styles}</office:automatic-styles>"
    content += f"<office:body><office:text>{body}</office:text></office:body>"
    return zipped({"content.xml": f"<office:document-content {names}>{content}</office:document-content>"})


def _set_line(line):
    line, indent = line.lstrip("\t"), 36 * (len(line) - len(line.lstrip("\t")))
    size = 9 if line.startswith("_") else 12
    escaped = line.removeprefix("_").replace("\\", "\\\\").replace("(", "\\(").replace(")", "\\)")
    raised = re.sub(r"\^{(.*?)}", rf") Tj /F1 {size * 0.6} Tf {size / 3} Ts (\1) Tj /F1 {size} Tf 0 Ts (", escaped)
    return f"T* {indent} 0 Td /F1 {size} Tf ({raised}) Tj {-indent} 0 Td"


def pdf(*pages):
    """Each page is a list of lines. Within a line "^{1}" is raised, and a line that opens with "_" is in small type.

    Each tab at the start of a line sets it in by half an inch.
    """
    objects = ["<</Type/Catalog/Pages 2 0 R>>", "", "<</Type/Font/Subtype/Type1/BaseFont/Times-Roman>>"]
    for lines in pages:
        stream = "BT 18 TL 60 780 Td " + " ".join(map(_set_line, lines)) + " ET"
        resources = "/Resources<</Font<</F1 3 0 R>>>>"
        objects.append(f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]{resources}/Contents {len(objects) + 2} 0 R>>")
        objects.append(f"<</Length {len(stream)}>>\nstream\n{stream}\nendstream")
    kids = " ".join(f"{4 + 2 * number} 0 R" for number in range(len(pages)))
    objects[1] = f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>"
    body = "".join(f"{number} 0 obj\n{one}\nendobj\n" for number, one in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer<</Root 1 0 R>>\n%%EOF".encode("latin-1")


def scanned(data):
    """The same pages as slightly skewed pictures."""
    pages = (page.render(scale=200 / 72, grayscale=True).to_pil() for page in pypdfium2.PdfDocument(data))
    first, *rest = (picture.rotate(0.8, resample=2, fillcolor=255) for picture in pages)
    buffer = io.BytesIO()
    first.save(buffer, "PDF", resolution=200, save_all=True, append_images=rest)
    return buffer.getvalue()


def joined(*files):
    document, buffer = pypdfium2.PdfDocument.new(), io.BytesIO()
    for data in files:
        document.import_pages(pypdfium2.PdfDocument(data))
    document.save(buffer)
    return buffer.getvalue()


def parquet(rows):
    buffer = io.BytesIO()
    pyarrow.parquet.write_table(pyarrow.Table.from_pylist(rows), buffer)
    return buffer.getvalue()
