"""Summing up how a bench divided, in numbers, names and a plain sentence."""

from collections.abc import Sequence

from legalsim.judgments.opinions.records import Division, Opinion, OpinionKind, Split, list_in_words

_UNNAMED = "an unnamed judge"


def _judges(opinions: Sequence[Opinion]) -> list[str]:
    """Return those who wrote or joined some opinions, each once."""
    return list(dict.fromkeys(name for opinion in opinions for name in (opinion.author or _UNNAMED, *opinion.joined)))


def _describe_majority(division: Division, majority: Opinion | None) -> str:
    """Return the sentence that says whose opinion is the majority's, or why none is."""
    if division.is_tied:
        return "The judges are evenly divided, so there is no majority."
    votes = f"Decided by {division.votes[0]}:{division.votes[1]}. " if division.votes else ""
    if majority is None:
        kinds = {opinion.kind for opinion in division.opinions}
        if OpinionKind.UNKNOWN in kinds:
            return f"{votes}Which opinion is the majority's cannot be told from this text."
        return f"{votes}The majority's own opinion was not found in this text."
    if majority.author is None:
        return f"{votes}The text does not name the author of the majority's opinion."
    joined = f", joined by {list_in_words(majority.joined)}" if majority.joined else ""
    return f"{votes}The majority's opinion is by {majority.author}{joined}."


def describe_split(division: Division) -> Split | None:
    """Return how the bench divided, or None if nothing shows that its judges were not of one mind."""
    opinions = division.opinions
    majority = next((opinion for opinion in opinions if opinion.kind == OpinionKind.MAJORITY), None)
    if opinions == [majority]:
        return None

    def judges(kind: OpinionKind, apart_from: Sequence[str] = ()) -> tuple[str, ...]:
        names = _judges([opinion for opinion in opinions if opinion.kind == kind])
        return tuple(name for name in names if name not in apart_from)

    in_part = tuple(_judges([opinion for opinion in opinions if opinion.in_part]))
    dissenting = judges(OpinionKind.DISSENT)
    placed = [*dissenting, *([majority.author] if majority and majority.author else [])]
    concurring = judges(OpinionKind.CONCURRENCE, placed)
    unknown = judges(OpinionKind.UNKNOWN, [*placed, *concurring])
    groups = {
        "Concurring": concurring,
        "Dissenting": [name for name in dissenting if name not in in_part],
        "Dissenting in part": in_part,
        "Opinions by" if division.is_tied else "Side not known": unknown,
    }
    sentences = [f"{title}: {list_in_words(names)}." for title, names in groups.items() if names]
    votes_for, votes_against = division.votes or (None, None)
    return Split(
        " ".join([_describe_majority(division, majority), *sentences]),
        is_majority_known=majority is not None,
        votes_for=votes_for,
        votes_against=votes_against,
        author=majority.author if majority else None,
        joined=majority.joined if majority else (),
        concurring=concurring,
        dissenting=dissenting,
        dissenting_in_part=in_part,
        unknown=unknown,
    )
