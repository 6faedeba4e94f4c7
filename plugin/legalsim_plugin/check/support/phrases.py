"""The English phrases by which a text ties a proposition to a citation. `propositions` applies them.

They are matched against a text in which each citation is overwritten with `CITATION_MASK`.
"""

import re

from legalsim_plugin.check.support.wording import CITATION_MASK

_HOLDS = r"""
    (?: h[eo]lds? | holding | observe[sd] | rule[sd] | ruling | la(?:id|ys|ying)\s+down | reiterate[sd] | found | said
      | says | view | proposition | principle | decide[sd] | establishe[sd] | clarifie[sd] | settle[sd] | state[sd]
      | opined | conclude[sd] | explain(?:s|ed) | emphasi[sz]e[sd] | recogni[sz]e[sd] | declare[sd] | direct(?:s|ed)
      | (?:re)?affirm(?:s|ed) | confirm(?:s|ed) | note[sd] | reasoned | pointed\s+out | ma[dk]es?\s+(?:it\s+)?clear
      | teaches | cautioned | stressed | determined | mandate[sd] | ratio | authority\s+for )
    """
_ARGUES = (
    r"(?: submi(?:ts?|tted|ssion) | conten(?:ds?|ded|tion) | argu(?:es?|ed|ment) | urge[sd]? | insists? | asserts? )"
)
_PROSE = rf"""[^;"“{CITATION_MASK}]"""
_PROSE_WITHOUT_A_STOP = rf"""[^.;"“{CITATION_MASK}]"""
_THAT = r"that \b (?! \s+ (?: is | are | was | were | has | have | had ) \b ) [\s,:-]*"  # not as in "a view that has"


def _compile(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern, re.X)


# The proposition follows the citation.

HOLDS_THAT = _compile(
    rf"""
    {_PROSE}{{0,220}}? \b (?: {_HOLDS} | {_ARGUES} ) \b
    (?: {_PROSE_WITHOUT_A_STOP}{{0,30}}? \s {_THAT} | (?: \ as\ (?:under|follows) | \ thus )? [,:-]* \ + (?=["“]) )
    """
)
"""After a citation: ", this Court held that "."""
HELD_IN = _compile(rf"\b {_HOLDS} \b [^.;]{{0,60}} \b (?: in | of ) \s+ $")
THAT = _compile(rf"[\s,]* (?: (?:is|was) \s+ )? {_THAT}")
"""Together: "It was held in A v. B that "."""
AS_HELD_IN = _compile(
    rf"(?i: as \b [^.;]{{0,40}} \b {_HOLDS} \b [^.;]{{0,40}} | according\ to | (?:as\ )?per | under )"
)
COMMA = _compile(r"\s*,\s*")
"""Together: "As held in A v. B, "."""
LIST_SEPARATOR = _compile(r"[\s,)\]]* [–—:|-] \s* (?: Held \b [:,]? \s* (?:that\s)? )?")
PRESENT_TENSE = _compile(
    r"""
    \b (?: is | are | must | shall | should | can | cannot | may | need | ought | has | have | does | do | will
         | [a-z]{2,}[^s\W]s \s (?: an? | the | no | to | only | that | any | every | all | even | not ) ) \b
    """
)
"""Together, in a list or a table: "A v. B – bail is the rule"."""
CONTINUES = _compile(
    rf"""
    \ * \n? \ * (?: It | There(?:in)? | In\ (?:that|the\ said)\ (?:case|decision|judgment)
                  | (?:The|This|That)\ (?:\w+\ )?(?:Court|Bench) ) \b
    {_PROSE_WITHOUT_A_STOP}{{0,50}}? \b (?<!is\ ) (?: held | observed | ruled | laid\ down | concluded | explained )
    {_PROSE_WITHOUT_A_STOP}{{0,20}}? \s {_THAT}
    """
)
"""The next sentence: "It was further held that "."""
AND_THAT = _compile(
    r"""
    (?: [,;] \s+ (?:and|but) | ; | \s and ) \s+ (?: (?:further|also) \s+ )? (?:held\s+)?
    that \s (?! is\b | of\b | too\b )
    """
)
_LEAD = rf"(?P<lead> {_PROSE}{{0,80}}? ) \b"
_SUBJECT = rf"(?P<subject> [^,;{CITATION_MASK}]{{3,120}}? )"
_REST = r"(?P<rest> [^;]+ )"
_IS_VOID = r"(?= (?: unconstitutional | void | invalid | ultra\ vires ) \b )"
_ORDERS = {
    _compile(rf"{_LEAD} directed \s {_SUBJECT} \s not \s to \s {_REST}"): r"\g<subject> must not \g<rest>",
    _compile(rf"{_LEAD} directed \s {_SUBJECT} \s to \s {_REST}"): r"\g<subject> must \g<rest>",
    _compile(
        rf"{_LEAD} (?:held|declared) \s {_SUBJECT} \s (?:to\ be\s|{_IS_VOID}) {_REST}"
    ): r"\g<subject> is \g<rest>",
    _compile(rf"{_LEAD} struck\ down \s {_SUBJECT} (?= [,;] | \.?\s*$ | \ as\ )"): r"\g<subject> is struck down",
}


def match_order(text: str, start: int, end: int) -> tuple[re.Match[str], str] | None:
    """Return the match of "directed A to do B" or the like at an offset, with the same as a statement, or None."""
    for pattern, template in _ORDERS.items():
        if match := pattern.match(text, start, end):
            return match, match.expand(template)
    return None


# The proposition is in a parenthetical.

EXPLAINS = _compile(
    r"""
      (?: [a-z]+ly \s )? (?: holding | stating | noting | explaining | concluding | recogni[sz]ing | observing | finding
        | reasoning | ruling | emphasi[sz]ing | declaring | (?:re)?affirming | reiterating | clarifying | [Hh]eld )
      (?: [^"“]{0,40}? \s that \s | [:,]? \s (?=["“]) | : \s )
    | (?= ["“] )
    | (?! (?: [a-z]+ing | emphasis | internal | footnotes? | citations? | alterations? | per | en\ banc | opinion | some
            | plurality | same | slip | hereinafter | for\ short | supra | at | paras? | see | (?:to\ |in\ )?which
            | decided | as | where ) \b ) (?= [a-z] )
    """
)
DESCRIBES = _compile(r"(?! quoting | citing | dissenting | concurring ) [a-z]+ing \s")
"""A parenthetical that says what the case did, as in "(upholding a ban on handbills)"."""
NESTED_CITATION = _compile(r"\( (?: quoting | citing | emphasis | internal | footnotes? | citations? ) \b")

# The proposition comes before the citation.

INTRODUCES_A_CITATION = _compile(
    rf"""
    (?: ^ | (?<= [.?!"”]\s ) | (?<= \n ) | [:;(\[–—] | (?<= ["”] ) | (?<= [a-z\d)] \. ) | \s -
      | ,? \s* \b (?: [Pp]er | [Rr]eliance \s [\w\s]{{0,30}}? placed \s (?:up)?on [\w\s']{{0,60}}?
                    | as \s (?:\w+\s){{0,3}}? {_HOLDS} \s [\w\s']{{0,50}}? in (?: \ the\ case (?:\ of)? )? ) )
    [\s:;,(\[]* $
    """
)
ENDS_THE_SENTENCE = _compile(r"[\s.,;)\]|]* (?: $ | (?<=[.;)\]]) \s )")
CLOSING_CITATION = _compile(rf"""(?: [,;:(\[.] | (?<=["”]) ) [\s(\[]* {CITATION_MASK} [{CITATION_MASK}\W]* $""")
LEADS_TO_A_PROPOSITION = _compile(
    rf"""
    [^;"“]*? \b (?<! \ a\ ) (?: {_HOLDS} | {_ARGUES} | trite | well[\ -]known | axiomatic | clear | doubt ) \b
    (?: \s+ (?: is | was | by\ now | (?:position\ |principle\ )?(?:of\ |in\ )?law | legal\ \w+ ) )* ,? \s+ {_THAT}
    """
)
"""What comes before a proposition in its sentence: "It is well settled that "."""
EARLIER_CLAUSE = _compile(rf"(?s: .* ) {CITATION_MASK} [)\]]? [,;] \s+ (?: and | but | or | while ) \s")
"""An earlier clause that has its own citation."""

# What the text claims.

LOWER_COURT_SPEAKS = _compile(
    r"""
    \b (?: High\ Court | [Tt]rial\ \w+ | Tribunal | Court\ of\ Appeals | District\ Court | [Ss]ingle\ Judge
         | courts?\ below ) \b (?: \W+ \w+ ){0,6} \W* $
    """
)
WRITER_CONCLUDES = _compile(r"\b (?: [Ww]e | I ) ,? \ (?: \w+ ,? \ )? (?: hold | are | am | conclude | find ) \b")
ANOTHER_RELIES = _compile(
    r"""
    \b (?i: relying | following | applying | distinguishing | citing | overruling | reversing | approving | referring
          | despite | notwithstanding | contrary\ to )
    \b [^,;]* $
    """
)
"""Before a citation, shows that what follows it is another's conclusion: "Relying on A v. B, the court held"."""
SECOND_PREDICATE = _compile(r"[\s,)\]]* (?: and | but ) \b")
"""After a citation, shows the same: "The Bench referred to A v. B and held"."""
WHEREIN = _compile(r"[\s,]* (?: where(?:in)? | in\ which | which ) \b")
DENIES = _compile(
    rf"""
    \b (?: not | never | nowhere | no | cannot | [Nn]or | [Nn]either | [Nn]othing | reject(?:s|ed|ing) | repelled ) \b
    (?: [^,;.]{{0,30}} \b {_HOLDS} \b
      | [^,;.]{{0,12}} \b (?: say | lay | decide | suggest | argument | contention ) \b )
    """
)
"""Says that the case did not hold what follows."""
DENIAL_REACH = 40  # characters before a citation
PARTY_ARGUES = _compile(
    rf"""
    \b (?: {_ARGUES} \b (?= [^.;]{{0,40}} \b that \b | \ by \b ) | den(?:ies|ied) \ that \b
         | (?: [Cc]ounsel | [Rr]espondents? | [Dd]efendants? ) \b [^.;]{{0,60}}
           \b (?: reli(?:es|ed|ance) | cite[sd]? ) \b
         | [Aa]ccording\ to\ (?: him | her | them | (?:the\ )? (?i:learned|counsel|respond|appell|petition) ) )
    """
)
WRITER_SUBMITS = _compile(
    r"""
    \b (?: [Ii]t\ is | [Ww]e | I | (?i: petitioners? | appellants? | applicants? | plaintiffs? ) )
    ,? \ (?: \w+ ,? \ ){0,3}? (?: (?<!was\ )(?<!has\ )(?<!had\ ) submits? | (?<=is\ )submitted ) \b (?!\ by)
    | \b [Ii]t\ is ,? \ (?: \w+ ,? \ ){1,3} submitted \b (?!\ by)
    """
)
"""A written submission's own voice: "It is respectfully submitted that"."""
TELLS_HISTORY = _compile(
    r"""
    ^ (?: \S+ \s ){0,9}? (?<! \bbe\ )
      (?: affirmed | reversed | remanded | vacated | overruled | agreed | disagreed
        | (?:granted|denied) \ (?: certiorari | review | leave | rehearing )
        | (?:dismissed|allowed) \ (?: the | that | his | her | their | its ) ) \b
      (?! \ (?: if | unless | only | where | when | merely ) \b )
    | \b (?: view | position | principles? | decision | judgment | same | statement\ of\ law )
      \ (?: was | has\ been | have\ been | were ) \ (?:\w+\ )?
      (?: followed | reiterated | taken | approved | expressed | affirmed | accepted ) \b
    | \b following \ (?: cases | decisions | judgments | authorities ) \b
    """
)
NEEDS_ITS_CONTEXT = _compile(
    r"""
      ^ (?: This | That | These | Those | Such | They | He | She | Its | Their
          | It \ (?! is | must | cannot | follows ) ) \b
    | \b (?: (?: [Tt]he\ (?:present|instant) | [Tt]his ) \ (?: case | matter | appeal | petition | suit )
           | [Hh]ere | impugned | aforesaid | [Tt]he\ (?:said|same)
           | [Tt]he \ (?i: appellants? | respondents? | petitioners? | applicants? ) | Petitioners? | Respondents? ) \b
    """
)
"""Shows that a sentence is about the writer's own case, or points back to an earlier one."""
DISSENT = _compile(r"\b (?: dissent(?:s|ed|ing)? | minority\ (?: view | opinion | judgment | held | in ) ) \b")
CONCURRENCE = _compile(r"\b (?: concurr(?:ing|ence) | separate\ (?:opinion|judgment) | plurality ) \b (?! \ with )")
MAJORITY = _compile(r"\b (?: majority | over\ (?:a|the|one|two)\ dissents? ) \b")
