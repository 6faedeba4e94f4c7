"""Statements of law through `search`, with recent and never-cited answers reported apart.

usage: python benchmarks/points_of_law.py COLLECTION BENCHMARK

BENCHMARK is a folder with queries/ and qrels.txt.
"""

import argparse
from pathlib import Path

from legalsim.similarity.metrics.retrieval import measure_run
from legalsim_indexer.evaluation.retrieval import evaluate_retrieval, own_ids
from legalsim_indexer.readers.labels import read_qrels
from legalsim_indexer.readers.sources import read_file
from legalsim_plugin import Library

RECENT_YEARS = 3


def main(collection, benchmark):
    library = Library(collection)
    snapshot = library.snapshot()
    qrels = own_ids(snapshot.cases, read_qrels(read_file(benchmark / "qrels.txt")))
    rows = {query: [snapshot.cases.row_of(case) for case in cases] for query, cases in qrels.items()}
    years = snapshot.cases.days // 10000
    groups = {
        "all": lambda row: True,
        f"decided in the last {RECENT_YEARS} years": lambda row: years[row] > years.max() - RECENT_YEARS,
        "never cited": lambda row: not len(snapshot.citations.cases.backward[row]),
    }
    for ranker in ("learned", "bm25"):
        report = evaluate_retrieval(library, benchmark / "queries", benchmark / "qrels.txt", ranker, through="search")
        print(*report.warnings, sep="\n", end="\n" if report.warnings else "")
        for name, belongs in groups.items():
            some = {query: cases for query, cases in qrels.items() if all(map(belongs, rows[query]))}
            measures = measure_run(some, {query: report.run.get(query, []) for query in some})
            print(
                f"{ranker}, {name} ({len(some)}): nDCG@10 {measures['ndcg10']:.3f}, "
                f"recall@100 {measures['recall100']:.3f}"
            )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("benchmark", type=Path)
    main(**vars(parser.parse_args()))
