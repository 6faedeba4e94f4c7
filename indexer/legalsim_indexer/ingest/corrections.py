"""Metadata corrections, and how they outlast a later `index`.

When `add --metadata` or `rebuild --metadata` changes a field of a stored case, the value that it replaced is recorded
in the case's `Origin`. If the metadata of a later `index` gives that value again, the correction stays. If it gives
any other value, that is newer than the correction, and is used.
"""

from dataclasses import replace

from legalsim.case import Case
from legalsim_indexer.readers.metadata import DESCRIBING_FIELDS
from legalsim_plugin.collection.store import Origin

_ANY_VALUE = "*"


def _entry(name: str, value: object) -> str:
    return f"{name}={str(value).casefold()}"


def _differing_fields(first: Case, second: Case) -> list[str]:
    return [name for name, value in vars(first).items() if _entry(name, value) != _entry(name, getattr(second, name))]


def with_corrections_assumed(origin: Origin) -> Origin:
    """Return an origin from format 1, 2 or 3, with any correction taken to have replaced any value.

    Those formats did not record what a correction replaced.
    """
    if not origin.added:
        return origin
    given = DESCRIBING_FIELDS if origin.given is None else origin.given
    return replace(origin, overruled=tuple(_entry(name, _ANY_VALUE) for name in given))


def with_corrections_recorded(origin: Origin, before: Case, corrected: Case) -> Origin:
    """Return the origin of a stored case once metadata has changed it from `before` to `corrected`."""
    replaced = (_entry(name, getattr(before, name)) for name in _differing_fields(before, corrected))
    return replace(origin, added=True, overruled=tuple(dict.fromkeys([*origin.overruled, *replaced])))


def with_corrections_kept(read: Case, stored: Case, origin: Origin) -> tuple[Case, list[str]]:
    """Return a case that `index` has read, with the corrections that the `stored` one has, and any note of them."""
    kept = [
        name
        for name in _differing_fields(read, stored)
        if _entry(name, getattr(read, name)) in origin.overruled or _entry(name, _ANY_VALUE) in origin.overruled
    ]
    if not kept:
        return read, []
    note = f"An earlier correction is kept ({', '.join(kept)}). `legalsim add --metadata` changes it."
    return replace(read, **{name: getattr(stored, name) for name in kept}), [note]
