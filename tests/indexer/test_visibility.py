"""A draft's text is what its reader sees, in every format."""

import shutil
import subprocess
from pathlib import PurePath

import docx
import pytest
from docx.enum.style import WD_STYLE_TYPE
from docx.shared import RGBColor
from hypothesis import given, settings
from hypothesis import strategies as st

from legalsim.drafts.omissions import Omission
from legalsim.errors import InputError
from legalsim_indexer.readers.documents import SUFFIXES
from legalsim_indexer.readers.sources import Source
from support import unseen
from support.office import open_document, paragraph, run, word_file
from support.reading import read_document
from support.unseen import AFTER, BEFORE, HERON

LEFT_OUT = {Omission.HIDDEN: unseen.HIDDEN, Omission.DELETED: unseen.DELETED, Omission.STRUCK: unseen.STRUCK}


def draft(name, data):
    return read_document(Source(name, data), is_a_draft=True)


def words(document):
    return " ".join(document.text.split())


@pytest.mark.parametrize(("why", "name"), [(why.name, name) for why, files in LEFT_OUT.items() for name in files])
def test_unseen_text_is_left_out_with_a_note(why, name):
    found = draft(name, LEFT_OUT[Omission[why]][name])
    assert (words(found), found.notes) == (BEFORE + AFTER, (Omission[why],))


def test_every_format_that_can_hide_text_is_in_the_table():
    assert {PurePath(name).suffix for name in unseen.HIDDEN} == set(SUFFIXES) - {"", ".txt", ".text", ".md"}


@pytest.mark.parametrize("name", unseen.SHOWN)
def test_text_that_is_seen_is_kept(name):
    found = draft(name, unseen.SHOWN[name])
    assert (words(found), found.notes) == (f"{BEFORE}not {AFTER}", ())


@pytest.mark.parametrize("name", unseen.SET_ASIDE)
def test_a_part_outside_the_body_is_read_once(name):
    found = draft(name, unseen.SET_ASIDE[name])
    assert (found.text.count(HERON), found.notes) == (1, ())


@pytest.mark.parametrize("name", unseen.NOT_READ)
def test_a_part_that_is_not_read_is_listed(name):
    found = draft(name, unseen.NOT_READ[name])
    assert words(found) == BEFORE + AFTER
    assert found.notes[0].endswith(f"{PurePath(name).stem} was not read.")


def test_a_hidden_paragraph_mark_joins_two_paragraphs():
    assert draft("a.docx", unseen.HIDDEN["paragraph marks.docx"]).text == BEFORE + AFTER


def test_a_line_that_runs_off_the_page_is_kept():
    assert "not" in draft("a.pdf", unseen.drawn("572 0 Td")).text.split()


def test_a_scanner_s_invisible_layer_is_read_and_counts_as_ocr():
    found = draft("a.pdf", unseen.drawn("3 Tr", unseen.PICTURE))
    assert (words(found), found.is_ocr) == (f"{BEFORE}not {AFTER}", True)


@pytest.mark.parametrize(
    ("name", "data", "reason"),
    [
        ("a.html", b"<html hidden><p>Bail is the rule.", "all of its text is hidden"),
        ("a.doc", b'<?xml version="1.0"?><?mso-application?><w:wordDocument>Bail', "saved as XML"),
        ("a.mht", b"MIME-Version: 1.0\nContent-Type: image/png\n\nabc", "contains no page"),
    ],
)
def test_a_file_with_nothing_to_read_is_refused(name, data, reason):
    with pytest.raises(InputError, match=reason):
        draft(name, data)


def test_a_judgment_from_the_web_keeps_its_tabs_its_notes_and_what_the_court_struck_through():
    page = """<style>body, .tab {display: none}</style><nav>Home</nav>
        <p>The rule read <s>ten</s> <span hidden>never </span>days.</p><div class="tab">I dissent.</div>
        <footer><p>1. AIR 1980 SC 10.</p></footer><footer>Contact us</footer>"""
    found = read_document(Source("a.html", page.encode()))
    assert found.text.split("\n") == ["The rule read ten days.", "I dissent.", "1. AIR 1980 SC 10."]


# A piece is a word, or a list of pieces that is hidden (True), shown (False) or left as its surroundings are (None).
PIECES = st.recursive(
    st.sampled_from(["bail", "writ", "suit", "rent"]),
    lambda inner: st.tuples(st.sampled_from([True, False, None]), st.lists(inner, max_size=4)),
    max_leaves=12,
)
NESTING = {
    "a.rtf": {True: r"{{\v {}}}", False: r"{{\v0 {}}}", None: r"{{\b {}}}"},
    "a.html": {True: '<b class="h">{}</b>', False: '<b style="visibility:visible">{}</b>', None: "<i>{}</i>"},
    "a.odt": {True: unseen.span("Child", "{}"), False: unseen.span("Open", "{}"), None: unseen.span("Other", "{}")},
}


def flattened(piece, is_hidden=False):
    if isinstance(piece, str):
        return [(piece, is_hidden)]
    return [word for one in piece[1] for word in flattened(one, is_hidden if piece[0] is None else piece[0])]


def nested(piece, forms):
    if isinstance(piece, str):
        return f"{piece} "
    return forms[piece[0]].format("".join(nested(one, forms) for one in piece[1]))


@settings(max_examples=60, derandomize=True, deadline=None)
@given(PIECES)
def test_any_nesting_gives_the_words_that_are_seen(piece):
    listed = flattened(piece)
    runs = "".join(run(f"{word} ", unseen.VANISH * is_hidden) for word, is_hidden in listed)
    files = {
        "a.docx": word_file(paragraph(run("Start ") + runs)),
        "a.rtf": rf"{{\rtf1 Start {nested(piece, NESTING['a.rtf'])}}}".encode(),
        "a.html": f"<style>.h {{visibility: hidden}}</style>Start {nested(piece, NESTING['a.html'])}".encode(),
        "a.odt": open_document(f"<text:p>Start {nested(piece, NESTING['a.odt'])}</text:p>", unseen.ODT_STYLES),
    }
    for name, data in files.items():
        found = draft(name, data)
        assert found.text.split() == ["Start", *(word for word, is_hidden in listed if not is_hidden)], name
        assert bool(found.notes) == any(is_hidden for _, is_hidden in listed), name


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.sampled_from([name for name, data in unseen.HIDDEN.items() if not data.startswith(b"PK")]), st.randoms())
def test_a_damaged_file_is_read_or_refused(name, chance):
    data = bytearray(unseen.HIDDEN[name])
    for _ in range(chance.randint(1, 4)):
        data[chance.randrange(len(data))] = chance.choice(b'{}\\<>"(:;@0-\x00\xff')
    try:
        assert draft(name, bytes(data)).text.strip()
    except InputError as error:
        assert str(error)


def converted(paths, form, folder):
    profile = f"-env:UserInstallation={(folder.parent / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", form, "--outdir", folder, *paths]
    subprocess.run(command, check=True, capture_output=True, timeout=180)
    return sorted(folder.glob(f"*.{form.partition(':')[0]}"))


@pytest.mark.slow
def test_a_draft_that_libreoffice_saves_in_each_format_and_back_gives_the_clean_text(tmp_path):
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    document = docx.Document()
    document.styles.add_style("Secret", WD_STYLE_TYPE.CHARACTER).font.hidden = True
    first = document.add_paragraph(BEFORE)
    first.add_run("not ").font.hidden = True
    first.add_run("never ", "Secret")
    first.add_run("seldom ").font.strike = True
    first.add_run("hardly ").font.color.rgb = RGBColor(255, 255, 255)
    first.add_run(AFTER)
    document.sections[0].footer.paragraphs[0].text = HERON
    document.save(tmp_path / "draft.docx")
    saved = [
        path
        for form in ("odt", "fodt", "rtf", "html", "pdf")
        for path in converted([tmp_path / "draft.docx"], form, tmp_path / form)
    ]
    copies = [shutil.copy(path, tmp_path / f"from-{path.suffix[1:]}{path.suffix}") for path in saved[:3]]
    saved += converted(copies, "docx", tmp_path / "back")
    assert len(saved) == 8
    for path in saved:
        found = draft(path.name, path.read_bytes())
        assert words(found).replace("[Footer] ", "") == f"{BEFORE}{AFTER} {HERON}", path.name
        assert set(found.notes) == {Omission.HIDDEN, Omission.STRUCK}, path.name
