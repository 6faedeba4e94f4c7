"""Training the treatment networks: first on weak labels and written sentences, then on labelled passages.

The judgments are dealt into as many folds as there are networks, and each network learns the labels of all folds but
its own. So every passage has one network that has not seen it, whose predictions measure the model and train the next.
Last of all, each network learns every label.
"""

import random
import zlib
from collections import defaultdict
from collections.abc import Iterator
from copy import deepcopy
from pathlib import Path

import numpy as np
import torch
from sklearn.metrics import average_precision_score
from training.treatment.passages import Labels, Passage, with_labels
from training.treatment.torch_network import TorchNetwork, batches_of, fit
from training.treatment.vocabulary import pretrained_vectors
from training.treatment.written_examples import GRAMMAR, draw_passage, plain_phrases

from legalsim.citator.features import SETTING_COUNT, make_examples
from legalsim.citator.network import FIRST_NEGATIVE, Prediction, Speaker, TreatmentModel, Verdict
from legalsim.citator.treatment_words import Strength

FOLDS = 4
PRETRAINING_EPOCHS, PRETRAINING_RATE, RATE = 2, 6e-3, 4e-3
FINISHING_EPOCHS, FINISHING_RATE, FINISHING_WRITTEN_SHARE = 2, 2e-3, 0.2
SHORT_DRAWN, MAX_SHORT_LENGTH = 70000, 24  # passages, tokens
PLAIN_DRAWN, PLAIN_RATE, LABELLED_SHARE_BESIDE_PLAIN = 30000, 1e-3, 0.35
UNTREATED_PER_EPOCH, WRITTEN_PER_EPOCH = 7000, 18000  # passages, in pretraining
WRITTEN_SHARE = 0.2  # passages for each labelled example, in each epoch
UNTREATED_SHARE = 0.75  # of the examples with no treatment, in each epoch


def fold_of(passage: Passage) -> int:
    """Return the number of the network that does not learn a passage's labels."""
    return zlib.crc32(passage.judgment.encode()) % FOLDS


def written_examples(count: int, phrases: dict, vocabulary: dict[str, int], rng: random.Random) -> list:
    """Return the labelled examples of some passages from the grammar."""
    setting, labelled = np.zeros(SETTING_COUNT, np.float32), []
    for candidate, cases, labels in (draw_passage(phrases, rng) for _ in range(count)):
        if candidate.lists:
            labelled += with_labels(make_examples(candidate, cases, setting, vocabulary), labels)
    return labelled


def pretrain(weak: list[tuple[Passage, Labels]], phrases: dict, vocabulary: dict[str, int]) -> TorchNetwork:
    """Return a network that has learned the weak labels and the grammar.

    A sentence with a strong word and no weak label is left out, since that is where those labels miss most.
    """
    rng, batches = random.Random(0), []
    torch.manual_seed(0)
    treated = [(passage, labels) for passage, labels in weak if labels]
    untreated = [(one, labels) for one, labels in weak if not labels and one.candidate.strength is not Strength.STRONG]
    for _ in range(PRETRAINING_EPOCHS):
        sample = treated + rng.sample(untreated, UNTREATED_PER_EPOCH)
        examples = [pair for passage, labels in sample for pair in passage.labelled(labels, vocabulary)]
        batches += batches_of(examples + written_examples(WRITTEN_PER_EPOCH, phrases, vocabulary, rng), rng)
    network = TorchNetwork(pretrained_vectors(list(vocabulary)))
    fit(network, batches, PRETRAINING_RATE)
    return network


def fine_tune(pretrained, labelled: list, phrases: dict, vocabulary: dict[str, int], epochs: int, seed: int):
    """Return the weights of a copy of a network that has learned the labelled examples, with a few written ones."""
    rng, network, batches = random.Random(seed), deepcopy(pretrained), []
    torch.manual_seed(seed)
    for _ in range(epochs):
        mixed = [pair for pair in labelled if pair[1].verdict or rng.random() < UNTREATED_SHARE]
        mixed += written_examples(round(WRITTEN_SHARE * len(labelled)), phrases, vocabulary, rng)
        batches += batches_of(mixed, rng)
    fit(network, batches, RATE)
    return network.export()


def with_real_settings(written: list, labelled: list, rng: random.Random) -> list:
    """Return written examples, each with the setting of a labelled one that has the same kind of speaker.

    A network then cannot tell the two apart by their settings.
    """
    settings = defaultdict(list)
    for example, label in labelled:
        settings[min(label.agent, len(Speaker))].append(example.setting)
    return [
        (example._replace(setting=rng.choice(settings[min(label.agent, len(Speaker))])), label)
        for example, label in written
    ]


def finish_networks(folds: list[dict], labelled: list, phrases: dict, vocabulary: dict[str, int]) -> Iterator[dict]:
    """Yield the weights of each fold's network after it has gone on to learn all the labelled examples.

    Short sentences are rare in the corpus and quick to learn, so many are written.
    """
    rng = random.Random(0)
    torch.manual_seed(0)
    short = written_examples(SHORT_DRAWN, GRAMMAR["phrases"], vocabulary, rng)
    short = [(example, label) for example, label in short if len(example.words) <= MAX_SHORT_LENGTH]
    for weights in folds:
        network, batches = TorchNetwork.restored(weights), []
        for _ in range(FINISHING_EPOCHS):
            mixed = [pair for pair in labelled if pair[1].verdict or rng.random() < UNTREATED_SHARE]
            written = written_examples(round(FINISHING_WRITTEN_SHARE * len(labelled)), phrases, vocabulary, rng)
            mixed += with_real_settings(written + rng.sample(short, len(short) // 2), labelled, rng)
            batches += batches_of(mixed, rng)
        fit(network, batches, FINISHING_RATE)
        yield network.export()


def learn_plain_sentences(networks: list[dict], labelled: list, vocabulary: dict[str, int]) -> Iterator[dict]:
    """Yield each network's weights after one pass over bare sentences, among some of the labelled examples.

    The labelled passages were chosen for being hard, and leave a network too unsure of "A was wrongly decided".
    """
    rng = random.Random(0)
    torch.manual_seed(0)
    plain = written_examples(PLAIN_DRAWN, plain_phrases(), vocabulary, rng)
    plain = with_real_settings([pair for pair in plain if len(pair[0].words) <= MAX_SHORT_LENGTH], labelled, rng)
    for weights in networks:
        network, sample = (
            TorchNetwork.restored(weights),
            rng.sample(labelled, round(LABELLED_SHARE_BESIDE_PLAIN * len(labelled))),
        )
        fit(network, batches_of(plain + sample, rng), PLAIN_RATE)
        yield network.export()


def save_model(path: Path, vocabulary: dict[str, int], networks: list[dict[str, np.ndarray]]) -> None:
    """Write the networks as the file that `TreatmentModel` reads."""
    stacked = {name: np.stack([weights[name] for weights in networks]) for name in networks[0]}
    np.savez_compressed(path, vocabulary=np.array(list(vocabulary)), **stacked)


def predict_unseen(model: TreatmentModel, passages: list[Passage]) -> list[dict[int, Prediction]]:
    """Return each passage's predictions by the index of the list, from the network that did not learn it."""
    answers: list[dict[int, Prediction]] = [{} for _ in passages]
    for fold in range(FOLDS):
        asked = [
            (index, example)
            for index, passage in enumerate(passages)
            if fold_of(passage) == fold
            for example in passage.examples(model.vocabulary)
        ]
        predictions = model.network(fold).predict([example for _, example in asked])
        for (index, example), prediction in zip(asked, predictions, strict=True):
            answers[index][example.subject] = prediction
    return answers


def is_negative(label) -> bool:
    """Return whether a label is of negative treatment by a court."""
    return label.verdict >= FIRST_NEGATIVE and label.agent != Speaker.NO_COURT


def describe_ranking(labelled: list, probabilities: np.ndarray) -> str:
    """Return how well some probabilities find negative treatment by a court: overall, and at three thresholds."""
    truth = np.array([is_negative(label) for _, label in labelled])
    levels = [
        f"from {level}: precision {truth[probabilities >= level].mean():.2f}, "
        f"recall {(probabilities[truth] >= level).mean():.2f}"
        for level in (0.35, 0.8, 0.9)
    ]
    return "; ".join(
        [f"average precision {average_precision_score(truth, probabilities):.3f} on {truth.sum()}", *levels]
    )


def describe_predictions(labelled: list, predictions: list) -> str:
    """Return that, and how often the kind and the agent are right, and how well positive treatment is found."""
    negative = np.array([prediction.negative for prediction in predictions])
    pairs = [(label, prediction) for (_, label), prediction in zip(labelled, predictions, strict=True)]
    treated = [(label, one) for label, one in pairs if is_negative(label)]
    kind = np.mean([FIRST_NEGATIVE + one.verdicts[FIRST_NEGATIVE:].argmax() == label.verdict for label, one in treated])
    agent = np.mean([one.agents.argmax() == label.agent for label, one in treated])
    lines = [describe_ranking(labelled, negative), f"the kind is right for {kind:.2f}, and the agent for {agent:.2f}"]
    for alike in ([Verdict.FOLLOWED, Verdict.UPHELD], [Verdict.DISTINGUISHED]):
        truth, found = np.array([(label.verdict in alike, one.verdicts[alike].sum() >= 0.6) for label, one in pairs]).T
        lines.append(f"{alike[0].name.lower()}: precision {truth[found].mean():.2f}, recall {found[truth].mean():.2f}")
    return "\n".join(lines)
