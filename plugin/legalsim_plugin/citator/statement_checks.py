"""Making a finding from a stored statement, by checking it against the treated case's name, court and bench."""

from dataclasses import replace

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cited_only.table import NONE
from legalsim.citations.linking.disambiguation import IGNORED
from legalsim.citations.names import thresholds
from legalsim.citations.names.folding import Party
from legalsim.citator import kinds
from legalsim.citator.readings import FIRM_PROBABILITY
from legalsim.jurisdiction import BELOW_APEX
from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.citator.finding import OVERRULINGS, REASON_FOR_WEIGHT, CautionReason, Finding
from legalsim_plugin.citator.stored_statements import StatementIndex
from legalsim_plugin.collection.tables import TreatmentTable

_MAX_COURT_NAME_DISTANCE = 70  # characters before a mention
_NEEDS_A_HIGHER_COURT = (*OVERRULINGS, kinds.ABROGATED, kinds.REVERSED, kinds.VACATED)


def check_statements(treated: Authority, statements: StatementIndex, wanted: tuple[str, ...]) -> list[Finding]:
    """Return a finding for each stored statement about a case that is of a `wanted` kind and passes the checks."""
    indices = statements.about(treated, wanted).tolist()
    return list(filter(None, (_check_statement(treated, statements.table, index) for index in indices)))


def _check_statement(treated: Authority, table: TreatmentTable, index: int) -> Finding | None:
    """Return the finding that a stored statement about a case gives, or None if the statement cannot be right."""
    authorities = treated.authorities
    targets, first_copies = authorities.targets, authorities.first_copies
    source = authorities.judgment(int(authorities.targets.rows_at(table.subjects[index])))
    first_mention = int(targets.offsets[source.number])
    kind, said_by, weight = kinds.STORED[table.kinds[index]], int(table.agents[index]), int(table.weights[index])
    agent, place = (source.number if said_by == kinds.OWN_COURT else None), None
    if said_by >= 0 and targets.values[said_by] != IGNORED:
        place = said_by - first_mention
        named = int(authorities.of_targets(targets.values[said_by]))
        agent = named if named != NONE else None
    # No case treats itself or a later one, so a link or the reading of the sentence is wrong.
    if agent is not None and first_copies[agent] == first_copies[treated.number]:
        return None
    if agent is not None and authorities[agent].is_earlier_than(treated):
        if kind not in kinds.NEGATIVE:
            return None
        agent = place = None  # Some other case did it, or the sentence is misread.
        weight = weight if weight == kinds.QUOTED else kinds.UNSURE
    span = int(table.starts[index]), int(table.ends[index])
    percent, extent = int(table.percents[index]), int(table.extents[index])
    finding = Finding(
        kind,
        source.number,
        *span,
        agent,
        place,
        weight,
        REASON_FOR_WEIGHT.get(weight),
        probability=percent / 100 if percent else _probability_by_rules(weight, said_by),
        is_by_context=bool(extent & kinds.BY_CONTEXT),
        is_partial=bool(extent & kinds.IN_PART),
        is_outright=bool(extent & kinds.OUTRIGHT) or not percent,
    )
    if kind == kinds.AFFIRMED:
        return _check_court_and_bench(treated, finding)
    if kind not in kinds.NEGATIVE:
        return finding
    return _check_negative(treated, finding, source.mention(table.subjects[index] - first_mention))


def _check_negative(treated: Authority, finding: Finding, mention: CaseMention) -> Finding | None:
    """Return a negative finding as its speaker, its mention and the law leave it, or None if it is of another case."""
    authorities, agent = treated.authorities, finding.agent
    source = authorities.judgment(finding.source)
    if finding.weight == kinds.QUOTED and agent is not None and _could_be_its_words(agent, treated, finding.kind):
        # The very words of the treating case are the best report of them.
        finding = replace(finding, doubt=None if finding.probability >= FIRM_PROBABILITY else CautionReason.UNSURE)
    if treated.court_code == authorities.jurisdiction.apex and _is_said_to_be_from_below(source, mention):
        return None
    if finding.is_first_hand and source.parts.is_in_dissent(finding.end - 1):
        return replace(finding, doubt=CautionReason.DISSENT)  # Later judgments may have shown which opinion lost.
    if finding.doubt in (None, CautionReason.UNSURE) and not _names_the_case(source, mention, treated):
        finding = replace(finding, doubt=CautionReason.OTHER_NAME)
    return _check_court_and_bench(treated, finding)


def _probability_by_rules(weight: int, said_by: int) -> float:
    """Return a probability for a statement of an earlier release, whose rules gave none.

    Their sentences that named neither the treated case nor the treating one were too often about something else.
    """
    return 0.1 if weight == kinds.INDIRECT and said_by == kinds.UNNAMED else 1.0


def _could_be_its_words(agent: int, treated: Authority, kind: str) -> bool:
    """Return whether a quotation from the treating case could be that court's own verdict.

    A quoted judgment may itself be reporting counsel, who ask for less than an overruling.
    """
    if kind in (kinds.PER_INCURIAM, kinds.DISAPPROVED):
        return agent in treated.citing_rows
    return kind in OVERRULINGS


def _is_said_to_be_from_below(source: Judgment, mention: CaseMention) -> bool:
    """Return whether a mention with no citation is of a lower court's case: "the Kerala High Court in A"."""
    cue = source.authorities.jurisdiction.citation_style.lower_court
    start = max(0, mention.start - _MAX_COURT_NAME_DISTANCE)
    return bool(cue.search(source.text, start, mention.start)) and not mention.citations


def _names_the_case(source: Judgment, mention: CaseMention, treated: Authority) -> bool:
    """Return whether a mention has the case's title, or a name that later courts use for it.

    A warning needs more certainty than a link does.
    """
    matcher, name = treated.authorities.matcher, treated.authorities.resolver.name(mention)
    title = treated.nearest_name(name)
    if not (name[0].words and title[0].words):
        return True
    uses = treated.uses_of_name(name)
    if mention.second:
        return (
            bool(mention.citations)
            or treated.number in uses
            or matcher.similarity(name, title) >= thresholds.TREATED_CASE_NAME
        )
    if matcher.party_similarity(name[0], title[0]) >= thresholds.TREATED_CASE_NAME:
        return True
    # A case may go by its second party or by a popular name, unless another case is better known by it.
    its_uses = uses.get(treated.number, 0)
    is_best_known = its_uses >= max(uses.values(), default=0)
    if matcher.either_party(name[0], title) < thresholds.TREATED_CASE_NAME:
        return is_best_known and its_uses > 1
    return is_best_known or _cases_with_party(source, name[0]) == {treated.number}


def _cases_with_party(source: Judgment, party: Party) -> set[int]:
    """Return the numbers of the cases with this party, among those that a judgment cites in full."""
    resolver = source.authorities.resolver
    return {
        number
        for mention, number in zip(source.mentions, source.mentioned.tolist(), strict=True)
        if mention.citations
        and resolver.matcher.either_party(party, resolver.name(mention)) >= thresholds.TREATED_CASE_NAME
    }


def _check_court_and_bench(treated: Authority, finding: Finding) -> Finding | None:
    """Return the finding, made a caution if the treating court or bench had no power to do it, or None if none had."""
    authorities, jurisdiction = treated.authorities, treated.authorities.jurisdiction
    its_court, treating_court = treated.court_code, ""
    if finding.agent is not None:
        treating_court = authorities[finding.agent].court_code
    elif finding.agent_place is not None:
        treating_court = authorities.judgment(finding.source).mention(finding.agent_place).court
    if finding.kind in (kinds.REVERSED, kinds.AFFIRMED) and its_court == jurisdiction.apex:
        # No appeal lies from it, so what was reversed is the decision below, between the same parties. But it may
        # vacate its own judgment on a rehearing.
        return None
    if its_court and treating_court not in ("", its_court) and not jurisdiction.is_above(treating_court, its_court):
        if its_court == jurisdiction.apex:
            return replace(finding, doubt=CautionReason.BELOW_THE_APEX)
        if treating_court != BELOW_APEX and finding.kind in _NEEDS_A_HIGHER_COURT:
            return replace(finding, doubt=CautionReason.NOT_ABOVE)
    if finding.agent is not None and treating_court == its_court and finding.kind in OVERRULINGS:
        its_size, treating_size = treated.bench_size or 0, authorities[finding.agent].bench_size or 0
        if 0 < treating_size < its_size:
            return replace(finding, doubt=CautionReason.SMALLER_BENCH, particulars=(treating_size, its_size))
    return finding
