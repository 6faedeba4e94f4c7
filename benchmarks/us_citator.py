"""The American citator's warnings against known overrulings.

usage: python benchmarks/us_citator.py COLLECTION [--pairs pairs.csv] [--warnings]

Without `--pairs`, the collection is of the Supreme Court's opinions of 1922-44, and the key is
benchmarks/labels/us-overruled.tsv. With it, the collection and the key are those of the Free Law Project's citator
experiment. A pair then counts as an overruling if the cited case has firm treatment of a grave kind that is credited
to the citing one. Half of the pairs are set aside, by a hash of the cited case's id.
`--warnings` prints every warning on a case with full text, to be read.
"""

import argparse
import csv
import zlib
from collections import Counter, defaultdict
from pathlib import Path

from legalsim import Library
from legalsim.citator.kinds import GRAVE, gravity_of
from legalsim.errors import NotFoundError
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.citator.citator import citator_of

OVERRULED = Path(__file__).parent / "labels/us-overruled.tsv"


def is_set_aside(cited_id):
    return zlib.crc32(cited_id.encode()) % 2 == 1


def measure_pairs(citator, path):
    authorities, counts = citator.authorities, defaultdict(Counter)
    for pair in csv.DictReader(path.read_text("utf-8").splitlines()):
        citing, cited = (authorities.cases.row_of(pair[column]) for column in ("citing", "cited"))
        findings = citator.negative_findings(authorities[cited])
        grave = [one for one in findings if one.agent == citing and gravity_of(one.kind) == GRAVE]
        part, is_true = "set aside" if is_set_aside(pair["cited"]) else "in view", pair["overruled"] == "yes"
        counts[part, "firm"][is_true, any(not one.doubt for one in grave)] += 1
        counts[part, "firm or to read"][is_true, bool(grave)] += 1
    for (part, level), count in sorted(counts.items()):
        right, missed, false = count[True, True], count[True, False], count[False, True]
        f1 = 2 * right / (2 * right + missed + false)
        print(f"pairs {part}, {level}: {right} of {right + missed} found, {false} false, F1 {f1:.2f}")


def with_text(library, citation):
    try:
        card = library.card(citation)
    except NotFoundError:
        return None
    return library.show(card.id) if card.id else None


def measure_overrulings(library):
    counts = defaultdict(Counter)
    for row in csv.DictReader(OVERRULED.read_text("utf-8").splitlines(), delimiter="\t"):
        case, overruler = with_text(library, row["citation"]), with_text(library, row["its citation"])
        if case and overruler:
            state = "a warning" if case.warnings else "a passage to read" if case.cautions else "nothing"
            counts[row["part"]][state] += 1
            if not case.warnings:
                print(f"{row['case']} ({row['part']}) has {state}")
    for part, count in counts.items():
        print(f"overrulings {part}:", dict(count))


def main(collection, pairs, warnings):
    library = Library(collection)
    snapshot = library.snapshot()
    if pairs:
        measure_pairs(citator_of(snapshot), pairs)
    else:
        measure_overrulings(library)
    for row in range(len(snapshot.cases)) if warnings else ():
        for warning in citator_of(snapshot).warnings(authorities_of(snapshot)[row])[:1]:
            print(f"{snapshot.case(row).label} | {warning.summary} | {warning.sentence}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("--pairs", type=Path)
    parser.add_argument("--warnings", action="store_true")
    main(**vars(parser.parse_args()))
