"""The check that nothing in a draft which looks like a citation is passed over in silence."""

from collections.abc import Callable

from legalsim.citations.linking.disambiguation import IGNORED
from legalsim.drafts.unread import find_unread_citations
from legalsim.jurisdiction import Jurisdiction
from legalsim.text.masking import mask_spans
from legalsim_plugin.check.draft import ReadDraft
from legalsim_plugin.check.report import NotRead

_POINTS_TO_NOTHING = "It points back to a case, but no full citation of that case was found in the draft."


def check_unread(
    draft: ReadDraft, text: str, jurisdiction: Jurisdiction, is_quoted: Callable[[int], bool]
) -> list[NotRead]:
    """Return the short forms that lead to no case, and what looks like a citation but was not read as one.

    `text` is the cleaned draft. `is_quoted` says whether an offset is in a quotation, where nothing is reported.
    """
    found = []
    for mention, target in zip(draft.mentions.cases, draft.targets, strict=True):
        if target == IGNORED and mention.short and not draft.copies:
            found.append((mention.start, mention.end, _POINTS_TO_NOTHING))
    understood = sorted((mention.start, mention.end) for mention in (*draft.mentions.cases, *draft.own_mentions))
    found += find_unread_citations(mask_spans(text, understood), jurisdiction)
    return [NotRead.at(draft.text, start, end, reason) for start, end, reason in found if not is_quoted(start)]
