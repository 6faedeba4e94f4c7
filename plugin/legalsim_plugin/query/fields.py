"""The part of a query that names a field: `judge:`, `cites:`, `date:` and the rest."""

import numpy as np

from legalsim.errors import InputError
from legalsim.headers.reading import header_reader
from legalsim.text.dates import date_range
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.tree import FIRST_DAY, LAST_DAY, Days, Node, Rows, Tags, all_of, any_term
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.cases import find_authority, find_case


def field_node(snapshot: Snapshot, name: str, value: str) -> Node:
    if name in ("title", "judge", "court"):
        return _words_in(snapshot, name, value)
    if name == "act":
        act = snapshot.reader.catalogue.canonical(value)
        return Tags("acts", (act, *snapshot.reader.catalogue.counterparts(act)))
    if name in ("cites", "citedby"):
        return _linked_to(snapshot, name, value)
    return _days(name, value, snapshot.law.day_first)


def _linked_to(snapshot: Snapshot, name: str, value: str) -> Rows:
    """What an outside case cites is not known, so only `cites:` takes one."""
    number = (find_authority if name == "cites" else find_case)(snapshot, value)
    copies = snapshot.cases.with_copies(np.array([number])) if number < len(snapshot.cases) else [number]
    links = authorities_of(snapshot).cites.backward if name == "cites" else snapshot.citations.cases.forward
    return Rows(tuple(links.gather(copies)[0].tolist()))


def _words_in(snapshot: Snapshot, name: str, value: str) -> Node:
    words = header_reader(snapshot.law).without_honours(value.strip()) if name == "judge" else value
    # "Chief Justice" is all honours, and is how some courts list a judge.
    terms = [
        term for term in snapshot.analyser.terms(words) or snapshot.analyser.terms(value) if term not in ("v", "vs")
    ]
    if not (node := all_of([any_term(f"{name}_terms", [term]) for term in terms])):
        raise InputError(f"{name}:{value} holds no word to search for.")
    return node


def _days(name: str, value: str, day_first: bool) -> Days:
    if name in ("date", "year"):
        if len(value) == len("1990-2005") and value[4] == "-" and value[5:].isdigit():
            value = value.replace("-", "..")
        low, parted, high = value.partition("..")
        high = high if parted else low
        return Days(
            date_range(low, day_first)[0] if low else FIRST_DAY, date_range(high, day_first)[1] if high else LAST_DAY
        )
    first, last = date_range(value, day_first)
    spans = {"before": (FIRST_DAY, first - 1), "after": (last + 1, LAST_DAY), "from": (first, LAST_DAY)}
    return Days(*spans.get(name, (FIRST_DAY, last)))
