"""Reading what a draft says became of a case: "aff'd", "overruled by A v. B", or "A v. B, overruling" before it."""

import re

from legalsim.citations.cases.mentions import CaseMention
from legalsim.drafts.citation_parts.parts import History

AFFIRMED = "affirmed"
REVERSED = "reversed"
OVERRULED = "overruled"
OTHER = "other"

_QUALIFIED = r"(?: ,? \ (?: in\ part | (?:on|in\ part\ on)\ other\ grounds | on\ (?:another|this|that)\ point ) )"
_ADVERB = r"(?: (?: since | later | subsequently | now | expressly | prospectively | itself | however,? | partly ) \ )"
_AFTER = re.compile(
    rf"""
    [\ ,;(\[]* (?: \. \ (?: It | Th(?:is|at) \ (?: case | decision | judgment ) ) \ )?
    (?P<words>
        (?: (?: which | but | and | though ) \ (?:it\ )? )?
        (?: {_ADVERB}* (?: was | is | stands | stood | (?:has|had) \ {_ADVERB}* been ) ,? \ )? {_ADVERB}*
        (?: (?P<affirmed> aff['’]d | affd\. | affirmed (?!\ (?:in|by)\ (?!part)) )
          | (?P<reversed> rev['’]d | revd\. | reversed | vacated | set\ aside )
          | (?P<overruled> overruled | abrogated | disapproved | (?:held|declared) \ (?:to\ be\ )? per\ incuriam
              | no\ longer\ good\ law )
          | (?P<other> (?: cert(?:iorari)? | reh['’]?g | rehearing | review | appeal | writ | SLP
                         | trans | pet | lv | rev ) \.?
                       \ (?: denied | den\. | granted | dismissed | refused ) | modified | superseded\ by\ statute ) )
        (?: \ (?: mem\. | per\ curiam | prospectively | and\ remanded ) | {_QUALIFIED} )*
        (?P<renamed> ,? \ sub\ nom\. )? )
    (?= \ * (?: [,.;:)\]] | $ | \d ) | \ (?: by | in ) \b | (?<=nom\.) )
    """,
    re.X | re.M,
)
_TO_THE_OTHER = re.compile(
    r"""
    [\ ,:]* (?: (?: by | in ) \ )?
    (?: (?: an? | the | this ) \ [\w\ '’-]{0,50}? (?: Court | Bench | decision | judgment | case ) \ (?: in | of ) \ )?
    """,
    re.X,
)
_BEFORE = re.compile(
    rf"""
    [\ ,(\[]* (?: (?: which | where | and ) \ )? (?: (?: this | the ) \ (?:\w+\ )? (?: Court | Bench ) \ )?
    (?: ha[sd] \ )? {_ADVERB}*
    (?P<words> (?: (?P<affirmed> aff['’]g ) | (?P<reversed> rev['’]g | reversing | vacating )
                 | (?P<overruled> overrul (?: ing | ed | es ) | abrogating ) ) {_QUALIFIED}* )
    ,? \ + (?: (?: the | its ) \ (?:earlier\ )? (?: decision | judgment | view ) \ in \ )? $
    """,
    re.X,
)
_KINDS = (AFFIRMED, REVERSED, OVERRULED, OTHER)
_MAX_GAP = 200  # characters between a citation and the decision that is said to have treated it


def _history(found: re.Match[str], other: CaseMention | None, end: int) -> History:
    groups, words = found.groupdict(), found["words"]
    kind = next(kind for kind in _KINDS if groups.get(kind))
    is_abbreviated = bool(re.search(r"['’][dg]\b", words))
    is_appeal = kind in (AFFIRMED, REVERSED) and not groups.get("renamed") and bool(other)
    return History(
        start=found.start("words"),
        end=end,
        words=" ".join(found.string[found.start("words") : end].split()),
        kind=kind,
        other=other,
        is_appeal=is_appeal and (is_abbreviated or not (other and other.first)),
        is_qualified=bool(re.search(r"in part|partly|other grounds|point", words)),
    )


def history_after(text: str, offset: int, following: CaseMention | None) -> History | None:
    """Return the history that begins at an offset, or None. `following` is the next mention in the draft."""
    found = _AFTER.match(text, offset, offset + _MAX_GAP)
    if not found or (following and following.start < found.end()):
        return None
    names_the_other = following and _TO_THE_OTHER.fullmatch(text, found.end(), following.start)
    return _history(found, following if names_the_other else None, found.end())


def history_before(text: str, previous: CaseMention | None, previous_end: int, start: int) -> History | None:
    """Return the history in "A v. B, overruling", between the end of the previous citation and an offset; or None."""
    found = _BEFORE.match(text, previous_end, start) if previous and 0 < start - previous_end < _MAX_GAP else None
    return _history(found, previous, found.end("words")) if found else None
