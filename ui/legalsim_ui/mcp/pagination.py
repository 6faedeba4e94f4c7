"""Splits a long list into pages that are small enough for a language model's context."""

from collections.abc import Iterable
from typing import TypeVar

from pydantic import BaseModel

Item = TypeVar("Item", bound=BaseModel)
MAX_PAGE_LENGTH = 12_000
"""Characters of JSON in the list of one result, which is about 3,000 tokens."""


def to_json(value: BaseModel) -> str:
    """Return a result as compact JSON, without the fields that are None."""
    return value.model_dump_json(exclude_none=True)


def fill_page(items: Iterable[Item], max_length: int = MAX_PAGE_LENGTH) -> list[Item]:
    """Return the leading items whose JSON fits in `max_length` characters. The first is always returned."""
    page: list[Item] = []
    length = 0
    for item in items:
        length += len(to_json(item))
        if page and length > max_length:
            break
        page.append(item)
    return page


def next_offset(offset: int, page_size: int, total: int) -> int | None:
    """Return the offset of the next page, or None if this page is the last or is empty."""
    return offset + page_size if page_size and offset + page_size < total else None


def past_the_end_notes(offset: int, total: int) -> list[str]:
    """Return a note if the offset is past the last item, so that an empty page is not read as an empty list."""
    return [f"There are only {total:,} in all, so `offset` is past the end."] if offset >= total > 0 else []
