"""Metadata corrections, and how they outlast a later `index`.

When `add --metadata` or `rebuild --metadata` changes a field of a held case, the value that it replaced is recorded
in the case's `Origin`. If the metadata of a later `index` gives that value again, the correction stays. If it gives
any other value, that is newer than the correction, and is used.
"""

from dataclasses import replace

from legalsim.case import Case
from legalsim_indexer.readers.metadata import DESCRIBING_FIELDS
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Origin

_ANY_VALUE = "*"


def _entry(name: str, value: object) -> str:
    return f"{name}={str(value).casefold()}"


def _differing_fields(first: Case, second: Case) -> list[str]:
    return [name for name, value in vars(first).items() if _entry(name, value) != _entry(name, getattr(second, name))]


def origin_of(snapshot: Snapshot, row: int) -> Origin:
    """Return the origin of a stored case.

    Formats 1 to 3 did not record what a correction replaced, so there it is taken to have replaced any value.
    """
    origin = snapshot.register.records.origin(row)
    if snapshot.format.records_corrections or not origin.added:
        return origin
    given = DESCRIBING_FIELDS if origin.given is None else origin.given
    return replace(origin, overruled=tuple(_entry(name, _ANY_VALUE) for name in given))


def with_corrections_recorded(origin: Origin, before: Case, corrected: Case) -> Origin:
    """Return the origin of a held case once metadata has changed it from `before` to `corrected`."""
    replaced = (_entry(name, getattr(before, name)) for name in _differing_fields(before, corrected))
    return replace(origin, added=True, overruled=tuple(dict.fromkeys([*origin.overruled, *replaced])))


def with_corrections_kept(read: Case, held: Case, origin: Origin) -> tuple[Case, list[str]]:
    """Return a case that `index` has read, with the corrections that the `held` one has, and any note of them."""
    kept = [
        name
        for name in _differing_fields(read, held)
        if _entry(name, getattr(read, name)) in origin.overruled or _entry(name, _ANY_VALUE) in origin.overruled
    ]
    if not kept:
        return read, []
    note = f"An earlier correction is kept ({', '.join(kept)}). `legalsim add --metadata` changes it."
    return replace(read, **{name: getattr(held, name) for name in kept}), [note]
