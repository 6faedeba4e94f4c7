"""What each group of features adds: the ranker is trained again with those features zeroed.

usage: python benchmarks/ablation.py COLLECTION BENCHMARK...

Each BENCHMARK is a folder with queries/ and qrels.txt. The candidates stay the same in every row.
"""

import argparse
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import numpy as np

from legalsim.similarity.embeddings.algebra import best_first
from legalsim.similarity.metrics.retrieval import measure_run
from legalsim_indexer.evaluation.retrieval import own_ids
from legalsim_indexer.readers.documents import read_text
from legalsim_indexer.readers.labels import read_qrels
from legalsim_indexer.readers.sources import read_file
from legalsim_indexer.runtime.progress import silent
from legalsim_indexer.stages.ranker import make_training_queries, train_ranker
from legalsim_plugin.collection.snapshot import open_snapshot
from legalsim_plugin.options import Options
from legalsim_plugin.search.features.drafts import FEATURE_GROUPS, FEATURES, DraftFeatures
from legalsim_plugin.search.rank.default_rankers import DEFAULT_DRAFT_RANKER
from legalsim_plugin.search.recommend import recommend


def candidates_for(snapshot, benchmark):
    """The benchmark's answers, and the candidates that `recommend` gathers for each query."""
    qrels, gathered = own_ids(snapshot.cases, read_qrels(read_file(benchmark / "qrels.txt"))), {}
    compute = DraftFeatures.compute
    for query in qrels:

        def keep(*arguments, query=query):
            return gathered.setdefault(query, compute(*arguments))

        with patch.object(DraftFeatures, "compute", keep):
            if (benchmark / "queries" / f"{query}.txt").stat().st_size:
                recommend(
                    snapshot,
                    read_text(benchmark / "queries" / f"{query}.txt", snapshot.jurisdiction),
                    None,
                    Options(k=1, explain=False),
                )
    return qrels, gathered


def score(ids, benchmarks, ranker, mask):
    figures = []
    for qrels, gathered in benchmarks:
        run = {}
        for query, candidates in gathered.items():
            scores = ranker.scores(replace(candidates, features=candidates.features * mask).columns)
            ranked = ids[candidates.numbers[best_first(scores, len(scores))]].tolist()
            run[query] = list(filter(None, ranked))[:100]  # An outside case has no id.
        measures = measure_run(qrels, run)
        figures.append(f"{measures['ndcg10']:.3f} | {measures['recall100']:.3f}")
    return " | ".join(figures)


def ablate(ids, training, benchmarks):
    print("| default weights |", score(ids, benchmarks, DEFAULT_DRAFT_RANKER, 1), "|")
    groups = {"all features": (), **{f"without {name}": features for name, features in FEATURE_GROUPS.items()}}
    for name, left_out in groups.items():
        mask = np.array([feature not in left_out for feature in FEATURES], np.float32)
        ranker = train_ranker([replace(query, features=query.features * mask) for query in training])
        print(f"| {name} |", score(ids, benchmarks, ranker, mask), "|", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("collection", type=Path)
    parser.add_argument("benchmarks", type=Path, nargs="+")
    arguments = parser.parse_args()
    live = open_snapshot(arguments.collection)
    print("nDCG@10 and recall@100 on", *arguments.benchmarks)
    ablate(
        np.array([*live.cases.ids, *[""] * len(live.graph.outside)]),
        list(make_training_queries(live, silent(""))),
        [candidates_for(live, b) for b in arguments.benchmarks],
    )
