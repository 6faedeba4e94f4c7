"""Where torch comes from. Real pip and uv install a small project that has our settings, from indexes on loopback."""

import http.server
import os
import subprocess
import sys
import threading
import tomllib
import zipfile
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import pytest
from uv import find_uv_bin

ROOT = Path(__file__).parents[2]
SETTINGS = (ROOT / "pyproject.toml").read_text()
CPU_INDEX = tomllib.loads(SETTINGS)["tool"]["uv"]["index"][0]["url"]
BACKEND = """
import shutil

def build_wheel(folder, config_settings=None, metadata_directory=None):
    return shutil.copy("project-1-py3-none-any.whl", folder).rpartition("/")[2]
"""
pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform != "linux", reason="elsewhere PyPI's torch is light")]


def wheel(folder, name, version, *needs):
    folder.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(folder / f"{name}-{version}-py3-none-any.whl", "w") as archive:
        info, requires = f"{name}-{version}.dist-info", "".join(f"Requires-Dist: {need}\n" for need in needs)
        archive.writestr(f"{name}.py", "")
        archive.writestr(f"{info}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n{requires}")
        archive.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        archive.writestr(f"{info}/RECORD", "")


@contextmanager
def index(folder):
    """Yields its URL, and the paths that it is asked for."""
    asked = []

    class Handler(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *_):
            asked.append(self.path)

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", asked
        server.shutdown()


class Machine:
    """A new environment, with none of this machine's settings for pip or uv."""

    def __init__(self, folder, usual, cpu, asked_of_cpu):
        self.folder, self.usual, self.cpu, self.asked_of_cpu = folder, usual, cpu, asked_of_cpu
        self.python, self.project = folder / "env/bin/python", folder / "project"
        wheel(self.project, "project", "1", "torch>=2.3")
        (self.project / "backend.py").write_text(BACKEND)
        (self.project / "pyproject.toml").write_text(
            '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n'
            '[project]\nname = "project"\nversion = "1"\ndependencies = ["torch>=2.3"]\n'
            + SETTINGS[SETTINGS.index("[tool.uv") : SETTINGS.index("[tool.hatch")].replace(CPU_INDEX, cpu)
        )

    def run(self, *command, **settings):
        plain = {"PATH": os.environ["PATH"], "HOME": str(self.folder), "PIP_DISABLE_PIP_VERSION_CHECK": "1"}
        plain |= {"PIP_CONFIG_FILE": os.devnull}
        return subprocess.run(command, env=plain | settings, cwd=self.project, capture_output=True, text=True)

    def install(self, **settings):
        return self.run(self.python, ROOT / "tools/install.py", self.project, **settings)

    def install_as_if_from_pypi(self, **settings):
        """pip must be set to an index on loopback, so the installer is told that this one is PyPI."""
        program = f"""
import pathlib, sys
sys.path.append({str(ROOT / "tools")!r})
import install
install._PYPI = [{self.usual!r}]
sys.exit(install.main(pathlib.Path("."), "", False))"""
        return self.run(self.python, "-B", "-c", program, PIP_INDEX_URL=f"{self.usual}/", **settings)

    def installed(self):
        names = {path.stem for path in self.folder.glob("env/lib/*/site-packages/*.dist-info")}
        return {name for name in names if not name.startswith(("pip", "setuptools"))}


@pytest.fixture
def machine(tmp_path, empty_environment):
    wheel(tmp_path / "usual/torch", "torch", "2.9", "cuda", "sympy")
    wheel(tmp_path / "usual/cuda", "cuda", "1")
    wheel(tmp_path / "usual/sympy", "sympy", "1")
    wheel(tmp_path / "cpu/torch", "torch", "2.9+cpu", "sympy")
    with index(tmp_path / "usual") as (usual, _), index(tmp_path / "cpu") as (cpu, asked):
        yield Machine(tmp_path, usual, cpu, asked)


LIGHT, HEAVY = {"project-1", "torch-2.9+cpu", "sympy-1"}, {"project-1", "torch-2.9", "sympy-1", "cuda-1"}


def test_by_default_torch_alone_comes_from_the_cpu_index_and_keeps_to_the_constraints(machine):
    wheel(machine.folder / "cpu/torch", "torch", "3.0+cpu", "sympy")
    (machine.folder / "constraints.txt").write_text("torch==2.9\n")
    done = machine.install_as_if_from_pypi(PIP_CONSTRAINT=str(machine.folder / "constraints.txt"))
    assert (done.returncode, machine.installed()) == (0, LIGHT)
    assert all(path.startswith("/torch/") for path in machine.asked_of_cpu)


def test_it_falls_back_to_pypi_with_a_message(machine):
    (machine.folder / "cpu/torch").rename(machine.folder / "gone")
    done = machine.install_as_if_from_pypi()
    assert (done.returncode, machine.installed()) == (0, HEAVY)
    assert "so torch comes from PyPI" in done.stderr and "5 GB" in done.stderr


@pytest.mark.parametrize("way", ["environment", "file", "folder", "quietly"])
def test_pip_s_own_source_is_used_alone(machine, way):
    (machine.folder / "pip.conf").write_text(f"[install]\nindex-url = {machine.usual}\n[global]\nquiet = 2\n")
    done = {
        "environment": partial(machine.install, PIP_INDEX_URL=machine.usual),
        "quietly": partial(machine.install, PIP_INDEX_URL=machine.usual, PIP_QUIET="1"),
        "file": partial(machine.install, PIP_CONFIG_FILE=str(machine.folder / "pip.conf")),
        "folder": partial(machine.install_as_if_from_pypi, PIP_FIND_LINKS=str(machine.folder)),
    }[way]()
    assert (done.returncode, machine.installed(), machine.asked_of_cpu) == (0, HEAVY, [])
    assert "pip's own sources" in done.stderr


def test_an_index_that_the_user_names_is_used_or_the_install_stops(machine):
    done = machine.install(PIP_INDEX_URL=machine.usual, TORCH_INDEX=f"{machine.cpu}/mistyped")
    assert (done.returncode, machine.installed()) == (1, set()) and "Correct the address" in done.stderr
    assert machine.install(PIP_INDEX_URL=machine.usual, TORCH_INDEX=machine.cpu).returncode == 0
    assert machine.installed() == LIGHT


def test_uv_takes_the_cpu_build_too(machine):
    options = ["--python", machine.python, "--default-index", machine.usual, "--no-python-downloads"]
    done = machine.run(find_uv_bin(), "pip", "install", ".", *options)
    assert (done.returncode, machine.installed()) == (0, LIGHT), done.stderr


def test_make_installs_the_extras_that_are_wanted():
    def extras(*arguments):
        lines = subprocess.check_output(["make", "--dry-run", "--always-make", *arguments], cwd=ROOT, text=True)
        return {line.split()[-1] for line in lines.splitlines() if "--extras" in line}

    assert (extras("run"), extras("run", "JURISDICTION=us", "EXTRAS=ocr,mcp")) == (set(), {"us", "ocr", "mcp"})
    assert extras("test") == {"dev"}


def test_the_image_is_made_on_the_python_of_the_constraints_from_files_that_it_is_given():
    recipe, given = (ROOT / "Dockerfile").read_text(), (ROOT / ".dockerignore").read_text().split()
    assert "FROM python:3.11." in recipe and "Python 3.11." in (ROOT / "constraints.txt").read_text()
    assert "PIP_CONSTRAINT=/source/constraints.txt" in recipe and "!constraints.txt" in given
    assert "/source/tools/install.py --extras mcp,ocr,us" in recipe and "!tools/install.py" in given
