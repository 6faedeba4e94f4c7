"""Whether the citation that a draft gives a case is that case's."""

import datetime
from collections import Counter
from dataclasses import dataclass, replace
from enum import Enum, auto

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.reporters import differs_in_one, series_of
from legalsim.citations.names import thresholds
from legalsim.text.dates import day_number, long_date
from legalsim_plugin.check.corroboration import is_corroborated, printed_citations
from legalsim_plugin.check.identify.cited_only import other_holders
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.cases import rows_of_citation
from legalsim_plugin.lookup.resolving import resolver_of

_LAGS = range(-1, 3)  # years from a decision to its report
_PRINTED_WITHIN = 150  # days by which a case may be later than all of its neighbours in a volume
_OUTVOTED = 3  # A citation is a misprint if one beside it is printed so many times as often.
_NAMES_TRIED = 8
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
    """A difference between the draft's citation and the collection's."""

    row: int | None
    """The case that the name means, if the collection holds it."""
    message: str
    mismatch: Mismatch = Mismatch.WRONG


class Citations:
    """Holds a draft's citations against the collection's."""

    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        self._printed: dict[int, Counter[str]] = {}

    def printed_for(self, row: int) -> Counter[str]:
        """Return how many judgments print each citation for a case."""
        if row not in self._printed:
            self._printed[row] = printed_citations(self._snapshot, row)
        return self._printed[row]

    def _decided(self, row: int) -> str:
        return long_date(self._snapshot.case(row).date, self._snapshot.law.day_first)

    def fault_in(self, mention: CaseMention, row: int | None) -> Miscitation | None:
        """`row` is the case that the mention is linked to, if any."""
        if not (mention.first and mention.citations):
            return None
        if row is not None:
            return self._against(mention, row)
        named = self._named(mention)
        for other in named:
            if any(differs_in_one(key, known) for key in mention.citations for known in self.printed_for(other)):
                return self._against(mention, other)
        if taken := self._taken(mention, None):
            bare = replace(mention, citations=[], year=0)
            meant = resolver_of(self._snapshot).choose(bare).target
            return replace(taken, row=meant if meant >= 0 else None)
        return None

    def _named(self, mention: CaseMention) -> list[int]:
        """The cases of that name, whatever their date, the most cited first."""
        resolver = resolver_of(self._snapshot)
        matcher, name = resolver.matcher, resolver.name(mention)
        rows = set(resolver.disambiguator.cited_names.uses(name))
        for row in matcher.shortlist(name, None):
            title = matcher.title_nearest(name, row)
            if (
                matcher.similarity(name, title) if mention.second else matcher.either_party(name[0], title)
            ) >= thresholds.DRAFT_CLOSE_NAME:
                rows.add(row)
        held = [row for row in rows if self._snapshot.cases.present[row]]
        return sorted(held, key=lambda row: (-len(self._snapshot.citations.cases.backward[row]), row))[:_NAMES_TRIED]

    def _taken(self, mention: CaseMention, row: int | None) -> Miscitation | None:
        """A citation that is known to be that of a case with other parties."""
        snapshot = self._snapshot
        for key in mention.citations:
            holders = rows_of_citation(snapshot, key)
            # Several decisions may share a neutral citation.
            for other in holders if row not in holders else ():
                is_another = row is None or snapshot.cases.first_copies[other] != snapshot.cases.first_copies[row]
                is_another = is_another and not resolver_of(snapshot).fits(mention, other)
                if is_another and is_corroborated(self.printed_for(other)[key]):
                    case = snapshot.case(other)
                    return Miscitation(
                        row,
                        f"{key} is the citation of {case.label} ({self._decided(other)}).",
                    )
            authorities = authorities_of(snapshot)
            for other in other_holders(snapshot, mention, key) if row is not None and not holders else ():
                if is_corroborated(self.printed_for(other)[key]):
                    return Miscitation(row, f"{key} is the citation of {authorities.case(other).label}.")
        return None

    def _against(self, mention: CaseMention, row: int) -> Miscitation | None:
        taken = self._taken(mention, row)
        messages = [self._outvoted(key, row, bool(taken)) for key in mention.citations]
        messages += [taken.message if taken else None, self._wrong_year(mention, row)]
        message = " ".join(filter(None, messages)) or self._out_of_its_time(mention, row)
        if not message:
            return None
        if taken:
            return Miscitation(row, message)
        if self._snapshot.case(row).is_ocr:
            return Miscitation(row, f"{message} {_BY_OCR}", Mismatch.DISPUTED)
        return Miscitation(row, message, self._mismatch(mention, row))

    def _mismatch(self, mention: CaseMention, row: int) -> Mismatch:
        """Return what is shown by a mention that differs from a case, where its citation is no other case's."""
        printed = self.printed_for(row)
        near = [known for known in printed if any(differs_in_one(key, known) for key in mention.citations)]
        if not near and not any(printed[key] for key in mention.citations):
            return Mismatch.NAMESAKE
        outvoting = [known for known in printed if any(series_of(key) == series_of(known) for key in mention.citations)]
        if any(is_corroborated(printed[known]) for known in outvoting if known not in mention.citations):
            return Mismatch.WRONG
        if self._wrong_year(mention, row) or self._out_of_its_time(mention, row):
            return Mismatch.WRONG
        return Mismatch.DISPUTED

    def _wrong_year(self, mention: CaseMention, row: int) -> str | None:
        """Where a citation has no year of its own, the one beside it is that of the decision."""
        year = int(self._snapshot.cases.days[row]) // 10000
        if self._snapshot.law.has_exact_citations and year and mention.year not in (0, year):
            return f"The draft gives the year {mention.year}, but the case was decided on {self._decided(row)}."
        return None

    def _outvoted(self, key: str, row: int, is_taken: bool) -> str | None:
        """A case is reported once in a series. A citation far from the usual one may be of a connected order."""
        printed = self.printed_for(row)
        usual = next((other for other, _ in printed.most_common() if series_of(other) == series_of(key)), key)
        if usual == key or printed[usual] < _OUTVOTED * printed[key]:
            return None
        if printed[key] and not is_taken and not differs_in_one(key, usual):
            return None
        if usual in self._snapshot.case(row).citations:
            return f"The draft gives {key}, but the case's own citation is {usual}."
        witnesses = "one later judgment gives" if printed[usual] == 1 else "later judgments give"
        return f"The draft gives {key}, but {witnesses} {usual}."

    def _out_of_its_time(self, mention: CaseMention, row: int) -> str | None:
        """For a citation that no judgment prints, there is only the case's date to go by."""
        case, calendar = self._snapshot.case(row), self._snapshot.graph.naming.calendar
        for key in (key for key in mention.citations if case.date and not self.printed_for(row)[key]):
            decided, expected = datetime.date.fromisoformat(case.date or ""), calendar.expected(key)
            if expected:
                is_wrong = decided.toordinal() > expected.ordinals.max() + _PRINTED_WITHIN or (
                    "Supp" not in key  # Such a volume gathers what was left out in earlier years.
                    and expected.year - decided.year > max(_LAGS) - 1
                    and expected.odds(day_number(case.date)) < 0
                )
            else:
                is_wrong = bool(mention.year) and mention.year - decided.year not in _LAGS
            if is_wrong:
                return f"The draft gives {key}, which does not fit a case decided on {self._decided(row)}."
        return None
