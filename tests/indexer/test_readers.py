import datetime
import io
import json
import random
import tarfile

import docx
import openpyxl
import pypdfium2
import pytest

from legalsim.case import Case
from legalsim.errors import InputError
from legalsim.judgments.headers.reading import read_header
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim_indexer.readers.labels import read_pairs, read_qrels
from legalsim_indexer.readers.metadata import with_metadata
from legalsim_indexer.readers.sources import Source, read_sources
from legalsim_indexer.readers.statutes import read_acts
from support.metadata import matcher
from support.needs import DATA, needs_data
from support.office import zipped
from support.reading import document_text, read_documents, read_text

TEXT = "Café v D’Souza\nThe “price” was £5 – or so."
COURT = "Supreme Court of India"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end):
    assert document_text(Source("a.txt", TEXT.replace("\n", line_end).encode(encoding))) == TEXT


def test_a_stray_byte_is_marked_and_spoils_nothing_else():
    assert document_text(Source("a.txt", TEXT.encode() + b" Zo\xeb said")) == f"{TEXT} Zo\ufffd said"


def test_html_and_docx():
    page = "<html><head><title>x</title></head><nav>Home</nav><h1>Rao v Das</h1>"
    page += "<p>See <em>AIR\n1978</em> SC 597 &amp; more<script>x()</script>"
    assert document_text(Source("a.html", page.encode())) == "Rao v Das\nSee AIR 1978 SC 597 & more"
    document, buffer = docx.Document(), io.BytesIO()
    document.add_paragraph("Rao v Das")
    document.add_table(1, 1).cell(0, 0).text = "In a table"
    document.save(buffer)
    assert document_text(Source("a.docx", buffer.getvalue())) == "Rao v Das\nIn a table"


def test_judgments_in_tables():
    lines = '{"id": "a/1", "text": "First.", "Decision Date": "25-01-1978"}\nnot json\n{"id": "b"}\n'
    first, broken, empty = read_documents(Source("x.jsonl", lines.encode()))
    assert (first.id, first.text, first.fields["date"]) == ("a/1", "First.", "1978-01-25")
    assert (broken.path, empty.path, empty.reason) == ("x.jsonl:2", "x.jsonl:3", "it contains no words")
    [row] = read_documents(Source("x.csv", b'Our export\n\nID;Text\n7;"One;\ntwo"\n'))
    assert (row.id, row.text) == ("7", "One;\ntwo")


def blank_pdf():
    document, buffer = pypdfium2.PdfDocument.new(), io.BytesIO()
    document.new_page(200, 200)
    document.save(buffer)
    return buffer.getvalue()


def encrypted_pdf():
    keys = f"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{'ab' * 32}>/U<{'cd' * 32}>>>/ID[<00><00>]/Root"
    return blank_pdf().replace(b"/Root", keys.encode())


@pytest.mark.parametrize(
    ("name", "data", "reason"),
    [
        ("a.txt", b" \n", "empty"),
        ("a.txt", bytes(range(256)) * 9, "not text"),
        ("a.pdf", b"%PDF-1.4 and no more", "damaged"),
        ("a.pdf", blank_pdf(), "scan"),
        ("a.pdf", encrypted_pdf(), "encrypted"),
        ("a.docx", b"PK\x03\x04junk", "damaged"),
        ("a.xlsx", b"junk", "damaged"),
        ("a.parquet", b"junk", "damaged"),
        ("a.png", b"junk", "not a kind of file"),
        ("a.json", b"[" * 100_000, "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_skipped_with_a_reason(name, data, reason):
    [skipped] = read_documents(Source(name, data))
    assert reason in skipped.reason


def test_archive_limits(tmp_path):
    nested = zipped({"deep.txt": "x"})
    for _ in range(3):
        nested = zipped({"in.zip": nested})
    files = {
        "bomb.zip": zipped({"a.txt": b"a" * 60_000_000}),
        "nested.zip": nested,
        "broken.zip": b"PK",
        "fine.zip": zipped({"__MACOSX/._a.txt": "x", "../a.txt": "y"}),
    }
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    bomb, deep, broken, fine = read_sources([tmp_path / name for name in files])
    assert ("expands" in bomb.reason, "nested" in deep.reason, broken.reason, fine.data) == (
        True,
        True,
        "a damaged zip",
        b"y",
    )


def messy_table(chance, header, rows):
    separator = chance.choice(",;\t|")
    lines = [
        separator.join(f'"{cell}"' if "," in cell or chance.random() < 0.2 else cell for cell in row) for row in rows
    ]
    lines.insert(chance.randrange(len(lines)), chance.choice(["", separator * (len(rows[0]) - 1)]))
    if header:
        lines.insert(0, chance.choice([str, str.upper, str.title])(separator.join(header)))
    text = chance.choice(["\n", "\r\n"]).join(chance.choice([[], ["Our list of cases", ""]]) + lines)
    return text.encode(chance.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))


def test_any_usual_saving_of_a_table_reads_alike(tmp_path):
    chance = random.Random(0)
    for _ in range(150):
        date = datetime.date(1978, 1, 25).strftime(
            chance.choice(["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d %B %Y", "%B %d, %Y"])
        )
        (tmp_path / "m.csv").write_bytes(
            messy_table(
                chance, ["file name", "title", "date"], [["a.txt", "Café, Ltd v Das", date], ["b.txt", "X v Y", ""]]
            )
        )
        assert matcher(tmp_path, tmp_path / "m.csv").rows_for(Case("a")) == [
            {"file": "a.txt", "title": "Café, Ltd v Das", "date": "1978-01-25"}
        ]
        rows = [["1971_1", "a", chance.choice(["0.25", "0,25", "25%"])], ["b", "c", "1"]]
        pairs = read_pairs(Source("p.csv", messy_table(chance, chance.choice([None, ["doc1", "doc2", "score"]]), rows)))
        assert [(pair.first, pair.second, pair.score) for pair in pairs] == [("1971_1", "a", 0.25), ("b", "c", 1)]
        qrels = messy_table(
            chance,
            chance.choice([None, ["query", "iter", "doc", "rel"]]),
            [["q1", "0", "a", "1"], ["q1", "0", "b", "0"]],
        )
        assert read_qrels(Source("q.txt", qrels)) == {"q1": {"a": 1, "b": 0}}


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("id,date\na,01/02/2020", "line 2: '01/02/2020' could be day first or month first"),
        ("id,date\na,25/01/78", "line 2: '25/01/78' is not a date"),
        ("id,title\na,Rao, Ltd v Das\nb,X v Y", "line 2: more cells"),
        ("colour,size\nred,3", "no header row"),
    ],
)
def test_ambiguous_metadata_is_refused(tmp_path, table, message):
    (tmp_path / "m.csv").write_text(table)
    with pytest.raises(InputError, match=message):
        matcher(tmp_path, tmp_path / "m.csv")


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("a,b,0.5\nc,d,7", "line 2: '7' is not a score"),
        ("a,b,0.5\nc,d,high", "line 2"),
        ("a,b", "no pairs"),
        ("a,b,high\nc,d,0.5", "line 1"),
    ],
)
def test_bad_pairs_are_refused(table, message):
    with pytest.raises(InputError, match=message):
        read_pairs(Source("p.csv", table.encode()))


def test_metadata_from_xlsx_and_json_by_title_and_date(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Cases"],
        [],
        ["Case Name", "Date", "Citation"],
        ["RAO & ORS. versus DAS", datetime.datetime(1978, 1, 2), "1978 INSC 16"],
    ):
        book.active.append(row)
    book.save(tmp_path / "m.xlsx")
    (tmp_path / "m.json").write_text(
        json.dumps([{"title": "Rao vs Das", "date": "1978-01-02", "citations": ["1978 INSC 16"]}])
    )
    for name in ("m.xlsx", "m.json"):
        metadata, case = matcher(tmp_path, tmp_path / name), Case("x", "Rao v Das", date="1978-01-02")
        assert with_metadata(case, *metadata.rows_for(case), INDIA).citations == ("1978 INSC 16",)
        assert metadata.rows_for(Case("x", "Rao v Sen", date="1978-01-02")) == []


@needs_data
def test_the_open_data_set_s_parquet(tmp_path):
    [fields] = matcher(tmp_path, DATA / "court-metadata/metadata_2020.parquet").rows_for(Case("2020_3_643_648_EN"))
    case = with_metadata(Case("x"), fields, INDIA)
    assert (case.date, case.citations[0], case.citations[1][:9]) == ("2020-01-31", "[2020] 3 SCR 643", "2020 INSC")


@needs_data
@pytest.mark.parametrize(
    ("pattern", "first", "second", "court", "date", "citation"),
    [
        (
            "*/Apoorva*1983.PDF",
            "apoorva shantilal shah",
            "commissioner of income tax",
            COURT,
            "1983-03-03",
            "AIR 1983 SC 409",
        ),
        ("*/Arun*", "arun raisurana", "jamshedpur property developers", "Jharkhand High Court", "2023-10-31", None),
        (
            "*/Kalloomal*",
            "kalloomal tapeswari prasad",
            "commissioner of income tax",
            COURT,
            "1982-01-12",
            "(1982) 1 SCC 447",
        ),
        ("*/M_V*", "m.v. valliappan", "income-tax officer", "Madras High Court", "1988-01-13", "170 ITR 238"),
        ("*/Pannalal*", "pannalal", "mst. naraini", COURT, "1952-03-07", "[1952] SCR 544"),
        (
            "*/Vedachela*",
            "vedachela mudaliar",
            "subramania mudaliar",
            "Bombay High Court",
            "1921-07-07",
            "24 BomLR 649",
        ),
        ("*/2020_3_643*", "state of odisha", "gobinda behera", COURT, "2020-01-31", "[2020] 3 SCR 643"),
        ("*/2020_3_818*", "hemiben", "saurashta gramin bank", COURT, "2020-02-03", "[2020] 3 SCR 818"),
        ("*/2020_4_*", "ramnath agrawal", "food corporation", COURT, "2020-05-13", "[2020] 4 SCR 552"),
        ("*/2020_5_*", "state of madhya pradesh", "yogendra singh", COURT, "2020-01-31", "[2020] 5 SCR 70"),
        ("*/2020_6_*", "ghanshyam upadhyay", "state of u.p.", COURT, "2020-08-19", "[2020] 6 SCR 983"),
        ("*/2020_7_*", "mohd. anwar", "the state", COURT, "2020-08-19", "[2020] 7 SCR 150"),
        ("*/1.pdf", "kanwar raj singh", "gejo", COURT, "2024-01-02", "2024 INSC 1"),
        ("*/2.pdf", "the state of m.p.", "vijay kumar tiwari", COURT, "2024-01-02", "2024 INSC 25"),
        ("*/3.pdf", "vashist narayan kumar", "the state of bihar", COURT, "2024-01-02", "2024 INSC 2"),
        ("*/4.pdf", "ajeet singh", "state of uttar pradesh", COURT, "2024-01-03", "2024 INSC 5"),
        ("*/5.pdf", "bharti airtel", "vijaykumar v. iyer", COURT, "2024-01-03", "2024 INSC 15"),
        ("*/6.pdf", "brij narayan shukla", "sudesh kumar", COURT, "2024-01-03", "2024 INSC 9"),
        ("*/7.pdf", "dbs bank", "ruchi soya", COURT, "2024-01-03", "2024 INSC 14"),
        ("*/8.pdf", "mary pushpam", "telvi curusumary", COURT, "2024-01-03", "2024 INSC 8"),
        ("*/9.pdf", "neeraj sharma", "state of chhattisgarh", COURT, "2024-01-03", "2024 INSC 6"),
        ("*/10.pdf", "perumal raja", "state, rep.", COURT, "2024-01-03", "2024 INSC 13"),
    ],
)
def test_downloaded_pdfs(pattern, first, second, court, date, citation):
    [path] = (DATA / "downloads").glob(pattern)
    text = read_text(path)
    case = read_header("", text, INDIA).case
    assert case.title.lower().startswith(first) and f" v {second}" in case.title.lower()
    assert (case.court, case.date) == (court, date)
    assert citation in case.citations if citation else not case.citations
    for furniture in ("Indian Kanoon -", "SUPREME COURT REPORTS", "Page 2 of", "A B C D", "\nB\n", "\ufffe"):
        assert furniture not in text


def test_an_act_in_plain_text(reader, tmp_path):
    (tmp_path / "a.txt").write_text(
        "CHAPTER I\nPRELIMINARY\n1. Short title.—This Act may be called the Aranya Canals Act, 1999.\n"
        "CHAPTER II\nOFFENCES\nOf damage\n2. Breach.—Whoever breaches a bank is punished under section 3.\n"
        "3. Penalty.—As in section 430 of the Indian Penal Code."
    )
    [act], _ = read_acts([tmp_path], reader)
    assert (act.title, act.sections["2"][0]) == ("Aranya Canals Act, 1999", "Breach")
    assert [division.heading for division in act.place("3")] == ["Chapter II: Offences", "Of damage"]
    assert act.cites == {"2": ["Aranya Canals Act, 1999#3"], "3": ["Indian Penal Code, 1860#430"]}


@needs_data
def test_published_acts(reader, tmp_path):
    wanted = ("akoma-ntoso/The Indian Penal", "the-tea-act-1953/", "bns.json", "PART3.txt", "income-tax-act-1961.json")
    with tarfile.open(DATA / "statutes.tar.xz") as archive:
        archive.extractall(tmp_path, (m for m in archive if any(part in m.name for part in wanted)), filter="data")
    acts = {act.title: act for act in read_acts([tmp_path], reader)[0]}
    assert acts["Indian Penal Code, 1860"].place("320")[-1].heading == "Of Hurt"
    assert acts["Bharatiya Nyaya Sanhita, 2023"].sections["103"][0] == "Punishment for murder"
    assert acts["Constitution of India"].place("21")[-1].heading == "Right to Freedom"
    assert acts["Tea Act, 1953"].sections["3"][0] == acts["Income-tax Act, 1961"].sections["2"][0] == "Definitions"
