"""Whether the parties that a draft names are those of the held case that its citation leads to."""

import re
from enum import Enum, auto

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.names import Party
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.resolving import resolver_of

_AGREES = 0.5  # of similarity
_CALLED_A_CASE = re.compile(r"(?i)^in re\b|\bcase\b|\(supra")


class Naming(Enum):
    RIGHT = auto()
    DOUBTFUL = auto()
    """One party is another's, or a word before the citation, which may be no name at all, is not the case's."""
    WRONG = auto()


def _is_spoken_of(snapshot: Snapshot, words: str, row: int) -> bool:
    """A case may go by its subject, or by a party to a connected appeal that its title leaves out."""
    terms = snapshot.analyser.terms(re.sub(r"(?i)^in re\b", "", words))
    numbers = snapshot.term_counts.vocabulary.terms.numbers(terms)
    return set(numbers.tolist()) <= set(snapshot.store.terms(row).tokens.tolist())


def naming(snapshot: Snapshot, mention: CaseMention, row: int, written: str) -> Naming:
    """`written` is the mention as the draft has it."""
    resolver = resolver_of(snapshot)
    matcher, name = resolver.matcher, resolver.name(mention)
    if not name[0].words or row in resolver.disambiguator.cited_names.uses(name):
        return Naming.RIGHT

    def agrees(party: Party) -> bool:
        return any(matcher.either_party(party, title) >= _AGREES for title in matcher.names(row))

    if not name[1].words:
        if agrees(name[0]) or _is_spoken_of(snapshot, mention.first, row):
            return Naming.RIGHT
        return Naming.WRONG if _CALLED_A_CASE.search(written) else Naming.DOUBTFUL
    if all(map(agrees, name)):
        return Naming.RIGHT
    telling = [party for party in name if matcher.is_distinctive((party, Party((), "")))]
    is_known = any(map(agrees, telling)) or any(
        _is_spoken_of(snapshot, one, row) for one in _telling(mention, name, telling)
    )
    return Naming.DOUBTFUL if is_known or not telling else Naming.WRONG


def _telling(mention: CaseMention, name: tuple[Party, Party], telling: list[Party]) -> list[str]:
    return [words for words, party in zip((mention.first, mention.second), name, strict=True) if party in telling]
