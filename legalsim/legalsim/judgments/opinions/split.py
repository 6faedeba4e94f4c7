"""Summing up how a bench divided, from its opinions."""

from collections.abc import Sequence

from legalsim.judgments.opinions.records import Opinion, OpinionKind, Split


def describe_split(opinions: Sequence[Opinion]) -> Split | None:
    """Return how the bench divided, or None if nothing shows that it gave more than one opinion."""
    if len(opinions) == 1 and opinions[0].kind != OpinionKind.DISSENT:
        return None

    def judges(kind: OpinionKind) -> tuple[str, ...]:
        return tuple(opinion.author for opinion in opinions if opinion.kind == kind and opinion.author)

    majority = next((opinion for opinion in opinions if opinion.kind == OpinionKind.MAJORITY), None)
    dissenting = judges(OpinionKind.DISSENT)
    summary = f"The majority's opinion is by {majority.label}" if majority else "The majority cannot be told."
    return Split(
        f"{summary} Dissenting: {', '.join(dissenting)}." if dissenting else summary,
        is_majority_known=majority is not None,
        author=majority.author if majority else None,
        concurring=judges(OpinionKind.CONCURRENCE),
        dissenting=dissenting,
        unknown=judges(OpinionKind.UNKNOWN),
    )
