"""Finding the decisions that a draft cites by a case number alone, apart from those of its own litigation."""

import re
from collections.abc import Iterator

_PROCEEDING = r"""
    (?: (?: (?: Civil | Criminal | Crl?\.? | Writ | Special\ Leave | Transfer(?:red)? | Review | Curative
              | Contempt | Suo\ Motu | Bail | First | Second | Company | Tax | Original
              | Letters\ Patent | Misc\.? | Arbitration ) \ ){1,3}
        (?: Appeal | Petition | Application | Reference | Revision | Case ) s?
      | Appeals? | Petitions? | Diary
      | (?: (?: Crl? | Cri | CRL | Civ | Arb | Misc ) \.? \ ? )?
        (?: SLP | WP | CA | LPA | RFA | RSA | OA | ITA | CWP | CRM | CRA | WA | PIL | (?: [A-Z] \.\ ? ){1,3} [A-Z] \.?
          | (?<=[li]\.) A\. | (?<=[li]\.\ ) A\. ) )
    (?: \ ? \( [A-Za-z.\ ]{1,10} \) )?
"""
_NUMBERED = re.compile(
    rf"""
    (?<![\w.]) {_PROCEEDING} \ ? (?: Nos?\.? (?:\(s\)\.?)? \ ? )?
    (?P<number> \d{{1,6}} ) (?: \ ?[-–]\ ? \d{{1,6}} )? (?: \ ?/\ ? | \ of\  ) (?P<year> \d{{4}} | \d\d ) \b
    """,
    re.X,
)
_DOCKET = re.compile(
    r"""
    \b Nos?\. \ [\w:–-]* \d [\w:–-]* (?: \ [A-Z]{2,4}\b )? (?: ,\ slip\ op\. (?:,?\ at\ [\d–-]+)? )? ,?
    \ \( [^()]{0,30} (?: Cir | Ct | App | D | [A-Z]{2}\d* | U\.\ ?S | [A-Z][a-z]{1,4}(?=\.\ [A-Z][a-z]+\.?\ \d\d?,) )
    \b [^()]{0,30} \d{4} \)
    """,
    re.X,
)
_NOT_OF_A_COURT = re.compile(r"F\. ?I\. ?R|G\. ?O|S\. ?R\. ?O|G\. ?S\. ?R|S\. ?O\b|P\. ?S\b|C\. ?R\. |O\. ?S\b")
_RELIES = re.compile(
    r"""
    \b (?: [Ss]ee | [Cc]f | [Rr]eli(?:ed|es|ance) | rely(?:ing)? | covered | follow(?:ed|s)
         | [Ff]ollowing\ (?:the|its) | laid\ down | settled | precedent | authority\ for | similar | identical
         | [Ss]upreme\ Court | Apex\ Court ) \b
    """,
    re.X,
)
_DECIDES = re.compile(r"\b(?:[Jj]udge?ment|[Dd]ecision|[Rr]uling|[Oo]rder|held|observed|decided|dated|dt)\b")
_OWN_LITIGATION = re.compile(
    r"""
    \b (?: impugn\w+ | against\ (?:the|an?|this|that) | aggrieved | aris(?:es?|ing) | arose | challeng\w+ | assail\w+
         | directed\ against | filed | filing | prefer\w* | instituted | moved | pending | appellants? | petitioners?
         | respondents? | whereby | connected | from\ the\ judge?ment
         | set\ aside | appeals?\ (?:is|are) | present | these\ appeals | this\ appeal ) \b
    """,
    re.X | re.I,
)
_SENTENCE_END = re.compile(r"(?<=[a-z]{4})(?<!Misc)[.?]\s+(?=[A-Z])|(?<=\d{4})\.\s+(?=[A-Z])|\n")
_NAME_BEFORE = re.compile(r"\0[\s,.'’]*[(\[]\s*(?:decided on [\w ,.]{6,24} in )?$")
_NAME_AFTER = re.compile(r"[\s,]*(?:titled(?: as)?|[(\[]|,)\s*[\"“']?\0")
_NAME_REACH = 60  # characters
_SENTENCE_REACH = 300  # characters


def _sentence_around(text: str, found: re.Match[str]) -> str:
    before = _SENTENCE_END.split(text[max(0, found.start() - _SENTENCE_REACH) : found.start()])[-1]
    rest = _SENTENCE_END.search(text, found.end(), found.end() + _SENTENCE_REACH)
    return f"{before} {text[found.end() : rest.start() if rest else found.end() + _SENTENCE_REACH]}"


def _has_its_parties(text: str, found: re.Match[str]) -> bool:
    """Return whether a case's name, which has been masked, stands beside the number."""
    before = text[max(0, found.start() - _NAME_REACH) : found.start()]
    return bool(_NAME_BEFORE.search(before) or _NAME_AFTER.match(text, found.end()))


def find_decisions_by_number(text: str) -> Iterator[tuple[int, int]]:
    """Yield the span of each number by which a decision is cited, where it is first cited so.

    A number is of the draft's own litigation if a sentence says that it was filed, is challenged or the like, and no
    sentence relies on it. The mentions that were read must be masked in `text` with the null character.
    """
    cited: dict[tuple[str, str], tuple[int, int]] = {}
    relied_on, own = set(), set()
    for found in _NUMBERED.finditer(text):
        if _NOT_OF_A_COURT.match(found[0]) or _has_its_parties(text, found):
            continue
        key, sentence = (found["number"], found["year"][-2:]), _sentence_around(text, found)
        is_relied_on = bool(_RELIES.search(sentence))
        if is_relied_on or _DECIDES.search(sentence):
            cited.setdefault(key, found.span())
        if is_relied_on:
            relied_on.add(key)
        elif _OWN_LITIGATION.search(sentence) or not re.search(r"\b[a-z]{2,}\b", sentence):
            own.add(key)
    yield from (span for key, span in cited.items() if key in relied_on or key not in own)
    yield from (found.span() for found in _DOCKET.finditer(text))
