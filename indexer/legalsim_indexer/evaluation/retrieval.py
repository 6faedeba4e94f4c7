"""Measure `recommend` or `search` against relevance judgements (qrels)."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from legalsim.errors import InputError
from legalsim.similarity.metrics.retrieval import measure_run
from legalsim_indexer.evaluation import baseline
from legalsim_indexer.readers.documents import read_text
from legalsim_indexer.readers.folders import list_files
from legalsim_indexer.readers.labels import read_qrels
from legalsim_indexer.readers.sources import prefix_errors, read_file
from legalsim_indexer.runtime.progress import Progress, silent, tracked
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import CaseTable
from legalsim_plugin.library import Library
from legalsim_plugin.options import Options
from legalsim_plugin.results import Results
from legalsim_plugin.search.keywords import search_keywords
from legalsim_plugin.search.recommend import recommend

RUN_DEPTH = 1000
_THROUGH: dict[str, Callable[[Snapshot, str, Options], Results]] = {
    "recommend": lambda snapshot, text, options: recommend(snapshot, text, None, options),
    "search": search_keywords,
}


@dataclass(frozen=True)
class RetrievalReport:
    """The measures of a run, and the ranked ids for each query."""

    measures: dict[str, float]
    run: dict[str, list[str]]
    warnings: list[str]

    def trec_run(self) -> str:
        """Return the run in TREC's format. Scores fall strictly with rank, so any tool keeps the order."""
        lines = (
            f"{'%20'.join(query.split())} Q0 {'%20'.join(case.split())} {rank} {RUN_DEPTH + 1 - rank} legalsim\n"
            for query, cases in self.run.items()
            for rank, case in enumerate(cases, 1)
        )
        return "".join(lines)


def own_ids(case_table: CaseTable, qrels: dict[str, dict[str, int]]) -> dict[str, dict[str, int]]:
    """Return the qrels with each copy's id replaced by the id under which its case is returned."""

    def own(name: str) -> str:
        row = case_table.row_of(name)
        return name if row is None else case_table.ids[row]

    return {query: {own(case): grade for case, grade in cases.items()} for query, cases in qrels.items()}


def _ranking(snapshot: Snapshot, ranker: str, through: str) -> Callable[[str], list[str]]:
    if ranker == baseline.NAME:
        return partial(baseline.Baseline(snapshot).ranking, depth=RUN_DEPTH, leaves_out_cited=through == "recommend")
    options = Options(k=RUN_DEPTH, ranker=ranker, explain=False, held_only=True)
    return lambda text: [result.key for result in _THROUGH[through](snapshot, text, options).results]


def evaluate_retrieval(
    library: Library,
    queries: Path,
    qrels_path: Path,
    ranker: str = "learned",
    progress: Progress = silent,
    through: str = "recommend",
) -> RetrievalReport:
    """Run each query file in the folder `queries` that the qrels judge, and return the measures.

    `through` is "recommend" or "search". A query that cannot be run scores 0, with a warning.
    """
    if through not in _THROUGH:
        raise InputError(f"Queries go through {' or '.join(_THROUGH)}, not '{through}'.")
    snapshot = library.snapshot()
    rank = _ranking(snapshot, ranker, through)
    with prefix_errors(qrels_path):
        qrels = own_ids(snapshot.cases, read_qrels(read_file(qrels_path)))
    files = {path.stem: path for path in list_files([queries]) if path.stem in qrels}
    if not files:
        raise InputError(f"No file in {queries} is named after a query in {qrels_path}, such as {next(iter(qrels))}.")
    warnings, run = [], {}
    if missing := len(qrels) - len(files):
        warnings.append(f"{missing} of the {len(qrels)} judged queries have no file, and are left out.")
    if unknown := {case for query in files for case in qrels[query] if snapshot.cases.row_of(case) is None}:
        warnings.append(
            f"{len(unknown)} judged cases are not in the collection, and count as missed: {min(unknown)}, ..."
        )
    for query, path in tracked(files.items(), len(files), progress("Running queries")):
        try:
            run[query] = rank(read_text(path, snapshot.jurisdiction))
        except InputError as error:
            warnings.append(f"{query} scores 0. {error}")
    return RetrievalReport(measure_run({query: qrels[query] for query in files}, run), run, warnings)
