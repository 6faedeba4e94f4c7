"""Running the tests in several processes with pytest-xdist."""

import os
import re
import shutil
from collections import Counter

from filelock import FileLock

CLUSTER_FIXTURE = "new_server"
_LONGEST_GROUPS = ["clusters", "test_identity_machine", "test_durability", "test_scale", "test_browser"]
"""The groups that take longest, which must not be left to the end."""


def group_of(item):
    """Return the name of the group that a test belongs to. All the tests of a group run in one process.

    The tests that need a cluster are one group, so that each server is started once. Any other test is grouped with
    its file, so that the file's fixtures are made once.
    """
    if CLUSTER_FIXTURE in item.fixturenames and "[embedded" not in item.name:
        return "clusters"
    return item.path.stem


def name_without_group(node_id):
    """Return a test's id without the "@group" that xdist puts after it."""
    return re.sub(r"@\w+$", "", node_id)


def put_longest_groups_first(items):
    """Sort the tests in place, so that short groups come last and the processes finish at about the same time.

    After the known long groups come those with the most slow tests. The order within a group is kept.
    """
    slow_tests = Counter(group_of(item) for item in items if item.get_closest_marker("slow"))

    def place(item):
        group = group_of(item)
        rank = _LONGEST_GROUPS.index(group) if group in _LONGEST_GROUPS else len(_LONGEST_GROUPS)
        return rank, -slow_tests[group]

    items.sort(key=place)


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
