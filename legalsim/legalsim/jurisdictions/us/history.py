"""Reading the history that American citations carry in a fixed form: "A v. B, 1 F.2d 1, rev'd, 2 U.S. 2"."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citator import kinds
from legalsim.citator.kinds import OWN_COURT, UNNAMED, Statement
from legalsim.jurisdictions.us.parentheticals import end_with_parentheses

_PARTLY = r"(?P<partly> \ in\ part | \ on\ (?:other|another)\ (?:grounds?|points?) )*"
_SUBSEQUENT_HISTORY = re.compile(
    rf"""
    [\s,;.]* \(? (?: and\ )? (?: \w+ly\ )?
    (?: (?: cert\. | reh['’]g (?:\ en\ banc)? ) \ granted (?:,|\ and) \ (?: judgment\ | opinion\ )?
      | (?: (?: aff['’]?d | affirmed ) \ in\ part (?:,|\ and) \  ) )?
    (?: (?P<affirmed> aff['’]?d | affirmed ) | (?P<reversed> rev['’]?d | reversed ) | (?P<vacated> vacated )
      | (?P<overruled> (?: overruled | receded\ from ) (?= ,? \ (?:by|in|on) \b | , ) )
        | (?P<abrogated> abrogated (?= ,? \ (?:by|in|on) \b ) | abrogation\ recognized )
      | (?P<disapproved> disapproved (?:\ of)? (?= ,? \ (?:by|in|on) \b ) )
        | (?P<superseded> superseded\ by\ \w+ ) ) \.?
    {_PARTLY} (?: [\w\ ,'’]{{0,30}}? (?: remanded | per\ curiam | mem\. ) )? (?: ,?\ as\ (?:stated|recognized) )?
    ,? (?: \ (?: by | in | sub\ nom\. ) ,? )? \s*
    """,
    re.X,
)
"""Between two citations: "A v. B, 1 F.2d 1, rev'd, 2 U.S. 2"."""
_KINDS = {
    "affirmed": kinds.AFFIRMED,
    "reversed": kinds.REVERSED,
    "vacated": kinds.VACATED,
    "overruled": kinds.OVERRULED,
    "abrogated": kinds.ABROGATED,
    "disapproved": kinds.DISAPPROVED,
    "superseded": kinds.SUPERSEDED,
}
_PRIOR_HISTORY = re.compile(
    r"""
    [\s,;]* \(? (?: (?P<affirmed> aff['’]g | affirming ) | (?P<reversed> rev['’]g | reversing )
        | (?P<vacated> vacating )
                 | (?P<overruled> overruling ) | (?P<abrogated> abrogating ) | (?P<disapproved> disapproving ) )
    (?P<partly> \ in\ part )? ,? \s*
    """,
    re.X,
)
"""The same the other way round: "C v. D, 2 U.S. 2 (overruling A v. B)"."""


def read_histories(text: str, mentions: Sequence[CaseMention]) -> Iterator[Statement]:
    """Yield the statements in citations' subsequent and prior history, which is a fact whoever prints it."""
    first = 0
    for (place, mention), (following, other) in pairwise(enumerate(mentions)):
        end = min(end_with_parentheses(text, mention), other.start)
        later = _SUBSEQUENT_HISTORY.fullmatch(text, end, other.start)
        found = later or _PRIOR_HISTORY.fullmatch(text, mention.end, other.start)
        if not found or not (mention.citations and other.citations):
            first = following
            continue
        kind = _kind_of(found)
        kind = kinds.PARTLY_OVERRULED if found["partly"] and kind == kinds.OVERRULED else kind
        # Each step of an appeal is from the one before. An overruling is of the case that opens the history.
        subject, agent = (place if kind in kinds.ON_APPEAL else first, following) if later else (following, place)
        is_by_another = kind == kinds.SUPERSEDED or "recognized" in found[0]
        span = mentions[first].start, other.end
        yield Statement(subject, kind, UNNAMED if is_by_another else agent, kinds.FIRM, *span)


def read_disposals(text: str, mentions: Sequence[CaseMention], first_opinion: int) -> Iterator[Statement]:
    """Yield what became of the decision below, with which a syllabus ends: "794 F.3d 457, affirmed."."""
    for place, mention in enumerate(mentions):
        opens_a_line = text[max(0, mention.start - 1) : mention.start] == "\n"
        found = _SUBSEQUENT_HISTORY.match(text, mention.end) if opens_a_line and not mention.first else None
        if found and mention.start < first_opinion:
            end = text.find("\n", mention.end)
            weight = kinds.HEDGED if "in part" in text[mention.end : end] else kinds.FIRM
            yield Statement(place, _kind_of(found), OWN_COURT, weight, mention.start, end)


def _kind_of(history: re.Match[str]) -> str:
    return next(kind for name, kind in _KINDS.items() if history.groupdict().get(name))
