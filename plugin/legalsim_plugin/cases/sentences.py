"""Listing a judgment's sentences, each with its role and the opinion that it belongs to."""

from dataclasses import dataclass

from legalsim.judgments.opinions.records import OpinionKind
from legalsim.judgments.parts.judgment import Parts
from legalsim.judgments.roles import Role, Sentence
from legalsim_plugin.authorities.authority import Judgment


@dataclass(frozen=True)
class CaseSentence:
    """One sentence of a judgment. `start` and `end` are offsets into its text."""

    start: int
    end: int
    role: str
    """The value of a `Role`, such as "facts", "argument" or "order"."""
    opinion: str | None
    """The kind of its opinion: "majority", "concurrence", "dissent" or "unknown". It is None in the header."""
    is_quotation: bool
    author: str | None = None
    """The judge who wrote that opinion, if that is known."""


def list_sentences(judgment: Judgment) -> list[CaseSentence]:
    """Return a judgment's sentences in order."""
    parts = judgment.parts
    # A heading or a signature has the role of a header too, but belongs to its opinion.
    body = next(
        (sentence.start for sentence in parts.sentences if sentence.role is not Role.HEADER), len(judgment.text)
    )
    return [_describe(parts, sentence, body) for sentence in parts.sentences]


def _describe(parts: Parts, sentence: Sentence, body: int) -> CaseSentence:
    kind, author = None, None
    if sentence.start >= body:
        # An opinion's heading may begin just after the number that starts its first sentence.
        opinion = parts.opinion_at((sentence.start + sentence.end) // 2)
        # What follows the last opinion is the order of the whole court.
        kind, author = (opinion.kind.value, opinion.author) if opinion else (OpinionKind.MAJORITY.value, None)
    return CaseSentence(sentence.start, sentence.end, sentence.role.value, kind, sentence.is_quotation, author)
