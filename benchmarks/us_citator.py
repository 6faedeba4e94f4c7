"""The American citator: its words against Casetext's sentences, and its warnings against the known overrulings.

usage: python benchmarks/us_citator.py overruling-sentences.csv [COLLECTION] [--warnings]

The first half of the sentences was in view when the cues were written, and the second was set aside. They are
lower-cased and often cut short, so they measure the cues alone, and not which case a sentence is about.
`--warnings` prints every warning on a held case, to be read.
"""

import argparse
import csv
from collections import Counter
from pathlib import Path

from legalsim import Library
from legalsim.errors import NotFoundError
from legalsim.jurisdictions.us.cues import has_negative_cue
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.citator.citator import citator_of

OVERRULED = Path(__file__).parent / "labels/us-overruled.tsv"


def measure_sentences(path):
    with open(path, newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    for part, some in (("in view", rows[: len(rows) // 2]), ("set aside", rows[len(rows) // 2 :])):
        counts = Counter((row["label"] == "1", has_negative_cue(row["sentence"])) for row in some)
        right, missed, false = counts[True, True], counts[True, False], counts[False, True]
        precision, recall, f1 = (
            right / (right + false),
            right / (right + missed),
            2 * right / (2 * right + missed + false),
        )
        print(f"sentences {part}: precision {precision:.3f}, recall {recall:.3f}, F1 {f1:.3f}")


def held(library, citation):
    try:
        card = library.card(citation)
    except NotFoundError:
        return None
    return card if card.id else None


def measure_overrulings(library):
    counts = Counter()
    with open(OVERRULED, newline="", encoding="utf-8") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            case, overruler = held(library, row["citation"]), held(library, row["its citation"])
            if case and overruler:
                counts[row["part"], bool(case.warnings)] += 1
                if not case.warnings:
                    print(f"missed, {row['part']}: {row['case']}")
    for part in ("in view", "set aside"):
        print(f"overrulings {part}: {counts[part, True]} of {counts[part, True] + counts[part, False]} warned of")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sentences", type=Path)
    parser.add_argument("collection", type=Path, nargs="?")
    parser.add_argument("--warnings", action="store_true")
    arguments = parser.parse_args()
    measure_sentences(arguments.sentences)
    if arguments.collection:
        library = Library(arguments.collection)
        measure_overrulings(library)
        snapshot = library.snapshot()
        for row in range(len(snapshot.cases)) if arguments.warnings else ():
            for warning in citator_of(snapshot).warnings(authorities_of(snapshot)[row])[:1]:
                print(f"{snapshot.case(row).label} | {warning.summary} | {warning.sentence}")
