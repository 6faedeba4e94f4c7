"""One judge is one value of the facet, on every engine, and after `add` and `remove`."""

import shutil

import pytest

from legalsim_indexer.build import build
from legalsim_indexer.change import add, remove
from legalsim_indexer.publishing.new_index import Destination
from legalsim_indexer.push import push
from legalsim_plugin.library import Library
from legalsim_plugin.options import Options
from support.texts import ids, numbered_judgment, write_all

BENCHES = {
    "a": (10, "Kamal Raj Teak, N. Palash"),
    "b": (11, "K. R. Teak, Neem Palash"),
    "c": (12, "Teak, Palash"),
    "d": (45, "M. B. Teak"),
    "e": (46, "Teak"),
}


def with_bench(number, bench):
    """Return a judgment of the year 1960 + `number`."""
    return numbered_judgment(number).replace("JUDGMENT", f"Bench: {bench}\nJUDGMENT")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("judges")
    texts = {name: with_bench(*bench) for name, bench in BENCHES.items()}
    build(folder / "c", [write_all(folder / "cases", texts)], fast=True)
    return folder / "c"


@pytest.fixture(params=["embedded", "elasticsearch8", "opensearch"])
def root(request, built, cluster_url, tmp_path, alias):
    copy = shutil.copytree(built, tmp_path / "c")
    if request.param != "embedded":
        push(copy, Destination(cluster_url(request.param), alias=alias))
    return copy


def cases_by_judge(library):
    """Return the cases that each value of the facet selects, having checked that it counts as many."""
    found = {}
    for name, count in library.search("tenant", options=Options(facets=True)).facets["judges"]:
        found[name] = "".join(sorted(ids(library.search("tenant", options=Options(filters={"judges": [name]})))))
        assert len(found[name]) == count
    return found


def test_the_facet_has_each_judge_once_and_its_filter_finds_every_spelling(root, tmp_path):
    library = Library(root)
    assert cases_by_judge(library) == {"Kamal Raj Teak": "abc", "Neem Palash": "abc", "M. B. Teak": "de"}
    assert sorted(ids(library.search('judge:"Kamal Raj Teak"'))) == ["a", "b", "c"]
    assert sorted(ids(library.search("", options=Options(filters={"judges": ["K. R. Teak"]})))) == ["a", "b", "c"]
    assert library.show("c").judges == ["Teak", "Palash"]

    add(root, [write_all(tmp_path / "new", {"f": with_bench(47, "Mohan Bala Teak, S. Sisam")})])
    remove(root, ["a"])
    assert cases_by_judge(library) == {
        "Kamal Raj Teak": "bc",
        "Neem Palash": "bc",
        "M. B. Teak": "def",
        "S. Sisam": "f",
    }
