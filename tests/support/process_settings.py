"""Settings that make the tests quicker, for pytest's process and all that it starts."""

import os
import shutil
import sys
import tempfile
from pathlib import Path

_MEMORY_FOLDER = Path("/dev/shm")
_MIN_FREE_BYTES = 8 << 30  # A whole run leaves about a third of this.
_OPEN_TO_ALL = 0o1777  # as /tmp is: the servers, and some tests, run as another user


def apply(config):
    """Change this process's environment for the rest of the run."""
    # The tests start hundreds of Python processes, each of which would otherwise compile the source again.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    sys.dont_write_bytecode = False
    # Only the tests of the support check run its model, and they turn it on for themselves.
    os.environ["LEGALSIM_SUPPORT_MODEL"] = "off"
    if config.getoption("numprocesses"):
        # The test processes already fill the cores, and a pool of threads in each would only wait for the others.
        for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
            os.environ.setdefault(name, "1")
        if "TMPDIR" not in os.environ and _has_room_in_memory():
            _keep_temporary_files_in_memory(config)


def _has_room_in_memory():
    """Return whether there is a large file system in memory, from which programs may be run."""
    if not os.access(_MEMORY_FOLDER, os.W_OK):
        return False
    forbids_programs = os.statvfs(_MEMORY_FOLDER).f_flag & os.ST_NOEXEC
    return not forbids_programs and shutil.disk_usage(_MEMORY_FOLDER).free >= _MIN_FREE_BYTES


def _keep_temporary_files_in_memory(config):
    """Use a temporary folder in memory, and delete it when the run ends. Each build flushes hundreds of files."""
    folder = tempfile.mkdtemp(prefix="legalsim-", dir=_MEMORY_FOLDER)
    os.chmod(folder, _OPEN_TO_ALL)
    os.environ["TMPDIR"] = tempfile.tempdir = folder
    config.add_cleanup(lambda: shutil.rmtree(folder, ignore_errors=True))
