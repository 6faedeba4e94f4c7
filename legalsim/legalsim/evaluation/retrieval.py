"""Retrieval measures, as trec_eval defines them. A case is relevant if its grade is 1 or more."""

import math
from collections.abc import Callable, Mapping, Sequence

Grades = Sequence[int]


def _discounted_gain(grades: Grades) -> float:
    return sum(max(grade, 0) / math.log2(rank + 1) for rank, grade in enumerate(grades[:10], 1))


def _ndcg_at_10(ranked: Grades, relevant: Grades) -> float:
    return _discounted_gain(ranked) / _discounted_gain(sorted(relevant, reverse=True))


def _average_precision(ranked: Grades, relevant: Grades) -> float:
    ranks = [rank for rank, grade in enumerate(ranked, 1) if grade > 0]
    return sum(found / rank for found, rank in enumerate(ranks, 1)) / len(relevant)


def _recall_at_100(ranked: Grades, relevant: Grades) -> float:
    return sum(grade > 0 for grade in ranked[:100]) / len(relevant)


def _reciprocal_rank(ranked: Grades, relevant: Grades) -> float:
    return next((1 / rank for rank, grade in enumerate(ranked, 1) if grade > 0), 0.0)


MEASURES: dict[str, Callable[[Grades, Grades], float]] = {
    "ndcg10": _ndcg_at_10,
    "map": _average_precision,
    "recall100": _recall_at_100,
    "mrr": _reciprocal_rank,
}
"""Each takes the grades of a ranking's cases, in order, and those of all the relevant cases."""


def measure_run(qrels: Mapping[str, Mapping[str, int]], run: Mapping[str, Sequence[str]]) -> dict[str, float]:
    """Means over all the queries in `qrels`. One with no results, or no relevant case, scores 0."""
    totals = dict.fromkeys(MEASURES, 0.0)
    for query, grades in qrels.items():
        ranked = [grades.get(case, 0) for case in dict.fromkeys(run.get(query, ()))]
        if relevant := [grade for grade in grades.values() if grade > 0]:
            for name, measure in MEASURES.items():
                totals[name] += measure(ranked, relevant)
    return {name: total / len(qrels) for name, total in totals.items()}
