"""A case's warnings and cautions, each with the sentence that says so."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

from legalsim.citator import kinds
from legalsim.citator.extent import is_in_part, is_prospective, point_of
from legalsim_plugin.citator.doubts import Doubt
from legalsim_plugin.citator.finding import Finding
from legalsim_plugin.citator.findings import findings_about
from legalsim_plugin.citator.references import day_of
from legalsim_plugin.citator.reliance import reliance_on_the_fallen
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.tree import LAST_DAY
from legalsim_plugin.lookup.authorities import Authorities, authorities_of
from legalsim_plugin.lookup.parts import layout_of
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.results import Reference, Treatment

_MOST_SHOWN = 3
_ONLY_REPORTED = "This judgment reports it, and its sentence does not say which case did it."


def quoted(snapshot: Snapshot, row: int, start: int, end: int) -> tuple[str, str | None]:
    """The words on one line, and the number of their paragraph."""
    return " ".join(snapshot.store.text(row)[start:end].split()), layout_of(snapshot, row).paragraph_at(start)


def treatment_of(snapshot: Snapshot, finding: Finding) -> Treatment:
    source, notes = reference(snapshot, finding.source), [finding.doubt_in_words, finding.note]
    if finding.kind in kinds.UNDECIDED and finding.doubt is not Doubt.ANSWERED:
        notes.append(
            f"A later {'bench' if snapshot.law.weighs_benches else 'case'} may have settled the doubt either way."
        )
    names_who = finding.agent is not None or finding.agent_place is not None
    if finding.agent is not None:
        by = reference(snapshot, finding.agent)
    elif finding.agent_place is not None:
        mention = snapshot.store.case_mention(finding.source, finding.agent_place)
        by = Reference(None, mention.written(snapshot.law.citation_style))
    else:
        by = source
        notes.append(_ONLY_REPORTED)
    sentence, paragraph = quoted(snapshot, finding.source, finding.start, finding.end)
    note = " ".join(filter(None, notes)) or None
    treatment = Treatment(finding.kind, by, sentence, source, paragraph, finding.start, note, names_who)
    if finding.kind not in (*kinds.FALLS, kinds.DISAPPROVED):
        return treatment
    is_partial = finding.kind == kinds.PARTLY_OVERRULED or (finding.kind == kinds.REVERSED and is_in_part(sentence))
    provisions = snapshot.reader.read(sentence).statutes if finding.kind == kinds.PARTLY_OVERRULED else []
    named = next(
        (f"on {' '.join(sentence[one.start : one.end].split())}" for one in provisions if one.provisions), None
    )
    for_the_future = is_prospective(snapshot.store.text(finding.source), finding.start, finding.end)
    return replace(
        treatment,
        point=(point_of(sentence) or named) if is_partial else None,
        is_partial=is_partial,
        is_prospective=for_the_future,
    )


def _distinct(cases: Authorities, findings: Iterable[Finding], told: Iterable[Finding] = ()) -> list[Finding]:
    """One for each case that treats it. A report that names no such case counts only if it adds a graver kind."""
    first_copies, kept = cases.first_copies, list(told)
    first = len(kept)
    for finding in findings:
        if finding.agent is None:
            is_new = all(kinds.KINDS.index(other.kind) > kinds.KINDS.index(finding.kind) for other in kept)
        else:
            is_new = all(
                other.agent is None or first_copies[other.agent] != first_copies[finding.agent] for other in kept
            )
        if is_new:
            kept.append(finding)
    return kept[first : first + _MOST_SHOWN]


def verdicts(snapshot: Snapshot, findings: list[Finding]) -> list[Finding]:
    """Later courts repeat an overruling, often as if it were their own, and most credit the case that did it.

    So the best attested comes first, and another needs a second witness. A doubt is no news once the case has fallen,
    and neither is what is said of it afterwards.
    """
    firm = [finding for finding in findings if not finding.doubt]
    firm = [finding for finding in firm if finding.kind not in kinds.UNDECIDED] or firm
    authorities = authorities_of(snapshot)
    first_copies = authorities.first_copies
    witnesses = Counter(
        agent for agent, _ in {(one.agent, first_copies[one.source]) for one in firm if one.agent is not None}
    )

    # A court that overrules in its own words may add that an earlier case had done so by implication.
    deciders = {one.source for one in firm if one.agent == one.source}

    felled_by = {one.agent for one in firm if one.kind in kinds.FALLS}

    def standing(finding: Finding) -> tuple[bool, int, bool, int]:
        if finding.agent is None:
            return True, 0, finding.agent_place is None, 0
        is_an_aside = finding.source in deciders and finding.agent != finding.source
        day = int(authorities.days[finding.agent]) or LAST_DAY
        return finding.agent not in felled_by, -witnesses[finding.agent], is_an_aside, day

    best = _distinct(authorities, sorted(firm, key=standing))
    others = [finding for finding in best[1:] if finding.agent is not None and witnesses[finding.agent] > 1]
    if others and best[0].kind in kinds.FALLS:
        others = [finding for finding in others if finding.kind in kinds.FALLS]
    if others and best[0].kind == kinds.OVERRULED:
        others = [finding for finding in others if day_of(snapshot, finding) < day_of(snapshot, best[0])]
    return best[:1] + others


def warnings_for(snapshot: Snapshot, row: int) -> list[Treatment]:
    """Its negative treatment, where the evidence is firm: the gravest first."""
    return [treatment_of(snapshot, finding) for finding in verdicts(snapshot, findings_about(snapshot, row))]


def cautions_for(snapshot: Snapshot, row: int) -> list[Treatment]:
    """Signs of negative treatment that are too weak for a warning. Each one's note says why.

    They add nothing once the case has fallen.
    """
    findings = findings_about(snapshot, row)
    firm = verdicts(snapshot, findings)
    if firm and firm[0].kind in kinds.FALLS:
        return []
    weak = _distinct(authorities_of(snapshot), list(filter(is_worth_a_caution, findings)), firm)
    resting = [] if firm else list(islice(reliance_on_the_fallen(snapshot, row), 1))
    return [treatment_of(snapshot, finding) for finding in (*weak, *resting)]


def is_worth_a_caution(finding: Finding) -> bool:
    """An answered doubt is history. A sentence that names neither case is too often about something else."""
    is_vague = finding.doubt is Doubt.INDIRECT and finding.agent != finding.source
    return finding.doubt not in (None, Doubt.ANSWERED) and not is_vague
