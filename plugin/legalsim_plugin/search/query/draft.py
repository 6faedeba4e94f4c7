"""A long text as a query: a draft, bare facts, or one or more cases of the collection."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from legalsim.arrays.ragged import offsets_of
from legalsim.citation_reader import Mentions
from legalsim.citations.cited_only.keys import old_format_keys
from legalsim.citations.linking.disambiguation import CITED_ONLY
from legalsim.similarity.embeddings.algebra import unit
from legalsim_plugin.authorities.authority import Authorities, authorities_of
from legalsim_plugin.authorities.by_mention import Identified
from legalsim_plugin.collection.known_terms import KnownTerms, known_terms_of
from legalsim_plugin.collection.parts import Models
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Terms
from legalsim_plugin.collection.tables import CitationTable, ProvisionTable


@dataclass(frozen=True)
class DraftQuery:
    """A text to find precedents for, with its terms, its vector and what it cites."""

    text: str
    terms: Terms
    encode: Callable[[], np.ndarray]
    """Makes its vector."""
    provisions: np.ndarray
    """Numbers of the provisions that it cites, and of their counterparts in an older or newer code."""
    cited: np.ndarray
    """Numbers of the authorities that it cites."""
    cited_rows: np.ndarray
    """Those of them that have full text."""
    cited_without_text: np.ndarray
    """The cited-only cases that it cites, numbered from 0 as in `CitationTable.outside`."""
    mention_offsets: np.ndarray
    """Where in the text it mentions a case."""
    is_indexed: bool = False
    """Whether the collection's counts of words include this text."""
    counterparts: dict[str, str] = field(default_factory=dict)
    """For each provision that was added as a counterpart, the one that the text cites."""


@dataclass(frozen=True)
class DraftQueryBuilder:
    """Makes queries from texts, and from the collection's own cases."""

    terms: KnownTerms
    authorities: Authorities
    citations: CitationTable
    provisions: ProvisionTable
    models: Models
    has_cited_only_cases: bool
    """Whether the collection identifies its cited-only cases. An older format has only keys for them."""

    def analyse(self, text: str) -> Terms:
        """Return a text as term numbers, cut into passages."""
        cleaned = self.authorities.reader.clean(text)
        return Terms.of(text, cleaned, self.terms.analyser, self.terms.counts.vocabulary.terms.numbers)

    def from_text(self, text: str, terms: Terms, mentions: Mentions, identified: Sequence[Identified]) -> DraftQuery:
        """Return the query for a text. `identified` says which authority each of its case mentions means."""
        provisions, counterparts = self._with_counterparts(mentions.provisions())
        cited = np.unique(np.array([case.number for case in identified if case.number >= 0], np.int64))
        text_count = self.authorities.text_count
        without_text = cited[cited >= text_count] - text_count
        if not self.has_cited_only_cases:
            keys: list[str] = []
            for mention, case in zip(mentions.cases, identified, strict=True):
                if case.target == CITED_ONLY:
                    keys += old_format_keys(mention, self.authorities.matcher)
            without_text = np.setdiff1d(self.citations.outside_keys.first(keys), [-1])
        return DraftQuery(
            text=text,
            terms=terms,
            encode=partial(self.models.encoder.encode, terms.tokens),
            provisions=provisions,
            cited=cited,
            cited_rows=cited[cited < text_count],
            cited_without_text=without_text,
            mention_offsets=np.array([mention.start for mention in mentions.cases], np.int64),
            counterparts=counterparts,
        )

    def from_cases(self, numbers: Sequence[int]) -> DraftQuery:
        """Return the query for one or more authorities, read as one text.

        A cited-only case is read as the passages that cite it. It counts as cited, so that what is cited with it is
        found.
        """
        store, text_count = self.authorities.store, self.authorities.text_count
        rows = [number for number in numbers if number < text_count]
        cited_only = np.array([number for number in numbers if number >= text_count], np.int64)
        citing_texts = [self.authorities[number].citing_text() for number in cited_only.tolist()]
        citing_terms = [self.analyse(text) for text in citing_texts]
        texts = [store.text(row) for row in rows] + citing_texts
        text_starts = offsets_of([len(text) for text in texts])
        vectors = [*self.models.vectors[rows], *(self.models.encoder.encode(terms.tokens) for terms in citing_terms)]
        provision_keys = [self.provisions.keys[number] for number in self.provisions.links.forward.gather(rows)[0]]
        provisions, counterparts = self._with_counterparts(provision_keys)
        offsets = [
            mention.start + text_starts[place] for place, row in enumerate(rows) for mention in store.case_mentions(row)
        ]
        return DraftQuery(
            text="".join(texts),
            terms=_join_terms([store.terms(row) for row in rows] + citing_terms, text_starts),
            encode=partial(unit, np.sum(vectors, axis=0)),
            provisions=provisions,
            cited=np.union1d(self.authorities.cites.forward.gather(rows)[0], cited_only),
            cited_rows=np.unique(self.citations.cases.forward.gather(rows)[0]),
            cited_without_text=np.union1d(self.citations.outside.forward.gather(rows)[0], cited_only - text_count),
            mention_offsets=np.array(offsets, np.int64),
            is_indexed=True,
            counterparts=counterparts,
        )

    def _with_counterparts(self, keys: list[str]) -> tuple[np.ndarray, dict[str, str]]:
        """Return the numbers of some provisions and their counterparts, and which provision each counterpart is for."""
        catalogue = self.authorities.reader.catalogue
        counterparts = {other: key for key in keys for other in catalogue.counterparts(key) if other not in keys}
        numbers = self.provisions.keys.numbers([*keys, *counterparts])
        return np.unique(numbers[numbers >= 0]), counterparts


def draft_query_builder_of(snapshot: Snapshot) -> DraftQueryBuilder:
    """Return the builder of draft queries for a revision."""
    return DraftQueryBuilder(
        known_terms_of(snapshot),
        authorities_of(snapshot),
        snapshot.citations,
        snapshot.inventory.provisions,
        snapshot.models,
        snapshot.format.has_outside_cases,
    )


def _join_terms(parts: list[Terms], text_starts: np.ndarray) -> Terms:
    """Return the terms of several texts as those of one, in which they start at the offsets `text_starts`."""
    token_starts = offsets_of([len(part.tokens) for part in parts])
    return Terms(
        np.concatenate([part.tokens for part in parts]),
        np.concatenate([[0], *(part.token_bounds[1:] + token_starts[place] for place, part in enumerate(parts))]),
        np.concatenate([[0], *(part.text_bounds[1:] + text_starts[place] for place, part in enumerate(parts))]),
    )
