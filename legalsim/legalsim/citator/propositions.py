"""Reading the proposition for which a judgment cites a case, and whether a sentence states a rule by itself."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from legalsim.citations.cases.mentions import CaseMention
from legalsim.text.passages import sentence_around

_MIN_LENGTH = 60  # characters
_SENTENCE_REACH = 600  # characters
_MAX_RULE_LENGTH = 800  # characters
_HELD_THAT = re.compile(
    r"""
    [^"“\n]{0,130}? \b (?: held | observed | ruled | opined | laid\ down | stated | reiterated | emphasi[sz]ed
                         | explained | clarified | pointed\ out | view | authority\ for\ the\ proposition )
    [^."“\n]{0,30}? \ that \ (?=\w)
    """,
    re.X,
)
_SEE = re.compile(
    r"""
      [(\[] \s? (?: (?: [Ss]ee | [Vv]ide | [Rr]efer ) \b [\w\s:.,-]{0,20} )? $     # "(see also", or a bare bracket
    | \b (?: See | Vide ) \b [\w\s:,]{0,8} $
    """,
    re.X,
)
_SEE_REACH = 30  # characters before a mention
_MAX_LIST_GAP = 60  # characters between two mentions of one list


class Proposition(NamedTuple):
    """The span of the words for which some cases are cited."""

    start: int
    end: int
    places: range
    """The mentions that are cited for it."""


def proposition_at(text: str, mentions: Sequence[CaseMention], place: int) -> Proposition | None:
    """Return the proposition for which the mention at this place is cited, or None.

    The forms are "in A v. B it was held that ..." and "... (see A v. B; C v. D)". A proposition names no case and has
    no quotation.
    """
    mention, following = mentions[place], place + 1
    if see := _SEE.search(text, max(0, mention.start - _SEE_REACH), mention.start):
        end = see.start()
        while end and text[end - 1] in " .\n":
            end -= 1
        start = sentence_around(text, max(0, end - 2), max(0, end - 1), _SENTENCE_REACH)[0]
        while following < len(mentions) and mentions[following].start - mentions[following - 1].end < _MAX_LIST_GAP:
            following += 1
        names_a_case = place > 0 and mentions[place - 1].end > start
    elif holding := _HELD_THAT.match(text, mention.end):
        start, end = holding.end(), sentence_around(text, holding.end(), holding.end() + 1, _SENTENCE_REACH)[1]
        names_a_case = following < len(mentions) and mentions[following].start < end
    else:
        return None
    if names_a_case or end - start < _MIN_LENGTH or re.search('["“”]', text[start:end]):
        return None
    return Proposition(start, end, range(place, following))


_PREAMBLE = re.compile(
    r"""
    (?: [\s"“'‘.…]+ | \(? (?: \d{1,4} | [ivx]{1,4} | [a-z] ) [.)] \s )*          # a paragraph's number
    (?: (?: Thus | Therefore | Hence | However | But | Now | Accordingly | Further(?:more)? | Moreover | Indeed | And
          | In\ (?:our|my)\ (?:\w+\ )?(?:view|opinion) | In\ other\ words | To\ sum\ up | No\ doubt
          | Of\ course ) ,?\ )*
    """,
    re.X,
)
_NEEDS_ITS_CONTEXT = re.compile(
    r"""
      ^ (?i: this | that | these | those | such | they | he | she | his | her | their | its | so | also | then | here
           | other(?:wise)? | another | (?:first|second|third|fourth|last)ly
           | one\ is | both | similarly | likewise | again | or | yet | which | before\ \w+ing
           | it\ (?! is | must | would | follows | cannot | may | will | has\ been )
           | it\ is\ (?!(?:settled|established|recogni[sz]ed)\ ) \w+ed\ (?: under | by | in | on | with )
           | the\ (?: same | latter | former | first | second | third | other | reason | question | answer ) ) \b
    | \b (?i: the\ (?: said | aforesaid | above | impugned | present | instant )
            | th(?:is|at)\ (?: case | appeal | matter | decision | judgment | view | (?:sub-)?section | clause
                             | provision | schedule | [a-z]+\ power | rule | principle | article | Act )
            | (?:these|those)\ (?: cases | decisions | judgments | principles | conditions | tests )
            | appellants? | respondents? | petitioners? | learned | supra | aforesaid | hereinbefore | herein
            | (?:mentioned|stated|noted|set\ out|referred\ to|indicated|discussed)\ (?:above|earlier)
            | like\ this | not\ disputed | High\ Court\ (?:is|was)\ (?:not\ )? (?:justified|right|wrong)
            | good\ law | over-?ruled | per\ incuriam ) \b
    | \b vs?\.?\ [A-Z] | ['’]s?\ case\b | \b the\ s\. | \? | \.\.\. | …
    """,
    re.X,
)
_POINTS_BACK = re.compile(
    r"""
    \b (?: therefore | however | thus | also | same | such | thereafter | there(?:of|in|to|under) | these
         | th(?:is|at)\ (?!Court)\w+,
         | this (?!\ Court) | the\ (?: [Ss]ection | [Rr]ules? | clause | provisions? | notification | proviso | report )
         | the\ (?:Central\ |State\ )? Act (?!,) ) \b
    """,
    re.X,
)
_INTRODUCES_RULES = re.compile(r"\bfollowing (?:\w+ )?(?:guidelines|requirements|directions|principles|norms)\b")
_STATES_A_RULE = re.compile(
    r"""
    \b (?: is | are | must | shall | should | can | cannot | may | ought | will | would | has | have | does | do | need
         | means | includes | requires | applies | lies | strikes | amounts | constitutes ) \b
    """,
    re.X,
)


def as_standalone_rule(words: str) -> str | None:
    """Return a sentence without its opening connectives if it states a rule that is clear out of context, or None."""
    words = " ".join(words.split())
    preamble = _PREAMBLE.match(words)
    words = words[preamble.end() if preamble else 0 :].rstrip("\"”' ")
    is_whole = _MIN_LENGTH <= len(words) < _MAX_RULE_LENGTH and words.endswith((".", ":", ";", ":-"))
    if not is_whole or _NEEDS_ITS_CONTEXT.search(words) or not _STATES_A_RULE.search(words):
        return None
    return words[0].upper() + words[1:]


def as_list_introduction(words: str) -> str | None:
    """Return a sentence without its opening connectives if it introduces the court's own guidelines, or None."""
    words = " ".join(words.split())
    found, preamble = _INTRODUCES_RULES.search(words), _PREAMBLE.match(words)
    is_its_own = found and re.search(r"\b[Ww]e\b", words[: found.start()]) and " v. " not in words[: found.start()]
    return words[preamble.end() if preamble else 0 :] if is_its_own else None


def is_self_contained(words: str) -> bool:
    """Return False for a rule that stands alone, but is better understood with the sentence before it."""
    return not _POINTS_BACK.search(words)
