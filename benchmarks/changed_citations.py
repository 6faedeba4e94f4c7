"""`check` on real citations, as they are and with one part changed. A changed citation must never be confirmed.

usage: python benchmarks/changed_citations.py COLLECTION FILES [--drafts CASES] [--count 200] [--tuning] [--verbose]

FILES is the folder that COLLECTION was built from. Indian citations are taken from the judgments of 2016 in CASES, and
from the headers of FILES; American ones from FILES. `--tuning` takes those of 2015 and the other half of FILES
instead. real_citations.py finds and changes them without legalsim, and says whether the collection knows their parts.

A citation counts as confirmed if nothing is left unread, and its checks `exists`, `citation` and `pinpoint` are all
confirmed. Changes are made only to the citations that are confirmed as they stand, since the others would pass for
nothing.
"""

import argparse
import random
from collections import Counter, defaultdict
from pathlib import Path

from legalsim import Library
from legalsim_plugin.check.report import RESULTS
from planted_faults import shares
from real_citations import american_citations, changes_of, indian_citations


def result_of(library, written):
    """The gravest result for a citation, and the messages of all that is not confirmed."""
    review = library.check(f"The appeal must succeed.\nSee {written}.", support=False)
    checks = [check for authority in review.authorities for check in authority.checks]
    checks = [check for check in checks if check.what in ("exists", "citation", "pinpoint")]
    results = [check.result for check in checks] + ["unchecked"] * len(review.unread)
    messages = [check.message for check in checks if check.result != "confirmed"]
    return min(results, key=RESULTS.index, default="not listed"), " ".join(messages)


def main(collection, files, drafts, count, tuning, verbose):
    library, chance = Library(collection), random.Random(0)
    if library.jurisdiction.cites_by_page:
        citations = american_citations(files, count, tuning, chance)
    else:
        citations = indian_citations(files, drafts, count, tuning, chance)
    unchanged, changed = defaultdict(Counter), defaultdict(Counter)
    for citation in citations:
        result, message = result_of(library, citation.written())
        for group in ("all", *(["known", f"known, {citation.form}"] if citation.is_known else [])):
            unchanged[group][result] += 1
        if verbose and result != "confirmed" and citation.is_known:
            print("NOT CONFIRMED", citation.written(), result, message[:300], sep=" | ")
        for kind, written in changes_of(citation, citations, chance) if result == "confirmed" else ():
            changed_result = result_of(library, written)[0]
            changed[kind][changed_result] += 1
            if verbose and changed_result in ("confirmed", "not listed"):
                print(changed_result.upper(), kind, written, citation.written(), sep=" | ")
    for group, counts in sorted(unchanged.items()):
        print(f"unchanged, {group}: {shares(counts)}")
    for kind, counts in sorted(changed.items()):
        print(f"{kind}: {shares(counts)}")
    total = sum(changed.values(), Counter())
    print(f"all changes: {shares(total)}; {total['confirmed']} confirmed")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("files", type=Path)
    parser.add_argument("--drafts", type=Path)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--tuning", action="store_true")
    parser.add_argument("--verbose", action="store_true")
    main(**vars(parser.parse_args()))
