"""The three stages of training: on weak labels, then teachers on true labels, then a student on both."""

import copy
from collections.abc import Sequence

import torch
from training.roles.examples import FLAG_COUNT, excerpt_example, with_teachers_roles
from training.roles.network import Example, Network, fit, in_batches, predict_roles
from training.roles.weak_labels import WeaklyLabelled

from legalsim.judgments.roles.network import NgramVocabulary

_CORPUS_BATCH = 1200  # sentences
_LABELLED_BATCH = 350  # sentences
_TEACHERS = 4
_LABELLED_REPEATS = 3  # in each of the student's passes over the corpus


def pretrain(vocabulary: NgramVocabulary, weak: Sequence[Example], epochs: int) -> Network:
    """Return a network that has learned the weak labels, and nothing of the roles."""
    torch.manual_seed(0)
    network = Network(vocabulary, weak[0].measures.shape[1], FLAG_COUNT)
    fit(network, in_batches(weak, epochs, _CORPUS_BATCH, seed=0), rate=6e-3, embedding_rate=0.2, seed=0)
    return network


def train_teachers(pretrained: Network, labelled: Sequence[Example]) -> list[Network]:
    """Return several copies of a network, each fitted to the labelled judgments in another order."""
    teachers = [copy.deepcopy(pretrained) for _ in range(_TEACHERS)]
    for seed, teacher in enumerate(teachers):
        fit(teacher, in_batches(labelled, 8, _LABELLED_BATCH, seed), rate=8e-3, embedding_rate=0.08, seed=seed)
    return teachers


def train_student(
    pretrained: Network,
    teachers: Sequence[Network],
    labelled: Sequence[Example],
    weak: Sequence[tuple[Example, WeaklyLabelled]],
    epochs: int,
) -> Network:
    """Return a network fitted to the labelled judgments, and to the corpus as the teachers and weak labels read it."""
    probabilities = predict_roles(teachers, [example for example, _ in weak])
    taught = [with_teachers_roles(*pair, roles) for pair, roles in zip(weak, probabilities, strict=True)]
    taught += [
        excerpt_example(pretrained.vocabulary, example, judgment.excerpt)
        for example, (_, judgment) in zip(taught, weak, strict=True)
    ]
    student = copy.deepcopy(pretrained)
    batches = in_batches([*taught, *labelled * _LABELLED_REPEATS], epochs, _CORPUS_BATCH, seed=1)
    fit(student, batches, rate=8e-3, embedding_rate=0.2, seed=1)
    return student
