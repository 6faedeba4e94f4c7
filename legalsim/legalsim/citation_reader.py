"""Reading all the citations of cases and statutes in one text."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.statutes.mentions import StatuteMention
from legalsim.citator.mention_flags import flag_treatments
from legalsim.jurisdiction import Jurisdiction
from legalsim.jurisdictions.registry import DEFAULT_JURISDICTION
from legalsim.statutes.catalogue import Catalogue
from legalsim.statutes.model import Act
from legalsim.text.clean import clean, join_broken_words


@dataclass
class Mentions:
    """The mentions of cases and of statutes in one text, each in order."""

    cases: list[CaseMention]
    statutes: list[StatuteMention]

    def provisions(self) -> list[str]:
        """Return the keys of the provisions and whole Acts cited, in order of first mention."""
        return list(dict.fromkeys(key for mention in self.statutes for key in mention.keys()))  # noqa: SIM118


class CitationReader:
    """Reads citations by one jurisdiction's conventions, in time linear in the length of the text."""

    def __init__(self, jurisdiction: Jurisdiction = DEFAULT_JURISDICTION, own_acts: Iterable[Act] = ()) -> None:
        self.jurisdiction = jurisdiction
        self._own_acts = own_acts

    @cached_property
    def catalogue(self) -> Catalogue:
        """Return the jurisdiction's catalogue of Acts, with the user's own Acts added."""
        jurisdiction = self.jurisdiction
        return Catalogue(
            jurisdiction.statute_data,
            self._own_acts,
            jurisdiction.act_style.adjective,
            jurisdiction.code,
            jurisdiction.act_style.before_the_year,
        )

    def clean(self, text: str) -> str:
        """Return the text with all but the judgment's own words blanked. Offsets do not change."""
        return clean(text, self.jurisdiction)

    def read(self, text: str, as_of: int = 0, with_treatment: bool = True) -> Mentions:
        """Return the mentions of cases and statutes in a text, with offsets into that text.

        `as_of` is the text's date as the integer YYYYMMDD, which chooses between Acts of one name; 0 means today.
        `with_treatment` also marks the cases that the text says are overruled or per incuriam.
        """
        cleaned, original_offset = join_broken_words(self.clean(text))
        cases = self.jurisdiction.readers.find_cases(cleaned, self.jurisdiction)
        if with_treatment:
            flag_treatments(cleaned, cases, self.jurisdiction)
        statutes = self.jurisdiction.readers.find_statutes(cleaned, self.jurisdiction, self.catalogue, as_of)
        spans: list[CaseMention | StatuteMention] = [*cases, *statutes]
        for span in spans:
            span.start, span.end = original_offset(span.start), original_offset(span.end)
        return Mentions(cases, statutes)
