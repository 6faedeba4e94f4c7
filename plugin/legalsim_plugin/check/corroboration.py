"""How much stands behind a citation. One judgment's print may be a misprint, so it neither confirms nor fails one."""

from collections import Counter

from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of

_FEWEST_JUDGMENTS = 2
_MOST_CITERS_READ = 60
_OWN_VOTES = 1000  # A citation that a case states for itself outweighs all that other judgments print.


def printed_citations(snapshot: Snapshot, number: int) -> Counter[str]:
    """Return how many judgments print each citation for a case. A judgment and its copies count once."""
    authorities = authorities_of(snapshot)
    if not authorities.is_held(number):
        return Counter(authorities.profile(number).printed)
    prints: dict[tuple[int, str], None] = {}
    for citer in snapshot.citations.cases.backward[number][-_MOST_CITERS_READ:].tolist():
        first_copy = int(snapshot.cases.first_copies[citer])
        for mention, target in zip(snapshot.store.case_mentions(citer), snapshot.citations.targets[citer], strict=True):
            if target == number:
                prints.update(dict.fromkeys((first_copy, key) for key in mention.citations))
    counts = Counter(key for _, key in prints)
    counts.update(dict.fromkeys(snapshot.case(number).citations, _OWN_VOTES))
    return counts


def is_corroborated(votes: int) -> bool:
    """Return whether a citation with these votes comes from the case itself, the register, or several judgments."""
    return votes >= _FEWEST_JUDGMENTS
