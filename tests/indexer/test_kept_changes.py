"""`index` keeps what other commands did, and `remove --erase` leaves no trace of a text."""

import json
import shutil

import pytest

from legalsim import Library, NotFoundError, add, build, rebuild, remove, undo
from legalsim.errors import InputError
from legalsim_indexer import verify
from legalsim_plugin.collection.manifest import FORMAT
from legalsim_ui.cli.build import SAMPLE
from support.texts import NEW_CASE, format_1, format_2, format_3, holdings, judgment, numbered_judgment, write_all

EVIDENCE = " ".join(f"On day {day} Zyxomel hid {day + 50} vermilquats in a brassivane." for day in range(40))
SECRET = judgment("Quorvath v Dulmery", "3 May 2011", EVIDENCE)
TRACES = (b"quorvath", b"zyxomel", b"vermilquat", b"brassivan")


@pytest.fixture
def cases(tmp_path):
    return write_all(tmp_path / "in", {f"case-{n}": numbered_judgment(n) for n in range(1, 4)} | {"sealed": SECRET})


@pytest.fixture
def root(tmp_path, cases):
    build(tmp_path / "c", [cases], fast=True)
    return tmp_path / "c"


def table(path, text):
    path.write_text(text)
    return [path]


def date_of(root, case_id):
    return holdings(root)[case_id][0].date


def traces_in(root):
    files = (path for path in root.rglob("*") if path.is_file())
    return {path.name for path in files if any(trace in path.read_bytes().lower() for trace in TRACES)}


def test_index_keeps_every_kind_of_change_when_its_files_have_gone(root, cases, tmp_path):
    extra = tmp_path / "extra"
    add(root, [write_all(extra / "new", {"walnut": NEW_CASE})])
    add(root, [write_all(extra / "fixed", {"case-1": numbered_judgment(1, 7)})], replace_held=True)
    add(root, [], metadata=table(extra / "a.csv", "id,date\ncase-2,1999-02-03\n"))
    acts = write_all(extra / "acts", {"canals": "The Aranya Canals Act, 1999\n2. Breach.—Whoever breaches."})
    rebuild(root, metadata=table(extra / "b.csv", "id,date\ncase-3,1998-04-05\n"), statutes=[acts])
    remove(root, ["sealed"])
    before = holdings(root)
    shutil.rmtree(extra)
    for number in (5, 6):
        write_all(cases, {f"case-{number}": numbered_judgment(number)})
        report = build(root, [cases], fast=True)
        assert (report.added, report.dropped, report.brought_back, report.replaced) == ([f"case-{number}"], [], [], [])
    assert {name: held for name, held in holdings(root).items() if name not in ("case-5", "case-6")} == before
    assert [act.title for act in Library(root).snapshot().inventory.own_acts] == ["Aranya Canals Act, 1999"]


@pytest.mark.parametrize("edits_the_file", [False, True])
def test_a_correction_outlasts_the_metadata_that_it_corrected_but_not_newer_metadata(cases, tmp_path, edits_the_file):
    root, main = tmp_path / "c", table(tmp_path / "main.csv", "id,date\ncase-1,2001-01-01\n")
    build(root, [cases], metadata=main, fast=True)
    add(root, [], metadata=table(tmp_path / "fix.csv", "id,date\ncase-1,2002-02-02\n"))
    write_all(cases, {"case-1": numbered_judgment(1, 3)} if edits_the_file else {"case-5": numbered_judgment(5)})
    report = build(root, [cases], metadata=main, fast=True)
    assert date_of(root, "case-1") == "2002-02-02" and any("correction is kept" in note for note in report.notes)
    build(root, [cases], metadata=table(main[0], "id,date\ncase-1,2003-03-03\n"), fast=True)
    assert date_of(root, "case-1") == "2003-03-03"


def test_discarding_says_what_it_drops_before_it_builds(root, cases, tmp_path, run):
    add(root, [write_all(tmp_path / "new", {"walnut": NEW_CASE})])
    assert "stays on disk" in run("remove", "sealed", "-c", root).out
    done = run("index", cases, "--fast", "--discard-changes", "-c", root, "--json")
    warned = done.err[: done.err.index("Reading judgments")]
    assert "corrected in these cases: walnut" in warned and "removal of these cases: sealed" in warned
    assert (done.json["dropped"], done.json["brought_back"]) == (["walnut"], ["sealed"])


def test_changed_options_are_honoured_though_the_files_are_as_they_were(root, cases, tmp_path):
    remove(root, ["sealed"])
    assert "The files are as they were at the last build." in build(root, [cases], fast=True).notes
    build(root, [cases])
    assert len(Library(root).snapshot().models.encoder.doc2vec.centre)
    build(root, [cases], metadata=table(tmp_path / "m.csv", "id,date\ncase-1,2001-01-01\n"), fast=True)
    assert date_of(root, "case-1") == "2001-01-01" and "sealed" not in holdings(root)


@pytest.mark.parametrize("history", ["held", "removed", "removed and rebuilt", "replaced", "copied"])
def test_an_erased_text_is_in_no_file_and_stays_out(root, cases, tmp_path, history):
    Library(root).compare("sealed", "case-1", "tfidf")
    if history.startswith("removed"):
        remove(root, ["sealed"])
    if history == "removed and rebuilt":
        rebuild(root)
    if history == "replaced":
        add(root, [write_all(tmp_path / "fixed", {"sealed": f"{SECRET} So ordered."})], replace_held=True)
    if history == "copied":
        add(root, [write_all(tmp_path / "copy", {"reprint": f"{SECRET} So ordered."})])
    assert traces_in(root)
    report = remove(root, ["sealed"], erase=True)
    assert "sealed" in report.erased and any("your source file" in note for note in report.notes)
    with pytest.raises(InputError, match="nothing to undo"):
        undo(root)
    for command in (
        lambda: None,
        lambda: build(root, [cases], fast=True, keep_changes=False),
        lambda: add(root, [cases]),
        lambda: build(root, [write_all(cases, {"sealed": SECRET.replace("hid", "kept", 1)})], fast=True),
    ):
        command()
        assert not traces_in(root) and set(holdings(root)) == {"case-1", "case-2", "case-3"} and verify(root).ok


def test_an_erased_case_comes_back_only_when_that_is_asked_for(root, cases):
    remove(root, ["sealed"], erase=True)
    assert add(root, [cases / "sealed.txt"], allow_erased=True).added == ["sealed"]
    build(root, [write_all(cases, {"case-5": numbered_judgment(5)})], fast=True)
    assert "Zyxomel" in Library(root).text("sealed")


@pytest.mark.parametrize("stored", [format_1, format_2, format_3])
@pytest.mark.parametrize("command", ["add", "remove", "index"])
def test_a_change_migrates_an_older_format_and_one_undo_goes_back(tmp_path, run, stored, command):
    root = stored(tmp_path / "c")
    before, manifest = holdings(root), json.loads((root / "manifest.json").read_text())
    new = write_all(tmp_path / "new", {"walnut": NEW_CASE})
    # Harrow was added to each of these collections, and Nutmeg removed.
    sources = [path for path in sorted(SAMPLE.iterdir()) if "harrow" not in path.name]
    arguments = {"add": [new], "remove": ["fictional-wick"], "index": [*sources, new, "--fast"]}[command]
    done = run(command, *arguments, "-c", root)
    assert done.code == 0 and f"migrated from format {manifest['format']} to format {FORMAT}" in done.out

    after = holdings(root)
    assert after.keys() ^ before.keys() == {"fictional-wick" if command == "remove" else "walnut"}
    assert command == "index" or all(after[name] == before[name] for name in after.keys() & before.keys())
    with pytest.raises(NotFoundError, match="has been removed"):
        Library(root).show("fictional-nutmeg")
    assert verify(root).ok

    undo(root)
    restored = json.loads((root / "manifest.json").read_text())
    assert (restored.keys(), restored["format"], holdings(root)) == (manifest.keys(), manifest["format"], before)


def test_a_mistaken_command_does_not_migrate(tmp_path, run):
    before = (format_3(tmp_path) / "manifest.json").read_bytes()
    assert run("remove", "no-such-case", "-c", tmp_path).code == 2
    assert (tmp_path / "manifest.json").read_bytes() == before
