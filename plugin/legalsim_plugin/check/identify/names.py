"""Whether the parties that a draft names are those of the held case that its citation leads to."""

import re
from enum import Enum, auto

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.names import thresholds
from legalsim.citations.names.folding import Party
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.resolving import resolver_of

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
        return any(matcher.either_party(party, title) >= thresholds.DRAFT_PARTY_AGREES for title in matcher.names(row))

    if not name[1].words:
        if agrees(name[0]) or _is_spoken_of(snapshot, mention.first, row):
            return Naming.RIGHT
        return Naming.WRONG if _CALLED_A_CASE.search(written) else Naming.DOUBTFUL
    if all(map(agrees, name)):
        return Naming.RIGHT
    sides = zip((mention.first, mention.second), name, strict=True)
    distinctive = [(words, party) for words, party in sides if matcher.distinctive_words(party)]
    is_known = any(agrees(party) or _is_spoken_of(snapshot, words, row) for words, party in distinctive)
    return Naming.DOUBTFUL if is_known or not distinctive else Naming.WRONG
