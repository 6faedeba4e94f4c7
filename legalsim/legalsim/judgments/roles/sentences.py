"""A judgment's sentences with their roles, and the form in which a collection stores them."""

import base64
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

import numpy as np


class Role(StrEnum):
    """What a sentence does in a judgment. A collection stores a role as its place in this list."""

    HEADER = "header"
    """The caption, the appearances, a headnote or a signature."""
    FACTS = "facts"
    LOWER_COURT = "lower court"
    """What a court or tribunal below found, and its reasons."""
    ISSUE = "issue"
    ARGUMENT = "argument"
    """What a party or its counsel submits."""
    STATUTE = "statute"
    PRECEDENT = "precedent"
    """What an earlier case was about, or said."""
    ANALYSIS = "analysis"
    HOLDING = "holding"
    """A conclusion of the court on which its order rests."""
    ORDER = "order"


ROLES = tuple(Role)
"""The roles in order, for turning a model's output or a stored number into a `Role`."""

_ROLE_OBJECTS = np.array(ROLES, dtype=object)
_STORED_COLUMNS = 4
_ROLE_BITS, _QUOTATION_BIT, _CONFIDENT_BIT = 0x0F, 0x10, 0x20
SCORE_STEPS = 255
"""A holding score is a whole number of these steps, so that it is the same whether or not it was stored."""


class Sentence(NamedTuple):
    """One sentence. `Sentences` describes the fields."""

    start: int
    end: int
    role: Role
    is_quotation: bool
    holding_score: float
    is_confident: bool


@dataclass(frozen=True, eq=False)
class Sentences:
    """The sentences of one judgment, as arrays in the order of the text. Iterating gives a `Sentence` for each."""

    starts: np.ndarray
    ends: np.ndarray
    """Offsets into the text. The white space between two sentences belongs to neither."""
    role_numbers: np.ndarray
    """The place of each sentence's role in `ROLES`."""
    is_quotation: np.ndarray
    """Whether most of the sentence is quoted from elsewhere, with quotation marks or as a block without them."""
    holding_scores: np.ndarray
    """From 0 to 1: how likely the sentence is to state law that the case decides. It takes no account of dissents."""
    is_confident: np.ndarray
    """Whether the model is sure enough of the role to tell a user that the words are not the court's own."""

    @property
    def roles(self) -> np.ndarray:
        """Return each sentence's `Role`, as an array that can be compared with one: `roles == Role.ORDER`."""
        return _ROLE_OBJECTS[self.role_numbers]

    def has_role(self, *roles: Role) -> np.ndarray:
        """Return whether each sentence has one of these roles."""
        return np.array([role in roles for role in ROLES])[self.role_numbers]

    def index_at(self, offset: int) -> int:
        """Return the index of the last sentence that starts at or before an offset, or 0 if none does."""
        return max(0, int(self.starts.searchsorted(offset, "right")) - 1)

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, index: int) -> Sentence:
        return Sentence(
            int(self.starts[index]),
            int(self.ends[index]),
            ROLES[self.role_numbers[index]],
            bool(self.is_quotation[index]),
            float(self.holding_scores[index]),
            bool(self.is_confident[index]),
        )

    def __iter__(self) -> Iterator[Sentence]:
        columns = (self.starts, self.ends, self.roles, self.is_quotation, self.holding_scores, self.is_confident)
        return map(Sentence, *(column.tolist() for column in columns))

    def stored(self) -> str:
        """Return the sentences as a string of about four characters for each, for `restored`.

        It holds four columns of integers: the gap before each sentence, its length, its flags and its score.
        """
        gaps = self.starts - np.append(0, self.ends)[:-1]
        flags = self.role_numbers | self.is_quotation * _QUOTATION_BIT | self.is_confident * _CONFIDENT_BIT
        columns = np.array([gaps, self.ends - self.starts, flags, np.rint(self.holding_scores * SCORE_STEPS)], "<u4")
        # The integers' high bytes are nearly all zero, and compress best when they stand together.
        return base64.b64encode(zlib.compress(columns.view(np.uint8).reshape(-1, 4).T.tobytes(), 1)).decode()

    @classmethod
    def restored(cls, stored: str) -> "Sentences":
        """Return the sentences that `stored` wrote."""
        planes = np.frombuffer(zlib.decompress(base64.b64decode(stored)), np.uint8).reshape(4, -1)
        gaps, lengths, flags, scores = planes.T.copy().view("<u4").reshape(_STORED_COLUMNS, -1).astype(np.int64)
        ends = np.cumsum(gaps + lengths)
        return cls(
            starts=ends - lengths,
            ends=ends,
            role_numbers=flags & _ROLE_BITS,
            is_quotation=flags & _QUOTATION_BIT > 0,
            holding_scores=scores / SCORE_STEPS,
            is_confident=flags & _CONFIDENT_BIT > 0,
        )

    @classmethod
    def empty(cls) -> "Sentences":
        """Return the sentences of a text that has none."""
        numbers, flags = np.zeros(0, np.int64), np.zeros(0, bool)
        return cls(numbers, numbers, numbers, flags, np.zeros(0), flags)
