"""The time of `check` on drafts with 50 authorities and 20 quotations, beside an earlier release's.

usage: python benchmarks/check_speed.py COLLECTION RELEASE_COLLECTION RELEASE_CHECKOUT [--drafts 5]

Both collections hold the same judgments. Each version runs in a process of its own, and they take turns on each draft.
The ratio is the median of three runs, each on new drafts of much cited cases, which are long.
"""

import argparse
import json
import random
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from pathlib import Path

import numpy as np

from legalsim import Library
from legalsim.text.passages import sentences
from measuring import RUNS, environment_of, race, report

AUTHORITIES, QUOTATIONS, MOST_CITED = 50, 20, 3000
SHORTEST_QUOTATION, LONGEST_QUOTATION = 120, 400
CHECKER = """
import json, sys
from legalsim_plugin.library import Library
library = Library(sys.argv[1])
for line in sys.stdin:
    print(len(library.check(json.loads(line), support=False).authorities), flush=True)
"""


def quotation_from(text, chance):
    plain = (one for one in sentences(text) if not any(mark in one for mark in ('"', "\n", " v", "Indlaw")))
    return chance.choice([one for one in plain if SHORTEST_QUOTATION < len(one) < LONGEST_QUOTATION] or [None])


def draft(library, much_cited, chance):
    paragraphs, quoted = [], 0
    for case in chance.sample(much_cited, AUTHORITIES):
        name = f"{case.title}, {case.citations[0]}"
        if quoted < QUOTATIONS and (words := quotation_from(library.text(case.id), chance)):
            paragraphs.append(f'In {name}, this Court held: "{words}"')
            quoted += 1
        else:
            paragraphs.append(f"The appellant also relies on {name}.")
    return "\n\n".join(paragraphs)


@contextmanager
def checker(collection, environment):
    command = [sys.executable, "-P", "-c", CHECKER, collection]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=environment) as child:

        def check(text):
            print(json.dumps(text), file=child.stdin, flush=True)
            assert int(child.stdout.readline()) > AUTHORITIES // 2

        yield check


def main(collection, release_collection, release, drafts):
    library, chance = Library(collection), random.Random(0)
    snapshot = library.snapshot()
    rows = np.argsort(-snapshot.citations.cases.backward.lengths(), kind="stable")[:MOST_CITED]
    cards = (library.card(snapshot.cases.ids[row]) for row in rows)
    much_cited = [card for card in cards if card.title and card.citations]
    with ExitStack() as stack:
        runners = {
            "ours": stack.enter_context(checker(collection, None)),
            "release": stack.enter_context(checker(release_collection, environment_of(release))),
        }
        # The first run warms both.
        runs = [race([draft(library, much_cited, chance) for _ in range(drafts)], **runners) for _ in range(RUNS + 1)]
    report("check, against the release", [list(run.values()) for run in runs[1:]])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for argument in ("collection", "release_collection", "release"):
        parser.add_argument(argument, type=Path)
    parser.add_argument("--drafts", type=int, default=5)
    main(**vars(parser.parse_args()))
