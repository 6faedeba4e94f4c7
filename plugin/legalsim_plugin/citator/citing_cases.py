"""The judgments that cite a case, each with how it treats the case. Every count and list of them is made here."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from legalsim.citator import kinds
from legalsim_plugin.authorities.authority import Authority
from legalsim_plugin.citator.descriptions import is_answered
from legalsim_plugin.citator.finding import OVERRULINGS, Finding
from legalsim_plugin.results import LISTED_KINDS, NEGATIVE_LISTED_KINDS, POSSIBLY_NEGATIVE, REPORTS_NEGATIVE
from legalsim_plugin.validation import require_choice

_RANKS = {kind: rank for rank, kind in enumerate(LISTED_KINDS)}


@dataclass(frozen=True)
class CitingJudgments:
    """The judgments that cite a case. Each is listed once, under one kind of treatment, however many copies it has."""

    rows: np.ndarray
    """Their rows, in rising order. A court that hears an appeal from the case is among them, cite it or not."""
    kinds: dict[int, str]
    """For each row that does more than cite the case, one of `LISTED_KINDS`."""
    findings: dict[int, Finding]
    """For each of those rows, the finding whose sentence shows it."""

    def __len__(self) -> int:
        return len(self.rows)

    def kind_of(self, row: int) -> str:
        """Return the kind of treatment under which a citing judgment is listed."""
        return self.kinds.get(row, kinds.CITED)

    def rows_of(self, kind: str) -> list[int]:
        """Return the rows that are listed under a kind of treatment other than "cited"."""
        return [row for row, its_kind in self.kinds.items() if its_kind == kind]

    def count_treatments(self, rows: list[int] | None = None) -> dict[str, int]:
        """Return how many of the judgments, or of those in some rows, give each kind of treatment, gravest first."""
        if rows is None:
            counts = Counter(self.kinds.values())
            counts[kinds.CITED] = len(self.rows) - len(self.kinds)
        else:
            counts = Counter(map(self.kind_of, rows))
        return {kind: counts[kind] for kind in LISTED_KINDS if counts[kind]}

    def in_order(self, days: np.ndarray, lengths: np.ndarray) -> list[int]:
        """Return the rows with negative treatment first, then by the length of their discussion, then the latest.

        `days` has the date of every case, and `lengths` has an item for each of `rows`.
        """
        ranks = np.full(len(self.rows), len(LISTED_KINDS))
        negative = {row: _RANKS[kind] for row, kind in self.kinds.items() if kind in NEGATIVE_LISTED_KINDS}
        ranks[self.rows.searchsorted(list(negative))] = list(negative.values())
        return self.rows[np.lexsort((-days[self.rows], -lengths, ranks))].tolist()


def find_citing_judgments(treated: Authority, findings: list[Finding], warnings: list[Finding]) -> CitingJudgments:
    """Return the judgments that cite a case, each under the gravest kind that the findings give it.

    `findings` are all of the case's, with first-hand ones first, and `warnings` are those that it is warned of.
    """
    rows, first_copies = treated.citing_judgments, treated.authorities.first_copies
    if not findings:
        return CitingJudgments(rows, {}, {})
    # A judgment is known by its first copy, and is shown by the copy that has the sentence.
    shown = dict(zip(first_copies[rows].tolist(), rows.tolist(), strict=True))
    for finding in findings:
        shown.setdefault(int(first_copies[finding.source]), finding.source)
    shown.pop(int(first_copies[treated.number]), None)
    gravest: dict[int, tuple[str, Finding]] = {}
    for finding in findings:
        for number, kind in _listings(first_copies, finding, warnings):
            first = int(first_copies[number])
            if first in shown and (first not in gravest or _RANKS[kind] < _RANKS[gravest[first][0]]):
                gravest[first] = kind, finding
    for first, (_, finding) in gravest.items():
        if first_copies[finding.source] == first:
            shown[first] = finding.source
    return CitingJudgments(
        np.array(sorted(shown.values()), np.int64),
        {shown[first]: kind for first, (kind, _) in gravest.items()},
        {shown[first]: finding for first, (_, finding) in gravest.items()},
    )


def _listings(first_copies: np.ndarray, finding: Finding, warnings: list[Finding]) -> Iterator[tuple[int, str]]:
    """Yield the number of each case that a finding lists, with its kind: the treating case, and any that reports it."""
    if finding.kind not in kinds.NEGATIVE:
        if finding.agent is not None and not finding.doubt:
            yield finding.agent, finding.kind
    elif finding.doubt and not is_answered(finding):
        yield finding.source, POSSIBLY_NEGATIVE
    else:
        is_credited = not _repeats_an_overruling(first_copies, finding, warnings)
        if finding.agent is not None and is_credited:
            yield finding.agent, finding.kind
        if not (finding.is_first_hand and is_credited) and not is_answered(finding):
            yield finding.source, REPORTS_NEGATIVE


def _repeats_an_overruling(first_copies: np.ndarray, finding: Finding, warnings: list[Finding]) -> bool:
    """Return whether a finding says that a case was overruled, when the warnings credit another judgment with that.

    Later courts repeat an overruling as if it were their own. One that overrules a further part of the case is kept.
    """
    credited = [first_copies[warning.agent] for warning in warnings if warning.agent is not None]
    if finding.kind not in OVERRULINGS or finding.agent is None or not credited:
        return False
    is_another_part = finding.is_first_hand and finding.kind == warnings[0].kind == kinds.PARTLY_OVERRULED
    return first_copies[finding.agent] not in credited and not is_another_part


def kinds_meant(treatment: str | None) -> tuple[str, ...]:
    """Return the kinds that a user's filter asks for: one kind, all the "negative" ones or, for None, every kind.

    Raise InputError for any other word.
    """
    if treatment:
        require_choice("treatment", treatment, ("negative", *LISTED_KINDS))
    if treatment == "negative":
        return NEGATIVE_LISTED_KINDS
    return (treatment,) if treatment else LISTED_KINDS
