"""Clocks and memory gauges that the benchmarks share. The memory gauge needs Linux."""

import os
import resource
import shutil
import subprocess
import sys
import threading
import time
from collections import defaultdict
from pathlib import Path

import numpy as np

LEGALSIM = [sys.executable, "-m", "legalsim_ui"]


def linked_copy(collection, out):
    """A copy that shares the revisions' files, which never change."""
    shutil.copytree(collection / "revisions", out / "revisions", copy_function=os.link)
    for name in ("manifest.json", "id"):
        shutil.copy(collection / name, out)


def resident_megabytes(pid):
    """The resident memory of a process and its descendants, mapped files included."""
    try:
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
        children = [
            child for task in Path(f"/proc/{pid}/task").iterdir() for child in (task / "children").read_text().split()
        ]
    except OSError:
        return 0
    return pages * resource.getpagesize() / 2**20 + sum(map(resident_megabytes, children))


def processor_seconds(who):
    usage = resource.getrusage(who)
    return usage.ru_utime + usage.ru_stime


def run_measured(command, environment=None):
    """Wall and processor seconds, peak megabytes, and the wall seconds and the peak of each stage that it announces."""
    start, used, marks = time.perf_counter(), processor_seconds(resource.RUSAGE_CHILDREN), []
    peaks = defaultdict(int)
    with subprocess.Popen(
        list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, env=environment
    ) as child:
        listener = threading.Thread(
            target=lambda: marks.extend((line.strip(), time.perf_counter()) for line in child.stderr)
        )
        listener.start()
        while True:
            stage = next((line[:-4] for line, _ in reversed(marks) if line.endswith(" ...")), "")
            peaks[stage] = max(peaks[stage], round(resident_megabytes(child.pid)))
            try:
                child.wait(0.25)
                break
            except subprocess.TimeoutExpired:
                pass
        end = time.perf_counter()
        listener.join()
    if child.returncode:
        sys.exit("\n".join(line for line, _ in marks))
    stages = [mark for mark in marks if mark[0].endswith("...")]
    spans = {
        name[:-4]: (round(after - at), peaks[name[:-4]])
        for (name, at), (_, after) in zip(stages, [*stages[1:], ("", end)], strict=False)
    }
    processor = processor_seconds(resource.RUSAGE_CHILDREN) - used
    return {
        "wall": round(end - start, 2),
        "processor": round(processor, 1),
        "peak MB": max(peaks.values()),
        "stages": spans,
    }


def race(inputs, **runners):
    """Each runner's median and 95th percentile in milliseconds. They take turns, so noise falls on all alike."""
    times = {name: [] for name in runners}
    for item in inputs:
        for name, runner in runners.items():
            start = time.perf_counter()
            runner(item)
            times[name].append(1000 * (time.perf_counter() - start))
    return {name: np.percentile(values, [50, 95]).round(1).tolist() for name, values in times.items()}
