"""Keeping an answer small enough for a model's context."""

from collections.abc import Iterable
from typing import TypeVar

from pydantic import BaseModel

Item = TypeVar("Item", bound=BaseModel)
PAGE_CHARACTERS = 12_000
"""Of JSON, for the list in an answer: about 3,000 tokens."""


def as_json(value: BaseModel) -> str:
    return value.model_dump_json(exclude_none=True)


def fitting(items: Iterable[Item], room: int = PAGE_CHARACTERS) -> list[Item]:
    """The first of them, and as many more as there is room for."""
    kept: list[Item] = []
    for item in items:
        room -= len(as_json(item))
        if kept and room < 0:
            break
        kept.append(item)
    return kept


def next_offset(offset: int, given: int, total: int) -> int | None:
    return offset + given if given and offset + given < total else None


def past_the_end(offset: int, total: int) -> list[str]:
    """A note, so that an empty page is not taken to mean that there is nothing."""
    return [f"There are only {total:,} in all, so `offset` is past the end."] if offset >= total > 0 else []
