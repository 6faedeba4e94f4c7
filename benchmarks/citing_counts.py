"""Checks that every interface gives the same counts of citing judgments, for the most cited cases of a collection.

usage: python benchmarks/citing_counts.py COLLECTION [--cases 20]

It takes that many cases with full text, cited-only cases, and cases that are stored more than once.
"""

import argparse
import csv
import io
import re
from collections import Counter

import numpy as np

from legalsim import Library, Options
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.options import DEEPEST
from legalsim_ui import create_app
from legalsim_ui.web.inputs import MAX_RESULTS

ALL = Options(k=DEEPEST)


def number_in(pattern, text):
    """Return the count that a pattern finds in a line, or None if the line has none."""
    found = re.search(pattern, text)
    return found and ({"once": 1, "twice": 2}.get(found[1]) or int(found[1].replace(",", "")))


def exported_treatments(client, key, total):
    """Return the number of rows of each treatment in the API's CSV, over all its pages."""
    counts = Counter()
    for offset in range(0, total, MAX_RESULTS):
        page = client.get(f"/api/v1/cited-by/{key}", query_string={"format": "csv", "k": MAX_RESULTS, "offset": offset})
        counts.update(row["treatment"] for row in csv.DictReader(io.StringIO(page.text)) if row["sentence"])
    return counts


def disagreements(library, client, key):
    """Return the names of the counts that differ from the list of a case's citing judgments."""
    listed, card, details = library.search_citing(key, options=Options(k=1)), library.card(key), library.show(key)
    line, total, treatments = card.standing.line, listed.total, listed.treatments
    totals = {
        "result": card.cited_count,
        "ids": len(details.cited_by),
        "line": number_in(r"in ([\d,]+) citing", line),
        "note": number_in(r"known from ([\d,]+)", card.not_held or ""),
    }
    wrong = [name for name, count in totals.items() if count not in (None, total)]
    if number_in(r"followed (once|twice|[\d,]+)", line) not in (None, treatments.get("followed")):
        wrong.append("followed")
    by_kind = {
        "show": details.treatments,
        "CSV": exported_treatments(client, key, total),
        "filter": {kind: library.search_citing(key, "", kind, Options(k=1)).total for kind in treatments},
        "feed": {kind: len(library.new_citers(key, kind, ALL).alerts) for kind in treatments},
    }
    return wrong + [name for name, counts in by_kind.items() if counts != treatments]


def main(collection, cases):
    """Print, for each kind of case, how many have counts that all agree."""
    library, client = Library(collection), create_app(collection).test_client()
    authorities = authorities_of(library.snapshot())
    counts = authorities.cites.backward.lengths()
    ranked = [authorities[number] for number in np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)]]
    groups = {
        "with full text": [case for case in ranked if case.has_text],
        "cited only": [case for case in ranked if not case.has_text],
        "with copies": [case for case in ranked if case.copies],
    }
    for name, group in groups.items():
        wrong = {case.key: disagreements(library, client, case.key) for case in group[:cases]}
        print(f"{name}: {sum(not names for names in wrong.values())} of {len(wrong)} agree")
        for key, names in wrong.items():
            if names:
                print(f"  {key}: {', '.join(names)}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection")
    parser.add_argument("--cases", type=int, default=20)
    main(**vars(parser.parse_args()))
