"""Telling a draft's own title and citations, which are not checked, from the authorities that it opens with."""

import re

from legalsim.citations.cases.mentions import CaseMention
from legalsim.drafts.marks import CELL
from legalsim.judgments.headers.header import Header

_LIST_ENTRY = re.compile(rf"^\s*(?:\d{{1,3}}[.)]|•)\s.*\sv(?:s|ersus)?\.?\s|{re.escape(CELL)}")
_OF_A_SENTENCE = re.compile(
    r"""
    \b (?: [Ss]ee | that | is | are | was | were | has | have | held | holds | says | said | applies | governs | shows
         | [Aa]ccording | rel(?:y|ies|ied) | follow(?:s|ed)? | cites? | must | should | can | does ) \b
    """,
    re.X,
)
_SAYS_WHO_DECIDED = re.compile(r"\b(?:decided|delivered|passed) by\b")
_LINE_REACH = 300  # characters on each side of a mention


def split_off_own_mentions(
    text: str, header: Header, mentions: list[CaseMention]
) -> tuple[list[CaseMention], list[CaseMention], str]:
    """Return the mentions of authorities, those of the draft's own title and citations, and that title or "".

    A case that is named in a sentence, a list or a table is an authority, even if it opens the draft. So is one that is
    cited with its date on a single line, where no court's name heads the draft.
    """
    authority_starts = {mention.start for mention in header.authorities(mentions)}
    title = (header.is_of_a_proceeding and header.case.title) or ""
    cited, own = [], []
    for mention in mentions:
        if _is_a_running_title(text, mention):
            own.append(mention)
        elif mention.start in authority_starts:
            cited.append(mention)
        elif _is_cited(text, mention, header):
            cited.append(mention)
            title = "" if mention.second and mention.second in title else title
        else:
            own.append(mention)
    return cited, own, title


def _is_a_running_title(text: str, mention: CaseMention) -> bool:
    """Return whether a mention is a name that opens a page's header or footer, with no citation and no year."""
    return not (mention.citations or mention.year) and text.endswith(("[Header] ", "[Footer] "), 0, mention.start)


def _is_cited(text: str, mention: CaseMention, header: Header) -> bool:
    """Return whether the line of a mention in a draft's header shows it to be an authority."""
    before = text[max(0, mention.start - _LINE_REACH) : mention.start].rpartition("\n")[2]
    written, after = text[mention.start : mention.end], text[mention.end : mention.end + _LINE_REACH].partition("\n")[0]
    if _OF_A_SENTENCE.search(f"{before} {after}") or (mention.second and _LIST_ENTRY.search(before + written + after)):
        return True
    if mention.second and "\n" not in written and _SAYS_WHO_DECIDED.search(written + after):
        return True
    return bool(mention.day and "\n" not in written and not (header.is_closed or header.case.court))
