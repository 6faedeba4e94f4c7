"""The treatment network in torch, for training. `legalsim.citator.network` runs the same one on numpy."""

import random
from typing import NamedTuple

import numpy as np
import torch
from torch import nn
from torch.nn.functional import binary_cross_entropy_with_logits, cross_entropy

from legalsim.citator.features import SEGMENT_COUNT, SETTING_COUNT, Example, Fact
from legalsim.citator.network import FIRST_NEGATIVE, MAX_CASES_BETWEEN, MAX_DISTANCE_STEP, Batch, Speaker, Verdict

WIDTH, STATE_SIZE, SUMMARY_SIZE, KEY_SIZE = 64, 96, 128, 32
BATCH_SIZE = 64
DROPOUT, WORD_DROPOUT, FACT_DROPOUT = 0.2, 0.04, 0.25
WARM_UP_STEPS = 60
NOT_KNOWN = -100
RARE_WORD_NUMBER = 0
HEADS = ("summary", "verdicts", "speakers", "flags", "query", "key")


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
        self.cases_between = nn.Embedding(2 * MAX_CASES_BETWEEN + 1, WIDTH)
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
            self.cases_between.weight *= 0.2
            self.facts.weight[:, : Fact.IS_UNKNOWN].normal_()
            for lstm in self.directions:
                lstm.bias_hh_l0[STATE_SIZE : 2 * STATE_SIZE] += 1.5  # It starts by forgetting little.

    def read(self, batch):
        """Return the states of the forward LSTM and of the backward one, for each token."""
        words, facts = torch.tensor(batch.words), torch.tensor(batch.facts)
        if self.training:
            words = words.masked_fill(torch.rand(words.shape) < WORD_DROPOUT, RARE_WORD_NUMBER)
            facts[torch.rand(len(facts)) < FACT_DROPOUT, :, Fact.IS_FROM_A_LOWER_COURT :] = 0
        inputs = self.words(words) * self.dropout(torch.ones(len(words), 1, WIDTH)) + self.facts(facts)
        for name in ("segments", "distances", "cases_between"):
            table = getattr(self, name).weight
            inputs = inputs + torch.eye(len(table))[getattr(batch, name)] @ table  # It is quicker than a look-up.
        backwards = torch.tensor(batch.backwards)[..., None]
        with torch.autocast("cpu", torch.bfloat16, enabled=self.training):
            forward = self.directions[0](inputs)[0]
            backward = self.directions[1](inputs.gather(1, backwards.expand_as(inputs)))[0]
        return forward.float(), backward.gather(1, backwards.expand_as(backward)).float()

    def forward(self, batch):
        """Return the logits of the verdicts, of the agents (the speakers, then every token), and of the flags."""
        states, settings = torch.cat(self.read(batch), 2), torch.tensor(batch.settings)
        is_subject, is_another = (
            torch.tensor(batch.facts[..., fact] > 0) for fact in (Fact.IS_SUBJECT, Fact.IS_ANOTHER)
        )
        if self.training:
            settings[torch.rand(len(settings)) < FACT_DROPOUT] = 0
        of_the_sentence = _maximum(states, torch.tensor(batch.is_in_the_sentence))
        of_the_subject = _maximum(states, is_subject)
        pooled = self.dropout(torch.cat([of_the_sentence, of_the_subject], 1))
        summary = self.dropout(self.summary(torch.cat([pooled, settings], 1)).relu())
        rows, columns = is_another.nonzero(as_tuple=True)
        agents = torch.full(is_another.shape, -1e4)
        agents[rows, columns] = (self.key(states[rows, columns]).tanh() * self.query(summary)[rows]).sum(1)
        return self.verdicts(summary), torch.cat([self.speakers(summary), agents], 1), self.flags(summary)

    def export(self):
        """Return the weights by the names that the numpy network reads."""
        weights = {name: getattr(self, name).weight for name in ("words", "segments", "distances", "cases_between")}
        weights["facts"] = self.facts.weight.T
        for name in HEADS:
            weights[name], weights[f"{name}_bias"] = getattr(self, name).weight.T, getattr(self, name).bias[None]
        weights["input"] = torch.stack([_gates_first(lstm.weight_ih_l0).T for lstm in self.directions])
        weights["recurrent"] = torch.stack([_gates_first(lstm.weight_hh_l0).T for lstm in self.directions])
        biases = [_gates_first(lstm.bias_ih_l0 + lstm.bias_hh_l0)[None] for lstm in self.directions]
        weights["input_bias"] = torch.stack(biases)
        return {name: np.ascontiguousarray(array.detach().numpy(), np.float16) for name, array in weights.items()}

    @classmethod
    @torch.no_grad()
    def restored(cls, exported):
        """Return the network that has the weights which `export` returned."""
        weights = {name: torch.tensor(array).float() for name, array in exported.items()}
        network = cls(weights["words"].numpy())
        for name in ("segments", "distances", "cases_between"):
            getattr(network, name).weight.copy_(weights[name])
        network.facts.weight.copy_(weights["facts"].T)
        for name in HEADS:
            getattr(network, name).weight.copy_(weights[name].T)
            getattr(network, name).bias.copy_(weights[f"{name}_bias"][0])
        for direction, lstm in enumerate(network.directions):
            lstm.weight_ih_l0.copy_(_in_torch_order(weights["input"][direction].T))
            lstm.weight_hh_l0.copy_(_in_torch_order(weights["recurrent"][direction].T))
            lstm.bias_ih_l0.copy_(_in_torch_order(weights["input_bias"][direction, 0]))
            lstm.bias_hh_l0.zero_()
        return network


def _maximum(states, is_pooled):
    """Return the greatest value of each unit among the pooled tokens."""
    with torch.no_grad():
        indices = (states - 2.0 * ~is_pooled[..., None]).max(1, keepdim=True).indices
    return states.gather(1, indices)[:, 0]


def _gates_first(weights):
    input_gate, forget_gate, content, output_gate = weights.chunk(4)
    return torch.cat([input_gate / 2, forget_gate / 2, output_gate / 2, content])


def _in_torch_order(weights):
    input_gate, forget_gate, output_gate, content = weights.chunk(4)
    return torch.cat([2 * input_gate, 2 * forget_gate, content, 2 * output_gate])


def batches_of(labelled: list[tuple[Example, Label]], rng: random.Random, size: int = BATCH_SIZE):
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


def fit(network, batches, learning_rate):
    """Train a network in place on some batches of labelled examples.

    Muon trains the inner matrices in about half the steps that AdamW needs.
    """
    inner = [network.summary.weight, *(weights for weights in network.directions.parameters() if weights.dim() == 2)]
    others = [weights for weights in network.parameters() if all(weights is not matrix for matrix in inner)]
    optimisers = [
        torch.optim.Muon(inner, learning_rate, weight_decay=0.1, momentum=0.9, adjust_lr_fn="match_rms_adamw"),
        torch.optim.AdamW(others, learning_rate, weight_decay=0.05, fused=True),
    ]
    network.train()
    for step, batch in enumerate(batches, 1):
        network.zero_grad()
        loss_of(network, batch).backward()
        nn.utils.clip_grad_norm_(network.parameters(), 2)
        for optimiser in optimisers:
            optimiser.param_groups[0]["lr"] = learning_rate * min(step / WARM_UP_STEPS, 1 - step / len(batches))
            optimiser.step()
    network.eval()
