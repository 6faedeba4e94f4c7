"""A collection's case links against an answer key.

usage: python benchmarks/case_links.py COLLECTION links.csv [--extra N]

`--extra` prints a seeded sample of the links that the key lacks, each with its citing words, to be read.
"""

import argparse
import csv
import random
from collections import Counter
from pathlib import Path

import numpy as np

from legalsim_plugin.collection.snapshot import open_snapshot

MUCH_CITED = 15


def compare(snapshot, key_path, rows):
    """The collection's links and the key's, as pairs of `rows`, which gives the row that each row counts as."""
    links = snapshot.citations.cases.forward
    found = set(zip(rows[links.owners()].tolist(), rows[links.values].tolist(), strict=True))
    with open(key_path, newline="") as file:
        pairs = [[snapshot.cases.row_of(name) for name in pair] for pair in list(csv.reader(file))[1:]]
    return found, {(int(rows[a]), int(rows[b])) for a, b in pairs if None not in (a, b) and rows[a] != rows[b]}


def summary(snapshot, found, key):
    """An untitled case cannot be linked by name, and is not counted among the much cited."""
    wanted, got = Counter(cited for _, cited in key), Counter(cited for _, cited in key & found)
    much_cited = [row for row in wanted if wanted[row] >= MUCH_CITED and snapshot.case(row).title]
    lost = [snapshot.cases.ids[row] for row in much_cited if 2 * got[row] < wanted[row]]
    return (
        f"{len(found):,} links, {len(key):,} in the key: "
        f"recall {got.total() / len(key):.3f}, precision {got.total() / len(found):.3f}; "
        f"{len(lost)} of {len(much_cited):,} much cited cases lose over half of their links: {' '.join(sorted(lost))}"
    )


def show(texts, citing, cited):
    first_copies = texts.cases.first_copies
    for row in (first_copies == citing).nonzero()[0]:
        for mention, target in zip(texts.store.case_mentions(row), texts.citations.targets[row], strict=True):
            if target >= 0 and first_copies[target] == cited:
                words = " ".join(texts.store.text(row)[mention.start : mention.end + 25].split())
                case = texts.case(target)
                return print(f"{texts.cases.ids[row]}: {words[:170]}\n    -> {case.label[:110]}, {case.date}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("key", type=Path)
    parser.add_argument("--extra", type=int, default=0)
    arguments = parser.parse_args()
    snapshot = open_snapshot(arguments.collection)
    found, key = compare(snapshot, arguments.key, snapshot.cases.first_copies)
    for link in random.Random(0).sample(sorted(found - key), arguments.extra):
        show(snapshot, *link)
    print("Copies as one case:", summary(snapshot, found, key))
    print("Each file apart:", summary(snapshot, *compare(snapshot, arguments.key, np.arange(len(snapshot.cases)))))
