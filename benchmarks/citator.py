"""A collection's warnings against answer keys, and against samples of them that have been read and labelled.

usage: python benchmarks/citator.py COLLECTION [--draw N] [--seed 0] [--draw-cautions N]
       [--propositions N]

The lists are in benchmarks/labels. A known overruling is right only if a warning is of a grave kind, and so no mere
doubt or reference, and credits the right case. The other key is the cases whose own header gives a negative status,
from which no warning is derived. It names no kind and no case, so there any warning counts. The options print new
samples to be labelled.
"""

import argparse
import csv
import random
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np

from legalsim import Library
from legalsim.citator.kinds import GRAVE, OVERRULED, PARTLY_OVERRULED
from legalsim.judgments.headers.reading import read_header
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.check.report import CONFIRMED, TREATMENT
from legalsim_plugin.citator.citator import citator_of
from legalsim_plugin.collection.snapshot import open_snapshot

LABELS = Path(__file__).parent / "labels"
HEADER_LENGTH, MOST_CITED = 1500, 200


def labelled(name):
    return list(csv.DictReader((LABELS / name).read_text("utf-8").splitlines(), delimiter="\t"))


def credits(snapshot, warning, case_id):
    """Any copy of the judgment will do."""
    if not (warning.names_who and warning.by.id):
        return False
    cases = snapshot.cases
    return cases.first_copies[cases.row_of(warning.by.id)] == cases.first_copies[cases.row_of(case_id)]


def known_overrulings(snapshot, warned, cautioned):
    parts = defaultdict(Counter)
    for entry in labelled("overruled.tsv"):
        row = snapshot.cases.row_of(entry["case"])
        warnings, counts = warned.get(row, []), parts[entry["part"]]
        credited = [one for one in warnings if one.gravity == GRAVE and credits(snapshot, one, entry["by"])]
        counts["known"] += 1
        counts["some warning"] += bool(warnings)
        counts["grave, and the right case credited"] += bool(credited)
        counts["and called overruled"] += any(one.kind in (OVERRULED, PARTLY_OVERRULED) for one in credited)
        counts["no warning and nothing to read"] += not warnings and row not in cautioned
    for part, counts in parts.items():
        print(f"Overrulings, {part}:", dict(counts))


def sound_authorities(library):
    """Print what `check` says of the treatment of well-known authorities, and each that it does not confirm."""
    results = Counter()
    for line in (LABELS / "sound-authorities.txt").read_text("utf-8").splitlines():
        review = library.check(f"The petitioner relies on the decision of this Court in {line}.")
        for check in (check for one in review.authorities[:1] for check in one.checks if check.what == TREATMENT):
            results[check.result] += 1
            if check.result != CONFIRMED:
                print(f"    {line}: {check.result}: {check.message}")
    print("Sound authorities:", dict(results))


def is_marked(snapshot, row):
    head = snapshot.store.text(row)[:HEADER_LENGTH]
    return "Status" in head and "Negative" in (read_header("", head, snapshot.jurisdiction).status or "")


def identity(snapshot, row, warning):
    """What a label is about: the case, the kind, and the case that is credited, if one is."""
    credited = (warning.by.id or "outside") if warning.names_who else "unnamed"
    return snapshot.cases.ids[row], warning.kind, credited


def sample_verdicts(snapshot, name, every):
    given, entries = {identity(snapshot, *pair) for pair in every}, labelled(name)
    verdicts = (
        one["verdict"] if (one["case"], one["kind"], one["by"]) in given else "not given now" for one in entries
    )
    print(f"{name}, {len(entries)} of {len(every)}:", dict(Counter(verdicts)))


def show(snapshot, row, warning):
    print(*identity(snapshot, row, warning), warning.source.id, sep="\t")
    print(f"    {snapshot.case(row).label[:70]} ({snapshot.case(row).date}): {warning.summary}")
    print(f"    {warning.sentence} {warning.note or ''}")


def main(collection, draw, seed, draw_cautions, propositions):
    snapshot = open_snapshot(collection)
    citator, authorities = citator_of(snapshot), authorities_of(snapshot)
    rows = np.flatnonzero(snapshot.cases.present).tolist()
    warned = {row: warnings for row in rows if (warnings := citator.warnings(authorities[row]))}
    every = [(row, warning) for row in warned for warning in warned[row]]
    print(f"{len(every)} warnings on {len(warned)} cases:", dict(Counter(warning.kind for _, warning in every)))
    cautions = [(row, caution) for row in rows for caution in citator.cautions(authorities[row])]
    cautioned = {row for row, _ in cautions}
    print(f"{len(cautioned - set(warned))} more cases have a passage to read")
    known_overrulings(snapshot, warned, cautioned)
    marked = [row for row in rows if is_marked(snapshot, row)]
    print(f"Of {len(marked)} cases that the publisher marks, {sum(row in warned for row in marked)} have some warning,")
    print(f"and {sum(row in cautioned and row not in warned for row in marked)} more have a passage to read")
    sound_authorities(Library(collection))
    print(f"{len(authorities.learned_benches)} benches are learned")
    sample_verdicts(snapshot, "warnings.tsv", every)
    sample_verdicts(snapshot, "cautions.tsv", cautions)
    for pairs, count in ((every, draw), (cautions, draw_cautions)):
        for row, treatment in random.Random(seed).sample(pairs, count):
            show(snapshot, row, treatment)
    most_cited = np.argsort(-snapshot.citations.cases.backward.lengths(), kind="stable")[:MOST_CITED].tolist()
    for row in random.Random(seed).sample(most_cited, propositions):
        first = next(iter(citator.later_use(authorities[row]).propositions), None)
        print(snapshot.cases.ids[row], snapshot.case(row).label[:50], first.text if first else "", sep="\t")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("--draw", type=int, default=0)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--draw-cautions", type=int, default=0)
    parser.add_argument("--propositions", type=int, default=0)
    main(**vars(parser.parse_args()))
