"""Cases that follow an overruled one on the very point on which it fell."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from legalsim.arrays.ragged import distinct, is_among
from legalsim.citator import kinds
from legalsim.linking.shared_words import passage_around
from legalsim_plugin.citator.doubts import Doubt
from legalsim_plugin.citator.finding import Finding
from legalsim_plugin.citator.findings import findings_about
from legalsim_plugin.citator.statements import statements_about
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of

_SAME_POINT = 0.45  # the share, by rarity, of the following passage's terms that the overruling passages hold
_MOST_PASSAGES = 12


def _terms_around(snapshot: Snapshot, row: int, places: list[int]) -> np.ndarray:
    text, mentions = snapshot.reader.clean(snapshot.store.text(row)), snapshot.store.case_mentions(row)
    words = " ".join(side for place in places for side in passage_around(text, mentions[place]))
    numbers = snapshot.term_counts.vocabulary.terms.numbers(snapshot.analyser.terms(words))
    return distinct(numbers[numbers >= 0])


def _is_on_the_point(snapshot: Snapshot, row: int, place: int, fallen: int, overruler: int) -> bool:
    theirs = np.flatnonzero(authorities_of(snapshot).mentioned_in(overruler) == fallen)[-_MOST_PASSAGES:].tolist()
    ours = _terms_around(snapshot, row, [place])
    weights = snapshot.term_counts.idf(ours)
    shared = weights[is_among(ours, _terms_around(snapshot, overruler, theirs))].sum()
    return bool(shared > _SAME_POINT * weights.sum())


def reliance_on_the_fallen(snapshot: Snapshot, row: int) -> Iterator[Finding]:
    """The judgment must say in its own words that it follows the case, and be earlier than the overruling."""
    if row >= len(snapshot.cases):
        return
    authorities, table = authorities_of(snapshot), snapshot.citator
    first, end = snapshot.citations.targets.offsets[row : row + 2].tolist()
    for cited in authorities.cites.forward[row].tolist():
        places = statements_about(snapshot, cited, (kinds.FOLLOWED,))
        is_its_own = (table.subjects[places] >= first) & (table.subjects[places] < end)
        places = places[is_its_own & (table.weights[places] == kinds.FIRM)]
        overrulings = [one for one in findings_about(snapshot, cited) if not one.doubt] if len(places) else []
        is_its_critic = any(row in (one.source, one.agent) for one in overrulings)
        for one in () if is_its_critic else overrulings:
            is_later = one.agent == one.source and authorities.is_earlier(row, one.source)
            if one.kind not in (kinds.OVERRULED, kinds.PARTLY_OVERRULED) or not is_later:
                continue
            if _is_on_the_point(snapshot, row, int(table.subjects[places[0]]) - first, cited, one.source):
                label = authorities.case(cited).label
                yield replace(one, kind=kinds.RESTS_ON, doubt=Doubt.RESTS_ON, particulars=(label,), note="")
                break
