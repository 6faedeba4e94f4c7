"""Read the rows of a CSV file, whichever separator it was saved with."""

import csv
import io
import re

from legalsim.errors import InputError
from legalsim_indexer.readers.limits import DOCUMENT_BYTES

_CODE_FENCE = re.compile(r"\A(\s*)```\w*[ \t]*(\n.*\n)```\s*\Z", re.S)  # as round a table that is pasted from Markdown
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?(?=\n)')  # Excel's first line
_QUOTED_CELL = re.compile(r'(?<![^\n,;\t| ])"(?:[^"]++|"")*+"?')
_SAMPLE_CHARACTERS = 1_000_000
_SAMPLE_LINES = 30


def _separator(text: str, separators: str) -> str:
    """Return the one of `separators` that CleverCSV finds in the first rows, or a comma for a single column."""
    from clevercsv import Detector

    # A quoted cell says nothing of the separator, and one judgment would fill the whole sample.
    lines = _QUOTED_CELL.sub("cell", text[:_SAMPLE_CHARACTERS]).split("\n")
    sample = "\n".join([line for line in lines if line.strip()][:_SAMPLE_LINES])
    dialect = Detector().detect(sample, delimiters=list(separators))
    return (dialect and dialect.delimiter) or ","


def delimited_rows(text: str, separators: str) -> list[tuple[int, list[str]]]:
    """Return the cells of each row, with the number of the line on which the row starts.

    Raise InputError for a quoted cell that is not properly closed, since it would take in the rows after it.
    """
    text = _CODE_FENCE.sub(r"\1\2", text)
    declared = _DECLARED_SEPARATOR.match(text)
    separator = declared[1] if declared else _separator(text, separators)
    csv.field_size_limit(DOCUMENT_BYTES)
    table = io.StringIO(text[declared.end() :] if declared else text)
    reader = csv.reader(table, delimiter=separator, skipinitialspace=True, strict=True)
    rows, line = [], 1
    try:
        for cells in reader:
            rows.append((line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        if "field limit" in str(error):
            raise InputError(f"line {line}: a cell has more than {DOCUMENT_BYTES:,} characters") from error
        raise InputError(
            f"line {line}: a quotation mark opens a cell, and none closes it at the cell's end; "
            'within a quoted cell, write a quotation mark as ""'
        ) from error
    return rows
