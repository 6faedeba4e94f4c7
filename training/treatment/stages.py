"""Training the treatment networks: first on weak labels and written sentences, and then on the labelled passages."""

import random
import zlib
from copy import deepcopy
from pathlib import Path

import numpy as np
import torch
from sklearn.metrics import average_precision_score
from training.treatment.passages import Passage, with_labels
from training.treatment.torch_network import TorchNetwork, fit
from training.treatment.vocabulary import pretrained_vectors
from training.treatment.written_examples import draw_passage

from legalsim.citator.features import SETTING_COUNT, make_examples
from legalsim.citator.network import FIRST_NEGATIVE, Speaker, Verdict
from legalsim.citator.treatment_words import Strength

PRETRAINING_EPOCHS, PRETRAINING_RATE, RATE = 3, 6e-3, 4e-3
TREATED_PER_EPOCH, UNTREATED_PER_EPOCH, WRITTEN_PER_EPOCH = 4500, 2500, 14000
WRITTEN_SHARE, WEAK_SHARE = 0.25, 0.02
UNTREATED_SHARE = 0.75  # of the examples with no treatment, in each epoch
CHECKED_ONE_IN = 6


def is_for_checking(passage: Passage) -> bool:
    """Return whether a passage is among those, of one judgment in six, on which models are compared."""
    return zlib.crc32(passage.judgment.encode()) % CHECKED_ONE_IN == 0


def written_examples(count: int, vocabulary: dict[str, int], rng: random.Random) -> list:
    """Return the labelled examples of some passages from the grammar."""
    setting, labelled = np.zeros(SETTING_COUNT, np.float32), []
    for candidate, cases, labels in (draw_passage(rng) for _ in range(count)):
        if candidate.lists:
            labelled += with_labels(make_examples(candidate, cases, setting, vocabulary), labels)
    return labelled


def weak_examples(passages: list[Passage], count: int, vocabulary: dict[str, int], rng: random.Random) -> list:
    """Return the weakly labelled examples of a sample of passages."""
    sample = rng.sample(passages, min(count, len(passages)))
    return [pair for passage in sample for pair in passage.labelled(passage.weak_labels, vocabulary)]


def pretrain(passages: list[Passage], vocabulary: dict[str, int]) -> TorchNetwork:
    """Return a network that has learned the weak labels and the grammar.

    A sentence with a strong word and no weak label is left out, since that is where the labels miss most.
    """
    rng = random.Random(0)
    torch.manual_seed(0)
    passages = [passage for passage in passages if not is_for_checking(passage)]
    treated = [passage for passage in passages if passage.weak_labels]
    treated += [one for one in treated if any(label.verdict >= Verdict.UPHELD for label in one.weak_labels.values())]
    untreated = [one for one in passages if one.weak_labels == {} and one.candidate.strength is not Strength.STRONG]
    epochs = [
        weak_examples(treated, TREATED_PER_EPOCH, vocabulary, rng)
        + weak_examples(untreated, UNTREATED_PER_EPOCH, vocabulary, rng)
        + written_examples(WRITTEN_PER_EPOCH, vocabulary, rng)
        for _ in range(PRETRAINING_EPOCHS)
    ]
    network = TorchNetwork(pretrained_vectors(list(vocabulary)))
    fit(network, epochs, PRETRAINING_RATE, rng)
    return network


def fine_tune(pretrained, labelled: list, passages: list[Passage], vocabulary: dict[str, int], epochs: int, seed: int):
    """Return the weights of a copy of a network that has learned the labelled examples, with a few of the others."""
    rng, network = random.Random(seed), deepcopy(pretrained)
    torch.manual_seed(seed)
    treated = [passage for passage in passages if passage.weak_labels and not is_for_checking(passage)]
    mixed = [
        [pair for pair in labelled if pair[1].verdict or rng.random() < UNTREATED_SHARE]
        + written_examples(round(WRITTEN_SHARE * len(labelled)), vocabulary, rng)
        + weak_examples(treated, round(WEAK_SHARE * len(labelled)), vocabulary, rng)
        for _ in range(epochs)
    ]
    fit(network, mixed, RATE, rng)
    return network.export()


def save_model(path: Path, vocabulary: dict[str, int], members: list[dict[str, np.ndarray]]) -> None:
    """Write the networks as the file that `TreatmentModel` reads."""
    stacked = {name: np.stack([weights[name] for weights in members]) for name in members[0]}
    np.savez_compressed(path, vocabulary=np.array(list(vocabulary)), **stacked)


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
    negative = np.array(
        [one.verdicts[FIRST_NEGATIVE:].sum() * (1 - one.agents[Speaker.NO_COURT]) for one in predictions]
    )
    pairs = [(label, prediction) for (_, label), prediction in zip(labelled, predictions, strict=True)]
    treated = [(label, one) for label, one in pairs if is_negative(label)]
    kind = np.mean([FIRST_NEGATIVE + one.verdicts[FIRST_NEGATIVE:].argmax() == label.verdict for label, one in treated])
    agent = np.mean([one.agents.argmax() == label.agent for label, one in treated])
    lines = [describe_ranking(labelled, negative), f"the kind is right for {kind:.2f}, and the agent for {agent:.2f}"]
    for alike in ([Verdict.FOLLOWED, Verdict.UPHELD], [Verdict.DISTINGUISHED]):
        truth, found = np.array([(label.verdict in alike, one.verdicts[alike].sum() >= 0.6) for label, one in pairs]).T
        lines.append(f"{alike[0].name.lower()}: precision {truth[found].mean():.2f}, recall {found[truth].mean():.2f}")
    return "\n".join(lines)
