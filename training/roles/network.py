"""The network of `legalsim.judgments.roles.network` in torch, and the loop that fits it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import torch
from torch import nn
from torch.nn import functional

from legalsim.judgments.roles.network import NgramVocabulary
from legalsim.judgments.roles.sentences import ROLES

EMBEDDING_WIDTH = 32
HIDDEN_WIDTH = 64
SHIPPED_OUTPUTS = len(ROLES) + 2
"""The roles, then whether a sentence is a quotation, and whether later courts quote it. Other outputs only teach."""
_DROPOUT = 0.15
_NGRAM_DROPOUT = 0.4
_SENTENCE_DROPOUT = 0.12
_PREDICTED_TOGETHER = 4000  # sentences


@dataclass
class Example:
    """One judgment as the network reads it, with what it should say of each sentence."""

    rows: np.ndarray
    firsts: np.ndarray
    """The result of `NgramVocabulary.look_up`."""
    measures: np.ndarray
    roles: np.ndarray
    """For each sentence, a probability for each role, times the sentence's weight. Zeros where it has no label."""
    flags: np.ndarray
    """For each sentence, the target of each output after the roles, from 0 to 1."""
    flag_weights: np.ndarray


class Network(nn.Module):
    """The network. Its embeddings are updated apart from its other weights, and only in the rows that a batch uses."""

    def __init__(self, vocabulary: NgramVocabulary, measures: int, flags: int) -> None:
        super().__init__()
        self.vocabulary = vocabulary
        self.embeddings = torch.randn(vocabulary.size, EMBEDDING_WIDTH) * 0.01
        self.input = nn.Linear(EMBEDDING_WIDTH + measures, HIDDEN_WIDTH)
        self.onward = nn.LSTM(HIDDEN_WIDTH, HIDDEN_WIDTH)
        self.backward = nn.LSTM(HIDDEN_WIDTH, HIDDEN_WIDTH)
        self.output = nn.Linear(3 * HIDDEN_WIDTH, SHIPPED_OUTPUTS)
        self.output_without_context = nn.Linear(HIDDEN_WIDTH, len(ROLES) + flags)

    def embed(self, batch: Sequence[Example], random: np.random.Generator | None) -> tuple[torch.Tensor, ...]:
        """Return the sentences' embeddings, the rows that they use, and those rows' values, which take the gradient.

        With `random`, some n-grams are left out.
        """
        rows = np.concatenate([example.rows for example in batch])
        counts = np.concatenate([np.diff(example.firsts, append=len(example.rows)) for example in batch])
        firsts = np.cumsum(counts) - counts
        scales = 1 / np.sqrt(np.maximum(counts, 1, dtype=np.float32))
        if random:
            kept = np.flatnonzero(random.random(len(rows), np.float32) >= _NGRAM_DROPOUT)
            rows, firsts = rows[kept], kept.searchsorted(firsts)
            scales *= (random.random(len(counts)) >= _SENTENCE_DROPOUT) / (1 - _NGRAM_DROPOUT)
        is_used = np.zeros(self.vocabulary.size, bool)
        is_used[rows] = True
        used = torch.from_numpy(np.flatnonzero(is_used))
        values = self.embeddings[used].requires_grad_()
        sums = functional.embedding_bag(
            torch.from_numpy((np.cumsum(is_used) - 1)[rows]), values, torch.from_numpy(firsts), mode="sum"
        )
        return sums * torch.from_numpy(scales)[:, None], used, values

    def forward(self, batch: Sequence[Example], embedded: torch.Tensor) -> tuple[torch.Tensor, torch.Tensor]:
        """Return the logits of the batch's sentences, and the logits from each sentence alone."""
        measures = torch.from_numpy(np.concatenate([example.measures for example in batch]))
        vectors = self.input(torch.cat([embedded, measures], 1)).relu()
        lengths = np.array([len(example.firsts) for example in batch])
        judgments = np.repeat(np.arange(len(batch)), lengths)
        places = np.concatenate([np.arange(length) for length in lengths])
        inputs, states = functional.dropout(vectors, _DROPOUT, self.training), [vectors]
        # Each direction reads the judgments side by side, with the padding last. That is quicker than packing them.
        for lstm, steps in ((self.onward, places), (self.backward, lengths[judgments] - 1 - places)):
            cells = torch.from_numpy(steps * len(batch) + judgments)
            padded = inputs.new_zeros(lengths.max() * len(batch), HIDDEN_WIDTH).index_copy(0, cells, inputs)
            outputs, _ = lstm(padded.view(-1, len(batch), HIDDEN_WIDTH))
            states.append(outputs.flatten(0, 1).index_select(0, cells))
        joined = functional.dropout(torch.cat(states, 1), _DROPOUT, self.training)
        return self.output(joined), self.output_without_context(vectors)

    @torch.no_grad()
    def role_probabilities(self, batch: Sequence[Example]) -> np.ndarray:
        """Return the probability of each role for each sentence of a batch."""
        logits, _ = self(batch, self.embed(batch, None)[0])
        return logits[:, : len(ROLES)].softmax(1).numpy()

    def exported(self) -> dict[str, np.ndarray]:
        """Return the weights as `legalsim.judgments.roles.network.Network` reads them, with 8-bit embeddings."""
        scale = self.embeddings.abs().max() / 127
        weights = {
            name: np.ascontiguousarray(value.numpy().T)
            for name, value in self.state_dict().items()
            if not name.startswith("output_without_context")
        }
        return {
            **weights,
            "hashes": self.vocabulary.hashes.astype(np.int32),
            "embeddings": (self.embeddings / scale).round().to(torch.int8).numpy(),
            "embedding_scale": scale.numpy(),
        }


def _loss(logits: torch.Tensor, batch: Sequence[Example]) -> torch.Tensor:
    roles, flags, flag_weights = (
        torch.from_numpy(np.concatenate([getattr(example, name) for example in batch], dtype=np.float32))
        for name in ("roles", "flags", "flag_weights")
    )
    of_roles = -(roles * logits[:, : len(ROLES)].log_softmax(1)).sum()
    count = logits.shape[1] - len(ROLES)
    of_flags = functional.binary_cross_entropy_with_logits(
        logits[:, len(ROLES) :], flags[:, :count], flag_weights[:, :count], reduction="sum"
    )
    return (of_roles + of_flags) / len(roles)


def fit(network: Network, batches: Sequence[Sequence[Example]], rate: float, embedding_rate: float, seed: int) -> None:
    """Train the network on each batch in turn, with learning rates that fall to zero."""
    random = np.random.default_rng(seed)
    optimiser = torch.optim.AdamW(network.parameters(), rate, weight_decay=0.05, fused=True)
    squares = torch.full((network.vocabulary.size,), 1e-6)
    network.train()
    for step, batch in enumerate(batches):
        share = min((step + 1) / 20, 1 - step / len(batches))
        optimiser.param_groups[0]["lr"] = rate * share
        embedded, used, values = network.embed(batch, random)
        in_context, alone = network(batch, embedded)
        optimiser.zero_grad()
        (_loss(in_context, batch) + 0.5 * _loss(alone, batch)).backward()
        nn.utils.clip_grad_norm_(network.parameters(), 1.0)
        optimiser.step()
        assert values.grad is not None
        # AdaGrad, with one sum of squares for each row.
        squares[used] += values.grad.square().mean(1)
        network.embeddings[used] = values.detach() - embedding_rate * share * values.grad / squares[used, None].sqrt()
    network.eval()


def in_batches(examples: Sequence[Example], epochs: int, size: int, seed: int) -> list[list[Example]]:
    """Return batches of about `size` sentences for several passes over the examples, each in a new order."""
    random = np.random.default_rng(seed)
    batches: list[list[Example]] = []
    for _ in range(epochs):
        # Lengths are blurred, so that a batch has little padding and yet other members in each pass.
        lengths = np.array([len(example.firsts) for example in examples]) * random.lognormal(0, 0.15, len(examples))
        of_epoch = _fill_batches([examples[index] for index in np.argsort(-lengths)], size)
        batches += [of_epoch[index] for index in random.permutation(len(of_epoch))]
    return batches


def _fill_batches(examples: Sequence[Example], size: int) -> list[list[Example]]:
    """Return the examples in batches of at least `size` sentences, but for the last."""
    batches: list[list[Example]] = []
    for example in examples:
        if not batches or sum(len(other.firsts) for other in batches[-1]) >= size:
            batches.append([])
        batches[-1].append(example)
    return batches


def predict_roles(networks: Sequence[Network], examples: Sequence[Example]) -> list[np.ndarray]:
    """Return, for each example, the networks' mean probability of each role for each sentence."""
    found = {}
    for batch in _fill_batches(sorted(examples, key=lambda example: len(example.firsts)), _PREDICTED_TOGETHER):
        probabilities = np.mean([network.role_probabilities(batch) for network in networks], axis=0)
        ends = np.cumsum([len(example.firsts) for example in batch])
        found.update(zip(map(id, batch), np.split(probabilities, ends[:-1]), strict=True))
    return [found[id(example)] for example in examples]
