"""A cluster beside the embedded engine and beside its own `more_like_this`.

usage: python benchmarks/clusters.py COLLECTION BENCHMARK SERVER... [--every N]

BENCHMARK holds queries/ and qrels.txt. Each SERVER (elasticsearch8, elasticsearch9, opensearch) is
started on loopback with 2 GB of heap, and a copy of the collection is pushed to it.
"""

import argparse
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from legalsim.analysis import terms
from legalsim.evaluation.retrieval import measure_run
from legalsim_indexer.evaluation.retrieval import own_ids
from legalsim_indexer.push import Destination, push
from legalsim_indexer.readers.labels import read_qrels
from legalsim_indexer.readers.sources import read_file
from legalsim_indexer.workspace import link_files
from legalsim_plugin.engines.connection import connect
from legalsim_plugin.engines.protocol import Scope, VectorRequest
from legalsim_plugin.library import Library
from legalsim_plugin.ranking.draft import analyse
from measuring import race

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.servers import Server


def knn_recall(exact, pushed, texts):
    """The share of the exact top 10 that the cluster finds, with a date limit and the nearest five left out."""
    shares, count = [], len(exact.cases)
    for text in texts:
        vector = exact.link_mapped(exact.encoder.encode(analyse(exact, text).tokens))
        nearest = exact.engine.run([VectorRequest(vector, Scope(count), 5)])[0].rows
        request = VectorRequest(vector, Scope(count, tuple(nearest.tolist()), 20080101), 10)
        shares.append(np.isin(exact.engine.run([request])[0].rows, pushed.engine.run([request])[0].rows).mean())
    return np.mean(shares)


def compare(embedded, pushed, url, texts, qrels):
    connection, runs = connect(url), {"legalsim": {}, "more_like_this": {}, "embedded": {}}

    def ours(library, name):
        return lambda query: runs[name].update(
            {query: [result.id for result in library.recommend(texts[query]).results]}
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

    runners = {"legalsim": ours(pushed, "legalsim"), "more_like_this": more_like_this}
    race(list(texts)[:40], **runners)
    for name, (median, slow) in race(texts, **runners, embedded=ours(embedded, "embedded")).items():
        print(f"  {name}: nDCG@10 {measure_run(qrels, runs[name])['ndcg10']:.4f}, p50 {median} ms, p95 {slow} ms")
    print(
        "  kNN's share of the exact top 10:",
        knn_recall(embedded.snapshot(), pushed.snapshot(), [*texts.values()][:200]),
        flush=True,
    )


def main(collection, benchmark, servers, every):
    embedded = Library(collection)
    qrels = dict(list(own_ids(embedded.snapshot(), read_qrels(read_file(benchmark / "qrels.txt"))).items())[::every])
    texts = {query: text for query in qrels if terms(text := (benchmark / "queries" / f"{query}.txt").read_text())}
    for name in servers:
        with Server(name, "2g") as server, tempfile.TemporaryDirectory(dir=collection.parent) as copy:
            server.start().wait()
            link_files(collection, Path(copy))
            start = time.perf_counter()
            cases = push(copy, Destination(server.url)).cases
            seconds = time.perf_counter() - start
            print(
                f"{name}: pushed {cases:,} cases in {seconds:.0f} s,",
                f"{cases / seconds:.0f} a second; {len(qrels)} queries",
                flush=True,
            )
            compare(embedded, Library(copy), server.url, texts, qrels)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("benchmark", type=Path)
    parser.add_argument("servers", nargs="+")
    parser.add_argument("--every", type=int, default=1)
    main(**vars(parser.parse_args()))
