"""How Indian courts and publishers lay out a judgment's header and pages."""

import re
from collections.abc import Sequence

from legalsim.dates import parse_date
from legalsim.styles import HeaderStyle, PageStyle, Signed

_FOOT_LENGTH = 20_000
_SIGNATURE = re.compile(
    r"""
    [.…]{2} \s* (?:C\.?)? J\.? I?\.? \s*         # .........J.
    [(\[] ([A-Z][A-Za-z. ]{3,50}) [)\]]          # (A. B. Name)
    """,
    re.X,
)
_PLACE_AND_DATE = re.compile(
    r"""
    \s+ (?:[A-Za-z]+[ ])? [A-Za-z]+ [\s;,.:]+                # New Delhi;
    ( (?:[A-Za-z]{3,9}[ ]\d | \d) [^\n]{1,16}? \d{4} )       # March 4, 2021
    """,
    re.X,
)
_BRACKETED_BENCH = re.compile(r"\[([^\[\]]{5,200}), JJ?\.\]")


def _signed(text: str) -> Signed:
    foot = text[-_FOOT_LENGTH:]
    signatures = list(_SIGNATURE.finditer(foot)) if "..." in foot or "…" in foot else []
    if not signatures:
        return Signed()
    dated = _PLACE_AND_DATE.match(foot, signatures[-1].end())
    return Signed(tuple(signature[1] for signature in signatures), parse_date(dated[1]) if dated else None)


def _reported_bench(lines: Sequence[str]) -> list[str]:
    """The Supreme Court Reports print "[A AND B, JJ.]"."""
    bench = _BRACKETED_BENCH.search(" ".join(lines))
    return [bench[1]] if bench else []


def _listed_bench(lines: Sequence[str]) -> list[str]:
    """The Supreme Court's older PDFs give a judge to a line, from "BENCH:" to "CITATION"."""
    if "BENCH:" not in lines:
        return []
    end = next((place for place, line in enumerate(lines) if line.startswith("CITATION")), 0)
    labelled = [line for line, label in zip(lines[1:], lines, strict=False) if label == "BENCH:"]
    return [line for line in lines[lines.index("BENCH:") : end] if line != "BENCH:"] or labelled


HEADER = HeaderStyle(
    opens_body=re.compile(r"The (?i:judge?ment|order) .{0,40}(?:delivered|follows)|CITATOR INFO|ACT:|HEADNOTE"),
    case_number=re.compile(r"\W*(?:Civil|Criminal|Appeal|Writ|C\.A|Cr\.A|From)"),
    not_a_party=re.compile(r"JURISDICTION|REPORTABLE|^WITH$|^Coram|^\(?Arising", re.I),
    not_a_title=re.compile(r"SUPREME COURT|\bJ\.$|\(C?J\)"),
    honours=re.compile(
        r"""
          \b (?: Hon'?’?ble | Mr | Mrs | Ms | Dr | Chief | Justice | the ) \b \.?
        | \( (?:C?J|CJI) \)
        | \b (?: C\.?J\.?I? | JJ? ) \.? $
        """,
        re.I | re.X,
    ),
    signed=_signed,
    reported_bench=_reported_bench,
    listed_bench=_listed_bench,
)

_REPORTS_VOLUME = r"\[\d{4}\] .{1,10} S\.C\.R\."
PAGE = PageStyle(
    stamp=re.compile(
        r"""
          Indian[ ]Kanoon[ ]-[ ]\S+[ ]\d+
        | Signature[ ]Not[ ]Verified | Digitally[ ]signed[ ]by.* | Reason:
        | Date:[ ]\d{4}\.\d\d\.\d\d | \d\d:\d\d:\d\d[ ]IST
        """,
        re.X,
    ),
    report_head=re.compile(rf"(?P<page>\d+) SUPREME COURT REPORTS (?P<volume>{_REPORTS_VOLUME})"),
    report_foot=re.compile(rf"{_REPORTS_VOLUME} \d+"),
    report_author=re.compile(r"\[[A-Z., ]+ C?JI?\.?\]"),
    unfinished=("S.C.R.",),
    reporter=re.compile("AIR|SCC"),
)
