"""Whether a search for and against finds a labelled case, and on which side it puts it.

usage: python benchmarks/sides.py FULL RECENT US [--part set-aside] [--pairs claims.tsv] [--adverse] [--others N]

The collections, the claims and `--scores` are those of support_claims.py. Each true claim and each opposite is searched
for. The labelled case should support the first and go against the second. With `--adverse`, each is also checked as a
draft of one sentence. With `--others`, the whole page is sorted for the claims of that many cases, and every other
result that takes a side is printed, to be read.
"""

import argparse
import random
from collections import Counter, defaultdict
from functools import partial
from pathlib import Path

from legalsim import Library, Options
from legalsim_plugin.authorities.by_reference import case_lookup_of
from legalsim_plugin.check.review import review
from legalsim_plugin.citator.citator import citator_of
from legalsim_plugin.collection.known_terms import known_terms_of
from legalsim_plugin.options import MAX_SORTED_BY_SIDE
from legalsim_plugin.sides.adverse import Limits, search_adverse
from legalsim_plugin.sides.sorting import search_by_side
from legalsim_plugin.sides.stance import StanceReader, find_stance
from legalsim_plugin.sides.statements import query_for, why_no_statement
from support_claims import CachedScorer, add_collection_arguments, read_labels, read_pairs

PAGE = Options(k=MAX_SORTED_BY_SIDE, explain=False)


def keyword_search(library):
    """Return a library's search, as the package `sides` takes it."""
    return lambda query, options: library.search(query, options=options)


def find_adverse(library, text, scorer):
    """Return the review of a draft, with its adverse authority and without its support check."""
    snapshot = library.snapshot()
    finder = partial(search_adverse, snapshot, keyword_search(library), Limits(), scorer=scorer)
    return review(snapshot, text, (), False, None, finder)


def place_of_the_case(library, labelled, scorer):
    """Return where the labelled case comes for its claim: on a side, or nowhere and why."""
    if why_no_statement(labelled.claim):
        return "no statement"
    snapshot = library.snapshot()
    lookup = case_lookup_of(snapshot)
    case = lookup.find(labelled.case)
    found = [lookup.find(result.key) for result in library.search(query_for(labelled.claim), options=PAGE).authorities]
    copy = next((one for one in found if one.number in case.numbers_of_copies), None)
    if copy is None:
        return "not retrieved"
    retrieved = StanceReader(known_terms_of(snapshot), citator_of(snapshot)).retrieve(copy, labelled.statement)
    return str(find_stance(labelled.statement, retrieved, scorer).side)


def adverse_outcome(library, labelled, scorer):
    """Return whether a draft that asserts a claim has the labelled case listed against it, another, or none."""
    draft = f"It is submitted that {labelled.claim}."
    listed = [adverse.case.key for adverse in find_adverse(library, draft, scorer).adverse.cases]
    return "the case" if library.card(labelled.case).key in listed else "another case" if listed else "none"


def print_others(library, labelled, scorer):
    """Print each result but the labelled case that takes a side on a claim, and return the count of each side."""
    results = search_by_side(library.snapshot(), keyword_search(library), labelled.claim, PAGE, scorer).authorities
    others = [result for result in results if result.position and result.key != library.card(labelled.case).key]
    print(f"# {labelled.collection}, {labelled.kind}: {labelled.claim}")
    for result in others:
        if result.position.side != "rest":
            print(f"  {result.position.side} | {result.key} | {result.position.passage.text}", flush=True)
    return Counter(str(result.position.side) for result in others)


def main(arguments):
    """Print the counts for each collection and kind of claim."""
    libraries = {name: Library(getattr(arguments, name)) for name in ("full", "recent", "us")}
    scorer, tallies = CachedScorer(arguments.scores), defaultdict(Counter)
    claims = read_pairs(arguments.pairs) if arguments.pairs else read_labels(arguments.part)
    claims = [labelled for labelled in claims if labelled.kind in ("true", "opposite")]
    if arguments.others:
        cases = sorted({labelled.case for labelled in claims if labelled.kind == "opposite"})
        drawn = random.Random(0).sample(cases, arguments.others)
        for labelled in {(one.case, one.kind): one for one in claims if one.case in drawn}.values():
            tallies["other results", labelled.kind] += print_others(libraries[labelled.collection], labelled, scorer)
    for labelled in () if arguments.others else claims:
        library = libraries[labelled.collection]
        tallies[labelled.collection, labelled.kind][place_of_the_case(library, labelled, scorer)] += 1
        if arguments.adverse:
            tallies["listed as adverse", labelled.kind][adverse_outcome(library, labelled, scorer)] += 1
    for (group, kind), counts in sorted(tallies.items()):
        print(f"{group}, {kind}, {counts.total()}: {dict(sorted(counts.items()))}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    add_collection_arguments(parser)
    parser.add_argument("--part", choices=("tuning", "set-aside"), default="set-aside")
    parser.add_argument("--pairs", type=Path)
    parser.add_argument("--adverse", action="store_true")
    parser.add_argument("--others", type=int, default=0)
    main(parser.parse_args())
