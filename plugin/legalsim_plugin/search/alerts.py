"""What has lately entered the collection: for a search, and for a case's citing cases and negative treatment."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from legalsim.citator import kinds
from legalsim_plugin.citator.citers import citer, kind_found, kinds_meant, treated_by
from legalsim_plugin.citator.finding import Finding
from legalsim_plugin.citator.findings import findings_about
from legalsim_plugin.citator.treatments import treatment_of
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import Scope, TextRequest
from legalsim_plugin.engines.tree import Bool, Node, Rows
from legalsim_plugin.explain.answers import Answers
from legalsim_plugin.explain.cards import card
from legalsim_plugin.lookup.cases import find_authority
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.options import DEEPEST, Options
from legalsim_plugin.query.filters import filtered
from legalsim_plugin.results import Reference, Result
from legalsim_plugin.search.keywords import parse_or_refuse
from legalsim_plugin.search.recommend import more_like

MOST_SIMILAR = 50
"""Every case is a little like every other, so a new one is news only if it is among so many of the closest."""


@dataclass(frozen=True)
class Alert:
    case: Result
    """The judgment that entered, at its time of `added`."""
    words: str
    offset: int
    """Where the words are in it."""
    headline: str | None = None
    """What it does to the case that is watched."""


@dataclass(frozen=True)
class Alerts:
    alerts: list[Alert]
    """The latest to enter first."""
    watched: list[Reference]
    """The cases that were named."""
    collection: str
    """The collection's id, which lasts across builds."""
    fictional: bool


def _of_collection(snapshot: Snapshot, alerts: list[Alert], watched: Iterable[int]) -> Alerts:
    references = [reference(snapshot, row) for row in watched]
    return Alerts(alerts, references, snapshot.manifest.collection, snapshot.manifest.fictional)


def _latest_first(snapshot: Snapshot, rows: Iterable[int]) -> list[int]:
    """By entry, and then by decision. A case with no date of entry was there before any feed."""
    given, entered = np.fromiter(rows, np.int64), snapshot.register.entered
    given = given[entered[given] > 0]
    return given[np.lexsort((given, snapshot.cases.days[given], entered[given]))[::-1]].tolist()


def _alert(snapshot: Snapshot, row: int, words: str, offset: int, headline: str | None = None) -> Alert:
    return Alert(card(snapshot, row, 0), words, offset, headline)


def _matching(snapshot: Snapshot, node: Node) -> Iterator[int]:
    """All the matches, the latest to enter first."""
    scope = Scope(len(snapshot.cases), tuple(snapshot.register.removed_rows.tolist()))
    hits = engine_of(snapshot).run([TextRequest(node, scope, DEEPEST, count=True)])[0]
    if hits.total <= DEEPEST:
        yield from _latest_first(snapshot, hits.rows.tolist())
        return
    rows = _latest_first(snapshot, range(len(snapshot.cases)))
    for start in range(0, len(rows), DEEPEST):
        among = Bool(must=(node, Rows(tuple(rows[start : start + DEEPEST]))))
        yield from _latest_first(
            snapshot, engine_of(snapshot).run([TextRequest(among, scope, DEEPEST)])[0].rows.tolist()
        )


def search_alerts(snapshot: Snapshot, query: str, like: Sequence[str], options: Options) -> Alerts:
    """Keywords are strict here: a case must hold them all."""
    if like:
        closest = more_like(
            snapshot, like, query, replace(options, k=MOST_SIMILAR, offset=0, sort="relevance", held_only=True)
        )
        results = {row: one for one in closest.results if (row := snapshot.cases.row_of(one.key)) is not None}
        rows = _latest_first(snapshot, results)[options.offset : options.depth]
    else:
        parsed = parse_or_refuse(snapshot, query, options)
        matching = _matching(snapshot, filtered(snapshot, parsed.strict, options))
        rows, answers = list(islice(matching, options.offset, options.depth)), Answers(snapshot, parsed, [], None)
        results = {row: answers.result(row, 0) for row in rows}
    alerts = [_alert(snapshot, row, results[row].snippet, results[row].offset) for row in rows]
    return _of_collection(snapshot, alerts, [find_authority(snapshot, case) for case in like])


def citing_alerts(snapshot: Snapshot, row: int, treatment: str | None, options: Options) -> Alerts:
    """Negative treatment is news when the judgment that says so enters, though it may only report it."""
    wanted, treated = kinds_meant(treatment), treated_by(snapshot, row)
    negative: dict[int, Finding] = {}
    for finding in sorted(findings_about(snapshot, row), key=lambda finding: bool(finding.doubt)):
        if finding.kind in wanted:
            negative.setdefault(finding.source, finding)
    others = [citing for citing, finding in treated.items() if kind_found(finding) in wanted]
    if set(wanted) <= set(kinds.NEGATIVE):
        others = []
    alerts = []
    headline: str | None
    for citing in _latest_first(snapshot, {*negative, *others})[options.offset : options.depth]:
        if citing in negative:
            said = treatment_of(snapshot, negative[citing])
            headline = f"Caution: perhaps {said.kind}" if negative[citing].doubt else said.summary
            words = " ".join(filter(None, [f"“{said.sentence}”", said.note]))
            alerts.append(_alert(snapshot, citing, words, said.offset, headline))
        else:
            own = treated[citing]
            cites = citer(snapshot, row, citing, own if own and own.source == citing else None)
            headline = None if cites.treatment == kinds.CITED else cites.treatment.capitalize()
            alerts.append(_alert(snapshot, citing, f"“{cites.sentence}”", cites.offset, headline))
    return _of_collection(snapshot, alerts, [row])
