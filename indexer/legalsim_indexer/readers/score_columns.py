"""Find the columns of a table that hold experts' scores, as against computed columns and serial numbers."""

import re
import statistics
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

_AVERAGE_WORDS = frozenset("mean average averaged avg median total sum aggregate".split())
_BOOKKEEPING_WORDS = frozenset(
    """confidence confident certainty uncertainty rank ranking year date time timestamp seconds minutes weight count
    sd std stdev stddev stdevp deviation variance var range spread difference diff minimum maximum""".split()
)
_SERIAL_HEADING = re.compile(
    r"(?:s|sl|sr|serial|pair|row|item)?(?:no|num|number)|serial|sl|sr|sn|row|index|id|pair(?:id)?"
)
_EXPERT_HEADING = re.compile(r"(?:expert|rater|annotator|assessor|judge|lawyer|[er]) ?(?:\d+|[a-z]\b)")
_MIN_SERIAL_NUMBERS = 3

# Each statistic has the number of rows in which a column must differ from every expert before it is taken for that
# statistic. An expert easily equals the median, the least or the greatest of the others, so those need more rows.
_STATISTICS: tuple[tuple[str, Callable[[list[float]], float], int], ...] = (
    ("mean", statistics.fmean, 3),
    ("total", sum, 3),
    ("standard deviation", statistics.stdev, 3),
    ("standard deviation", statistics.pstdev, 3),
    ("variance", statistics.variance, 3),
    ("variance", statistics.pvariance, 3),
    ("range", lambda scores: max(scores) - min(scores), 3),
    ("median", statistics.median, 5),
    ("minimum", min, 5),
    ("maximum", max, 5),
)


@dataclass(frozen=True)
class Column:
    """A column of a table: its position from 0, its heading if it has one, and the number in each row or None."""

    position: int
    heading: str
    values: tuple[float | None, ...]

    @property
    def name(self) -> str:
        """Return the column's name for use in a message."""
        return f"'{self.heading}'" if self.heading else str(self.position + 1)

    @property
    def words(self) -> list[str]:
        """Return the words of the heading in lower case, so that "meanScore" and "mean_score" are alike."""
        return [word.lower() for word in re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+", self.heading)]

    @property
    def has_bookkeeping_heading(self) -> bool:
        """Return whether the heading names something that is neither a case nor a score, such as a serial number."""
        return bool(_BOOKKEEPING_WORDS.intersection(self.words) or _SERIAL_HEADING.fullmatch("".join(self.words)))

    @property
    def counts_rows(self) -> bool:
        """Return whether the values are whole numbers that rise from row to row, as serial numbers do."""
        whole = [value for value in self.values if value is not None and value.is_integer()]
        return len(whole) == len(self.values) >= _MIN_SERIAL_NUMBERS and whole == sorted(set(whole))


def _rounding_error(values: Iterable[float | None]) -> float:
    """Return how far the values may be from the exact ones, going by the decimal places that they show."""
    exponents = (int(Decimal(str(round(value, 6))).as_tuple().exponent) for value in values if value is not None)
    return 0.5 * 10 ** min(exponents, default=0) + 1e-9


def _statistic_shown(column: Column, experts: Sequence[Column]) -> str | None:
    """Return the name of the statistic of the experts' scores that the column holds in every row, if there is one."""
    if len(experts) < 2 or _EXPERT_HEADING.match(" ".join(column.words)):
        return None
    rows = [
        (value, [score for score in scores if score is not None])
        for value, *scores in zip(column.values, *(expert.values for expert in experts), strict=True)
        if value is not None
    ]
    rows = [(value, scores) for value, scores in rows if len(scores) > 1]
    differences = min(
        sum(None not in pair and pair[0] != pair[1] for pair in zip(column.values, expert.values, strict=True))
        for expert in experts
    )
    tolerance = _rounding_error(column.values)
    for name, statistic, min_rows in _STATISTICS:
        has_enough_rows = min(differences, len(rows)) >= min_rows
        if has_enough_rows and all(abs(statistic(scores) - value) <= tolerance for value, scores in rows):
            return name
    return None


def expert_columns(columns: Sequence[Column]) -> tuple[list[Column], list[str]]:
    """Return the numeric columns that hold experts' scores, and a note for each of the others.

    A table that gives an average and no single expert's score is read from that average.
    """
    reasons: dict[Column, str] = {}
    averages = []
    for column in columns:
        if column.has_bookkeeping_heading:
            reasons[column] = "its heading shows that it contains no scores"
        elif column.counts_rows:
            reasons[column] = "it numbers the rows"
        elif _AVERAGE_WORDS.intersection(column.words):
            reasons[column] = "its heading shows that it is computed from the scores"
            averages.append(column)
    experts = [column for column in columns if column not in reasons]
    # Computed columns usually follow the scores, and there may be several, so each is first compared with those
    # before it. The second pass finds one that stands before the scores.
    for only_earlier in (True, False):
        for column in list(experts):
            others = (
                experts[: experts.index(column)] if only_earlier else [other for other in experts if other != column]
            )
            if statistic := _statistic_shown(column, others):
                reasons[column] = f"it is the {statistic} of the other scores in every row"
                experts.remove(column)
    experts = experts or averages[:1]
    unused = [column for column in columns if column not in experts]
    return experts, [f"Column {column.name} is not counted as an expert: {reasons[column]}." for column in unused]
