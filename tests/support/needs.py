"""What some tests need from the machine."""

import os
from pathlib import Path

import pytest

DATA = Path(os.environ.get("LEGALSIM_TEST_DATA") or Path(__file__).parents[3] / "shared" / "data")
NO_DATA = "the real judgments are absent"
needs_data = pytest.mark.usefixtures("real_data")


def missing(what):
    """A skip for a developer, and a failure in CI, which installs everything."""
    (pytest.fail if os.environ.get("LEGALSIM_TEST_STRICT") else pytest.skip)(what)


def require_data():
    """A strict run goes without them only if it is told to."""
    if str(DATA) == "none":
        pytest.skip(NO_DATA)
    if not DATA.is_dir():
        missing(f"{NO_DATA}: set LEGALSIM_TEST_DATA to their folder, or to none")
