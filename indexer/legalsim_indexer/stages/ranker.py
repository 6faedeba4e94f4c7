"""The stages that train the two rankers: one for drafts, and one for short queries."""

import tempfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from legalsim.arrays.files import save_table
from legalsim.similarity.embeddings.ranker import Ranker
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.runtime.workers import LOCAL, Workers
from legalsim_indexer.stages.short_training_queries import make_short_training_query, short_queries_from
from legalsim_indexer.stages.training_queries import KINDS, TrainingQuery, make_training_query, training_rows
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.search.rank.default_rankers import DEFAULT_DRAFT_RANKER, DEFAULT_SHORT_QUERY_RANKER

_CASES_PER_TASK = 50
_MAX_JUDGMENTS_FOR_SHORT_QUERIES = 1600  # judgments. On held-out queries half as many rank worse, and more no better.
_MIN_SHORT_QUERIES = 300
_HIDDEN_WIDTH = 48
_NO_CANDIDATE = -1e4  # the score of the padding that makes all lists of candidates as long as the longest
_MIN_SCALE = 0.05  # keeps a feature that hardly varies from being blown up


def _drafts(snapshot: Snapshot, plan: Sequence[tuple[int, str]]) -> Iterator[TrainingQuery]:
    queries = (make_training_query(snapshot, row, kind) for row, kind in plan)
    return (query for query in queries if query.is_cited.any())


def _short(snapshot: Snapshot, rows: Sequence[int]) -> Iterator[TrainingQuery]:
    queries = (make_short_training_query(snapshot, query) for query in short_queries_from(snapshot, rows))
    return (query for query in queries if query and query.is_cited.any())


def make_training_queries(snapshot: Snapshot, advance: Advance, workers: Workers = LOCAL) -> Iterator[TrainingQuery]:
    """Yield the draft ranker's training queries that have an answer among their candidates."""
    plan = [(int(row), KINDS[place % len(KINDS)]) for place, row in enumerate(training_rows(snapshot))]
    return workers.map_batches(snapshot, _drafts, plan, _CASES_PER_TASK, advance)


def _spooled(queries: Iterable[TrainingQuery], folder: Path) -> list[TrainingQuery]:
    """Return the queries as a list. They wait on disk until the workers that make them have freed their memory."""
    with tempfile.TemporaryFile(dir=folder) as spool:
        count = 0
        for query in queries:
            np.save(spool, query.features)
            np.save(spool, query.is_cited)
            count += 1
        spool.seek(0)
        return [TrainingQuery(np.load(spool), np.load(spool)) for _ in range(count)]


def train_ranker(queries: Sequence[TrainingQuery], default: Ranker = DEFAULT_DRAFT_RANKER) -> Ranker:
    """Return `default` with a small network that corrects it, trained by softmax cross-entropy over candidates.

    It starts at no correction, and keeps only what helps on queries that it was not trained on.
    """
    if not queries:
        return default
    import torch
    from torch.nn.utils.rnn import pad_sequence

    from legalsim.similarity.embeddings.train_map import dense, exported, fit

    def padded(columns: Iterable[np.ndarray], filler: float = 0) -> torch.Tensor:
        return pad_sequence(
            [torch.from_numpy(column).float() for column in columns], batch_first=True, padding_value=filler
        )

    features = padded(query.features for query in queries)
    answers = padded(query.is_cited / query.is_cited.sum() for query in queries)
    padding = padded((np.zeros(len(query.is_cited)) for query in queries), _NO_CANDIDATE)
    defaults = features @ torch.tensor(default.weights) + padding
    sample = np.concatenate([query.features for query in queries[::5]])
    mean, scale = torch.tensor(sample.mean(axis=0)), torch.tensor(sample.std(axis=0) + _MIN_SCALE)
    features.sub_(mean).div_(scale)
    layers = dense(features.shape[2], _HIDDEN_WIDTH, 1)
    first, _, last = layers
    torch.nn.init.zeros_(last.get_parameter("weight"))

    def loss(part: torch.Tensor) -> torch.Tensor:
        scores = defaults[part] + layers(features[part])[..., 0]
        return -(answers[part] * scores.log_softmax(dim=1)).sum(dim=1).mean()

    fit(layers, loss, len(queries), epochs=30, batch=16, rate=0.002)
    # Folds the standardising into the first layer, so that a search needs only the layers.
    weight, bias = first.get_parameter("weight").data, first.get_parameter("bias").data
    weight /= scale
    bias -= weight @ mean
    return replace(default, correction=exported(layers))


def _save_default_rankers(revision: Path) -> None:
    """Write a default for each ranker that is missing, since training queries open all the models."""
    for name, default in (("ranker", DEFAULT_DRAFT_RANKER), ("short-ranker", DEFAULT_SHORT_QUERY_RANKER)):
        if not (revision / f"{name}.weights.npy").exists():
            save_table(default, revision, name)


def ranker_stage(workers: Workers, snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Train and write the ranker for drafts."""
    _save_default_rankers(snapshot.folder)
    save_table(train_ranker(_spooled(make_training_queries(snapshot, advance, workers), folder)), folder, "ranker")


def short_ranker_stage(workers: Workers, snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Train and write the ranker for short queries. With too few queries, the default is written."""
    _save_default_rankers(snapshot.folder)
    rows = training_rows(snapshot, _MAX_JUDGMENTS_FOR_SHORT_QUERIES).tolist()
    queries = _spooled(workers.map_batches(snapshot, _short, rows, _CASES_PER_TASK, advance), folder)
    enough = queries if len(queries) >= _MIN_SHORT_QUERIES else []
    save_table(train_ranker(enough, DEFAULT_SHORT_QUERY_RANKER), folder, "short-ranker")
