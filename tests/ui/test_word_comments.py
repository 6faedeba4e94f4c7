"""The comments that `check --annotate` and the page put in a Word file."""

import base64
import html
import io
import random
import re
import zipfile
from itertools import pairwise

import docx
import pytest
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.ns import nsdecls, qn
from docx.oxml.parser import parse_xml

from legalsim_indexer.readers.documents import draft_notes, read_document
from legalsim_indexer.readers.sources import Source
from legalsim_ui.documents.check.annotation import annotate_draft
from legalsim_ui.web.app import create_app

CASE, OTHER = "Amberley v Birchall, (1998) 7 SCC 871", "Corvin v Dunmore, (1997) 6 SCC 654"
OPENING = "The petitioner makes the following submissions to this Court."
CHANGE = 'w:author="A" w:date="2020-01-01T00:00:00Z"'
WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml"


def text_run(text, formatting=""):
    return f'<w:r><w:rPr>{formatting}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(*contents):
    return f"<w:p>{''.join(one if one.startswith('<') else text_run(one) for one in contents)}</w:p>"


def control(content, properties="<w:text/>"):
    return f"<w:sdt><w:sdtPr>{properties}</w:sdtPr><w:sdtContent>{content}</w:sdtContent></w:sdt>"


def text_box(content):
    box = f"<v:textbox><w:txbxContent>{content}</w:txbxContent></v:textbox>"
    return f'<w:r><w:pict><v:shape xmlns:v="urn:schemas-microsoft-com:vml">{box}</v:shape></w:pict></w:r>'


def saved(document):
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def add_part(document, name, relation, xml):
    part = Part(PackURI(f"/word/{name}.xml"), f"{WORD_TYPE}.{name}+xml", xml.encode(), document.part.package)
    document.part.relate_to(part, f"{relation}/relationships/{name}")


def word_file(*blocks, footnote=None):
    document = docx.Document()
    document.element.body[:0] = parse_xml(f"<w:body {nsdecls('w')}>{''.join(blocks)}</w:body>")
    if footnote:
        notes = f'<w:footnotes {nsdecls("w")}><w:footnote w:id="1">{paragraph(footnote)}</w:footnote></w:footnotes>'
        add_part(document, "footnotes", "http://schemas.openxmlformats.org/officeDocument/2006", notes)
    return saved(document)


def comments_in(data):
    """Return each comment's text with the words that it covers, in the order of their ids."""
    document, covered, open_ids = docx.Document(io.BytesIO(data)), {}, set()
    for element in document.element.iter():
        number = element.get(qn("w:id"))
        if element.tag == qn("w:commentRangeStart"):
            assert not list(element.iterancestors("{*}txbxContent", "{*}sdt"))
            open_ids.add(number)
            covered[number] = ""
        elif element.tag == qn("w:commentRangeEnd"):
            open_ids.remove(number)
        elif element.tag in (qn("w:t"), qn("w:footnoteReference")):
            covered |= {one: covered[one] + (element.text or "[mark]") for one in open_ids}
    references = document.element.xpath("//w:commentReference/@w:id")
    assert not open_ids and sorted(references) == sorted(covered) and len(covered) == len(document.comments)
    return [(one.text, covered[str(one.comment_id)]) for one in document.comments]


def headings(data):
    return [(text.split("\n")[0], words) for text, words in comments_in(data)[1:]]


def formatted_letters(data):
    runs = [run for one in docx.Document(io.BytesIO(data)).paragraphs for run in one.runs]
    return [(letter, run.bold, run.italic) for run in runs for letter in run.text]


@pytest.fixture
def annotate(recent):
    def commented(data, name="draft.docx", library=recent):
        draft = read_document(Source(name, data), library.jurisdiction, is_a_draft=True)
        return annotate_draft(library.check(draft.text, draft_notes(draft)), data)

    return commented


def test_an_authority_has_one_comment_with_its_verdict_first_and_every_check(annotate, recent):
    text = f"{OPENING}\nIn {CASE}, it was held: “The lease ended on the day that the rent fell due.”"
    [_, (comment, words)] = comments_in(annotate(text.encode(), "draft.txt"))
    [authority] = recent.check(text).authorities
    assert comment.startswith(f"Failed: {CASE}\n") and words == CASE and "“The lease ended" in comment
    assert len(authority.checks) == 4 and all(check.message in comment for check in authority.checks)


def test_every_failed_quotation_has_a_comment_on_its_words(annotate, library):
    case = library.show("fictional-wick")
    quotations = [f"No {thing} may ever be sold in a market after the sun has set" for thing in ("mango", "goat")]
    lines = [f"In {case.title}, {case.citations[0]}, it was held: “{words}”." for words in quotations]
    comments = comments_in(annotate("\n".join([OPENING, *lines]).encode(), "draft.txt", library))
    assert set(quotations) <= {words for text, words in comments if text.startswith("Failed")}


def test_comments_on_one_note_name_their_authorities(annotate):
    mark = '<w:r><w:t>So it is.</w:t><w:footnoteReference w:id="1"/><w:t> And so on.</w:t></w:r>'
    draft = word_file(paragraph(OPENING), paragraph(mark), footnote=f"See {CASE}; {OTHER}.")
    assert headings(annotate(draft)) == [(f"Failed: {CASE}", "[mark]"), (f"Failed: {OTHER}", "[mark]")]


@pytest.mark.parametrize("between", ["<w:lastRenderedPageBreak/>", "<w:tab/>", "<w:softHyphen/>"])
def test_the_range_is_exact_in_a_run_that_holds_more_than_text(annotate, between):
    opening = f'<w:br w:type="page"/><w:t xml:space="preserve">It is so. See {CASE[:11]}</w:t>'
    run = f"<w:r>{opening}{between}<w:t>{CASE[11:]}. So.</w:t></w:r>"
    draft = word_file(paragraph(OPENING), paragraph(run))
    out = annotate(draft)
    [(_, words)] = headings(out)
    assert words == CASE and formatted_letters(out) == formatted_letters(draft)


@pytest.mark.parametrize(
    ("block", "covered"),
    [
        (paragraph(text_box(paragraph(f"We rely on {CASE}."))), f"We rely on {CASE}."),
        (paragraph(control(text_run(f"We rely on {CASE}."))), f"We rely on {CASE}."),
        (control(paragraph(f"We rely on {CASE}."), '<w:lock w:val="contentLocked"/>'), OPENING),
    ],
    ids=["text box", "inline control", "locked control"],
)
def test_no_range_starts_in_a_text_box_or_a_closed_control(annotate, block, covered):
    title = paragraph(text_box(paragraph("Written submissions")), control(text_run("For the petitioner")))
    out = annotate(word_file(title, paragraph(OPENING), block))
    assert comments_in(out)[0][1] == OPENING and headings(out) == [(f"Failed: {CASE}", covered)]


@pytest.mark.parametrize(
    "unseen",
    [
        lambda text: text_run(text, "<w:vanish/>"),
        lambda text: f'<w:moveFrom w:id="7" {CHANGE}>{text_run(text)}</w:moveFrom>',
    ],
    ids=["hidden", "moved"],
)
def test_unseen_text_neither_takes_a_comment_nor_moves_one(annotate, unseen):
    seen = paragraph(f"See {CASE[:5]}", unseen("x"), f"{CASE[5:]}.")
    out = annotate(word_file(paragraph(OPENING, unseen(f" See {CASE}.")), seen))
    assert headings(out) == [(f"Failed: {CASE}", f"{CASE[:5]}x{CASE[5:]}")]


def test_no_id_is_shared_with_a_tracked_change_or_a_bookmark(annotate):
    run = text_run(f"See {CASE}. More.", f'<w:b/><w:rPrChange w:id="1" {CHANGE}><w:rPr/></w:rPrChange>')
    bookmark = '<w:bookmarkStart w:id="2" w:name="a"/><w:bookmarkEnd w:id="2"/>'
    out = annotate(word_file(paragraph(OPENING), paragraph(f'<w:ins w:id="0" {CHANGE}>{run}</w:ins>', bookmark)))
    owners = ("ins", "rPrChange", "bookmarkStart", "commentReference")
    ids = docx.Document(io.BytesIO(out)).element.xpath("|".join(f"//w:{name}/@w:id" for name in owners))
    assert len(ids) == len(set(ids)) == 7


def test_checking_the_commented_file_gives_the_same_comments(annotate):
    once = annotate(word_file(paragraph(OPENING), paragraph(f"See {CASE}.")))
    assert comments_in(annotate(once)) == comments_in(once)


def test_a_second_check_replaces_our_comments_and_keeps_the_users(annotate):
    draft = word_file(paragraph(OPENING), paragraph("See ", text_run(CASE, "<w:i/>"), "."))
    document = docx.Document(io.BytesIO(annotate(draft)))
    reply = document.add_comment(document.paragraphs[1].runs[0], "I will look it up.", author="Counsel")
    for comment, paragraph_id in ((list(document.comments)[1], "0000000A"), (reply, "0000000B")):
        comment.paragraphs[-1]._element.set(qn("w14:paraId"), paragraph_id)
    threads = (
        '<x:commentsEx xmlns:x="http://schemas.microsoft.com/office/word/2012/wordml">'
        '<x:commentEx x:paraId="0000000A"/><x:commentEx x:paraId="0000000B" x:paraIdParent="0000000A"/></x:commentsEx>'
    )
    add_part(document, "commentsExtended", "http://schemas.microsoft.com/office/2011", threads)
    out = annotate(saved(document))
    own, _, (ours, words) = comments_in(out)
    assert own == ("I will look it up.", "See ") and ours.startswith("Failed") and words == CASE
    assert formatted_letters(out) == formatted_letters(draft)
    assert re.findall(rb"0000000\w", zipfile.ZipFile(io.BytesIO(out)).read("word/commentsExtended.xml")) == [
        b"0000000B"
    ]


@pytest.mark.parametrize("seed", range(8))
def test_ranges_are_exact_however_the_text_is_cut_into_runs(annotate, seed):
    chance, blocks = random.Random(seed), [paragraph(OPENING)]
    for line in (f"Straße İ. See {CASE}. Section 999 IPC applies.", f"See {OTHER}. Section 998 IPC does too."):
        cuts = [0, *sorted(chance.sample(range(1, len(line)), 6)), len(line)]
        pieces = (line[start:end] for start, end in pairwise(cuts))
        blocks.append(paragraph(*(text_run(one, chance.choice(["", "<w:b/>", "<w:i/>"])) for one in pieces)))
    draft = word_file(*blocks)
    out = annotate(draft)
    assert [words for _, words in headings(out)] == [CASE, "Section 999 IPC", OTHER, "Section 998 IPC"]
    assert formatted_letters(out) == formatted_letters(draft)


def test_characters_that_xml_cannot_hold_are_replaced(recent):
    out = annotate_draft(
        recent.check(f"{OPENING}\nIt was said: “the lamp \uffff was never \x02 lit on that night or any”.")
    )
    assert "lamp \ufffd was" in comments_in(out)[1][0]


def test_a_second_check_on_the_page_keeps_the_formatting_until_the_text_is_edited(recent_root):
    client = create_app(recent_root).test_client()
    draft = word_file(paragraph(OPENING), paragraph("See ", text_run(CASE, "<w:i/>"), "."))
    page = client.post("/draft", data={"file": (io.BytesIO(draft), "draft.docx")}).text
    text = html.unescape(re.search(r"<textarea[^>]*>(.*?)</textarea>", page, re.S)[1]).replace("\n", "\r\n")
    earlier = re.search(r'name="earlier_file" value="([^"]+)"', page)[1]

    def download(text):
        again = client.post("/draft", data={"text": text, "earlier_file": earlier}).text
        return base64.b64decode(re.search(r'base64,([^"]+)" download', again)[1])

    assert formatted_letters(download(text)) == formatted_letters(draft)
    assert headings(download(text.replace(CASE, OTHER))) == [(f"Failed: {OTHER}", OTHER)]
    assert client.post("/draft", data={"text": text, "earlier_file": "?"}).status_code == 400
