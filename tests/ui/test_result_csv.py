"""Every CSV of results has what its page has."""

import csv
import io
from dataclasses import replace

import pytest

from legalsim import Library, build
from legalsim_ui.documents.search import results_csv
from legalsim_ui.web.app import create_app
from support.reported_cases import PADDING, indian
from support.texts import write_all

OLD = "Quince Tanneries v. Rangachari, (1980) 3 SCC 140"
ALLOWED = f"{PADDING}\n2. The appeal is allowed."
TEXTS = {
    "quince": indian("Quince Tanneries v. Rangachari", "(1980) 3 SCC 140", "", "9 May 1980", ALLOWED),
    "dunlin": indian(
        "Dunlin Ferries v. Warden",
        "(1999) 4 SCC 52",
        "",
        "12 April 1999",
        f"The crossing is closed.\n2. We hold that {OLD} was wrongly decided, and it is hereby overruled.",
    ),
}


def rows_of(response):
    return {row["id"]: row for row in csv.DictReader(io.StringIO(response.data.decode("utf-8-sig")))}


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    folder = tmp_path_factory.mktemp("csv")
    build(folder / "c", [write_all(folder / "cases", TEXTS)], fast=True)
    return folder / "c"


@pytest.fixture(scope="module")
def client(root):
    return create_app(root).test_client()


def test_each_list_of_results_has_the_year_the_bench_and_the_warning_s_sentence(client):
    facts = {"text": PADDING, "format": "csv"}
    for response in (
        client.get("/search?q=crossing&format=csv"),
        client.get("/api/v1/search?q=crossing&format=csv"),
        client.get("/api/v1/similar/dunlin?include_cited=1&format=csv"),
        client.post("/api/v1/recommend", data=facts),
        client.post("/draft", data=facts),
    ):
        row = rows_of(response)["quince"]
        assert (row["year"], row["bench"], row["outcome"], row["cautions"]) == ("1980", "3", "allowed", "")
        assert row["warnings"] in row["warning sentences"] and "hereby overruled" in row["warning sentences"]


def test_the_list_of_citing_cases_has_the_year_and_the_bench(client):
    row = rows_of(client.get("/cited-by/quince?format=csv"))["dunlin"]
    assert (row["year"], row["bench"]) == ("1999", "3")


def test_a_result_s_outcome_is_a_column(root):
    library = Library(root)
    found = library.search("crossing")
    found = replace(found, authorities=[replace(found.authorities[0], outcome="partly allowed")])
    [row] = csv.DictReader(io.StringIO(results_csv(found, 0, library.jurisdiction)))
    assert row["outcome"] == "partly allowed"
