"""What the publishers say of a decision besides its text: versions, judges, dates, scans and publication."""

import csv
import itertools
import json
import random

import pytest

from legalsim import Library
from legalsim.errors import InputError
from legalsim_indexer.build import build, rebuild
from legalsim_indexer.change import add
from legalsim_indexer.readers.publishers.decision import date_fields
from legalsim_indexer.readers.publishers.dispatch import with_decisions
from legalsim_indexer.readers.publishers.judges import author_in, judges_in
from legalsim_indexer.readers.publishers.versions import Superseded
from legalsim_indexer.readers.sources import Skipped, read_sources
from legalsim_plugin.collection.snapshot import open_snapshot

API = "https://www.courtlistener.com/api/rest/v4"
FACTS = " ".join(f"The ferry made crossing number {number} with {number + 7} passengers aboard." for number in range(9))
WITHDRAWN = "a boatman must count his passengers twice before every crossing of the river"
CURRENT = "a boatman need keep no list of those who cross the river with him"


def opinion(number, words=CURRENT, **more):
    text = f"{FACTS}\n\nWe hold that {words}."
    return {"id": number, "cluster_id": 3, "type": "010combined", "plain_text": text, "main_version": None} | more


def cluster(**more):
    citations = [{"volume": 67, "reporter": "F.3d", "page": "242"}]
    described = {"id": 3, "case_name": "Elm v. Oak", "date_filed": "1995-03-04", "citations": citations}
    return described | {"docket_id": 5, "precedential_status": "Published"} | more


DOCKET = {"id": 5, "case_name": "Elm v. Oak", "court_id": "ca9", "docket_number": "94-1"}
OTHER = {"id": 90, "cluster_id": 9, "plain_text": "The tax on butter is valid, and the dairy must pay it in full."}
OLD = opinion(11, WITHDRAWN)
SUPERSEDED = OLD | {"main_version": f"{API}/opinions/12/"}


def write(folder, *records):
    folder.mkdir()
    for number, record in enumerate(records):
        (folder / f"{number}.json").write_text(json.dumps(record))
    return folder


def write_table(path, rows):
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), quoting=csv.QUOTE_ALL)
        writer.writeheader()
        writer.writerows(rows)


def read(folder, jurisdiction):
    found = with_decisions(sorted(folder.iterdir()), read_sources, jurisdiction)
    return [one if isinstance(one, Skipped | Superseded) else one.document(jurisdiction) for one in found]


def index(folder, *records, **options):
    return build(folder / "c", [write(folder / "in", *records)], fast=True, jurisdiction="us", **options)


def quotation_result(collection, words):
    review = Library(collection).check(f'It held that "{words}." Elm v. Oak, 67 F.3d 242 (9th Cir. 1995).')
    return review.quotations[0].result


@pytest.mark.parametrize("link", [f"{API}/opinions/12/", f"{API}/opinions/12/?format=json", 12, 12.0, {"id": 12}])
@pytest.mark.parametrize("field", ["main_version", "main_version_id"])
def test_a_superseded_opinion_is_left_out_in_any_order_even_beside_an_older_copy(tmp_path, jurisdiction, link, field):
    records = [OLD | {field: link}, opinion(12), OLD | {"cluster_id": 2}]
    for number, order in enumerate(itertools.permutations(records)):
        found = read(write(tmp_path / str(number), *order), jurisdiction)
        [document] = [one for one in found if not isinstance(one, Superseded)]
        assert document.id == "12" and CURRENT in document.text and WITHDRAWN not in document.text


def test_a_bulk_table_shows_a_superseded_opinion_by_its_lack_of_links(tmp_path, jurisdiction):
    def row(number, kind, text, links):
        return {"id": number, "type": kind, "plain_text": text, "html_with_citations": links, "cluster_id": 3}

    rows = [
        row(11, "020lead", OLD["plain_text"], ""),
        row(12, "020lead", opinion(12)["plain_text"], "<p>linked</p>"),
        row(13, "040dissent", "I would count the passengers once, and no more.", "<p>linked</p>"),
        row(14, "040dissent", "The river is not navigable, so the Act does not apply.", ""),
    ]
    write_table(tmp_path / "opinions.csv", rows)
    superseded, document = read(tmp_path, jurisdiction)
    assert (superseded.id, superseded.main_id) == ("11", "12")
    assert WITHDRAWN not in document.text and "count the passengers once" in document.text and "navig" in document.text


@pytest.mark.slow
@pytest.mark.parametrize(
    ("indexed", "added", "removed"),
    [
        ([SUPERSEDED, opinion(12)], None, []),
        ([OLD], [SUPERSEDED, opinion(12)], ["11"]),
        ([OLD | {"cluster_id": 2}, opinion(12)], [SUPERSEDED], ["11"]),
        ([opinion(12), OLD], [SUPERSEDED, opinion(12)], []),
    ],
)
def test_a_withdrawn_holding_is_never_confirmed(tmp_path, indexed, added, removed):
    report = index(tmp_path, OTHER, cluster(), DOCKET, *indexed)
    if added:
        report = add(tmp_path / "c", [write(tmp_path / "later", cluster(), DOCKET, *added)])
    assert any("superseded opinion, which is left out" in one.reason for one in report.skipped)
    assert (report.cases, report.removed) == (2, removed)
    assert [quotation_result(tmp_path / "c", words) for words in (WITHDRAWN, CURRENT)] == ["failed", "confirmed"]


@pytest.mark.slow
def test_a_case_that_only_shares_a_superseded_opinions_id_stays(tmp_path):
    index(tmp_path, OTHER | {"id": 11}, opinion(12))
    with pytest.raises(InputError, match="a superseded opinion"):
        add(tmp_path / "c", [write(tmp_path / "later", SUPERSEDED)])
    assert Library(tmp_path / "c").show("11").id == "11"


@pytest.mark.parametrize(
    ("listed", "names"),
    [
        ("Alder, Birch, Cedar", "Alder|Birch|Cedar"),
        ("Before ALDER, Chief Judge, and McBIRCH and O'CEDAR, Circuit Judges.", "Alder|McBirch|O'Cedar"),
        ("Alder, C. J., and Birch and Van Cedar, JJ., concur.", "Alder|Birch|Van Cedar"),
        ("Alder, P.J., and Birch, J., concurred. Cedar, J., did not participate.", "Alder|Birch"),
        ("Mr. Justice Alder took no part in the consideration or decision of this case.", ""),
        ("Ann B. Alder, Jr.; Carl Birch (dissenting)", "Ann B. Alder|Carl Birch"),
        ("Present: Alder, Birch & Cedar, JJ.", "Alder|Birch|Cedar"),
        ("All the Justices concur.", ""),
        ("Per Curiam", ""),
    ],
)
def test_a_list_of_judges(listed, names):
    assert "|".join(judges_in(listed)) == names


def test_every_name_is_found_whatever_the_offices_around_it():
    chance = random.Random(0)
    offices = ["", ", J.", ", C.J.", ", Circuit Judge", ", Senior District Judge", ", P. J.", " (concurring)"]
    for _ in range(200):
        names = chance.sample(["Alder", "Birch", "Cedar", "Day", "Elm-Fir", "Peña", "Young"], chance.randint(1, 5))
        written = [chance.choice([name, name.upper()]) + chance.choice(offices) for name in names]
        listed = chance.choice(["", "Before ", "Present: "]) + chance.choice([", ", "; ", " and "]).join(written)
        assert (judges_in(listed), author_in(listed)) == (names, names[0]), listed


def test_judges_are_named_from_their_own_records(tmp_path, jurisdiction):
    people = [{"id": n, "name_first": "A", "name_last": name} for n, name in enumerate(["Alder", "Birch", "Cedar"], 1)]
    lead = opinion(12, author=f"{API}/people/2/", joined_by=[f"{API}/people/3/"])
    folder = write(tmp_path / "api", lead, cluster(panel=[f"{API}/people/1/"]), {"results": people})
    [document] = read(folder, jurisdiction)
    assert (document.fields["judges"], document.fields["author"]) == ("Alder; Birch; Cedar", "Birch")

    folder = write(tmp_path / "bulk", opinion(12, author_id=2, per_curiam=True))
    write_table(folder / "people-db-people.csv", people)
    write_table(folder / "panel.csv", [{"id": n, "opinioncluster_id": 3, "person_id": n} for n in (1, 3)])
    [document] = read(folder, jurisdiction)
    assert (document.fields["judges"], document.fields.get("author")) == ("Alder; Cedar", None)


@pytest.mark.parametrize(
    ("written", "is_approximate", "fields"),
    [
        ("1900-07-14", False, {"date": "1900-07-14"}),
        ("1900-07-15", True, {"partial date": "1900"}),
        ("1900-07", False, {"partial date": "1900-07"}),
        ("1900", False, {"partial date": "1900"}),
        ("1913-02-29", False, {"partial date": "1913-02"}),
        ("11/06/1985", False, {"partial date": "1985"}),
        ("Jul-1900", False, {"partial date": "1900-07"}),
        ("1900-13", False, {}),
        ("", True, {}),
    ],
)
def test_a_date_gives_only_what_is_certain(written, is_approximate, fields):
    assert date_fields(written, is_approximate) == fields


def access_project_case(**more):
    opinions = [
        {"type": "majority", "author": "ALDER, J.", "text": f"{FACTS}\nWe hold that {CURRENT}."},
        {"type": "dissent", "author": "Birch, J.,", "text": "I dissent."},
    ]
    described = {"id": 99, "name_abbreviation": "Elm v. Oak", "decision_date": "1900-07"}
    body = {"judges": ["Cedar, J., concurred."], "opinions": opinions}
    return described | {"citations": [{"cite": "1 Va. App. 162"}], "casebody": body} | more


@pytest.mark.parametrize(
    ("record", "is_ocr"),
    [
        (opinion(12), False),
        (opinion(12, extracted_by_ocr=True), True),
        (opinion(12, plain_text="", html_with_citations=f"<pre>{FACTS}</pre>", extracted_by_ocr="t"), True),
        (opinion(12, plain_text="", xml_scan=f"<opinion><p>{FACTS}</p></opinion>"), True),
        (opinion(12, xml_harvard=f"<opinion><p>{FACTS}</p></opinion>"), True),
        (access_project_case(analysis={"ocr_confidence": 0.6}), True),
        (access_project_case(provenance={"source": "Fastcase"}), False),
    ],
)
def test_a_scans_text_is_marked(tmp_path, jurisdiction, record, is_ocr):
    [document] = read(write(tmp_path / "in", record), jurisdiction)
    assert FACTS in document.text and document.is_ocr == is_ocr


@pytest.mark.parametrize("results", [{"cluster_id": 9, "opinions": [{"snippet": "We"}]}, {"id": 9, "snippet": "We"}])
def test_search_results_are_refused_as_snippets(tmp_path, results):
    with pytest.raises(InputError, match="only snippets"):
        index(tmp_path, {"count": 1, "results": [{"caseName": "Elm v. Oak", "docketNumber": "1"} | results]})


@pytest.mark.slow
def test_the_fields_are_stored_and_outlast_a_rebuild(tmp_path):
    described = cluster(judges="Alder, Birch", precedential_status="Unpublished", date_filed_is_approximate=True)
    index(tmp_path, opinion(12, author_str="Cedar"), described, DOCKET, access_project_case())
    expected = {
        "12": (("Alder", "Birch", "Cedar"), "Cedar", None, "1995", False, False, False),
        "99": (("Cedar", "Alder", "Birch"), "Alder", None, "1900-07", None, True, True),
    }
    names = "judges author date partial_date is_published is_ocr is_scanned_report".split()
    for _ in range(2):
        snapshot = open_snapshot(tmp_path / "c")
        cases = [snapshot.case(row) for row in range(2)]
        assert {case.id: tuple(getattr(case, name) for name in names) for case in cases} == expected
        rebuild(tmp_path / "c", fast=True)


@pytest.mark.slow
def test_a_table_of_metadata_gives_the_same_fields(tmp_path):
    blank = dict.fromkeys(["Date", "Date is approximate", "Panel", "Docket No.", "Precedential status", "Scan"], "")
    rows = [
        {"id": 12, **blank, "Date": "July 1900", "Panel": "Alder, Birch", "Precedential status": "Non-Precedential."},
        {"id": 90, **blank, "Date": "1950-07-01", "Date is approximate": "TRUE", "Docket No.": "7", "Scan": "yes"},
    ]
    write_table(tmp_path / "rows.csv", rows)
    index(tmp_path, opinion(12), OTHER)
    assert add(tmp_path / "c", [], metadata=[tmp_path / "rows.csv"]).replaced == ["12", "90"]
    first, second = map(open_snapshot(tmp_path / "c").case, (2, 3))
    assert (first.known_date, first.judges, first.is_published) == ("1900-07", ("Alder", "Birch"), False)
    assert (second.known_date, second.case_number, second.is_ocr, second.is_published) == ("1950", "7", True, None)
