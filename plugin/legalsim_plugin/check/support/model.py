"""The pretrained natural-language-inference model, which says whether a passage entails or contradicts a statement.

torch and transformers are imported only when the model is loaded. Nothing here uses the network.
"""

import threading
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, Protocol

import numpy as np

from legalsim_plugin.check.support.model_files import ModelUnavailableError, find_model

_LABELS = ("entailment", "contradiction")
_MAX_TOKENS = 192  # of a passage and a statement together
_MAX_BATCH = 8  # pairs
_MAX_PADDING = 40  # tokens in a batch. More cost as much as starting another batch does.

_loading = threading.Lock()


class Scorer(Protocol):
    """Scores pairs of a passage and a statement."""

    def score(self, pairs: Sequence[tuple[str, str]]) -> np.ndarray:
        """Return a row for each pair, with the probabilities that the passage entails and contradicts the statement."""


class InferenceModel:
    """A `Scorer` that runs the model of a folder, or of the hub's local cache. Any number of threads may share it."""

    def __init__(self, source: str, revision: str | None = None) -> None:
        import torch
        from transformers import AutoModelForSequenceClassification, AutoTokenizer
        from transformers.utils import logging

        logging.disable_progress_bar()
        # bfloat16 is about three times as fast where the processor has instructions for it, and slower elsewhere.
        capabilities = torch.cpu.get_capabilities() if hasattr(torch.cpu, "get_capabilities") else {}
        is_fast = capabilities.get("avx512_bf16") or capabilities.get("amx_bf16")
        options = {"revision": revision, "local_files_only": True}
        self._tokenizer = AutoTokenizer.from_pretrained(source, **options)
        self._network = AutoModelForSequenceClassification.from_pretrained(
            source, dtype=torch.bfloat16 if is_fast else torch.float32, use_safetensors=True, **options
        ).eval()
        labels = [label.lower() for _, label in sorted(self._network.config.id2label.items())]
        self._columns = [labels.index(label) for label in _LABELS]
        self._lock = threading.Lock()
        for module in self._network.modules():
            if hasattr(module, "pos_ebd_size"):
                module.register_forward_pre_hook(_drop_unused_distances, with_kwargs=True)

    def score(self, pairs: Sequence[tuple[str, str]]) -> np.ndarray:
        """Return a row for each pair, with the probabilities that the passage entails and contradicts the statement."""
        import torch

        scores = np.zeros((len(pairs), len(_LABELS)))
        with self._lock, torch.inference_mode():
            encoded = [self._tokenizer(*pair, truncation=True, max_length=_MAX_TOKENS) for pair in pairs]
            for batch in _batches([len(pair["input_ids"]) for pair in encoded]):
                inputs = self._tokenizer.pad([encoded[index] for index in batch], return_tensors="pt")
                scores[batch] = self._network(**inputs).logits.float().softmax(-1)[:, self._columns].numpy()
        return scores


def _drop_unused_distances(attention: Any, arguments: tuple, keywords: dict) -> tuple[tuple, dict]:
    """Give a DeBERTa attention layer the embeddings of only those distances that its input has.

    The layer otherwise projects all 512 for every batch. The scores are the same, in four fifths of the time.
    """
    embeddings = keywords["rel_embeddings"]
    middle = len(embeddings) // 2
    attention.pos_ebd_size = reach = min(arguments[0].shape[1], middle)
    return arguments, {**keywords, "rel_embeddings": embeddings[middle - reach : middle + reach]}


def _batches(lengths: Sequence[int]) -> list[list[int]]:
    """Return the indexes of some inputs in batches of like length, so that little is padded."""
    batches: list[list[int]] = []
    for index in sorted(range(len(lengths)), key=lengths.__getitem__):
        padding = sum(lengths[index] - lengths[other] for other in batches[-1]) if batches else 0
        if not batches or len(batches[-1]) == _MAX_BATCH or padding > _MAX_PADDING:
            batches.append([])
        batches[-1].append(index)
    return batches


def load_model() -> InferenceModel:
    """Return the model, which is verified and loaded once in a process. Raises ModelUnavailableError if it cannot be.

    A failure is not remembered, so a server that is running finds a model that is downloaded later.
    """
    with _loading:
        folder = find_model()
        try:
            return _load(folder)
        except (ImportError, OSError, RuntimeError, ValueError, MemoryError) as error:
            raise ModelUnavailableError(
                f"The model's files are intact, but torch or transformers could not load them ({type(error).__name__})."
            ) from error


@cache
def _load(folder: Path) -> InferenceModel:
    return InferenceModel(str(folder))
