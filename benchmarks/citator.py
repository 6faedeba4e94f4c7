"""A collection's warnings against answer keys, and against samples of them that have been read and labelled.

usage: python benchmarks/citator.py COLLECTION [--draw N] [--seed 0] [--draw-most-cited N]

The lists are in benchmarks/labels. A known overruling counts only if the warning says "overruled" or "partly
overruled" and credits the right case. The other key is the cases whose own header gives a negative status, from which
no warning is derived. It names no kind and no case, so there any warning counts. The two `--draw` options print a new
sample to be labelled.
"""

import argparse
import csv
import random
from collections import Counter
from pathlib import Path

import numpy as np

from legalsim.citator.kinds import OVERRULED, PARTLY_OVERRULED
from legalsim.headers.reading import read_header
from legalsim_plugin.citator.treatments import warnings_for
from legalsim_plugin.collection.snapshot import open_snapshot

LABELS = Path(__file__).parent / "labels"
SAMPLES = ("warnings-at-random.tsv", "warnings-on-most-cited.tsv")
HEADER_LENGTH = 1500


def labelled(name):
    return list(csv.DictReader((LABELS / name).read_text("utf-8").splitlines(), delimiter="\t"))


def credits(snapshot, warning, case_id):
    """Any copy of the judgment will do."""
    if not (warning.names_who and warning.by.id):
        return False
    cases = snapshot.cases
    return cases.first_copies[cases.row_of(warning.by.id)] == cases.first_copies[cases.row_of(case_id)]


def known_overrulings(snapshot, warned):
    key, counts = labelled("overruled.tsv"), Counter()
    for entry in key:
        warnings = warned.get(snapshot.cases.row_of(entry["case"]), [])
        overrulings = [one for one in warnings if one.kind in (OVERRULED, PARTLY_OVERRULED)]
        is_right = any(credits(snapshot, one, entry["by"]) for one in overrulings)
        counts["some warning"] += bool(warnings)
        counts["called overruled"] += bool(overrulings)
        counts["and the right case credited"] += is_right
        if not is_right:
            print(f"  {entry['case']}, overruled by {entry['by']}:", [(one.kind, one.by.id) for one in warnings])
    print(f"Of {len(key)} known overrulings:", dict(counts))


def is_marked(snapshot, row):
    head = snapshot.store.text(row)[:HEADER_LENGTH]
    return "Status" in head and "Negative" in (read_header("", head, snapshot.law).status or "")


def identity(snapshot, row, warning):
    """What a label is about: the case, the kind, and the case that is credited, if one is."""
    credited = (warning.by.id or "outside") if warning.names_who else "unnamed"
    return snapshot.cases.ids[row], warning.kind, credited


def samples(snapshot, every):
    given = {identity(snapshot, *pair) for pair in every}
    for name in SAMPLES:
        entries = labelled(name)
        verdicts = (
            one["verdict"] if (one["case"], one["kind"], one["by"]) in given else "not given now" for one in entries
        )
        print(f"{name}, {len(entries)} warnings:", dict(Counter(verdicts)))


def show(snapshot, row, warning):
    print(*identity(snapshot, row, warning), warning.source.id, sep="\t")
    print(f"    {snapshot.case(row).label[:70]} ({snapshot.case(row).date}): {warning.summary}\n    {warning.sentence}")


def main(collection, draw, seed, draw_most_cited):
    snapshot = open_snapshot(collection)
    rows = np.flatnonzero(snapshot.cases.present).tolist()
    warned = {row: warnings for row in rows if (warnings := warnings_for(snapshot, row))}
    every = [(row, warning) for row in warned for warning in warned[row]]
    print(f"{len(every)} warnings on {len(warned)} cases:", dict(Counter(warning.kind for _, warning in every)))
    known_overrulings(snapshot, warned)
    marked = [row for row in rows if is_marked(snapshot, row)]
    print(f"Of {len(marked)} cases that the publisher marks, {sum(row in warned for row in marked)} have some warning")
    samples(snapshot, every)
    for row, warning in random.Random(seed).sample(every, draw):
        show(snapshot, row, warning)
    for row in np.argsort(-snapshot.citations.cases.backward.lengths(), kind="stable")[:draw_most_cited].tolist():
        for warning in warned.get(row, ()):
            show(snapshot, row, warning)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("--draw", type=int, default=0)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--draw-most-cited", type=int, default=0)
    main(**vars(parser.parse_args()))
