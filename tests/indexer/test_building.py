import numpy as np
import pytest

from legalsim.errors import InputError
from legalsim_indexer.build import build
from legalsim_indexer.change import add, remove
from legalsim_plugin.library import Library
from support.texts import NEW_CASE, ids, write_all


@pytest.mark.parametrize("fast", [False, True])
def test_one_case_builds_searches_and_says_what_it_lacks(tmp_path, fast):
    report = build(tmp_path / "c", [write_all(tmp_path / "in", {"only": "The tenant was evicted."})], fast=fast)
    library = Library(tmp_path / "c")
    assert (report.cases, report.links, len(report.notes)) == (1, 0, 3)
    assert ids(library.search("tenant")) == ids(library.recommend("An evicted tenant")) == ["only"]
    assert ids(library.similar("only")) == []
    with pytest.raises(InputError, match="every case"):
        remove(tmp_path / "c", ["only"])


def test_copies_merge_and_namesakes_survive(tmp_path):
    write_all(tmp_path / "in/a", {"x": NEW_CASE, "y": NEW_CASE.replace("\n", "\r\n"), "empty": ""})
    write_all(tmp_path / "in/b", {"x": "A different judgment about a tenant.", "common": "It is to be."})
    report = build(tmp_path / "c", [tmp_path / "in"], fast=True)
    library = Library(tmp_path / "c")
    assert (report.cases, [item.reason for item in report.skipped]) == (3, ["an empty file"])
    assert (library.show("y").id, library.show("x").aliases, ids(library.search("tenant"))) == ("x", ["y"], ["x~2"])
    assert add(tmp_path / "c", [tmp_path / "in"]).added == []
    assert add(tmp_path / "c", [write_all(tmp_path / "more", {"z": NEW_CASE})]).cases == 3
    assert library.show("z").aliases == ["y", "z"]


def test_metadata_and_statutes_reach_the_collection(tmp_path):
    cases = write_all(
        tmp_path / "in",
        {"a": "A bank was breached under Section 2 of the Aranya Canals Act.", "b": "We follow 1978 INSC 16."},
    )
    (cases / "m.csv").write_text("id,title,date,citation\na,Rao v Das,2001-01-25,1978 INSC 16\n")
    acts = write_all(
        tmp_path / "acts", {"canals": "The Aranya Canals Act, 1999\n2. Breach.—Whoever breaches a bank is liable."}
    )
    report = build(tmp_path / "c", [cases], metadata=[cases / "m.csv"], statutes=[acts], fast=True)
    library = Library(tmp_path / "c")
    assert (report.skipped, library.show("Rao v Das").cited_by) == ([], ["b"])
    provision = library.provision("Section 2 of the Aranya Canals Act")
    assert (provision.heading, provision.total) == ("Breach", 1)


def test_nothing_readable_leaves_the_collection_alone(collection, tmp_path):
    with pytest.raises(InputError, match=r"(?s)No judgment could be read.*an empty file"):
        build(collection, [write_all(tmp_path / "in", {"empty": ""})])
    assert Library(collection).search("cheque").total == 3


def test_a_folder_of_other_files_is_not_taken_over(tmp_path):
    cases = write_all(tmp_path, {"a": NEW_CASE})
    with pytest.raises(InputError, match="contains other files"):
        build(cases, [cases])


def test_a_collection_inside_the_input_folder_is_not_read(tmp_path):
    cases = write_all(tmp_path, {"a": NEW_CASE})
    build(cases / "c", [cases], fast=True)
    assert build(cases / "c", [cases], fast=True).skipped == []


def test_stages_are_reused_until_their_input_changes(tmp_path):
    cases = write_all(tmp_path / "in", {"a": NEW_CASE})

    def stages(**options):
        build(tmp_path / "c", [cases], **options)
        return {path.name.split("-")[0]: path.read_text() for path in (tmp_path / "c/stages").glob("*.json")}

    fast, full = stages(fast=True), stages()
    assert {name for name in full if full[name] != fast[name]} == {"doc2vec", "map", "linkmap"}
    write_all(cases, {"a": NEW_CASE + "More."})
    assert not set(stages().values()) & set(full.values())


def test_a_new_text_gets_nearly_the_vector_that_training_gave(library):
    snapshot = library.snapshot()
    cosines = [
        snapshot.models.encoder.encode(snapshot.store.terms(row).tokens) @ snapshot.models.vectors[row]
        for row in range(30)
    ]
    assert np.mean(cosines) > 0.85
