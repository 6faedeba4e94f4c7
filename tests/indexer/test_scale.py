"""A build in bounded memory, and one shared among Dask's workers."""

import os
import random
import signal
import subprocess
import sys

import numpy as np
import pytest
from distributed import LocalCluster

from legalsim.errors import InputError, WorkerError
from legalsim.similarity.embeddings.train_text import choose_columns
from legalsim.similarity.methods import embeddings
from legalsim_indexer import pipeline
from legalsim_indexer.build import build
from legalsim_indexer.change import add
from legalsim_indexer.linking import pool
from legalsim_indexer.linking.cited_only import grouping
from legalsim_indexer.linking.linker import link
from legalsim_indexer.runtime import external_sort
from legalsim_indexer.runtime.workers import LOCAL, Workers
from legalsim_indexer.stages import sampling, text_vectors, word_pairs
from legalsim_plugin.cases.comparison import trainer_for
from legalsim_plugin.library import Library
from legalsim_ui.cli.build import SAMPLE
from support.needs import DATA
from support.texts import NEW_CASE, holdings, ids, write_all

TABLES = ("cases", "vocabulary", "pairs", "citations", "citator", "provisions", "naming", "outside", "lsa")


def tables(root):
    """All that a build makes without chance or threads."""
    folder = Library(root).snapshot().folder
    return {path.name: path.read_bytes() for name in TABLES for path in folder.glob(f"{name}.*npy")}


def test_pairs_that_are_counted_in_runs_are_the_same(sample, tmp_path, monkeypatch):
    monkeypatch.setattr(word_pairs, "_TERMS_PER_RUN", 200)
    build(tmp_path, [SAMPLE], fast=True)
    ours, whole = (Library(root).snapshot().term_counts.pairs for root in (tmp_path, sample))
    assert np.array_equal(ours.keys, whole.keys) and np.array_equal(ours.counts, whole.counts)


def test_models_that_are_trained_on_a_sample_give_every_case_a_vector(tmp_path, monkeypatch):
    monkeypatch.setattr(sampling, "MAX_SAMPLE_CASES", 24)
    build(tmp_path, [SAMPLE])
    library = Library(tmp_path)
    assert len(sampling.sample_rows(library.snapshot().cases)) == 24
    assert np.linalg.norm(library.snapshot().models.vectors, axis=1) == pytest.approx(np.ones(30), abs=1e-3)
    assert set(ids(library.similar("fictional-tally"))[:3]) - {"copper", "tally"}
    assert ids(library.recommend("A cheque was dishonoured for want of funds."))[0] in ("copper", "tally", "nutmeg")


@pytest.mark.slow
def test_stages_in_processes_of_their_own_build_the_same_and_pass_on_their_errors(sample, tmp_path, monkeypatch):
    monkeypatch.setattr(pipeline, "_WORTH_ISOLATING", -1)
    build(tmp_path / "c", [SAMPLE], fast=True)
    assert tables(tmp_path / "c") == tables(sample)
    with pytest.raises(InputError, match="an empty file"):
        build(tmp_path / "d", [write_all(tmp_path / "in", {"empty": ""})])


@pytest.fixture(scope="module")
def dask_cluster():
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
        yield cluster


def test_dask_builds_the_same_collection_though_a_worker_is_killed(dask_cluster, tmp_path):
    texts = {
        f"{path.stem}-{n}": path.read_text() + "".join(f"\nPoint{n}x{word} was argued." for word in range(300))
        for path in SAMPLE.iterdir()
        for n in range(10)
    }
    cases, killed = write_all(tmp_path / "in", texts), []

    def kill_a_worker(stage):
        def advance(share):
            if not killed:
                killed.append(dask_cluster.workers[0].pid)
                os.kill(killed[0], signal.SIGKILL)

        return advance

    build(tmp_path / "local", [cases], fast=True)
    build(tmp_path / "shared", [cases], fast=True, dask=dask_cluster.scheduler_address, progress=kill_a_worker)
    # Reading, treatment and citing passages are a task each at the least.
    assert killed and dask_cluster.scheduler.n_tasks >= 3
    assert holdings(tmp_path / "shared") == holdings(tmp_path / "local")
    assert tables(tmp_path / "shared") == tables(tmp_path / "local")
    add(tmp_path / "shared", [write_all(tmp_path / "new", {"walnut": NEW_CASE})], dask=dask_cluster.scheduler_address)
    assert ids(Library(tmp_path / "shared").search("molar")) == ["walnut"]


def test_an_address_that_is_no_scheduler_s_is_named(tmp_path):
    with pytest.raises(WorkerError, match="Cannot reach a Dask scheduler"):
        build(tmp_path / "c", [SAMPLE], dask="nonsense://127.0.0.1:1")


@pytest.mark.slow
def test_links_do_not_depend_on_the_seed_of_python_s_hashes(real_data, tmp_path):
    for seed in "12":
        command = [sys.executable, "-m", "legalsim_ui", "index", DATA / "expert-pairs/validation.zip", "--fast"]
        subprocess.run([*command, "-c", tmp_path / seed], env=os.environ | {"PYTHONHASHSEED": seed}, check=True)
    assert tables(tmp_path / "1") == tables(tmp_path / "2")


def test_a_sample_of_a_large_collection_keeps_its_commonest_terms():
    counts = np.array([500_000, 41, 50_000, 42], np.int32)
    assert choose_columns(counts, 500_000, 60_000).tolist() == [0, -1, 1, 2]


def test_the_held_out_doc2vec_is_sampled_as_a_build_s_is(library, monkeypatch):
    monkeypatch.setattr(embeddings, "DOC2VEC_CASES", 20)
    trained = embeddings.dbow(trainer_for(library.snapshot(), held_out=[0, 1]))
    assert np.linalg.norm(trained, axis=1) == pytest.approx(np.ones(30), abs=1e-3)


@pytest.mark.parametrize("dask", [False, True])
def test_linking_in_many_partitions_gives_the_links_of_one(
    expert_collection, dask_cluster, dask, tmp_path, monkeypatch
):
    monkeypatch.setattr(pool, "ROWS_PER_TASK", 7)
    monkeypatch.setattr(grouping, "ROWS_PER_TASK", 7)
    partitions = external_sort.ExternalSort.partitions
    monkeypatch.setattr(external_sort.ExternalSort, "partitions", lambda self, size: partitions(self, 40))
    whole = Library(expert_collection).snapshot()
    link(whole, tmp_path, workers=Workers(dask_cluster.scheduler_address if dask else None))
    shared = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    assert len(whole.graph.outside) > 500 and "outside.keys.data.npy" in shared
    assert [name for name in shared if shared[name] != (whole.folder / name).read_bytes()] == []


def test_an_external_sort_keeps_merged_keys_together_and_leaves_nothing_behind(tmp_path):
    chance = random.Random(0)
    records = [(chance.randrange(-30, 30), place) for place in range(500)]
    with external_sort.Scratch(tmp_path).external_sort() as sort:
        sort.extend(external_sort.Record.of(key, (key, place)) for key, place in records)
        sort.merge_keys(np.array([[-20, 5], [5, 17], [99, 3]]))
        shares = [list(external_sort.unpack(share)) for share in sort.partitions(20)]
    assert sorted(one for share in shares for one in share) == sorted(records)
    keys = [{key for key, _ in share} for share in shares]
    assert sum(map(len, keys)) == 60 and any({-20, 5, 17} <= some for some in keys) and len(shares) > 10
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize("most_cases", [20, 1000])
def test_training_doc2vec_tells_its_progress_in_small_steps(library, tmp_path, monkeypatch, most_cases):
    monkeypatch.setattr(text_vectors, "DOC2VEC_CASES", most_cases)
    shares = []
    text_vectors.text_vectors_stage("doc2vec", LOCAL, library.snapshot(), tmp_path, shares.append)
    assert sum(shares) == pytest.approx(1, abs=0.05)
    assert max(shares) < 1 / 3
