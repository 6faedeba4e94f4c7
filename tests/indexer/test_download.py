"""`download`, against a local server that is laid out as the open data sets' buckets are."""

import datetime
import json
import shlex

import pytest

from legalsim import add, build
from legalsim_indexer.download import site
from legalsim_indexer.download.india import court_code
from legalsim_indexer.readers.years import read_years
from legalsim_plugin.library import Library
from support.bucket import bucket
from support.office import parquet, pdf, tarred
from support.servers import free_port
from support.texts import holdings

BENCH = "year=2023/court=27_1/bench=hcaurdb"
FIRST, SECOND = "HCBM030000012023_1_2023-02-01", "HCBM030000022023_1_2023-02-03"


def a_pdf(subject):
    return pdf([f"1. The petitioner sells {subject}, and says that the levy on it is bad in law."])


def high_court_row(name, title):
    return {
        "court_code": "27~1",
        "title": f"CRL MP/43/2023 of {title}",
        "judge": "HON'BLE SHRI JUSTICE A. B. SEN,HON'BLE SMT. JUSTICE C. D. ROY",
        "pdf_link": f"court/cnrorders/hcaurdb/orders/{name}.pdf#page=",
        "cnr": name[:16],
        "decision_date": datetime.datetime.fromisoformat(name[-10:]),
    }


def supreme_court():
    files = {}
    for year in (2019, 2020, 2021):
        listing = (
            "<button><strong>RAO<span> versus </span>DAS</strong></button>"
            "<strong>Coram : A. SEN<sup>*</sup>, B. ROY</strong>"
        )
        row = {
            "path": f"{year}_1_1_9",
            "decision_date": f"01-02-{year}",
            "judge": "A. SEN",
            "cnr": f"E{year}",
            "raw_html": listing,
        }
        files |= {
            f"data/tar/year={year}/english/english.tar": tarred({f"{year}_1_1_9_EN.pdf": a_pdf(f"tea of {year}")}),
            f"data/tar/year={year}/english/english.index.json": b"{}",
            f"data/tar/year={year}/regional/regional.tar": tarred({f"{year}_1_1_9_HIN.pdf": a_pdf("chai")}),
            f"metadata/parquet/year={year}/metadata.parquet": parquet([row]),
        }
    return files


@pytest.fixture(autouse=True)
def short_pauses(monkeypatch):
    monkeypatch.setattr(site, "FIRST_PAUSE", 0.001)


@pytest.fixture
def download(run, tmp_path):
    return lambda store, *arguments: run("download", *arguments, "--to", tmp_path / "in", "--mirror", store.url)


def test_from_nothing_to_a_search(download, run, tmp_path):
    with bucket(supreme_court()) as store:
        told = download(store, "supreme-court", "--years", "2020..", "--dry-run").err
        assert "Creative Commons Attribution" in told and "4 files, 0.0 MB" in told and not store.sent
        done = download(store, "supreme-court", "--years", "2020..")
    report = run(*shlex.split(done.out.partition("legalsim ")[2]), "--fast", "-c", tmp_path / "c", "--json").json
    found = Library(tmp_path / "c").show("2021_1_1_9_EN")
    assert (report["cases"], report["skipped"], found.title, found.date) == (2, [], "Rao v Das", "2021-02-01")
    assert (found.judges, found.author, found.bench_size) == (["A. Sen", "B. Roy"], "A. Sen", 2)


def test_a_later_run_takes_only_what_is_new_and_it_can_be_added(download, run, tmp_path):
    rows = [high_court_row(FIRST, "ANAND Vs BOSE"), high_court_row(SECOND, "CHITNIS Vs DUTT")]
    files = {
        f"data/tar/{BENCH}/data.tar": tarred({f"{FIRST}.pdf": a_pdf("onions")}),
        f"metadata/parquet/{BENCH}/metadata.parquet": parquet(rows),
        "data/tar/year=2023/court=7_26/bench=dhcdb/data.tar": tarred({"other.pdf": a_pdf("rice")}),
    }
    with bucket(files) as store:
        download(store, "high-court", "bombay")
        assert run("index", tmp_path / "in", "--fast", "-c", tmp_path / "c", "--json").json["cases"] == 1
        assert "Nothing is new" in download(store, "high-court", "bombay").out
        files[f"data/tar/{BENCH}/part-2.tar.gz"], store.sent = tarred({f"{SECOND}.pdf": a_pdf("salt")}, "gz"), []
        done = download(store, "high-court", "bombay")
        assert store.sent == [(f"data/tar/{BENCH}/part-2.tar.gz", 0)]
    assert run(*shlex.split(done.out.partition("legalsim ")[2]), "-c", tmp_path / "c", "--json").json["added"] == [
        SECOND
    ]
    found = Library(tmp_path / "c").show(SECOND)
    assert (found.title, found.court, found.date) == ("Chitnis v Dutt", "Bombay High Court", "2023-02-03")
    assert (found.case_number, found.judges) == ("CRL MP/43/2023", ["A. B. Sen", "C. D. Roy"])


def test_a_copy_of_the_bucket_is_indexed_as_it_is(run, tmp_path):
    listing = (
        "<button>WP/7/2023 of ANAND Vs BOSE</button><strong>Judge : HON'BLE SHRI JUSTICE A. B. SEN</strong><strong>"
        f"<span> CNR :</span><font> {FIRST[:16]}</font><span> | Decision Date :</span><font> 01-02-2023</font>"
        "<br><span>Court : Bombay High Court</span></strong>"
    )
    row = json.dumps({"court_code": "27~1", "raw_html": listing, "pdf_link": f"orders/{FIRST}.pdf"}).encode()
    files = supreme_court() | {
        f"data/tar/{BENCH}/data.tar": tarred({f"{FIRST}.pdf": a_pdf("onions")}),
        f"metadata/tar/{BENCH}/metadata.tar.gz": tarred({f"{FIRST}.json": row}, "gz"),
    }
    for key, data in files.items():
        (tmp_path / "in" / key).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "in" / key).write_bytes(data)
    report = run("index", tmp_path / "in", "--fast", "-c", tmp_path / "c", "--json").json
    found = Library(tmp_path / "c").show(FIRST)
    assert (report["cases"], report["skipped"]) == (4, []) and "3 files of translations" in report["notes"][-1]
    assert (found.title, found.date, found.case_number) == ("Anand v Bose", "2023-02-01", "WP/7/2023")


@pytest.mark.parametrize("in_parts", [False, True])
@pytest.mark.parametrize("failures", [["cut"] * 9, ["busy", "cut", "whole"], ["spoilt", None, "spoilt"]])
def test_failures_on_the_way_leave_whole_files(download, tmp_path, failures, in_parts):
    with bucket(supreme_court()) as store:
        store.failures, store.in_parts = list(failures), in_parts
        assert not download(store, "supreme-court", "--years", "2020").code
    kept = [path for path in (tmp_path / "in").rglob("*.*") if not path.name.startswith(".legalsim-download")]
    assert len(kept) == 2
    for path in kept:
        assert path.read_bytes() == store.files[path.relative_to(tmp_path / "in/supreme-court").as_posix()]


def test_a_download_that_gave_up_goes_on_from_where_it_was(download):
    with bucket(supreme_court()) as store:
        store.failures = [None, "cut", *["busy"] * site.TRIES]
        done = download(store, "supreme-court", "--years", "2020")
        assert done.code == 2 and "503" in done.err and "goes on from there" in done.err
        store.failures, store.sent = [], []
        assert not download(store, "supreme-court", "--years", "2020").code
        [(key, start)] = store.sent
        assert start == len(store.files[key]) // 2


def test_the_user_s_aws_settings_are_not_used(download, monkeypatch):
    with bucket(supreme_court()) as store, bucket({}) as other:
        for name in ("ENDPOINT", "ENDPOINT_URL", "ENDPOINT_URL_S3", "METADATA_ENDPOINT"):
            monkeypatch.setenv(f"AWS_{name}", other.url)
        for name in ("ACCESS_KEY_ID", "SECRET_ACCESS_KEY", "SESSION_TOKEN"):
            monkeypatch.setenv(f"AWS_{name}", "invented")
        assert not download(store, "supreme-court", "--years", "2020").code
    assert store.headers and not other.headers
    assert not any("authorization" in headers or "invented" in str(headers) for headers in store.headers)


def test_what_is_refused(download, run, tmp_path):
    with bucket(supreme_court() | {"data/tar/year=2019/english/../../../../../x.tar": b"x"}) as store:
        refusals = {
            "no judgments of that court for 1900": ["supreme-court", "--years", "1900"],
            "no span of years": ["supreme-court", "--years", "2021..2020"],
            "Choose from: Allahabad": ["high-court", "atlantis"],
            "invalid path": ["supreme-court", "--years", "2019"],
            "Say `download supreme-court`": ["high-court"],
        }
        for message, arguments in refusals.items():
            done = download(store, *arguments)
            assert done.code == 2 and message in done.err
        store.failures = ["spoilt"] * 2
        assert "arrived damaged" in download(store, "supreme-court", "--years", "2020").err
    done = run("download", "supreme-court", "--to", tmp_path, "--mirror", f"http://127.0.0.1:{free_port()}")
    assert done.code == 2 and "could not be read" in done.err


def test_courts_and_years_as_they_are_typed():
    assert set(map(court_code, ["Bombay", "mumbai", "27~1", "High Court of Bombay"])) == {"27_1"}
    assert court_code("punjab-and-haryana") == "3_22"
    assert [read_years(typed)[-1] for typed in ("2020", "2015..2020", "2015-2020", "..2020")] == [2020] * 4


def test_merged_parts_are_deleted_and_a_merge_on_the_way_is_followed(download, tmp_path):
    folder, members = f"data/tar/{BENCH}", {f"{name}.pdf": a_pdf(name) for name in ("onions", "salt", "tea", "rice")}

    def part(*names):
        return tarred({f"{name}.pdf": members[f"{name}.pdf"] for name in names})

    def merge():
        del files[f"{folder}/part-3.tar"]
        files[f"{folder}/part-4.tar"] = part("onions", "tea")

    files = {f"{folder}/part-1.tar": part("onions"), f"{folder}/part-2.tar": part("salt")}
    files |= {f"metadata/parquet/{BENCH}/metadata-mobile.parquet": b"unneeded"}
    with bucket(files) as store:
        download(store, "high-court", "bombay")
        del files[f"{folder}/part-1.tar"], files[f"{folder}/part-2.tar"]
        files[f"{folder}/part-3.tar"], store.failures = part("onions"), [merge]
        done = download(store, "high-court", "bombay")
        assert not done.code and "part-1.tar was deleted" in done.err and "no other part has 1 of its files" in done.err
        assert sorted(path.name for path in (tmp_path / "in").rglob("*.*") if "download" not in path.name) == [
            "part-2.tar",
            "part-4.tar",
        ]
        files[f"{folder}/part-5.tar"], store.failures = part("rice"), ["absent"] * 3
        assert "run the same command again later" in download(store, "high-court", "bombay").err


PLACEHOLDERS = [
    b'<!DOCTYPE HTML PUBLIC "-//IETF//DTD HTML 2.0//EN">\n<html><head><title>404 Not Found</title></head><body>'
    b"<h1>Not Found</h1><p>The requested URL /cnrorders/x.pdf was not found on this server.</p></body></html>",
    b"<html><head><title>403 Forbidden</title></head><body><h1>Forbidden</h1><p>You may not.</p></body></html>",
    b"<html><body><h2>Welcome User</h2>Search Page not Found</body></html>",
    b"<html><body>Oops! Kindly visit us again.</body></html>",
    b'{"msg":"error","error":"FPDF error: Unexpected end of stream"}',
    b"Failed to create image from the QR code PNG file",
    pdf(["404 Not Found. The requested URL was not found."]),
]


@pytest.fixture
def bench(tmp_path):
    """Writes the parts and rows of one bench's year."""

    def write(parts, rows=()):
        files = {f"data/tar/{BENCH}/{name}": data for name, data in parts.items()}
        files |= {f"metadata/parquet/{BENCH}/metadata.parquet": parquet(rows)} if rows else {}
        for key, data in files.items():
            (tmp_path / "in" / key).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / "in" / key).write_bytes(data)
        return tmp_path / "in"

    return write


def test_error_pages_are_named_and_never_indexed(bench, tmp_path, run):
    members = {f"{number}.pdf": data for number, data in enumerate(PLACEHOLDERS + PLACEHOLDERS[:1] * 30)}
    members["order.txt"] = b"Record not found. Counsel seeks time, and the matter is adjourned."
    folder = bench({"data.tar": tarred(members)})
    report = build(tmp_path / "c", [folder], fast=True)
    assert report.cases == 1 and ["error page" in one.reason for one in report.skipped] == [True] * 37
    assert "more for the same reason" in run("index", folder, "--fast", "-c", tmp_path / "c").out


def test_the_last_part_wins_in_a_build_and_in_an_add(bench, tmp_path):
    rows, root = [high_court_row(FIRST, "ANAND Vs BOSE"), high_court_row(SECOND, "CHITNIS Vs DUTT")], tmp_path / "c"
    folder = bench({"pdfs.tar": tarred({f"{FIRST}.pdf": PLACEHOLDERS[0], f"{SECOND}.pdf": a_pdf("slat")})}, rows)
    build(root, [folder], fast=True)
    later = {f"{FIRST}.pdf": a_pdf("onions"), f"{SECOND}.pdf": a_pdf("salt")}
    bench(
        {
            "part-20261019T101500Z-refetch.tar": tarred(later),
            "part-20261101T000000Z.tar": tarred({f"{FIRST}.pdf": PLACEHOLDERS[1]}),
        }
    )
    report = add(root, [*folder.rglob("*refetch.tar"), folder / "metadata"])
    assert (report.added, report.replaced) == ([FIRST], [SECOND])
    assert "later copy" in add(root, [*folder.rglob("pdfs.tar"), *folder.rglob("*refetch.tar")]).notes[0].replace(
        "copies", "copy"
    )
    report = build(tmp_path / "afresh", [folder], fast=True)
    assert holdings(tmp_path / "afresh") == holdings(root) and not report.skipped
    assert "sells salt" in Library(root).text("Chitnis v Dutt")


def test_the_data_set_s_index_outranks_the_order_of_parts(bench, tmp_path):
    index = {"parts": [{"name": "part-3.tar", "superseded_files": ["a.pdf"]}]}
    parts = {"part-2.tar": tarred({"a.pdf": a_pdf("salt")}), "part-3.tar": tarred({"a.pdf": a_pdf("slat")})}
    build(tmp_path / "c", [bench(parts | {"data.index.json": json.dumps(index).encode()})], fast=True)
    assert "sells salt" in Library(tmp_path / "c").text("a")
