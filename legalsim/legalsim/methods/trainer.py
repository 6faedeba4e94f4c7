"""What methods are trained from, and where what they train is kept."""

import os
import uuid
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Protocol

import numpy as np

from legalsim.arrays.stacked import Stacked
from legalsim.arrays.strings import hashes
from legalsim.errors import InputError
from legalsim.network.graph import Network
from legalsim.statutes.catalogue import Catalogue
from legalsim.text.vocabulary import Vocabulary
from legalsim.vectors.text import Doc2Vec

Scorer = Callable[[int, int], float]
"""The similarity, from 0 to 1, of the cases in two rows."""


class NotRunError(InputError):
    """A method's weights or libraries cannot be had, or it has not been trained yet."""


@dataclass(frozen=True)
class Materials:
    """A collection, as the methods see it."""

    present: np.ndarray
    lengths: np.ndarray
    tokens: Callable[[int], np.ndarray]
    text: Callable[[int], str]
    terms: Callable[[str], list[str]]
    vocabulary: Vocabulary
    network: Callable[[], Network]
    catalogue: Catalogue
    vectors: Stacked
    doc2vec: Doc2Vec


class Recipe(Protocol):
    __name__: str

    def __call__(self, trainer: "Trainer", /) -> np.ndarray: ...


class Trainer:
    """Trains each array once. `held_out` rows are kept out of text and NN-Map training."""

    def __init__(self, materials: Materials, cache: Path, held_out: Iterable[int] = (), may_train: bool = True) -> None:
        self.materials, self.may_train = materials, may_train
        self.cases = len(materials.present)
        self.held_out = sorted(set(held_out))
        self.is_trained_on = np.array(materials.present)
        self.is_trained_on[self.held_out] = False
        self._cache = cache
        self._made: dict[str, np.ndarray] = {}

    @cached_property
    def network(self) -> Network:
        return self.materials.network()

    def training_tokens(self) -> Iterator[np.ndarray]:
        return (self.materials.tokens(row) for row in np.flatnonzero(self.is_trained_on).tolist())

    def make(self, recipe: Recipe, reads_text: bool = True) -> np.ndarray:
        name = recipe.__name__
        if name not in self._made:
            variant = hashes([str(self.held_out)]).tobytes().hex() if self.held_out and reads_text else "all"
            path = self._cache / f"{name}-{variant}.npy"
            try:
                self._made[name] = np.load(path, mmap_mode="r", allow_pickle=False)
            except (OSError, ValueError, EOFError):
                if not self.may_train:
                    raise NotRunError("not trained yet; `legalsim evaluate pairs --method NAME` trains it") from None
                self._made[name] = recipe(self)
                self._keep(path, self._made[name])
        return self._made[name]

    def _keep(self, path: Path, array: np.ndarray) -> None:
        """A collection on a full or read-only disk still gets its answer; it only trains again next time."""
        draft = path.with_name(f"{uuid.uuid4().hex}.npy")
        try:
            self._cache.mkdir(parents=True, exist_ok=True)
            np.save(draft, array, allow_pickle=False)
            os.replace(draft, path)
        except OSError:
            with suppress(OSError):
                draft.unlink()


def cosine_scorer(vectors: np.ndarray | Stacked) -> Scorer:
    """For unit rows. A negative cosine counts as no similarity."""
    return lambda a, b: float(np.clip(vectors[a] @ vectors[b], 0, 1))
