"""An `Authority`, as the rules of precedent read it."""

from typing import NamedTuple

from legalsim.text.dates import ONE_YEAR
from legalsim_plugin.authorities.authority import Authority

_DECEMBER_31 = 1231  # MMDD


class AuthorityDecision(NamedTuple):
    """A `legalsim.binding.rules.Decision` that looks each fact up when it is asked for."""

    authority: Authority

    @property
    def court(self) -> str:
        """The code of its court, or ""."""
        return self.authority.court_code

    @property
    def days(self) -> tuple[int, int]:
        """The first and last day, as YYYYMMDD, on which it can have been decided, or zeros."""
        record, year = self.authority.record, self.authority.year
        if record.known_date or not year:
            return record.first_day, record.last_day
        # Only the year of its report is known, and a case may be reported in the year after its own.
        return (year - 1) * ONE_YEAR, year * ONE_YEAR + _DECEMBER_31

    @property
    def bench(self) -> tuple[int, bool] | None:
        """The least number of its judges and whether that is the exact number, or None."""
        authority = self.authority
        named = len(authority.record.judges) if not authority.bench else 0
        return authority.bench or ((named, False) if named > 1 else None)

    @property
    def is_published(self) -> bool | None:
        """Whether its court published it as a precedent, or None if its source does not say."""
        return self.authority.is_published

    @property
    def citations(self) -> list[str]:
        """Its reporter citations."""
        return self.authority.citations
