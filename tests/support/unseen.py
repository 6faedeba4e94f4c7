"""Drafts in every format, with a word that is hidden in each way that the format has, or with a part set aside."""

from email.message import EmailMessage

from support.office import WORD, open_document, paragraph, run, word_file, zipped

BEFORE = 'In Lantern Clinic v. Tamarind, (1986) 1 Fict LR 101, the Court said: "A doctor does '
AFTER = 'promise a cure. He promises the skill and care of an ordinarily competent practitioner in his field."'
HERON = "Heron v. State of Aranya, (1996) 2 Fict LR 140."
VANISH, UNVANISH = "<w:vanish/>", '<w:vanish w:val="0"/>'


def style(name, kind, properties, parent="", more=""):
    based_on = f'<w:basedOn w:val="{parent}"/>' if parent else ""
    return f'<w:style w:type="{kind}" w:styleId="{name}" {more}>{based_on}<w:rPr>{properties}</w:rPr></w:style>'


WORD_STYLES = (
    style("Secret", "character", VANISH)
    + style("Child", "character", "", "Secret")
    + style("Open", "character", UNVANISH, "Secret")
    + style("Aside", "paragraph", VANISH)
    + style("Grid", "table", VANISH)
    + f'<w:style w:styleId="Head"><w:tblStylePr w:type="firstRow"><w:rPr>{VANISH}</w:rPr></w:tblStylePr></w:style>'
)


def docx(middle, outer="", properties="", styles=WORD_STYLES, around="{}"):
    """`outer` formats the words round `middle`, and `around` holds the paragraph."""
    return word_file(
        around.format(paragraph(run(BEFORE, outer) + middle + run(AFTER, outer), properties)), styles=styles
    )


def table(properties, row=""):
    return f"<w:tbl><w:tblPr>{properties}</w:tblPr><w:tr><w:trPr>{row}</w:trPr><w:tc>{{}}</w:tc></w:tr></w:tbl>"


def field(code, result):
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end"))
    return begin + code + separate + result + end


def related(body, kind, name, content):
    """A Word file with one more part, whose relation has the id "a"."""
    return zipped(
        {
            "word/document.xml": f'<w:document xmlns:w="{WORD}" xmlns:r="urn:r"><w:body>{body}</w:body></w:document>',
            "word/_rels/document.xml.rels": f'<R><Relationship Type="x/{kind}" Id="a" Target="{name}"/></R>',
            f"word/{name}": content,
        }
    )


def odt_style(name, properties, parent=""):
    names = f'style:name="{name}" style:family="text" style:parent-style-name="{parent}"'
    return f"<style:style {names}><style:text-properties {properties}/></style:style>"


ODT_STYLES = (
    odt_style("Secret", 'text:display="none"')
    + odt_style("Child", "", "Secret")
    + odt_style("Open", 'text:display="true"', "Secret")
    + odt_style("Struck", 'style:text-line-through-style="solid"')
    + odt_style("White", 'style:color="#ffffff"')
)
ODT_DELETION = '<text:tracked-changes><text:changed-region text:id="c"><text:deletion>{}</text:deletion>'
ODT_DELETION += "</text:changed-region></text:tracked-changes>"


def odt(middle, first=""):
    return open_document(f"{first}<text:p>{BEFORE}{middle}{AFTER}</text:p>", ODT_STYLES)


def span(name, words="not "):
    return f'<text:span text:style-name="{name}">{words}</text:span>'


def rtf(middle):
    tables = r"{\colortbl;\red255\green255\blue255;\red0\green0\blue0;}"
    tables += r"{\stylesheet{Normal;}{\*\cs7\v Secret;}{\*\cs8\sbasedon7 Child;}{\s3\v Aside;}}"
    return rf"{{\rtf1\ansi{tables} {BEFORE}{middle}{AFTER}\par}}".encode()


def page(middle, sheet="", head=""):
    return f"<html><head><style>{sheet}</style>{head}</head><body><p>{BEFORE}{middle}{AFTER}</p></body></html>".encode()


def inline(declarations):
    return page(f'<span style="{declarations}">not </span>')


def archive(html, sheet=""):
    message = EmailMessage()
    message.set_content(html.decode(), subtype="html", charset="windows-1252", cte="quoted-printable")
    message.add_related(sheet, subtype="css", disposition="inline", headers=["Content-Location: file:///C:/a/b.css"])
    return message.as_bytes()


def drawn(operators, behind=""):
    """A PDF in which `operators` set how the word is drawn, after `behind` has been."""
    text = f"BT /F1 9 Tf 20 700 Td ({BEFORE}) Tj ET q BT /F1 9 Tf {operators} 20 688 Td (not) Tj ET Q "
    stream = f"q {behind} Q {text} BT /F1 9 Tf 36 688 Td ({AFTER}) Tj ET"
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</F1 4 0 R>>>>/Contents 5 0 R>>",
        "<</Type/Font/Subtype/Type1/BaseFont/Times-Roman>>",
        f"<</Length {len(stream)}>>\nstream\n{stream}\nendstream",
    ]
    body = "".join(f"{number} 0 obj\n{one}\nendobj\n" for number, one in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer<</Root 1 0 R>>\n%%EOF".encode()


PICTURE = "595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID EE> EI"
MARKED = '<span class="x">not </span>'
HIDDEN_MARK = f"<w:rPr>{VANISH}</w:rPr>"
HIDDEN = {
    "direct.docx": docx(run("not ", VANISH)),
    "character style.docx": docx(run("not ", '<w:rStyle w:val="Child"/>')),
    "paragraph style.docx": docx(run("not "), UNVANISH, '<w:pStyle w:val="Aside"/>'),
    "toggled.docx": docx(run("not "), '<w:rStyle w:val="Secret"/>', '<w:pStyle w:val="Aside"/>'),
    "default style.docx": docx(run("not "), UNVANISH, styles=style("N", "paragraph", VANISH, more='w:default="1"')),
    "defaults.docx": docx(
        run("not "), UNVANISH, styles=f"<w:docDefaults><w:rPrDefault>{HIDDEN_MARK}</w:rPrDefault></w:docDefaults>"
    ),
    "table style.docx": docx(run("not "), UNVANISH, around=table('<w:tblStyle w:val="Grid"/>')),
    "first row.docx": docx(run("not "), UNVANISH, around=table('<w:tblStyle w:val="Head"/><w:tblLook w:val="0020"/>')),
    "paragraph marks.docx": word_file(
        paragraph(BEFORE, HIDDEN_MARK) + paragraph(run("not ", VANISH), HIDDEN_MARK) + paragraph(AFTER)
    ),
    "text box.docx": docx(f"<w:r><w:txbxContent>{paragraph(run('not', VANISH))}</w:txbxContent></w:r>"),
    "note.docx": word_file(
        paragraph(run(BEFORE) + '<w:r><w:endnoteReference w:id="1"/></w:r>' + run(AFTER)),
        endnotes=f'<w:endnote w:id="1">{paragraph(run("not", VANISH))}</w:endnote>',
    ),
    "white.docx": docx(run("not ", '<w:color w:val="FFFFFF"/>')),
    "tiny.docx": docx(run("not ", '<w:sz w:val="2"/>')),
    "inserted page.docx": related('<w:altChunk r:id="a"/>', "aFChunk", "a.mht", archive(inline("display:none"))),
    "style.odt": odt(span("Child")),
    "white.odt": odt(span("White")),
    "field.odt": odt('<text:hidden-text text:condition="ooow:a" text:is-hidden="true">not </text:hidden-text>'),
    "paragraph.odt": odt("", '<text:p>not<text:hidden-paragraph text:condition="ooow:1"/></text:p>'),
    "section.odt": odt("", '<text:section text:display="none"><text:p>not</text:p></text:section>'),
    "flat.fodt": '<office:document xmlns:office="urn:o" xmlns:text="urn:t" xmlns:style="urn:s">'
    f"{ODT_STYLES}<office:body><office:text><text:p>{BEFORE}{span('Secret')}{AFTER}</text:p></office:text>"
    "</office:body></office:document>".encode(),
    "group.rtf": rtf(r"{\b\v n{\i o}\'74\u8201? }"),
    "switched off.rtf": rtf(r"\v not \par \v0 "),
    "plain.rtf": rtf(r"\v not \plain "),
    "character style.rtf": rtf(r"{\cs8 not }"),
    "paragraph style.rtf": rtf(r"\s3 not \par\pard "),
    "note.rtf": rtf(r"{\v\chftn{\footnote\pard\plain not}}"),
    "unused header.rtf": rtf(r"{\headerf not}"),
    "header.rtf": rtf(r"{\*\pgdsctbl{\header{\v not}}}{\header{\v not}}"),
    "white.rtf": rtf(r"{\cf1 not }"),
    "attribute.html": page("<span hidden>not </span>"),
    "template.html": page("<template>not </template>"),
    "display.htm": inline("DISPLAY : /* x */ None"),
    "visibility.xhtml": inline("visibility:hidden"),
    "word.doc": inline("mso-hide:all"),
    "size.html": inline("font-size:0"),
    "font.html": inline("font:0/0 a"),
    "opacity.html": inline("opacity:0"),
    "colour.html": inline("color:transparent"),
    "cropped.html": inline("display:inline-block;width:0;overflow:hidden"),
    "off the screen.html": inline("position:absolute;left:-9999px"),
    "rule.html": page(MARKED, "<!-- p > span.x {display:none} span {display:inline} -->"),
    "important.html": page('<b style="display:inline">not </b>', "b {display:none !important}"),
    "media.html": page(MARKED, "@media screen and (min-width: 600px) {.x {display:none}}"),
    "variable.html": page(MARKED, ":root {--d: none} .x {display: var(--d)}"),
    "inherited.html": page('<b style="visibility:hidden"><i>not </i></b>'),
    "inline.mht": archive(inline("display:none")),
    "linked sheet.mhtml": archive(page(MARKED, head='<link rel="stylesheet" href="b.css">'), ".x {display:none}"),
    "returns.mht": archive(inline("display:none")).replace(b"\n", b"\r"),
    "padded.mht": archive(inline("display:none")).replace(b"=\n", b"=  \n"),
    "invisible.pdf": drawn("3 Tr"),
    "white.pdf": drawn("1 g"),
    "off the page.pdf": drawn("900 0 Td"),
}
DELETED = {
    "run.docx": docx("<w:del><w:r><w:delText>not </w:delText></w:r></w:del>"),
    "moved.docx": docx(f"<w:moveFrom>{run('not ')}</w:moveFrom>"),
    "row.docx": docx("", around=table("", "<w:del/>").format(paragraph("not")) + "{}"),
    "apart.odt": odt('<text:change text:change-id="c"/>', ODT_DELETION.format("<text:p>not </text:p>")),
    "in place.odt": odt(
        '<text:change-start text:change-id="c"/>not <text:change-end text:change-id="c"/>', ODT_DELETION.format("")
    ),
    "group.rtf": rtf(r"{\deleted\revauthdel1 not }"),
    "switched off.rtf": rtf(r"\deleted n{\b ot} \deleted0 "),
    "del.html": page("<del>not </del>"),
    "word.html": page("<span class=msoDel>not </span>"),
}
STRUCK = {
    "a.docx": docx(run("not ", "<w:strike/>")),
    "a.odt": odt(span("Struck")),
    "a.rtf": rtf(r"{\strike not }"),
    "a.html": page("<s>not </s>"),
    "style.html": inline("text-decoration: red line-through"),
    "a.pdf": drawn("", "0.4 w 20 690.5 m 32 690.5 l S"),
}
SHOWN = {
    "switched off.docx": docx(run("not ", f'<w:rStyle w:val="Secret"/>{UNVANISH}')),
    "child style.docx": docx(run("not ", '<w:rStyle w:val="Open"/>')),
    "once hidden.docx": docx(run("not ", f"<w:webHidden/><w:rPrChange>{HIDDEN_MARK}</w:rPrChange>")),
    "field.docx": docx(field(field("", run("code ")), run("not "))),
    "alternatives.docx": docx(
        f"<mc:AlternateContent><mc:Choice>{run('not ')}</mc:Choice><mc:Choice>{run('not ')}</mc:Choice>"
        f"<mc:Fallback>{run('not ')}</mc:Fallback></mc:AlternateContent>"
    ),
    "white on black.docx": docx(run("not ", '<w:color w:val="FFFFFF"/><w:shd w:fill="000000"/>')),
    "child style.odt": odt(span("Open")),
    "field.odt": odt('<text:hidden-text text:condition="ooow:1==2" text:string-value="not "/>'),
    "switched off.rtf": rtf(r"{\cs7\v0 not }{\xe\v an entry of the index}"),
    "white on black.rtf": rtf(r"{\cf1\highlight2 not }"),
    "visible again.html": page('<b style="visibility:hidden"><i style="visibility:visible">not </i></b>'),
    "sized again.html": page('<b style="font-size:0"><i style="font-size:12pt">not </i></b>'),
    "overridden.html": page(MARKED, "span {display:none} .x {display:inline} .x:hover, .x::after {display:none}"),
    "print.html": page(MARKED, "@media print {.x {display:none}} @media (max-width: 400px) {.x {display:none}}"),
    "white on black.html": inline("color:#fff;background:#000"),
    "underlined.pdf": drawn("", "0.4 w 20 687 m 32 687 l S"),
    "white on black.pdf": drawn("1 g", "18 685 16 12 re f"),
}

LEAD = "Bail must be limited in time."
_WORD_FOOTER = f'<w:ftr xmlns:w="{WORD}">{paragraph(HERON)}</w:ftr>'
_ODT_PAGE = f'<s xmlns:s="urn:s"><master-page><footer-first><p>{HERON}</p></footer-first></master-page></s>'
_ODT_BODY = f"<c><body><text><p>{LEAD}</p></text></body></c>"
_BOX = rf"{{\shp{{\*\shpinst{{\shptxt {HERON}\par}}}}}}"
SET_ASIDE = {
    "footer.docx": related(paragraph(LEAD), "footer", "footer.xml", _WORD_FOOTER),
    "inserted.docx": related('<w:altChunk r:id="a"/>', "aFChunk", "a.docx", word_file(paragraph(HERON))),
    "first footer.odt": zipped({"content.xml": _ODT_BODY, "styles.xml": _ODT_PAGE}),
    "shape.odt": open_document(f"<text:p>Bail<text:rect><text:p>{HERON}</text:p></text:rect> ends.</text:p>"),
    "footer.rtf": rf"{{\rtf1{{\footer {HERON}}}{LEAD}\par}}".encode() + b"\0",
    "grouped shapes.rtf": rf"{{\rtf1 {LEAD}{{\shpgrp{{\*\shpinst{_BOX}}}}}\par}}".encode(),
    "old text box.rtf": rf"{{\rtf1 {LEAD}{{\*\do\dptxbx{{\dptxbxtext {HERON}}}}}\par}}".encode(),
    **{f"{tag}.html": f"<p>{LEAD}</p><{tag}>{HERON}</{tag}>".encode() for tag in ("footer", "header", "aside", "nav")},
    **{f"archive{suffix}": archive(f"<p>{HERON}".encode()) for suffix in (".doc", ".txt", ".pdf", ".docx")},
}
NOT_READ = {
    "comment.docx": docx('<w:r><w:commentReference w:id="0"/></w:r>'),
    "chart.docx": docx("<w:r><w:drawing><mc:chart/></w:drawing></w:r>"),
    "picture.docx": docx("<w:r><w:pict><mc:imagedata/></w:pict></w:r>"),
    "comment.odt": odt(f"<office:annotation><text:p>{HERON}</text:p></office:annotation>"),
    "conditional passage.odt": odt('<text:hidden-text text:condition="ooow:a">not </text:hidden-text>'),
    "comment.rtf": rtf(rf"{{\*\annotation {HERON}}}"),
    "picture.html": page('<img src="a.png">'),
    "embedded object.html": page('<iframe src="a.html"></iframe>'),
    "linked style sheet.html": page("", head='<link rel="stylesheet" href="a.css">'),
    "insertion.html": page("<b></b>", 'b::before {content: "never "}'),
}
