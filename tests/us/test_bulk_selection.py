"""Taking chosen courts and years from CourtListener's bulk tables, which are written as its PostgreSQL writes them."""

import bz2
import random
from contextlib import closing

import pytest

from legalsim import Library, add, build, rebuild
from legalsim_indexer.readers.publishers import bulk_selection
from legalsim_indexer.readers.publishers.bulk_selection import ChosenRows
from legalsim_indexer.readers.publishers.bulk_tables import find_tables, rows_of
from legalsim_indexer.readers.publishers.selection import Selection

DECISIONS = [
    ("Alder v. Birch", "scotus", "1999-06-01"),
    ("Cedar v. Dogwood", "ca9", "1999-07-01"),
    ("Elm v. Fir", "ca9", "2016-02-03"),
    ("Gum v. Hazel", "scotus", "2018-04-05"),
    ("Ironwood v. Juniper", "calctapp2d", "2019-01-02"),
]


def write_table(path, rows):
    """Write what COPY does WITH (FORMAT csv, HEADER, ESCAPE '\\', FORCE_QUOTE *), through bzip2."""

    def cell(value):
        return "" if value is None else '"' + str(value).replace("\\", "\\\\").replace('"', '\\"') + '"'

    lines = [",".join(rows[0]), *(",".join(map(cell, row.values())) for row in rows)]
    path.write_bytes(bz2.compress("".join(f"{line}\n" for line in lines).encode()))


def write_tables(folder, decisions):
    tables = {"dockets": [], "opinion-clusters": [], "citations": [], "opinions": []}
    for number, (title, court, date) in enumerate(decisions, 1):
        docket, cluster = 1000 + number, 100 + number
        text = f'<p class="a">The dispute in {title} is over "timber", in lot C:\\{number}.</p>\n<p>Affirmed.</p>'
        tables["dockets"].append({"id": docket, "case_name": title, "docket_number": number, "court_id": court})
        tables["opinion-clusters"].append(
            {"id": cluster, "date_filed": date, "case_name": title, "precedential_status": None, "docket_id": docket}
        )
        tables["citations"].append(
            {"id": number, "volume": 7, "reporter": "F.3d", "page": number, "cluster_id": cluster}
        )
        tables["opinions"].append({"id": number, "type": "010combined", "html": text, "cluster_id": cluster})
    folder.mkdir(exist_ok=True)
    for name, rows in tables.items():
        write_table(folder / f"{name}-2026-09-30.csv.bz2", rows)
    return folder


@pytest.fixture
def tables(tmp_path):
    return write_tables(tmp_path / "bulk", DECISIONS)


@pytest.fixture
def index(run, tmp_path):
    return lambda *arguments: run("index", *arguments, "--jurisdiction", "us", "--fast", "-c", tmp_path / "c", "--json")


def ids(root):
    cases = Library(root).snapshot().cases
    return sorted(int(cases.ids[row]) for row in range(len(cases)) if cases.present[row])


def test_the_choice_is_taken_counted_and_remembered(index, tables, tmp_path):
    root = tmp_path / "c"
    report = index(tables, "--courts", "9th Cir.,scotus", "--years", "2015..").json
    assert (ids(root), report["skipped"]) == ([3, 4], [])
    assert "2 of the bulk tables' opinions were taken, and 3 were left out" in str(report["notes"])
    assert "1 of other courts and 2 of other years" in str(report["notes"])
    case = Library(root).show("7 F.3d 3")
    assert (case.title, case.date, "Ninth" in case.court) == ("Elm v. Fir", "2016-02-03", True)
    assert '"timber", in lot C:\\3.' in Library(root).snapshot().store.text(0)
    assert "as they were at the last build" in str(index(tables).json["notes"])
    rebuild(root)
    write_tables(tables, [*DECISIONS, ("Katsura v. Larch", "ca9", "2020-01-02"), ("Maple v. Oak", "ca2", "2020-01-02")])
    assert "--courts ca9,scotus --years 2015.." in index(tables).err and ids(root) == [3, 4, 6]
    assert add(root, [tables]).added == []
    assert add(root, [tables], courts=["calctapp"]).added == ["5"], "a court's districts go with it"
    build(root, [tables], fast=True, years="all")
    assert ids(root) == [1, 2, 3, 4, 5, 6]


@pytest.mark.parametrize(
    ("options", "without", "cause"),
    [
        ("--courts ca99", "", "There is no court 'ca99'"),
        ("--courts ,", "", "names no court"),
        ("--courts ca9,ca2", "", "has no case of these courts: ca2"),
        ("--years 2015..1999", "", "no span of years"),
        ("--courts ca9 --years 1950", "", "no decision for --courts ca9 --years 1950"),
        ("--courts ca9", "dockets*", "give the table of dockets too"),
        ("--years 1999", "opinion-clusters*", "give the table of opinion clusters too"),
        ("--years 1999", "*", "none of the files is one"),
    ],
)
def test_a_choice_that_cannot_be_met_is_refused(index, tables, options, without, cause):
    for path in tables.glob(without) if without else ():
        path.unlink()
    result = index(tables, *options.split())
    assert result.code == 2 and cause in " ".join(result.err.split())


def test_a_choice_is_refused_for_india(run, tables, tmp_path):
    assert "--jurisdiction us" in run("index", tables, "--years", "1999", "-c", tmp_path / "c").err


def test_a_cut_off_table_of_clusters_is_reported(index, tables):
    [clusters] = tables.glob("opinion-clusters*")
    more = "".join(f'"{number}","1999-01-01","{"x" * 900}",,"1"\n' for number in range(200, 3000))
    clusters.write_bytes(clusters.read_bytes() + bz2.compress(more.encode()) + bz2.compress(b"more")[:-9])
    report = index(tables, "--courts", "ca9").json
    assert report["cases"] == 2 and "damaged or incomplete table" in report["skipped"][0]["reason"]


def test_any_choice_takes_just_its_opinions_and_reads_each_table_once(tmp_path, monkeypatch):
    chance, courts, opened = random.Random(45), ["scotus", "ca1", "ca9", "nysd"], []
    monkeypatch.setattr(bulk_selection, "rows_of", lambda path, advance: opened.append(path) or rows_of(path))
    decisions = [("A v. B", court, f"{year}-01-02") for court in courts for year in range(1990, 2000)]
    for _ in range(20):
        chance.shuffle(decisions)
        tables, opened[:] = find_tables(list(write_tables(tmp_path, decisions).iterdir())), []
        wanted, (first, last) = chance.sample(courts, chance.randint(0, 3)), sorted(chance.sample(range(1990, 2000), 2))
        with closing(ChosenRows(tables, Selection(tuple(wanted), f"{first}..{last}"), print)) as chosen:
            chosen.choose()
            rows = {kind: [fields for _, fields in chosen.rows_of(path)] for path, kind in tables.items()}
        expected = [
            str(number)
            for number, (_, court, date) in enumerate(decisions, 1)
            if court in (wanted or courts) and first <= int(date[:4]) <= last
        ]
        assert [fields["id"] for fields in rows["opinion"]] == expected and sorted(opened) == sorted(tables)


def test_any_cell_comes_back_as_it_was_written(tmp_path):
    chance, pieces = random.Random(45), ['"', '""', "\\", '\\"', ",", "\n", "\r\n", "`", "é", "word", " "]
    for _ in range(100):
        cells = ["".join(chance.choices(pieces, k=chance.randint(0, 6))) for _ in range(5)]
        write_table(path := tmp_path / "t.csv.bz2", [{"id": 1, "html": cell, "cluster_id": 2} for cell in cells])
        assert [fields["html"] for _, fields in rows_of(path)] == cells
