"""Train the model of sentence roles, and write its weights into the package.

It takes about three minutes on one core. See docs/developers/models.md.
"""

import argparse
from pathlib import Path

import numpy as np
import torch
from training.roles import stages
from training.roles.annotated import TRAINING, TUNING, read_annotated, role_shares
from training.roles.corpus import Corpus
from training.roles.examples import choose_vocabulary, labelled_example, weak_example
from training.roles.model_labelled import read_model_labelled
from training.roles.network import Example
from training.roles.weak_labels import WeaklyLabelled, read_sample

from legalsim.judgments.headers.reading import body_start
from legalsim.judgments.roles.features import Features, describe
from legalsim.judgments.roles.network import WEIGHTS, NgramVocabulary
from legalsim.judgments.roles.splitting import split_sentences
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim.text.clean import clean

_SAMPLE_SIZES = {"india": (2400, 1100), "us": (250, 200)}
"""For each corpus, the number of much cited judgments and that of others."""
_ANNOTATED_WEIGHT = 4  # in choosing the vocabulary
Labelled = tuple[Features, np.ndarray, np.ndarray | None]
"""A judgment's features, and for each sentence its role shares and, if that was labelled, its quoted share."""


def read_labelled(annotated: Path, parts: list[str], corpora: dict[str, Corpus]) -> list[Labelled]:
    """Return the annotated judgments in these parts, and the model-labelled ones that are for training."""
    found: list[Labelled] = []
    for judgment in read_annotated(annotated, *parts):
        text, body = clean(judgment.text, INDIA), body_start(judgment.text, INDIA)
        starts, ends = split_sentences(text, body)
        found.append((describe(text, starts, ends, body), role_shares(judgment.sentences, starts, ends), None))
    for jurisdiction, corpus in corpora.items():
        for labelled in read_model_labelled(jurisdiction):
            if labelled.is_for_training:
                stored = corpus.judgment(corpus.ids.index(labelled.id))
                text, body = stored.cleaned_text, stored.layout.body
                starts, ends = split_sentences(text, body)
                roles = role_shares(labelled.passages, starts, ends)
                found.append((describe(text, starts, ends, body), roles, labelled.quoted_shares(starts, ends)))
    return found


def prepare(
    arguments: argparse.Namespace,
) -> tuple[NgramVocabulary, list[Example], list[Example], list[WeaklyLabelled]]:
    """Return the vocabulary, the labelled examples, the weak examples and the judgments that those were made of."""
    answers = {line.split()[2] for line in arguments.exclude.read_text("utf-8").splitlines()}
    corpora = {
        name: Corpus(getattr(arguments, name), answers | {labelled.id for labelled in read_model_labelled(name)})
        for name in _SAMPLE_SIZES
    }
    labelled = read_labelled(arguments.annotated, [TRAINING] if arguments.tuning else [TRAINING, TUNING], corpora)
    sample = [judgment for name, sizes in _SAMPLE_SIZES.items() for judgment in read_sample(corpora[name], *sizes, 0)]
    of_labelled = [features for features, _, _ in labelled] * _ANNOTATED_WEIGHT
    vocabulary = choose_vocabulary([*of_labelled, *(judgment.features for judgment in sample)])
    examples = [labelled_example(vocabulary, *judgment) for judgment in labelled]
    return vocabulary, examples, [weak_example(vocabulary, judgment) for judgment in sample], sample


def main() -> None:
    """Read the command line, train the network and save it."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("annotated", type=Path, help="rhetorical-roles.jsonl.xz")
    parser.add_argument("--india", type=Path, required=True, help="a collection of the Indian corpus")
    parser.add_argument("--us", type=Path, required=True, help="a collection of the American corpus")
    parser.add_argument("--exclude", type=Path, required=True, help="TREC qrels whose answers are not learned from")
    parser.add_argument("--tuning", action="store_true", help="leave out the tuning part, to compare settings on it")
    parser.add_argument("--out", type=Path, default=WEIGHTS)
    arguments = parser.parse_args()
    torch.set_flush_denormal(True)
    vocabulary, labelled, weak, sample = prepare(arguments)
    pretrained = stages.pretrain(vocabulary, weak, epochs=2)
    teachers = stages.train_teachers(pretrained, labelled)
    student = stages.train_student(pretrained, teachers, labelled, list(zip(weak, sample, strict=True)), epochs=3)
    np.savez_compressed(arguments.out, **student.exported())


if __name__ == "__main__":
    main()
