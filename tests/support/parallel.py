"""Running the tests in several processes with pytest-xdist."""

import os
import shutil

from filelock import FileLock

CLUSTER_FIXTURE = "new_server"


def group_of(item):
    """Return the name of the group that a test belongs to. All the tests of a group run in one process.

    The tests that need a cluster are one group, so that each server is started once. Any other test is grouped with
    its file, so that the file's fixtures are made once.
    """
    if CLUSTER_FIXTURE in item.fixturenames and "[embedded" not in item.name:
        return "clusters"
    return item.path.stem


def make_once(tmp_path_factory, name, make):
    """Return a folder that `make(folder)` has filled. The first process to ask makes it, and the others wait for it."""
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent
    folder, finished = shared / f"shared-{name}", shared / f"shared-{name}.finished"
    with FileLock(shared / f"shared-{name}.lock"):
        if not finished.exists():
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            make(folder)
            finished.touch()
    return folder
