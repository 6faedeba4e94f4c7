"""The paper's expert study: experts judge the top three uncited cases for some sources."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from legalsim.similarity.methods.trainer import cosine_scorer
from legalsim.similarity.metrics.pairs import mse
from legalsim_indexer.evaluation.pairs import experts_agreement, find_pairs
from legalsim_indexer.readers.labels import Pair
from legalsim_plugin.authorities.by_reference import case_lookup_of
from legalsim_plugin.library import Library
from legalsim_plugin.options import Options


@dataclass(frozen=True)
class StudyReport:
    """How the experts' scores in a study compare with legalsim's."""

    recommendations: int
    algorithmic_similarity: float
    expert_similarity: float
    standard_deviation: float
    """Of the difference between the two."""
    mse: float
    citable: list[tuple[int, int]]
    """For each expert, the recommendations judged citable and those judged at all."""
    experts: dict[str, float] | None
    unknown_ids: list[str]
    warnings: list[str]


def study_sheet(library: Library, sources: Sequence[str], experts: int, ranker: str) -> list[list[str]]:
    """Return the header and the rows for experts to fill in. legalsim's scores are left off, to avoid bias."""
    blanks = [
        f"expert {n} {what}" for n in range(1, experts + 1) for what in ("similarity (0 to 1)", "citable (yes or no)")
    ]
    rows = [["source", "source title", "recommended", "recommended title", *blanks]]
    for source in sources:
        found = library.similar(source, Options(k=3, ranker=ranker, explain=False, held_only=True))
        rows += [
            [found.seeds[0].id or "", found.seeds[0].title, r.key, r.title or "", *[""] * len(blanks)]
            for r in found.results
        ]
    return rows


def score_study(library: Library, pairs: Sequence[Pair]) -> StudyReport:
    """Return the study's figures for the rows of a filled-in sheet."""
    snapshot = library.snapshot()
    known, unknown = find_pairs(snapshot.cases, case_lookup_of(snapshot), pairs)
    ours = np.array([cosine_scorer(snapshot.models.vectors)(a, b) for _, a, b in known])
    theirs = np.array([pair.score for pair, _, _ in known])
    answers = zip(*(pair.citable for pair, _, _ in known), strict=True)
    citable = [(column.count(True), len(column) - column.count(None)) for column in answers]
    figures = (float(value) for value in (ours.mean(), theirs.mean(), (ours - theirs).std(), mse(theirs, ours)))
    algorithmic, expert, deviation, error = figures
    experts = experts_agreement([pair for pair, _, _ in known])
    return StudyReport(len(known), algorithmic, expert, deviation, error, citable, experts, unknown, [*pairs[0].notes])
