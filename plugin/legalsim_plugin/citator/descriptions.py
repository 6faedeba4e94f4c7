"""Describing a finding for a user: who treated the case and how, with the sentence that says so."""

from dataclasses import replace

from legalsim.citation_reader import CitationReader
from legalsim.citator import kinds
from legalsim.citator.extent import is_in_part, is_prospective, point_of
from legalsim_plugin.authorities.authority import Authorities
from legalsim_plugin.citator.finding import CautionReason, Finding
from legalsim_plugin.results import Reference, Treatment

_ONLY_REPORTED = "This judgment reports it, and its sentence does not say which case did it."


def describe_finding(authorities: Authorities, finding: Finding) -> Treatment:
    """Return a finding as a `Treatment`, with its sentence, its notes and, for a grave one, its extent."""
    source, jurisdiction = authorities.judgment(finding.source), authorities.jurisdiction
    notes = [finding.reason_in_words, finding.note]
    if finding.kind in kinds.UNDECIDED and finding.doubt is not CautionReason.ANSWERED:
        later = "bench" if jurisdiction.weighs_benches else "case"
        notes.append(f"A later {later} may have settled the doubt either way.")
    names_who = finding.agent is not None or finding.agent_place is not None
    if finding.agent is not None:
        by = authorities[finding.agent].reference
    elif finding.agent_place is not None:
        by = Reference(None, source.mention(finding.agent_place).written(jurisdiction.citation_style))
    else:
        by = source.reference
        notes.append(_ONLY_REPORTED)
    sentence, paragraph = source.quote(finding.start, finding.end)
    note = " ".join(filter(None, notes)) or None
    treatment = Treatment(finding.kind, by, sentence, source.reference, paragraph, finding.start, note, names_who)
    if finding.kind not in (*kinds.NO_LONGER_BINDING, kinds.DISAPPROVED):
        return treatment
    is_partial = finding.kind == kinds.PARTLY_OVERRULED or (finding.kind == kinds.REVERSED and is_in_part(sentence))
    point = point_of(sentence) if is_partial else None
    if finding.kind == kinds.PARTLY_OVERRULED:
        point = point or _provision_in(authorities.reader, sentence)
    return replace(
        treatment,
        point=point or None,
        is_partial=is_partial,
        is_prospective=is_prospective(source.text, finding.start, finding.end),
    )


def _provision_in(reader: CitationReader, sentence: str) -> str | None:
    """Return the first provision that a sentence names, as in "on Article 226", or None."""
    for mention in reader.read(sentence).statutes:
        if mention.provisions:
            return f"on {' '.join(sentence[mention.start : mention.end].split())}"
    return None
