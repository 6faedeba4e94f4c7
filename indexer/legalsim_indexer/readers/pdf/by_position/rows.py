"""Put the pieces of a page's lines into rows, from the top of the page down, and type them with their columns."""

import re
from itertools import pairwise

from legalsim_indexer.readers.pdf.lines import MIN_GAP, Line, Piece
from legalsim_indexer.readers.pdf.running_heads import without_line_numbers

_SAME_BASELINE = 0.45  # of the size of the type
_MIN_WORD_SPACE = 0.1  # of the size of the type
_MIN_BLANK_ROW = 1.7  # of the size of the type, from one baseline to the next
_COLUMN_WIDTH = 6  # points for each typed character
_MIN_TYPED_GAP = 3  # characters
_MAX_TYPED_COLUMN = 200
_MIN_NUMBERED_LINES = 5
_MARGIN_WIDTH = 24  # points
_MIN_COLUMN_LINES = 12
_PROSE = re.compile(r"\b[a-z]+ [a-z]+ [a-z]+")


def baseline_of(row: Line) -> float:
    """Return the height of a row's baseline on the page, in points, or 0 if it is not known."""
    return max(row.pieces, key=lambda piece: len(piece.text)).baseline if row.pieces else 0


def _without_margin_numbers(pieces: list[Piece]) -> list[Piece]:
    """Return the pieces without the numbers that count a page's lines in its left margin."""
    edge = min(piece.left for piece in pieces) + _MARGIN_WIDTH
    numbers = [piece for piece in pieces if piece.left < edge and len(piece.text) <= 2 and piece.text.isdecimal()]
    numbers.sort(key=lambda piece: -piece.baseline)
    in_order = sum(int(below.text) == int(above.text) + 1 for above, below in pairwise(numbers))
    if in_order < _MIN_NUMBERED_LINES:
        return pieces
    # The numbers of footnotes also count up, but the body begins no further right than they do.
    right = max(piece.right for piece in numbers)
    if sum(piece.left < right for piece in pieces) - len(numbers) > _MIN_NUMBERED_LINES:
        return pieces
    return [piece for piece in pieces if piece not in numbers]


def _has_two_columns_of_prose(pieces: list[Piece]) -> bool:
    """Return whether a page is set like a law report's, whose columns are each read to the foot."""
    middle = (min(piece.left for piece in pieces) + max(piece.right for piece in pieces)) / 2
    prose = [piece for piece in pieces if _PROSE.search(piece.text)]
    on_the_left, on_the_right = sum(piece.right < middle for piece in prose), sum(p.left > middle for p in prose)
    return min(on_the_left, on_the_right) >= _MIN_COLUMN_LINES


def _row_of(pieces: list[Piece]) -> Line:
    """Return the row of these pieces, from left to right, in which those that nearly touch are one."""
    joined: list[Piece] = []
    for piece in sorted(pieces, key=lambda piece: piece.left):
        last = joined[-1] if joined else None
        if last and last.text == piece.text and piece.left - last.left < _MIN_WORD_SPACE * piece.size:
            continue  # Some printers make type bold by drawing it twice.
        if last and -piece.size < piece.left - last.right < MIN_GAP * min(piece.size, last.size):
            space = " " if piece.left - last.right > _MIN_WORD_SPACE * piece.size else ""
            longer = max(last, piece, key=lambda part: len(part.text))
            joined[-1] = longer._replace(text=last.text + space + piece.text, left=last.left, right=piece.right)
        else:
            joined.append(piece)
    size = max(joined, key=lambda piece: len(piece.text)).size
    words = " ".join(piece.text for piece in joined)
    return Line(words, round(size, 1), joined[0].left, joined[-1].right, tuple(joined))


def rows_of(page: list[Line]) -> list[Line]:
    """Return a page's rows from the top down, without line numbers and without what is printed sideways beside them.

    A page that has two columns of prose, or few upright lines, keeps the order in which its lines were drawn.
    """
    upright = [line for line in page if line.pieces]
    if 2 * sum(len(line.text) for line in upright) <= sum(len(line.text) for line in page):
        return without_line_numbers([Line(line.text, line.size) for line in page])
    pieces = _without_margin_numbers([piece for line in upright for piece in line.pieces if piece.text])
    if pieces and _has_two_columns_of_prose(pieces):
        return [Line(line.text, line.size) for line in upright]
    rows: list[list[Piece]] = []
    for piece in sorted(pieces, key=lambda piece: -piece.baseline):
        first = rows[-1][0] if rows else None
        if first and first.baseline - piece.baseline < _SAME_BASELINE * max(first.size, piece.size):
            rows[-1].append(piece)
        else:
            rows.append([piece])
    return list(map(_row_of, rows))


def typed_rows(rows: list[Line]) -> list[str]:
    """Return the text of each row of a page, with spaces before each piece to show where it stands.

    A row with room for another above it starts with a line break.
    """
    margin, typed = min((row.left for row in rows), default=0), []
    for above, row in zip([None, *rows], rows, strict=False):
        text = "" if row.pieces else row.text
        for piece in row.pieces:
            column = min(round((piece.left - margin) / _COLUMN_WIDTH), _MAX_TYPED_COLUMN)
            text = text.ljust(max(column, len(text) + _MIN_TYPED_GAP if text else 0)) + piece.text
        is_apart = above and baseline_of(above) - baseline_of(row) > _MIN_BLANK_ROW * max(above.size, row.size)
        typed.append(f"\n{text}" if is_apart else text)
    return typed
