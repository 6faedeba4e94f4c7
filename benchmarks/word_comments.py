"""The time of writing Word comments as a draft grows, beside an earlier release's.

usage: python benchmarks/word_comments.py COLLECTION RELEASE_CHECKOUT [--authorities 125 250 500]

Both versions must be able to open the collection. Each draft cites invented cases, with a quotation from each, and 500
of them make about 300 pages. Only the writing is timed, in processor seconds, and the check itself is not.
"""

import argparse
import random
import subprocess
import sys
from pathlib import Path

from measuring import environment_of

ARGUMENT = (
    "The tenant paid the rent on every quarter day, and the landlord gave a receipt for it without protest. " * 13
)
TIMER = """
import sys, time
import docx
from legalsim_plugin.library import Library
from {module} import {function} as annotate
review = Library(sys.argv[1]).check(sys.stdin.read(), support=False)
start = time.process_time()
annotate(review)
print(time.process_time() - start)
"""


def draft(authorities):
    chance, paragraphs = random.Random(0), []
    for number in range(1, authorities + 1):
        name = "".join(chance.choice("bdklmnrst") + chance.choice("aeiou") for _ in range(4)).title()
        case = f"{name} Mills v. State of Kerala, (2009) {number % 9 + 1} SCC {number}"
        paragraphs.append(
            f'{number}. {ARGUMENT}In {case}, it was held: "The lease of {name} ended when the rent fell due."'
        )
    return "\n".join(paragraphs)


def seconds(collection, text, module, function, environment=None):
    command = [sys.executable, "-P", "-c", TIMER.format(module=module, function=function), collection]
    return float(
        subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, env=environment, check=True).stdout
    )


def main(collection, release, authorities):
    for count in authorities:
        text = draft(count)
        ours = seconds(collection, text, "legalsim_ui.documents.check.annotation", "annotate_draft")
        theirs = seconds(collection, text, "legalsim_ui.annotation", "annotated", environment_of(release))
        print(f"{count} authorities: {ours:.2f} s; the release {theirs:.2f} s; ratio {ours / theirs:.3f}", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("release", type=Path)
    parser.add_argument("--authorities", type=int, nargs="+", default=[125, 250, 500])
    main(**vars(parser.parse_args()))
