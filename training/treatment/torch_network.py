"""The treatment network in torch, for training. `legalsim.citator.network` runs the same one on numpy."""

import random
from typing import NamedTuple

import numpy as np
import torch
from torch import nn
from torch.nn.functional import binary_cross_entropy_with_logits, cross_entropy

from legalsim.citator.features import SEGMENT_COUNT, SETTING_COUNT, Example, Fact
from legalsim.citator.network import FIRST_NEGATIVE, MAX_DISTANCE_STEP, Batch, Speaker, Verdict

WIDTH, STATE_SIZE, SUMMARY_SIZE, KEY_SIZE = 64, 80, 128, 32
BATCH_SIZE = 48
DROPOUT, WORD_DROPOUT, FACT_DROPOUT = 0.25, 0.05, 0.25
NOT_KNOWN = -100
RARE_WORD_NUMBER = 0


class Label(NamedTuple):
    """The right answers for an example. `agent` is a `Speaker`, or their count plus the index of a list of cases."""

    verdict: Verdict = Verdict.NONE
    agent: int = NOT_KNOWN
    is_partial: bool = False
    is_hedged: bool = False


class TorchNetwork(nn.Module):
    """A bidirectional LSTM with a head for each question. `word_vectors` are those with which it starts."""

    def __init__(self, word_vectors):
        super().__init__()
        self.words = nn.Embedding.from_pretrained(torch.tensor(word_vectors), freeze=False)
        self.segments = nn.Embedding(SEGMENT_COUNT, WIDTH)
        self.distances = nn.Embedding(2 * MAX_DISTANCE_STEP + 1, WIDTH)
        self.facts = nn.Linear(len(Fact), WIDTH, bias=False)
        self.directions = nn.ModuleList(nn.LSTM(WIDTH, STATE_SIZE, batch_first=True) for _ in range(2))
        self.summary = nn.Linear(4 * STATE_SIZE + SETTING_COUNT, SUMMARY_SIZE)
        self.verdicts = nn.Linear(SUMMARY_SIZE, len(Verdict))
        self.speakers = nn.Linear(SUMMARY_SIZE, len(Speaker))
        self.flags = nn.Linear(SUMMARY_SIZE, 2)
        self.query = nn.Linear(SUMMARY_SIZE, KEY_SIZE)
        self.key = nn.Linear(2 * STATE_SIZE, KEY_SIZE)
        self.dropout = nn.Dropout(DROPOUT)
        with torch.no_grad():
            self.segments.weight *= 0.2
            self.distances.weight *= 0.2
            self.facts.weight[:, : Fact.IS_UNKNOWN].normal_()
            for lstm in self.directions:
                lstm.bias_hh_l0[STATE_SIZE : 2 * STATE_SIZE] += 1.5  # It starts by forgetting little.

    def forward(self, batch):
        """Return the logits of the verdicts, of the agents (the speakers, then every token), and of the flags."""
        words, segments, distances, facts, settings, _ = map(torch.tensor, batch)
        is_subject, is_another = facts[..., Fact.IS_SUBJECT] > 0, facts[..., Fact.IS_ANOTHER] > 0
        if self.training:
            words = words.masked_fill(torch.rand(words.shape) < WORD_DROPOUT, RARE_WORD_NUMBER)
            facts[torch.rand(len(facts)) < FACT_DROPOUT, :, Fact.IS_FROM_A_LOWER_COURT :] = 0
            settings[torch.rand(len(facts)) < FACT_DROPOUT] = 0
        inputs = self.words(words)
        if self.training:
            inputs = inputs * self.dropout(torch.ones(len(words), 1, WIDTH))
        inputs = inputs + self.segments(segments) + self.distances(distances) + self.facts(facts)
        rows, backwards = torch.arange(len(words))[:, None], torch.tensor(batch.backwards)
        forward, backward = self.directions[0](inputs)[0], self.directions[1](inputs[rows, backwards])[0]
        states = torch.cat([forward, backward[rows, backwards]], 2)
        pooled = [
            (states - 2.0 * ~is_pooled[..., None]).max(1).values
            for is_pooled in (torch.tensor(batch.is_in_the_sentence), is_subject)
        ]
        summary = self.dropout(self.summary(torch.cat([*map(self.dropout, pooled), settings], 1)).relu())
        scores = (self.key(states).tanh() * self.query(summary)[:, None]).sum(2).masked_fill(~is_another, -1e4)
        return self.verdicts(summary), torch.cat([self.speakers(summary), scores], 1), self.flags(summary)

    def export(self):
        """Return the weights by the names that the numpy network reads."""
        weights = {name: getattr(self, name).weight for name in ("words", "segments", "distances")}
        weights["facts"] = self.facts.weight.T
        for name in ("summary", "verdicts", "speakers", "flags", "query", "key"):
            weights[name], weights[f"{name}_bias"] = getattr(self, name).weight.T, getattr(self, name).bias
        weights["input"] = torch.stack([_gates_first(lstm.weight_ih_l0).T for lstm in self.directions])
        weights["recurrent"] = torch.stack([_gates_first(lstm.weight_hh_l0).T for lstm in self.directions])
        biases = [_gates_first(lstm.bias_ih_l0 + lstm.bias_hh_l0)[None] for lstm in self.directions]
        weights["input_bias"] = torch.stack(biases)
        return {name: np.ascontiguousarray(array.detach().numpy(), np.float16) for name, array in weights.items()}


def _gates_first(weights):
    input_gate, forget_gate, content, output_gate = weights.chunk(4)
    return torch.cat([input_gate / 2, forget_gate / 2, output_gate / 2, content])


def batches_of(labelled: list[tuple[Example, Label]], size: int, rng: random.Random):
    """Return the examples in batches of nearly equal lengths, in a random order."""
    ordered = sorted(labelled, key=lambda pair: len(pair[0].words) * rng.uniform(0.85, 1.15))
    batches = [ordered[start : start + size] for start in range(0, len(ordered), size)]
    rng.shuffle(batches)
    return batches


def loss_of(network, labelled):
    """Return the loss on one batch. The agent counts only where there is a treatment, and the flags where negative."""
    examples, labels = zip(*labelled, strict=True)
    verdicts, agents, flags = network(Batch.of(examples))
    right_verdicts = torch.tensor([int(label.verdict) for label in labels])
    right_agents = [
        int(label.agent if label.agent < len(Speaker) else len(Speaker) + example.positions[label.agent - len(Speaker)])
        for example, label in labelled
    ]
    right_flags = torch.tensor([[label.is_partial, label.is_hedged] for label in labels]).float()
    is_negative = right_verdicts >= FIRST_NEGATIVE
    loss = cross_entropy(verdicts, right_verdicts, reduction="sum")
    loss += cross_entropy(agents, torch.tensor(right_agents), reduction="sum", ignore_index=NOT_KNOWN)
    loss += binary_cross_entropy_with_logits(flags[is_negative], right_flags[is_negative], reduction="sum") / 2
    return loss / len(labels)


def fit(network, epochs, learning_rate, rng):
    """Train a network in place. `epochs` has the labelled examples of each pass."""
    batches = [batch for labelled in epochs for batch in batches_of(labelled, BATCH_SIZE, rng)]
    optimiser = torch.optim.AdamW(network.parameters(), learning_rate, weight_decay=0.05, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, learning_rate, len(batches), pct_start=0.1)
    network.train()
    for batch in batches:
        optimiser.zero_grad()
        loss_of(network, batch).backward()
        nn.utils.clip_grad_norm_(network.parameters(), 2)
        optimiser.step()
        schedule.step()
    network.eval()
