"""Measures the suggestions for sets of facts, with and without putting bad law last and offering what replaced it.

usage: python benchmarks/bad_law.py COLLECTION FACTS [--every 3]

FACTS is a folder with `queries/` and `qrels.txt`, as `make_queries.py` writes it.
"""

import argparse
from pathlib import Path
from unittest.mock import patch

from legalsim import Library, Options
from legalsim.similarity.metrics.retrieval import measure_run
from legalsim_indexer.evaluation.retrieval import own_ids
from legalsim_indexer.readers.labels import read_qrels
from legalsim_indexer.readers.sources import read_file
from legalsim_plugin.search.bad_law import BadLaw

OPTIONS = Options(k=100, explain=False, held_only=True)


def suggest(library, facts, queries):
    """Return the ids that are suggested for each query."""
    texts = {query: (facts / "queries" / f"{query}.txt").read_text("utf-8") for query in queries}
    return {
        query: [case.key for case in library.recommend(text, None, OPTIONS).results] for query, text in texts.items()
    }


def main(collection, facts, every):
    """Print nDCG@10 both ways, and how many first pages differ."""
    library = Library(collection)
    qrels = own_ids(library.snapshot().cases, read_qrels(read_file(facts / "qrels.txt")))
    qrels = {query: qrels[query] for query in sorted(qrels)[::every]}
    rearranged = suggest(library, facts, qrels)
    with patch.object(BadLaw, "_grave_warning", return_value=None):
        plain = suggest(library, facts, qrels)
    for name, run in (("with", rearranged), ("without", plain)):
        print(f"{name}: nDCG@10 {measure_run(qrels, run)['ndcg10']:.4f}")
    changed = sum(rearranged[query][:10] != plain[query][:10] for query in qrels)
    print(f"The first ten differ for {changed} of {len(qrels)} queries.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection")
    parser.add_argument("facts", type=Path)
    parser.add_argument("--every", type=int, default=3)
    main(**vars(parser.parse_args()))
