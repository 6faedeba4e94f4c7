"""The callbacks by which long work reports its progress."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")
Advance = Callable[[float], None]
"""Called with the further share of a stage, from 0 to 1, that is now done."""
Progress = Callable[[str], Advance]
"""Called with the name of each stage as it begins."""


def silent(stage: str) -> Advance:
    """Return an `Advance` that reports nothing. This is the default `Progress`."""
    return lambda share: None


def tracked(items: Iterable[T], count: int, advance: Advance) -> Iterator[T]:
    """Yield the items, and advance by 1 / `count` after each."""
    for item in items:
        yield item
        advance(1 / max(count, 1))
