"""The words by which the parts of a caption are known."""

import re

STATES = tuple(
    """Alabama, Alaska, Arizona, Arkansas, California, Colorado, Connecticut, Delaware, District of Columbia, Florida,
    Georgia, Guam, Hawaii, Idaho, Illinois, Indiana, Iowa, Kansas, Kentucky, Louisiana, Maine, Maryland, Massachusetts,
    Michigan, Minnesota, Mississippi, Missouri, Montana, Nebraska, Nevada, New Hampshire, New Jersey, New Mexico,
    New York, North Carolina, North Dakota, Northern Mariana Islands, Ohio, Oklahoma, Oregon, Pennsylvania, Puerto Rico,
    Rhode Island, South Carolina, South Dakota, Tennessee, Texas, Utah, Vermont, Virgin Islands, Virginia, Washington,
    West Virginia, Wisconsin, Wyoming""".replace("\n   ", "").split(", ")
)
ORDINALS = """first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth
    fifteenth""".split()


def squeezed(text: str) -> str:
    """Return a text's letters and digits in lower case, so that spaced letters and small capitals do not matter."""
    return re.sub("[^a-z0-9]", "", text.lower())


_ONE_ROLE = r"""
    (?: plaintiff | defendant | appell(?:ant|ee) | petitioner | respondent | debtor | claimant | movant | relator
      | interven[eo]r | applicant | complainant | creditor | objector | garnishee | protestant | contestant
      | counter(?:claimant|defendant|plaintiff) | (?:real\ )? part(?:y|ies) [\ -] in [\ -] interest
      | interested\ part(?:y|ies) | amic(?:us|i)\ curiae ) (?: s | \(s\) )? \b
"""
_QUALIFIER = r"(?: cross | counter (?:claim)? | third [\ -] party | non | lead | consol(?:idated)? | nominal ) \b"
ROLES = rf"""
    (?i: (?: {_QUALIFIER} \W{{0,3}} )* {_ONE_ROLE}
         (?: [-–—/,&\ ]{{1,5}} (?:and\ )? (?: {_ONE_ROLE} | {_QUALIFIER} | below | in\ error | on\ review
             | pro\ se ) )* )
"""
"""A verbose pattern for a party's roles, such as "Plaintiffs-Appellees/Cross-Appellants"."""
ENDS_IN_A_ROLE = re.compile(rf"\b {ROLES} [,.;]* $", re.X)
VERSUS = r"(?: [-–—]? \ ? (?i: vs? \.? | versus | against ) \ ? [-–—]? [.:,]? )"
"""A verbose pattern for the word between the parties, where it stands alone."""
VERSUS_WITHIN = re.compile(
    r"""
    (?: (?: ^ | (?<=[\s,]) ) (?: vs? \.? | VS \.? | Vs\. | versus | VERSUS | [-–] \ ? (?: against | vs?\.? ) \ ? [-–] )
      | (?: ^ | (?<= ,\  ) | (?<= \ (?i:al)\.\  ) | (?<=\s) (?= V\.$ ) ) V\.      # Elsewhere it may be an initial.
    ) (?= \s | $ )
    """,
    re.X,
)
MATTER = re.compile(
    r"""
    (?: in\ re \b | in\ the\ matter \b (?:\ of)? | matter\ of | ex\ parte (?!\ (?:order|application|motion))
      | in\ (?:the\ )? interests?\ of ) :? \ *
    """,
    re.X | re.I,
)
SUBJECT = re.compile(
    r"""
    (?: the\ )?
    (?P<kind> (?: estate | marriage | guardianship | conservatorship | adoption | commitment | detention | parentage
                | paternity | custody | welfare | dependency | application | petition | appeal | complaint | will
                | claim
                | succession | interest | care\ and\ protection | personal\ restraint (?:\ petition)? ) \ of ) :? \ +
    """,
    re.X | re.I,
)
"""The kind of a matter, as in "Estate of Oak"."""
MONTH = r"""(?i: jan(?:uary)? | feb(?:ruary)? | mar(?:ch)? | apr(?:il)? | may | june? | july? | aug(?:ust)?
              | sep(?:t(?:ember)?)? | oct(?:ober)? | nov(?:ember)? | dec(?:ember)? )"""
_NUMBER_IN_WORDS = r"""(?: twenty | thirty | one | two | three | \w+teen | four | five | six | seven | eight | nine
    | ten
                         | eleven | twelve ) \b"""
_DAY = r"\d\d? (?: \ ? (?i: st | nd | rd | th ) )?"
DATE = re.compile(
    rf"""
    (?<![\w/-])
    (?: {MONTH} \.? \ * {_DAY} (?: \ ?,\ * | \ + ) \d{{4}}
      | (?: {_DAY} | (?:[A-Za-z]{{6}}-)? [A-Za-z]{{3,9}} (?:st|nd|rd|th) ) \s+ (?i: day \s+ of ) \s+ {MONTH} ,? \s+
        (?: A\.D\.,?\ )? (?: \d{{4}} | (?i: two\ thousand (?:\ and)? (?: [\ -] {_NUMBER_IN_WORDS} ){{1,2}} ) )
      | {_DAY} (?:\ of)? [\ -] {MONTH} ,? [\ -] \d{{4}}
      | \d\d? / \d\d? / (?:\d\d){{1,2}} | \d\d? - \d\d? - (?:19|20)\d\d
      | (?=[A-Z]{{3}}\ ) {MONTH} \ \d \ \d \ \d{{4}}                  # a rubber stamp: MAR 1 2 2020
      | \d{{4}} \ (?=[A-Z]{{3}}\ ) {MONTH} \ -? \d\d?                     # a clerk's stamp: 2020 MAR -5
    ) (?![\w/])
    """,
    re.X,
)
