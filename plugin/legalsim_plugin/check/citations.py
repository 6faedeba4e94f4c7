"""All of a draft's citations: parsed into their parts, identified, and compared with their cases."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from legalsim.citations.cited_only.evidence import LISTED_VOTES
from legalsim.drafts.citation_parts.parser import parse_citations
from legalsim.drafts.citation_parts.parts import History
from legalsim_plugin.authorities.authority import Authority, authorities_of
from legalsim_plugin.check.draft import ReadDraft
from legalsim_plugin.check.identify.grouping import AuthorityIdentifier
from legalsim_plugin.check.identify.identifier import Identifier
from legalsim_plugin.check.parts.comparer import PartComparer
from legalsim_plugin.check.parts.history import is_acknowledged
from legalsim_plugin.check.report import CitationPart
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.results import Treatment


class ComparedAuthority(NamedTuple):
    """The comparison of all that a draft's citations say of one authority."""

    parts: list[CitationPart]
    acknowledgement: CitationPart | None
    """The history by which the draft itself tells of the case's negative treatment, if it does."""


class DraftCitations:
    """One draft's citations. `text` is the cleaned draft.

    `draft` is the draft with one authority for each decision, and `identifications` has an item for each of those.
    `parsed` has an item for each of the draft's mentions.
    """

    def __init__(self, snapshot: Snapshot, draft: ReadDraft, text: str) -> None:
        self._comparer = PartComparer(snapshot)
        self.parsed = parse_citations(text, draft.mentions.cases, snapshot.jurisdiction)
        identifier = Identifier(snapshot, self._comparer)
        identified = AuthorityIdentifier(draft, self.parsed, authorities_of(snapshot), identifier, self._comparer)
        pairs = identified.identify_all()
        self.draft = replace(draft, authorities=[authority for authority, _ in pairs])
        self.identifications = [found for _, found in pairs]
        self._cases_by_start = {
            self.parsed[place].mention.start: found.case for authority, found in pairs for place in authority.places
        }

    def compare(
        self, place: int, quoted_offsets: Mapping[int, Sequence[int]], warnings: Sequence[Treatment]
    ) -> ComparedAuthority:
        """Return the compared parts of the authority at a place, each once.

        `quoted_offsets` says, by the start of each mention, where the case has the words that are quoted there.
        `warnings` are the case's.
        """
        found, acknowledgement = self.identifications[place], None
        parts = list(found.parts)
        for citation in (self.parsed[mention] for mention in self.draft.authorities[place].places):
            if found.case is None:
                break
            offsets = quoted_offsets.get(citation.mention.start, ())
            statements = self._comparer.compare_statements(citation, found.case, self._cases_by_start.get, offsets)
            for part, compared in statements:
                parts.append(compared)
                if isinstance(part, History) and any(is_acknowledged(part, compared, one) for one in warnings):
                    acknowledgement = compared
        distinct: dict[tuple[str, ...], CitationPart] = {}
        for compared in parts:
            distinct.setdefault((compared.part, compared.outcome, compared.draft, compared.message), compared)
        return ComparedAuthority(list(distinct.values()), acknowledgement)

    def count_confirming(self, case: Authority, keys: Sequence[str]) -> int:
        """Return how many judgments print one of the citations for a cited-only case, or cite it if there are none."""
        if case.has_text:
            return 0
        # The register's votes are no judgments.
        return max((self._comparer.sources.votes(case)[key] % LISTED_VOTES for key in keys), default=case.citing_count)
