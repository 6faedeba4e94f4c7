"""Prints briefs to be read, each beside what later courts cite its case for.

usage: python benchmarks/briefs.py COLLECTION [--draw N] [--seed S] [--tuning] [--as-if-uncited]

Half of the cases are drawn from the 300 most cited, and half from the others that eight or more judgments cite. They
are split by a checksum of the id: the even ones were in view, and the odd ones are reported. `--as-if-uncited` makes
each brief without later courts' help, as for a new judgment. The verdicts are in labels/briefs.tsv.
"""

import argparse
import random
import zlib
from pathlib import Path

import numpy as np

from legalsim import Library
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.cases.briefs import build_brief
from legalsim_plugin.details import LaterUse

BEST_KNOWN, MIN_CITING = 300, 8


def draw(authorities, count, seed, tuning):
    counts = authorities.cites.backward.lengths()[: authorities.text_count]
    rows = np.argsort(-counts, kind="stable")[: (counts >= MIN_CITING).sum()].tolist()
    drawn = []
    for group in (rows[:BEST_KNOWN], rows[BEST_KNOWN:]):
        half = [row for row in group if zlib.crc32(authorities[row].key.encode()) % 2 != tuning]
        drawn += random.Random(seed).sample(half, min(count // 2, len(half)))
    return [authorities.judgment(row) for row in drawn]


def one_line(words):
    return " ".join(words.split())[:420]


def main(collection, count, seed, tuning, as_if_uncited):
    library = Library(collection)
    for judgment in draw(authorities_of(library.snapshot()), count, seed, tuning):
        details = library.show(judgment.key)
        brief = build_brief(judgment, LaterUse()) if as_if_uncited else details.brief
        print(f"\n{judgment.key} {judgment.title}: {brief.outcome}")
        for proposition in details.cited_for.propositions[:1]:
            print(f"  cited for: {one_line(proposition.text)}")
        for sentence in brief.holdings:
            print(f"  held, para {sentence.paragraph}: {one_line(sentence.text)}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("--draw", dest="count", type=int, default=50)
    parser.add_argument("--seed", type=int, default=7)
    parser.add_argument("--tuning", action="store_true")
    parser.add_argument("--as-if-uncited", action="store_true")
    main(**vars(parser.parse_args()))
