"""Tell citations of a case's own record, such as "1 App. 24" and "2 A.R. 15", from reports that are spelled alike."""

import re

_NEARLY_ALWAYS = re.compile(r"\d+\s+(?:App|R)\.?,?\s+(?:at\s+)?\d")
_PARTS_OF_A_RECORD = frozenset(
    """A AA ADD APP APPX AR BR CP CR CT DEP EOR ER EX H HR IR JA LF MR MS NT OP OR PA R RA REC ROA RP RR RT SA SER SR
    T TR TT""".split()
)
"""Appendices, addenda, excerpts, records and transcripts, in capitals and without full stops."""
_VOLUME_AND_PART = re.compile(r"\d\d?\s+(?P<part>[A-Za-z.\s]{1,8}?),?\s*(?:at\s+)?\d")
_STANDS_ALONE = re.compile(
    r"""
    (?: (?: \b (?! vs | al\b ) [a-z]{2} | [a-z]{3} | \d ) [.!?] | [.!?] ["”’)] | \n     # the end of a sentence
      | \b (?: [Ss]ee | also | at | citing ) | \( ) \s* $
    """,
    re.X,
)
_FOLLOWS_A_NAME = re.compile(r"\sv\.\s(?:[A-Z&][\w.'’]*,?\s){1,8}$")
_BEFORE_A_YEAR = re.compile(r"[\d\s,–-]{0,20}\([^()]{0,30}\b(?:1[6-9]|20)\d\d\)")
_NAME_REACH = 100  # characters before a citation


def is_of_the_record(text: str, start: int, end: int) -> bool:
    """Return whether what looks like a report, at this span of a text, cites the record.

    A report follows a case's name or another report, or has a year. A citation of the record opens a sentence or a
    bracket, and has a low volume.
    """
    reach = max(0, start - _NAME_REACH)
    if _NEARLY_ALWAYS.match(text, start):
        return not _FOLLOWS_A_NAME.search(text, reach, start)
    found = _VOLUME_AND_PART.match(text, start, end)
    if not found or re.sub(r"[.\s]", "", found["part"]).upper() not in _PARTS_OF_A_RECORD:
        return False
    # These are also the standard names of the Atlantic Reporter and of three states' reports.
    if found["part"] in ("A.", "Or.", "Pa.", "Ct.") and text[start + 1].isdigit():
        return False
    stands_alone = _STANDS_ALONE.search(text, reach, start) and not text[reach:start].rstrip().endswith(",")
    return bool(stands_alone) and not (_FOLLOWS_A_NAME.search(text, reach, start) or _BEFORE_A_YEAR.match(text, end))
