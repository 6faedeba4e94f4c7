"""The kinds of text that a file holds and that are no part of the document that its reader sees."""

from enum import StrEnum


class Omission(StrEnum):
    """The note that says that such text was left out. It leaves nothing unchecked, and never repeats the text."""

    HIDDEN = "The file has hidden text, which was left out."
    DELETED = "The file has deleted text (tracked changes), which was left out."
    STRUCK = "The file has struck-through text, which was left out."
