"""Comparing the citations and the year that a draft gives with those of a case, with or without its text.

Each judgment that prints a citation for a case is a vote for it. One vote may be a misprint, so it neither confirms a
citation nor corrects one.
"""

import datetime
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.reporters import differs_in_one, series_of
from legalsim.citations.cited_only.evidence import LISTED_VOTES
from legalsim.citations.cited_only.matching import OUTVOTED
from legalsim.citations.linking.resolver import Resolver
from legalsim.text.dates import day_number, long_date
from legalsim_plugin.authorities.authority import Authorities, Authority, CitedOnlyCase, Judgment
from legalsim_plugin.check.identify.names import NameComparer

_MIN_CORROBORATING_VOTES = 2
_MAX_CITING_JUDGMENTS_READ = 60
_OWN_VOTES = 1000  # A citation that a case states for itself outweighs all that other judgments print.
_REPORTING_LAGS = range(-1, 3)  # years from a decision to its report
_MAX_DAYS_AFTER_ITS_VOLUME = 150  # by which a case may be later than all of its neighbours in a volume
_BY_OCR = "This copy of the case was read by OCR, so compare both with the report."


class Mismatch(Enum):
    """What a difference between the draft's citation and the collection's shows."""

    WRONG = auto()
    DISPUTED = auto()
    """The collection's side is one judgment's print or a scan, so the mistake may be there."""
    NAMESAKE = auto()
    """The citation is so unlike the case's that it may be that of another decision between the same parties."""


@dataclass(frozen=True)
class Miscitation:
    """A difference between the draft's citation and the collection's, in sentences for the writer."""

    mismatch: Mismatch
    sentences: list[str]

    @property
    def message(self) -> str:
        """All of its sentences."""
        return " ".join(self.sentences)


class CitationComparer:
    """Compares the citations of one draft's mentions with the collection's."""

    def __init__(self, authorities: Authorities, resolver: Resolver, names: NameComparer) -> None:
        self._authorities, self._resolver, self._names = authorities, resolver, names
        self._jurisdiction = authorities.jurisdiction
        self.votes = cache(self._count_votes)
        """Returns the votes for each citation of a case."""

    def compare(self, mention: CaseMention, case: Authority, taken: list[str]) -> Miscitation | None:
        """Return how a mention's citations or year differ from a case's, or None if nothing contradicts them.

        `taken` has a sentence for each of its citations that is known to be another case's.
        """
        corrections = self._find_corrections(mention, case, bool(taken))
        corrected = [self._describe_correction(case, key, usual) for key, usual in corrections.items()]
        wrong_year = self._compare_year(mention, case, corrections)
        wrong_time = self._compare_date(mention, case) if case.has_text else []
        if case.has_text:
            sentences = [*corrected, *taken, *wrong_year] or wrong_time
        else:
            sentences = [*corrected, *wrong_year] or (self._list_citations(case) if taken else [])
            sentences += taken
        if not sentences:
            return None
        if taken:
            return Miscitation(Mismatch.WRONG, sentences)
        if case.record.is_ocr:
            return Miscitation(Mismatch.DISPUTED, [*sentences, _BY_OCR])
        rivals = self._other_citations(mention, case) if case.has_text else list(corrections.values())
        is_printed = any(self.votes(case)[key] for key in mention.citations)
        if not (is_printed or is_near_any(mention, rivals)):
            return Miscitation(Mismatch.NAMESAKE, sentences)
        is_outvoted = any(self.is_corroborated(case, rival) for rival in rivals)
        is_misdated = bool(wrong_year or wrong_time) and case.is_attested
        return Miscitation(Mismatch.WRONG if is_outvoted or is_misdated else Mismatch.DISPUTED, sentences)

    def is_corroborated(self, case: Authority, key: str) -> bool:
        """Return whether a citation is given for a case by the case itself, the register, or several judgments."""
        return self.votes(case)[key] >= _MIN_CORROBORATING_VOTES

    def find_unconfirmed(self, case: Authority, keys: Iterable[str]) -> list[str]:
        """Return those of the citations that nothing gives for a case."""
        return [key for key in keys if not self.votes(case)[key]]

    def find_printed_once(self, case: Authority, keys: Iterable[str]) -> list[str]:
        """Return those of the citations that are printed for a case, but not corroborated."""
        return [key for key in keys if self.votes(case)[key] and not self.is_corroborated(case, key)]

    def describe_owner(self, key: str, others: Sequence[Authority], meant: Authority | None) -> str | None:
        """Return a sentence that gives a citation to one of some other cases, or None if the evidence is too weak.

        One judgment's print is enough only where no source gives the citation to `meant`, the case that the draft
        names. A misprint is unlikely to hit the very citation that a draft gives, and the sentence says what it rests
        on.
        """
        owner = max(others, key=lambda other: self.is_corroborated(other, key), default=None)
        if owner is None:
            return None
        name = f"{owner.record.label} ({self.describe_date(owner)})" if owner.has_text else owner.record.label
        if self.is_corroborated(owner, key):
            return f"{key} is the citation of {name}."
        if meant is not None and self.votes(meant)[key]:
            return None
        return f"One judgment gives {key} as the citation of {name}."

    def find_other_judgments(self, mention: CaseMention, key: str) -> list[Judgment]:
        """Return the judgments that have this citation, and whose parties are not the mention's."""
        rows = self._authorities.rows_with_citation(key)
        return [self._authorities.judgment(row) for row in rows if not self._resolver.fits(mention, row)]

    def find_other_cited_only(self, mention: CaseMention, key: str) -> list[CitedOnlyCase]:
        """Return the cited-only cases whose usual citation this is, and whose parties are not the mention's."""
        cases = (self._authorities[number] for number in self._authorities.cited_only_with_citation(key))
        return [
            case
            for case in cases
            if isinstance(case, CitedOnlyCase)
            and key in case.record.citations
            and case.record.title
            and not self._names.is_name_of(mention, case)
        ]

    def describe_date(self, case: Authority) -> str:
        """Return the date of a case's decision, in words."""
        return long_date(case.record.date, self._jurisdiction.day_first)

    def _count_votes(self, case: Authority) -> Counter[str]:
        """Return how many judgments print each citation for a case. A judgment and its copies count once."""
        if isinstance(case, CitedOnlyCase):
            return Counter(case.profile.printed)
        prints: dict[tuple[int, str], None] = {}
        for row in case.citing_rows[-_MAX_CITING_JUDGMENTS_READ:].tolist():
            citing, first_copy = self._authorities.judgment(row), int(self._authorities.first_copies[row])
            mentions = citing.mentions
            for place in citing.places_of(case):
                prints.update(dict.fromkeys((first_copy, key) for key in mentions[place].citations))
        votes = Counter(key for _, key in prints)
        votes.update(dict.fromkeys(case.record.citations, _OWN_VOTES))
        return votes

    def _find_corrections(self, mention: CaseMention, case: Authority, is_taken: bool) -> dict[str, str]:
        """Return the case's usual citation for each of the mention's that it outvotes in the same series."""
        votes, corrections = self.votes(case), {}
        for key in mention.citations:
            usual = next((other for other, _ in votes.most_common() if series_of(other) == series_of(key)), key)
            if usual == key or votes[usual] < OUTVOTED * votes[key]:
                continue
            # A citation that is printed for a judgment, but is far from its usual one, may be of a connected order.
            may_be_connected = case.has_text and votes[key] and not is_taken and not differs_in_one(key, usual)
            if not may_be_connected:
                corrections[key] = usual
        return corrections

    def _other_citations(self, mention: CaseMention, case: Authority) -> list[str]:
        """Return all that are printed for the case in the mention's series, except the mention's own."""
        series = set(map(series_of, mention.citations))
        return [key for key in self.votes(case) if series_of(key) in series and key not in mention.citations]

    def _describe_correction(self, case: Authority, key: str, usual: str) -> str:
        votes = self.votes(case)[usual]
        if not case.has_text and votes >= LISTED_VOTES:
            source = "the register gives"
        elif not case.has_text:
            source = "one judgment gives" if votes == 1 else f"{votes} judgments give"
        elif usual in case.record.citations:
            source = "the case's own citation is"
        else:
            source = "one later judgment gives" if votes == 1 else "later judgments give"
        return f"The draft gives {key}, but {source} {usual}."

    def _list_citations(self, case: Authority) -> list[str]:
        """Return a sentence that gives the case's usual citations, if it has any."""
        listed = self._jurisdiction.citation_style.listed(case.record.citations)
        return [f"Courts cite this case as {listed}."] if case.record.citations else []

    def _compare_year(self, mention: CaseMention, case: Authority, corrections: dict[str, str]) -> list[str]:
        """Return a sentence if the year beside a citation, which has none of its own, is not that of the decision.

        A cited-only case's year counts only if one of the mention's citations is right.
        """
        if not (self._jurisdiction.has_exact_citations and case.year and mention.year not in (0, case.year)):
            return []
        if case.has_text:
            known = f"the case was decided on {self.describe_date(case)}"
        elif any(self.votes(case)[key] and key not in corrections for key in mention.citations):
            known = f"{'courts give' if case.is_attested else 'one judgment gives'} {case.year}"
        else:
            return []
        return [f"The draft gives the year {mention.year}, but {known}."]

    def _compare_date(self, mention: CaseMention, case: Authority) -> list[str]:
        """Return a sentence if a citation that no judgment prints is from the wrong time for the case's date."""
        date = case.record.date
        for key in self.find_unconfirmed(case, mention.citations):
            if date and self._is_of_another_time(key, mention.year, date):
                return [f"The draft gives {key}, which does not fit a case decided on {self.describe_date(case)}."]
        return []

    def _is_of_another_time(self, key: str, year: int, date: str) -> bool:
        """Return whether the date is far from those of the citation's volume or, if they are unknown, from its year."""
        decided, expected = (
            datetime.date.fromisoformat(date),
            self._resolver.disambiguator.calendar.neighbour_dates(key),
        )
        if not expected:
            return bool(year) and year - decided.year not in _REPORTING_LAGS
        if decided.toordinal() > expected.ordinals.max() + _MAX_DAYS_AFTER_ITS_VOLUME:
            return True
        if "Supp" in key:  # Such a volume gathers what was left out in earlier years.
            return False
        return bool(expected.year - decided.year >= max(_REPORTING_LAGS) and expected.log_odds(day_number(date)) < 0)


def is_near_any(mention: CaseMention, keys: Iterable[str]) -> bool:
    """Return whether one of a mention's citations differs from one of these in its year, volume or page alone."""
    return any(differs_in_one(key, other) for other in keys for key in mention.citations)
