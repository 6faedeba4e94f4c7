"""Files in, collection out.

The functions `build`, `push` and `undo` are in the modules of those names, and at the top of `legalsim`.
"""

from typing import TYPE_CHECKING

from legalsim.exports import on_first_use

if TYPE_CHECKING:
    from legalsim_indexer.build import rebuild
    from legalsim_indexer.change import add, remove
    from legalsim_indexer.evaluation.pairs import evaluate_pairs
    from legalsim_indexer.evaluation.retrieval import evaluate_retrieval
    from legalsim_indexer.publishing.new_index import Destination
    from legalsim_indexer.report import Report

__all__ = ["Destination", "Report", "add", "evaluate_pairs", "evaluate_retrieval", "rebuild", "remove"]
__getattr__ = on_first_use(
    __name__,
    {
        "legalsim_indexer.build": ["rebuild"],
        "legalsim_indexer.change": ["add", "remove"],
        "legalsim_indexer.push": ["Destination"],
        "legalsim_indexer.report": ["Report"],
        "legalsim_indexer.evaluation.pairs": ["evaluate_pairs"],
        "legalsim_indexer.evaluation.retrieval": ["evaluate_retrieval"],
    },
)
