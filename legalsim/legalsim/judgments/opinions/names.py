"""Finding the judges' names that may head an opinion, and describing what stands around each.

A heading is a judge's name that a new sentence follows. Publishers put it on a line of its own, at the start of a
numbered paragraph, or at the end of the previous opinion's last line. A judge of another case who is being quoted is
named in the same ways, so a model tells the two apart.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from legalsim.judgments.opinions.boundaries import ANSWERS_A_COLLEAGUE, CLOSES_AN_OPINION
from legalsim.judgments.opinions.judges import JUDGES, is_same_judge, names_in, surname_forms
from legalsim.judgments.opinions.linear import Features

# It opens with a plain letter, and only then looks behind it, which is many times quicker over a whole text.
_OFFICE_BEFORE_A_SENTENCE = re.compile(
    r"""
    (?P<office> J (?<![A-BD-Za-z]J) (?: \.?\ ?J | \.?I )? \b \.? )
    (?: [\ ,.:-]* \n? (?P<bracket> [(\[] [^)\]]{3,200} [)\]] ) )?
    (?: \ for\ the (?=\ [A-Z]) )?
    (?P<gap> [\ ,.:;–—-]* \n \s* | \ *[,.:;]?\ *[–—:-]+\ * | [.,]?\ + )
    (?= (?<=\n) | ["“'(]? (?: [A-Z][a-z]* ,? \ [\w'"(] | \d{1,4}\.\ ?[A-Z] | [DM]rs?\. | M/[Ss] ) | (?<=\n\ ) )
    """,
    re.X,
)
_NAMES_BEFORE = re.compile(
    rf"(?<![\w.]) (?:Per\ |PER\ )? (?P<judges> {JUDGES} ) $ | (?<=[a-z]{{2}}\.) {JUDGES} $", re.X
)
_LINE_OPENING = re.compile(
    r"\s* (?: \d{1,4}\.\s* )? (?: Hon\W?ble\ (?:Mr\.?\ )? )? (?:Justice\ )? (?: [A-Z][a-z]{3,}\.\ )?", re.X
)
_SENTENCE_END = re.compile(r"""[.)?"”'] \s* $""", re.X)
_JUDGMENT_HEADING = re.compile(r"\n\W*(?:J ?U ?D ?G ?E? ?M ?E ?N ?T|O ?R ?D ?E ?R)\W*$")
_OPENS_A_CASE = re.compile(
    r"""
    \b (?: [Tt]h(?:is|ese)\ (?:[\w,]+\ ){0,4}? (?: [Aa]ppeals? | [Pp]etitions? | [Rr]eferences? | batch | opinion )
         | [Tt]he\ (?:\w+\ )? (?: facts | appellants? | petitioners? | respondents? | questions? | assessee )
         | [Ll]eave\ granted | before\ us ) \b
    """,
    re.X,
)
_CONTINUES_A_SENTENCE = re.compile(
    r"""
    (?: \d+\.?\s* )?
    (?: (?!the\ )[a-z]{2} | \(?[Aa]s\ h[ei]
      | (?: Also\ | [A-Z][a-z]+ly\ )?
        (?: (?! Aggrieved | Learned | Confronted | Faced | Shorn | Stripped | Moved ) [A-Z][a-z]{3,}ed
          | Was | Could | Who | Held | Said | Upheld | Dealt | Took | Speaking | Delivering | That | He | His | Has
              | Had
          | On\ the\ other ) \b )
    """,
    re.X,
)
_LEADS_TO_A_NAME = re.compile(
    r"(?i)(?::-*|\b(?:br[eo]th[er]+[ns]?|hon\W?ble|by|with|of|that|which|wherein|held|and|per|to|from|before|mr\.?),?)$"
)
_DELIVERED_BY = re.compile(
    r"""
    (?: ^ \W* (?:\d{1,4}\.\ *)? | (?P<inside_a_line> (?<=\.\ ) ) )
    T\ ?he\ (?:\w+\ )? (?: judge?ments? | order | opinion ) (?: \ of\ [\w\ .,&]{1,150}? )?
    (?: \ of )? \ (?:was|were)\ delivered\ by \W* (?: Hon\W?ble\W* )? \Z
    """,
    re.X | re.M | re.I,
)
_REPORTS_AN_OPINION = re.compile(
    r"""
      \b (?: [Tt]he\ learned\ (?:Chief\ )?(?:Judges?|Justice) | His\ Lordship | [Hh]e ) \ (?:\w+\ )?
         (?: observed | held | said | stated | pointed | opined | concluded | was\ of )
    | \b [Ii]t\ was\ (?: opined | observed | asserted ) | ^ \(i\)
    | \b(?:[Tt]he|His)\ (?:opinion|view|judgment)\ of\ [A-Z]
    """,
    re.X,
)
_OPENS_A_QUOTATION = re.compile(r"""(?:\d+\.\s*)?["“'‘]""")
_AN_INITIAL = re.compile(r"\b[A-Z]\. ?[A-Z]")
_STATES_A_SIDE = re.compile(r"(?i)dissent|concurr|majority|minority|himself|herself|supplement|behalf|for self")
_OF_ANOTHER_CASE = re.compile(r"(?i)then was|as h[ei]|supra|later|one of us|\bat p|\d{4}")
_NAME_REACH = 160  # characters before an office, in which its names are looked for
_CONTEXT_ABOVE = 220  # characters
_CONTEXT_BELOW = 450  # characters
_LAST_WORDS_LENGTH = 50  # characters before a name, when no full stop ends the sentence above it
_SHORT_OPINION_LENGTH = 2500  # characters


@dataclass(frozen=True)
class OpinionHeading:
    """A place where an opinion may start."""

    offset: int
    end: int
    """Where the opinion's own words start."""
    judges: tuple[str, ...]
    """Its author, and then any others who are named with the author."""
    is_chief: bool = False
    bracket: str = ""
    """What follows the name in brackets, such as "(dissenting)"."""


@dataclass(frozen=True)
class NamedStart:
    """A judge's name that may head an opinion."""

    heading: OpinionHeading
    features: Features | None
    """What its form and surroundings show. It is None for a sure heading, such as one at the top of the text."""


def _describe_name(text: str, body: int, start: int, office: re.Match[str], opens_a_line: bool) -> Features:
    """Return the features of a judge's name that begins at `start`. There are none if it cannot be a heading."""
    above = text[max(0, start - _CONTEXT_ABOVE) : start].rstrip()
    below = text[office.end() : office.end() + _CONTEXT_BELOW]
    bracket, ends_a_line = office["bracket"] or "", "\n" in office["gap"]
    if _OF_ANOTHER_CASE.search(bracket) or (_CONTINUES_A_SENTENCE.match(below) and not ends_a_line):
        return {}
    follows_a_sentence = bool(_SENTENCE_END.search(above[-3:]))
    is_in_capitals = text[start : office.start()].isupper()
    stands_apart = opens_a_line or follows_a_sentence or CLOSES_AN_OPINION.search(above[-_LAST_WORDS_LENGTH:])
    is_led_to = _LEADS_TO_A_NAME.search(above[-12:]) and start > body + 1
    if (is_led_to or not stands_apart) and not (is_in_capitals and ANSWERS_A_COLLEAGUE.match(below)):
        return {}
    return {
        "any": 1.0,
        "opens a line": opens_a_line,
        "ends a line": ends_a_line,
        "follows a sentence": follows_a_sentence,
        "has a dash": "-" in office["gap"],
        "follows the word judgment": bool(_JUDGMENT_HEADING.search(above)),
        "in capitals": is_in_capitals,
        "has initials": bool(_AN_INITIAL.search(text, start, office.start())),
        "states a side": bool(_STATES_A_SIDE.search(bracket)),
        "a numbered paragraph follows": ends_a_line and below[:1].isdigit(),
        "follows a quotation": above.endswith(('"', "”")),
        "a quotation follows": bool(_OPENS_A_QUOTATION.match(below)),
        "a sentence continues": bool(_CONTINUES_A_SENTENCE.match(below)),
        "an opinion is reported": bool(_REPORTS_AN_OPINION.search(below[: _CONTEXT_BELOW // 2])),
        "a case is opened": bool(_OPENS_A_CASE.search(below)),
    }


def _is_set_off(text: str, office: re.Match[str], introduction: re.Match[str]) -> bool:
    """Return whether "The judgment was delivered by Oak, J." stands apart, and is no sentence about another case."""
    if text.startswith("1.", office.end()):
        return True
    return introduction["inside_a_line"] is None and ("\n" in office["gap"] or "-" in office["gap"])


def _is_on_the_bench(judge: str, text: str, bench: Sequence[str]) -> bool:
    """Return whether a judge is among those whom the header names, or is called a brother somewhere in the text."""
    if any(is_same_judge(judge, member) for member in bench):
        return True
    surnames = surname_forms(judge)
    return bool(surnames and re.search(rf"rother,? (?:\w+\.? ?){{0,4}}(?i:{surnames[-1]})", text))


def find_named_starts(text: str, body: int, bench: Sequence[str]) -> Iterator[NamedStart]:
    """Yield each judge's name after the offset `body` that may head an opinion. `bench` has the known judges."""
    for office in _OFFICE_BEFORE_A_SENTENCE.finditer(text, body):
        line = max(body, text.rfind("\n", 0, office.start()) + 1)
        named = _NAMES_BEFORE.search(text, max(line, office.start() - _NAME_REACH), office.end("office"))
        judges = names_in(named[0]) if named else []
        if not named or not judges or (len(judges) > 1 and not re.search("(?i) and |&|JJ", named[0])):
            continue
        opens_a_line = bool(_LINE_OPENING.fullmatch(text, line, named.start()))
        start = line if opens_a_line else named.start()
        introduction = _DELIVERED_BY.search(text, max(body, named.start() - _CONTEXT_ABOVE), named.start())
        features: Features | None = None
        if introduction and _is_set_off(text, office, introduction):
            start = introduction.start()
        elif not (features := _describe_name(text, body, start, office, opens_a_line)):
            continue
        elif start <= body + 1 or (start - body < _CONTEXT_BELOW and "delivered" in text[body:start]):
            features = None
        else:
            features["is on the bench"] = _is_on_the_bench(judges[0], text, bench)
            features["is near the top"] = start - body < _SHORT_OPINION_LENGTH
        is_chief = bool(re.match(r"[^,]*,? ?C\.? ?J", named[0]))
        heading = OpinionHeading(start, office.end(), tuple(judges), is_chief, office["bracket"] or "")
        yield NamedStart(heading, features)
