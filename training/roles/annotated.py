"""The judgments of OpenNyAI's BUILD data set, whose sentences law students labelled with rhetorical roles."""

import json
import lzma
import zlib
from pathlib import Path
from typing import NamedTuple

import numpy as np

from legalsim.judgments.roles.sentences import ROLES, Role

ROLE_OF_LABEL = {
    "PREAMBLE": Role.HEADER,
    "NONE": Role.HEADER,
    "FAC": Role.FACTS,
    "RLC": Role.LOWER_COURT,
    "ISSUE": Role.ISSUE,
    "ARG_PETITIONER": Role.ARGUMENT,
    "ARG_RESPONDENT": Role.ARGUMENT,
    "STA": Role.STATUTE,
    "PRE_RELIED": Role.PRECEDENT,
    "PRE_NOT_RELIED": Role.PRECEDENT,
    "ANALYSIS": Role.ANALYSIS,
    "RATIO": Role.HOLDING,
    "RPC": Role.ORDER,
}
TRAINING, TUNING, SET_ASIDE = "training", "tuning", "set aside"


class Annotated(NamedTuple):
    """One judgment, with a row of start, end and role number for each of the annotators' sentences."""

    text: str
    sentences: np.ndarray


def part_of(key: str) -> str:
    """Return the part that a judgment belongs to: about 70% are for training, and 15% each for the other two."""
    place = zlib.crc32(key.encode()) % 20
    return SET_ASIDE if place < 3 else TUNING if place < 6 else TRAINING


def read_annotated(path: Path, *parts: str) -> list[Annotated]:
    """Return the judgments in these parts of `rhetorical-roles.jsonl.xz`. One that stands twice is returned once."""
    judgments = {}
    with lzma.open(path, "rt", encoding="utf-8") as lines:
        for record in map(json.loads, lines):
            rows = [(start, end, ROLES.index(ROLE_OF_LABEL[label])) for start, end, label in record["sentences"]]
            if rows and part_of(record["text"]) in parts:
                judgments[record["text"]] = Annotated(record["text"], np.array(rows))
    return list(judgments.values())


def role_shares(labelled: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """Return, for each span, the share of its labelled characters that have each role.

    `labelled` has rows of start, end and role number. A span with no labelled character gets a row of zeros.
    """
    overlaps = np.minimum(ends[:, None], labelled[:, 1]) - np.maximum(starts[:, None], labelled[:, 0])
    characters = np.maximum(overlaps, 0) @ np.eye(len(ROLES))[labelled[:, 2]]
    return characters / np.maximum(characters.sum(axis=1, keepdims=True), 1)
