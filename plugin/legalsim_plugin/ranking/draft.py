"""A text to find precedents for: a draft, bare facts, or one or more cases of the collection."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

import numpy as np

from legalsim.arrays.ragged import offsets_of
from legalsim.citation_reader import Mentions
from legalsim.linking.disambiguation import CITED_ONLY
from legalsim.outside.keys import old_format_keys
from legalsim.vectors.algebra import unit
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Terms
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.citing import citing_text
from legalsim_plugin.lookup.outside import Identified
from legalsim_plugin.lookup.resolving import resolver_of


@dataclass(frozen=True)
class Draft:
    text: str
    terms: Terms
    encode: Callable[[], np.ndarray]
    """Makes its vector."""
    provisions: np.ndarray
    """Numbers of the provisions that it cites, and of their counterparts in an older or newer code."""
    authorities: np.ndarray
    """Rows of the cases that it cites."""
    outside: np.ndarray
    """Numbers of the cases outside the collection that it cites."""
    cited: np.ndarray
    """Both kinds, as numbers of `Authorities`."""
    citing_offsets: np.ndarray
    """Where in the text it mentions a case."""
    is_indexed: bool = False
    """Whether the collection's counts of words include this text."""
    read_as: dict[str, str] = field(default_factory=dict)
    """For each provision that was added as a counterpart, the one that the text cites."""

    @cached_property
    def vector(self) -> np.ndarray:
        """Made when it is first needed, so that an engine can search the words meanwhile."""
        return self.encode()


def analyse(snapshot: Snapshot, text: str) -> Terms:
    return Terms.of(text, snapshot.reader.clean(text), snapshot.analyser, snapshot.term_counts.vocabulary.terms.numbers)


def _with_counterparts(snapshot: Snapshot, keys: list[str]) -> tuple[np.ndarray, dict[str, str]]:
    catalogue = snapshot.reader.catalogue
    read_as = {other: key for key in keys for other in catalogue.counterparts(key) if other not in keys}
    numbers = snapshot.register.provisions.keys.numbers([*keys, *read_as])
    return np.unique(numbers[numbers >= 0]), read_as


def text_draft(
    snapshot: Snapshot, text: str, terms: Terms, mentions: Mentions, identified: Sequence[Identified]
) -> Draft:
    """`identified` says what each of the text's case mentions means."""
    provisions, read_as = _with_counterparts(snapshot, mentions.provisions())
    cited, held = (
        np.unique(np.array([one.number for one in identified if one.number >= 0], np.int64)),
        len(snapshot.cases),
    )
    outside = cited[cited >= held] - held
    if not snapshot.format.has_outside_cases:
        unresolved = (
            mention for mention, one in zip(mentions.cases, identified, strict=True) if one.target == CITED_ONLY
        )
        keys = (key for mention in unresolved for key in old_format_keys(mention, resolver_of(snapshot).matcher))
        outside = np.setdiff1d(snapshot.citations.outside_keys.first(keys), [-1])
    return Draft(
        text=text,
        terms=terms,
        encode=partial(snapshot.models.encoder.encode, terms.tokens),
        provisions=provisions,
        authorities=cited[cited < held],
        outside=outside,
        cited=cited,
        citing_offsets=np.array([mention.start for mention in mentions.cases], np.int64),
        read_as=read_as,
    )


def case_draft(snapshot: Snapshot, numbers: Sequence[int]) -> Draft:
    """One or more cases, read as one text.

    An outside case is read as the passages that cite it, and counts as cited, so that what is cited with it is found.
    """
    held = len(snapshot.cases)
    rows, outside = [one for one in numbers if one < held], np.array([one for one in numbers if one >= held], np.int64)
    passages = [citing_text(snapshot, number) for number in outside.tolist()]
    their_terms = [analyse(snapshot, text) for text in passages]
    texts = [snapshot.store.text(row) for row in rows] + passages
    parts = [snapshot.store.terms(row) for row in rows] + their_terms
    vectors = [*snapshot.models.vectors[rows], *(snapshot.models.encoder.encode(one.tokens) for one in their_terms)]
    text_starts, token_starts = offsets_of([len(t) for t in texts]), offsets_of([len(p.tokens) for p in parts])
    joined = Terms(
        np.concatenate([part.tokens for part in parts]),
        np.concatenate([[0], *(part.token_bounds[1:] + token_starts[i] for i, part in enumerate(parts))]),
        np.concatenate([[0], *(part.text_bounds[1:] + text_starts[i] for i, part in enumerate(parts))]),
    )
    cited = [
        snapshot.register.provisions.keys[number]
        for number in snapshot.register.provisions.links.forward.gather(rows)[0]
    ]
    provisions, read_as = _with_counterparts(snapshot, cited)
    offsets = [m.start + text_starts[i] for i, row in enumerate(rows) for m in snapshot.store.case_mentions(row)]
    return Draft(
        text="".join(texts),
        terms=joined,
        encode=partial(unit, np.sum(vectors, axis=0)),
        provisions=provisions,
        authorities=np.unique(snapshot.citations.cases.forward.gather(rows)[0]),
        outside=np.union1d(snapshot.citations.outside.forward.gather(rows)[0], outside - held),
        cited=np.union1d(authorities_of(snapshot).cites.forward.gather(rows)[0], outside),
        citing_offsets=np.array(offsets, np.int64),
        is_indexed=True,
        read_as=read_as,
    )
