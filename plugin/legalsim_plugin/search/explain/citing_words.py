"""A later judgment's words where it cites a case, as the evidence for a result."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from legalsim.citations.linking.shared_words import AFTER, BEFORE, passage_around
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
    mention = citer.mention(mention_number - offsets[citer.number])
    # One more character is read on each side, by which `passage_around` knows that the text goes on.
    low = max(0, mention.start - BEFORE - 1)
    text = authorities.text_between(citer.number, low, mention.end + AFTER + 1)
    before, after = passage_around(text, replace(mention, start=mention.start - low, end=mention.end - low))
    passage = authorities.reader.clean(before + text[mention.start - low : mention.end - low] + after)
    line = " ".join(passage.split())
    start, end = (len(" ".join(passage[:place].split())) for place in (len(before), len(passage) - len(after)))
    matches = highlighter.find_matches(line)
    shown = set(highlighter.worth_highlighting([token for token, _, _ in matches]))
    matches = [match for match in matches if match[0] in shown]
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
