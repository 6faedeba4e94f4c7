"""Choosing the passages of which the model is least sure, and passing them to a labeller as batches of text."""

import json
import random
import re
from pathlib import Path
from string import ascii_uppercase

import numpy as np
from training.treatment.labels import SPEAKERS
from training.treatment.passages import Passage

from legalsim.citations.linking.case_references import CASE, UNKNOWN
from legalsim.citator.network import FIRST_NEGATIVE, Prediction, TreatmentModel, Verdict
from legalsim.citator.tokens import tokenise

BATCH_SIZE = 250
MAX_LISTS = 12
POSITIVE_SHARE = 0.15
NAME_LENGTH = 16


def choose_passages(passages: list[Passage], model: TreatmentModel, count: int, rng: random.Random) -> list[Passage]:
    """Return those whose negative treatment is most in doubt, and a few whose positive treatment is."""
    distinct = {one.candidate.sentence.words: one for one in passages if len(one.candidate.lists) <= MAX_LISTS}
    examples = [passage.examples(model.vocabulary) for passage in distinct.values()]
    predictions = iter(model.predict([example for own in examples for example in own]))
    doubts = np.array([np.max([doubts_of(next(predictions)) for _ in own], axis=0) for own in examples])
    doubts *= [[rng.uniform(0.6, 1)] for _ in examples]
    negative = np.argsort(-doubts[:, 0])[: round(count * (1 - POSITIVE_SHARE))]
    doubts[negative] = -1
    chosen = [*negative, *np.argsort(-doubts[:, 1])[: count - len(negative)]]
    rng.shuffle(chosen)
    candidates = list(distinct.values())
    return [candidates[index] for index in chosen]


def doubts_of(prediction: Prediction) -> tuple[float, float]:
    """Return how unsure a prediction is of negative treatment (with its kind and its agent), and of positive."""
    kinds, agents = prediction.verdicts[FIRST_NEGATIVE:], prediction.agents
    negative = prediction.negative
    of_the_details = 0.6 * (1 - agents.max()) + 0.3 * (1 - kinds.max() / kinds.sum())
    positive = prediction.verdicts[Verdict.FOLLOWED : FIRST_NEGATIVE].sum()
    return (4 * negative * (1 - negative)) ** 0.6 + negative * (0.4 + of_the_details), 4 * positive * (1 - positive)


def letters_of(passage: Passage) -> list[str]:
    """Return the letter of each of a passage's lists. Lists of the same cases have the same one."""
    numbers: dict[frozenset, int] = {}
    identities = [
        frozenset(passage.cases[place].identity if place != UNKNOWN else (index, place) for place in places)
        for index, places in enumerate(passage.candidate.lists)
    ]
    return [ascii_uppercase[numbers.setdefault(identity, len(numbers))] for identity in identities]


def as_text(passage: Passage) -> str:
    """Return a passage on one line, as GUIDE.md describes it."""
    tokens, tags = tokenise(passage.candidate), []
    for letter, places in zip(letters_of(passage), passage.candidate.lists, strict=True):
        tag = [letter]
        if places[0] != UNKNOWN and not any(other[1] == letter for other in tags):
            tag += [passage.names[places[0]][:NAME_LENGTH].strip(), passage.cases[places[0]].year]
        tag.append(f"+{len(places) - 1}" if len(places) > 1 else "")
        tags.append(f"[{' '.join(map(str, filter(None, tag)))}]")
    words = [tags.pop(0) if word == CASE else word for word in tokens.words]
    words[tokens.first] = "«" + words[tokens.first]
    words[tokens.last - 1] += "»"
    return re.sub(r" ([,;:.?)”])", r"\1", " ".join(words))


def write_batches(passages: list[Passage], folder: Path, first_number: int) -> None:
    """Write `batch-NN.txt` for the labeller, and `batch-NN.keys` to say which passages those are."""
    for number, start in enumerate(range(0, len(passages), BATCH_SIZE), first_number):
        batch, path = passages[start : start + BATCH_SIZE], folder / f"batch-{number:02}.txt"
        path.with_suffix(".keys").write_text(json.dumps([passage.key for passage in batch]), "utf-8")
        path.write_text("".join(f"{line} {as_text(passage)}\n" for line, passage in enumerate(batch, 1)), "utf-8")


def read_answers(passages: list[Passage], folder: Path) -> list[tuple[Passage, str]]:
    """Return each passage that the labeller has answered, with its labels as `labels.tsv` has them."""
    by_key, answered = {passage.key: passage for passage in passages}, []
    for path in sorted(folder.glob("batch-*.keys")):
        if path.with_suffix(".labels").exists():
            keys = json.loads(path.read_text("utf-8"))
            for number, *items in filter(
                None, map(str.split, path.with_suffix(".labels").read_text("utf-8").splitlines())
            ):
                passage = by_key[tuple(keys[int(number) - 1])]
                answered.append((passage, with_indices(passage, items)))
    return answered


def with_indices(passage: Passage, items: list[str]) -> str:
    """Return a labeller's items with indices for letters. An agent is the list of its letter nearest the sentence."""
    letters, candidate = letters_of(passage), passage.candidate
    first = sum(len(sentence.lists) for sentence in candidate.before)
    own = range(first, first + len(candidate.sentence.lists))
    nearest_first = sorted(range(len(letters)), key=lambda index: 0 if index in own else 1 + abs(index - first))
    written = []
    for subject, kind, by, *flags in (item.split(":") for item in items if item != "-"):
        if by not in SPEAKERS:
            by = next((str(index) for index in nearest_first if letters[index] == by), "")
        written += [
            ":".join([str(index), kind, by, *flags]) for index, letter in enumerate(letters) if letter == subject
        ]
    return " ".join(written)
