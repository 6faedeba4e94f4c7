"""`rebuild`, and the collections that each release stored."""

import json
import shutil
from types import SimpleNamespace

import pytest

from legalsim.analysis import FirstAnalyser
from legalsim.arrays.strings import Lexicon
from legalsim.errors import CollectionError, NotFoundError
from legalsim.text.numbering import own_paragraphs
from legalsim.text.stemming import snowball_3_0, snowball_3_1
from legalsim_indexer.build import build, rebuild
from legalsim_indexer.change import add, remove
from legalsim_indexer.runtime import stage_cache as cache
from legalsim_indexer.undo import undo
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.collection import format1
from legalsim_plugin.collection.manifest import FORMAT
from legalsim_plugin.collection.snapshot import open_snapshot
from legalsim_plugin.library import Library
from legalsim_plugin.options import Options
from legalsim_plugin.search.query.draft import draft_query_builder_of
from support.crashes import kill_points, run_until
from support.texts import (
    NEW_CASE,
    format_1,
    format_2,
    format_3,
    holdings,
    ids,
    numbered_judgment,
    sample_file,
    write_all,
)


def manifest(root):
    return json.loads((root / "manifest.json").read_text())


def answers_as_the_sample(library):
    assert library.show("fictional-wick").warnings[0].by.id == "fictional-cinder"
    assert library.show("fictional-harrow").cites == ["fictional-ember", "fictional-kite"]
    assert set(ids(library.search("s. 138 NI Act"))) == {"copper", "tally"}
    assert set(ids(library.search('"informed consent"'))) == {"juniper", "pipit"}
    assert ids(library.search("Wickram v State of Aranya"))[0] == "wick"
    assert "marigold" in ids(library.recommend("A surgeon left a swab in the abdomen of a patient."))[:3]


def test_format_1_answers_as_it_is_and_says_what_a_rebuild_adds(tmp_path, run):
    before = manifest(format_1(tmp_path))
    assert len(holdings(tmp_path)) == 29
    answers_as_the_sample(Library(tmp_path))
    assert "`legalsim rebuild`" in run("search", "bail", "-c", tmp_path).err
    assert manifest(tmp_path) == before


def holds_what_format_2_was_given(root):
    library = Library(root)
    answers_as_the_sample(library)
    assert len(holdings(root)) == 29
    assert library.show("fictional-kite-copy").id == "fictional-kite"
    assert library.snapshot().case(library.snapshot().cases.row_of("fictional-lantern")).judges == ("Quince", "Sorrel")
    assert library.provision("Section 2 of the Aranya Canals Act").heading == "Breach"
    assert ids(library.search('"the standard of care"')) == ["marigold"]
    with pytest.raises(NotFoundError, match="has been removed"):
        library.show("fictional-nutmeg")


@pytest.mark.parametrize("stored", [format_2, format_3])
def test_a_later_format_answers_as_it_was_stored(tmp_path, stored):
    holds_what_format_2_was_given(stored(tmp_path))
    snapshot = Library(tmp_path).snapshot()
    for row in range(len(snapshot.cases)):
        terms = draft_query_builder_of(snapshot).analyse(snapshot.store.text(row))
        assert terms.tokens.tolist() == snapshot.store.terms(row).tokens.tolist()
    added = snapshot.cases.row_of("fictional-harrow")
    encoded = snapshot.models.encoder.encode(snapshot.store.terms(added).tokens)
    assert encoded == pytest.approx(snapshot.models.vectors[added], abs=1e-4)


@pytest.mark.parametrize("stored", [format_2, format_3])
def test_a_later_format_is_changed_and_rebuilt_whole(tmp_path, stored):
    root = stored(tmp_path / "c")
    before = holdings(root)
    add(root, [write_all(tmp_path / "new", {"walnut": NEW_CASE})])
    assert "walnut" in Library(root).show("fictional-lantern").cited_by
    remove(root, ["walnut"])
    rebuild(root, fast=True)
    holds_what_format_2_was_given(root)
    assert holdings(root) == before


def holds_what_the_american_fixture_was_given(root):
    library = Library(root)
    assert (library.jurisdiction.name, len(holdings(root))) == ("us", 11)
    assert library.card("901 U.S. 10").standing.line == "Overruled by Cedarholm v. City of Dunmarrow (1979)"
    assert "fictional-maplestead" in library.show("908 U.S. 77").cited_by
    assert set(ids(library.search("29 usc 207"))) == {"gumtree", "hazelmere"}
    assert ids(library.search("Maplestead v. Quarrel County"))[0] == "maplestead"
    assert library.show("899 U.S. 30").cite_as == "Nettlefold v. Oakhanger, 899 U.S. 30 (1955)"
    assert library.show("906 U.S. 188").not_held


def test_format_3_keeps_american_law(tmp_path):
    holds_what_the_american_fixture_was_given(format_3(tmp_path, "us"))
    before = holdings(tmp_path)
    rebuild(tmp_path, fast=True)
    holds_what_the_american_fixture_was_given(tmp_path)
    assert holdings(tmp_path) == before


@pytest.mark.parametrize("jurisdiction", ["india", "us"])
def test_what_format_3_stores_beside_a_text_is_read_as_it_was_meant(tmp_path, jurisdiction):
    snapshot = open_snapshot(format_3(tmp_path, jurisdiction))
    for row in range(len(snapshot.cases)):
        text, mentions = snapshot.store.text(row), snapshot.store.case_mentions(row)
        assert [snapshot.store.case_mention(row, place) for place in range(len(mentions))] == mentions
        assert all(
            one.first.split()[-1] in text[one.start : one.end] for one in mentions if one.second and not one.short
        )
        assert authorities_of(snapshot).judgment(row).layout.paragraphs == own_paragraphs(text)
        assert text.index("FICTIONAL") < authorities_of(snapshot).judgment(row).parts.opinions[0].offset < len(text)


def test_format_1_is_rebuilt_whole_and_can_be_had_back(tmp_path, run):
    before = holdings(format_1(tmp_path))
    report = rebuild(tmp_path)
    assert (report.cases, report.dropped, report.replaced, holdings(tmp_path)) == (29, [], [], before)
    assert [manifest(tmp_path)[key] for key in ("format", "analyser", "jurisdiction")] == [FORMAT, 2, "india"]
    answers_as_the_sample(Library(tmp_path))
    assert run("search", "bail", "-c", tmp_path).err == ""
    with pytest.raises(NotFoundError, match="has been removed"):
        Library(tmp_path).show("fictional-nutmeg")
    undo(tmp_path)
    assert (manifest(tmp_path)["format"], holdings(tmp_path)) == (1, before)


@pytest.mark.slow
def test_a_killed_rebuild_loses_nothing(tmp_path):
    before = holdings(format_1(tmp_path / "trial"))
    steps, formats = run_until(["rebuild", "-c", tmp_path / "trial"])[1], set()
    for point in kill_points(steps, 6):
        root = format_1(tmp_path / f"at-{point}")
        assert run_until(["rebuild", "-c", root], kill_at=point)[0] == -9
        assert holdings(root) == before
        formats.add(manifest(root)["format"])
        assert (rebuild(root).cases, holdings(root)) == (29, before)
    assert formats == {1, FORMAT}


def test_a_rebuild_needs_no_source_and_keeps_all_that_was_given(tmp_path):
    texts = {"a": "A bank was breached under Section 2 of the Aranya Canals Act.", "gone": "Of no interest."}
    cases = write_all(tmp_path / "in", texts | {"walnut": NEW_CASE, "copy": NEW_CASE})
    (cases / "m.csv").write_text("id,title,date,citation,judges\na,Rao v Das,2001-01-25,1978 INSC 16,Teak\n")
    (cases / "orders.csv").write_text("id,title,text\no1,Roy v Sen,Dismissed.\no2,Jha v Rai,Dismissed.\n")
    acts = write_all(tmp_path / "in/acts", {"canals": "The Aranya Canals Act, 1999\n2. Breach.—Whoever breaches."})
    root = tmp_path / "c"
    build(root, [cases], metadata=[cases / "m.csv"], statutes=[acts], fast=True)
    add(root, [write_all(tmp_path / "in/more", {"b": "We follow 1978 INSC 16."})])
    remove(root, ["gone"])
    before = holdings(root)
    shutil.rmtree(cases)
    for _ in range(2):
        rebuild(root)
        assert holdings(root) == before and set(before) == {"a", "b", "copy", "o1", "o2"}
    library = Library(root)
    assert (library.show("Rao v Das").cited_by, library.show("walnut").id) == (["b"], "copy")
    assert library.provision("Section 2 of the Aranya Canals Act").heading == "Breach"
    assert not len(library.snapshot().models.encoder.doc2vec.centre)
    assert add(root, [write_all(tmp_path / "again", {"walnut": NEW_CASE})]).added == []


def test_a_rebuild_mends_damaged_models(collection, run):
    next(collection.glob("revisions/*/vectors.npy")).write_bytes(b"spoilt")
    assert "legalsim rebuild" in run("search", "bail", "-c", collection).err
    assert run("rebuild", "--fast", "-c", collection, "--json").json["cases"] == 30
    assert Library(collection).search("cheque").total == 3


def test_both_snowballs_are_had_from_either():
    words = ["international", "interfered", "internal", "interest", "running"]
    assert list(map(snowball_3_0, words)) == ["intern", "interf", "intern", "interest", "run"]
    assert list(map(snowball_3_1, words)) == ["internat", "interfer", "internal", "interest", "run"]


@pytest.mark.parametrize("stem", [snowball_3_0, snowball_3_1])
def test_the_stemmer_that_built_format_1_is_told_from_its_terms(stem):
    text = "An international treaty."
    terms = Lexicon.of(FirstAnalyser(stem).terms(text))
    revision = SimpleNamespace(
        cases=[text],
        store=SimpleNamespace(
            texts=SimpleNamespace(read=lambda table, row: text),
            terms=lambda row: SimpleNamespace(tokens=list(range(len(terms)))),
        ),
        vocabulary=SimpleNamespace(terms=terms),
    )
    assert format1.Format1().analyser(revision).terms("internationally") == [stem("international")]


def test_changed_code_runs_the_stages_again(tmp_path, monkeypatch):
    def stages():
        build(tmp_path / "c", [sample_file("quill")], fast=True)
        return {path.name for path in (tmp_path / "c/stages").iterdir()}

    first = stages()
    assert stages() == first
    package = tmp_path / "edited"
    package.mkdir()
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(cache, "_OWN_PACKAGES", ["edited"])
    monkeypatch.setattr(cache, "code_fingerprint", cache.code_fingerprint.__wrapped__)
    (package / "__init__.py").write_text("WEIGHT = 1")
    second = stages()
    (package / "__init__.py").write_text("WEIGHT = 2")
    assert not stages() & second


def test_the_graph_and_the_models_open_without_the_texts(collection):
    next(collection.glob("revisions/*/texts.sqlite")).unlink()
    snapshot = open_snapshot(collection, ["inventory", "graph", "models"])
    cited = snapshot.citations.cases.forward[snapshot.cases.row_of("fictional-tally")]
    assert [snapshot.case(row).id for row in cited] == ["fictional-copper"]
    assert len(snapshot.models.vectors) == 30
    with pytest.raises(CollectionError, match=r"texts\.sqlite"):
        open_snapshot(collection)


@pytest.mark.parametrize("change", [{"analyser": 99}, {"jurisdiction": "atlantis"}])
def test_an_unknown_analyser_or_jurisdiction_is_named(collection, change):
    (collection / "manifest.json").write_text(json.dumps(manifest(collection) | change))
    with pytest.raises(CollectionError, match=rf"{next(iter(change))}.*Upgrade legalsim"):
        Library(collection)


def test_add_appends_to_the_large_tables(collection, tmp_path):
    root = collection
    before = open_snapshot(root)
    tables = ("vectors", "cases.titles.postings.keys", "vocabulary.terms.strings.data", "citations.unresolved.keys")
    for name in tables:
        (tmp_path / name).hardlink_to(before.folder / f"{name}.npy")
    for number in (1, 2):
        add(root, [write_all(tmp_path / f"new-{number}", {f"new-{number}": numbered_judgment(number)})])
    after = open_snapshot(root)
    vectors = after.models.vectors
    assert {(after.folder / f"{name}.npy").samefile(tmp_path / name) for name in tables} == {True}
    assert any(after.folder.glob("*.added.*"))
    assert (len(vectors), len(vectors.added)) == (len(before.cases) + 2, 2)
    for row in (len(vectors) - 2, len(vectors) - 1):
        assert vectors[row] == pytest.approx(after.models.encoder.encode(after.store.terms(row).tokens), abs=1e-4)
    nearest = Library(root).similar("new-1", options=Options(ranker="knn", any_date=True))
    assert ids(nearest)[0] == "new-2"
