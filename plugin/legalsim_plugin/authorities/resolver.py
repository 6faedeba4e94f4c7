"""Making the `Resolver` of a revision, which says which judgment a mention means."""

from collections.abc import Callable, Sequence

import numpy as np

from legalsim.arrays.strings import Postings
from legalsim.citation_reader import CitationReader
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.linking.disambiguation import Disambiguator
from legalsim.citations.linking.resolver import Resolver
from legalsim.citations.linking.shared_words import SharedWords, passage_around
from legalsim_plugin.collection.known_terms import KnownTerms
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.collection.tables import NamingTable, split_citations


def new_resolver(
    snapshot: Snapshot, keys: Postings, naming: NamingTable, reported: Callable[[int], Sequence[str]]
) -> Resolver:
    """Return a resolver over these tables, which the linker may not have stored yet.

    `keys` has the rows under each citation, and `reported` gives a row's citations.
    """
    cases, jurisdiction = snapshot.cases, snapshot.jurisdiction
    shared_words = SharedWords(
        lambda row: snapshot.store.terms(row).tokens, lambda keys: snapshot.term_counts.pair_counts(keys), cases.lengths
    )
    disambiguator = Disambiguator(
        cases, jurisdiction, reported, naming.calendar, naming.names, shared_words, lambda row: snapshot.case(row).label
    )
    return Resolver(cases, keys, naming.doubtful, disambiguator)


@derived
def resolver_of(snapshot: Snapshot) -> Resolver:
    """Return the resolver over the stored tables."""
    table = snapshot.citations
    return new_resolver(snapshot, table.keys, snapshot.graph.naming, lambda row: split_citations(table.reported[row]))


def passage_tokens(terms: KnownTerms, reader: CitationReader, text: str, mention: CaseMention) -> np.ndarray:
    """Return the term numbers around a mention. An unknown term stands in its place, so that no pair spans it."""
    before, after = (terms.analyser.terms(reader.clean(side)) for side in passage_around(text, mention))
    return terms.counts.vocabulary.terms.numbers([*before, "", *after])
