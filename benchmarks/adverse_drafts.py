"""False alarms of the search for adverse authority, on real judgments used as drafts.

usage: python benchmarks/adverse_drafts.py COLLECTION FOLDER [--pattern "2016_*"] [--drafts 30] [--seed 0] [--timed]

A court's statements of law are nearly all sound, so nearly every case that is listed against one is a false alarm. Each
is printed, to be read. `--timed` prints instead how many times as long the search makes a default check.
"""

import argparse
import random
import time
from collections import Counter
from pathlib import Path

from legalsim import Library
from legalsim_indexer.readers.documents import read_draft_file
from legalsim_plugin.check.support.model import load_model
from sides import find_adverse
from support_claims import CachedScorer


def print_times(library, texts):
    """Print the processor time that the check of some drafts spends on the search, and on all else."""
    load_model()
    seconds = Counter()
    for text in texts:
        started, step = time.process_time(), "the rest"
        for review in library.check_in_steps(text):
            seconds[step] += time.process_time() - started
            started, step = time.process_time(), "the rest" if review.summary.pending else "the search"
    print({step: round(spent, 1) for step, spent in seconds.items()}, f"{seconds.total() / seconds['the rest']:.2f}")


def main(arguments):
    """Print each listed case, and the counts."""
    library, scorer = Library(arguments.collection), CachedScorer(arguments.scores)
    paths = random.Random(arguments.seed).sample(sorted(arguments.folder.glob(arguments.pattern)), arguments.drafts)
    texts = [read_draft_file(path, library.jurisdiction).text for path in paths]
    if arguments.timed:
        return print_times(library, texts)
    counts = Counter()
    for path, text in zip(paths, texts, strict=True):
        review = find_adverse(library, text, scorer)
        adverse = review.adverse
        counts.update(drafts=1, propositions=adverse.searched, cases_read=adverse.cases_read)
        counts.update(listed=len(adverse.cases), drafts_with_any=int(bool(adverse.cases)))
        for found in adverse.cases:
            proposition = " ".join(review.text[found.start : found.end].split())
            print(f"{path.stem}: {proposition}\n    {found.case.key}: {found.passage.text}", flush=True)
    print(dict(counts))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--pattern", default="2016_*")
    parser.add_argument("--drafts", type=int, default=30)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--scores", type=Path)
    parser.add_argument("--timed", action="store_true")
    main(parser.parse_args())
