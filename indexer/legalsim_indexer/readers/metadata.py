"""Titles, courts, dates, benches and citations from a table, matched to cases."""

import datetime
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path, PurePosixPath

from legalsim.case import Case
from legalsim.citations.names import party_similarity
from legalsim.citations.parties import split_title, tidy_title
from legalsim.citations.reporters import find_citations
from legalsim.citations.titles import fold_name
from legalsim.dates import parse_date
from legalsim.errors import InputError
from legalsim.header import court_name, split_judges
from legalsim.jurisdiction import Jurisdiction
from legalsim_indexer.readers.sources import naming, read_file
from legalsim_indexer.readers.tables import Record, read_records

COLUMNS = {
    heading: field
    for field, headings in {
        "id": "id docid documentid caseid",
        "file": "file filename filepath path document",
        "title": "title casetitle casename name parties",
        "court": "court courtname",
        "date": "date decisiondate judgmentdate judgementdate dateofjudgment dateofdecision decided decidedon",
        "judges": "judges judge bench coram",
        "citations": "citations citation equivalentcitations",
        "neutral citation": "neutralcitation",
    }.items()
    for heading in headings.split()
}
DESCRIBING_FIELDS = ("title", "court", "date", "judges", "citations")
_NUMERIC_DATE = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)[-/.] ?\d{4}")
_NO_VALUE = frozenset(("", "-", "na", "n/a", "none", "null", "nan", "unknown", "#n/a"))
_SPREADSHEET_EPOCH = datetime.date(1899, 12, 30)


def with_iso_dates(records: list[Record]) -> list[Record]:
    """Reads a column's dates one way throughout. A date that cannot be read becomes its record's fault."""
    numeric = [(r.line, m) for r in records if (m := _NUMERIC_DATE.match(r.fields.get("date", "")))]
    day_first = any(int(match[1]) > 12 for _, match in numeric)
    month_first = any(int(match[3]) > 12 for _, match in numeric)
    open_ones = [(line, m) for line, m in numeric if int(m[1]) != int(m[3]) and max(int(m[1]), int(m[3])) <= 12]
    # Nobody writes the month first with dots.
    if open_ones and day_first == month_first and open_ones[0][1][2] != ".":
        line, match = open_ones[0]
        raise InputError(f"line {line}: '{match[0]}' could be day first or month first; write dates as 2020-01-31")

    def converted(record: Record) -> Record:
        fields = dict(record.fields)
        value = fields.pop("date", "")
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
    """What a record says, and nothing else."""
    fields = {name: " ".join(value.split()) for name, value in fields.items() if value.lower() not in _NO_VALUE}
    cited = " ; ".join(fields.get(name, "") for name in ("citations", "neutral citation", "id"))
    return Case(
        id="",
        title=tidy_title(fields.get("title", "")) or None,
        court=court_name(fields["court"], jurisdiction) if "court" in fields else None,
        date=fields.get("date"),
        judges=split_judges(fields.get("judges", ""), jurisdiction),
        citations=tuple(citation.key for citation in find_citations(cited, jurisdiction)),
    )


def stated_fields(fields: dict[str, str], jurisdiction: Jurisdiction) -> set[str]:
    """The names of the fields of a `Case` for which a record has a value."""
    stated = _stated(fields, jurisdiction) if fields else Case("")
    return {name for name in DESCRIBING_FIELDS if getattr(stated, name)}


def described(case: Case, fields: dict[str, str], jurisdiction: Jurisdiction) -> Case:
    """The case with what a record says of it.

    The record outranks the header, but for a longer list of judges: many tables name only the author.
    """
    if not fields:
        return case
    stated = _stated(fields, jurisdiction)
    return replace(
        case,
        title=stated.title or case.title,
        court=stated.court or case.court,
        date=stated.date or case.date,
        judges=stated.judges if len(stated.judges) >= len(case.judges) else case.judges,
        citations=tuple(dict.fromkeys([*stated.citations, *case.citations])),
    )


class Metadata:
    """Rows matched by file name or id, by citation, or else by title and date."""

    def __init__(self, paths: Sequence[Path], jurisdiction: Jurisdiction) -> None:
        self._law = jurisdiction
        self._by_name: dict[str, list[dict[str, str]]] = defaultdict(list)
        self._by_date: dict[str, list[dict[str, str]]] = defaultdict(list)
        for path in paths:
            with naming(path):
                source = read_file(path)
                for record in with_iso_dates(read_records(source.name, source.data, COLUMNS)):
                    if record.fault:
                        raise InputError(f"line {record.line}: {record.fault}")
                    self._file(record.fields)

    def _file(self, fields: dict[str, str]) -> None:
        file = PurePosixPath(fields.get("file", "").replace("\\", "/"))
        for name in {fields.get("id", ""), file.name, file.stem} - {""}:
            if fields not in self._by_name[name.lower()]:
                self._by_name[name.lower()].append(fields)
        if "date" in fields and "title" in fields and fields not in self._by_date[fields["date"]]:
            self._by_date[fields["date"]].append(fields)

    def match(self, case: Case, aliases: Iterable[str] = ()) -> dict[str, str] | None:
        # The open data set's PDFs are named by its `path` column and a language.
        for name in (case.id, re.sub(r"_[A-Z]{2,3}$", "", case.id), *aliases, *case.citations):
            rows = self._by_name.get(name.lower(), [])
            if len(rows) == 1:
                return rows[0]
        if not (case.title and case.date in self._by_date):
            return None
        own = fold_name(*split_title(case.title), self._law)

        def agrees(fields: dict[str, str]) -> bool:
            name = fold_name(*split_title(fields["title"]), self._law)
            return all(party_similarity(a, b, len) >= 0.8 for a, b in zip(own, name, strict=True) if a.words)

        rows = list(filter(agrees, self._by_date[case.date or ""]))
        return rows[0] if len(rows) == 1 else None
