"""The registry of every id that a collection has ever given, with the judgment that it belongs to."""

import re
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from legalsim.case import Case
from legalsim.errors import CollectionError
from legalsim_indexer.ingest.revision_detection import Traits
from legalsim_plugin.collection.id_history import FileLog, FormerCase, FormerCases
from legalsim_plugin.collection.parts import Inventory

_NAMESAKE_NUMBER = re.compile(r"~\d+$")  # judgment~2
_ROW_NUMBER = re.compile(r"-\d+$")  # orders-17


def name_in(case_id: str) -> str:
    """Return the name that a case's file asked for, without the "~2" that distinguishes it from its namesakes."""
    return _NAMESAKE_NUMBER.sub("", case_id)


def series_of(case_id: str) -> str:
    """Return what the ids of one table's numbered rows have in common: "orders" for "orders-17"."""
    return _ROW_NUMBER.sub("", name_in(case_id))


@dataclass(frozen=True)
class KnownCase:
    """A judgment that has or once had an id. `is_present` says whether the collection has it now."""

    ids: tuple[str, ...]
    """Its own id, and then those of its copies."""
    digest: int
    row: int | None = None
    """None if a build or an `undo` has left it without one."""
    is_present: bool = False
    is_removed: bool = False
    """Whether the user took it out, rather than its file going missing."""


class IdRegistry:
    """Looks up the present and former cases of a revision, by id or by text.

    It reads only what it is asked for, so a small `add` stays quick. Without a revision it knows no case. `erased` is
    as in `Manifest`.
    """

    def __init__(self, inventory: Inventory | None = None, erased: Mapping[str, Sequence[int]] | None = None) -> None:
        self._inventory = inventory
        self.erased_ids = set(erased or ())
        self.erased_digests = {digest for digests in (erased or {}).values() for digest in digests}
        self._former = inventory.former_cases if inventory else FormerCases.of()
        self._removed = {*(inventory.removed_earlier if inventory else ()), *self.erased_ids}
        self.log = inventory.file_log if inventory else FileLog.empty()

    def named(self, name: str) -> KnownCase | None:
        """Return the case that has or last had this id, or None."""
        if not self._inventory:
            return None
        if (row := self._inventory.cases.row_of(name)) is not None:
            return self._in_row(row)
        if (place := self._former.place_of(name)) is not None and self._former.digests[place]:
            return self._former_with(int(self._former.digests[place]))
        return KnownCase((name,), 0, is_removed=name in self._removed) if self._has_only_the_id(name) else None

    def _has_only_the_id(self, name: str) -> bool:
        """Return whether nothing is known of a former case but its id.

        Format 2 kept no more of a case that was removed before its last build.
        """
        return name in self._removed or self._former.place_of(name) is not None

    def holding(self, digest: int) -> KnownCase | None:
        """Return the case that has the text with this digest, or had it when it went, or None."""
        row = self._rows_by_digest.get(digest)
        return (self._in_row(row) if row is not None else None) or self._former_with(digest)

    def is_erased(self, known: KnownCase) -> bool:
        """Return whether `remove --erase` took this case out."""
        return not self.erased_ids.isdisjoint(known.ids)

    def namesakes(self, name: str) -> list[str]:
        """Return the ids that files of this name were given."""
        return self._by_name.get(name_in(name), [])

    def rows_of_table(self, name: str) -> list[str]:
        """Return the ids of the same series as this numbered row's."""
        return self._by_series.get(series_of(name), [])

    def traits(self, known: KnownCase) -> Traits:
        """Return what identifies a known case. It is empty where only the id was kept."""
        if self._inventory and known.row is not None:
            cases, case = self._inventory.cases, Case("")
            # A build repairs a collection whose records are damaged, and its ids are still worth keeping.
            with suppress(CollectionError):
                case = self._inventory.records.case(known.row)
            return Traits.of(case, cases.lengths[known.row], cases.sketches[known.row])
        place = self._former.place_of(known.ids[0])
        return Traits() if place is None else Traits.from_json(self._former.traits[place])

    def is_near_a_removed_case(self, name: str, place: str) -> bool:
        """Return whether a removed case had this place, this name, or a row of the same table."""
        log_entry = self.log.last_at(place)
        return series_of(name) in self._removed_series or bool(
            log_entry and series_of(log_entry.id) in self._removed_series
        )

    @cached_property
    def _removed_series(self) -> set[str]:
        return set(map(series_of, [*self._inventory.removed_ids(), *self.erased_ids])) if self._inventory else set()

    def former_cases(self, is_wanted: Callable[[str], bool]) -> Iterator[FormerCase]:
        """Yield what must be stored of the wanted ids once they have no row. An erased case loses its title."""
        cases = dict.fromkeys(self.named(name) for name in self._ids if is_wanted(name))
        for known in filter(None, cases):
            traits = self.traits(known)
            if self.is_erased(known):
                traits = replace(traits, title=None, case_number=None)
            yield from (FormerCase(name, known.digest, traits.to_json()) for name in known.ids if is_wanted(name))

    def fingerprint(self) -> str:
        """Return a string that is the same for two registries that would give any files the same ids."""
        if not self._inventory:
            return ""
        cases, checksum = self._inventory.cases, 0
        of_ids = (cases.names.whole.data, cases.name_rows, cases.digests, cases.present, self._former.ids.strings.data)
        for array in (*of_ids, self._former.digests, self.log.places.keys, self.log.digests):
            checksum = zlib.crc32(np.ascontiguousarray(array).data, checksum)
        return f"{len(cases)}-{checksum:08x}"

    def _in_row(self, row: int) -> KnownCase | None:
        """Return the case in a row, or None if all of its ids have gone to its correction."""
        assert self._inventory
        cases = self._inventory.cases
        ids = (cases.ids[row], *self._aliases.get(row, ()))
        is_present = bool(cases.present[row])
        if not is_present:
            ids = tuple(name for name in ids if cases.row_of(name) == row)
        return KnownCase(ids, int(cases.digests[row]), row, is_present, not is_present) if ids else None

    def _former_with(self, digest: int) -> KnownCase | None:
        if not self._inventory or digest not in self._former_by_digest:
            return None
        ids = tuple(name for name in self._former_by_digest[digest] if self._inventory.cases.row_of(name) is None)
        return KnownCase(ids, digest, is_removed=ids[0] in self._removed) if ids else None

    @cached_property
    def _aliases(self) -> dict[int, list[str]]:
        return self._inventory.cases.aliases_by_row() if self._inventory else {}

    @cached_property
    def _rows_by_digest(self) -> dict[int, int]:
        """Return the row of each text. A present row wins over a removed one, and a later over an earlier."""
        if not self._inventory:
            return {}
        rows = np.argsort(self._inventory.cases.present, kind="stable")
        return dict(zip(self._inventory.cases.digests[rows].tolist(), rows.tolist(), strict=True))

    @cached_property
    def _former_by_digest(self) -> dict[int, list[str]]:
        ids = defaultdict(list)
        for name, digest in zip(self._former.ids.strings, self._former.digests.tolist(), strict=True):
            ids[digest].append(name)
        return ids

    @cached_property
    def _ids(self) -> list[str]:
        in_rows = self._inventory.cases.names if self._inventory else ()
        return list(dict.fromkeys([*in_rows, *self._former.ids.strings, *sorted(self._removed)]))

    @cached_property
    def _by_name(self) -> dict[str, list[str]]:
        return self._grouped(name_in)

    @cached_property
    def _by_series(self) -> dict[str, list[str]]:
        return self._grouped(series_of)

    def _grouped(self, key: Callable[[str], str]) -> dict[str, list[str]]:
        groups = defaultdict(list)
        for name in self._ids:
            groups[key(name)].append(name)
        return groups
