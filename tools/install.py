"""Installs legalsim into the Python that runs this, with the CPU build of torch where that can be had.

usage: python tools/install.py [--extras dev,us] [--editable]

On Linux, PyPI's torch brings about 5 GB of CUDA libraries that legalsim never uses. TORCH_INDEX names an index to take
torch from instead of its makers' CPU index. It needs only the standard library and pip.
"""

import argparse
import os
import subprocess
import sys
import tomllib
from importlib.util import find_spec
from pathlib import Path

PROJECT = Path(__file__).parents[1]
_PYPI = ("https://pypi.org/simple", "https://pypi.python.org/simple")
_OTHER_SOURCES = ("extra-index-url", "find-links", "no-index")
_SECTIONS = (":env:", "global", "install")
_SECONDS_TO_WAIT = 15
_HEAVY = "which on Linux brings about 5 GB of CUDA libraries that legalsim never uses"


def _tell(message: str) -> None:
    print(f"legalsim: {message}", file=sys.stderr, flush=True)


def _pip(*arguments: str) -> int:
    return subprocess.call([sys.executable, "-m", "pip", *arguments])


def own_source_of_pip() -> str | None:
    """The name of a setting, in a file or in the environment, that gives pip a source other than PyPI."""
    # A pip that is set to be quiet would list nothing.
    listing, aloud = [sys.executable, "-m", "pip", "config", "list"], os.environ | {"PIP_QUIET": "0"}
    for line in subprocess.check_output(listing, text=True, env=aloud).splitlines():
        key, _, quoted = line.partition("=")
        (section, _, name), value = key.rpartition("."), quoted.strip("'\"").rstrip("/")
        is_set = section in _SECTIONS and value.lower() not in ("", "0", "false", "no", "off")
        if is_set and (name in _OTHER_SOURCES or (name == "index-url" and value not in _PYPI)):
            return name
    return None


def _install_torch(project: Path) -> bool:
    """False if the user named an index and it failed. Whatever torch needs comes later, from pip's usual index."""
    settings = tomllib.loads((project / "pyproject.toml").read_text("utf-8"))
    [torch] = [one for one in settings["project"]["dependencies"] if one.startswith("torch")]
    if named := os.environ.get("TORCH_INDEX"):
        return _pip("install", "--no-deps", torch, "--index-url", named) == 0
    if sys.platform != "linux":
        return True
    if setting := own_source_of_pip():
        _tell(f"pip's {setting} is set, so torch comes from pip's own sources. TORCH_INDEX=URL names a lighter one.")
        return True
    [index] = settings["tool"]["uv"]["index"]
    _tell(f"taking the CPU build of torch from {index['url']}")
    if _pip("install", "--no-deps", torch, "--index-url", index["url"], "--retries=1", f"--timeout={_SECONDS_TO_WAIT}"):
        _tell(f"that did not work, so torch comes from PyPI, {_HEAVY}.")
    return True


def main(project: Path, extras: str, editable: bool) -> int:
    if not find_spec("torch") and not _install_torch(project):
        _tell("torch could not be installed from TORCH_INDEX. Correct the address, or leave it out.")
        return 1
    wanted = str(project.absolute()) + (f"[{extras}]" if extras else "")
    return _pip("install", *(["--editable"] if editable else []), wanted)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", type=Path, nargs="?", default=PROJECT)
    parser.add_argument("--extras", default="")
    parser.add_argument("--editable", action="store_true")
    sys.exit(main(**vars(parser.parse_args())))
