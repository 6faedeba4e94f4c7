"""Servers that hold no texts, and an install that holds no torch."""

import re
import shutil
import subprocess
import sys
import tomllib
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from legalsim.errors import EngineError, InputError
from legalsim_indexer.build import rebuild
from legalsim_indexer.change import add, remove
from legalsim_indexer.publishing.new_index import Destination
from legalsim_indexer.push import push
from legalsim_plugin.collection.manifest import FORMAT
from legalsim_plugin.engines import thin
from legalsim_plugin.library import Library
from legalsim_plugin.options import Options
from support.recent import QUARREL, RULE
from support.texts import NEW_CASE, format_2, ids, judgment, sample_file, write_all

ROOT = Path(__file__).parents[2]
SERVER_NEEDS = (ROOT / "requirements-server.txt").read_text().splitlines()[1:]
ONLY_FOR_TRAINING = ("torch", "gensim", "scikit-learn", "joblib", "rank-bm25", "pyarrow")
ONLY_FOR_THE_SUPPORT_CHECK = ("transformers", "huggingface-hub")


@pytest.fixture
def copy(collection, url, alias, tmp_path, run):
    push(collection, Destination(url, alias))
    assert run("pull", url, "--index", alias, "-c", tmp_path / "thin", "--json").json["cases"] == 30
    return tmp_path / "thin"


def test_a_thin_copy_holds_no_text_and_answers_as_the_whole_does(collection, copy):
    files = [path for path in copy.rglob("*") if path.is_file()]
    assert not any(b"set her on fire" in path.read_bytes() for path in files)
    draft = sample_file("cinder").read_text()
    for ask in (
        lambda library: library.search("dying declaration"),
        lambda library: library.search("dying /s certificate"),
        lambda library: library.similar("fictional-pipit"),
        lambda library: library.recommend(draft),
        lambda library: library.check(draft),
        lambda library: library.show("fictional-wick"),
        lambda library: library.text("fictional-wick"),
    ):
        assert ask(Library(copy)) == ask(Library(collection))


def test_format_2_is_migrated_by_a_push_and_answers_thin(url, alias, tmp_path):
    def answers(root):
        library = Library(root)
        found = library.search('"dying declaration"', options=Options(min_bench=1))
        return sorted(ids(found)), library.show("fictional-wick").warnings, library.text("fictional-harrow")

    whole, copy = format_2(tmp_path / "whole"), tmp_path / "thin"
    embedded = answers(whole)
    push(whole, Destination(url, alias))
    assert thin.pull(copy, url, alias).format == FORMAT
    assert all(embedded) and answers(whole) == answers(copy) == embedded
    served = Library(copy)
    rebuild(whole, fast=True)
    assert answers(whole) == embedded and served.search("bail").total and served.upgrade_note is None


def test_it_follows_later_changes(collection, copy, tmp_path, monkeypatch):
    served = Library(copy)
    assert served.search("molar").total == 0
    add(collection, [write_all(tmp_path / "new", {"walnut": NEW_CASE})])
    rebuild(collection, fast=True)
    assert ids(served.search("molar")) == ["walnut"]
    monkeypatch.setattr(thin, "CHECK_SECONDS", 0)
    remove(collection, ["walnut"])
    assert served.search("molar").total == 0 and len(list((copy / "revisions").iterdir())) == 1


def test_what_a_thin_copy_refuses(collection, copy, url, alias, run):
    with pytest.raises(InputError, match="contains a whole collection"):
        thin.pull(collection, url, alias)
    with pytest.raises(EngineError, match="no index named"):
        thin.pull(copy, url, "nothing")
    refused = run("remove", "fictional-kite", "-c", copy)
    assert refused.code == 2 and "thin server" in refused.err


def test_the_server_s_requirements_are_ours_less_those_that_train():
    ours = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    assert [one for one in ours if not one.startswith(ONLY_FOR_TRAINING + ONLY_FOR_THE_SUPPORT_CHECK)] == SERVER_NEEDS


def link_installed(requirements, folder, seen):
    """Fills a folder with these distributions and those that they need, as pip would."""
    for requirement in map(Requirement, requirements):
        if requirement.name not in seen and (not requirement.marker or requirement.marker.evaluate({"extra": ""})):
            seen.add(requirement.name)
            found = metadata.distribution(requirement.name)
            for top in {file.parts[0] for file in found.files} - {"..", "__pycache__"}:
                if not (folder / top).exists():
                    (folder / top).symlink_to(found.locate_file(top))
            link_installed(found.requires or [], folder, seen)


def test_a_server_needs_no_more_than_those(collection, url, alias, tmp_path):
    push(collection, Destination(url, alias))
    (tmp_path / "site").mkdir()
    link_installed(SERVER_NEEDS, tmp_path / "site", set())
    paths = [
        str(path) for path in (tmp_path / "site", *(ROOT / name for name in ("legalsim", "plugin", "indexer", "ui")))
    ]
    program = f"""
import importlib.util, io, sys
sys.path += {paths!r}
from legalsim_plugin import pull
from legalsim_ui import create_app
assert not importlib.util.find_spec("torch") and not importlib.util.find_spec("pyarrow")
pull("thin", {url!r}, {alias!r})
client = create_app("thin").test_client()
for path in ("/search?q=bail", "/search?like=fictional-kite", "/case/fictional-wick", "/feed/search?q=bail"):
    print(client.get(path).status_code)
print(client.post("/draft", data={{"text": "bail"}}).status_code)
print(client.post("/api/v1/evaluate", data={{"file": (io.BytesIO(b"PAR1"), "pairs.parquet")}}).status_code)"""
    printed = subprocess.check_output([sys.executable, "-I", "-S", "-c", program], cwd=tmp_path, text=True)
    assert re.findall(r"\d+", printed) == ["200"] * 5 + ["400"]


def test_outside_authorities_on_a_cluster_and_thin(recent, recent_root, url, alias, tmp_path):
    def answers(library):
        draft = f'In Quarrel Singh v. State of Punjab, {QUARREL} it was held: "{RULE}."'
        searches = [library.search("banishment for poaching"), library.search('"gravest poaching"')]
        searches += [library.similar(QUARREL), library.recommend("He was sentenced to banishment for poaching deer.")]
        return (
            [{one.key for one in found.authorities} for found in searches],
            library.show(QUARREL),
            library.check(draft),
        )

    whole = shutil.copytree(recent_root, tmp_path / "whole")
    push(whole, Destination(url, alias))
    thin.pull(tmp_path / "thin", url, alias)
    assert answers(Library(whole)) == answers(Library(tmp_path / "thin")) == answers(recent)
    later = judgment("Gorse v State of Goa", "1 May 2024", "Salvage of a wreck: Kelp v. Harbour Board, AIR 1955 SC 9.")
    add(whole, [write_all(tmp_path / "new", {"gorse": later})])
    assert "AIR 1955 SC 9" in [one.key for one in Library(tmp_path / "thin").search("salvage wreck").authorities]
