"""Build time and memory, beside stock gensim Doc2Vec and beside an earlier release, on the same judgments.

usage: python benchmarks/build_speed.py CASES OUT [--statutes PATH]... [--release CHECKOUT] [--only STEP]...

OUT must be new, or stages are reused. It keeps the default build as OUT/default for other benchmarks.
With --release, the default build and the release's take turns on the cores, a few seconds each.
"""

import argparse
import os
import random
import resource
import time
from pathlib import Path

from legalsim.similarity.methods.embeddings import stock_doc2vec
from legalsim_plugin.cases.comparison import trainer_for
from legalsim_plugin.collection.snapshot import open_snapshot
from measuring import LEGALSIM, environment_of, processor_seconds, run_by_turns, run_measured, time_add

STEPS = ("default", "peer", "fast", "slice", "add")


def peer(collection):
    """Training alone, on text that is already analysed. The model is kept as the `doc2vec` method."""
    trainer = trainer_for(open_snapshot(collection))
    assert len(trainer.network)
    start, used = time.perf_counter(), processor_seconds(resource.RUSAGE_SELF)
    trainer.make(stock_doc2vec)
    return {
        "wall": round(time.perf_counter() - start),
        "processor": round(processor_seconds(resource.RUSAGE_SELF) - used),
    }


def main(cases, out, statutes, release, only):
    files, options = sorted(cases.iterdir()), [word for path in statutes for word in ("--statutes", path)]
    few = random.Random(0).sample(files, min(5000, len(files)))
    print(
        f"{sum(map(os.path.getsize, files)) >> 20} MB of text; {sum(map(os.path.getsize, few)) >> 20} MB in the slice"
    )
    middling = sorted(files, key=os.path.getsize)[len(files) // 2]
    index = [*LEGALSIM, "index", cases, *options, "-c"]
    steps = {
        "default": lambda: run_measured([*index, out / "default"]),
        "peer": lambda: peer(out / "default"),
        "fast": lambda: run_measured([*index, out / "fast", "--fast"]),
        "slice": lambda: run_measured([*LEGALSIM, "index", *few, *options, "-c", out / "slice"]),
        "add": lambda: time_add(out / "default", [middling]),
    }
    figures = {}
    if release:
        both = run_by_turns(([*index, out / "default"], None), ([*index, out / "release"], environment_of(release)))
        figures["default"], figures["release"] = both
        print("release", figures["release"])
    for step in only or STEPS:
        figures[step] = figures.get(step) or steps[step]()
        print(step, figures[step], flush=True)
    for ours, theirs in [*(("default", other) for other in ("release", "peer", "slice", "add")), ("fast", "peer")]:
        if ours in figures and theirs in figures:
            wall, used = (figures[ours][clock] / figures[theirs][clock] for clock in ("wall", "processor"))
            print(f"{ours} / {theirs}: {wall:.2f} by the wall clock, {used:.2f} by processor time")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path)
    parser.add_argument("out", type=Path)
    parser.add_argument("--statutes", type=Path, action="append", default=[])
    parser.add_argument("--release", type=Path)
    parser.add_argument("--only", choices=STEPS, action="append")
    main(**vars(parser.parse_args()))
