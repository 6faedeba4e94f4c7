"""Damage on disk is found, is never used, and never passes into a new revision."""

import random
from contextlib import contextmanager

import pytest

from legalsim import Library, add, build, rebuild, remove
from legalsim.errors import CollectionError
from legalsim_indexer import verify
from legalsim_indexer.revisions import workspace
from legalsim_ui.cli.build import SAMPLE
from support.texts import NEW_CASE, format_1, format_2, format_3, holdings, numbered_judgment, write_all

FLIPS_A_FILE = 2


def live_file(root, name):
    return Library(root).snapshot().folder / name


def flip(path, place=-1, bit=0):
    content = bytearray(path.read_bytes())
    content[place] ^= 1 << bit
    path.write_bytes(content)


@contextmanager
def flipped(path, place, bit):
    flip(path, place, bit)
    yield
    flip(path, place, bit)


def edit(root, old, new):
    """Change some words wherever they are stored. The files keep their sizes."""
    for path in root.glob("revisions/*/*.sqlite"):
        path.write_bytes(path.read_bytes().replace(old, new))


@pytest.fixture
def cases(tmp_path):
    return write_all(tmp_path / "in", {f"case-{number}": numbered_judgment(number) for number in range(1, 5)})


@pytest.fixture
def changed(tmp_path, cases):
    """A small collection with a case added, whose file has gone, and a case removed."""
    root = tmp_path / "c"
    build(root, [cases], fast=True)
    add(root, [write_all(tmp_path / "new", {"walnut": NEW_CASE})])
    remove(root, ["case-4"])
    return root


@pytest.mark.slow
def test_no_flipped_bit_in_any_file_passes_unseen(changed):
    Library(changed).compare("case-1", "case-2", "lsa")
    files = sorted(path for path in changed.rglob("*") if path.is_file() and path.stat().st_size)
    distinct, choose = list({path.stat().st_ino: path for path in files}.values()), random.Random(38)
    assert {path.relative_to(changed).parts[0] for path in files} >= {"revisions", "stages", "methods", "id"}
    unseen = []
    for path in distinct * FLIPS_A_FILE:
        with flipped(path, choose.randrange(path.stat().st_size), choose.randrange(8)):
            if not any((changed / damage.path).samefile(path) for damage in verify(changed).damaged):
                unseen.append(path)
    print(f"{len(unseen)} of {len(distinct) * FLIPS_A_FILE} flips in {len(distinct)} files passed unseen")
    assert not unseen and verify(changed).ok


@pytest.mark.parametrize("stored", [None, format_1, format_2, format_3])
def test_a_changed_text_is_reported_and_is_never_used(collection, tmp_path, run, stored):
    root = stored(tmp_path / "old") if stored else collection
    assert run("verify", "-c", root).code == 0
    library = Library(root)
    sentence = next(part for part in library.text("fictional-lantern").split(". ") if "for four hours" in part)
    draft = tmp_path / "draft.txt"
    draft.write_text(f'In {library.cite_as("fictional-lantern")}, the Court said: "{sentence}."')
    edit(root, b"for four hours", b"for five hours")
    for command in (["check", draft], ["rebuild", "--fast"]):
        done = run(*command, "-c", root)
        assert done.code == 2 and "damaged" in done.err and "Misquoted" not in done.out
    done = run("verify", "-c", root)
    assert done.code == 1 and "It affects fictional-lantern." in done.out
    assert ("lists no checksums" in done.out) == bool(stored)
    build(root, [SAMPLE], fast=True)
    assert "for four hours" in Library(root).text("fictional-lantern")


def test_texts_from_tables_in_format_3_are_not_taken_for_damaged(tmp_path):
    assert verify(format_3(tmp_path, "us")).ok and len(holdings(tmp_path)) == 11


def test_a_changed_record_is_reported(collection):
    title = Library(collection).show("fictional-lantern").title.encode()
    edit(collection, b'"title": "' + title, b'"title": "X' + title[1:])
    for command in (lambda: Library(collection).show("fictional-lantern"), lambda: rebuild(collection)):
        with pytest.raises(CollectionError, match=r"damaged \(cases.sqlite"):
            command()
    assert [damage.cases for damage in verify(collection).damaged] == [["fictional-lantern"]]


@pytest.mark.parametrize("name", ["cases.days.npy", "added-texts.sqlite", "texts.sqlite", "vectors.npy"])
def test_add_never_gives_a_damaged_file_a_good_checksum(changed, tmp_path, name):
    flip(live_file(changed, name))
    try:
        add(changed, [write_all(tmp_path / "more", {"case-9": numbered_judgment(9)})])
    except CollectionError as error:
        assert name in str(error)
    assert any(damage.path.endswith(name) for damage in verify(changed).damaged)


def test_add_does_not_read_the_files_that_it_leaves_alone(changed, tmp_path, monkeypatch):
    hashed, checksum = [], workspace.file_checksum
    monkeypatch.setattr(workspace, "file_checksum", lambda path: hashed.append(path.name) or checksum(path))
    add(changed, [write_all(tmp_path / "more", {"case-9": numbered_judgment(9)})])
    assert "added-texts.sqlite" in hashed and not {"texts.sqlite", "cases.sqlite", "vectors.npy"} & set(hashed)


@pytest.mark.parametrize("name", ["vectors.npy", "texts.sqlite", "cases.sqlite", "index/meta.json", "manifest.json"])
def test_a_plain_index_mends_damage_and_keeps_the_changes(changed, cases, name):
    before = holdings(changed)
    path = changed / name if name == "manifest.json" else live_file(changed, name)
    path.write_bytes(bytes(path.stat().st_size))
    assert not verify(changed).ok
    build(changed, [cases], fast=True)
    assert holdings(changed) == before and verify(changed).ok


@pytest.mark.parametrize("name", ["texts.sqlite", "cases.sqlite"])
def test_a_plain_index_mends_a_missing_file_that_a_rebuild_cannot(changed, cases, name):
    before = holdings(changed)
    live_file(changed, name).unlink()
    assert any(damage.fault == "is missing" and "case-1" in damage.cases for damage in verify(changed).damaged)
    with pytest.raises(CollectionError, match="damaged"):
        rebuild(changed)
    build(changed, [cases], fast=True)
    assert holdings(changed) == before and verify(changed).ok


def test_a_damaged_case_can_be_removed_from_an_older_format(tmp_path):
    edit(format_3(tmp_path), b"for four hours", b"for five hours")
    assert remove(tmp_path, ["fictional-lantern"]).removed == ["fictional-lantern"]
    assert len(holdings(tmp_path)) == 28


def test_a_damaged_added_text_is_mended_only_from_its_file(changed, cases, tmp_path):
    before = holdings(changed)
    edit(changed, b"molar", b"polar")
    with pytest.raises(CollectionError, match="text of walnut is damaged"):
        build(changed, [cases], fast=True)
    build(changed, [cases, tmp_path / "new"], fast=True)
    assert holdings(changed) == before and verify(changed).ok


def test_changes_that_cannot_be_read_are_not_dropped_unasked(changed, cases):
    flip(live_file(changed, "cases.present.npy"))
    for command in (lambda: build(changed, [cases], fast=True), lambda: rebuild(changed)):
        with pytest.raises(CollectionError, match="damaged"):
            command()
    assert build(changed, [cases], fast=True, keep_changes=False).cases == 4
