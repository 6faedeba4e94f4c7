"""Plan the download of a reporter's volumes, of their lists of cases, and of single cases."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path

from legalsim.errors import InputError
from legalsim.jurisdictions.registry import jurisdiction_named
from legalsim_indexer.download.caselaw_access.catalogue import Catalogue, Reporter, Volume, choose_volumes
from legalsim_indexer.download.caselaw_access.cited_cases import CaseSearch
from legalsim_indexer.download.data_set import DataSet
from legalsim_indexer.download.plan import Plan
from legalsim_indexer.download.single_cases import WantedCase, list_some
from legalsim_indexer.download.site import Site

ADDRESS = "https://static.case.law"
_SUPREME_COURT_REPORTS = "us"
# The subfolders of a download. Single cases lie apart from the lists, so that one that is an order is still indexed.
_VOLUMES, _REGISTER, _CASES = "volumes", "register", "cases"
_GAPS = "It has reported cases only, and none after 2020. Most of its texts were read from scans, and not corrected."


class CaselawAccessDataSet(DataSet):
    """Harvard's Caselaw Access Project. Its files go to the folder `cap` within `folder`.

    `reporter` and `volumes` are as the user typed them, and `mirror` is the address of a copy of the site.
    """

    terms = (
        "The Caselaw Access Project of Harvard Law School (https://case.law), under CC0 1.0 "
        "(https://creativecommons.org/publicdomain/zero/1.0/). It asks to be credited."
    )
    has_single_cases = True

    def __init__(self, folder: Path, reporter: str | None, volumes: str | None, mirror: str | None) -> None:
        self.jurisdiction = jurisdiction_named("us")
        self.site, self.folder = Site(mirror or ADDRESS), folder / "cap"
        self._typed_reporter, self._typed_volumes = reporter, volumes
        self._catalogue = Catalogue(self.site, self.jurisdiction)

    @cached_property
    def _reporter(self) -> Reporter | None:
        return self._catalogue.find_reporter(self._typed_reporter) if self._typed_reporter else None

    def usually_takes_register(self) -> bool:
        """Return whether some volumes of the United States Reports are chosen.

        The register of a federal or regional reporter has some hundred thousand cases, and is taken only on request.
        """
        return bool(self._typed_volumes and self._reporter and self._reporter.slug == _SUPREME_COURT_REPORTS)

    def plan_judgments(self, with_register: bool) -> Plan:
        """Return the plan for the chosen volumes' zips and, with the register, the other volumes' lists of cases."""
        reporter = self._reporter
        if reporter is None:
            raise InputError("Name a reporter, as in `download cap us --volumes 500..570` or `download cap F.3d`.")
        volumes, notes = self._catalogue.volumes_of(reporter), list[str]()
        chosen = [] if with_register else volumes
        if self._typed_volumes is not None:
            chosen, notes = choose_volumes(volumes, self._typed_volumes, reporter)
        # A volume's zip has its list in it.
        others = [volume for volume in volumes if volume not in chosen and not self._zip_of(volume).is_file()]
        lists = [volume.list_key for volume in others] if with_register else []
        plan = self._list({_VOLUMES: [volume.zip_key for volume in chosen], _REGISTER: lists})
        if not (plan.new or plan.downloaded or (with_register and volumes and not others)):
            raise InputError(f"{self.site.url} has no files of {reporter} for those volumes.")
        plan.notes[:0] = [_GAPS, *notes, *_notes_on(chosen)]
        return plan

    def plan_single_cases(
        self, wanted: Iterable[WantedCase], max_cases: int | None, of_any_series: bool = False
    ) -> Iterator[Plan]:
        """Yield plans for the lists of the volumes in which the wanted cases are cited, and then one for the cases."""
        only = None if of_any_series else self._reporter
        search = CaseSearch(wanted, max_cases, self._catalogue, only, self._list_file_of, self.jurisdiction)
        while volumes := search.next_volumes():
            if lacking := [volume.list_key for volume in volumes if not self._list_file_of(volume)]:
                yield self._list({_REGISTER: lacking})
            search.look_up()
        keys, in_zips = [], 0
        for volume, name in search.found:
            if self._zip_of(volume).is_file() and (volume, name) not in search.orders:
                in_zips += 1
            else:
                folder = f"{volume.slug}/{volume.folder}"
                keys += [f"{folder}/cases/{name}.json", f"{folder}/html/{name}.html"]
        plan = self._list({_CASES: keys})
        plan.notes.extend(search.notes())
        if in_zips:
            plan.notes.append(f"{in_zips:,} of the cases are in volumes that are in {self.folder / _VOLUMES} already.")
        yield plan

    def bulk_paths(self) -> list[Path]:
        """Return the folders of the zips and of the lists."""
        return [self.folder / _VOLUMES, self.folder / _REGISTER]

    def single_case_paths(self) -> list[Path]:
        """Return the folders of the single cases and of the lists."""
        return [self.folder / _CASES, self.folder / _REGISTER]

    def next_command(self, plan: Plan, arrived: list[Path]) -> list[str]:
        """Return `index` if all of the folder's volumes are new, and otherwise `add` with what is new."""
        zips = [path for path in arrived if path.suffix == ".zip"]
        if zips and set(zips) == set((self.folder / _VOLUMES).glob("*/*.zip")):
            return ["index", str(self.folder), "--jurisdiction", self.jurisdiction.name]
        lists = [self.folder / _REGISTER] if len(zips) < len(arrived) else []
        return ["add", *map(str, [*zips, *lists])]

    def _zip_of(self, volume: Volume) -> Path:
        return self.folder / _VOLUMES / volume.zip_key

    def _list_file_of(self, volume: Volume) -> Path | None:
        """Return the downloaded file that has a volume's list of cases, which may be its zip, or None."""
        return next(filter(Path.is_file, [self.folder / _REGISTER / volume.list_key, self._zip_of(volume)]), None)

    def _list(self, keys_by_subfolder: dict[str, list[str]]) -> Plan:
        """Ask the site about some files, and return the plan for those that it has, with a note on the others."""
        plan, missing = Plan(self.site, self.folder, partial(self._list, keys_by_subfolder)), []
        for subfolder, keys in keys_by_subfolder.items():
            files = self.site.find_files(keys)
            plan.add(replace(found, subfolder=subfolder) for found in files if found)
            missing += [key for key, found in zip(keys, files, strict=True) if not found]
        if missing:
            plan.notes.append(f"The site lists these files and does not have them: {list_some(missing)}.")
        return plan


def _notes_on(volumes: Sequence[Volume]) -> list[str]:
    """Return sentences on the chosen volumes that are redacted, or whose folders are not named by their numbers."""
    notes = []
    if redacted := sum(volume.is_redacted for volume in volumes):
        notes.append(f"Redacted volumes, which have the opinions and not the headnotes: {redacted:,}.")
    if unusual := [volume.folder for volume in volumes if not volume.folder.isdecimal()]:
        notes.append(f"These second parts, second copies or supplements of volumes are taken: {list_some(unusual)}.")
    return notes
