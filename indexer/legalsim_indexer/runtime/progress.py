"""How long work tells its caller where it is."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")
Advance = Callable[[float], None]
"""Called with the further share of a stage, from 0 to 1, that is now done."""
Progress = Callable[[str], Advance]
"""Called with the name of each stage as it begins."""


def silent(stage: str) -> Advance:
    return lambda share: None


def tracked(items: Iterable[T], count: int, advance: Advance) -> Iterator[T]:
    for item in items:
        yield item
        advance(1 / max(count, 1))
