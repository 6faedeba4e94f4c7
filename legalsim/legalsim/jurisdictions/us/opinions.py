"""An American decision's opinions, and the syllabus and argument that a reporter puts before them."""

import re
from functools import cached_property

from legalsim.judgments.opinions.outline import Outline, as_opinion
from legalsim.judgments.opinions.records import Opinion
from legalsim.judgments.parts.opinions import CONCURRING, DISSENTING, MAJORITY, Heading

_SURNAME = r"(?!Justice|JUSTICE|Judge|JUDGE) [A-Z][\w'’-]+ (?: \ (?:DEVANTER|Devanter) )?"
_JUSTICE = rf"""(?: (?:M[Rr]\.\ |T[Hh][Ee]\ )? (?:CHIEF\ |Chief\ )? (?:JUSTICE|Justice)
                    (?: \ + (?P<justice> {_SURNAME} ) )? )"""
_OFFICE = r"""(?: (?: Chief | Circuit | District | Senior | Presiding | Associate | Acting | United\ States
                   | Magistrate ) \ )*
              (?: Judge | Justice | JUDGE | JUSTICE ) | (?: [CP]\.\ ? )? J\. (?:A\.)?"""
_JUDGE = rf"(?: (?P<judge> (?:[A-Z][\w.'’-]*\ ){{0,3}} {_SURNAME} ) (?:,\ Jr\.)? ,\ (?: {_OFFICE} ) )"
_STANCE = r"(?: (?i: dissenting | concurring ) [^.:\n]{0,120} )"
HEADING = re.compile(
    rf"""
    ^ [ \t]* (?: \[\*\d+\] \ * )? (?:
        \[ (?P<marked> Opinion\ of\ the\ court | (?:Dissenting|Concurring|Separate)\ opinion [^\]\n]{{0,60}} ) \]
      | (?P<per_curiam> PER\ CURIAM | Per\ [Cc]uriam ) \ * (?: [.:] | $ )
      | (?P<lead> (?: The\ )? (?: [Ss]eparate\ |[Cc]oncurring\ |[Dd]issenting\ )?
          [Oo]pinion\ (?: of\ the\ Court\ by | of | by ) \ )?
        (?: {_JUSTICE} | {_JUDGE} )
        (?: (?P<delivered> [^\n]{{0,200}}? \b (?: delivered\ the\ (?:following\ )? opinion
            | announced\ the\ (?:judgment|conclusion) ) )
          | (?: ,?\ (?: with\ whom | joined\ by | and ) \ [^\n]{{0,250}}? )? [,.]? \s{{0,3}} \(? (?P<stance> {_STANCE} )
          | (?: ,\ announced\ by [^\n]{{0,60}} | ,\ Opinion\ of\ the\ Court )? [.:]? \ * (?:\[\w+\])? $ ) )
    """,
    re.X | re.M,
)
_SYLLABUS_ENDS = re.compile(r"(?: [Ff]iled\ an?\ | in\ which | for\ a\ unanimous | joined )", re.X)
_ARGUES = re.compile(
    r"""
    \b (?: (?: [Pp]etitioners? | [Rr]espondents? | [Aa]ppell(?:ants?|ees?) | [Pp]laintiffs? | [Dd]efendants?
             | [Cc]ounsel | Government | Solicitor\ General | [Aa]mic(?:us|i) | dissent ) \b [^.]{0,40}?
           \b (?: conten | argu | urg | insist | assert | maintain | submit | suggest | ask | invit | say | claims ) \w*
         | [Ii]t\ is\ (?:\w+\ )? (?: contended | argued | urged | insisted | suggested )
         | [Ww]e\ are\ (?:\w+\ )? (?: asked | urged | invited )
         | (?: contention | argument ) \ (?:\w+\ ){0,4}? is ) \b
    """,
    re.X,
)
_COURT_ANSWERS = re.compile(r"\b(?:[Ww]e (?!are (?:\w+ )?(?:asked|urged|invited))|[Oo]ur view|[Bb]ut )")
_DISAGREES = re.compile(
    r"\b(?:dissent|unable to (?:agree|concur|accept|assent)|cannot (?:agree|concur|assent))|should be"
)
_AGREES = re.compile(r"\bI (?:\w+ )?(?:concur|agree|join)\b")
_SAME_HEADING = 200  # characters
_OPENING = 700  # characters


def is_argued(words: str) -> bool:
    """Return whether the last speaker in a sentence, up to the end of these words, is a party."""
    arguments = list(_ARGUES.finditer(words))
    return bool(arguments) and not _COURT_ANSWERS.search(words, arguments[-1].end())


def name_in(heading: re.Match[str]) -> str | None:
    """Return the judge's name in a match of `HEADING`, or None if it has none."""
    name = heading["justice"] or heading["judge"]
    if not name or not re.search("[A-Z]{3}", name):
        return name
    return re.sub(r"\b(Mc|O['’])([a-z])", lambda part: part[1] + part[2].upper(), name.title())


def headings_in(text: str, start: int) -> list[re.Match[str]]:
    """Return the headings of opinions from an offset on.

    A syllabus ends by saying who wrote and who joined, in words like a heading's. Those are left out.
    """
    found = []
    for heading in HEADING.finditer(text, start):
        line = text[heading.start() : heading.end() + _SAME_HEADING].partition("\n")[0]
        is_in_a_syllabus = heading["judge"] and heading["delivered"] and _SYLLABUS_ENDS.search(line)
        is_nameless = not (
            heading["marked"] or heading["per_curiam"] or name_in(heading) or "HIEF" in heading[0].upper()
        )
        if not (is_in_a_syllabus or is_nameless):
            found.append(heading)
    return found


def _role(text: str, heading: re.Match[str], is_first: bool) -> str | None:
    """Return whether an opinion is the majority's, concurs or dissents, or None if nothing shows it.

    One who dissents in part is taken for a dissenter, so that nothing of that opinion passes for the court's.
    """
    words = (heading["marked"] or heading["stance"] or heading["lead"] or "").lower()
    if "dissent" in words:
        return DISSENTING
    if "concurr" in words:
        return CONCURRING
    if (
        heading["delivered"]
        or heading["per_curiam"]
        or "of the court" in words
        or (is_first and "separate" not in words)
    ):
        return MAJORITY
    if _AGREES.search(text, heading.end(), heading.end() + _OPENING // 3):
        return CONCURRING
    return DISSENTING if _DISAGREES.search(text, heading.end(), heading.end() + _OPENING) else None


def _label(heading: re.Match[str], role: str | None) -> str:
    if heading["marked"] or heading["per_curiam"]:
        return heading["marked"] or "Per curiam"
    judge = f"{name}, J." if (name := name_in(heading)) else "The Chief Justice"
    judge = judge.replace(", J.", ", C.J.") if re.search("(?i)^[^,]{0,12}chief j|, C\\. ?J", heading[0]) else judge
    return judge if role in (MAJORITY, None) else f"{judge} ({role})"


class AmericanOutline(Outline):
    """The outline of an American decision, which may have a syllabus and argument before its opinions."""

    @cached_property
    def _found(self) -> list[Heading]:
        found: list[Heading] = []
        was_marked = False
        for heading in headings_in(self._text, self._body):
            role = _role(self._text, heading, not found)
            # A publisher's mark stands just above the heading that the opinion has itself.
            if was_marked and not heading["marked"] and heading.start() - found[-1].offset < _SAME_HEADING:
                found[-1] = Heading(_label(heading, found[-1].role), found[-1].offset, found[-1].role)
            else:
                found.append(Heading(_label(heading, role), heading.start(), role))
            was_marked = bool(heading["marked"])
        return found

    @cached_property
    def end(self) -> int:
        """Return the offset at which the last opinion ends, which is the end of the text."""
        return len(self._text)

    @cached_property
    def opinions(self) -> list[Opinion]:
        """Return the heading of each opinion, in order. One is supplied for a first opinion that has none."""
        found = self._found
        if found and (found[0].role == MAJORITY or found[0].offset - self._body < _OPENING):
            return list(map(as_opinion, found))
        return list(
            map(as_opinion, [Heading(self._author or "The first", self._body, MAJORITY if found else None), *found])
        )

    @cached_property
    def has_several_opinions(self) -> bool:
        """Return whether the decision has more than one opinion."""
        return len(self.opinions) > 1
