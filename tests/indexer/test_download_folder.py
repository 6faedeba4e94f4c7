"""`download` replaces only what it downloaded itself, and neither it nor `pull` writes inside a collection."""

import pytest

from support.bucket import bucket
from support.office import tarred

KEY = "data/tar/year=2020/english/english.tar"
FIRST, SECOND = tarred({"a.txt": b"first"}), tarred({"a.txt": b"second"})


@pytest.fixture
def store():
    files = {KEY: FIRST}
    with bucket(files) as server:
        yield files, ["download", "supreme-court", "--mirror", server.url, "--to"]


@pytest.mark.parametrize(("was_downloaded", "listed"), [(False, FIRST), (True, FIRST), (True, SECOND)], ids="abc")
def test_a_file_that_the_user_saved_or_changed_is_kept(store, run, tmp_path, was_downloaded, listed):
    (files, command), path = store, tmp_path / "supreme-court" / KEY
    if was_downloaded:
        assert run(*command, tmp_path).code == 0
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(b"mine")
    files[KEY] = listed
    result = run(*command, tmp_path)
    assert (result.code, path.read_bytes()) == (2, b"mine") and "Move or delete it" in result.err


def test_a_copy_of_the_data_set_is_taken_over_and_then_kept_up_to_date(store, run, tmp_path):
    (files, command), path = store, tmp_path / "supreme-court" / KEY
    path.parent.mkdir(parents=True)
    path.write_bytes(FIRST)
    assert run(*command, tmp_path).code == 0
    files[KEY] = SECOND
    assert (run(*command, tmp_path).code, path.read_bytes()) == (0, SECOND)


def test_nothing_is_downloaded_into_a_collection(store, run, collection):
    before = set(collection.rglob("*"))
    result = run(*store[1], collection)
    assert (result.code, set(collection.rglob("*"))) == (2, before) and "inside the collection" in result.err


def test_nothing_is_pulled_into_a_collection(run, collection):
    with bucket({}) as server:
        result = run("pull", server.url, "-c", collection / "thin")
    assert result.code == 2 and "inside the collection" in result.err and not (collection / "thin").exists()
