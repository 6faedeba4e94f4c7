"""One provision: its text, its place in its Act, and its leading cases."""

import numpy as np

from legalsim.errors import NotFoundError
from legalsim.statutes.model import provision_label, split_key
from legalsim.vectors.algebra import best_first
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.details import ProvisionDetails
from legalsim_plugin.explain.cards import card

_LEADING = 20


def provision_details(snapshot: Snapshot, key: str) -> ProvisionDetails:
    """Its leading cases are those most cited by the other cases on the provision."""
    catalogue, (act, number) = snapshot.reader.catalogue, split_key(key)
    counterparts = catalogue.counterparts(key)
    numbers = snapshot.register.provisions.keys.numbers([key, *counterparts])
    known = catalogue.acts.get(act)
    heading, text = known.sections.get(number, (None, None)) if known else (None, None)
    if not (text or counterparts or (numbers >= 0).any()):
        raise NotFoundError(f"No case in this collection cites {provision_label(key)}.")
    rows = np.unique(snapshot.register.provisions.links.backward.gather(numbers[numbers >= 0])[0])
    cited_by, source = snapshot.citations.cases.backward.gather(rows)
    within = np.bincount(source, np.isin(cited_by, rows), len(rows))
    # A case that is mostly cited for something else does not lead on this provision.
    scores = within * np.sqrt(within / (np.bincount(source, minlength=len(rows)) + 1))
    leading = [card(snapshot, int(rows[place]), float(within[place])) for place in best_first(scores, _LEADING)]
    cites = known.cites.get(number, []) if known else []
    return ProvisionDetails(
        key, provision_label(key), act, heading, text, catalogue.place(key), counterparts, cites, len(rows), leading
    )
