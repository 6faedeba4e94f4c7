"""The judgments that cite a case, each with how it treats the case and the sentence in which it does."""

from collections import Counter

import numpy as np

from legalsim.citator import kinds
from legalsim.text.passages import sentence_around
from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.citator.finding import Finding
from legalsim_plugin.details import Citer
from legalsim_plugin.validation import require_choice

CitingFindings = dict[int, Finding | None]
"""For the row of each citing judgment, the gravest firm finding of how it treats a case, or None if it only cites."""


def gravest_by_citer(treated: Authority, findings: list[Finding]) -> CitingFindings:
    """Return each citing judgment's gravest firm finding, with negative treatment first, and then the latest first.

    `findings` must have the gravest first.
    """
    gravest: dict[int | None, Finding] = {}
    for finding in findings:
        if not finding.doubt:
            gravest.setdefault(finding.agent, finding)

    def order(row: int) -> tuple[int, int]:
        gravity = min(kinds.KINDS.index(kind_of(gravest.get(row))), len(kinds.NEGATIVE))
        return gravity, -int(treated.authorities.days[row])

    # A court that hears an appeal from a case need not cite it.
    appeals = [finding.source for finding in gravest.values() if finding.is_first_hand]
    rows = sorted(dict.fromkeys([*treated.citing_rows.tolist(), *appeals]), key=order)
    return {row: gravest.get(row) for row in rows}


def kind_of(finding: Finding | None) -> str:
    """Return a finding's kind of treatment, or "cited" if there is no finding."""
    return finding.kind if finding else kinds.CITED


def count_treatments(citing: CitingFindings) -> dict[str, int]:
    """Return how many citing judgments give each kind of treatment, the gravest kind first."""
    counts = Counter(map(kind_of, citing.values()))
    return {kind: counts[kind] for kind in kinds.KINDS if counts[kind]}


def kinds_meant(treatment: str | None) -> tuple[str, ...]:
    """Return the kinds that a user's filter asks for: one kind, all the "negative" ones or, for None, every kind.

    Raise InputError for any other word.
    """
    if treatment:
        require_choice("treatment", treatment, ("negative", *kinds.KINDS))
    if treatment == "negative":
        return kinds.NEGATIVE
    return (treatment,) if treatment else kinds.KINDS


def describe_citer(treated: Authority, citing: Judgment, finding: Finding | None) -> Citer:
    """Return a citing judgment with the finding's sentence or, if there is no finding, that of its first mention."""
    if finding:
        source, start, end = treated.authorities.judgment(finding.source), finding.start, finding.end
    else:
        mention = citing.mention(int(np.argmax(citing.mentioned == treated.number)))
        source, (start, end) = citing, sentence_around(citing.text, mention.start, mention.end)
    sentence, paragraph = source.quote(start, end)
    return Citer(
        case=citing.reference,
        sentence=sentence,
        treatment=kind_of(finding),
        source=source.reference if source != citing else None,
        paragraph=paragraph,
        offset=start,
        court=citing.record.court,
        bench_size=citing.record.bench_size,
    )
