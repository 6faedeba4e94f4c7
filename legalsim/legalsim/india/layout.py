"""How Indian courts and publishers lay out a judgment's header and pages."""

import re

from legalsim.india import bench, cause_title, courts, decision_date, sides, signatures
from legalsim.styles import HeaderStyle, PageStyle


def _court(heading: str, following: str) -> tuple[str, str | None] | None:
    found = courts.named_court(heading, following)
    return (found[0].name, found[1]) if found else None


HEADER = HeaderStyle(
    opens_body=re.compile(r"The (?i:judge?ment|order) .{0,40}(?:delivered|follows)|CITATOR INFO|ACT:|HEADNOTE"),
    case_number=re.compile(r"\W*(?:Civil|Criminal|Appeal|Writ|C\.A|Cr\.A|From)"),
    neutral_citation=re.compile(r"\d{4} INSC \d+|\d{4}:[A-Z-]+:\d+"),
    not_a_title=re.compile(r"SUPREME COURT|\bJ\.$|\(C?J\)"),
    honours=re.compile(
        r"""
          \b (?: Hon\W{0,2}ble | Honou?rable | Mr | Mrs | Ms | Miss | Dr | Smt | Thiru | Tmt | Shri | Sh | Kum
               | Acting | Chief | Justice | the ) \b \.?
        | (?: ^ | (?<=ble\ ) ) Sri \b \.? | \b Sri \.? (?=\ Justice)                # but not that of P. Sri Rao
        | \( Acting \)
        | (?<=Justice) \ of\ India
        | \( (?:C?J|CJI) \)?
        | \b (?: (?:Ag?\.?\ ?)? C\.?\ ?J\.?I? | JJ? ) \.? $
        """,
        re.I | re.X,
    ),
    offices=bench.OFFICES,
    opinion_authors=bench.opinion_authors,
    signed=signatures.signed,
    reported_bench=bench.reported_bench,
    listed_bench=bench.listed_bench,
    author=cause_title.AUTHOR,
    cause_title=cause_title.lines_of,
    unwrapped=cause_title.unwrapped,
    parties=sides.titles,
    own_numbers=cause_title.case_numbers,
    stated_date=decision_date.stated_date,
    court=_court,
)

_REPORTS_VOLUME = r"\[\d{4}\] .{1,10} S\.C\.R\."
PAGE = PageStyle(
    stamp=re.compile(
        r"""
          Indian[ ]Kanoon[ ]-[ ]\S+[ ]\d+
        | Signature[ ]Not[ ]Verified | Digitally[ ]signed[ ]by.* | Reason:
        | :::[ ](?:Up|Down)loaded[ ]on.* | https?://\S+/judis\S*.{0,20}
        | Date:[ ]\d{4}\.\d\d\.\d\d | \d\d:\d\d:\d\d[ ]IST
        """,
        re.X,
    ),
    report_head=re.compile(rf"(?P<page>\d+) SUPREME COURT REPORTS (?P<volume>{_REPORTS_VOLUME})"),
    report_foot=re.compile(rf"{_REPORTS_VOLUME} \d+"),
    report_author=re.compile(r"\[[A-Z., ]+ C?JI?\.?\]"),
    opens_a_part=re.compile(r"J ?U ?D ?G ?E? ?M ?E ?N ?T|O ?R ?D ?E ?R|IN THE SUPREME COURT OF INDIA"),
    unfinished=("S.C.R.",),
    reporter=re.compile("AIR|SCC"),
)
