"""The stored statements about a case, each checked against the case's name, its court and its bench."""

from dataclasses import replace
from functools import cache

import numpy as np

from legalsim.arrays.ragged import Ragged, distinct
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.names import thresholds
from legalsim.citations.names.folding import Party
from legalsim.citator import kinds
from legalsim.jurisdiction import BELOW_APEX
from legalsim.linking.disambiguation import IGNORED
from legalsim.outside.table import NONE
from legalsim_plugin.citator.doubts import OF_WEIGHT, Doubt
from legalsim_plugin.citator.finding import Finding
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.benches import bench_size
from legalsim_plugin.lookup.resolving import resolver_of

_OVERRULINGS = (kinds.OVERRULED, kinds.PARTLY_OVERRULED)
_COURT_REACH = 70  # characters


@derived
def _statements_by_case(snapshot: Snapshot) -> Ragged:
    """Places in the citator's table, filed under a judgment's first copy. A removed judgment says nothing."""
    cases, targets, subjects = snapshot.cases, snapshot.citations.targets, snapshot.citator.subjects
    authorities = authorities_of(snapshot)
    treated, sources = (
        authorities.of_targets(targets.values[subjects]),
        targets.offsets.searchsorted(subjects, "right") - 1,
    )
    numbers = np.flatnonzero((treated >= 0) & cases.present[sources])
    return Ragged.of_pairs(authorities.first_copies[treated[numbers]], numbers, len(authorities))


def statements_about(snapshot: Snapshot, number: int, wanted: tuple[str, ...]) -> np.ndarray:
    """The places in the citator's table of those of some kinds."""
    places = _statements_by_case(snapshot)[authorities_of(snapshot).first_copies[number]]
    return places[_is_of_kinds(wanted)[snapshot.citator.kinds[places]]]


def cases_with_statements(snapshot: Snapshot, wanted: tuple[str, ...]) -> np.ndarray:
    """The first copies of those that have any of some kinds."""
    by_case = _statements_by_case(snapshot)
    return distinct(by_case.owners()[_is_of_kinds(wanted)[snapshot.citator.kinds[by_case.values]]])


@cache
def _is_of_kinds(wanted: tuple[str, ...]) -> np.ndarray:
    """By a kind's stored number."""
    return np.array([kind in wanted for kind in kinds.STORED])


def finding_of(snapshot: Snapshot, row: int, number: int) -> Finding | None:
    table, cases, targets = snapshot.citator, authorities_of(snapshot), snapshot.citations.targets
    source = int(targets.offsets.searchsorted(table.subjects[number], "right")) - 1
    kind, said_by, weight = kinds.STORED[table.kinds[number]], int(table.agents[number]), int(table.weights[number])
    agent, place = (source if said_by == kinds.OWN_COURT else None), None
    if said_by >= 0 and targets.values[said_by] != IGNORED:
        place = said_by - int(targets.offsets[source])
        named = int(cases.of_targets(targets.values[said_by]))
        agent = named if named != NONE else None
    # No case treats itself or a later one, so a link or the reading of the sentence is wrong.
    if agent is not None and (cases.first_copies[agent] == cases.first_copies[row] or cases.is_earlier(agent, row)):
        if weight != kinds.QUOTED or kind not in kinds.NEGATIVE or cases.first_copies[agent] == cases.first_copies[row]:
            return None
        agent = place = None  # The quotation is from some other case, or is none at all.
    span = int(table.starts[number]), int(table.ends[number])
    finding = Finding(kind, source, *span, agent, place, weight, OF_WEIGHT.get(weight))
    if kind == kinds.AFFIRMED:
        return with_authority(snapshot, row, finding)
    if kind not in kinds.NEGATIVE:
        return finding
    if weight == kinds.QUOTED and agent is not None and _could_be_its_words(snapshot, agent, row, kind):
        # The very words of the case that did it are the best report of them.
        finding = replace(finding, doubt=None)
    mention = snapshot.store.case_mention(source, table.subjects[number] - targets.offsets[source])
    if cases.court_code(row) == snapshot.law.apex and _is_said_to_be_from_below(snapshot, source, mention):
        return None
    if not finding.doubt and not _is_named(snapshot, source, mention, row):
        finding = replace(finding, doubt=Doubt.OTHER_NAME)
    return with_authority(snapshot, row, finding)


def _could_be_its_words(snapshot: Snapshot, agent: int, row: int, kind: str) -> bool:
    """A quoted judgment may itself be reporting counsel, who ask for less than an overruling."""
    if kind in (kinds.PER_INCURIAM, kinds.DISAPPROVED):
        return agent in authorities_of(snapshot).cites.backward[row]
    return kind in _OVERRULINGS


def _is_said_to_be_from_below(snapshot: Snapshot, source: int, mention: CaseMention) -> bool:
    """As in "the decision of the Kerala High Court in A", which is then no namesake of the apex court's."""
    text, cue = snapshot.store.text(source), snapshot.law.citation_style.lower_court
    return bool(cue.search(text, max(0, mention.start - _COURT_REACH), mention.start)) and not mention.citations


def _is_named(snapshot: Snapshot, source: int, mention: CaseMention, row: int) -> bool:
    """A warning needs more than a link does: a name that is the title's, or one that later courts use."""
    resolver, authorities = resolver_of(snapshot), authorities_of(snapshot)
    name = resolver.name(mention)
    title = resolver.matcher.title_nearest(name, row) if authorities.is_held(row) else authorities.names(row)[0]
    if not (name[0].words and title[0].words):
        return True
    uses = resolver.disambiguator.cited_names.uses(name)
    if not authorities.is_held(row):
        uses = {authorities.held + number: count for number, count in snapshot.graph.outside.names.uses(name).items()}
    if mention.second:
        return (
            bool(mention.citations)
            or row in uses
            or resolver.matcher.similarity(name, title) >= thresholds.TREATED_CASE_NAME
        )
    if resolver.matcher.party_similarity(name[0], title[0]) >= thresholds.TREATED_CASE_NAME:
        return True
    # A case may go by its second party or by a popular name, unless another case is better known by it.
    is_best_known = uses.get(row, 0) >= max(uses.values(), default=0)
    if resolver.matcher.either_party(name[0], title) < thresholds.TREATED_CASE_NAME:
        return is_best_known and uses.get(row, 0) > 1
    return is_best_known or _is_the_only_one_so_called(snapshot, source, name[0], row)


def _is_the_only_one_so_called(snapshot: Snapshot, source: int, party: Party, row: int) -> bool:
    """Among the cases that a judgment cites in full."""
    resolver, numbers = resolver_of(snapshot), authorities_of(snapshot).mentioned_in(source).tolist()
    namesakes = {
        number
        for mention, number in zip(snapshot.store.case_mentions(source), numbers, strict=True)
        if mention.citations
        and resolver.matcher.either_party(party, resolver.name(mention)) >= thresholds.TREATED_CASE_NAME
    }
    return namesakes == {row}


def with_authority(snapshot: Snapshot, row: int, finding: Finding) -> Finding | None:
    """Whether that court, and that bench, could do it."""
    authorities = authorities_of(snapshot)
    law, its_court, agents_court = snapshot.law, authorities.court_code(row), ""
    if finding.agent is not None:
        agents_court = authorities.court_code(finding.agent)
    elif finding.agent_place is not None:
        agents_court = snapshot.store.case_mention(finding.source, finding.agent_place).court
    if finding.kind in kinds.ON_APPEAL and its_court == law.apex:
        # No appeal lies from it: what was reversed is the decision below, between the same parties.
        return None
    if its_court and agents_court not in ("", its_court) and not law.is_above(agents_court, its_court):
        if its_court == law.apex:
            return replace(finding, doubt=Doubt.BELOW_THE_APEX)
        if agents_court != BELOW_APEX and finding.kind in (
            *_OVERRULINGS,
            kinds.ABROGATED,
            kinds.REVERSED,
            kinds.VACATED,
        ):
            return replace(finding, doubt=Doubt.NOT_ABOVE)
    if finding.agent is not None and agents_court == its_court and finding.kind in _OVERRULINGS:
        its_bench, agents_bench = (bench_size(snapshot, one) or 0 for one in (row, finding.agent))
        if 0 < agents_bench < its_bench:
            return replace(finding, doubt=Doubt.SMALLER_BENCH, particulars=(agents_bench, its_bench))
    return finding
