"""The pool of local worker processes."""

import os
import time

import pytest

from legalsim.errors import WorkerError
from legalsim_indexer.runtime.workers import LOCAL


@pytest.mark.slow
def test_tasks_run_in_other_processes_on_one_thread(monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "2")
    assert list(LOCAL.map(os.getenv, ["OMP_NUM_THREADS"] * 6)) == ["1"] * 6


@pytest.mark.slow
def test_a_worker_that_dies_is_reported():
    with pytest.raises(WorkerError):
        list(LOCAL.map(os._exit, [1] * 6))


@pytest.mark.slow
def test_a_task_s_error_ends_the_other_tasks():
    with pytest.raises(ValueError, match="non-negative"):
        list(LOCAL.map(time.sleep, [-1, *[3600] * 5]))
