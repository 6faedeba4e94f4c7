"""Saying how far each grave treatment of a case goes: in part, on which point, and whether only for the future."""

from dataclasses import replace

from legalsim.citation_reader import CitationReader
from legalsim.citator import kinds
from legalsim.citator.extent import declares_itself_prospective, is_in_part, is_prospective, point_of
from legalsim_plugin.authorities.authority import Authorities
from legalsim_plugin.citator.finding import Finding


def add_extents(authorities: Authorities, findings: list[Finding]) -> list[Finding]:
    """Return the findings about a case, with the extent of each grave one.

    A report often leaves out a limit that the treating case set. So the findings that credit one case share what any
    firm one of them says of the point and of the future.
    """
    findings = [_with_own_extent(authorities, finding) if _is_grave(finding) else finding for finding in findings]
    firm = [finding for finding in findings if _is_grave(finding) and not finding.doubt and finding.agent is not None]
    firm.sort(key=lambda finding: not finding.is_first_hand)

    def share(finding: Finding) -> Finding:
        others = [other for other in firm if other.agent == finding.agent]
        points = [other.point for other in others if other.point and finding.is_partial]
        return replace(
            finding,
            point=finding.point or next(iter(points), ""),
            is_prospective=finding.is_prospective or any(other.is_prospective for other in others),
        )

    return [share(finding) if _is_grave(finding) else finding for finding in findings]


def _is_grave(finding: Finding) -> bool:
    return kinds.gravity_of(finding.kind) == kinds.GRAVE


def _with_own_extent(authorities: Authorities, finding: Finding) -> Finding:
    """Return a finding with the extent that its stored statement and its own sentence give."""
    text = authorities.judgment(finding.source).text
    sentence = " ".join(text[finding.start : finding.end].split())
    if finding.kind == kinds.OVERRULED and is_in_part(sentence):
        finding = replace(finding, kind=kinds.PARTLY_OVERRULED)
    is_partial = finding.is_partial or finding.kind == kinds.PARTLY_OVERRULED
    is_partial = is_partial or (finding.kind == kinds.REVERSED and is_in_part(sentence))
    point = (point_of(sentence) or _provision_in(authorities.reader, sentence)) if is_partial else ""
    for_the_future = is_prospective(text, finding.start, finding.end) or (
        finding.is_first_hand and declares_itself_prospective(text, finding.end)
    )
    return replace(finding, is_partial=is_partial, point=point, is_prospective=for_the_future)


def _provision_in(reader: CitationReader, sentence: str) -> str:
    """Return the first provision that a sentence names, as in "on Article 226", or ""."""
    for mention in reader.read(sentence, with_treatment=False).statutes:
        if mention.provisions:
            return f"on {sentence[mention.start : mention.end]}"
    return ""
