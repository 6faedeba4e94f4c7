"""The stage that learns the blend."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from legalsim.tables.files import save_table
from legalsim.vectors.ranker import Ranker
from legalsim_indexer.progress import Advance
from legalsim_indexer.stages.lessons import KINDS, Lesson, lesson_rows, make_lesson
from legalsim_plugin.collection.manifest import Manifest
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.ranking.blend import DEFAULT_RANKER

_SHARE = 100


def _lessons(revision: Path, manifest: Manifest, plan: list[tuple[int, str]]) -> list[Lesson]:
    snapshot = Snapshot(revision, manifest)
    return [make_lesson(snapshot, row, kind) for row, kind in plan]


def make_lessons(snapshot: Snapshot, advance: Advance) -> list[Lesson]:
    from joblib import Parallel, delayed

    plan = [(int(row), KINDS[place % len(KINDS)]) for place, row in enumerate(lesson_rows(snapshot))]
    work = [
        delayed(_lessons)(snapshot.folder.absolute(), snapshot.manifest, plan[start : start + _SHARE])
        for start in range(0, len(plan), _SHARE)
    ]
    lessons: list[Lesson] = []
    for share in Parallel(n_jobs=-1, return_as="generator")(work) if work else ():
        lessons += share
        advance(0.9 / len(work))
    return [lesson for lesson in lessons if lesson.is_cited.any()]


def train_ranker(lessons: Sequence[Lesson]) -> Ranker:
    """A small network that corrects the default weights, by softmax cross-entropy over each query's candidates.

    It starts at no correction, and keeps only what helps on queries that it was not trained on.
    """
    if not lessons:
        return DEFAULT_RANKER
    import torch
    from torch.nn.utils.rnn import pad_sequence

    from legalsim.vectors.train_map import dense, exported, fit

    features = pad_sequence([torch.tensor(lesson.features) for lesson in lessons], batch_first=True)
    answers = pad_sequence([torch.tensor(x.is_cited / x.is_cited.sum()).float() for x in lessons], batch_first=True)
    padding = pad_sequence([torch.zeros(len(x.is_cited)) for x in lessons], batch_first=True, padding_value=-1e4)
    defaults = features @ torch.tensor(DEFAULT_RANKER.weights) + padding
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
    return replace(DEFAULT_RANKER, correction=exported(layers))


def ranker_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    # The training queries open the models, of which a ranker is one.
    save_table(DEFAULT_RANKER, snapshot.folder, "ranker")
    save_table(train_ranker(make_lessons(snapshot, advance)), folder, "ranker")
