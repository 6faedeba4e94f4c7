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
    (?i: (?: {_QUALIFIER} [\W]{{0,3}} )* {_ONE_ROLE}
         (?: [-–—/,&\ ]{{1,5}} (?: {_ONE_ROLE} | {_QUALIFIER} | (?:and\ (?=\w+[-\ ,.]|\w+$))? {_ONE_ROLE}
             | and\ {_QUALIFIER}
                               | below | in\ error | on\ review | pro\ se ) )* )
"""
"""A verbose pattern for a party's roles, such as "Plaintiffs-Appellees/Cross-Appellants"."""
VERSUS = r"(?: [-–—]? \ ? (?i: vs? \.? | versus | against ) \ ? [-–—]? [.:,]? )"
"""A verbose pattern for the word between the parties, where it stands alone."""
VERSUS_WITHIN = re.compile(
    r"""
      (?: ^ | (?<=[\s,]) ) (?: vs? \.? | VS \.? | Vs\. | versus | VERSUS | [-–]\ ?(?:against|vs?\.?)\ ?[-–] ) (?= \s
          | $ )
    | ^ V\. (?= \s | $ ) | (?: (?<= , \  ) | (?<= \ (?i:al)\.\  ) ) V\. (?= \s | $ ) | (?<= \s ) V\. $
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
MONTH = r"""(?i: jan(?:uary)? | feb(?:ruary)? | mar(?:ch)? | apr(?:il)? | may | june? | july? | aug(?:ust)?
              | sep(?:t(?:ember)?)? | oct(?:ober)? | nov(?:ember)? | dec(?:ember)? )"""
_YEAR_IN_WORDS = r"""(?i: two\ thousand (?:\ and)? (?: [\ -] (?: twenty | thirty | one | two | three | \w+teen | four
    | five | six | seven | eight | nine | ten | eleven | twelve ) \b ){0,2} )"""
DATE = re.compile(
    rf"""
    (?<![\w/-]) (?:
        {MONTH} \.? \ * \d\d? (?:\ ?(?i:st|nd|rd|th))? (?: \ ?,\ * | \ + ) \d{{4}}
      | (?: \d\d? (?:\ ?(?i:st|nd|rd|th))? | (?:[A-Za-z]+-)? [A-Za-z]+ (?:st|nd|rd|th) ) \ + (?i:day\ +of)
          \ + {MONTH} ,? \ +
        (?: A\.D\.,?\ )? (?: \d{{4}} | {_YEAR_IN_WORDS} )
      | \d\d? (?: (?:st|nd|rd|th)\ of )? [\ -] {MONTH} ,? [\ -] \d{{4}}
      | \d\d? / \d\d? / (?:\d\d){{1,2}} | \d\d? - \d\d? - (?:19|20)\d\d
      | \d{{4}} \ (?=[A-Z]{{3}}\ ) {MONTH} \ -? \d\d?                     # a clerk's stamp: 2020 MAR -5
    ) (?![\w/])
    """,
    re.X,
)
