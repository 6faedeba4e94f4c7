"""A later judgment's words where it cites a case, as the evidence for a result."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from legalsim.citations.linking.shared_words import passage_around
from legalsim_plugin.authorities.authority import Authorities
from legalsim_plugin.results import CitedFor
from legalsim_plugin.search.explain.snippets import Highlighter
from legalsim_plugin.search.retrieve.citing_passages import CitingPassages


class CitingWords(NamedTuple):
    """A snippet of a citing passage, and those of the highlighter's terms that the passage has."""

    cited_for: CitedFor
    tokens: np.ndarray


def quote_mention(authorities: Authorities, mention_number: int, highlighter: Highlighter) -> CitingWords:
    """Return a highlighted snippet of the passage around a mention, given its number among all the mentions."""
    offsets = authorities.targets.offsets
    citer = authorities.judgment(int(authorities.targets.rows_at(mention_number)))
    mention, text = citer.mention(mention_number - offsets[citer.number]), citer.text
    before, after = passage_around(text, mention)
    passage = authorities.reader.clean(before + text[mention.start : mention.end] + after)
    line = " ".join(passage.split())
    start, end = (len(" ".join(passage[:place].split())) for place in (len(before), len(passage) - len(after)))
    matches = highlighter.find_matches(line, highlighter.worth_highlighting(highlighter.terms.tokens.tolist()))
    snippet = highlighter.line_snippet(line, matches, mention=(start, end))
    tokens = np.array([token for token, _, _ in matches], np.int32)
    return CitingWords(CitedFor(citer.reference, snippet.text, snippet.highlights, mention.start), tokens)


def choose_mention(
    authorities: Authorities, number: int, citing: CitingPassages | None, voters: Sequence[int] = ()
) -> int | None:
    """Return the number of the mention of an authority that is best to quote, or None if nothing cites it.

    It is that of the best matching passage; or else in the first of the `voters` that cites it, or the latest citer.
    """
    if citing is not None and (citing.cited == number).any():
        return int(citing.mentions[np.argmax(citing.cited == number)])
    citers = authorities.cites.backward[number]
    if not len(citers):
        return None
    citer = next((row for row in voters if row in citers), citers[authorities.cases.days[citers].argmax()])
    return int(authorities.targets.offsets[citer] + np.argmax(authorities.mentioned_in(citer) == number))
