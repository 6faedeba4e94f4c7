"""The resolver of a revision: which case a mention means, by all that the collection has learned."""

from collections.abc import Callable, Sequence

import numpy as np

from legalsim.arrays.strings import Postings
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.names.matcher import NameMatcher
from legalsim.linking.disambiguation import Disambiguator
from legalsim.linking.resolver import Resolver
from legalsim.linking.shared_words import SharedWords, passage_around
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.collection.tables import NamingTable


def new_resolver(
    snapshot: Snapshot, keys: Postings, naming: NamingTable, reported: Callable[[int], Sequence[str]]
) -> Resolver:
    """Return a resolver over these tables, which the linker may not have stored yet.

    `keys` has the rows under each citation, and `reported` gives a row's citations.
    """
    cases, law = snapshot.cases, snapshot.law
    shared_words = SharedWords(
        lambda row: snapshot.store.terms(row).tokens, lambda keys: snapshot.term_counts.pair_counts(keys), cases.lengths
    )
    disambiguator = Disambiguator(
        cases, law, reported, naming.calendar, naming.names, shared_words, lambda row: snapshot.case(row).label
    )
    return Resolver(cases, keys, naming.doubtful, disambiguator)


@derived
def resolver_of(snapshot: Snapshot) -> Resolver:
    """Return the resolver over the stored tables."""
    table = snapshot.citations
    return new_resolver(snapshot, table.keys, snapshot.graph.naming, lambda row: table.reported[row].split(" : "))


@derived
def cited_name_matcher(snapshot: Snapshot) -> NameMatcher:
    """Return the matcher over the names by which later courts cite the cases with full text."""
    names = snapshot.graph.naming.names
    return NameMatcher(names.names, snapshot.cases.days[names.rows] // 10000, snapshot.law)


def passage_tokens(snapshot: Snapshot, text: str, mention: CaseMention) -> np.ndarray:
    """Return the term numbers around a mention. An unknown term stands in its place, so that no pair spans it."""
    before, after = (snapshot.analyser.terms(snapshot.reader.clean(side)) for side in passage_around(text, mention))
    return snapshot.term_counts.vocabulary.terms.numbers([*before, "", *after])
