"""The model-labelled questions in everyday words, each with the terms of art that a lawyer would search for."""

import zlib
from pathlib import Path
from typing import NamedTuple

_ONE_SET_ASIDE_IN = 4  # cases


class Question(NamedTuple):
    """A question, and its terms of art with the most telling first. `case` is the id of an answer, or empty."""

    jurisdiction: str
    case: str
    text: str
    phrases: list[str]

    @property
    def is_set_aside(self) -> bool:
        """Whether the translation never learns it, so that it can measure the translation and train the ranker."""
        return bool(self.case) and zlib.crc32(self.case.encode()) % _ONE_SET_ASIDE_IN == 0


def read_questions() -> list[Question]:
    """Return all the questions."""
    lines = Path(__file__).with_name("questions.tsv").read_text("utf-8").splitlines()[1:]
    rows = (line.split("\t") for line in lines)
    return [Question(*row[:3], [phrase.strip() for phrase in row[3].split(";")]) for row in rows]
