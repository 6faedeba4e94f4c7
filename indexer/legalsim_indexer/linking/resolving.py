"""A worker's part in resolving each judgment's mentions, once the reported cases have been settled."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from legalsim.arrays.ragged import Ragged
from legalsim.arrays.strings import Postings
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.names import Name
from legalsim.linking.disambiguation import AMBIGUOUS
from legalsim.linking.titles import name_keys
from legalsim_indexer.linking.desk import Desk
from legalsim_indexer.linking.settling import Settled
from legalsim_indexer.runtime.piles import Record
from legalsim_plugin.collection.tables import TREATMENTS


class Resolved(NamedTuple):
    """For the mentions of some rows, which are numbered from 0."""

    targets: Ragged
    sources: np.ndarray
    """For each, the place of the mention that names its case in full."""
    treatments: np.ndarray
    unresolved: Postings
    short_names: list[Record]


def resolve_row(desk: Desk, row: int, settled: Settled) -> list[tuple[int, int]]:
    day = int(desk.snapshot.cases.days[row])
    return desk.resolver.resolve(desk.mentions(row), day, row, partial(desk.passage, row), settled.of_row(row))


def unresolved_keys(desk: Desk, mention: CaseMention) -> list[str]:
    """Under these a mention waits for a case that is added later."""
    return [*mention.citations, *sorted(name_keys(desk.resolver.name(mention)))]


def _short_names(desk: Desk, mentions: list[CaseMention], targets: list[int]) -> Iterator[tuple[Name, int]]:
    for mention, target in zip(mentions, targets, strict=True):
        for words in filter(None, (mention.nickname, "" if mention.second else mention.first)):
            if target >= 0 and (name := desk.resolver.fold(words))[0].words:
                yield name, target


def resolve_rows(desk: Desk, task: tuple[Sequence[int], Settled]) -> Resolved:
    rows, settled = task
    targets, treatments, unresolved = [], [], []
    sources: list[int] = []
    short_names: dict[int, Counter[tuple[Name, int]]] = defaultdict(Counter)
    for row in rows:
        mentions, resolved = desk.mentions(row), resolve_row(desk, row, settled)
        targets.append([target for target, _ in resolved])
        for number, (target, source) in enumerate(resolved, len(sources)):
            if target <= AMBIGUOUS:
                unresolved += [(key, number) for key in unresolved_keys(desk, mentions[source])]
        sources += [source for _, source in resolved]
        treatments += [TREATMENTS.index(mention.treatment) for mention in mentions]
        for name, target in dict.fromkeys(_short_names(desk, mentions, targets[-1])):
            short_names[target][name, target] += 1
    records = [Record.of(target, uses) for target, uses in short_names.items()]
    return Resolved(
        Ragged.of(targets), np.array(sources, np.int32), np.array(treatments, np.int8), Postings.of(unresolved), records
    )
