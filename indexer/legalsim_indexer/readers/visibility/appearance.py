"""The rules, shared by every format, for which formatting takes text out of a document."""

from dataclasses import dataclass

from lxml import etree

from legalsim.drafts.omissions import Omission

_MAX_UNREADABLE_SIZE = 2.0  # points
_MIN_WHITE_LEVEL = 0xF5  # of 0xFF, in each of red, green and blue


@dataclass(frozen=True)
class Appearance:
    """The formatting of a piece of text, after its format's styles have been applied."""

    is_deleted: bool = False
    is_hidden: bool = False
    is_struck: bool = False
    size: float | None = None
    """In points, if the file states it."""
    is_white: bool = False
    has_background: bool = False
    """Whether anything but white paper may lie behind the text."""

    def omission(self, is_read_whole: bool) -> Omission | None:
        """Return why text that looks like this is left out, or None if it is read.

        A draft is read whole. A judgment that is indexed is not, and keeps its struck-through text, because a court
        prints that on purpose, as when it shows an amendment.
        """
        if self.is_deleted:
            return Omission.DELETED
        is_too_small = self.size is not None and self.size <= _MAX_UNREADABLE_SIZE
        if self.is_hidden or is_too_small or (self.is_white and not self.has_background):
            return Omission.HIDDEN
        return Omission.STRUCK if self.is_struck and is_read_whole else None


def is_white(*channels: float) -> bool:
    """Return whether a colour, given as red, green and blue from 0 to 255, cannot be told from white paper."""
    return min(channels) >= _MIN_WHITE_LEVEL


def is_white_code(code: str | None) -> bool:
    """Return whether a colour that is written as "FFFFFF" or "#ffffff" is white. Anything else is not."""
    try:
        channels = bytes.fromhex((code or "").removeprefix("#"))
    except ValueError:
        return False
    return len(channels) == 3 and is_white(*channels)


def remove(element: etree._Element) -> None:
    """Remove an element and its content from its tree, and keep the text that follows it."""
    parent, previous = element.getparent(), element.getprevious()
    if parent is None:
        return
    if element.tail and previous is not None:
        previous.tail = (previous.tail or "") + element.tail
    elif element.tail:
        parent.text = (parent.text or "") + element.tail
    parent.remove(element)
