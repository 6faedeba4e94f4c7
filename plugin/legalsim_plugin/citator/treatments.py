"""A case's warnings and cautions, each with the sentence that says so."""

from collections import Counter
from collections.abc import Iterable

from legalsim.citator import kinds
from legalsim.text.numbering import paragraph_at
from legalsim_plugin.citator.findings import Finding, findings_about
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Store
from legalsim_plugin.engines.tree import LAST_DAY
from legalsim_plugin.lookup.authorities import Authorities, authorities_of
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.results import Reference, Treatment

_MOST_SHOWN = 3
_UNDECIDED = (kinds.REFERRED, kinds.DOUBTED)
_ONLY_REPORTED = "This judgment reports it, and its sentence does not say which case did it."


def quoted(store: Store, row: int, start: int, end: int) -> tuple[str, str | None]:
    """The words on one line, and the number of their paragraph."""
    text = store.text(row)
    return " ".join(text[start:end].split()), paragraph_at(text, start)


def treatment_of(snapshot: Snapshot, finding: Finding) -> Treatment:
    source, notes = reference(snapshot, finding.source), [finding.doubt_in_words, finding.note]
    if finding.kind in _UNDECIDED:
        notes.append("A later bench may have settled the doubt either way.")
    names_who = finding.agent is not None or finding.agent_place is not None
    if finding.agent is not None:
        by = reference(snapshot, finding.agent)
    elif finding.agent_place is not None:
        by = Reference(None, snapshot.store.case_mention(finding.source, finding.agent_place).label)
    else:
        by = source
        notes.append(_ONLY_REPORTED)
    sentence, paragraph = quoted(snapshot.store, finding.source, finding.start, finding.end)
    note = " ".join(filter(None, notes)) or None
    return Treatment(finding.kind, by, sentence, source, paragraph, finding.start, note, names_who)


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


def _verdicts(snapshot: Snapshot, findings: list[Finding]) -> list[Finding]:
    """Later courts repeat an overruling, often as if it were their own, and most credit the case that did it.

    So the best attested comes first, and another needs a second witness. A doubt is no news once the case has fallen.
    """
    firm = [finding for finding in findings if not finding.doubt]
    firm = [finding for finding in firm if finding.kind not in _UNDECIDED] or firm
    authorities = authorities_of(snapshot)
    first_copies = authorities.first_copies
    witnesses = Counter(
        agent for agent, _ in {(one.agent, first_copies[one.source]) for one in firm if one.agent is not None}
    )

    # A court that overrules in its own words may add that an earlier case had done so by implication.
    deciders = {one.source for one in firm if one.agent == one.source}

    def standing(finding: Finding) -> tuple[int, bool, int]:
        if finding.agent is None:
            return 0, finding.agent_place is None, 0
        is_an_aside = finding.source in deciders and finding.agent != finding.source
        return -witnesses[finding.agent], is_an_aside, int(authorities.days[finding.agent]) or LAST_DAY

    best = _distinct(authorities, sorted(firm, key=standing))
    return best[:1] + [finding for finding in best[1:] if finding.agent is not None and witnesses[finding.agent] > 1]


def warnings_for(snapshot: Snapshot, row: int) -> list[Treatment]:
    """Its negative treatment, where the evidence is firm: the gravest first."""
    return [treatment_of(snapshot, finding) for finding in _verdicts(snapshot, findings_about(snapshot, row))]


def cautions_for(snapshot: Snapshot, row: int) -> list[Treatment]:
    """Signs of negative treatment that are too weak for a warning. Each one's note says why."""
    findings = findings_about(snapshot, row)
    weak = _distinct(authorities_of(snapshot), [one for one in findings if one.doubt], _verdicts(snapshot, findings))
    return [treatment_of(snapshot, finding) for finding in weak]
