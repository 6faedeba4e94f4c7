"""A cluster beside the embedded engine and beside its own `more_like_this`.

usage: python benchmarks/clusters.py COLLECTION FACTS POINTS SERVER... [--every N] [--bare] [--small COLLECTION]

FACTS and POINTS each hold queries/ and qrels.txt. Each SERVER (elasticsearch8, elasticsearch9, opensearch) is
started on loopback with 2 GB of heap, and a copy of the collection is pushed to it. --bare first times a bulk
load of text and vector alone, one request at a time, and its merge to one segment.

Outside cases keep their places in each ranking, and are never right here. `--small` names a collection of a few of
the same years, which is pushed too, and in which they are scored as outside_authorities.py does.
"""

import argparse
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from legalsim.analysis import terms
from legalsim.errors import InputError
from legalsim.similarity.metrics.retrieval import measure_run
from legalsim_indexer.evaluation.retrieval import own_ids
from legalsim_indexer.publishing.new_index import Destination
from legalsim_indexer.push import push
from legalsim_indexer.readers.labels import read_qrels
from legalsim_indexer.readers.sources import read_file
from legalsim_plugin.engines import bulk
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.connection import connect
from legalsim_plugin.engines.protocol import Scope, VectorRequest
from legalsim_plugin.engines.thin import pull
from legalsim_plugin.library import Library
from legalsim_plugin.search.query.draft import draft_query_builder_of
from measuring import RUNS, linked_copy, race, report
from outside_authorities import Comparison

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.servers import Server


def knn_recall(exact, pushed, texts):
    """The share of the exact top 10 that the cluster finds, with a date limit and the nearest five left out."""
    shares, count = [], len(exact.cases)
    for text in texts:
        vector = exact.models.link_mapped(
            exact.models.encoder.encode(draft_query_builder_of(exact).analyse(text).tokens)
        )
        nearest = engine_of(exact).run([VectorRequest(vector, Scope(count), 5)])[0].rows
        request = VectorRequest(vector, Scope(count, tuple(nearest.tolist()), 20080101), 10)
        shares.append(np.isin(engine_of(exact).run([request])[0].rows, engine_of(pushed).run([request])[0].rows).mean())
    return np.mean(shares)


def compare(embedded, pushed, url, texts, qrels):
    connection, runs = connect(url), {"legalsim": {}, "more_like_this": {}, "embedded": {}}

    def ours(library, name):
        return lambda query: runs[name].update(
            {query: [result.key for result in library.recommend(texts[query]).authorities]}
        )

    def more_like_this(query):
        body = {
            "query": {"more_like_this": {"fields": ["terms"], "like": " ".join(terms(texts[query]))}},
            "size": 100,
            "_source": False,
        }
        runs["more_like_this"][query] = [
            hit["_id"] for hit in connection.request("POST", "/legalsim/_search", body)["hits"]["hits"]
        ]

    runners, queries = {"legalsim": ours(pushed, "legalsim"), "more_like_this": more_like_this}, list(texts)
    # The first share warms the server, and each of the others is a run.
    shares = [list(race(queries[start :: RUNS + 1], **runners).values()) for start in range(RUNS + 1)]
    report("  facts, against more_like_this", shares[1:])
    race(queries, embedded=ours(embedded, "embedded"))
    for name, run in runs.items():
        print(f"  {name}: nDCG@10 {measure_run(qrels, run)['ndcg10']:.4f}")
    print(
        "  kNN's share of the exact top 10:",
        knn_recall(embedded.snapshot(), pushed.snapshot(), [*texts.values()][:200]),
        flush=True,
    )


def points_score(library, texts, qrels):
    run = {}
    for query, text in texts.items():
        try:
            run[query] = [result.key for result in library.search(text).authorities]
        except InputError:
            run[query] = []
    return measure_run(qrels, run)["ndcg10"]


def bare_load(snapshot, url):
    """Seconds to index each case's text and vector, with the server's own analyser, and to merge them."""
    connection, width, start = connect(url), snapshot.models.vectors.shape[1], time.perf_counter()
    if connection.kind == "opensearch":
        method = {"name": "hnsw", "engine": "lucene", "space_type": "cosinesimil"}
        vector, settings = {"type": "knn_vector", "dimension": width, "method": method}, {"index.knn": True}
    else:
        vector, settings = {"type": "dense_vector", "dims": width, "index_options": {"type": "hnsw"}}, {}
    mappings = {"properties": {"text": {"type": "text"}, "vector": vector}}
    connection.request("PUT", "/bare", {"settings": settings | {"number_of_replicas": 0}, "mappings": mappings})
    rows = np.flatnonzero(np.any(snapshot.models.vectors, axis=1)).tolist()
    vectors = (snapshot.models.vectors[row].astype(float).round(5).tolist() for row in rows)
    documents = (
        {"id": str(r), "text": snapshot.store.text(r), "vector": v} for r, v in zip(rows, vectors, strict=True)
    )
    bulk.write(connection, "bare", documents)
    connection.request("POST", "/bare/_forcemerge?max_num_segments=1", patience=100)
    seconds = time.perf_counter() - start
    connection.request("DELETE", "/bare")
    return seconds


def read_benchmark(snapshot, folder, every):
    qrels = dict(list(own_ids(snapshot.cases, read_qrels(read_file(folder / "qrels.txt"))).items())[::every])
    return {query: text for query in qrels if terms(text := (folder / "queries" / f"{query}.txt").read_text())}, qrels


def score_the_small(small, whole, corpus, url=None):
    with tempfile.TemporaryDirectory(dir=small.parent) as copy:
        linked_copy(small, Path(copy))
        if url:
            push(copy, Destination(url, alias="small"))
        print("  the small collection:", flush=True)
        comparison = Comparison(Path(copy), whole, corpus)
        comparison.points()
        comparison.facts()


def main(collection, facts, points, servers, every, bare, small):
    embedded, corpus = Library(collection), facts.parent
    facts, points = (read_benchmark(embedded.snapshot(), folder, every) for folder in (facts, points))
    print(
        f"{len(facts[1])} facts; {len(points[1])} points, on which the embedded engine gives",
        points_score(embedded, *points),
    )
    if small:
        score_the_small(small, collection, corpus)
    for name in servers:
        with Server(name, "2g") as server, tempfile.TemporaryDirectory(dir=collection.parent) as copy:
            server.start().wait()
            if bare:
                print(f"{name}: a bare load took {bare_load(embedded.snapshot(), server.url):.0f} s", flush=True)
            linked_copy(collection, Path(copy))
            start = time.perf_counter()
            cases = push(copy, Destination(server.url)).cases
            print(f"{name}: pushed {cases:,} cases in {time.perf_counter() - start:.0f} s", flush=True)
            compare(embedded, Library(copy), server.url, *facts)
            print(f"  points of law: nDCG@10 {points_score(Library(copy), *points):.4f}", flush=True)
            with tempfile.TemporaryDirectory() as thin:
                share = sum(pull(thin, server.url).files.values()) / sum(embedded.snapshot().manifest.files.values())
                print(
                    f"  a thin copy is {share:.3f} of the folder, and gives {points_score(Library(thin), *points):.4f}"
                )
            if small:
                score_the_small(small, collection, corpus, server.url)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for argument in ("collection", "facts", "points"):
        parser.add_argument(argument, type=Path)
    parser.add_argument("servers", nargs="+")
    parser.add_argument("--every", type=int, default=1)
    parser.add_argument("--bare", action="store_true")
    parser.add_argument("--small", type=Path)
    main(**vars(parser.parse_args()))
