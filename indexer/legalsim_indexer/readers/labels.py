"""Read evaluation labels: experts' scores for pairs of cases, relevance judgements (qrels), and study sheets."""

import io
import re
import zipfile
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import dropwhile

from legalsim.errors import InputError
from legalsim_indexer.readers.limits import DOCUMENT_BYTES, check_size
from legalsim_indexer.readers.markup import ZIP_ERRORS
from legalsim_indexer.readers.score_columns import Column, expert_columns
from legalsim_indexer.readers.sources import Source
from legalsim_indexer.readers.tables import Row, column_key, read_rows

_NUMBER = re.compile(r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d{1,2})?\s?%?", re.I)
_NAMES_A_CASE = re.compile(r"doc|case|source|target|recommended|first|second|judgment|^id\d|^[ab]$")
_NAMES_A_COLUMN = re.compile(
    r"""
      score | sim | expert | rat(?:er|ing) | annotator | label | gold | mean | average | median | value
    | ^ (?: doc | case | id ) \D* \d? $     # doc1, Case B
    """,
    re.X,
)
_QUERY_HEADING = re.compile(r"q(uery)?(id)?|topic(id)?")
_QREL_HEADINGS = (
    _QUERY_HEADING,
    re.compile(r"(doc|document|case|corpus)(id|no)?"),
    re.compile(r"rel|relevance|relevant|grade|score|label"),
)
_NO_SCORE = frozenset(("", "-", "na", "n/a", "null", "none", "#n/a"))
_ANSWERS = {"yes": True, "y": True, "true": True, "1": True, "no": False, "n": False, "false": False, "0": False}


@dataclass(frozen=True)
class Pair:
    """Two cases, and what the experts said of them on one line of a table."""

    line: int
    first: str
    second: str
    scores: tuple[float | None, ...]
    """One for each expert; None where an expert gave none."""
    citable: tuple[bool | None, ...] = ()
    notes: tuple[str, ...] = ()
    """Which columns of the pair's table were not counted as experts, and why."""

    @property
    def score(self) -> float:
        """Return the mean of the experts' scores."""
        given = [score for score in self.scores if score is not None]
        return sum(given) / len(given)


def _number(cell: str) -> float | None:
    if not _NUMBER.fullmatch(cell):
        return None
    return float(cell.rstrip("% ").replace(",", ".")) / (100 if cell.endswith("%") else 1)


def _sheet_in(source: Source) -> Source:
    """Return the one CSV file in a zip, which is how the paper's data is published."""
    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            tables = [
                m for m in archive.infolist() if m.filename.lower().endswith(".csv") and "__MACOSX" not in m.filename
            ]
            if len(tables) != 1:
                raise InputError(f"a zip of pairs must contain one CSV file, and this has {len(tables)}")
            check_size(tables[0].file_size, DOCUMENT_BYTES)
            return Source(tables[0].filename, archive.read(tables[0]))
    except (*ZIP_ERRORS, RuntimeError) as error:
        raise InputError("a damaged or encrypted zip") from error


def _split(rows: list[Row]) -> tuple[list[str], list[Row]]:
    """Return the header, if there is one, and the data rows. Leading rows of under three cells are titles."""
    rows = list(dropwhile(lambda row: sum(map(bool, row[1])) < 3, rows))
    header = rows[0][1] if rows else []
    # A first row with a spoilt score is data, to be refused, unless it reads as headings.
    if any(map(_NUMBER.fullmatch, header)) or not any(_NAMES_A_COLUMN.search(column_key(cell)) for cell in header):
        return [], rows
    return list(header), [row for row in rows if row[1] != header]


def read_pairs(source: Source) -> list[Pair]:
    """Return the pairs in a table of two cases and one score for each expert. A "citable" column holds yes or no."""
    source = _sheet_in(source) if source.name.lower().endswith(".zip") else source
    header, rows = _split(read_rows(source.name, source.data, ",;\t| "))
    if not rows:
        raise InputError("no pairs were found; each row needs two cases and a score from 0 to 1")
    width = max(len(cells) for _, cells in rows)
    header += [""] * (width - len(header))
    rows = [(line, cells + [""] * (len(header) - len(cells))) for line, cells in rows]
    columns = [Column(i, heading, tuple(_number(row[i]) for _, row in rows)) for i, heading in enumerate(header)]
    cases = _case_positions(columns)
    citable = [i for i, heading in enumerate(header) if "citable" in column_key(heading)]
    numeric = [
        column
        for column in columns
        if column.position not in cases + citable
        and (column.heading or column.position > cases[1] or column.counts_rows)
        and any(value is not None for value in column.values)
    ]
    experts, notes = expert_columns(numeric)
    scored = [column.position for column in experts]
    return [
        replace(_pair(line, cells, cases, scored, citable), notes=tuple(notes))
        for line, cells in rows
        if not citable or any(cells[i] for i in scored)
    ]


def _case_positions(columns: list[Column]) -> list[int]:
    """Return the positions of the two cases: those whose headings say so, or else the first two that could be."""
    keys = [column_key(column.heading) for column in columns]
    named = [i for i, key in enumerate(keys) if _NAMES_A_CASE.search(key) and not re.search("title|score|date", key)]
    if len(named) >= 2:
        return named[:2]
    candidates = [column for column in columns if not column.has_bookkeeping_heading]
    # Rising numbers may be the ids of cases. They are serial numbers only if two more columns of ids follow.
    if len(candidates) > 3 and candidates[0].counts_rows:
        scores = [value for value in candidates[2].values if value is not None and 0 <= value <= 1]
        if not scores:
            del candidates[0]
    return [*(column.position for column in candidates), 0, 1][:2]


def _pair(line: int, cells: list[str], cases: list[int], scored: list[int], citable: list[int]) -> Pair:
    """Return the pair in one row, given the positions of its columns. Raise InputError for a bad value."""
    first, second = (cells[i].removeprefix("'") for i in cases)
    scores = [_number(cells[i]) for i in scored]
    for i, score in zip(scored, scores, strict=True):
        if cells[i].lower() not in _NO_SCORE and (score is None or not 0 <= score <= 1):
            raise InputError(f"line {line}: '{cells[i]}' is not a score from 0 to 1")
    if not (first and second) or all(score is None for score in scores):
        raise InputError(f"line {line}: a row needs two cases and a score from 0 to 1")
    for i in citable:
        if cells[i] and cells[i].lower() not in _ANSWERS:
            raise InputError(f"line {line}: write yes or no for citable, not '{cells[i]}'")
    return Pair(line, first, second, tuple(scores), tuple(_ANSWERS.get(cells[i].lower()) for i in citable))


def _qrel_rows_by_heading(rows: list[Row]) -> list[Row]:
    """Return the query, case and relevance of each row under a header that names all three, or else no rows."""
    for place, (_, header) in enumerate(rows[:20]):
        keys = [column_key(cell) for cell in header]
        found = [[i for i, key in enumerate(keys) if heading.fullmatch(key)] for heading in _QREL_HEADINGS]
        if all(found):
            padded = [(line, cells + [""] * len(header)) for line, cells in rows[place + 1 :]]
            return [(line, [cells[i[0]] for i in found]) for line, cells in padded if not cells[0].startswith("#")]
    return []


def _qrel_rows(source: Source) -> list[Row]:
    """Return the rows of a qrels file, split into their columns.

    One file may separate its columns by both tabs and spaces. An id may hold a space only where tabs alone do so.
    """
    rows = read_rows(source.name, source.data, ",;\t| ")
    if headed := _qrel_rows_by_heading(rows):
        return headed
    rows = [(line, list(filter(None, cells))) for line, cells in rows]
    rows = [(line, cells) for line, cells in rows if not cells[0].startswith("#")]
    split = [(line, " ".join(cells).split()) for line, cells in rows]
    widths = {len(cells) for _, cells in split}
    is_trec = widths == {4} and all(cells[1] in ("0", "Q0") for _, cells in split[1:])
    is_mixed = len({len(cells) for _, cells in rows}) > 1 or any("\t" in cell for _, cells in rows for cell in cells)
    is_graded = widths == {3} and all(re.fullmatch("[0-9]", cells[2]) for _, cells in split[1:])
    if is_trec or is_graded or (is_mixed and len(widths) == 1):
        return split
    return [(line, cells[0].split() if len(cells) == 1 else cells) for line, cells in rows]


def _is_qrel_header(cells: list[str]) -> bool:
    """Return whether a row is a header, and not a judgement for a query that is itself named "q" or "topic"."""
    return bool(_QUERY_HEADING.fullmatch(column_key(cells[0]))) and not re.search(r"\d", cells[-1])


def read_qrels(source: Source) -> dict[str, dict[str, int]]:
    """Return each query's cases and grades, from TREC's four columns; query, case and relevance; or query and case."""
    rows = [(line, cells) for line, cells in _qrel_rows(source) if not _is_qrel_header(cells)]
    width = len(rows[-1][1]) if rows else 0
    qrels: dict[str, dict[str, int]] = defaultdict(dict)
    for place, (line, cells) in enumerate(rows):
        grade = _number(cells[-1]) if width > 2 else 1.0
        if len(cells) == width and 2 <= width <= 4 and all(cells) and grade is not None and grade.is_integer():
            qrels[cells[0]][cells[2 if width == 4 else 1]] = int(grade)
        # Other rows above the data are titles, unless they begin as a row of data does.
        elif qrels or not all(cells) or any(cells[0] == later[0] for _, later in rows[place + 1 : place + 2]):
            raise InputError(f"line {line}: expected a query, 0, a case and a whole-number relevance")
    if not qrels:
        raise InputError("no judgements were found; each line needs a query, 0, a case and a relevance")
    return dict(qrels)
