"""A collection's case links against an answer key.

usage: python benchmarks/case_links.py COLLECTION links.csv [--extra N]

`--extra` prints a seeded sample of the links that the key lacks, each with its citing words, to be read.
"""

import argparse
import csv
import random
from pathlib import Path

from legalsim_plugin.collection.snapshot import open_snapshot


def compare(texts, key_path):
    """The collection's links and the key's, as pairs of rows. Copies of one judgment count as one case."""
    links, twins = texts.citations.cases.forward, texts.cases.twins
    found = set(zip(twins[links.owners()].tolist(), twins[links.values].tolist(), strict=True))
    with open(key_path, newline="") as file:
        rows = [[texts.cases.row_of(name) for name in pair] for pair in list(csv.reader(file))[1:]]
    return found, {(int(twins[a]), int(twins[b])) for a, b in rows if None not in (a, b) and twins[a] != twins[b]}


def show(texts, citing, cited):
    twins = texts.cases.twins
    for row in (twins == citing).nonzero()[0]:
        for mention, target in zip(texts.store.case_mentions(row), texts.citations.targets[row], strict=True):
            if target >= 0 and twins[target] == cited:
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
    found, key = compare(snapshot, arguments.key)
    for link in random.Random(0).sample(sorted(found - key), arguments.extra):
        show(snapshot, *link)
    right = len(found & key)
    print(
        f"{len(found):,} links, {len(key):,} in the key: "
        f"recall {right / len(key):.3f}, precision {right / len(found):.3f}"
    )
