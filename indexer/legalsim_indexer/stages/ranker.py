"""The stages that learn the blends: one for drafts, and one for short queries."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from legalsim.tables.files import save_table
from legalsim.vectors.ranker import Ranker
from legalsim_indexer.progress import Advance
from legalsim_indexer.stages.cores import on_all_cores
from legalsim_indexer.stages.lessons import KINDS, Lesson, lesson_rows, make_lesson
from legalsim_indexer.stages.propositions import make_short_lesson, short_training_queries
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.ranking import short_queries
from legalsim_plugin.ranking.blend import DEFAULT_RANKER

_SHARE = 100  # judgments for one task
_MOST_FOR_SHORT_QUERIES = 3000  # judgments
_FEWEST_SHORT_LESSONS = 300


def _lessons(snapshot: Snapshot, plan: Sequence[tuple[int, str]]) -> list[Lesson]:
    lessons = (make_lesson(snapshot, row, kind) for row, kind in plan)
    return [lesson for lesson in lessons if lesson.is_cited.any()]


def _short_lessons(snapshot: Snapshot, rows: Sequence[int]) -> list[Lesson]:
    lessons = (make_short_lesson(snapshot, query) for query in short_training_queries(snapshot, rows))
    return [lesson for lesson in lessons if lesson and lesson.is_cited.any()]


def make_lessons(snapshot: Snapshot, advance: Advance) -> list[Lesson]:
    plan = [(int(row), KINDS[place % len(KINDS)]) for place, row in enumerate(lesson_rows(snapshot))]
    return on_all_cores(snapshot, _lessons, plan, _SHARE, advance)


def make_short_lessons(snapshot: Snapshot, advance: Advance) -> list[Lesson]:
    rows = lesson_rows(snapshot, _MOST_FOR_SHORT_QUERIES).tolist()
    return on_all_cores(snapshot, _short_lessons, rows, _SHARE, advance)


def train_ranker(lessons: Sequence[Lesson], default: Ranker = DEFAULT_RANKER) -> Ranker:
    """A small network that corrects the default weights, by softmax cross-entropy over each query's candidates.

    It starts at no correction, and keeps only what helps on queries that it was not trained on.
    """
    if not lessons:
        return default
    import torch
    from torch.nn.utils.rnn import pad_sequence

    from legalsim.vectors.train_map import dense, exported, fit

    features = pad_sequence([torch.tensor(lesson.features) for lesson in lessons], batch_first=True)
    answers = pad_sequence([torch.tensor(x.is_cited / x.is_cited.sum()).float() for x in lessons], batch_first=True)
    padding = pad_sequence([torch.zeros(len(x.is_cited)) for x in lessons], batch_first=True, padding_value=-1e4)
    defaults = features @ torch.tensor(default.weights) + padding
    sample = np.concatenate([lesson.features for lesson in lessons[::5]])
    mean, scale = torch.tensor(sample.mean(axis=0)), torch.tensor(sample.std(axis=0) + 0.05)
    features.sub_(mean).div_(scale)
    layers = dense(features.shape[2], 48, 1)
    first, _, last = layers
    torch.nn.init.zeros_(last.get_parameter("weight"))

    def loss(part: torch.Tensor) -> torch.Tensor:
        scores = defaults[part] + layers(features[part])[..., 0]
        return -(answers[part] * scores.log_softmax(dim=1)).sum(dim=1).mean()

    fit(layers, loss, len(lessons), epochs=30, batch=16, rate=0.002)
    # Folds the standardising into the first layer, so that a search needs only the layers.
    weight, bias = first.get_parameter("weight").data, first.get_parameter("bias").data
    weight /= scale
    bias -= weight @ mean
    return replace(default, correction=exported(layers))


def _with_default_rankers(snapshot: Snapshot) -> None:
    """Training queries open the models, of which the rankers are two."""
    for name, default in (("ranker", DEFAULT_RANKER), ("short-ranker", short_queries.DEFAULT_RANKER)):
        if not (snapshot.folder / f"{name}.weights.npy").exists():
            save_table(default, snapshot.folder, name)


def ranker_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    _with_default_rankers(snapshot)
    save_table(train_ranker(make_lessons(snapshot, advance)), folder, "ranker")


def short_ranker_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    _with_default_rankers(snapshot)
    lessons = make_short_lessons(snapshot, advance)
    enough = lessons if len(lessons) >= _FEWEST_SHORT_LESSONS else []
    save_table(train_ranker(enough, short_queries.DEFAULT_RANKER), folder, "short-ranker")
