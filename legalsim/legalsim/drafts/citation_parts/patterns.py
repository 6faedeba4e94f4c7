"""The wording of a citation's parts. `extent` uses it to find where a citation ends, and `parser` to read it."""

import re

YEAR = r"(?: 1[6-9] | 20 ) \d\d"
_MONTH = r"(?: Jan | Feb | Mar | Apr | May | Jun | Jul | Aug | Sep | Oct | Nov | Dec ) [a-z]{0,6} \.?"
_DAY = r"\d\d? (?: st | nd | rd | th )?"
DECIDED = r"""
    (?i: decided | disposed\ of | delivered | pronounced | filed | (?: judge?ment\ | order\ )? (?: dated | dtd?\. )
       | (?: D/d | DO[DJ] | date\ of\ (?: decision | judge?ment | order ) ) [.:]? )
"""
DATE = re.compile(
    rf"""
    (?<![\w./-])
    (?: {_DAY} \ (?:of\ )? {_MONTH} ,? \ + {YEAR}       # 3 March 2016
      | {_MONTH} \ {_DAY} ,? \ + {YEAR}                 # Sept. 30, 2022
      | \d\d? [./-] \d\d? [./-] {YEAR}                  # 14.03.2005
      | {YEAR} - \d\d - \d\d ) (?!\d)
    """,
    re.X,
)

_PROCEEDING_WORD = r"(?: [A-Z][A-Za-z]{0,13}+ [.\ ]{0,2} | \( [A-Z][A-Za-z.]{0,9} \) \ ? )"
_NUMBER = r"(?: [A-Z]{1,4} [-–]? )? \d (?: [\w:–-]* \w )?"  # 4411, 22-1234, 1:13-cv-04411, A-12
_OF_A_YEAR = r"(?: \ ?/\ ? | \ +(?i:of)\ + ) (?: \d{4} | \d\d ) (?!\d)"
DOCKET = re.compile(
    rf"""
    (?<!\w)
    (?: {_PROCEEDING_WORD}{{0,6}}? N(?i:os?) (?: \.\ * | \ + ) {_NUMBER}                  # Civil Appeal No. 12
          (?: \ (?:Civ|Cr)\.\ \d+ )? (?: (?: ,\ | \ &\ | \ and\ ) \d[\d–-]* (?= [,)] | \ \( | \ (?i:of)\ | / ) )*
          (?: {_OF_A_YEAR} )?
      | \d{{4}} - [A-Z]{{2}} - \d{{5}} - (?: SCT | COA ) \b                                # in Mississippi
      | {_PROCEEDING_WORD}{{1,6}} \d{{1,6}} (?: [-–] \d{{1,6}} )? {_OF_A_YEAR} )         # W.P.(C) 12/2019
    """,
    re.X,
)

LOUISIANA = re.compile(
    r"""
    (?<!\w) (?: No\.\ )? (?P<number> (?:\d\d){1,2} - (?: [A-Z]{1,2} - )? \d{3,5} ) [^()]{0,14}
    \( (?P<court> La\. (?P<of_appeal> \ ? (?:Ct\.\ ?)? App\. [\w.\ ]{0,10}? )? ) ,? \ +
    (?P<date> (?P<day> \d\d? / \d\d? / ) (?P<year> (?:\d\d){1,2} ) ) \)
    """,
    re.X,
)
"""A public-domain citation such as "09-1234, p. 5 (La. App. 1 Cir. 1/20/10)"."""

PUBLICATION_STATUS = re.compile(
    r"""
    \b (?: (?P<unpublished> unpub (?: lished | \. ) | nonpub (?: lished | \. ) | non-?precedential | not\ precedential
                          | not\ (?: (?: selected | designated | certified | recommended ) \ )? for\ publication
                          | not\ published | summary\ order )
         | published | precedential )
    (?: \ (?: table | opinion | opn?\. | decision | disposition | order | memorandum | mem\. ) )* (?!\w)
    """,
    re.X | re.I,
)
UNPUBLISHED_MARK = re.compile(r"(?: (?<=\d) | (?<=WC) ) (?: -U | [NU] | \ ?\(U\) ) $", re.X)
"""The end of a neutral citation of an unpublished decision, as in "2020 MT 12N"."""

_RANGE = r"\*? \d{1,5} (?:\.\d{1,2})? (?: \ ? (?: [-–—] | to ) \ ? \d{1,5} )? (?!\w)"
_RANGES = rf"{_RANGE} (?: (?: ,\ ? | ,?\ (?:and|&)\ ) {_RANGE} (?! \ [A-Z][\w.]*\ \d ) )*"
PINPOINT = re.compile(
    rf"""
    (?<!\w) (?: (?: at | in | vide | see | @ ) \ + )? (?: [A-Z]{{3}} \ (?:at\ )? (?=p) )?
    (?: (?P<paragraph> (?i: paras? | paragraphs? ) \.? (?: \ (?i:nos?) \.? )? | ¶¶? ) \ ? {_RANGES}
      | (?<=at\ ) \[ \d{{1,4}} \] (?: [-–] \[ \d{{1,4}} \] )?
      | (?P<note> nn?\. | fn\.? | (?:foot)?notes? ) \ ? {_RANGES}
      | (?P<slip> slip\ op\. ,? \ at ) \ {_RANGES}
      | (?: (?i: pp?\. | pg\.? | pages? ) \ ? | (?<=at\ ) ) (?P<pages> {_RANGES} ) )
    """,
    re.X,
)
DOCKET_ENTRY = re.compile(rf"\b (?: ECF | Dkt\.? | Doc\.? ) (?: \ No\. )? \ \d+ (?: ,? \ at \ {_RANGES} )?", re.X)
"""The decision's place among the papers of its case, as in "ECF No. 44 at 3". Its pages are not a report's."""
BARE_PAGES = re.compile(rf", \ * (?P<pages> {_RANGES} )", re.X)
"""Pages that follow a report with only a comma, as in "347 U.S. 483, 495"."""

VOLUME = re.compile(
    r"""
    (?<!\w) (?P<volume> \d{1,4} ) \ + (?P<reporter> [A-Z] [A-Za-z.'’&\ ]{0,24}? (?: \d (?:d|th) )? )
    (?: ,? \ + (?= at\ ) | \ * (?P<blank> _{2,} | [—–-]{2,} ) )
    """,
    re.X,
)

NUMBER_WORDS = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen".split()
_SIZE = rf"\d\d? | {'|'.join(NUMBER_WORDS)}"
BENCH = re.compile(
    rf"""
    (?<!\w) (?i: (?:bench\ of\ )? (?P<size> {_SIZE} ) [\ -]? (?: judges? ['’]? (?: [\ -] bench )? | JJ? \.? ) ) (?!\w)
    """,
    re.X,
)

_NAME_WORD = r"(?! JJ?\. | C\.\ ?J ) [A-Z][\w'’.-]*"
JUDGE = re.compile(
    rf"""
    (?: (?: [Mm]r\.\ )? (?:Chief\ )? Justice \ (?P<titled> {_NAME_WORD} (?: \ {_NAME_WORD} ){{0,3}} )
      | (?P<names> {_NAME_WORD} (?: (?: \ | ,\ | ,?\ (?:and|&)\ ) {_NAME_WORD} ){{0,7}}? )
        ,? \ (?: C\.?\ ?J\.?(?:I\.?)? | JJ?\.? ) (?!\w) )
    """,
    re.X,
)
OPINION_KIND = re.compile(
    r"""
    (?i: \b (?: (?P<dissent> dissent (?:ing)? | minority ) | (?P<concurrence> concurr (?:ing|ence) )
              | (?P<majority> majority | for\ the\ Court ) | (?P<plurality> plurality )
              | (?P<per_curiam> per\ curiam ) | (?P<en_banc> en\ banc ) ) \b
         (?: \ (?: opinion | view | judge?ment | in\ part | in\ (?:the\ )? (?: judgment | result ) ) )* )
    """,
    re.X,
)

CONNECTING_WORDS = frozenset(
    """a an and ante anr as at by case cases cit cited citation citations court decided decision delivered
    disposed dated dt e equivalent et etc filed i ibid ibidem id ii iii in is iv judgement judgment l matter
    of on op opinion order ors per post pronounced r reported s seq since supra the titled v versus vide vs
    which with joined above d date dod doj dtd passim referred to""".split()
)
"""Words that join the parts of a citation, and say nothing that could be wrong."""

ORDINAL = re.compile(r"\ ? \( (?: No\.\ ? )? \d\d? \)", re.X)
"""The number by which a reporter tells decisions between the same parties apart, as in "Rao v. Sen (3)"."""

STATE_OF_A_CIRCUIT = re.compile(r"\b C\.\ ?A\.\ ? \d\d? \ ? (?P<state> \( [A-Z][A-Za-z.\ ]{1,12} \) )", re.X)
"""The state that an appeal came from, as in "C.A.9 (Cal.)". It is not the court."""

YEAR_AFTER_A_NAME = re.compile(
    rf"\ ? [(\[] {YEAR} [)\]] (?! \ * \(? (?i: Ltd | Limited | P | Pvt | Private | Inc | Co ) \b )", re.X
)
"""A year in brackets, unless it is part of a company's name."""

POINTS_TO_A_NOTE = re.compile(r"(?: (?<=supra) | (?<=above) ) ,? \ (?:foot)?note \ \d+ | \( f?n \.? \ ? \d+ \)", re.X)
"""As in "supra note 3", which is followed when the draft is read."""


def bench_size(found: re.Match[str]) -> int:
    """Return the number of judges in a match of `BENCH`."""
    size = found["size"].lower()
    return int(size) if size.isdigit() else NUMBER_WORDS.index(size) + 1
