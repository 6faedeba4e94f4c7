"""Apply a row of metadata to a case: its title, court, date, bench, citations and publication status."""

import datetime
import re
from collections.abc import Sequence
from dataclasses import replace

from legalsim.case import Case
from legalsim.citations.cases.parties import tidy_title
from legalsim.citations.cases.reporters import find_citations
from legalsim.citations.names.capitals import in_title_case
from legalsim.citations.names.folding import fold_title
from legalsim.errors import InputError
from legalsim.judgments.headers.reading import court_name
from legalsim.jurisdiction import Jurisdiction
from legalsim.text.dates import parse_date, parse_partial_date
from legalsim_indexer.readers.tables import Record, column_key

COLUMNS = {
    heading: field
    for field, headings in {
        "id": "id docid documentid caseid",
        "file": "file filename filepath path document",
        "link": "pdflink",
        "cnr": "cnr cnrno cnrnumber",
        "title": "title casetitle causetitle casename nameofcase nameofthecase name parties partyname",
        "court": "court courtname nameofcourt nameofthecourt forum",
        "court code": "courtcode",
        "date": """date decisiondate judgmentdate judgementdate dateofjudgment dateofjudgement dateofdecision decided
            decidedon judgmentdt judgementdt decisiondt dateoforder orderdate orderdt pronouncedon""",
        "date is approximate": "dateisapproximate approximatedate",
        "judges": "judges judge bench coram honblejudges honblejudge judgename nameofjudge nameofjudges panel",
        "author": "author authorjudge authoredby deliveredby",
        "case number": "casenumber caseno docketnumber docketno",
        "published": "precedentialstatus publicationstatus ispublished published precedential",
        "scan": "scan scanned ocr isocr extractedbyocr",
        "citations": "citations citation equivalentcitations",
        "neutral citation": "neutralcitation",
        "listing": "rawhtml",
    }.items()
    for heading in headings.split()
}
DESCRIBING_FIELDS = ("title", "court", "date", "judges", "citations", "author", "case_number", "url")
_UNKNOWN_IF_NONE = ("partial_date", "is_published")
CONNECTED_FIELDS = ("other_titles", "other_numbers")
# The open data sets' other columns, which are known and not needed.
UNNEEDED_COLUMNS = frozenset(
    """petitioner respondent description disposalnature availablelanguages ncdisplay scrapedat year citationyear
    dateofregistration downloaded pdfexists""".split()
)
_NUMERIC_DATE = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)[-/.] ?\d{4}")
_NO_VALUE = frozenset(("", "-", "na", "n/a", "none", "null", "nan", "unknown", "#n/a"))
_YES = frozenset(("yes", "y", "true", "t", "1", "1.0"))
_NO = frozenset(("no", "n", "false", "f", "0", "0.0"))
_IS_PUBLISHED = {
    **dict.fromkeys((*_YES, "published", "precedential"), True),
    **dict.fromkeys((*_NO, "unpublished", "notpublished", "notforpublication"), False),
    **dict.fromkeys(("nonprecedential", "notprecedential"), False),
}
_SPREADSHEET_EPOCH = datetime.date(1899, 12, 30)


def with_iso_dates(records: list[Record], day_first: bool = False, usually_month_first: bool = False) -> list[Record]:
    """Return the records with their dates as YYYY-MM-DD, reading all of them in one order of day and month.

    A month or a year becomes the field "partial date". A date that cannot be read becomes its record's `fault`.
    Raise InputError if the order cannot be decided.
    """
    numeric = [(r.line, m) for r in records if (m := _NUMERIC_DATE.match(r.fields.get("date", "")))]
    day_first = day_first or any(int(match[1]) > 12 for _, match in numeric)
    month_first = any(int(match[3]) > 12 for _, match in numeric) or (usually_month_first and not day_first)
    ambiguous = [(line, m) for line, m in numeric if int(m[1]) != int(m[3]) and max(int(m[1]), int(m[3])) <= 12]
    # Nobody writes the month first with dots.
    if ambiguous and day_first == month_first and ambiguous[0][1][2] != ".":
        line, match = ambiguous[0]
        raise InputError(f"line {line}: '{match[0]}' could be day first or month first; write dates as 2020-01-31")

    def converted(record: Record) -> Record:
        fields = dict(record.fields)
        value = fields.pop("date", "")
        if partial := parse_partial_date(value):
            return replace(record, fields=fields | {"partial date": partial})
        if value.lower() in _NO_VALUE or re.fullmatch(r"\d{4}", value):
            return replace(record, fields=fields)
        if re.fullmatch(r"\d{5}", value):
            value = (_SPREADSHEET_EPOCH + datetime.timedelta(int(value))).isoformat()
        date = parse_date(value, not month_first) or parse_date(value, month_first)
        if not date:
            return replace(record, fault=f"'{value}' is not a date with a four-digit year; write it as 2020-01-31")
        return replace(record, fields=fields | {"date": date})

    return [converted(record) for record in records]


def _stated(fields: dict[str, str], jurisdiction: Jurisdiction) -> Case:
    """Return a case that has only what a record says."""
    fields = {name: " ".join(value.split()) for name, value in fields.items() if value.lower() not in _NO_VALUE}
    cited = " ; ".join(fields.get(name, "") for name in ("citations", "neutral citation", "id"))
    title = in_title_case(tidy_title(fields.get("title", "")), jurisdiction)
    date, partial_date = fields.get("date"), fields.get("partial date")
    if fields.get("date is approximate", "").lower() in _YES:
        date, partial_date = None, (date or partial_date or "")[:4] or None
    return Case(
        id="",
        title=jurisdiction.citation_style.titled(title) or None,
        court=court_name(fields["court"], jurisdiction) if "court" in fields else None,
        date=date,
        judges=jurisdiction.readers.headers.judges(fields.get("judges", "")),
        citations=tuple(citation.key for citation in find_citations(cited, jurisdiction)),
        author=", ".join(jurisdiction.readers.headers.judges(fields.get("author", ""))) or None,
        case_number=fields.get("case number"),
        url=fields.get("url"),
        partial_date=partial_date,
        is_published=_IS_PUBLISHED.get(column_key(fields.get("published", "").removesuffix(".0"))),
        is_ocr=fields.get("scan", "").lower() in _YES,
        is_scanned_report="scanned report" in fields,
    )


def stated_fields(fields: dict[str, str], jurisdiction: Jurisdiction) -> set[str]:
    """Return the names of the fields of a `Case` for which a record has a value."""
    stated = _stated(fields, jurisdiction) if fields else Case("")
    names = {name for name in DESCRIBING_FIELDS if getattr(stated, name)}
    names |= {name for name in _UNKNOWN_IF_NONE if getattr(stated, name) is not None}
    # A month rules out any day that is not in it.
    return names | {"date"} if "-" in (stated.partial_date or "") else names


def _exact_date(stated: Case, case: Case) -> str | None:
    """Return a record's date, or else the case's own unless it is outside the month that the record gives.

    A year alone rules out nothing, since it may be an estimate, or that of the court's term.
    """
    month = stated.partial_date or ""
    is_ruled_out = "-" in month and not (case.date or "").startswith(month)
    return stated.date or (None if is_ruled_out else case.date)


def with_metadata(case: Case, fields: dict[str, str], jurisdiction: Jurisdiction) -> Case:
    """Return the case with the values that a record gives for it.

    The record outranks the header, but for a longer list of judges: many tables name only the author.
    """
    if not fields:
        return case
    stated = _stated(fields, jurisdiction)
    date = _exact_date(stated, case)
    return replace(
        case,
        title=stated.title or case.title,
        court=stated.court or case.court,
        date=date,
        partial_date=None if date else stated.partial_date or case.partial_date,
        is_published=case.is_published if stated.is_published is None else stated.is_published,
        is_ocr=stated.is_ocr or case.is_ocr,
        is_scanned_report=stated.is_scanned_report or case.is_scanned_report,
        judges=stated.judges if len(stated.judges) >= len(case.judges) else case.judges,
        may_lack_judges=case.may_lack_judges and len(stated.judges) <= len(case.judges),
        citations=tuple(dict.fromkeys([*stated.citations, *case.citations])),
        author=stated.author or case.author,
        case_number=stated.case_number or case.case_number,
        url=stated.url or case.url,
    )


def with_connected(case: Case, records: Sequence[dict[str, str]], jurisdiction: Jurisdiction) -> Case:
    """Return the case with the parties, numbers and citations of the other proceedings that it decides."""
    others = [_stated(fields, jurisdiction) for fields in records]
    titles = {fold_title(title, jurisdiction): title for title in case.titles}
    for title in filter(None, (other.title for other in others)):
        titles.setdefault(fold_title(title, jurisdiction), title)
    numbers = dict.fromkeys([*case.other_numbers, *(other.case_number for other in others if other.case_number)])
    return replace(
        case,
        other_titles=tuple(title for title in titles.values() if title != case.title),
        other_numbers=tuple(number for number in numbers if number != case.case_number),
        citations=tuple(dict.fromkeys([*case.citations, *(key for other in others for key in other.citations)])),
    )
