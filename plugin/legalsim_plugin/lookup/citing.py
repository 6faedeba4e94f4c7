"""The judgments that cite a case, and their words where they do."""

from collections.abc import Iterator

import numpy as np

from legalsim.linking.shared_words import passage_around
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of

_MOST_JUDGMENTS, _MOST_FROM_ONE = 40, 3


def latest_citers(snapshot: Snapshot, number: int, most: int) -> Iterator[int]:
    """The latest first, and one of each judgment's copies, for a caller that reads their texts and mentions."""
    rows = authorities_of(snapshot).cites.backward[number]
    rows = rows[np.unique(snapshot.cases.first_copies[rows], return_index=True)[1]]
    latest = rows[np.argsort(-snapshot.cases.days[rows], kind="stable")][:most]
    return snapshot.store.texts.reading_ahead(latest.tolist(), "texts", "case_mentions")


def citing_text(snapshot: Snapshot, number: int) -> str:
    """The passages that cite a case, a paragraph for each. They stand for the text of one that is not held."""
    passages = []
    for citer in latest_citers(snapshot, number, _MOST_JUDGMENTS):
        text, mentions = snapshot.store.text(citer), snapshot.store.case_mentions(citer)
        for place in np.flatnonzero(authorities_of(snapshot).mentioned_in(citer) == number)[:_MOST_FROM_ONE].tolist():
            passages.append(" ".join(" … ".join(passage_around(text, mentions[place])).split()))
    return "".join(f"{passage}\n" for passage in dict.fromkeys(passages))
