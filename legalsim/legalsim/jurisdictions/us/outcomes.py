"""Reading what an American appellate court does with the judgment below."""

import re

from legalsim.judgments.briefs.outcomes import Ruling
from legalsim.quotations.marks import find_opening_mark
from legalsim.text.passages import sentence_around

AFFIRMED = "affirmed"
REVERSED = "reversed"
VACATED = "vacated"
OUTCOMES = (AFFIRMED, REVERSED, VACATED)

_OUTCOME_OF_STEM = {"affirm": AFFIRMED, "revers": REVERSED, "vacat": VACATED}
_STEM = re.compile(r"\b(affirm|revers|vacat)(?:e|ed)?\b", re.I)
_ADVERBS = r"(?: [\s,]+ (?: therefore | accordingly | hereby | thus | also | now | must | consequently ) )* [\s,:]+"
_DECREE = re.compile(
    rf"""
      ^ [ \t]* (?: \d+\.?\ )? (?: (?: Judgment | Decree | Order | Decision | Conviction ) s? \  )?
      (?: affirmed | reversed | vacated | dismissed ) \b (?! ,? \ (?: \d | sub\ nom | by | on | in\ (?!part) ) )
    | \b (?: is | are | (?: must | will | shall | should ) {_ADVERBS} be ) {_ADVERBS}
      (?: affirmed | reversed | vacated | dismissed ) \b
    | \b (?: we | and ) {_ADVERBS} (?: affirm | reverse | vacate ) \b (?! \ that )
    """,
    re.X | re.M | re.I,
)
_IS_SUPPOSED = re.compile(
    r"\b(?:if|unless|whether|when(?:ever)?|where|until|not|(?:argu|contend|urg|insist|ask)\w+)\b[^,;]*$", re.I
)
_TURNS_TO_ANOTHER_COURT = re.compile(
    r"(?<=ed)[,;]? and (?:that|those|the \w+) of the|\bwith (?:directions?|instructions?)\b"
)
_IN_PART = re.compile(r"\b(?:in part|as modified|in all other respects)\b", re.I)
_MAX_DECREE_LENGTH = 900  # characters from the first words of a decree to its last


def read_ruling(text: str, start: int, end: int) -> Ruling:
    """Return the ruling of the opinion that has this span of a cleaned text.

    It is the opinion's last decree, which its footnotes may follow. A judgment that is affirmed in part and reversed
    in part has no one outcome.
    """
    spans: list[tuple[int, int]] = []
    for match in reversed(list(_DECREE.finditer(text, start, end))):
        if spans and spans[0][0] - match.end() > _MAX_DECREE_LENGTH:
            break
        low, high = _sentence_of(text, match)
        if not _IS_SUPPOSED.search(text, low, match.start()) and find_opening_mark(text, match.start()) is None:
            spans.append((max(low, start), min(high, end)))
    spans = sorted(set(spans))
    words = " ".join(_TURNS_TO_ANOTHER_COURT.split(text[low:high])[0] for low, high in spans)
    outcomes = {_OUTCOME_OF_STEM[stem.lower()] for stem in _STEM.findall(words)}
    return Ruling(outcomes.pop() if len(outcomes) == 1 and not _IN_PART.search(words) else None, spans)


def _sentence_of(text: str, decree: re.Match[str]) -> tuple[int, int]:
    """Return the span of a decree's sentence within its own lines, since a footnote may stand before or after it."""
    low, high = sentence_around(text, decree.end() - 1, decree.end())
    line_end = text.find("\n", decree.end(), high)
    return max(low, text.rfind("\n", 0, decree.start()) + 1), high if line_end < 0 else line_end
