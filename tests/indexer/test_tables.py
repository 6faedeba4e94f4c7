"""Workbooks, labels and statutes that were saved in less usual ways."""

import io
import re
import zipfile

import openpyxl
import pyarrow
import pyarrow.parquet
import pytest

from legalsim.case import Case
from legalsim.errors import InputError
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim_indexer.build import build
from legalsim_indexer.ingest import metadata_matching
from legalsim_indexer.readers.labels import read_pairs, read_qrels
from legalsim_indexer.readers.metadata import with_metadata
from legalsim_indexer.readers.sources import Source
from legalsim_indexer.readers.statutes import read_acts
from legalsim_plugin.library import Library
from support.metadata import matcher
from support.office import zipped
from support.reading import read_documents
from support.texts import judgment, write_all


def workbook(**sheets):
    book, buffer = openpyxl.Workbook(write_only=False), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


def test_every_sheet_is_read_or_named_whatever_extent_it_states():
    data = workbook(
        civil=[["id", "text"], ["a", "One."], ["b", "Two."]], about=[["Our list"]], crime=[["text"], ["Three."]]
    )
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {
            name: re.sub(rb'dimension ref="[^"]*"', b'dimension ref="A1"', archive.read(name))
            for name in archive.namelist()
        }
    skipped, *documents = read_documents(Source("x.xlsx", zipped(parts)))
    assert (skipped.path, [one.text for one in documents]) == ("x.xlsx:about", ["One.", "Two.", "Three."])


def test_an_unclosed_quote_is_refused_with_its_line():
    [skipped] = read_documents(Source("x.csv", b'id,text\na,"Two\nlines"\nb,"Theft he said\nc,Arson\n'))
    assert skipped.reason.startswith("line 4: a quotation mark")


def test_a_table_pasted_with_its_markdown_fence_has_no_more_rows():
    documents = read_documents(Source("x.csv", b"```csv\r\nid,text\r\na,Theft.\r\nb,Arson ```\r\n```\r\n"))
    assert [(one.id, one.text) for one in documents] == [("a", "Theft."), ("b", "Arson ```")]


def test_binary_columns_are_text():
    buffer = io.BytesIO()
    pyarrow.parquet.write_table(pyarrow.table({"id": [b"a"], "text": ["Café".encode()]}), buffer)
    [document] = read_documents(Source("x.parquet", buffer.getvalue()))
    assert (document.id, document.text) == ("a", "Café")


def test_headings_are_understood_or_named_and_a_future_date_is_not_used(tmp_path):
    cases = write_all(tmp_path / "in", {"a": "Heard.", "b": judgment("Rao v Das", "3 May 2941", "Dismissed.")})
    (tmp_path / "m.csv").write_text(
        "File Name,Order Dt,Name of Court,Hon'ble Judges,Shelf\na.txt,2001-03-13,Delhi HIGH COURT,A. Sen,4"
    )
    notes = build(tmp_path / "c", [cases], metadata=[tmp_path / "m.csv"], fast=True).notes
    first, second = (Library(tmp_path / "c").show(name) for name in "ab")
    assert (first.date, first.court, first.judges, second.date) == ("2001-03-13", "Delhi High Court", ["A. Sen"], None)
    assert any(note.endswith("unused: Shelf.") for note in notes)
    assert any("3 May 2941 cannot be right" in note for note in notes)


def test_rows_that_share_a_date_are_not_all_compared(tmp_path, monkeypatch):
    def name(number):
        return "".join("bkdfgjlmpt"[int(digit)] for digit in f"{number:04}").title() + "a"

    (tmp_path / "m.csv").write_text(
        "title,date,judge\n" + "".join(f"{name(n)} v State,2020-01-31,Sen\n" for n in range(2000))
    )
    table, compared = matcher(tmp_path, tmp_path / "m.csv"), []
    similarity = metadata_matching.is_same_party
    monkeypatch.setattr(metadata_matching, "is_same_party", lambda *parties: compared.append(1) or similarity(*parties))
    case = Case("x", f"{name(1234)} v State", date="2020-01-31")
    assert with_metadata(case, *table.rows_for(case), INDIA).judges == ("Sen",) and len(compared) < 200


@pytest.mark.parametrize(
    "table",
    ["Sl No,doc1,doc2,score,confidence\n1,a,b,0.5,0.9", "Sr. No.,left,right,similarity,Confidence score\n7,a,b,0.5,1"],
)
def test_a_serial_number_or_a_confidence_is_no_score(table):
    [pair] = read_pairs(Source("p.csv", table.encode()))
    assert (pair.first, pair.second, pair.scores) == ("a", "b", (0.5,))


@pytest.mark.parametrize(
    "table", ["q1\t0 a\t1\nq1 0\tb 2\nq2  0  c\t1", "q1 0 a\t1\nq1 0 b\t2\nq2 0 c\t1", "q1\ta 1\nq1\tb 2\nq2\tc 1"]
)
def test_qrels_that_mix_tabs_and_spaces(table):
    assert read_qrels(Source("q.txt", table.encode())) == {"q1": {"a": 1, "b": 2}, "q2": {"c": 1}}


def test_qrels_in_tabs_may_have_spaces_in_ids():
    assert read_qrels(Source("q.tsv", b"q1\t0\tCA 12\t1\nq1\t0\tCA 13 A\t1")) == {"q1": {"CA 12": 1, "CA 13 A": 1}}
    with pytest.raises(InputError, match="line 2"):
        read_qrels(Source("q.txt", b"q1 0 a 1\nq1 0 b high"))


def test_akoma_ntoso_with_a_comment_a_quoted_section_and_an_alias(reader, tmp_path):
    def section(number, heading, content):
        return f"<section><num>{number}.</num><heading>{heading}</heading><content>{content}</content></section>"

    quoted = f"<quotedStructure>{section(2, 'Tolls', '<p>A toll is due.</p>')}</quotedStructure>"
    (tmp_path / "a.xml").write_text(
        '<akomaNtoso xmlns="urn:akn"><act><meta><FRBRalias value="act-7-1999" name="number"/></meta>'
        "<preface><shortTitle>Aranya Canals Act, 1999</shortTitle></preface><body><!-- checked -->"
        f"{section(1, 'Amendment', f'<p>Insert <!-- sic -->this: {quoted}</p>')}<!-- next -->"
        f"{section(2, 'Breach', '<p>Whoever breaches a bank is liable.</p>')}</body></act></akomaNtoso>"
    )
    [act], skipped = read_acts([tmp_path], reader)
    assert (skipped, act.title) == ([], "Aranya Canals Act, 1999")
    assert act.sections["2"] == ("Breach", "Whoever breaches a bank is liable.") and "A toll" in act.sections["1"][1]
