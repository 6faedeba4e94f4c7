"""Looking for a draft's authority among the cited-only cases, which the judgments that cite them must confirm."""

from dataclasses import replace

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cited_only.evidence import LISTED_VOTES
from legalsim.citations.cited_only.matching import CitedOnlyFinder
from legalsim.citations.linking.resolver import Resolver
from legalsim.citations.names import thresholds
from legalsim_plugin.authorities.authority import Authorities, CitedOnlyCase
from legalsim_plugin.check.identify.citations import CitationComparer, Mismatch, is_near_any
from legalsim_plugin.check.identify.identification import Identification, namesake_problem
from legalsim_plugin.check.identify.names import NameComparer
from legalsim_plugin.check.report import UNCLEAR, WRONG_CITATION, Problem

_MAX_CANDIDATES = 5
_MAX_YEARS_APART = 2  # between a mention and the namesake that it is taken to mean


class CitedOnlyIdentifier:
    """Confirms or corrects the cited-only case that linking chose for an authority, or finds one by its name."""

    def __init__(
        self,
        authorities: Authorities,
        resolver: Resolver,
        finder: CitedOnlyFinder,
        citations: CitationComparer,
        names: NameComparer,
    ) -> None:
        self._authorities, self._resolver, self._finder = authorities, resolver, finder
        self._citations, self._names = citations, names
        self._has_exact_citations = authorities.jurisdiction.has_exact_citations

    def identify(self, mentions: list[CaseMention], linked: CitedOnlyCase | None) -> Identification:
        """Return the identification of the authority with these mentions. `linked` is the case that linking gave it.

        Each mention that gives a citation must be right by itself.
        """
        cited = [mention for mention in mentions if mention.citations] or mentions[:1]
        results = [self._identify_mention(mention, linked) for mention in cited]
        return replace(
            max(results, key=lambda result: (result.case is not None, result.confirming_count)),
            problems=list(dict.fromkeys(problem for result in results for problem in result.problems)),
            unconfirmed=list(dict.fromkeys(key for result in results for key in result.unconfirmed)),
            doubts=list(dict.fromkeys(doubt for result in results for doubt in result.doubts)),
            printed_once=list(dict.fromkeys(key for result in results for key in result.printed_once)),
        )

    def _identify_mention(self, mention: CaseMention, case: CitedOnlyCase | None) -> Identification:
        """Return what one mention shows by itself. The linked `case` is given up if the mention has another name."""
        if case is not None and mention.first and not case.record.title:
            message = f"{case.key} is printed here only without a name, so the name is not confirmed."
            return Identification(problems=[Problem(UNCLEAR, message)])
        if case is not None and not self._names.is_name_of(mention, case):
            case = None
        if not mention.citations:
            if case is None:
                return Identification(candidates=list(self._find_namesakes(mention)[:_MAX_CANDIDATES]))
            return Identification(case, case.citing_count)
        if case is None and (found := self._identify_by_one_party(mention)):
            return found
        taken = self._find_taken(mention, case)
        if case is None:
            case = self._choose_namesake(mention, bool(taken))
        if case is None:
            return Identification(problems=[Problem(WRONG_CITATION, sentence) for sentence in taken])
        return self._compare_citations(mention, case, taken)

    def _compare_citations(self, mention: CaseMention, case: CitedOnlyCase, taken: list[str]) -> Identification:
        """Return the identification that follows from comparing a mention's citations with the case's."""
        if miscitation := self._citations.compare(mention, case, taken):
            if miscitation.mismatch is Mismatch.WRONG:
                return Identification(case, problems=[Problem(WRONG_CITATION, miscitation.message)])
            if miscitation.mismatch is Mismatch.DISPUTED:
                return Identification(case, doubts=miscitation.sentences)
            problem = namesake_problem(miscitation.message)
            return Identification(problems=[problem], unconfirmed=mention.citations, candidates=[case])
        unconfirmed = self._citations.find_unconfirmed(case, mention.citations)
        if unconfirmed == mention.citations:
            not_printed = f"No source here gives it {' or '.join(unconfirmed)}, so that citation is not confirmed."
            problem = Problem(UNCLEAR, f"It may be {case.reference.title}. {not_printed}")
            return Identification(case, problems=[problem], unconfirmed=unconfirmed)
        # The register's votes are no judgments.
        count = max(self._citations.votes(case)[key] % LISTED_VOTES for key in mention.citations)
        printed_once = self._citations.find_printed_once(case, mention.citations)
        return Identification(case, count, unconfirmed=unconfirmed, printed_once=printed_once)

    def _identify_by_one_party(self, mention: CaseMention) -> Identification | None:
        """Return the case that has the mention's exact citation and one of its parties, with a doubt; or None.

        Courts shorten names too, as in "Railroad Co. v. McDade".
        """
        for key in mention.citations if self._has_exact_citations else ():
            for case in self._citations.find_other_cited_only(mention, key):
                if self._resolver.matcher.share_a_party(self._resolver.name(mention), case.names[0]):
                    doubt = f"The draft's name for it is not quite the one that courts give {key}: {case.record.label}."
                    found = self._compare_citations(mention, case, [])
                    return replace(found, doubts=[*found.doubts, doubt])
        return None

    def _find_namesakes(self, mention: CaseMention) -> list[CitedOnlyCase]:
        """Return the cited-only cases whose names are like the mention's, the most cited first."""
        name = self._resolver.name(mention)
        namesakes = self._finder.namesakes(name) if name[0].words else []
        cases = [self._authorities[namesake.number] for namesake in namesakes]
        return sorted((case for case in cases if isinstance(case, CitedOnlyCase)), key=lambda case: -case.citing_count)

    def _choose_namesake(self, mention: CaseMention, is_taken: bool) -> CitedOnlyCase | None:
        """Return the case of that name, unless the name is so common that the draft may mean one that nobody cites."""
        cases = [
            case
            for case in self._find_namesakes(mention)
            if self._names.is_name_of(mention, case, thresholds.CONFIRMED_WITHOUT_A_CITATION)
        ]
        for case in cases:
            if is_near_any(mention, case.record.citations):
                return case
        # Where citations are exact, one that is far from a namesake's is that of another case.
        name = self._resolver.name(mention)
        is_identifying = not self._has_exact_citations and self._finder.matcher.is_identifying(name)
        for case in cases:
            is_in_time = mention.year and abs(mention.year - (case.year or 0)) <= _MAX_YEARS_APART
            if is_taken or is_in_time or (is_identifying and case.is_attested):
                return case
        return None

    def _find_taken(self, mention: CaseMention, case: CitedOnlyCase | None) -> list[str]:
        """Return a sentence for each of a mention's citations that belongs to a case with other parties."""
        citations, sentences = self._citations, []
        for key in mention.citations:
            if case is not None and key in case.record.citations:
                continue
            others = citations.find_other_judgments(mention, key) or citations.find_other_cited_only(mention, key)
            if sentence := citations.describe_owner(key, others, case):
                sentences.append(sentence)
        return sentences
