"""What later courts take from a case: the propositions that they cite it for, and the paragraphs that they quote."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from legalsim.arrays.ragged import distinct
from legalsim.citator.collation import Original
from legalsim.citator.propositions import proposition_at
from legalsim.citator.quotations import quoted_spans
from legalsim.linking.shared_words import passage_around
from legalsim.text.numbering import paragraph_at
from legalsim.text.passages import paragraphs, shortened
from legalsim.text.vocabulary import LEAST_WEIGHT
from legalsim_plugin.citator.quoted import LONGEST_SHOWN, most_repeated, quotations_from
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.details import LaterUse, Proposition, QuotedParagraph
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.citing import latest_citers
from legalsim_plugin.lookup.references import reference

MOST_CITERS_READ = 400
_MOST_MENTIONS_READ, _MOST_SHOWN = 4, 4
_FEWEST_TERMS, _SAME_POINT = 8, 0.5  # of a proposition; the share of them, by rarity, that a passage must hold
_QUOTATION_OPENS_WITHIN = 500  # characters
_QUOTATION_REACH = 4000  # characters
_OPENING = 260  # characters
_SURELY_QUOTED = 0.8  # the share of a quotation that the judgment holds
_SHORTEST_QUOTATION = 50  # characters


@dataclass
class _Citing:
    """What one judgment has around its mentions of the case."""

    row: int
    passages: list[np.ndarray] = field(default_factory=list)
    propositions: list[tuple[int, str]] = field(default_factory=list)
    quotations: list[str] = field(default_factory=list)


def _terms(snapshot: Snapshot, words: str) -> np.ndarray:
    numbers = snapshot.term_counts.vocabulary.terms.numbers(snapshot.analyser.terms(words))
    return distinct(numbers[numbers >= 0])


def _read(snapshot: Snapshot, citer: int, row: int) -> _Citing:
    text, mentions = snapshot.reader.clean(snapshot.store.text(citer)), snapshot.store.case_mentions(citer)
    found = _Citing(citer)
    for place in np.flatnonzero(authorities_of(snapshot).mentioned_in(citer) == row)[:_MOST_MENTIONS_READ].tolist():
        found.passages.append(_terms(snapshot, " ".join(passage_around(text, mentions[place]))))
        if stated := proposition_at(text, mentions, place):
            found.propositions.append((stated.start, " ".join(text[stated.start : stated.end].split())))
        after = text[mentions[place].end : mentions[place].end + _QUOTATION_REACH]
        found.quotations += [
            after[start : min(end, start + _OPENING)]
            for start, end in quoted_spans(after)
            if start < _QUOTATION_OPENS_WITHIN and end - start >= _SHORTEST_QUOTATION
        ]
    return found


def cited_for(snapshot: Snapshot, row: int) -> LaterUse:
    citing = [_read(snapshot, citer, row) for citer in latest_citers(snapshot, row, MOST_CITERS_READ)]
    if not citing:
        return LaterUse()
    if authorities_of(snapshot).is_held(row):
        quoted = _most_quoted(snapshot, row, citing)
    else:
        quoted = most_repeated(snapshot, quotations_from(snapshot, row))[:_MOST_SHOWN]
    return LaterUse(_propositions(snapshot, citing), quoted, len(citing))


def _propositions(snapshot: Snapshot, citing: list[_Citing]) -> list[Proposition]:
    """The one that most judgments share, then the one that most of the others share, and so on."""
    passages = [(place, terms) for place, one in enumerate(citing) for terms in one.passages]
    owners = np.array([place for place, _ in passages])
    held = np.concatenate([terms for _, terms in passages])
    in_passage = np.repeat(np.arange(len(passages)), [len(terms) for _, terms in passages])
    order = np.argsort(held, kind="stable")
    held, in_passage = held[order], in_passage[order]
    candidates = []
    for place, one in enumerate(citing):
        for start, words in one.propositions:
            terms = _terms(snapshot, words)
            if len(terms) >= _FEWEST_TERMS:
                shares, weights = np.zeros(len(passages)), snapshot.term_counts.idf(terms) + LEAST_WEIGHT
                spans = zip(held.searchsorted(terms), held.searchsorted(terms, "right"), weights, strict=True)
                for low, high, weight in spans:
                    shares[in_passage[low:high]] += weight / weights.sum()
                candidates.append(({place, *owners[shares >= _SAME_POINT].tolist()}, one.row, start, words))
    chosen: list[Proposition] = []
    told: set[int] = set()
    while candidates and len(chosen) < _MOST_SHOWN:
        sharers, citer, start, words = max(candidates, key=lambda candidate: len(candidate[0] - told))
        if chosen and chosen[0].count > 1 and len(sharers - told) < 2:
            break
        paragraph = paragraph_at(snapshot.store.text(citer), start)
        chosen.append(Proposition(words, reference(snapshot, citer), len(sharers), paragraph, start))
        told |= sharers
        candidates = [one for one in candidates if 2 * len(one[0] - told) > len(one[0])]
    return sorted(chosen, key=lambda proposition: -proposition.count)


def _most_quoted(snapshot: Snapshot, row: int, citing: list[_Citing]) -> list[QuotedParagraph]:
    """A quotation counts for the paragraph in which it begins."""
    if not any(one.quotations for one in citing):
        return []
    text = snapshot.store.text(row)
    original, spans = Original(snapshot.reader.clean(text)), list(paragraphs(text))
    starts = np.array([start for start, _ in spans])
    quoters: dict[int, dict[int, int]] = defaultdict(dict)
    for one in citing:
        for collated in map(original.collate, one.quotations):
            if collated.end and collated.held >= _SURELY_QUOTED:
                # A quotation often opens with a paragraph's number, which is no part of the one before.
                middle = min(collated.start + _SHORTEST_QUOTATION, collated.end)
                quoters[int(starts.searchsorted(middle, "right")) - 1][one.row] = collated.start
    found = []
    for place in sorted(quoters, key=lambda place: (-len(quoters[place]), place))[:_MOST_SHOWN]:
        offsets = list(quoters[place].values())
        start, end = max(spans[place][0], max(offsets, key=offsets.count)), spans[place][1]
        found.append(
            QuotedParagraph(shortened(text[start:end], LONGEST_SHOWN), len(offsets), paragraph_at(text, start), start)
        )
    return found
