"""Temporary forwarders. Use `legalsim_plugin.authorities`."""

import numpy as np

from legalsim.citations.cases.mentions import CaseMention
from legalsim_plugin.authorities import resolver
from legalsim_plugin.authorities.resolver import new_resolver, resolver_of
from legalsim_plugin.collection.known_terms import known_terms_of
from legalsim_plugin.collection.snapshot import Snapshot

__all__ = ["new_resolver", "resolver_of"]


def passage_tokens(snapshot: Snapshot, text: str, mention: CaseMention) -> np.ndarray:
    return resolver.passage_tokens(known_terms_of(snapshot), snapshot.reader, text, mention)
