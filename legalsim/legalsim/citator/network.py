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
MAX_CASES_BETWEEN = 2
"""A token is told how many other cases stand between it and the subject, up to this many."""

_BATCH_SIZE = 64  # examples
_MAX_ROWS_ONE_BY_ONE = 4
_WORTH_A_SECOND_OPINION = 0.12  # the probability of negative treatment, by the first network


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

    @property
    def negative(self) -> float:
        """The probability of negative treatment by a court."""
        return float(self.verdicts[FIRST_NEGATIVE:].sum() * (1 - self.agents[Speaker.NO_COURT]))


class Batch(NamedTuple):
    """Examples as arrays with one row each, padded with zeros to the longest."""

    words: np.ndarray
    segments: np.ndarray
    distances: np.ndarray
    cases_between: np.ndarray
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
        subjects = np.array([[example.positions[example.subject]] for example in examples])
        apart = np.arange(shape[1]) - subjects
        steps = np.minimum(np.ceil(np.log2(1 + np.abs(apart))), MAX_DISTANCE_STEP).astype(int)
        distances = MAX_DISTANCE_STEP + np.sign(apart) * steps
        others_so_far = facts[..., Fact.IS_ANOTHER].cumsum(axis=1).astype(int)
        between = others_so_far - np.take_along_axis(others_so_far, subjects, axis=1)
        cases_between = MAX_CASES_BETWEEN + between.clip(-MAX_CASES_BETWEEN, MAX_CASES_BETWEEN)
        settings = np.array([example.setting for example in examples])
        return cls(words, segments, distances, cases_between, facts, settings, lengths)

    @property
    def backwards(self) -> np.ndarray:
        """The indices that reverse each row's tokens, and leave its padding at the end."""
        indices = np.arange(self.words.shape[1])
        return np.where(self.is_a_token, self.lengths[:, None] - 1 - indices, indices)

    @property
    def is_a_token(self) -> np.ndarray:
        """Whether each place holds a token, and not padding."""
        return np.arange(self.words.shape[1]) < self.lengths[:, None]

    @property
    def is_in_the_sentence(self) -> np.ndarray:
        """Whether each token is in the sentence that is judged."""
        return self.segments // 2 == 1


class Networks:
    """Trained networks that are run together and averaged. The first axis of every weight is the network's number."""

    def __init__(self, weights: Mapping[str, np.ndarray]) -> None:
        self._weights = {name: array.astype(np.float32, copy=False) for name, array in weights.items()}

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
        batch = Batch.of(examples)
        states = self._read_both_ways(self._embed(batch), batch)
        summary = self._summarise(states, batch)
        verdicts = _softmax(self._layer("verdicts", summary)).mean(axis=0)
        speakers, queries = self._layer("speakers", summary), self._layer("query", summary)
        flags = ((1 + np.tanh(self._layer("flags", summary) / 2)) / 2).mean(axis=0)
        predictions = []
        for row, example in enumerate(examples):
            keys = np.tanh(self._layer("key", states[:, row, example.positions]))
            scores = (keys * queries[:, row, None]).sum(axis=2)
            scores[:, example.facts[:, Fact.IS_SUBJECT] > 0] = -np.inf
            agents = _softmax(np.hstack([speakers[:, row], scores])).mean(axis=0)
            predictions.append(Prediction(verdicts[row], agents, *flags[row].tolist()))
        return predictions

    def _layer(self, name: str, inputs: np.ndarray) -> np.ndarray:
        outputs = inputs @ self._weights[name]
        outputs += self._weights[f"{name}_bias"]
        return outputs

    def _embed(self, batch: Batch) -> np.ndarray:
        """Return the input vector of each token, by network, example and token."""
        inputs = batch.facts @ self._weights["facts"][:, None]
        for name in ("words", "segments", "distances", "cases_between"):
            inputs += self._weights[name].take(getattr(batch, name), axis=1)
        return inputs

    def _read_both_ways(self, inputs: np.ndarray, batch: Batch) -> np.ndarray:
        """Return the states of a forward and a backward LSTM, side by side, for each token.

        The weights have the three gates first, and halved, so that one `tanh` gives them and the new content too.
        """
        recurrent = self._weights["recurrent"]
        size = recurrent.shape[2]
        # The tokens are taken step by step, without the padding. The rows that go on to each step are the first.
        steps, rows = np.nonzero(batch.is_a_token.T)
        columns = np.stack([steps, batch.backwards[rows, steps]])
        from_inputs = self._layer("input", inputs[:, rows, columns])
        states = np.empty((*from_inputs.shape[:3], size), np.float32)
        state = np.zeros((len(inputs), 2, len(batch.lengths), size), np.float32)
        memory, start = state.copy(), 0
        for count in np.bincount(steps).tolist():
            values = _multiply(state[:, :, :count], recurrent)
            values += from_inputs[:, :, start : start + count]
            np.tanh(values, out=values)
            gates = values[..., : 3 * size] * 0.5 + 0.5
            memory = memory[:, :, :count] * gates[..., size : 2 * size]
            memory += gates[..., :size] * values[..., 3 * size :]
            state = np.multiply(gates[..., 2 * size :], np.tanh(memory), out=states[:, :, start : start + count])
            start += count
        padded = np.zeros((*inputs.shape[:3], 2 * size), np.float32)
        padded[:, rows, columns[0], :size], padded[:, rows, columns[1], size:] = states[:, 0], states[:, 1]
        return padded

    def _summarise(self, states: np.ndarray, batch: Batch) -> np.ndarray:
        """Return one vector for each example, from the states of its sentence and its subject, and its setting."""
        of_the_sentence = states.max(axis=2, where=batch.is_in_the_sentence[..., None], initial=-1)
        of_the_subject = states.max(axis=2, where=batch.facts[..., Fact.IS_SUBJECT, None] > 0, initial=-1)
        settings = np.broadcast_to(batch.settings, (len(states), *batch.settings.shape))
        joined = np.concatenate([of_the_sentence, of_the_subject, settings], axis=2)
        return np.maximum(self._layer("summary", joined), 0)


class TreatmentModel:
    """The networks, and the vocabulary that they share."""

    def __init__(self, path: Path) -> None:
        with np.load(path) as stored:
            self.vocabulary = {word: number for number, word in enumerate(stored["vocabulary"].tolist())}
            self._weights = {name: stored[name].astype(np.float32) for name in stored.files if name != "vocabulary"}
        self._first = self.network(0)
        self._others = Networks({name: array[1:] for name, array in self._weights.items()})

    def network(self, number: int) -> Networks:
        """Return one of the networks by itself."""
        return Networks({name: array[number : number + 1] for name, array in self._weights.items()})

    def predict(self, examples: Sequence[Example]) -> list[Prediction]:
        """Return the prediction for each example. Only what may be negative is worth the time of every network."""
        predictions = self._first.predict(examples)
        indices = [
            index
            for index, prediction in enumerate(predictions)
            if prediction.verdicts[FIRST_NEGATIVE:].sum() > _WORTH_A_SECOND_OPINION
        ]
        share = 1 / len(self._weights["words"])
        for index, others in zip(indices, self._others.predict([examples[index] for index in indices]), strict=True):
            predictions[index] = _mix(predictions[index], others, share)
        return predictions


@cache
def treatment_model() -> TreatmentModel:
    """Return the model that comes with the package."""
    return TreatmentModel(WEIGHTS)


def _mix(first: Prediction, second: Prediction, share: float) -> Prediction:
    """Return the weighted average of two predictions, in which the first has this share."""
    return Prediction(
        share * first.verdicts + (1 - share) * second.verdicts,
        share * first.agents + (1 - share) * second.agents,
        share * first.is_partial + (1 - share) * second.is_partial,
        share * first.is_hedged + (1 - share) * second.is_hedged,
    )


def _multiply(rows: np.ndarray, matrices: np.ndarray) -> np.ndarray:
    """Return `rows @ matrices`. BLAS multiplies a few rows faster one at a time."""
    if rows.shape[-2] > _MAX_ROWS_ONE_BY_ONE:
        return rows @ matrices
    return (rows[..., None, :] @ matrices[..., None, :, :])[..., 0, :]


def _softmax(scores: np.ndarray) -> np.ndarray:
    powers = np.exp(scores - scores.max(axis=-1, keepdims=True))
    return powers / powers.sum(axis=-1, keepdims=True)
