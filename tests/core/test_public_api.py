import importlib
import subprocess
import sys

import pytest


@pytest.mark.parametrize("name", ["legalsim", "legalsim_plugin", "legalsim_indexer", "legalsim_ui"])
def test_each_package_has_what_it_declares(name):
    package = importlib.import_module(name)
    assert [getattr(package, one).__name__ for one in package.__all__] == package.__all__
    assert not hasattr(package, "nothing")


def test_the_front_door_imports_nothing_until_it_is_used():
    program = "import sys, legalsim; print([name for name in sys.modules if name.startswith(('legalsim_', 'numpy'))])"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[]"
