"""Passages of the two corpora that are model-labelled with roles, because the annotated data lacks their layouts."""

import csv
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np
from training.roles.annotated import TRAINING

from legalsim.judgments.roles import Role
from legalsim.judgments.roles.sentences import ROLES

LABELS = Path(__file__).with_name("model-labelled.tsv")


class ModelLabelled(NamedTuple):
    """The labels of one judgment: rows of start, end, role number and whether the passage is a quotation."""

    id: str
    passages: np.ndarray
    is_for_training: bool
    """Whether it is learned from, as opposed to set aside."""

    def quoted_shares(self, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        """Return the share of each span that lies in passages labelled as quotations."""
        overlaps = np.minimum(ends[:, None], self.passages[:, 1]) - np.maximum(starts[:, None], self.passages[:, 0])
        return np.maximum(overlaps, 0) @ self.passages[:, 3] / (ends - starts)


def read_model_labelled(jurisdiction: str) -> list[ModelLabelled]:
    """Return the labelled judgments of "india" or "us"."""
    passages = defaultdict(list)
    with LABELS.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            if row["jurisdiction"] == jurisdiction:
                role = ROLES.index(Role(row["role"]))
                passages[row["id"], row["part"]].append(
                    (int(row["start"]), int(row["end"]), role, int(row["is_quotation"]))
                )
    return [ModelLabelled(case, np.array(rows), part == TRAINING) for (case, part), rows in passages.items()]
