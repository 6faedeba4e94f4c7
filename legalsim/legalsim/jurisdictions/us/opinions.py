"""An American decision's opinions, and the syllabus and argument that a reporter puts before them."""

import re
from bisect import bisect_right
from dataclasses import replace
from functools import cached_property

from legalsim.judgments.opinions.outline import Outline
from legalsim.judgments.opinions.records import Division, Opinion, OpinionKind
from legalsim.jurisdictions.us.votes import (
    CHIEF_JUSTICE,
    SURNAME,
    find_votes,
    in_title_case,
    joined_in_syllabus,
    justices_in,
)

_JUSTICE = rf"""(?: (?:M[Rr]\.\ |T[Hh][Ee]\ )? (?: CHIEF\ | Chief\ | PRESIDING\ )?
                    (?: JUSTICE | Justice | (?:JUDGE|Judge) (?= \ \w+\ delivered ) )
                    (?: (?: (?: \ (?! (?i:van) \b ) [A-Z][\w.]+ ){{1,2}} (?= \ {SURNAME} \ delivered ) )?  # given names
                        \ + (?P<justice> {SURNAME} ) )? )"""
_OFFICE = r"""(?: (?: Chief | Circuit | District | Senior | Presiding | Associate | Acting | United\ States
                   | Magistrate | Vice | Special | Trial ) \ )*
              (?: Judge | Justice | JUDGE | JUSTICE | Chancellor ) | (?: [CP]\.\ ? )? J\. (?:A\.)? | V\.\ ?C\."""
_JUDGE = rf"""(?: (?! (?:The\ )? Hon(?:orable)? \b )     # That is the judge of the court below.
                  (?P<judge> (?:[A-Z][\w.'’-]*\ ){{0,3}} {SURNAME} ) (?:,\ Jr\.)? ,\ (?: {_OFFICE} ) )"""
_STANCE = r"(?: (?i: dissenting | concurring ) [^.:\n]{0,120} )"
_NOTE_MARK = r"[*†⁰¹²³⁴-⁹]{0,2}"
_FIRST_WORDS = rf"""{_NOTE_MARK} (?: \ * [-–—]+ \ * | \ + ) (?= [“"]? [A-Z] [a-z ] [^\n]{{40}} )"""
"""What follows a heading that has the opinion's first words on its line."""
HEADING = re.compile(
    rf"""
    ^ [ \t]* (?: \[\* (?:slip\ )? \d+ \] \ * )? (?: [\[{{]? ¶ \ ? 1 [\]}}.]? \ + )? (?:
        \[ (?P<marked> Opinion\ of\ the\ court | (?:Dissenting|Concurring|Separate)\ opinion [^\]\n]{{0,60}} ) \]
      | (?P<per_curiam> PER\ CURIAM | Per\ [Cc]uriam ) {_NOTE_MARK} \ * (?: [.:] | $ )
      | (?P<lead> (?: The\ )? (?: [Ss]eparate\ |[Cc]oncurring\ |[Dd]issenting\ )?
          (?: [Oo]pinion\ (?: of\ the\ Court\ by | of | by ) | (?:OPINION|MEMORANDUM)\ BY | Statement\ of ) \ )?
        (?: {_JUSTICE} | {_JUDGE} )
        (?: (?P<delivered> [^\n]{{0,200}}? \b (?: delivered\ the\ (?:following\ )? (?: [Oo]pinion | judgment )
            | announced\ the\ (?:judgment|conclusion|ruling) ) )
          | (?: ,?\ (?: with\ whom | joined\ by | and ) \ [^\n]{{0,250}}? )? [,.]? \s{{0,3}} \(? (?P<stance> {_STANCE} )
          | (?P<statement> ,? \ (?: with\ whom\ [^\n]{{0,200}}? )? respecting\ the\ (?:denial|grant|dismissal) )
          | (?(judge) (?: (?<=[eE]) [.:] | (?<=J\.) :? ) | : ) {_FIRST_WORDS}
          | (?: ,\ announced\ by [^\n]{{0,60}} | ,\ (?i: opinion\ of\ the\ court )
              | ,\ with\ whom\ [^\n]{{0,150}}?\ (?:concur|join)s? )?
            {_NOTE_MARK} [.:]? {_NOTE_MARK} \ * (?:\[\w+\])? $ ) )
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
_WITH_WHOM = re.compile(r"with whom .*?\b(?:concur|join)")
_IN_PART = re.compile(r"(?i)in part|inpart")
_FOOTNOTES = re.compile(r"^NOTES$", re.M)
_SAME_HEADING = 200  # characters
_OPENING = 700  # characters
_ENDS_AN_ORDER = re.compile(r"\b(?:is|are) (?:denied|granted|dismissed)\b")
_NOT_THE_OPINION = re.compile(r"(?m)^\[Note.*|^.*\b(?:concurs?|CONCURS?|dissents?|Judge|Justice|JJ?\.).{0,30}$")
_WORDS = re.compile("[a-z]{2} [a-z]{2}")
_MAX_CLOSING_LENGTH = 3500  # characters after a signature, with the last footnotes


def is_argued(words: str) -> bool:
    """Return whether the last speaker in a sentence, up to the end of these words, is a party."""
    arguments = list(_ARGUES.finditer(words))
    return bool(arguments) and not _COURT_ANSWERS.search(words, arguments[-1].end())


def name_in(heading: re.Match[str]) -> str | None:
    """Return the judge's name in a match of `HEADING`, or None if it has none."""
    name = heading["justice"] or heading["judge"]
    return in_title_case(name) if name else None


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
        is_cited = heading["stance"] and heading[0].count(")") > heading[0].count(
            "("
        )  # the end of "(Oak, J., dissenting)"
        if not (is_in_a_syllabus or is_nameless or is_cited):
            found.append(heading)
    ends = [*(heading.start() for heading in found[1:]), len(text)]
    return [heading for heading, end in zip(found, ends, strict=False) if not _is_a_signature(text, heading, end)]


def _is_a_signature(text: str, heading: re.Match[str], end: int) -> bool:
    """Return whether a judge's bare name and office close an opinion. `end` is where the next such line begins."""
    if not heading["judge"] or heading["stance"] or heading["delivered"] or heading["lead"]:
        return False
    if 2 * heading.start() > len(text) and heading[0].rstrip()[-1].isalpha():
        return True  # A heading ends in a stop or a colon.
    is_near_the_end = end - heading.end() < _MAX_CLOSING_LENGTH
    return is_near_the_end and not _WORDS.search(_NOT_THE_OPINION.sub("", text[heading.end() : end]))


def _kind(text: str, heading: re.Match[str], is_first: bool) -> OpinionKind:
    """Return an opinion's kind, from its heading or else from its first words.

    One who dissents in part is taken for a dissenter, so that nothing of that opinion passes for the court's.
    """
    words = (heading["marked"] or heading["stance"] or heading["lead"] or "").lower()
    if "dissent" in words:
        return OpinionKind.DISSENT
    if heading["statement"] or words.startswith("statement"):
        return OpinionKind.UNKNOWN
    if "concurr" in words:
        return OpinionKind.CONCURRENCE
    is_the_courts = heading["delivered"] or heading["per_curiam"] or "of the court" in words
    if is_the_courts or (is_first and "separate" not in words):
        return OpinionKind.MAJORITY
    opening = text[heading.end() : heading.end() + _OPENING]
    agrees, differs = _AGREES.search(opening, 0, _OPENING // 3), _DISAGREES.search(opening)
    if agrees:
        # A justice who agrees with a colleague by name may be agreeing with a dissent.
        is_plain = not differs and not justices_in(opening[: _OPENING // 3])
        return OpinionKind.CONCURRENCE if is_plain else OpinionKind.UNKNOWN
    return OpinionKind.DISSENT if differs else OpinionKind.UNKNOWN


def _label(author: str, is_chief: bool = False) -> str:
    return author if author == CHIEF_JUSTICE else f"{author}, {'C.J.' if is_chief else 'J.'}"


def _headed_opinion(text: str, heading: re.Match[str], is_first: bool) -> Opinion:
    """Return the opinion that a match of `HEADING` opens."""
    kind = _kind(text, heading, is_first)
    in_part = kind == OpinionKind.DISSENT and bool(_IN_PART.search(heading["marked"] or heading["stance"] or ""))
    if heading["marked"] or heading["per_curiam"]:
        label = "Per curiam" if heading["per_curiam"] else "An unnamed judge"
        return Opinion(heading.start(), None, (), kind, in_part, "The court" if "court" in heading[0] else label)
    author = name_in(heading) or CHIEF_JUSTICE
    with_whom = _WITH_WHOM.search(text[heading.start() : heading.end() + _SAME_HEADING].strip().partition("\n")[0])
    named = justices_in(heading[0]) + (justices_in(with_whom[0]) if with_whom else ())
    joined = tuple(name for name in dict.fromkeys(named) if name != author)
    is_chief = bool(re.search("(?i)^[^,]{0,12}chief j|^[^,]*, C\\. ?J", heading[0]))
    return Opinion(heading.start(), author, joined, kind, in_part, _label(author, is_chief))


def _with_more_joined(opinion: Opinion, names: tuple[str, ...]) -> Opinion:
    joined = dict.fromkeys(name for name in (*opinion.joined, *names) if name != opinion.author)
    return replace(opinion, joined=tuple(joined))


def _count_votes(opinions: list[Opinion], size: int | None) -> tuple[int, int] | None:
    """Return the judges for and against, if the report lists the panel or those who joined the court's opinion."""
    if any(opinion.in_part or opinion.kind == OpinionKind.UNKNOWN for opinion in opinions):
        return None
    judges: dict[bool, set[str | None]] = {True: set(), False: set()}
    for opinion in opinions:
        judges[opinion.kind == OpinionKind.DISSENT].update((opinion.author, *opinion.joined))
    against = len(judges[True])
    is_listed = any(opinion.kind == OpinionKind.MAJORITY and len(opinion.joined) > against for opinion in opinions)
    total = len(judges[True] | judges[False]) if is_listed else size or 0
    return (total - against, against) if 0 < 2 * against < total and None not in judges[True] else None


class AmericanOutline(Outline):
    """The outline of an American decision, which may have a syllabus and argument before its opinions.

    A vote that is only noted, as in "Mr. Justice Oak dissents", counts as an opinion of one paragraph.
    """

    weighs_later_courts = False

    @cached_property
    def _written(self) -> list[Opinion]:
        """The opinions that have a heading. One is supplied for a first opinion that has none."""
        found: list[Opinion] = []
        was_marked = False
        for heading in headings_in(self._text, self._body):
            opinion = _headed_opinion(self._text, heading, not found)
            # A publisher's mark stands just above the heading that the opinion has itself.
            if was_marked and not heading["marked"] and heading.start() - found[-1].offset < _SAME_HEADING:
                mark = found.pop()
                kind = opinion.kind if mark.kind == OpinionKind.UNKNOWN and heading["stance"] else mark.kind
                opinion = replace(opinion, offset=mark.offset, kind=kind, in_part=mark.in_part or opinion.in_part)
            found.append(opinion)
            was_marked = bool(heading["marked"])
        if found and found[0].kind == OpinionKind.MAJORITY:
            return found
        # A justice may write about an order of the court, which is then a sentence or two above the heading.
        is_at_the_top = found and found[0].offset - self._body < _OPENING
        if is_at_the_top and not _ENDS_AN_ORDER.search(self._text, self._body, found[0].offset):
            return found
        label = _label(self._author) if self._author else "The court"
        return [Opinion(self._body, self._author, kind=OpinionKind.MAJORITY, label=label), *found]

    @cached_property
    def _footnotes(self) -> int:
        """The offset of the footnotes that a publisher gathers below all the opinions, or else of the text's end."""
        heading = _FOOTNOTES.search(self._text, self._written[-1].offset)
        return heading.start() if heading else len(self._text)

    @cached_property
    def end(self) -> int:
        """The offset at which the last opinion ends, which is the end of the text."""
        return len(self._text)

    @cached_property
    def division(self) -> Division:
        """The opinions, and how the judges voted."""
        first = self._written[0].offset
        in_syllabus = joined_in_syllabus(self._text[self._body : first])
        # The syllabus names the Chief Justice, whom a heading gives by office alone.
        opinions = [
            replace(opinion, joined=in_syllabus.get(opinion.author or "", opinion.joined)) for opinion in self._written
        ]
        for vote in find_votes(self._text[: self._footnotes], first):
            place = bisect_right(opinions, vote.offset, key=lambda opinion: opinion.offset)
            if vote.kind is None:
                opinions[place - 1] = _with_more_joined(opinions[place - 1], vote.justices)
            elif not self._is_a_heading(vote.offset):
                author, *joined = vote.justices
                opinions.insert(
                    place, Opinion(vote.offset, author, tuple(joined), vote.kind, vote.in_part, _label(author))
                )
        return Division(opinions, votes=_count_votes(opinions, self.bench.size))

    def _is_a_heading(self, offset: int) -> bool:
        """Return whether the line at an offset heads a written opinion, perhaps just below a publisher's mark."""
        return bool(HEADING.match(self._text, offset)) or any(
            self._text.startswith("[", opinion.offset) and 0 <= offset - opinion.offset < _SAME_HEADING
            for opinion in self._written
        )

    def opinion_at(self, offset: int) -> Opinion | None:
        """Return the opinion that contains an offset. Gathered footnotes count as the last written opinion's."""
        return super().opinion_at(self._written[-1].offset if self._footnotes <= offset < self.end else offset)

    @cached_property
    def has_several_opinions(self) -> bool:
        """Whether the decision has more than one opinion."""
        return len(self.opinions) > 1
