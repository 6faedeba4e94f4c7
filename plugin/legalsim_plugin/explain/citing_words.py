"""A later judgment's words where it cites a case, as the evidence for a result."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from legalsim.linking.shared_words import passage_around
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.explain.snippets import TermMatcher
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.ranking.citing import CitingPassages
from legalsim_plugin.results import CitedFor


class CitingWords(NamedTuple):
    cited_for: CitedFor
    tokens: np.ndarray
    """Those of the matcher's terms that the passage holds."""


def citing_words(snapshot: Snapshot, mention_number: int, matcher: TermMatcher) -> CitingWords:
    offsets = snapshot.citations.targets.offsets
    citer = int(offsets.searchsorted(mention_number, "right")) - 1
    mention, text = snapshot.store.case_mention(citer, mention_number - offsets[citer]), snapshot.store.text(citer)
    before, after = passage_around(text, mention)
    passage = snapshot.reader.clean(before + text[mention.start : mention.end] + after)
    words = " ".join(passage.split())
    start, end = (len(" ".join(passage[:place].split())) for place in (len(before), len(passage) - len(after)))
    matches = matcher.matches(words, matcher.worth_marking())
    quoted, highlights = matcher.densest(words, matches, mention=(start, end))[:2]
    tokens = np.array([token for token, _, _ in matches], np.int32)
    return CitingWords(CitedFor(reference(snapshot, citer), quoted, highlights, mention.start), tokens)


def best_mention(
    snapshot: Snapshot, number: int, citing: CitingPassages | None, voters: Sequence[int] = ()
) -> int | None:
    """That of the passage which matched best; or else in the first of the voters that cites it, or the latest citer."""
    if citing is not None and (citing.cited == number).any():
        return int(citing.mentions[np.argmax(citing.cited == number)])
    authorities = authorities_of(snapshot)
    citers = authorities.cites.backward[number]
    if not len(citers):
        return None
    citer = next((row for row in voters if row in citers), citers[snapshot.cases.days[citers].argmax()])
    return int(snapshot.citations.targets.offsets[citer] + np.argmax(authorities.mentioned_in(citer) == number))
