"""CourtListener's and the Caselaw Access Project's files, with invented cases."""

import bz2
import csv
import io
import json
import lzma
import random

import pytest

from legalsim import Library
from legalsim.errors import InputError
from legalsim_indexer.build import build
from legalsim_indexer.readers.publishers.dispatch import with_decisions
from legalsim_indexer.readers.publishers.markup import opinion_text
from legalsim_indexer.readers.sources import Skipped, read_sources
from support.needs import DATA
from support.office import zipped

API = "https://www.courtlistener.com/api/rest/v4"
LAWBOX = """<div><center><b>900 U.S. 5 (1925)</b></center><center><h1>ELM<br>v.<br>OAK.<sup>[*]</sup></h1></center>
<center>No. 1.</center><center>Decided January 12, 1925.</center>
<p>MR. JUSTICE FIR delivered the opinion of the Court.</p>
<p>The tax is laid on <span class="star-pagination">*6</span> all dairies \x97 large or small.<sup>[1]</sup></p>
<p>MR. JUSTICE BOX, dissenting.</p><p>It is not so laid at all.<sup>[1]</sup></p>
<h2>NOTES</h2><p>[*] With No. 2.</p><p>[1] The court's note.</p>
<p>It goes on.</p><p>[1] The dissent's note.</p></div>"""
LEAD = 'The tax on "milk, cream" and \\ butter is valid.\nIt is so ordered.'


def read(folder, jurisdiction):
    found = with_decisions(sorted(path for path in folder.rglob("*") if path.is_file()), read_sources, jurisdiction)
    return [one if isinstance(one, Skipped) else one.document(jurisdiction) for one in found]


def test_markup_keeps_its_star_pages_and_gives_each_opinion_its_own_notes():
    assert opinion_text(LAWBOX).split("\n")[4:] == [
        "MR. JUSTICE FIR delivered the opinion of the Court.",
        "[Note *] With No. 2.",
        "The tax is laid on [*6] all dairies — large or small.¹",
        "[Note 1] The court's note. It goes on.",
        "MR. JUSTICE BOX, dissenting.",
        "It is not so laid at all.¹",
        "[Note 1] The dissent's note.",
    ]


def test_no_word_of_any_markup_is_lost():
    tags = ["<p>", "</p>", "<sup>", "</sup>", "<footnote label='1'>", "</footnote>", "<h2>NOTES</h2>", "<br>", "<pre>"]
    tags += [
        "<sup>[1]</sup>",
        "<p>[1] ",
        "<div class='footnote'>",
        "</div>",
        "<opinion type='dissent'>",
        "<page-number>*4</page-number>",
    ]
    chance = random.Random(0)
    for _ in range(300):
        words = [f"word{number}x" for number in range(chance.randint(1, 12))]
        markup = "".join(f"{chance.choice(tags)} {word} " for word in words)
        text = opinion_text(markup)
        assert all(text.count(word) == 1 for word in words), markup


@pytest.mark.parametrize("field", ["html_lawbox", "html_with_citations"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_an_opinion_is_read_and_its_publishers_links_are_not(tmp_path, jurisdiction, field, encoding):
    opinion = {
        "id": 7,
        "cluster": f"{API}/clusters/3/",
        "plain_text": "",
        field: LAWBOX,
        "opinions_cited": [f"{API}/opinions/8/"],
    }
    (tmp_path / "a.json").write_text(json.dumps(opinion), encoding)
    [document] = read(tmp_path, jurisdiction)
    assert (document.id, document.text) == ("7", opinion_text(LAWBOX))


def test_the_apis_records_of_one_decision_are_brought_together(tmp_path):
    opinions = [
        {"id": 12, "cluster_id": 3, "type": "040dissent", "plain_text": "The tax is void."},
        {"id": 11, "cluster_id": 3, "type": "020lead", "plain_text": LEAD, "author_str": "Fir"},
    ]
    cluster = {
        "id": 3,
        "case_name": "Elm v. Oak",
        "date_filed": "1995-03-04",
        "sub_opinions": [],
        "docket": f"{API}/dockets/5/",
    }
    cluster["citations"] = [{"volume": 67, "reporter": "F.3d", "page": "242"}]
    docket = {"id": 5, "case_name": "Elm v. Oak", "court_id": "ca9", "docket_number": "94-1"}
    files = {
        "page": {"count": 2, "results": opinions},
        "cluster": cluster,
        "docket": docket,
        "lone": cluster | {"id": 4},
    }
    (tmp_path / "in").mkdir()
    for name, value in files.items():
        (tmp_path / f"in/{name}.json").write_text(json.dumps(value))
    report = build(tmp_path / "c", [tmp_path / "in"], fast=True, jurisdiction="us")
    case = Library(tmp_path / "c").show("67 F.3d 242")
    assert (case.id, case.cite_as, case.date) == ("11", "Elm v. Oak, 67 F.3d 242 (9th Cir. 1995)", "1995-03-04")
    assert [one.role for one in case.opinions] == ["majority", "dissenting"]
    assert [one.reason for one in report.skipped] == ["a CourtListener cluster, none of whose opinions is given"]


def table(rows, **dialect):
    file = io.StringIO()
    csv.writer(file, quoting=csv.QUOTE_ALL, lineterminator="\n", **dialect).writerows(rows[1:])
    return bz2.compress(f"{','.join(rows[0])}\n{file.getvalue()}".encode())


def write_tables(folder, is_approximate="f", **dialect):
    tables = {
        "opinions": [["id", "type", "plain_text", "html", "cluster_id"], [11, "010combined", LEAD, "", 3], [12, "x"]],
        "opinion-clusters": [
            ["id", "date_filed", "date_filed_is_approximate", "case_name", "precedential_status", "docket_id"],
            [3, "1995-03-04", is_approximate, "Elm v. Oak", "Published", 5],
            [4, "1995-03-04", "f", "Ash v. Fir", "Published", 6],
        ],
        "citations": [["id", "volume", "reporter", "page", "type", "cluster_id"], [1, 67, "F.3d", 242, 1, 3]],
        "dockets": [["id", "case_name", "docket_number", "court_id"], [5, "Elm v. Oak", "94-1", "ca9"]],
    }
    for name, rows in tables.items():
        (folder / f"{name}-2025-01-31.csv.bz2").write_bytes(table(rows, **dialect))


@pytest.mark.parametrize("dialect", [{}, {"escapechar": "\\", "doublequote": False}, {"quotechar": "`"}])
def test_bulk_tables_in_each_of_their_dialects(tmp_path, jurisdiction, dialect):
    write_tables(tmp_path, **dialect)
    skipped, document = read(tmp_path, jurisdiction)
    assert skipped.path.endswith(".csv.bz2:2") and "do not fit" in skipped.reason
    fields = {"id": "11", "title": "Elm v. Oak", "date": "1995-03-04", "court": "ca9", "case number": "No. 94-1"}
    assert (document.text, document.fields) == (LEAD, fields | {"citations": "67 F.3d 242", "published": "Published"})


def test_an_approximate_date_gives_only_its_year_and_a_table_cut_short_is_named(tmp_path, jurisdiction):
    write_tables(tmp_path, is_approximate="t")
    path = tmp_path / "dockets-2025-01-31.csv.bz2"
    rows = [
        ["id", "case_name", "docket_number", "court_id"],
        *([n, random.Random(n).random(), 1, "x"] for n in range(60_000)),
    ]
    path.write_bytes(table(rows)[:-50])
    *_, damaged, document = read(tmp_path, jurisdiction)
    assert (document.fields.get("date"), document.fields["partial date"]) == (None, "1995")
    assert "damaged or incomplete" in damaged.reason


CASE = {
    "id": 99,
    "name_abbreviation": "Elm v. Oak",
    "decision_date": "1985-11",
    "citations": [{"cite": "1 Va. App. 162"}],
    "court": {"name": "Court of Appeals of Virginia"},
    "casebody": {"head_matter": "ELM v. OAK", "opinions": [{"type": "majority", "text": "The award stands."}]},
}
PAGE = """<section class="casebody"><article class="opinion" data-type="majority">
<p>The award <a class="page-label" data-label="163">*163</a>stands.</p></article></section>"""


def test_a_volume_gives_each_case_once_with_the_star_pages_of_its_html(tmp_path, jurisdiction):
    members = {"json/0162-01.json": json.dumps(CASE), "html/0162-01.html": PAGE, "metadata/CasesMetadata.json": "[]"}
    (tmp_path / "1.zip").write_bytes(zipped(members))
    older = CASE | {"id": 98, "casebody": {"data": CASE["casebody"]}}
    (tmp_path / "old.zip").write_bytes(zipped({"data/data.jsonl.xz": lzma.compress(json.dumps(older).encode())}))
    assert [(one.id, one.text, "date" in one.fields) for one in read(tmp_path, jurisdiction)] == [
        ("99", "[Opinion of the court]\nThe award [*163]stands.", False),
        ("98", "ELM v. OAK\n[Opinion of the court]\nThe award stands.", False),
    ]


def test_an_indian_collection_says_what_such_files_are(tmp_path):
    (tmp_path / "a.json").write_text(json.dumps(CASE))
    with pytest.raises(InputError, match="--jurisdiction us"):
        build(tmp_path / "c", [tmp_path / "a.json"])


def test_real_virginia_cases(tmp_path, real_data):
    report = build(tmp_path / "c", [DATA / "us/caselaw-access-project"], fast=True, jurisdiction="us")
    library = Library(tmp_path / "c")
    case = library.show("1 Va. App. 162")
    assert (report.cases, report.skipped, case.date, case.author) == (12, [], "1985-11-06", "Coleman")
    assert case.cite_as == "Uninsured Employer's Fund v. Keppel, 1 Va. App. 162 (1985)"
    assert library.show("219 Va. 830").not_held


@pytest.mark.parametrize(
    ("written", "date"),
    [
        ("1985-11-06", "1985-11-06"),
        ("11/26/1985", "1985-11-26"),
        ("11/06/1985", None),
        ("1985-11", None),
        ("1985", None),
    ],
)
def test_a_record_saved_again_keeps_its_date_only_if_that_is_certain(tmp_path, jurisdiction, written, date):
    case = {"id": 1, "decision_date": written, "volume": float("nan"), "casebody": {"opinions": [{"text": LEAD}]}}
    (tmp_path / "case.json").write_text(json.dumps(case))
    assert [one.fields.get("date") for one in read(tmp_path, jurisdiction)] == [date]
