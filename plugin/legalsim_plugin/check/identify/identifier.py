"""Identifying each of a draft's authorities, or saying why that cannot be done."""

from dataclasses import replace

from legalsim.citations.cases.mentions import CaseMention
from legalsim_plugin.authorities.authority import Authorities, CitedOnlyCase, Judgment, authorities_of
from legalsim_plugin.authorities.by_mention import mention_lookup_of
from legalsim_plugin.authorities.by_page import case_around, marks_its_page
from legalsim_plugin.check.draft import DraftAuthority, ReadDraft
from legalsim_plugin.check.identify.citations import CitationComparer
from legalsim_plugin.check.identify.cited_only import CitedOnlyIdentifier
from legalsim_plugin.check.identify.identification import Identification, describe_case
from legalsim_plugin.check.identify.judgments import JudgmentIdentifier
from legalsim_plugin.check.identify.names import NameComparer
from legalsim_plugin.check.report import NOT_IN_COLLECTION, UNCLEAR, WRONG_CITATION, Problem
from legalsim_plugin.collection.known_terms import known_terms_of
from legalsim_plugin.collection.snapshot import Snapshot

_NOT_FOUND = (
    "No case of this name and citation is in this collection. It may exist all the same: look it up before you cite it."
)


class Identifier:
    """Identifies authorities. `cited_only` is None for a collection whose format has no cited-only cases."""

    def __init__(
        self, authorities: Authorities, judgments: JudgmentIdentifier, cited_only: CitedOnlyIdentifier | None
    ) -> None:
        self._authorities, self._judgments, self._cited_only = authorities, judgments, cited_only
        self._jurisdiction = authorities.jurisdiction

    def identify(self, draft: ReadDraft, authority: DraftAuthority) -> Identification:
        """Return the case that an authority means, or its candidates, with what is wrong or doubtful in it.

        If no case is returned, a problem says whether the authority is ambiguous or not in the collection.
        """
        mentions = draft.mentions_of(authority)
        cases = [self._authorities[number] for number in authority.rows]
        linked = cases[0] if authority.cited.key else None
        found = Identification(linked if isinstance(linked, Judgment) else None, candidates=[] if linked else cases)
        cited_only = linked if isinstance(linked, CitedOnlyCase) else None
        # A cited-only case that one judgment alone gives may be that judgment's misprint of a case with full text.
        if cited_only is None or not cited_only.is_attested:
            found = self._judgments.identify(mentions, draft.text, found)
        if found.case is None and self._cited_only:
            other = self._cited_only.identify(mentions, cited_only)
            if other != Identification():
                problems = other.problems or found.problems
                found = replace(other, problems=problems, candidates=found.candidates + other.candidates)
        if found.case is not None or found.has_problem(UNCLEAR):
            return replace(found, candidates=[])
        return self._explain_not_found(mentions[0], found)

    def _explain_not_found(self, mention: CaseMention, found: Identification) -> Identification:
        """Return the identification with the problem that the authority is ambiguous, or not in the collection."""
        if found.has_problem(NOT_IN_COLLECTION):
            return replace(found, candidates=list(dict.fromkeys(found.candidates)))
        if not found.candidates:
            problems = found.problems or self._find_page_within_another(mention)
            return replace(found, problems=[*problems, Problem(NOT_IN_COLLECTION, _NOT_FOUND)])
        names = " or ".join(describe_case(candidate, self._jurisdiction) for candidate in found.candidates)
        unclear = Problem(UNCLEAR, f"It is not certain which case this is. It may be {names}.")
        return replace(found, problems=[*found.problems, unclear])

    def _find_page_within_another(self, mention: CaseMention) -> list[Problem]:
        """Return a problem if a citation begins in the middle of another case, as an invented one often does."""
        for key in mention.citations if self._jurisdiction.cites_by_page else ():
            if around := case_around(self._authorities, key):
                case, citation = around
                if marks_its_page(case, key, citation):
                    within = f"{describe_case(case, self._jurisdiction)}, {citation}"
                    return [Problem(WRONG_CITATION, f"No case begins at {key}. That page is within {within}.")]
        return []


def build_identifier(snapshot: Snapshot) -> Identifier:
    """Return an identifier over a revision. It caches what it reads, so make one for each draft."""
    authorities, lookup = authorities_of(snapshot), mention_lookup_of(snapshot)
    resolver, finder = lookup.resolver, lookup.cited_only_finder
    names = NameComparer(resolver, finder.matcher, known_terms_of(snapshot), snapshot.store)
    citations = CitationComparer(authorities, resolver, names)
    judgments = JudgmentIdentifier(authorities, resolver, citations, names)
    cited_only = CitedOnlyIdentifier(authorities, resolver, finder, citations, names)
    return Identifier(authorities, judgments, cited_only if snapshot.format.has_outside_cases else None)
