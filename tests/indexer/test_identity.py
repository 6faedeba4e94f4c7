"""A case is not its file's name."""

import csv
import shutil

import pytest

from legalsim import Library, NotFoundError, add, build, rebuild, remove, undo
from support.texts import NEW_CASE, format_1, format_2, holdings, judgment, numbered_judgment, write_all

A, B, C = (numbered_judgment(number) for number in (1, 2, 3))
A2, B2 = numbered_judgment(1, 1), numbered_judgment(2, 1)


def texts(root):
    return {name: text + "\n" for name, (_, _, text) in holdings(root).items()}


def changes(report):
    lists = {name: getattr(report, name) for name in ("added", "dropped", "replaced", "brought_back")}
    return {name: ids for name, ids in lists.items() if ids}


@pytest.fixture
def root(tmp_path):
    return tmp_path / "c"


@pytest.fixture
def cases(tmp_path, root):
    """Two judgments that share a file's name, and a third."""
    write_all(tmp_path / "in", {"other": C})
    write_all(tmp_path / "in/2012", {"1": A})
    write_all(tmp_path / "in/2018", {"1": B})
    build(root, [tmp_path / "in"], fast=True)
    return tmp_path / "in"


@pytest.fixture(params=["index", "keep changes", "replace"])
def read_again(request, root):
    if request.param == "replace":
        return lambda folder: add(root, [folder], replace_held=True)
    return lambda folder: build(root, [folder], fast=True, keep_changes=request.param == "keep changes")


def test_unchanged_namesakes_stay_as_they_are(root, cases, read_again):
    assert changes(read_again(cases)) == {}
    assert texts(root) == {"other": C, "1": A, "1~2": B}


def test_a_correction_reaches_the_right_namesake(root, cases, read_again):
    write_all(cases / "2018", {"1": B2})
    assert changes(read_again(cases)) == {"replaced": ["1~2"]}
    assert texts(root) == {"other": C, "1": A, "1~2": B2}


def test_a_new_namesake_that_sorts_first_takes_no_one_s_id(root, cases, read_again):
    write_all(cases / "1999", {"1": NEW_CASE})
    assert changes(read_again(cases)) == {"added": ["1~3"]}
    assert texts(root) == {"other": C, "1": A, "1~2": B, "1~3": NEW_CASE}


@pytest.mark.parametrize("moved", [A, A2])
def test_files_that_swap_names_keep_their_ids(root, cases, read_again, moved):
    write_all(cases, {"other": moved})
    write_all(cases / "2012", {"1": C})
    assert changes(read_again(cases)) == ({"replaced": ["1"]} if moved == A2 else {})
    assert texts(root) == {"other": C, "1": moved, "1~2": B}


def test_a_folder_is_moved_and_one_of_its_files_corrected(root, cases, read_again, tmp_path):
    write_all(shutil.move(cases, tmp_path / "moved") / "2018", {"1": B2})
    assert changes(read_again(tmp_path / "moved")) == {"replaced": ["1~2"]}


def test_a_renamed_file_keeps_its_id_and_gains_the_new_one(root, cases, read_again):
    (cases / "other.txt").rename(cases / "renamed.txt")
    read_again(cases)
    assert Library(root).show("renamed").id == "other"


def test_another_judgment_saved_over_a_file_does_not_get_its_id(root, cases, read_again):
    write_all(cases, {"other": NEW_CASE})
    report = read_again(cases)
    assert (report.added, report.replaced, texts(root)["other~2"]) == (["other~2"], [], NEW_CASE)
    assert "no correction of that case" in report.notes[0]
    if report.dropped:
        with pytest.raises(NotFoundError, match="no longer in this collection"):
            Library(root).show("other")
    else:
        assert texts(root)["other"] == C


@pytest.mark.parametrize(
    ("title", "date", "body", "is_a_correction"),
    [
        ("Ramaswamy v Devadas", "3 May 2001", "The appeal is dismissed, with costs of Rs. 500.", True),
        ("Ramaswami v. Devadas & Ors.", "3 May 2001", None, True),
        ("Ramaswamy v Devadas", "4 May 2001", None, True),
        ("Ramaswamy v Devadas", "9 June 2003", "The review petition was late, and no cause is shown for it.", False),
        ("Lokhandwala v Devadas", "3 May 2001", None, False),
    ],
)
def test_what_counts_as_a_correction(root, tmp_path, title, date, body, is_a_correction):
    order = (
        "We have heard counsel at length, and find no ground to disturb the concurrent findings of the courts below."
    )
    order += " The tenant has six months to vacate the premises, on filing the usual undertaking within four weeks."
    build(root, [write_all(tmp_path / "in", {"a": judgment("Ramaswamy v Devadas", "3 May 2001", order)})], fast=True)
    report = add(root, [write_all(tmp_path / "in", {"a": judgment(title, date, body or order)})], replace_held=True)
    assert changes(report) == ({"replaced": ["a"]} if is_a_correction else {"added": ["a~2"]})


def test_a_row_put_into_a_table_moves_no_id(root, tmp_path, read_again):
    def table(*rows):
        with open(tmp_path / "orders.csv", "w", newline="") as file:
            csv.writer(file).writerows([["text"], *([row] for row in rows)])
        return tmp_path / "orders.csv"

    build(root, [table(A, B)], fast=True)
    assert changes(read_again(table(C, A, B2))) == {"added": ["orders-1~2"], "replaced": ["orders-2"]}
    assert texts(root) == {"orders-1": A, "orders-2": B2, "orders-1~2": C}
    assert not any(aliases for _, aliases, _ in holdings(root).values())


@pytest.mark.parametrize(("removed", "kept"), [("1", {"1~2": B2}), ("1~2", {"1": A2})])
def test_a_removal_holds_for_that_case_alone(root, cases, removed, kept):
    remove(root, [removed])
    for version in (2, 1):
        write_all(cases / "2012", {"1": numbered_judgment(1, version)})
        write_all(cases / "2018", {"1": numbered_judgment(2, version)})
        report = build(root, [cases], fast=True, keep_changes=True)
        assert changes(report) == {"replaced": [*kept]} and "since it was removed" in report.notes[0]
    assert texts(root) == {"other": C, **kept}
    assert add(root, [cases]).added == [removed]


def test_the_last_edit_of_a_file_that_add_touched_wins_and_keeps_its_metadata(root, cases, tmp_path):
    (tmp_path / "m.csv").write_text("id,court\nother,Court of Coins\n")
    add(root, [write_all(cases, {"other": numbered_judgment(3, 1)})], metadata=[tmp_path / "m.csv"], replace_held=True)
    for text in (numbered_judgment(3, 2), C):
        report = build(root, [write_all(cases, {"other": text})], fast=True, keep_changes=True)
        assert (changes(report), texts(root)["other"]) == ({"replaced": ["other"]}, text)
        assert Library(root).show("other").court == "Court of Coins"


@pytest.mark.parametrize("edited", ["a", "copy"])
def test_one_of_two_copies_is_corrected(root, tmp_path, read_again, edited):
    build(root, [write_all(tmp_path / "in", {"a": A, "copy": A})], fast=True)
    assert read_again(write_all(tmp_path / "in", {edited: A2})).replaced == [edited]
    assert texts(root) == {"a": A, "copy": A} | {edited: A2}


def test_an_id_that_was_undone_or_dropped_is_never_given_again(root, cases, tmp_path):
    add(root, [write_all(tmp_path / "first", {"new": NEW_CASE})])
    undo(root)
    rebuild(root)
    assert add(root, [write_all(tmp_path / "second", {"new": numbered_judgment(4)})]).added == ["new~2"]
    assert changes(build(root, [cases], fast=True, keep_changes=False)) == {"dropped": ["new~2"]}
    assert add(root, [tmp_path / "second", tmp_path / "first"]).added == ["new~2", "new"]


@pytest.mark.parametrize("stored", [format_1, format_2])
def test_an_old_format_tells_namesakes_apart_too(root, tmp_path, stored):
    folders = [write_all(tmp_path / "2012", {"1": A}), write_all(tmp_path / "2018", {"1": B})]
    add(stored(root), folders)
    assert changes(add(root, folders, replace_held=True)) == {}
    assert changes(add(root, [write_all(tmp_path / "new", {"1": B2})], replace_held=True)) == {"replaced": ["1~2"]}
    assert add(root, [write_all(tmp_path / "new", {"fictional-kite": C})], replace_held=True).replaced == []


def test_a_row_of_metadata_goes_to_the_namesake_in_its_folder(root, cases, tmp_path):
    (tmp_path / "m.csv").write_text("file,court\n2018/1.txt,Court of Coins\n")
    build(root, [cases], metadata=[tmp_path / "m.csv"], fast=True)
    assert [Library(root).show(name).court for name in ("1", "1~2")] == ["Supreme Court of India", "Court of Coins"]


def test_a_build_says_which_acts_it_drops(root, tmp_path, run):
    done = run("index", write_all(tmp_path / "in", {"a": A}), "--fast", "--discard-changes", "-c", format_2(root))
    assert "no longer loaded: Aranya Canals Act, 1999" in done.out
    assert undo(root).dropped_acts == [] and undo(root).dropped_acts == ["Aranya Canals Act, 1999"]


def test_a_collection_keeps_no_path_of_the_user_s(root, cases):
    stored = b"".join(path.read_bytes() for path in root.glob("revisions/**/*") if path.is_file())
    assert stored and cases.parent.name.encode() not in stored
