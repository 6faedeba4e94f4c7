import pytest

from legalsim import Library, build, remove
from legalsim_ui.web.app import create_app
from support.texts import format_1, judgment, write_all

COUNTS = {"Kerala High Court": {2020: 12, 2021: 1, 2022: 14}, "Madras High Court": {2022: 11, 2023: 10, 2025: 12}}


@pytest.fixture(scope="module")
def gappy(tmp_path_factory):
    folder, texts = (
        tmp_path_factory.mktemp("gappy"),
        {"undated": "A tenant.", "gone": judgment("A v B", "1 May 1950", "No.")},
    )
    for court, years in COUNTS.items():
        for year, count in years.items():
            texts |= {
                f"{court}{year}{n}": judgment("A v B", f"{n + 1} May {year}", "Heard.", court) for n in range(count)
            }
    build(folder / "c", [write_all(folder / "in", texts)], fast=True)
    remove(folder / "c", ["gone"])
    return folder / "c"


def test_counts_and_gaps_by_court_and_year(gappy):
    coverage = Library(gappy).coverage()
    madras, kerala, unnamed = coverage.courts
    assert (coverage.cases, coverage.first_date, coverage.last_date) == (61, "2020-05-01", "2025-05-12")
    assert (madras.by_year, madras.gaps) == ({2022: 11, 2023: 10, 2024: 0, 2025: 12}, [2024])
    assert (kerala.cases, kerala.last_date, kerala.gaps) == (27, "2022-05-14", [2021, 2023, 2024, 2025])
    assert (unnamed.court, unnamed.undated, unnamed.by_year) == (None, 1, {})


def test_the_terminal_the_page_and_the_api_agree(gappy, run):
    out, client = run("coverage", "-c", gappy).out, create_app(gappy).test_client()
    assert "2021        1 ████ gap" in out and "Gaps: 2021, 2023–2025" in out
    assert "Nearly empty, and shaded above: 2021, 2023–2025." in client.get("/coverage").text
    assert client.get("/api/v1/coverage").json == run("coverage", "-c", gappy, "--json").json


def test_an_old_format_has_its_coverage_too(tmp_path):
    assert sum(sum(court.by_year.values()) for court in Library(format_1(tmp_path)).coverage().courts) == 29
