"""The treatment model: a few small recurrent networks whose answers are averaged. It runs on numpy alone.

Each network reads an `Example` with a bidirectional LSTM, and answers three questions about its subject: how the
sentence treats it, who does so, and whether only in part or tentatively. `training/treatment` makes the weights.
"""

from collections.abc import Mapping, Sequence
from enum import IntEnum, auto
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from legalsim.citator.features import Example, Fact

WEIGHTS = Path(__file__).with_name("weights.npz")
MAX_DISTANCE_STEP = 7
"""A token's distance from the subject is given in steps that double, up to this many on either side."""

_BATCH_SIZE = 64  # examples
_WORTH_A_SECOND_OPINION = 0.03  # the probability of negative treatment, by the first network


class Verdict(IntEnum):
    """How a sentence treats a case. `training/treatment/GUIDE.md` defines each."""

    NONE = 0
    FOLLOWED = auto()
    DISTINGUISHED = auto()
    UPHELD = auto()
    OVERRULED = auto()
    HELD_WRONG = auto()
    DISAPPROVED = auto()
    PER_INCURIAM = auto()
    DOUBTED = auto()
    REFERRED = auto()
    REVERSED = auto()
    RECALLED = auto()
    SUPERSEDED = auto()


FIRST_NEGATIVE = Verdict.OVERRULED
"""This verdict and those after it are negative treatment."""


class Speaker(IntEnum):
    """Who gives a treatment, if it is not one of the cases that the passage names."""

    THE_WRITER = 0
    AN_UNNAMED_COURT = auto()
    NO_COURT = auto()
    """Counsel, the court below, or a question that is only posed."""


class Prediction(NamedTuple):
    """The model's probabilities for one example."""

    verdicts: np.ndarray
    agents: np.ndarray
    """One for each `Speaker`, and then one for each of the candidate's lists of cases."""
    is_partial: float
    is_hedged: float


class Batch(NamedTuple):
    """Examples as arrays with one row each, padded with zeros to the longest."""

    words: np.ndarray
    segments: np.ndarray
    distances: np.ndarray
    facts: np.ndarray
    """For each token. They are all 0 unless it is a case."""
    settings: np.ndarray
    lengths: np.ndarray

    @classmethod
    def of(cls, examples: Sequence[Example]) -> "Batch":
        """Return the batch of some examples."""
        lengths = np.array([len(example.words) for example in examples])
        shape = len(examples), int(lengths.max())
        words, segments, facts = np.zeros(shape, int), np.zeros(shape, int), np.zeros((*shape, len(Fact)), np.float32)
        for row, example in enumerate(examples):
            words[row, : lengths[row]], segments[row, : lengths[row]] = example.words, example.segments
            facts[row, example.positions] = example.facts
        apart = np.arange(shape[1]) - np.array([[example.positions[example.subject]] for example in examples])
        steps = np.minimum(np.ceil(np.log2(1 + np.abs(apart))), MAX_DISTANCE_STEP).astype(int)
        distances = MAX_DISTANCE_STEP + np.sign(apart) * steps
        return cls(words, segments, distances, facts, np.array([example.setting for example in examples]), lengths)

    @property
    def backwards(self) -> np.ndarray:
        """The indices that reverse each row's tokens, and leave its padding at the end."""
        indices = np.arange(self.words.shape[1])
        return np.where(indices < self.lengths[:, None], self.lengths[:, None] - 1 - indices, indices)

    @property
    def is_in_the_sentence(self) -> np.ndarray:
        """Whether each token is in the sentence that is judged."""
        return self.segments // 2 == 1


class Network:
    """One trained network, from its weights by name."""

    def __init__(self, weights: Mapping[str, np.ndarray]) -> None:
        self._weights = {name: array.astype(np.float32) for name, array in weights.items()}

    def predict(self, examples: Sequence[Example]) -> list[Prediction]:
        """Return the prediction for each example."""
        order = sorted(range(len(examples)), key=lambda index: -len(examples[index].words))
        predictions: dict[int, Prediction] = {}
        for start in range(0, len(order), _BATCH_SIZE):
            indices = order[start : start + _BATCH_SIZE]
            predictions.update(zip(indices, self._predict([examples[index] for index in indices]), strict=True))
        return [predictions[index] for index in range(len(examples))]

    def _predict(self, examples: list[Example]) -> list[Prediction]:
        """Return the predictions for examples that are sorted with the longest first."""
        batch, weights = Batch.of(examples), self._weights
        inputs = weights["words"][batch.words] + weights["segments"][batch.segments]
        inputs += weights["distances"][batch.distances] + batch.facts @ weights["facts"]
        states = self._read_both_ways(inputs, batch)
        of_the_sentence = states.max(axis=1, where=batch.is_in_the_sentence[..., None], initial=-1)
        of_the_subject = states.max(axis=1, where=batch.facts[..., Fact.IS_SUBJECT, None] > 0, initial=-1)
        summary = np.maximum(self._layer("summary", np.hstack([of_the_sentence, of_the_subject, batch.settings])), 0)
        verdicts = _softmax(self._layer("verdicts", summary))
        speakers, queries = self._layer("speakers", summary), self._layer("query", summary)
        flags = (1 + np.tanh(self._layer("flags", summary) / 2)) / 2
        predictions = []
        for row, example in enumerate(examples):
            scores = np.tanh(self._layer("key", states[row, example.positions])) @ queries[row]
            scores[example.facts[:, Fact.IS_SUBJECT] > 0] = -np.inf
            agents = _softmax(np.concatenate([speakers[row], scores]))
            predictions.append(Prediction(verdicts[row], agents, *flags[row].tolist()))
        return predictions

    def _layer(self, name: str, inputs: np.ndarray) -> np.ndarray:
        return inputs @ self._weights[name] + self._weights[f"{name}_bias"]

    def _read_both_ways(self, inputs: np.ndarray, batch: Batch) -> np.ndarray:
        """Return the states of a forward and a backward LSTM, side by side, for each token.

        The weights have the three gates first, and halved, so that one `tanh` gives them and the new content too.
        """
        weights, (count, length, width) = self._weights, inputs.shape
        rows, backwards, size = np.arange(count)[:, None], batch.backwards, weights["recurrent"].shape[1]
        both = np.stack([inputs, inputs[rows, backwards]]).swapaxes(1, 2).reshape(2, -1, width)
        from_inputs = self._layer("input", both).reshape(2, length, count, -1)
        states = np.zeros((length + 1, 2, count, size), np.float32)
        memory: np.ndarray = np.zeros((2, count, size), np.float32)
        for step, unfinished in enumerate((batch.lengths > np.arange(length)[:, None]).sum(axis=1).tolist()):
            values = states[step, :, :unfinished] @ weights["recurrent"]
            values += from_inputs[:, step, :unfinished]
            np.tanh(values, out=values)
            gates = values[..., : 3 * size] * 0.5 + 0.5
            memory = memory[:, :unfinished] * gates[..., size : 2 * size] + gates[..., :size] * values[..., 3 * size :]
            np.multiply(gates[..., 2 * size :], np.tanh(memory), out=states[step + 1, :, :unfinished])
        forward, backward = states[1:].transpose(1, 2, 0, 3)
        return np.concatenate([forward, backward[rows, backwards]], axis=2)


class TreatmentModel:
    """The networks together, and the vocabulary that they share."""

    def __init__(self, path: Path) -> None:
        with np.load(path) as stored:
            self.vocabulary = {word: number for number, word in enumerate(stored["vocabulary"].tolist())}
            weights = {name: stored[name] for name in stored.files if name != "vocabulary"}
        self._networks = [
            Network({name: arrays[member] for name, arrays in weights.items()})
            for member in range(len(weights["words"]))
        ]

    def predict(self, examples: Sequence[Example]) -> list[Prediction]:
        """Return the prediction for each example. Only what may be negative is worth the time of every network."""
        first, *others = self._networks
        predictions = first.predict(examples)
        indices = [
            index
            for index, prediction in enumerate(predictions)
            if prediction.verdicts[FIRST_NEGATIVE:].sum() > _WORTH_A_SECOND_OPINION
        ]
        opinions = [network.predict([examples[index] for index in indices]) for network in others]
        for index, *more in zip(indices, *opinions, strict=True):
            predictions[index] = _average([predictions[index], *more])
        return predictions


@cache
def treatment_model() -> TreatmentModel:
    """Return the model that comes with the package."""
    return TreatmentModel(WEIGHTS)


def _average(predictions: list[Prediction]) -> Prediction:
    verdicts, agents, is_partial, is_hedged = (np.mean(field, axis=0) for field in zip(*predictions, strict=True))
    return Prediction(verdicts, agents, float(is_partial), float(is_hedged))


def _softmax(scores: np.ndarray) -> np.ndarray:
    powers = np.exp(scores - scores.max(axis=-1, keepdims=True))
    return powers / powers.sum(axis=-1, keepdims=True)
