"""What some tests need from the machine."""

import os
from pathlib import Path

import pytest

DATA = Path(os.environ.get("LEGALSIM_TEST_DATA") or Path(__file__).parents[3] / "shared" / "data")
needs_data = pytest.mark.skipif(not DATA.is_dir(), reason=f"the real data is not in {DATA}; set LEGALSIM_TEST_DATA")


def missing(what):
    """A skip for a developer, and a failure in CI, which installs everything."""
    (pytest.fail if os.environ.get("LEGALSIM_TEST_STRICT") else pytest.skip)(what)
