"""A collection's warnings against two answer keys, and samples of them to be read.

usage: python benchmarks/citator.py COLLECTION overruled.tsv [--sample N] [--seed 0] [--most-cited N]

The second key is the cases whose own header gives a negative status. No warning is derived from that.
"""

import argparse
import random
from collections import Counter
from pathlib import Path

import numpy as np

from legalsim.headers.reading import read_header
from legalsim_plugin.citator.treatments import warnings_for
from legalsim_plugin.collection.snapshot import open_snapshot

HEADER_LENGTH = 1500


def is_marked(snapshot, row):
    head = snapshot.store.text(row)[:HEADER_LENGTH]
    return "Status" in head and "Negative" in (read_header("", head, snapshot.law).status or "")


def show(snapshot, row, warning):
    print(f"{snapshot.cases.ids[row]} {snapshot.case(row).label[:60]}: {warning.summary}\n    {warning.sentence}")


def main(collection, overruled, sample, seed, most_cited):
    snapshot = open_snapshot(collection)
    rows = np.flatnonzero(snapshot.cases.present).tolist()
    warned = {row: warnings for row in rows if (warnings := warnings_for(snapshot, row))}
    every = [(row, warning) for row in warned for warning in warned[row]]
    print(f"{len(every)} warnings on {len(warned)} cases:", dict(Counter(warning.kind for _, warning in every)))
    keys = {
        "overruled": [snapshot.cases.row_of(line.split()[0]) for line in overruled.read_text().splitlines()[1:]],
        "marked by the publisher": [row for row in rows if is_marked(snapshot, row)],
    }
    for name, key in keys.items():
        missed = [snapshot.cases.ids[row] for row in key if row not in warned]
        print(f"{name}: {len(key) - len(missed)} of {len(key)} are warned of. Not: {' '.join(missed)}")
    for row, warning in random.Random(seed).sample(every, sample):
        show(snapshot, row, warning)
    for row in np.argsort(-snapshot.citations.cases.backward.lengths(), kind="stable")[:most_cited].tolist():
        for warning in warned.get(row, ()):
            show(snapshot, row, warning)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("overruled", type=Path)
    parser.add_argument("--sample", type=int, default=0)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--most-cited", type=int, default=0)
    main(**vars(parser.parse_args()))
