"""The support check on real judgments used as drafts. Their citing sentences are nearly all sound, so a caution is
nearly always needless.

usage: python benchmarks/support_drafts.py COLLECTION FOLDER [--pattern "2016_*"] [--propositions 150] [--verbose]

The drafts are drawn from the files in FOLDER, and should be later than the collection. A few propositions are taken
from each, so that no long judgment decides the result. `--verbose` prints each caution.
"""

import argparse
import random
from collections import Counter
from itertools import islice
from pathlib import Path

from legalsim import Library
from legalsim.drafts.text import normalise_draft
from legalsim_indexer.readers.documents import read_document
from legalsim_indexer.readers.sources import Source
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.check.draft import read_draft
from legalsim_plugin.check.support.checker import Claim, SupportChecker
from legalsim_plugin.check.support.propositions import PropositionFinder
from legalsim_plugin.citator.citator import citator_of
from legalsim_plugin.collection.known_terms import known_terms_of
from support_claims import CachedScorer, describe


def claims_of(snapshot, path):
    """Return the propositions for which a file cites cases that the collection knows."""
    jurisdiction = snapshot.jurisdiction
    text = read_document(Source(path.name, path.read_bytes()), jurisdiction, True).text
    draft = read_draft(snapshot, normalise_draft(jurisdiction.in_paragraphs(text)), with_back_references=True)
    finder = PropositionFinder(snapshot.reader.clean(draft.text), draft.mentions.cases, jurisdiction)
    return [
        Claim(authorities_of(snapshot)[authority.rows[0]], proposition)
        for authority in draft.authorities
        if authority.cited.key
        for place in authority.places
        for proposition in finder.find(place)
    ]


def draw_claims(snapshot, paths, per_draft):
    """Yield some claims of each draft, with the drafts in a random order."""
    chance = random.Random(0)
    for path in chance.sample(paths, len(paths)):
        claims = claims_of(snapshot, path)
        yield from chance.sample(claims, min(per_draft, len(claims)))


def main(arguments):
    """Print the results and their reasons."""
    snapshot, scorer = Library(arguments.collection).snapshot(), CachedScorer(arguments.scores)
    checker = SupportChecker(known_terms_of(snapshot), citator_of(snapshot))
    claims = draw_claims(snapshot, sorted(arguments.folder.glob(arguments.pattern)), arguments.per_draft)
    results, reasons = Counter(), Counter()
    for claim in islice(claims, arguments.propositions):
        check = checker.check(claim, scorer)
        results[check.result] += 1
        reasons[str(check.reason)] += 1
        if arguments.verbose and check.result == "caution":
            print(claim.case.key, claim.proposition.statement, check.message, sep=" | ", flush=True)
    print(describe(results), dict(reasons.most_common()))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--pattern", default="2016_*")
    parser.add_argument("--propositions", type=int, default=150)
    parser.add_argument("--per-draft", type=int, default=3)
    parser.add_argument("--scores", type=Path)
    parser.add_argument("--verbose", action="store_true")
    main(parser.parse_args())
