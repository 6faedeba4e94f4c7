import json
import os
import shutil
import subprocess
import threading

import pytest

from legalsim.errors import CollectionError
from legalsim_indexer.build import build
from legalsim_indexer.revisions.workspace import writing
from legalsim_plugin.collection.manifest import FORMAT
from legalsim_plugin.library import Library
from legalsim_ui.cli.build import SAMPLE
from legalsim_ui.web.app import create_app
from support.crashes import kill_points, run_until
from support.texts import NEW_CASE, sample_file, write_all


def whole(root):
    """The number of cases, after checking that the tables, texts, vectors and index agree on it."""
    library = Library(root)
    snapshot = library.snapshot()
    present = snapshot.cases.present.nonzero()[0]
    assert all(snapshot.store.text(row) for row in present) and len(snapshot.models.vectors) == len(snapshot.cases)
    assert library.search("date:1900..2100").total == len(present)
    assert library.similar(snapshot.cases.ids[present[0]]).seeds
    return len(present)


@pytest.fixture(params=["index", "add", "remove"])
def change(request, tmp_path):
    """A command, and the number of cases after it."""
    new = write_all(tmp_path / "new", {"walnut": NEW_CASE})
    return {
        "index": (["index", new, sample_file("lantern"), sample_file("quill")], 3),
        "add": (["add", new], 31),
        "remove": (["remove", "fictional-copper"], 29),
    }[request.param]


@pytest.mark.slow
def test_killed_at_any_point(sample, change, tmp_path):
    command, after = change
    steps = run_until([*command, "-c", shutil.copytree(sample, tmp_path / "trial")])[1]
    seen = set()
    for point in kill_points(steps, 14):
        root = shutil.copytree(sample, tmp_path / f"at-{point}")
        assert run_until([*command, "-c", root], kill_at=point)[0] == -9
        seen.add(whole(root))
        assert run_until([*command, "-c", root])[0] == 0 and whole(root) == after
        assert len(list((root / "revisions").iterdir())) == 2
    assert seen == {30, after}


@pytest.mark.parametrize("limit", [100, 5000, 20_000])
@pytest.mark.slow
def test_a_write_that_fails(collection, change, limit):
    command, after = change
    code = run_until([*command, "-c", collection], file_limit=limit)[0]
    assert (code, whole(collection)) in ((2, 30), (0, after)) and (code == 2 or limit > 100)
    assert run_until([*command, "-c", collection])[0] == 0 and whole(collection) == after


@pytest.mark.slow
def test_a_full_disk(sample, change, tmp_path, run):
    disk = tmp_path / "disk"
    disk.mkdir()
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=16m", "tmpfs", disk], capture_output=True).returncode:
        pytest.skip("mounting a small disk needs root")
    try:
        (command, after), root = change, shutil.copytree(sample, disk / "c")
        for spare in range(0, 8_000_000, 90_000):
            (disk / "filler").unlink(missing_ok=True)
            (disk / "filler").write_bytes(bytes(max(0, shutil.disk_usage(disk).free - spare)))
            done = run(*command, "-c", root)
            if done.code == 0:
                break
            assert (done.code, "disk" in done.err, whole(root)) == (2, True, 30)
        assert spare and whole(root) == after
    finally:
        subprocess.run(["umount", "-l", disk], check=True)


def test_a_second_writer_is_refused(collection, change, run):
    with writing(collection):
        done = run(*change[0], "-c", collection)
    assert done.code == 2 and "Another command is writing" in done.err


@pytest.mark.parametrize(
    "name", ["manifest.json", "vectors.npy", "cases.sqlite", "texts.sqlite", "meta.json", "cases.days.npy"]
)
@pytest.mark.parametrize("harm", ["cut", "zeroed", "deleted"])
def test_damage_is_named_and_indexing_mends_it(collection, run, name, harm):
    path = min(path for path in collection.rglob(name) if "stages" not in path.parts)
    path.unlink() if harm == "deleted" else path.write_bytes(bytes(path.stat().st_size if harm == "zeroed" else 9))
    done = run("search", "bail", "-c", collection)
    assert done.code == 2 and "legalsim index" in done.err
    build(collection, [SAMPLE])
    assert whole(collection) == 30


def test_a_newer_format_is_neither_read_nor_overwritten(collection):
    path = collection / "manifest.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | {"format": FORMAT + 1}))
    before = sorted(os.listdir(collection / "revisions"))
    for attempt in (lambda: Library(collection), lambda: build(collection, [SAMPLE])):
        with pytest.raises(CollectionError, match="Upgrade legalsim"):
            attempt()
    assert sorted(os.listdir(collection / "revisions")) == before


@pytest.mark.slow
def test_no_answer_mixes_two_builds(tmp_path):
    for side in "ab":
        write_all(
            tmp_path / side,
            {f"{side}{n}": f"The tenant number {n} was evicted by landlord {side * 5}." for n in range(4 + len(side))},
        )
    build(tmp_path / "c", [tmp_path / "a"], fast=True)
    app, answers, done = create_app(tmp_path / "c"), set(), threading.Event()

    def client():
        while not done.wait(0.2):
            answer = app.test_client().get("/api/v1/search?q=tenant")
            results = answer.json.get("results", [])
            answers.add((answer.status_code, *{(result["id"][0], result["snippet"][-2]) for result in results}))

    clients = [threading.Thread(target=client) for _ in range(16)]
    for thread in clients:
        thread.start()
    try:
        for side in "bab":
            build(tmp_path / "c", [tmp_path / side], fast=True)
            done.wait(0.5)
    finally:
        done.set()
        for thread in clients:
            thread.join()
    assert answers == {(200, ("a", "a")), (200, ("b", "b"))}
