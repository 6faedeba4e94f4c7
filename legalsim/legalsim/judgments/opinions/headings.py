"""Finding the headings that open a judgment's opinions.

A heading is a judge's name that a new sentence follows. Publishers put it on a line of its own, at the start of a
numbered paragraph, or at the end of the previous opinion's last line. A judge of another case who is being quoted is
named in the same ways, so each candidate is scored on what stands above and below it.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from legalsim.judgments.opinions.judges import JUDGES, NAME, is_same_judge, names_in, surname_forms
from legalsim.quotations.marks import find_opening_mark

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
_NAME_ALONE = re.compile(rf"(?: {JUDGES} | (?=[A-Z]\.) {NAME} ) \W*", re.X)
_LINE_OPENING = re.compile(
    r"\s* (?: \d{1,4}\.\s* )? (?: Hon\W?ble\ (?:Mr\.?\ )? )? (?:Justice\ )? (?: [A-Z][a-z]{3,}\.\ )?", re.X
)
_SENTENCE_END = re.compile(r"""[.)?"”'] \s* $""", re.X)
_CLOSES_AN_OPINION = re.compile(
    r"""
    \b (?: costs? | allow(?:ed)? | dismiss(?:ed)? | dispos(?:ed|al|e) | I\ (?:\w+\ )?(?:agree|concur) | set\ aside
         | acquitted | quashed | answer(?:ed)? | accordingly | proposed | hearing\ fee | at\ liberty | fails? ) \b
    | (?:according\ to|accordance\ with)\ law | (?: \.{4} | … ) \W* (?:C\.?)?J\b
    """,
    re.X | re.I,
)
_JUDGMENT_HEADING = re.compile(r"\n\W*(?:J ?U ?D ?G ?E? ?M ?E ?N ?T|O ?R ?D ?E ?R)\W*$")
ANSWERS_A_COLLEAGUE = re.compile(
    r"""
      \b (?:I|[Ww]e) \ (?:have\ |had\ |[bh]ad,?\ |\w+ly\ ){1,3}
         (?: the,?\ (?:\w+\ )? (?:advantage|benefit|privilege|opportunity|pleasure|honour)
           | read | perused | gone\ through | seen )
         [^\n]{0,90}? (?: [Jj]udge?ments?\ (?:just|prepared|proposed|about) | draft | [Bb]r(?:other|ethren) | [Ss]ister
                        | colleague | Chief\ Justice | \bJJ?\b )
    | \b (?:I|[Ww]e)\ (?:\w+ly\ |much\ )? regret \b
    | \b (?:[Mm]y|[Oo]ur)\ (?:learned\ |esteemed\ |noble\ |and\ )* (?: [Bb]r(?:other|ethren) | [Ss]ister | colleague
        | Lord )
    | ^ \W* (?:\d+\.\s*)? (?:While\ )? (?:I|We)\ (?:\w+\ )? (?: agree | concur ) \b
    """,
    re.X,
)
"""Words with which a judge opens a separate opinion."""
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
_OPENS_WITHOUT_A_HEADING = re.compile(
    r"""
    \n (?:\d{1,4}\.\ *)? (?:With\ [\w\ ]{5,25},?\ )? (?: I | We ) [ ]
    (?: (?:have\ )? (?: had | have ) \ the\ (?: advantage | benefit | privilege ) \ of\ (?: reading | perusing | going )
      | have\ (?:carefully\ )? (?: read | perused | gone\ through ) | regret |
          (?:am|are)\ unable\ to\ (?:agree|concur) )
    [^\n]{0,160}? (?: [Bb]r(?:other|ethren) | [Ss]ister | Chief\ Justice | judgment\ (?:just|prepared|proposed) )
    """,
    re.X,
)
_ENDS_AN_OPINION = re.compile(
    r"""
    \b (?: In\ the\ result | [Aa]ccordingly | [Tt]herefore | For\ (?:these|the\ \w+)\ reasons ) \b
    [^\n"]{0,150}? \b (?<!was\ ) (?<!were\ ) (?: allow(?:ed)? | dismiss(?:ed)? | fails? ) \b [^\n"]{0,200} \n
    """,
    re.X,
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
_QUOTATION_MARK = re.compile(r"""(?P<closing>”|(?<=[.?…])"(?!\w))|[“"]""")
_AN_INITIAL = re.compile(r"\b[A-Z]\. ?[A-Z]")
_FIRST_PERSON = re.compile(r"\b(?:I|[Ww]e) [a-z]")
_STATES_A_SIDE = re.compile(r"(?i)dissent|concurr|majority|minority|himself|herself|supplement|behalf|for self")
_OF_ANOTHER_CASE = re.compile(r"(?i)then was|as h[ei]|supra|later|one of us|\bat p|\d{4}")
_NAME_REACH = 160  # characters before an office, in which its names are looked for
_CONTEXT_ABOVE = 220  # characters
_CONTEXT_BELOW = 450  # characters
_MIN_OPINION_LENGTH = 2500  # characters. Closer headings are a list of what the judges of another case said.
_LAST_WORDS_LENGTH = 50  # characters before a name, when no full stop ends the sentence above it
_FIRST_WORDS_LENGTH = 12  # characters, enough for a paragraph's number
_MAX_STRAIGHT_QUOTATION_LENGTH = 2500  # characters before a heading. A mark that is further off is a stray one.
_MIN_SCORE = 5
_MIN_SCORE_IF_EXPECTED = 2
_SURE_SCORE = 8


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
    score: int = 0
    """How strongly its surroundings show it to be a heading."""


def _score_opening(words: str) -> int:
    """Return how strongly some words read like the opening of an opinion, from 0 to 3."""
    if ANSWERS_A_COLLEAGUE.search(words):
        return 3
    opens_a_case = _OPENS_A_CASE.search(words)
    if opens_a_case is None:
        return 0
    return 2 if opens_a_case.start() < _FIRST_WORDS_LENGTH else 1


def _score(text: str, body: int, start: int, office: re.Match[str], opens_a_line: bool) -> int:
    """Return how strongly the surroundings of a judge's name, which begins at `start`, show it to be a heading."""
    above = text[max(0, start - _CONTEXT_ABOVE) : start].rstrip()
    below = text[office.end() : office.end() + _CONTEXT_BELOW]
    bracket, ends_a_line = office["bracket"] or "", "\n" in office["gap"]
    is_at_the_top = start <= body + 1 or (start - body < _CONTEXT_BELOW and "delivered" in text[body:start])
    if _OF_ANOTHER_CASE.search(bracket) or (_LEADS_TO_A_NAME.search(above[-12:]) and start > body + 1):
        return 0
    score = 0
    if opens_a_line:
        score = 2 + ends_a_line
    elif _SENTENCE_END.search(above[-3:]):
        score = 1 + ends_a_line
    elif not _CLOSES_AN_OPINION.search(above[-_LAST_WORDS_LENGTH:]):
        return 0
    score += "-" in office["gap"] and not ends_a_line
    score += 2 * bool(is_at_the_top or _CLOSES_AN_OPINION.search(above))
    score += 3 * bool(_JUDGMENT_HEADING.search(above))
    score += _score_opening(below)
    # A judge who is being quoted is seldom named in capitals or with initials.
    score += text[start : office.start()].isupper() * (1 if opens_a_line else 2)
    score += bool(_AN_INITIAL.search(text, start, office.start()))
    score += 2 * bool(_STATES_A_SIDE.search(bracket))
    score += ends_a_line and below[:1].isdigit()
    score -= above.endswith(('"', "”"))
    score -= 3 * bool(_OPENS_A_QUOTATION.match(below))
    score -= 4 * bool(_CONTINUES_A_SENTENCE.match(below))
    score -= 3 * bool(_REPORTS_AN_OPINION.search(below[: _CONTEXT_BELOW // 2]))
    return score


def _is_set_off(text: str, office: re.Match[str], introduction: re.Match[str]) -> bool:
    """Return whether "The judgment was delivered by Oak, J." stands apart, and is no sentence about another case."""
    if text.startswith("1.", office.end()):
        return True
    return introduction["inside_a_line"] is None and ("\n" in office["gap"] or "-" in office["gap"])


def find_candidates(text: str, body: int) -> Iterator[OpinionHeading]:
    """Yield each judge's name after the offset `body` that a new sentence follows, with its score as a heading."""
    for office in _OFFICE_BEFORE_A_SENTENCE.finditer(text, body):
        line = max(body, text.rfind("\n", 0, office.start()) + 1)
        named = _NAMES_BEFORE.search(text, max(line, office.start() - _NAME_REACH), office.end("office"))
        if not named or (len(judges := names_in(named[0])) > 1 and not re.search("(?i) and |&|JJ", named[0])):
            continue
        opens_a_line = bool(_LINE_OPENING.fullmatch(text, line, named.start()))
        introduction = _DELIVERED_BY.search(text, max(body, named.start() - _CONTEXT_ABOVE), named.start())
        if introduction and _is_set_off(text, office, introduction):
            start, score = introduction.start(), _SURE_SCORE
        else:
            start = line if opens_a_line else named.start()
            score = _score(text, body, start, office, opens_a_line)
        is_chief = bool(re.match(r"[^,]*,? ?C\.? ?J", named[0]))
        yield OpinionHeading(start, office.end(), tuple(judges), is_chief, office["bracket"] or "", score)


def _is_on_the_bench(judge: str, text: str, bench: Sequence[str]) -> bool:
    """Return whether a judge is among those whom the header names, or is called a brother somewhere in the text."""
    if any(is_same_judge(judge, member) for member in bench):
        return True
    surnames = surname_forms(judge)
    return bool(surnames and re.search(rf"rother,? (?:\w+\.? ?){{0,4}}(?i:{surnames[-1]})", text))


def _is_inside_a_quotation(text: str, offset: int) -> bool:
    """Return whether a quotation opens before an offset, and the next mark after that offset closes it."""
    opening = find_opening_mark(text, offset)
    if opening is None:
        return False
    is_stray = offset - opening > _MAX_STRAIGHT_QUOTATION_LENGTH or not text[opening + 1].isalnum()
    if text[opening] == '"' and is_stray:
        return False
    mark = _QUOTATION_MARK.search(text, offset)
    return mark is not None and mark["closing"] is not None


def _heading_above(text: str, offset: int) -> OpinionHeading:
    """Return the heading of an opinion whose words start at an offset, with any name on the line above it."""
    line = text.rfind("\n", 0, offset - 1) + 1
    named = _NAME_ALONE.fullmatch(text, line, offset)
    return OpinionHeading(line, offset, tuple(names_in(named[0])[:1])) if named else OpinionHeading(offset, offset, ())


def _without_lists(text: str, body: int, candidates: Sequence[OpinionHeading]) -> list[OpinionHeading]:
    """Return the candidates, less any that follows another after a few words, as in a list of what judges held."""
    kept = [*candidates[:1]]
    for previous, heading in pairwise(candidates):
        is_listed = previous.offset - body > _MIN_OPINION_LENGTH and heading.offset - previous.end < _CONTEXT_BELOW
        if not is_listed or _FIRST_PERSON.search(text, previous.end, heading.offset) or heading.score >= _SURE_SCORE:
            kept.append(heading)
    return kept


def find_headings(
    text: str, body: int, bench: Sequence[str] = (), expects_several: bool = False
) -> list[OpinionHeading]:
    """Return the headings of the opinions after the offset `body`, in order.

    `bench` has the judges who are known to have sat. If the judgment `expects_several` opinions, as it does when its
    order speaks of a majority, then weaker signs are enough. An opinion whose heading the publisher has lost is found
    by its first words, or by the last words of the one before, and has no judges.
    """
    candidates: list[OpinionHeading] = []
    for heading in find_candidates(text, body):
        if (
            heading.judges
            and heading.score >= _MIN_SCORE_IF_EXPECTED
            and not _is_inside_a_quotation(text, heading.offset)
        ):
            is_known = heading.score < _MIN_SCORE and _is_on_the_bench(heading.judges[0], text, bench)
            candidates.append(replace(heading, score=heading.score + 2 * is_known))
    candidates = _without_lists(text, body, candidates)
    later = [heading for heading in candidates if heading.offset - body >= _MIN_OPINION_LENGTH]
    min_score = _MIN_SCORE - (expects_several or sum(heading.score > _MIN_SCORE for heading in later) > 1)
    likely = [heading for heading in candidates if heading.score >= min_score]
    if expects_several and later and set(likely).isdisjoint(later):
        likely.append(max(later, key=lambda heading: heading.score))
    ends = [*(heading.offset for heading in likely[1:]), len(text)]
    found = [heading for heading, end in zip(likely, ends, strict=False) if _can_be_an_opinion(text, heading, end)]
    starts = [body, *(heading.offset for heading in found)]
    for opening in _OPENS_WITHOUT_A_HEADING.finditer(text, body):
        offset = opening.start() + 1
        is_apart = not any(0 <= offset - start < _MIN_OPINION_LENGTH for start in starts)
        follows_a_close = _CLOSES_AN_OPINION.search(text, max(0, offset - _CONTEXT_ABOVE), offset)
        has_read_a_draft = re.search("draft|erudite", opening[0]) and not _LEADS_TO_A_NAME.search(
            text[offset - 12 : offset].rstrip()
        )
        if is_apart and (follows_a_close or has_read_a_draft) and not _is_inside_a_quotation(text, offset):
            found.append(_heading_above(text, offset))
    if expects_several and all(heading.offset - body < _MIN_OPINION_LENGTH for heading in found):
        closes = list(_ENDS_AN_OPINION.finditer(text, body + _MIN_OPINION_LENGTH, len(text) - _MIN_OPINION_LENGTH))
        if len(closes) == 1:
            found.append(OpinionHeading(closes[0].end(), closes[0].end(), ()))
    return sorted(found, key=lambda heading: heading.offset)


def _can_be_an_opinion(text: str, heading: OpinionHeading, end: int) -> bool:
    """Return whether the words from a heading to `end` are an opinion. A short one must speak in the first person."""
    if end - heading.end >= _MIN_OPINION_LENGTH or _STATES_A_SIDE.search(heading.bracket):
        return True
    return bool(_FIRST_PERSON.search(text, heading.end, end))
