"""A user's choice of what to take from the American publishers' files, which a collection remembers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from legalsim.errors import InputError
from legalsim.jurisdictions.us.detection import NAME
from legalsim_indexer.readers.years import ALL_YEARS, read_years

_ALL = "all"


def reads_publishers(jurisdiction: str) -> bool:
    """Return whether a collection of the jurisdiction with this name can take the American publishers' files."""
    return jurisdiction == NAME


@dataclass(frozen=True)
class Selection:
    """The courts and years to take from CourtListener's bulk tables, and whether to index a volume's short orders."""

    courts: tuple[str, ...] = ()
    """CourtListener's ids. With none, every court is taken."""
    years: str = ""
    """As `read_years` takes them. With none, every year is taken."""
    orders: bool = False

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> "Selection":
        """Return the selection that `stored` gave for a manifest."""
        return cls(tuple(stored.get("courts", ())), stored.get("years", ""), stored.get("orders", False))

    def stored(self) -> dict[str, Any]:
        """Return the selection as a manifest has it, without the fields that are not set."""
        fields = {"courts": list(self.courts), "years": self.years, "orders": self.orders}
        return {name: value for name, value in fields.items() if value}

    @property
    def cuts_tables(self) -> bool:
        """Return whether it leaves any of the bulk tables' rows out."""
        return bool(self.courts or self.years)

    @property
    def year_range(self) -> range:
        """Return the years that are taken."""
        return read_years(self.years) if self.years else ALL_YEARS

    def describe_cut(self) -> str:
        """Return its courts and years as the options that give them."""
        options = {"--courts": ",".join(self.courts), "--years": self.years}
        return " ".join(f"{option} {value}" for option, value in options.items() if value)

    def changed(self, courts: Sequence[str] | None, years: str | None, orders: bool | None) -> "Selection":
        """Return it with each argument that is not None. "all" takes every court or every year again.

        A court may be a list separated by commas. Raise InputError for a court or a year that is not understood.
        """
        changed = self if orders is None else replace(self, orders=orders)
        if years is not None:
            changed = replace(changed, years="" if years.strip() == _ALL else years.strip())
            read_years(changed.years)
        if courts is not None:
            from legalsim_indexer.readers.publishers.court_ids import find_court_id

            lists = [courts] if isinstance(courts, str) else courts
            names = [name.strip() for listed in lists for name in listed.split(",") if name.strip()]
            if not names:
                raise InputError("--courts names no court. Give ids such as scotus,ca9, or all.")
            changed = replace(changed, courts=() if names == [_ALL] else tuple(sorted(set(map(find_court_id, names)))))
        return changed
