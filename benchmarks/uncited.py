"""How often `similar` offers a case that its source cites already, by an answer key.

usage: python benchmarks/uncited.py COLLECTION links.csv [--count 200] [--seed 0]
"""

import argparse
import csv
import random
from collections import defaultdict
from pathlib import Path

from legalsim_plugin.library import Library

FEWEST_LINKS = 5


def main(collection, key, count, seed):
    library, cited = Library(collection), defaultdict(set)
    with open(key, newline="") as file:
        for citing, case in list(csv.reader(file))[1:]:
            cited[citing].add(case)
    sources = random.Random(seed).sample(sorted(name for name in cited if len(cited[name]) >= FEWEST_LINKS), count)
    spoilt = left_out = 0
    for source in sources:
        found = library.similar(source)
        left_out += len(found.probably_cited)
        if offered := [result for result in found.results if result.id in cited[source]]:
            spoilt += 1
            print(source, "is offered", "; ".join(f"{result.id} {result.title}" for result in offered))
    print(f"{spoilt} of {count} lists of ten hold a cited case; {left_out} cases were left out as probably cited")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("key", type=Path)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    main(**vars(parser.parse_args()))
