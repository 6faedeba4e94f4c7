"""Read judges' names from the free text in which publishers give a panel or an author."""

import re
from collections.abc import Iterable

_MAX_LENGTH = 2000  # characters
_MAX_WORDS_IN_A_NAME = 5
_DID_NOT_SIT = re.compile(
    r"(?i)\bno part\b|\bnot (?:sit|particip|present|hear|vot|tak)|non-?particip|\babsent\b|disqualif|recus"
)
_ENDS_A_CLAUSE = re.compile(r";|(?<=[a-z]{3})\.\s+(?=[A-Z])|(?<=J\.)\s+(?=[A-Z][A-Za-z]+,)")
_OF_ANOTHER_COURT = re.compile(r"\([^()]*\)|\b(?:of|for) the\b[^,;]*|\bsitting by\b[^,;]*")
_SUFFIX = re.compile(r",? (?:Jr|JR|Sr|SR|II|III|IV)\b\.?")
_OFFICE_IN_INITIALS = re.compile(r"(?:[CPAVS]\.? ?){0,3}JJ?\.? ?(?:[ACDST]\.? ?){0,3}")
_NOT_A_NAME = re.compile(
    r"""(?ix) \b (?:
        mr | mrs | ms | hon | honou?rable | chief | circuit | district | senior | presiding | associate | acting | vice
      | president | retired | special | magistrate | bankruptcy | united\ states | justices? | judges? | chancellors?
      | commissioners? | pro\ tem(?:pore)? | jj | before | present | argued | heard | submitted | considered | decided
      | per\ curiam | en\ banc | panel | court | opinion | judgment | decision | consideration | took | all | the
      | other | others | by | we | concur\w* | dissent\w* | join\w* | agree\w* | delivered | unanimous\w*
      | unknown | unassigned
    ) \b \.?"""
)
_NAME_WORD = re.compile(r"[^\W\d_][\w.'’-]*")
_PARTICLES = frozenset("de del della di du la le van von der".split())


def _name_in(piece: str) -> str:
    """Return the name in some words that have one at most, or ""."""
    if _OFFICE_IN_INITIALS.fullmatch(piece.strip(" .:")):
        return ""
    piece = re.sub(r"(?<=[A-Za-z]{2}) (?:[CP]\. ?)?J\.?\s*$", "", piece)
    words = _NAME_WORD.findall(_NOT_A_NAME.sub(" ", piece))
    words = [word for word in words if not word.islower() or word in _PARTICLES]
    if len(words) > _MAX_WORDS_IN_A_NAME or not words or len(words[-1].strip(".")) < 2:
        return ""
    name = " ".join(word.title() if word.isupper() else word for word in words).rstrip(".")
    return re.sub(r"\bMc([A-Z])([A-Z]+)", lambda found: f"Mc{found[1]}{found[2].lower()}", name)


def judges_in(listed: str) -> list[str]:
    """Return the names in words such as "Before ELM, Chief Judge, and OAK, J." A judge who did not sit is left out."""
    listed = _SUFFIX.sub("", " ".join(listed[:_MAX_LENGTH].split()))
    clauses = [clause for clause in _ENDS_A_CLAUSE.split(listed) if not _DID_NOT_SIT.search(clause)]
    pieces = re.split(r",|&|\b(?:and|And|AND|with whom)\b", _OF_ANOTHER_COURT.sub("", ",".join(clauses)))
    return [name for piece in pieces if (name := _name_in(piece))]


def author_in(written: str) -> str:
    """Return the first name in words such as "ELM, Circuit Judge:", or "" if there is none, as in "PER CURIAM"."""
    return next(iter(judges_in(written)), "")


def panel_of(lists: Iterable[str]) -> str:
    """Return the judges of several lists, separated by semicolons. A judge whom an earlier list has is not repeated."""
    names: list[str] = []
    for listed in lists:
        surnames = {name.split()[-1].casefold() for name in names}
        names += (name for name in judges_in(listed) if name.split()[-1].casefold() not in surnames)
    return "; ".join(dict.fromkeys(names))
