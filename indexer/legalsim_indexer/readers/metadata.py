"""Titles, courts, dates, benches and citations from a table, matched to cases."""

import datetime
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path, PurePosixPath

from legalsim.case import Case
from legalsim.citations.names import party_similarity
from legalsim.citations.parties import split_title, tidy_title
from legalsim.citations.reporters import find_citations
from legalsim.citations.titles import Name, fold_name, name_keys
from legalsim.dates import parse_date
from legalsim.errors import InputError
from legalsim.header import court_name, split_judges
from legalsim.jurisdiction import Jurisdiction
from legalsim_indexer.readers.open_data import with_their_fields
from legalsim_indexer.readers.sources import Skipped, Source, is_archive, naming, read_file, read_sources
from legalsim_indexer.readers.tables import Record, column_key, read_table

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
        "judges": "judges judge bench coram honblejudges honblejudge judgename nameofjudge nameofjudges",
        "author": "author authorjudge authoredby deliveredby",
        "case number": "casenumber caseno",
        "citations": "citations citation equivalentcitations",
        "neutral citation": "neutralcitation",
        "listing": "rawhtml",
    }.items()
    for heading in headings.split()
}
DESCRIBING_FIELDS = ("title", "court", "date", "judges", "citations", "author", "case_number")
# The open data sets' other columns, which are known and not needed.
_UNNEEDED = frozenset(
    """petitioner respondent description disposalnature availablelanguages ncdisplay scrapedat year citationyear
    dateofregistration downloaded pdfexists""".split()
)
_SAME_PARTY, _MOST_ROWS_WITH_A_WORD = 0.8, 50
_NUMERIC_DATE = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)[-/.] ?\d{4}")
_NO_VALUE = frozenset(("", "-", "na", "n/a", "none", "null", "nan", "unknown", "#n/a"))
_SPREADSHEET_EPOCH = datetime.date(1899, 12, 30)


def with_iso_dates(records: list[Record], day_first: bool = False) -> list[Record]:
    """Reads a column's dates one way throughout. A date that cannot be read becomes its record's fault."""
    numeric = [(r.line, m) for r in records if (m := _NUMERIC_DATE.match(r.fields.get("date", "")))]
    day_first = day_first or any(int(match[1]) > 12 for _, match in numeric)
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
        author=", ".join(split_judges(fields.get("author", ""), jurisdiction)) or None,
        case_number=fields.get("case number"),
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
        author=stated.author or case.author,
        case_number=stated.case_number or case.case_number,
    )


def _sources(path: Path) -> Iterator[Source]:
    for source in read_sources([path]) if is_archive(path.name) else [read_file(path)]:
        if isinstance(source, Skipped):
            raise InputError(source.reason if source.path == path.as_posix() else f"{source.path}: {source.reason}")
        yield source


class Metadata:
    """Rows matched by file name or id, by citation, or else by title and date."""

    def __init__(self, paths: Sequence[Path], jurisdiction: Jurisdiction) -> None:
        self.paths, self._law = paths, jurisdiction
        self._by_name: dict[str, list[dict[str, str]]] = defaultdict(list)
        self._by_date: dict[str, list[dict[str, str]]] = defaultdict(list)
        self._by_word: dict[str, dict[str, list[tuple[Name, dict[str, str]]]]] = {}
        self._seen: set[int] = set()
        self.notes: list[str] = []
        """What was not understood."""
        for path in paths:
            with naming(path):
                self._read(path)

    def _read(self, path: Path) -> None:
        records, unknown, unread = [], set(), []
        for source in _sources(path):
            table = read_table(source.name, source.data, COLUMNS)
            records += [replace(record, fields=with_their_fields(record.fields)) for record in table.records]
            unknown |= {heading for heading in table.unknown_headings if column_key(heading) not in _UNNEEDED}
            unread += table.unread_sheets
        # The courts' own sites put the day first, which one day's rows might not show.
        is_from_a_court = any("cnr" in record.fields for record in records)
        for record in with_iso_dates(records, is_from_a_court):
            if record.fault:
                raise InputError(f"line {record.place}: {record.fault}")
            self._file(record.fields)
        for what, names in (("columns", sorted(unknown)), ("sheets", unread)):
            if names:
                self.notes.append(f"{path.name}: these {what} were not understood, and are unused: {', '.join(names)}.")

    def _file(self, fields: dict[str, str]) -> None:
        if (identity := hash(frozenset(fields.items()))) in self._seen:
            return
        self._seen.add(identity)
        file = PurePosixPath(fields.get("file", "").replace("\\", "/"))
        for name in {fields.get("id", ""), fields.get("cnr", ""), file.name, file.stem} - {""}:
            self._by_name[unicodedata.normalize("NFC", name).lower()].append(fields)
        if "date" in fields and fields.get("title"):
            self._by_date[fields["date"]].append(fields)

    def _only(self, rows: list[dict[str, str]]) -> dict[str, str] | None:
        """The data sets give each case twice, in a table and as JSON. Rows that agree are one."""
        if len(rows) > _MOST_ROWS_WITH_A_WORD or not rows:
            return None
        merged = {name: value for row in reversed(rows) for name, value in row.items()}
        claims = ({row[name] for row in rows if name in row} for name in ("date", "case number"))
        titles = {fold_name(*split_title(row["title"]), self._law) for row in rows if "title" in row}
        is_one_file = len({PurePosixPath(row.get("file", "")).stem for row in rows}) == 1 and "file" in merged
        is_one_case = is_one_file and len(titles) <= 1 and all(len(values) <= 1 for values in claims)
        return merged if len(rows) == 1 or is_one_case else None

    def match(self, case: Case, aliases: Iterable[str] = ()) -> dict[str, str] | None:
        # The Supreme Court's PDFs are named by the `path` column and a language; a High Court's by the CNR and more.
        for name in (case.id, re.sub(r"_[A-Z]{2,3}$", "", case.id), *aliases, *case.citations):
            if row := self._only(self._by_name.get(name.lower(), [])):
                return row
        if by_cnr := re.fullmatch(r"(\w{16})_\d+_(\d{4}-\d\d-\d\d)", case.id):
            rows = [row for row in self._by_name.get(by_cnr[1].lower(), []) if row.get("date") == by_cnr[2]]
            if row := self._only(rows):
                return row
        return (
            self._by_title(case.title, case.date) if case.title and case.date and case.date in self._by_date else None
        )

    def _by_title(self, title: str, date: str) -> dict[str, str] | None:
        """A High Court decides hundreds of cases in a day, so only rows that share a rare word are compared."""
        if date not in self._by_word:
            self._by_word[date] = defaultdict(list)
            for fields in self._by_date[date]:
                name = fold_name(*split_title(fields["title"]), self._law)
                for key in name_keys(name):
                    self._by_word[date][key].append((name, fields))
        own = fold_name(*split_title(title), self._law)
        lists = sorted(filter(None, map(self._by_word[date].get, sorted(name_keys(own)))), key=len)
        near = {id(fields): (name, fields) for rows in lists[:2] for name, fields in rows[: _MOST_ROWS_WITH_A_WORD + 1]}
        if lists and len(lists[0]) > _MOST_ROWS_WITH_A_WORD:
            return None

        def agrees(name: Name) -> bool:
            return all(party_similarity(a, b, len) >= _SAME_PARTY for a, b in zip(own, name, strict=True) if a.words)

        return self._only([fields for name, fields in near.values() if agrees(name)])
