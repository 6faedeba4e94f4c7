"""The check that nothing in a draft which looks like a citation is passed over in silence."""

from collections.abc import Callable

from legalsim_plugin.check.draft import ReadDraft
from legalsim_plugin.check.report import NotRead


def check_unread(draft: ReadDraft, is_quoted: Callable[[int], bool]) -> list[NotRead]:
    """Return the short forms that lead to no case, and what looks like a citation but was not read as one.

    `is_quoted` says whether an offset is in a quotation, where nothing is reported.
    """
    return [NotRead.at(draft.text, start, end, reason) for start, end, reason in draft.unread if not is_quoted(start)]
