"""Where `search` puts the case that a typed query means: a name, a citation or a topic.

usage: python benchmarks/typed_queries.py COLLECTION QUERIES.tsv

After a line of headings, each line has a query, a tab, and the ids of the cases of which any one is right.
"""

import argparse
from pathlib import Path

from legalsim_plugin.library import Library
from legalsim_plugin.options import Options

DEPTHS = (1, 3, 10, 100)


def rank_of(library, query, wanted):
    """From 1; None below the first hundred. Any copy of a wanted judgment counts."""
    cases = library.snapshot().cases
    first_copies = {cases.first_copies[cases.row_of(name)] for name in wanted}
    results = library.search(query, options=Options(k=100, explain=False)).results
    return next(
        (rank for rank, one in enumerate(results, 1) if cases.first_copies[cases.row_of(one.id)] in first_copies), None
    )


def main(collection, queries):
    library, ranks = Library(collection), []
    for line in queries.read_text("utf-8").splitlines()[1:]:
        query, wanted = line.split("\t")
        ranks.append(rank_of(library, query, wanted.split()))
        if ranks[-1] != 1:
            print(f"{ranks[-1] or 'not found':>9}  {query}")
    shares = (sum(1 for rank in ranks if rank and rank <= depth) / len(ranks) for depth in DEPTHS)
    print(f"{len(ranks)} queries; first, and in the top 3, 10 and 100:", " / ".join(f"{share:.2f}" for share in shares))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("queries", type=Path)
    main(**vars(parser.parse_args()))
