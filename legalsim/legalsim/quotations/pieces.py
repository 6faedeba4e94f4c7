"""A quotation cut into the pieces that must each be in the judgment."""

import re
from dataclasses import dataclass, field

from legalsim.quotations.variants import Variant
from legalsim.text.passages import sentences

WORD = re.compile(r"[^\W_]+")
ELLIPSIS = re.compile(r"(?:\.\ ?){3,} | …+ | \.\. | (?:\*\s*){2,} | \b(?:[xX]\s*){3,}\b | \[ [.…\ ]+ \]", re.X)
_BRACKETS = re.compile(
    r"""
      \[ [^\[\]]{0,200} \]                              # the quoter's own words
    | \( (?! \w{1,4} \) ) [^()]{0,80} \)                # (emphasis supplied), (the tenant); and not (1) or (a)
    | \( (?: sic | not ) \)
    | (?: ^ | (?<=[.:'"”]\ ) ) \d{1,4} \. (?= \ [A-Z"“(] | $ )   # a paragraph's number, which reporters change
    """,
    re.X,
)
_CHANGED_LETTER = re.compile(
    r"""
      \[ ([A-Za-z]) \] (?=[a-z])                        # [T]he
    | (?<=[a-z]) \[ (?: ed | ing ) \] (?![a-z])         # rest[ed], for "resting": only the stem is the judgment's
    | (?<=[a-z]) \[ ([a-z]{1,3}) \]                     # hold[s]
    """,
    re.X,
)
_FEWEST_BESIDE_AN_ELLIPSIS = 2  # words of weight, for a piece that is missing to matter


@dataclass
class Piece:
    words: list[str] = field(default_factory=list)
    brackets: dict[int, list[str]] = field(default_factory=dict)
    """The words that stand in brackets, by the place of the word that follows them."""
    goes_on: bool = False
    """Whether an ellipsis parts it from the piece before, within a sentence."""
    is_fragment: bool = False

    @property
    def is_prose(self) -> bool:
        """As against a heading, or a string of citations."""
        if self.is_fragment:
            return Variant.is_prose(self.words, _FEWEST_BESIDE_AN_ELLIPSIS)
        return Variant.is_prose(self.words)


def _piece(words: str) -> Piece:
    piece, position = Piece(), 0
    for bracket in _BRACKETS.finditer(words):
        piece.words += WORD.findall(words, position, bracket.start())
        piece.brackets.setdefault(len(piece.words), []).extend(WORD.findall(bracket[0].lower()) or ["-"])
        position = bracket.end()
    piece.words += WORD.findall(words, position)
    return piece


def pieces_of(paragraph: str) -> list[Piece]:
    """A quoter passes from one sentence to another with no ellipsis, so each is looked for by itself."""
    found = []
    for sentence in sentences(ELLIPSIS.sub(" … ", _CHANGED_LETTER.sub(r"\1\2", paragraph))):
        pieces = [piece for piece in map(_piece, sentence.split("…")) if piece.words]
        for place, piece in enumerate(pieces):
            piece.goes_on, piece.is_fragment = place > 0, len(pieces) > 1
        found += pieces
    return found
