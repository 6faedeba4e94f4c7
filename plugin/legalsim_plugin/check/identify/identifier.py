"""Which case each of a draft's authorities is, and whether its name and citation are that case's."""

from dataclasses import replace

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.names import thresholds
from legalsim.text.dates import long_date
from legalsim_plugin.check.corroboration import is_corroborated
from legalsim_plugin.check.draft import Authority, ReadDraft
from legalsim_plugin.check.identify.citations import Citations, Mismatch
from legalsim_plugin.check.identify.cited_only import Vouched, namesake_problem, vouch
from legalsim_plugin.check.identify.names import Naming, naming
from legalsim_plugin.check.report import NOT_HELD, UNCLEAR, WRONG_CITATION, Problem
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.cases import rows_of_citation
from legalsim_plugin.lookup.pages import case_around, marks_its_page
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.lookup.resolving import resolver_of

_NOT_HELD = (
    "No case of this name and citation is in this collection. It may exist all the same: look it up before you cite it."
)
_FAR_BETTER_KNOWN = 5  # times the citations of any namesake


def named(snapshot: Snapshot, number: int) -> str:
    case = reference(snapshot, number)
    return f"{case.title} ({long_date(case.date, snapshot.law.day_first) if case.id else 'text not held'})"


class Identifier:
    def __init__(self, snapshot: Snapshot, draft: ReadDraft) -> None:
        self._snapshot, self._draft, self._citations = snapshot, draft, Citations(snapshot)

    def identify(self, authority: Authority) -> Vouched:
        """Return the case that an authority means, or its candidates, with what is wrong or doubtful in it."""
        snapshot, cited = self._snapshot, authority.cited
        mentions = [self._draft.mentions.cases[place] for place in authority.places]
        outside = authority.rows[0] if cited.key and not cited.id else None
        found = Vouched(authority.rows[0] if cited.id else None, candidates=[] if cited.key else authority.rows)
        # One judgment may itself have misprinted the citation of a case that is held.
        if outside is None or not authorities_of(snapshot).is_attested(outside):
            found = self._as_a_held_case(mentions, self._by_its_very_name(mentions[0], found))
            found = self._among_namesakes(mentions[0], found)
        if found.number is None and (vouched := self._as_an_outside_case(mentions, outside)) != Vouched():
            problems = vouched.problems or found.problems
            found = replace(vouched, problems=problems, candidates=found.candidates + vouched.candidates)
        if found.number is not None or any(problem.kind == UNCLEAR for problem in found.problems):
            return replace(found, candidates=[])
        if any(problem.kind == NOT_HELD for problem in found.problems):
            return replace(found, candidates=list(dict.fromkeys(found.candidates)))
        if not found.candidates:
            problems = found.problems or self._within_another(mentions[0])
            return replace(found, problems=[*problems, Problem(NOT_HELD, _NOT_HELD)])
        names = " or ".join(named(snapshot, number) for number in found.candidates)
        unclear = Problem(UNCLEAR, f"It is not certain which case this is. It may be {names}.")
        return replace(found, problems=[*found.problems, unclear])

    def _within_another(self, mention: CaseMention) -> list[Problem]:
        """No case begins in the middle of another, and an invented citation often does."""
        snapshot = self._snapshot
        for key in mention.citations if snapshot.law.cites_by_page else ():
            number, own = case_around(snapshot, key) or (0, "")
            if own and marks_its_page(snapshot, number, key, own):
                within = f"{named(snapshot, number)}, {own}"
                return [Problem(WRONG_CITATION, f"No case begins at {key}. That page is within {within}.")]
        return []

    def _by_its_very_name(self, mention: CaseMention, found: Vouched) -> Vouched:
        """Too little for a link is enough for a check, which says how the case was found."""
        resolver, authorities = resolver_of(self._snapshot), authorities_of(self._snapshot)
        name = resolver.name(mention)
        if not (mention.second and resolver.matcher.is_distinctive(name)):
            return found
        rows = [
            row
            for row in found.candidates
            if resolver.matcher.similarity_to_case(name, row) >= thresholds.DRAFT_EXACT_NAME
        ]
        rows.sort(key=lambda row: -authorities.witnesses(row))
        if len(rows) == 1 and not mention.citations:
            return Vouched(rows[0])
        if len(rows) > 1 and authorities.witnesses(rows[0]) >= _FAR_BETTER_KNOWN * max(
            1, authorities.witnesses(rows[1])
        ):
            doubt = (
                f"The most cited decision between these parties was taken, and not {named(self._snapshot, rows[1])}."
            )
            return Vouched(rows[0], doubts=[doubt], is_presumed=True)
        return found

    def _among_namesakes(self, mention: CaseMention, found: Vouched) -> Vouched:
        """Where no judgment prints the citation, it may be that of any decision of its year between these parties."""
        snapshot, resolver = self._snapshot, resolver_of(self._snapshot)
        if found.problems or not (mention.second and mention.year and mention.citations):
            return found
        if (found.number is None and not found.candidates) or (
            found.number is not None and found.unconfirmed != mention.citations
        ):
            return found
        name, years = resolver.name(mention), (mention.year - 1, mention.year)
        namesakes = [
            row
            for row in resolver.matcher.shortlist(name, years)
            if snapshot.cases.present[row]
            and resolver.matcher.similarity_to_case(name, row) >= thresholds.DRAFT_CLOSE_NAME
            and not self._citations.fault_in(mention, row)
        ]
        if all(row == found.number or snapshot.cases.first_copies[row] != row for row in namesakes):
            return found
        longest = max(namesakes, key=lambda row: snapshot.cases.lengths[row])
        doubt = "The citation is not known. The longest decision of its time between these parties was taken."
        return Vouched(longest, unconfirmed=mention.citations, doubts=[doubt], is_presumed=True)

    def _as_a_held_case(self, mentions: list[CaseMention], found: Vouched) -> Vouched:
        row, messages, doubts = found.number, [], list(found.doubts)
        namesakes = []
        for mention in mentions:
            if not (fault := self._citations.fault_in(mention, row)):
                continue
            row = fault.row
            if fault.mismatch is Mismatch.WRONG:
                messages.append(fault.message)
            elif fault.mismatch is Mismatch.DISPUTED:
                doubts.append(fault.message)
            else:
                namesakes.append(namesake_problem(fault.message))
        if row is not None and namesakes and len(namesakes) == sum(bool(one.citations) for one in mentions):
            return Vouched(problems=list(dict.fromkeys(namesakes)), candidates=[row])
        cited = [one for one in mentions if one.citations and row is not None and self._is_by_citation(one, row)]
        if row is not None and cited and not messages:
            names = [naming(self._snapshot, one, row, self._draft.text[one.start : one.end]) for one in cited]
            whose = f"{cited[0].citations[0]} is the citation of {named(self._snapshot, row)}"
            if all(one is Naming.WRONG for one in names):
                is_certain = any(is_corroborated(self._citations.printed_for(row)[key]) for key in cited[0].citations)
                return Vouched(problems=[Problem(WRONG_CITATION, f"{whose}.")] if is_certain else [])
            if any(one is not Naming.RIGHT for one in names):
                doubts.append(f"The draft's name for it is not quite the case's: {whose}.")
        problems = [Problem(WRONG_CITATION, message) for message in dict.fromkeys(messages)]
        keys = dict.fromkeys(key for mention in mentions for key in mention.citations)
        votes = {key: self._citations.printed_for(row)[key] for key in keys} if row is not None else {}
        return replace(
            found,
            number=row,
            problems=[*problems, *dict.fromkeys(namesakes)],
            doubts=list(dict.fromkeys(doubts)),
            unconfirmed=[key for key, count in votes.items() if not count],
            printed_once=[key for key, count in votes.items() if count and not is_corroborated(count)],
        )

    def _is_by_citation(self, mention: CaseMention, row: int) -> bool:
        return any(row in rows_of_citation(self._snapshot, key) for key in mention.citations)

    def _as_an_outside_case(self, mentions: list[CaseMention], number: int | None) -> Vouched:
        """Each mention that gives a citation must be right by itself."""
        cited = [one for one in mentions if one.citations] or mentions[:1]
        verdicts = [vouch(self._snapshot, mention, number) for mention in cited]
        best = max(verdicts, key=lambda one: (one.number is not None, one.judgments))
        problems = dict.fromkeys(problem for one in verdicts for problem in one.problems)
        unconfirmed = dict.fromkeys(key for one in verdicts for key in one.unconfirmed)
        return replace(
            best,
            problems=list(problems),
            unconfirmed=list(unconfirmed),
            doubts=list(dict.fromkeys(doubt for one in verdicts for doubt in one.doubts)),
            printed_once=list(dict.fromkeys(key for one in verdicts for key in one.printed_once)),
        )
