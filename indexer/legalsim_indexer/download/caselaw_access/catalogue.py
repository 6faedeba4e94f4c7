"""Read the site's lists of reporters and of volumes, and choose from them by what a user types or a court cites."""

import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from typing import Any

from legalsim.citations.cases.reporters import find_citations
from legalsim.errors import DownloadError, InputError
from legalsim.jurisdiction import Jurisdiction
from legalsim_indexer.download.plan import is_safe_path
from legalsim_indexer.download.single_cases import list_some
from legalsim_indexer.download.site import ChangedError, Site
from legalsim_indexer.readers.publishers.case_lists import CASE_LIST, squeezed

_CITATION = re.compile(r"(?P<volume>\d+) (?P<series>.+) \d+")
_SPAN = re.compile(r"(?P<first>\d{1,6})? ?(?:\.\.|[-–]) ?(?P<last>\d{1,6})?")
_HOW_TO_WRITE_VOLUMES = "Write 500, 500..570, 500.. or 347,410..420 instead."


@dataclass(frozen=True)
class Reporter:
    """A series of reports. `slug` is the name of its folder, and `short_name` its abbreviation."""

    slug: str
    short_name: str
    full_name: str

    def __str__(self) -> str:
        return f"{self.slug} ({self.full_name})"


@dataclass(frozen=True)
class Volume:
    """A bound volume. A volume's second part, or a second copy, has the same `number` and a folder such as 138-2."""

    slug: str
    folder: str
    number: str
    """As it is printed. It need not be a plain number, as "33 Suppl." is not."""
    is_redacted: bool
    """Whether the publisher's headnotes were taken out."""

    @property
    def ordinal(self) -> int | None:
        """Return the number with which its `number` starts, or None."""
        found = re.match(r"\d+", self.number)
        return int(found[0]) if found else None

    @property
    def zip_key(self) -> str:
        """Return the path of its zip on the site."""
        return f"{self.slug}/{self.folder}.zip"

    @property
    def list_key(self) -> str:
        """Return the path of its list of cases on the site."""
        return f"{self.slug}/{self.folder}/{CASE_LIST}"


class Catalogue:
    """The site's reporters and their volumes. Each list is fetched when it is first needed."""

    def __init__(self, site: Site, jurisdiction: Jurisdiction) -> None:
        self._site, self._jurisdiction = site, jurisdiction
        self._volumes: dict[str, list[Volume]] = {}

    def find_reporter(self, typed: str) -> Reporter:
        """Return the reporter with a slug, an abbreviation or a full name. Raise InputError unless just one has it."""
        found = [reporter for reporter in self._reporters if reporter.slug == typed]
        found = found or self._reporters_named(typed) or self._reporters_named(self._series_of(typed))
        if len(found) > 1:
            raise InputError(f"Several reporters are called '{typed}'. Give one of: {'; '.join(map(str, found))}.")
        if found:
            return found[0]
        near = get_close_matches(squeezed(typed), self._by_name, n=5)
        guesses = dict.fromkeys(str(reporter) for name in near for reporter in self._by_name[name])
        advice = f" Its nearest names are: {'; '.join(guesses)}." if guesses else ""
        raise InputError(
            f"The Caselaw Access Project has no reporter '{typed}'.{advice} All are listed at {self._site.url}/."
        )

    def volumes_of(self, reporter: Reporter) -> list[Volume]:
        """Return a reporter's volumes, in the site's order. A mirror of only some reporters has none of the others."""
        if reporter.slug not in self._volumes:
            volumes, records = [], []
            with suppress(ChangedError):
                records = self._read_list(f"{reporter.slug}/VolumesMetadata.json", "volume_number")
            for record in records:
                number = str(record["volume_number"])
                folder = str(record.get("volume_folder") or number)
                volumes.append(Volume(reporter.slug, folder, number, bool(record.get("redacted"))))
            self._volumes[reporter.slug] = list(dict.fromkeys(volumes))
        return self._volumes[reporter.slug]

    def volumes_cited_as(self, citation: str, only: Reporter | None = None) -> list[Volume]:
        """Return the volumes in which a citation such as "347 U.S. 483" may be, of any reporter or `only` of one."""
        found = _CITATION.fullmatch(citation)
        if not found:
            return []
        reporters = [reporter for reporter in self._reporters_named(found["series"]) if only in (None, reporter)]
        volumes = (volume for reporter in reporters for volume in self.volumes_of(reporter))
        return [volume for volume in volumes if volume.ordinal == int(found["volume"])]

    def _read_list(self, key: str, required: str) -> list[dict[str, Any]]:
        """Return the records of one of the site's lists. Raise DownloadError unless each has the `required` field."""
        records = self._site.read_json(key)
        if not (isinstance(records, list) and all(isinstance(one, dict) and required in one for one in records)):
            raise DownloadError(f"{self._site.url}/{key} is not a list such as the Caselaw Access Project gives.")
        return records

    @cached_property
    def _reporters(self) -> list[Reporter]:
        reporters = []
        for record in self._read_list("ReportersMetadata.json", "slug"):
            slug = str(record["slug"])
            if not is_safe_path(slug):
                raise DownloadError(f"The listing names the reporter {slug!r}, which cannot safely be saved.")
            short_name = str(record.get("short_name") or slug)
            reporters.append(Reporter(slug, short_name, str(record.get("full_name") or short_name)))
        return reporters

    @cached_property
    def _by_name(self) -> dict[str, list[Reporter]]:
        """The reporters under the letters and digits of each of their names."""
        by_name = defaultdict(list)
        for reporter in self._reporters:
            for name in {squeezed(reporter.slug), squeezed(reporter.short_name), squeezed(reporter.full_name)}:
                by_name[name].append(reporter)
        return dict(by_name)

    @cached_property
    def _by_series(self) -> dict[str, list[Reporter]]:
        """The reporters under their standard abbreviations. The site has "Neb. App." for "Neb. Ct. App."."""
        by_series = defaultdict(list)
        for reporter in self._reporters:
            if series := self._series_of(reporter.short_name):
                by_series[series].append(reporter)
        return dict(by_series)

    def _reporters_named(self, name: str) -> list[Reporter]:
        return self._by_name.get(squeezed(name)) or self._by_series.get(name, [])

    def _series_of(self, abbreviation: str) -> str:
        """Return the standard form of a reporter's abbreviation, or "" if it is not known."""
        citations = find_citations(f"1 {abbreviation} 1", self._jurisdiction)
        return next((found["series"] for one in citations if (found := _CITATION.fullmatch(one.key))), "")


def choose_volumes(volumes: Sequence[Volume], typed: str, reporter: Reporter) -> tuple[list[Volume], list[str]]:
    """Return the volumes that a list such as "347,410..420" names, and notes on those in it that the site lacks.

    A number takes every part of that volume, and a folder's name, such as 138-2, takes that one. Raise InputError for
    a part of the list that names no volume.
    """
    ordinals = sorted({volume.ordinal for volume in volumes if volume.ordinal is not None})
    extent = _as_spans(ordinals) or list_some([volume.folder for volume in volumes]) or "none"
    chosen: list[Volume] = []
    absent: set[int] = set()
    for part in map(str.strip, typed.split(",")):
        named = [volume for volume in volumes if part.lower() in (volume.folder.lower(), volume.number.lower())]
        if not named or part.isdecimal():
            span = _read_span(part, ordinals)
            named = [volume for volume in volumes if volume.ordinal is not None and volume.ordinal in span]
            absent |= set(span).difference(ordinals)
        if not named:
            raise InputError(f"The Caselaw Access Project has no volume {part} of {reporter}. It has {extent}.")
        chosen += named
    notes = [f"The site lacks these volumes of {reporter}: {_as_spans(sorted(absent))}."] if absent else []
    return list(dict.fromkeys(chosen)), notes


def _read_span(typed: str, ordinals: list[int]) -> range:
    """Return the numbers in "500", "500..570" or "500..". An open end is the first or the last of `ordinals`."""
    if re.fullmatch(r"\d{1,6}", typed):
        return range(int(typed), int(typed) + 1)
    found = _SPAN.fullmatch(typed)
    if not found or not any(found.groups()) or (all(found.groups()) and int(found["first"]) > int(found["last"])):
        raise InputError(f"'{typed}' is no volume of that reporter, and no span of volumes. {_HOW_TO_WRITE_VOLUMES}")
    return range(int(found["first"] or min(ordinals, default=0)), int(found["last"] or max(ordinals, default=0)) + 1)


def _as_spans(numbers: list[int]) -> str:
    """Return sorted numbers as "1..3; 7"."""
    spans: list[list[int]] = []
    for number in numbers:
        if spans and spans[-1][1] == number - 1:
            spans[-1][1] = number
        else:
            spans.append([number, number])
    return list_some([str(first) if first == last else f"{first}..{last}" for first, last in spans])
