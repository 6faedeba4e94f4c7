"""What `write_output` does between its check and its last step."""

import errno
import os
import stat

import pytest

from legalsim.errors import InputError
from legalsim_indexer.runtime.output import Output, check_outputs, write_output


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


@pytest.fixture(params=["with hard links", "without hard links"])
def file_system(request, monkeypatch):
    def refuse(*_):
        raise OSError(errno.EPERM, "Operation not permitted")

    if request.param == "without hard links":
        monkeypatch.setattr(os, "link", refuse)


def test_a_new_file_appears_only_when_it_is_whole(tmp_path, file_system):
    with write_output(Output(tmp_path / "out")) as file:
        file.write(b"ours")
        assert not (tmp_path / "out").exists()
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"out": b"ours"}


def test_a_file_that_appears_during_the_write_is_kept(tmp_path, file_system):
    with pytest.raises(InputError, match="exists already"), write_output(Output(tmp_path / "out")) as file:
        file.write(b"ours")
        (tmp_path / "out").write_bytes(b"theirs")
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"out": b"theirs"}


@pytest.mark.parametrize(
    ("draft_mode", "old_mode", "new_mode"),
    [(0o600, 0o666, 0o600), (0o640, 0o644, 0o640), (0o644, 0o600, 0o600), (0o400, 0o644, 0o600), (0o666, 0o666, 0o666)],
)
def test_a_copy_is_never_more_readable_than_the_draft_or_the_old_file(tmp_path, draft_mode, old_mode, new_mode):
    draft, out = tmp_path / "draft", tmp_path / "out"
    for path, permissions in ((draft, draft_mode), (out, old_mode)):
        path.touch()
        path.chmod(permissions)
    with write_output(Output(out, force=True, copy_of=draft)):
        [partial] = set(tmp_path.iterdir()) - {draft, out}
        assert mode(partial) & ~new_mode == 0
    assert mode(out) == new_mode


def test_a_link_stays_a_link_to_the_new_file(tmp_path):
    (tmp_path / "real").write_bytes(b"old")
    (tmp_path / "link").symlink_to("real")
    with write_output(Output(tmp_path / "link", force=True)) as file:
        file.write(b"new")
    assert (tmp_path / "link").is_symlink() and (tmp_path / "real").read_bytes() == b"new"


def test_a_named_pipe_is_written_to_without_force(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with open(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        check_outputs(Output(tmp_path / "pipe"))
        with write_output(Output(tmp_path / "pipe")) as file:
            file.write(b"rows")
        assert reader.read() == b"rows"
