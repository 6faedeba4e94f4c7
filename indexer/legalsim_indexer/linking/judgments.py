"""The workers' task of resolving all the mentions in each judgment, once the reporter citations are resolved."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from legalsim.arrays.ragged import Ragged
from legalsim.arrays.strings import Postings
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.linking.disambiguation import AMBIGUOUS
from legalsim.citations.linking.resolver import Resolution
from legalsim.citations.names.folding import Name
from legalsim.citations.names.matcher import NameMatcher
from legalsim.citations.names.tables import name_keys
from legalsim_indexer.linking.pool import WorkerContext
from legalsim_indexer.linking.reported_citations import KnownTargets
from legalsim_indexer.runtime.external_sort import Record
from legalsim_plugin.collection.partial_dates import last_day_of
from legalsim_plugin.collection.tables import TREATMENTS


class ResolvedJudgments(NamedTuple):
    """The resolved mentions of some judgments. Both the judgments and the mentions are numbered from 0."""

    targets: Ragged
    sources: np.ndarray
    """For each mention, the place of the mention that names its case in full."""
    treatments: np.ndarray
    unresolved: Postings
    """The mentions that have no case with full text, under their `unresolved_keys`."""
    short_names: list[Record]
    """The short forms and popular names of the linked cases, for `count_cited_names`."""


def resolve_judgment(context: WorkerContext, row: int, known: KnownTargets) -> list[Resolution]:
    """Return the resolution of each mention in one judgment."""
    day = last_day_of(context.snapshot.inventory, row)
    return context.resolver.resolve(context.mentions(row), day, row, partial(context.passage, row), known.of_row(row))


def resolve_judgments(context: WorkerContext, task: tuple[Sequence[int], KnownTargets]) -> ResolvedJudgments:
    """Resolve the mentions in some rows, given the targets of those that were resolved by their citations."""
    rows, known = task
    targets, treatments, unresolved = [], [], []
    sources: list[int] = []
    short_names: dict[int, Counter[tuple[Name, int]]] = defaultdict(Counter)
    for row in rows:
        mentions, resolutions = context.mentions(row), resolve_judgment(context, row, known)
        for number, (target, source) in enumerate(resolutions, len(sources)):
            if target <= AMBIGUOUS:
                unresolved += [(key, number) for key in unresolved_keys(mentions[source], context.matcher)]
        targets.append([resolution.target for resolution in resolutions])
        sources += [resolution.source for resolution in resolutions]
        treatments += [TREATMENTS.index(mention.treatment) for mention in mentions]
        # Each judgment counts once for a name.
        for name, target in dict.fromkeys(_short_names(mentions, targets[-1], context.matcher)):
            short_names[target][name, target] += 1
    return ResolvedJudgments(
        targets=Ragged.of(targets),
        sources=np.array(sources, np.int32),
        treatments=np.array(treatments, np.int8),
        unresolved=Postings.of(unresolved),
        short_names=[Record.of(target, uses) for target, uses in short_names.items()],
    )


def unresolved_keys(mention: CaseMention, matcher: NameMatcher) -> list[str]:
    """Return the keys under which an unlinked mention is indexed, so that a case which is added later can find it."""
    return [*mention.citations, *sorted(name_keys(matcher.fold(mention.first, mention.second)))]


def _short_names(mentions: list[CaseMention], targets: list[int], matcher: NameMatcher) -> Iterator[tuple[Name, int]]:
    """Yield each popular name and each name with one party that a linked mention has, with the mention's target."""
    for mention, target in zip(mentions, targets, strict=True):
        if target < 0:
            continue
        for words in (mention.nickname, "" if mention.second else mention.first):
            name = matcher.fold(words)
            if name[0].words:
                yield name, target
