"""Whether a result opens at the passage that a later court quotes on the point, with that judgment out of sight.

usage: python benchmarks/holdings.py COLLECTION CASES POINTS

POINTS is the folder that make_queries.py writes. A point counts if its judgment, which is in CASES and not in the
collection, quotes the answer within a few paragraphs of the point, and the answer is among the first ten results.
Beside the passage that is shown stands the one in which the query's words are thickest, which version 0.2 showed.
"""

import argparse
import re
from collections import Counter, defaultdict
from pathlib import Path

from legalsim import Library
from legalsim_plugin.collection.known_terms import known_terms_of
from legalsim_plugin.search.explain.snippets import Highlighter
from legalsim_plugin.search.query.parser import query_parser_of

QUOTED = re.compile(r"""(?<=[\s:-])["“]([^"“”]{80,6000})["”]""")
REACH, NEAR = 2500, 150  # characters from the point to a quotation, and from the quoted words to what is shown
RUN, SURELY_QUOTED = 7, 0.5  # words; the share of a quotation's runs that the original must hold


def runs_in(text):
    """Each run of words, with its offset."""
    words = list(re.finditer(r"\w+", text.lower()))
    return [(tuple(one[0] for one in words[at : at + RUN]), words[at].start()) for at in range(len(words) - RUN + 1)]


def quoted_offsets(original, citing, point):
    start = citing.find(point[:60])
    near = [one[1] for one in QUOTED.finditer(citing) if start >= 0 and abs(one.start() - start) < REACH]
    runs, offsets = runs_in(original) if near else [], []
    for quotation in near:
        quoted = {run for run, _ in runs_in(quotation)}
        if len(quoted.intersection(run for run, _ in runs)) > SURELY_QUOTED * len(quoted):
            offsets += [offset for run, offset in runs if run in quoted]
    return offsets


def main(collection, cases, points):
    library, answers, counts = Library(collection), defaultdict(list), Counter()
    snapshot = library.snapshot()
    for line in (points / "qrels.txt").read_text().splitlines():
        answers[line.split()[0]].append(line.split()[2])
    for query, ids in answers.items():
        point = (points / "queries" / f"{query}.txt").read_text("utf-8")
        citing = (cases / f"{query.rpartition('-')[0]}.txt").read_text("utf-8", "replace")
        rows = {one: row for one in ids if (row := snapshot.cases.row_of(one)) is not None}
        quoted = {one: quoted_offsets(snapshot.store.text(row), citing, point) for one, row in rows.items()}
        quoted = {one: offsets for one, offsets in quoted.items() if offsets}
        for result in library.search(point).results if quoted else ():
            if result.id in quoted:
                text, terms = snapshot.store.text(rows[result.id]), snapshot.store.terms(rows[result.id])
                parsed = query_parser_of(snapshot).parse(point)
                highlighter = Highlighter.for_query(known_terms_of(snapshot), snapshot.jurisdiction, parsed)
                thickest = highlighter.passage_snippet(text, terms, highlighter.best_passage(terms)).offset
                counts["points"] += 1
                for name, offset in (("shown", result.offset), ("thickest", thickest)):
                    counts[name] += any(abs(offset - at) < NEAR for at in quoted[result.id])
    print(dict(counts), f"ratio {counts['shown'] / counts['thickest']:.2f}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for argument in ("collection", "cases", "points"):
        parser.add_argument(argument, type=Path)
    main(**vars(parser.parse_args()))
