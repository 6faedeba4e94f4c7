"""The query tree that every engine runs. Its strings are analysed terms, never syntax."""

from dataclasses import dataclass

# The bounds of an open range of Days. An undated case has day 0, and so is in no range.
FIRST_DAY = 1
LAST_DAY = 99_999_999


@dataclass(frozen=True)
class Words:
    """Matches any of some terms in a field, and scores by BM25 times each term's weight."""

    field: str
    weights: tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class Phrase:
    """Matches some terms in their order, each within `slop` positions of its place."""

    field: str
    terms: tuple[str, ...]
    slop: int = 0


@dataclass(frozen=True)
class Tags:
    """Matches any of some exact values in a field. Like Days and Rows, it adds nothing to a score."""

    field: str
    values: tuple[str, ...]


@dataclass(frozen=True)
class Days:
    """Matches the cases decided from `first` to `last` inclusive. Each is a date as the integer YYYYMMDD."""

    first: int
    last: int


@dataclass(frozen=True)
class Rows:
    """Matches the cases in these rows."""

    rows: tuple[int, ...]


@dataclass(frozen=True)
class Bool:
    """Combines other nodes. With no `must`, one of `should` has to match; with neither, every case does."""

    must: tuple["Node", ...] = ()
    should: tuple["Node", ...] = ()
    must_not: tuple["Node", ...] = ()


Node = Words | Phrase | Tags | Days | Rows | Bool


def any_term(field: str, terms: list[str], weight: float = 1.0) -> Words:
    """Return the node that matches any of some terms, all with one weight."""
    return Words(field, tuple((term, weight) for term in dict.fromkeys(terms)))


def all_of(nodes: list[Node]) -> Node | None:
    """Return the node that requires all of some nodes, or None if there are none."""
    if len(nodes) < 2:
        return nodes[0] if nodes else None
    negations = [node for node in nodes if isinstance(node, Bool) and not (node.must or node.should)]
    wanted = tuple(node for node in nodes if node not in negations)
    return Bool(must=wanted, must_not=tuple(child for node in negations for child in node.must_not))
