"""Looking for a draft's authority among the cases with full text."""

from dataclasses import replace

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.linking.resolver import Resolver
from legalsim.citations.names import thresholds
from legalsim_plugin.authorities.authority import Authorities, Authority, Judgment
from legalsim_plugin.check.identify.citations import CitationComparer, Miscitation, Mismatch, is_near_any
from legalsim_plugin.check.identify.identification import Identification, describe_case, namesake_problem
from legalsim_plugin.check.identify.names import NameAgreement, NameComparer
from legalsim_plugin.check.report import WRONG_CITATION, Problem

_MIN_CITATION_LEAD = 5  # times the citations of any namesake, for a case to be presumed the one that is meant
_MAX_NAMESAKES_TRIED = 8


class JudgmentIdentifier:
    """Confirms or corrects the judgment that linking chose for an authority, or chooses among its candidates."""

    def __init__(
        self, authorities: Authorities, resolver: Resolver, citations: CitationComparer, names: NameComparer
    ) -> None:
        self._authorities, self._resolver, self._citations, self._names = authorities, resolver, citations, names

    def identify(self, mentions: list[CaseMention], text: str, linked: Identification) -> Identification:
        """Return the identification of the authority with these mentions, the fullest first, in the draft's `text`.

        `linked` has the case or the candidates that linking gave it.
        """
        found = self._choose_by_exact_name(mentions[0], linked)
        found = self._compare_mentions(mentions, text, found)
        return self._choose_among_namesakes(mentions[0], found)

    def _choose_by_exact_name(self, mention: CaseMention, found: Identification) -> Identification:
        """Choose the candidate that has the mention's very name or, of several, one that is far better known.

        Too little for a link is enough for a check, which says how the case was found.
        """
        matcher, name = self._resolver.matcher, self._resolver.name(mention)
        if not (mention.second and matcher.is_distinctive(name)):
            return found
        cases = [
            case
            for case in found.candidates
            if matcher.similarity_to_case(name, case.number) >= thresholds.DRAFT_EXACT_NAME
        ]
        cases.sort(key=lambda case: -case.citing_count)
        if len(cases) == 1 and not mention.citations:
            return Identification(cases[0])
        if len(cases) > 1 and cases[0].citing_count >= _MIN_CITATION_LEAD * max(1, cases[1].citing_count):
            runner_up = describe_case(cases[1], self._authorities.jurisdiction)
            doubt = f"The most cited decision between these parties was assumed, and not {runner_up}."
            return Identification(cases[0], doubts=[doubt], is_presumed=True)
        return found

    def _compare_mentions(self, mentions: list[CaseMention], text: str, found: Identification) -> Identification:
        """Compare each mention's citations and name with the case. A wrong citation may show which case is meant."""
        case, messages = found.case, {mismatch: list[str]() for mismatch in Mismatch}
        for mention in mentions:
            case, miscitation = self._compare_citations(mention, case)
            if miscitation:
                messages[miscitation.mismatch].append(miscitation.message)
        wrong = [Problem(WRONG_CITATION, message) for message in dict.fromkeys(messages[Mismatch.WRONG])]
        if case is None:
            return replace(found, problems=wrong)
        namesakes = list(map(namesake_problem, dict.fromkeys(messages[Mismatch.NAMESAKE])))
        if namesakes and len(messages[Mismatch.NAMESAKE]) == sum(bool(mention.citations) for mention in mentions):
            return Identification(problems=namesakes, candidates=[case])
        doubts = [*found.doubts, *messages[Mismatch.DISPUTED]]
        cited = [mention for mention in mentions if self._has_its_citation(mention, case)]
        if cited and not wrong:
            judgment = self._authorities.judgment(case.number)
            agreements = {self._names.compare(mention, judgment, text) for mention in cited}
            whose = f"{cited[0].citations[0]} is the citation of {describe_case(case, self._authorities.jurisdiction)}"
            if agreements == {NameAgreement.WRONG}:
                is_certain = any(self._citations.is_corroborated(case, key) for key in cited[0].citations)
                return Identification(problems=[Problem(WRONG_CITATION, f"{whose}.")] if is_certain else [])
            if agreements != {NameAgreement.RIGHT}:
                doubts.append(f"The draft's name for it is not quite the case's: {whose}.")
        keys = dict.fromkeys(key for mention in mentions for key in mention.citations)
        return replace(
            found,
            case=case,
            problems=[*wrong, *namesakes],
            doubts=list(dict.fromkeys(doubts)),
            unconfirmed=self._citations.find_unconfirmed(case, keys),
            printed_once=self._citations.find_printed_once(case, keys),
        )

    def _choose_among_namesakes(self, mention: CaseMention, found: Identification) -> Identification:
        """Choose the longest decision of its year between these parties, if no judgment prints the citation."""
        if found.problems or not (mention.second and mention.year and mention.citations):
            return found
        is_open = bool(found.candidates) if found.case is None else found.unconfirmed == mention.citations
        if not is_open:
            return found
        matcher, name, table = self._resolver.matcher, self._resolver.name(mention), self._authorities.cases
        similar = [
            self._authorities.judgment(row)
            for row in matcher.shortlist(name, (mention.year - 1, mention.year))
            if table.present[row] and matcher.similarity_to_case(name, row) >= thresholds.DRAFT_CLOSE_NAME
        ]
        namesakes = [case for case in similar if not self._compare_citations(mention, case)[1]]
        if all(case == found.case or table.first_copies[case.number] != case.number for case in namesakes):
            return found
        longest = max(namesakes, key=lambda case: table.lengths[case.number])
        doubt = "The citation is not known. The longest decision of its time between these parties was assumed."
        return Identification(longest, unconfirmed=mention.citations, doubts=[doubt], is_presumed=True)

    def _compare_citations(
        self, mention: CaseMention, case: Authority | None
    ) -> tuple[Authority | None, Miscitation | None]:
        """Return the case that a mention means, and what is wrong with its citations. `case` is its link, if any."""
        if not (mention.first and mention.citations):
            return case, None
        meant = case
        if meant is None:
            namesakes = self._find_namesakes(mention)
            meant = next((other for other in namesakes if is_near_any(mention, self._citations.votes(other))), None)
        taken = self._find_taken(mention, meant)
        if meant is not None:
            miscitation = self._citations.compare(mention, meant, taken)
            return meant if miscitation else case, miscitation
        if not taken:
            return None, None
        row = self._resolver.choose(replace(mention, citations=[], year=0)).target
        return self._authorities.judgment(row) if row >= 0 else None, Miscitation(Mismatch.WRONG, taken)

    def _find_namesakes(self, mention: CaseMention) -> list[Judgment]:
        """Return the judgments with the mention's name, whatever their date, the most cited first."""
        matcher, name = self._resolver.matcher, self._resolver.name(mention)
        rows = set(self._resolver.disambiguator.cited_names.uses(name))
        for row in matcher.shortlist(name, None):
            title = matcher.title_nearest(name, row)
            similarity = matcher.similarity(name, title) if mention.second else matcher.either_party(name[0], title)
            if similarity >= thresholds.DRAFT_CLOSE_NAME:
                rows.add(row)
        cases = [self._authorities.judgment(row) for row in rows if self._authorities.cases.present[row]]
        return sorted(cases, key=lambda case: (-len(case.citing_rows), case.number))[:_MAX_NAMESAKES_TRIED]

    def _find_taken(self, mention: CaseMention, case: Authority | None) -> list[str]:
        """Return a sentence for the first of a mention's citations that belongs to a case with other parties."""
        first_copies = self._authorities.first_copies
        for key in mention.citations:
            rows = self._authorities.rows_with_citation(key)
            # Several decisions may share a neutral citation.
            if case is not None and case.number in rows:
                continue
            others = self._citations.find_other_judgments(mention, key)
            if case is not None:
                others = [other for other in others if first_copies[other.number] != first_copies[case.number]]
            cited_only = self._citations.find_other_cited_only(mention, key) if case is not None and not rows else []
            if sentence := self._citations.describe_owner(key, [*others, *cited_only], case):
                return [sentence]
        return []

    def _has_its_citation(self, mention: CaseMention, case: Authority) -> bool:
        return any(case.number in self._authorities.rows_with_citation(key) for key in mention.citations)
