import gc
import json
import shutil
import venv
import zlib
from contextlib import ExitStack
from types import SimpleNamespace

import pytest

from legalsim.citation_reader import CitationReader
from legalsim_indexer.build import build
from legalsim_plugin.library import Library
from legalsim_ui.cli.build import SAMPLE
from legalsim_ui.cli.main import main
from support import process_settings
from support.needs import DATA, NO_DATA, missing, require_data
from support.parallel import group_of, make_once, name_without_group, put_longest_groups_first
from support.recent import TEXTS as RECENT_TEXTS
from support.servers import MissingToolError, Server
from support.texts import write_all

SLOW_FIXTURES = {"new_server", "browser", "real_data", "taught", "dask_cluster", "collection"}
BUILD_FUNCTIONS = {"build", "rebuild", "add"}


def pytest_addoption(parser):
    parser.addoption("--series", type=int, default=12, help="how many series of commands the state machine tries")


def pytest_configure(config):
    if not hasattr(config, "workerinput"):  # xdist's workers inherit these settings.
        process_settings.apply(config)


def pytest_unconfigure():
    gc.unfreeze()  # Otherwise torch's extensions report the frozen objects as leaks when Python exits.


def is_slow(item):
    """Return whether a test needs a server, a browser, real judgments, or a collection that it builds or changes.

    A test is taken to build a collection if it has a temporary folder, and its file imports a function that builds.
    """
    if SLOW_FIXTURES & set(item.fixturenames) and "[embedded" not in item.name:
        return True
    return "tmp_path" in item.fixturenames and not BUILD_FUNCTIONS.isdisjoint(vars(item.module))


@pytest.hookimpl(tryfirst=True)  # xdist reads the groups in the same hook
def pytest_collection_modifyitems(config, items):
    for item in items:
        if is_slow(item):
            item.add_marker(pytest.mark.slow)
        item.add_marker(pytest.mark.xdist_group(group_of(item)))
    if hasattr(config, "workerinput"):
        put_longest_groups_first(items)


def pytest_terminal_summary(terminalreporter):
    skipped = [report for report in terminalreporter.stats.get("skipped", []) if NO_DATA in str(report.longrepr)]
    if skipped:
        terminalreporter.write_sep("!", f"NOT TESTED ON REAL JUDGMENTS: {len(skipped)} tests did not run", yellow=True)
        terminalreporter.write_line("\n".join(sorted(name_without_group(report.nodeid) for report in skipped)))


@pytest.fixture(scope="module", autouse=True)
def _freeze_imported_objects():
    """Keep the garbage collector from walking torch's objects, which would take a third of each small build."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def shared_collection(tmp_path_factory):
    """Gives a function that builds a collection once for the whole run. Tests must not change it."""
    manifests = {}

    def built(name, paths, **options):
        folder = make_once(tmp_path_factory, name, lambda folder: build(folder / "collection", paths, **options))
        manifest = folder / "collection" / "manifest.json"
        manifests.setdefault(manifest, manifest.read_bytes())
        return manifest.parent

    yield built
    changed = [path.parent for path, before in manifests.items() if path.read_bytes() != before]
    assert not changed, "a test changed a shared collection, and must work on a copy"


@pytest.fixture(scope="session")
def reader():
    return CitationReader()


@pytest.fixture(scope="session")
def sample(shared_collection):
    """The bundled sample, built once. Tests that change it use `collection`."""
    return shared_collection("sample", [SAMPLE])


@pytest.fixture(scope="session")
def library(sample):
    return Library(sample)


@pytest.fixture(scope="session")
def american_sample(shared_collection):
    return shared_collection("american", [SAMPLE.with_name("sample-us")], fast=True, jurisdiction="us")


@pytest.fixture
def collection(sample, tmp_path):
    return shutil.copytree(sample, tmp_path / "collection")


@pytest.fixture(scope="session")
def recent_root(shared_collection, tmp_path_factory):
    """A collection that holds none of the cases that it cites."""
    return shared_collection("recent", [write_all(tmp_path_factory.mktemp("recent"), RECENT_TEXTS)], fast=True)


@pytest.fixture(scope="session")
def recent(recent_root):
    return Library(recent_root)


@pytest.fixture(scope="session")
def real_data():
    require_data()


@pytest.fixture(scope="session")
def expert_collection(real_data, shared_collection):
    return shared_collection("experts", [DATA / "expert-pairs/validation.zip", DATA / "expert-pairs/test.zip"])


@pytest.fixture
def empty_environment(tmp_path_factory, tmp_path):
    """Return a virtual environment, `env` in the test's folder, that has only pip. Run that as `python -m pip`."""
    made = make_once(tmp_path_factory, "environment", lambda folder: venv.create(folder, with_pip=True))
    return shutil.copytree(made, tmp_path / "env", symlinks=True)


@pytest.fixture(scope="session")
def new_server():
    with ExitStack() as stack:

        def make(name):
            try:
                return stack.enter_context(Server(name))
            except MissingToolError as error:
                missing(f"{name} cannot run: {error}")

        yield make


@pytest.fixture(scope="session")
def cluster_url(new_server):
    """Gives the URL of a running server by name, starting it on first use."""
    running = {}

    def url(name):
        if name not in running:
            running[name] = new_server(name).start().wait()
        return running[name].url

    return url


@pytest.fixture(params=["elasticsearch8", "opensearch"])
def url(request, cluster_url):
    return cluster_url(request.param)


@pytest.fixture
def alias(tmp_path):
    return f"t{zlib.crc32(bytes(tmp_path))}"


@pytest.fixture
def run(capsys):
    """Runs the command line in this process."""

    def command(*arguments):
        capsys.readouterr()
        with pytest.raises(SystemExit) as stopped:
            main(list(map(str, arguments)))
        out, err = capsys.readouterr()
        is_json = "--json" in arguments and stopped.value.code in (None, 0, 1)  # 1 is a draft that failed its check
        return SimpleNamespace(code=stopped.value.code, out=out, err=err, json=json.loads(out) if is_json else None)

    return command
