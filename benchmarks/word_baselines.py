"""The strongest simple baselines for a benchmark: bm25s on a collection's terms, and on their pairs.

usage: python benchmarks/word_baselines.py COLLECTION BENCHMARK...

Each BENCHMARK is a folder with queries/ and qrels.txt. A query's terms are given with their repeats, and once each.
"""

import argparse
from pathlib import Path

import bm25s
import numpy as np

from legalsim.similarity.metrics.retrieval import measure_run
from legalsim.text.vocabulary import pair_keys
from legalsim_indexer.evaluation.retrieval import RUN_DEPTH, own_ids
from legalsim_indexer.readers.documents import read_text
from legalsim_indexer.readers.labels import read_qrels
from legalsim_indexer.readers.sources import read_file
from legalsim_plugin.collection.snapshot import open_snapshot
from legalsim_plugin.search.query.draft import draft_query_builder_of


def queries_in(snapshot, folder):
    qrels = own_ids(snapshot.cases, read_qrels(read_file(folder / "qrels.txt")))
    paths = (folder / "queries" / f"{query}.txt" for query in qrels)
    return qrels, {
        path.stem: draft_query_builder_of(snapshot).analyse(read_text(path, snapshot.jurisdiction)).tokens
        for path in paths
        if path.stat().st_size
    }


def searcher(snapshot, keys_of, wanted):
    """Keys that no query has are indexed as one, which keeps each case's length and saves most of the memory."""
    numbers = np.array(range(len(wanted) + 1), object)

    def numbered(tokens):
        keys = keys_of(tokens)
        places = np.minimum(wanted.searchsorted(keys), len(wanted) - 1)
        return numbers[np.where(wanted[places] == keys, places, len(wanted))].tolist()

    index, corpus = bm25s.BM25(), list(map(numbered, snapshot.store.tokens(len(snapshot.cases))))
    index.index(bm25s.tokenization.Tokenized(corpus, {str(n): n for n in numbers}), show_progress=False)

    def search(tokens, repeats):
        asked = [number for number in numbered(tokens) if number < len(wanted)]
        scores = index.get_scores(asked if repeats else list(set(asked))) if asked else np.zeros(0)
        return [snapshot.cases.ids[row] for row in np.argsort(-scores)[:RUN_DEPTH].tolist()]

    return search


def main(collection, benchmarks):
    snapshot = open_snapshot(collection)
    read = {folder: queries_in(snapshot, folder) for folder in benchmarks}
    for name, keys_of in (("words", np.asarray), ("word pairs", pair_keys)):
        keys = np.unique(np.concatenate([keys_of(one) for _, queries in read.values() for one in queries.values()]))
        search = searcher(snapshot, keys_of, keys[keys >= 0])
        for folder, (qrels, queries) in read.items():
            for repeats in (True, False):
                measures = measure_run(qrels, {query: search(tokens, repeats) for query, tokens in queries.items()})
                shown = ", ".join(f"{measure} {value:.3f}" for measure, value in measures.items())
                print(f"{folder.name}, {name}, {'with repeats' if repeats else 'once each'}: {shown}", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("benchmarks", type=Path, nargs="+")
    main(**vars(parser.parse_args()))
