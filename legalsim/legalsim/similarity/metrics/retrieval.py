"""Retrieval measures, as trec_eval defines them. A case is relevant if its grade is 1 or more."""

from collections.abc import Mapping, Sequence

_MEASURES = {"ndcg10": "nDCG@10", "map": "AP", "recall100": "R@100", "mrr": "RR"}  # as ir_measures names them


def measure_run(qrels: Mapping[str, Mapping[str, int]], run: Mapping[str, Sequence[str]]) -> dict[str, float]:
    """Return each measure's mean over all the queries in `qrels`. `run` gives each query's cases, best first.

    A query with no results, or with no relevant case, scores 0. A case that is ranked twice counts at its first rank.
    """
    import ir_measures

    measures = {name: ir_measures.parse_measure(measure) for name, measure in _MEASURES.items()}
    grades = {query: {case: int(grade) for case, grade in cases.items()} for query, cases in qrels.items()}
    scores = {
        query: {case: float(-rank) for rank, case in enumerate(dict.fromkeys(run[query]))}
        for query in qrels
        if len(run.get(query, ()))
    }
    totals = dict.fromkeys(measures.values(), 0.0)
    for result in ir_measures.pytrec_eval.iter_calc(list(totals), grades, scores):
        totals[result.measure] += result.value
    return {name: totals[measure] / len(qrels) for name, measure in measures.items()}
