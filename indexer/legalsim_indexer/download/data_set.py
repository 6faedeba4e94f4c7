"""What the `download` command needs from a publisher of judgments."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from pathlib import Path

from legalsim.jurisdiction import Jurisdiction
from legalsim_indexer.download.plan import Plan
from legalsim_indexer.download.single_cases import WantedCase
from legalsim_indexer.download.site import Site


class DataSet(ABC):
    """A publisher's files, a user's choice from them, and the folder to which they are downloaded."""

    jurisdiction: Jurisdiction
    site: Site
    folder: Path
    terms: str
    """A sentence that gives the source and the licence."""
    has_single_cases: bool
    """Whether it has single cases to offer beyond those that are chosen."""

    @abstractmethod
    def usually_takes_register(self) -> bool:
        """Return whether a first download should take the register too, as for a part of a Supreme Court's reports."""

    @abstractmethod
    def plan_judgments(self, with_register: bool) -> Plan:
        """Return the plan for the chosen judgments. It only reads the site's listings.

        `with_register` adds the list of all reported cases, and takes that alone if no years or volumes are chosen.
        Raise InputError if the site has nothing of what is chosen.
        """

    def plan_before_single_cases(self) -> Plan | None:
        """Return the plan for what must be downloaded before `plan_single_cases`, if anything. It names no case."""
        return None

    @abstractmethod
    def plan_single_cases(
        self, wanted: Iterable[WantedCase], max_cases: int | None, of_any_series: bool = False
    ) -> Iterator[Plan]:
        """Yield the plans that fetch the first `max_cases` wanted cases that it has, or all of them for None.

        Each plan must be downloaded before the next is asked for. The last is that of the cases themselves.
        If a series of reports is chosen, only its cases are taken, unless `of_any_series` is given.
        """

    @abstractmethod
    def bulk_paths(self) -> list[Path]:
        """Return the folders of all that `plan_judgments` downloads. Some may not exist."""

    @abstractmethod
    def single_case_paths(self) -> list[Path]:
        """Return the folders to add to a collection after `plan_single_cases`. Some may not exist."""

    @abstractmethod
    def next_command(self, plan: Plan, arrived: list[Path]) -> list[str]:
        """Return the arguments of the `index` or `add` command for the files that `plan_judgments` has brought."""
