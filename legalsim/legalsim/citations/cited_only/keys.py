"""The key of a cited-only case. It says what it stands for, so that it outlasts any build.

It is the case's citation. A case that is never cited with one has its name, as in "Rao v Das (1932, no citation)".
"""

import re

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.parties import split_title
from legalsim.citations.names.matcher import NameMatcher

_NAME_KEY = re.compile(
    r"""
    (?P<title> .+ ) \ \( (?: (?P<year>\d{4}) ,\ )? no\ citation \)
    (?: ~\d+ )?             # the second case of that name
    """,
    re.X,
)


def name_key(title: str, year: int) -> str:
    """Return the key of a case that has no citation. The year may be 0."""
    return f"{title or 'Unnamed'} ({year}, no citation)" if year else f"{title or 'Unnamed'} (no citation)"


def mention_in(key: str) -> CaseMention | None:
    """Return the parties and the year in a key that `name_key` made, or None for any other text."""
    found = _NAME_KEY.fullmatch(key)
    return CaseMention(0, 0, *split_title(found["title"]), year=int(found["year"] or 0)) if found else None


def old_format_keys(mention: CaseMention, matcher: NameMatcher) -> list[str]:
    """Return the keys by which formats 1 and 2 know two mentions to be of one cited-only case.

    They are its citations, and then its parties with its year, unless the parties are too common to identify it.
    """
    name = matcher.fold(mention.first, mention.second)
    if mention.short or not matcher.is_distinctive(name):
        return mention.citations
    parties = " v ".join(" ".join(party.words) for party in name)
    return [*mention.citations, f"{parties} {mention.year}"]
