"""BM25 by the rank-bm25 package: a baseline that shares none of our ranking or indexing code."""

import numpy as np
from rank_bm25 import BM25Okapi

from legalsim.errors import InputError
from legalsim_plugin.check.draft import read_draft
from legalsim_plugin.collection.snapshot import Snapshot

NAME = "rank-bm25"
MAX_CASES = 10_000
"""It holds every case's terms in memory, and goes through them all for each word of a query."""


class Baseline:
    """An in-memory BM25 index of a collection. Raise InputError if the collection has over MAX_CASES cases."""

    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot, self._rows = snapshot, np.flatnonzero(snapshot.cases.present)
        if len(self._rows) > MAX_CASES:
            raise InputError(
                f"{NAME} is too slow for more than {MAX_CASES:,} cases, and this collection has {len(self._rows):,}. "
                "Use the ranker bm25, which is the engine's own."
            )
        self._model = BM25Okapi([snapshot.store.terms(row).tokens.tolist() for row in self._rows.tolist()])

    def ranking(self, text: str, depth: int, leaves_out_cited: bool) -> list[str]:
        """Return the ids of the best `depth` cases for all the terms of a text.

        With `leaves_out_cited`, the text's own copies and its authorities are left out, as `recommend` leaves them.
        """
        snapshot = self._snapshot
        tokens = snapshot.term_counts.vocabulary.terms.numbers(snapshot.analyser.terms(snapshot.reader.clean(text)))
        words, counts = np.unique(tokens[tokens >= 0], return_counts=True)
        scores = np.zeros(len(self._rows))
        for word, count in zip(words.tolist(), counts, strict=True):
            scores += count * self._model.get_scores([word])
        rows = self._rows[np.argsort(-scores, kind="stable")[: np.count_nonzero(scores)]]
        if leaves_out_cited:
            draft = read_draft(snapshot, text)
            cited = [*draft.copies, *(row for authority in draft.authorities for row in authority.rows)]
            rows = rows[~np.isin(rows, snapshot.cases.with_copies(np.array(cited, np.int64)))]
        return [snapshot.cases.ids[row] for row in rows[:depth].tolist()]
