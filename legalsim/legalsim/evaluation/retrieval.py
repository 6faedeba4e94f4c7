"""Retrieval measures, by ir_measures."""

from collections.abc import Mapping, Sequence

import ir_measures

MEASURES = {
    "ndcg10": ir_measures.nDCG @ 10,
    "map": ir_measures.AP,
    "recall100": ir_measures.R @ 100,
    "mrr": ir_measures.RR,
}


def measure_run(qrels: Mapping[str, Mapping[str, int]], run: Mapping[str, Sequence[str]]) -> dict[str, float]:
    """Means over all the queries in `qrels`. One with no results scores 0."""
    scored = {query: {case: -float(rank) for rank, case in enumerate(run[query])} for query in qrels if run.get(query)}
    totals = dict.fromkeys(MEASURES.values(), 0.0)
    for value in ir_measures.iter_calc(list(totals), {query: dict(cases) for query, cases in qrels.items()}, scored):
        totals[value.measure] += value.value
    return {name: totals[measure] / len(qrels) for name, measure in MEASURES.items()}
