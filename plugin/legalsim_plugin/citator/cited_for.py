"""What later courts take from a case: the propositions that they cite it for, and the paragraphs that they quote."""

from collections import defaultdict
from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial
from typing import Any, NamedTuple

import numpy as np
import orjson

from legalsim.arrays.ragged import distinct
from legalsim.citator.collation import Original
from legalsim.citator.propositions import is_self_contained, lays_down_a_list, standing_alone
from legalsim.citator.quotations import quoted_spans
from legalsim.linking.shared_words import passage_around
from legalsim.text.numbering import paragraph_at
from legalsim.text.passages import paragraphs, shortened
from legalsim.text.vocabulary import MIN_TERM_WEIGHT
from legalsim_plugin.citator.own_words import OwnWords
from legalsim_plugin.citator.quoted import LONGEST_SHOWN, most_repeated, quotations_from
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.details import LaterUse, Proposition, QuotedParagraph
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.citing import latest_citers
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.results import Reference

MOST_CITERS_READ = 400
_REMEMBERED = 256  # cases
_MOST_MENTIONS_READ, _MOST_SHOWN = 4, 4
_FEWEST_TERMS, _SAME_POINT = 8, 0.5  # of a proposition; the share of them, by rarity, that a passage must hold
_LEANING_FITNESS, _QUOTED_FITNESS = 0.55, 0.75  # what each judgment that shares such a sentence counts for
_QUOTATION_OPENS_WITHIN = 500  # characters
_QUOTATION_REACH = 4000  # characters
_OPENING = 260  # characters
_SURELY_QUOTED = 0.8  # the share of a quotation that the judgment holds
_SHORTEST_QUOTATION = 50  # characters
_Quoters = dict[tuple[int, int], dict[int, int]]
"""For a paragraph's span, the row of each judgment that quotes it, and where in it the quotation begins."""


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
        stated = snapshot.law.readers.find_proposition(text, mentions, place)
        if stated and (words := standing_alone(text[stated.start : stated.end].rstrip(" .,") + ".")):
            found.propositions.append((stated.start, words))
        after = text[mentions[place].end : mentions[place].end + _QUOTATION_REACH]
        found.quotations += [
            after[start:end]
            for start, end in quoted_spans(after)
            if start < _QUOTATION_OPENS_WITHIN and end - start >= _SHORTEST_QUOTATION
        ]
    return found


def cited_for(snapshot: Snapshot, row: int, most_citers: int = MOST_CITERS_READ) -> LaterUse:
    """A leading case takes long to work out, and is asked for most. Each caller gets a copy of its own."""
    return deepcopy(_remembering(snapshot)(row, most_citers))


@derived
def _remembering(snapshot: Snapshot) -> Callable[[int, int], LaterUse]:
    return lru_cache(_REMEMBERED)(partial(_later_use, snapshot))


def stored_later_use(snapshot: Snapshot, row: int) -> str:
    """For the collection's digest."""
    options = orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_NON_STR_KEYS
    return orjson.dumps(_later_use(snapshot, row, MOST_CITERS_READ), option=options).decode()


def _restored(stored: dict[str, Any]) -> LaterUse:
    def quoted(one: dict[str, Any]) -> QuotedParagraph:
        return replace(QuotedParagraph(**one), by=one["by"] and Reference(**one["by"]))

    def proposition(one: dict[str, Any]) -> Proposition:
        own_words = one["own_words"] and quoted(one["own_words"])
        return replace(Proposition(**one), by=Reference(**one["by"]), own_words=own_words)

    return LaterUse(
        list(map(proposition, stored["propositions"])),
        list(map(quoted, stored["quoted"])),
        stored["judgments_read"],
        {int(offset): ids for offset, ids in stored["quoters"].items()},
    )


def _later_use(snapshot: Snapshot, row: int, most_citers: int) -> LaterUse:
    if most_citers == MOST_CITERS_READ and (stored := snapshot.history.later_uses.get(row)):
        return _restored(stored)
    citing = [_read(snapshot, citer, row) for citer in latest_citers(snapshot, row, most_citers)]
    if not citing:
        return LaterUse()
    propositions = _propositions(snapshot, row, citing)
    if not authorities_of(snapshot).is_held(row):
        quoted = most_repeated(snapshot, quotations_from(snapshot, row))[:_MOST_SHOWN]
        return LaterUse(propositions, quoted, len(citing))
    quoters = _quoters(snapshot, row, citing)
    ids = {start: [snapshot.cases.ids[citer] for citer in quoters[start, end]] for start, end in sorted(quoters)}
    return LaterUse(propositions, _most_quoted(snapshot.store.text(row), quoters), len(citing), ids)


class _Candidate(NamedTuple):
    sharers: set[int]
    """The places of the citing judgments that say much the same."""
    row: int
    start: int
    words: str


class _Passages:
    """The terms of all the citing passages, sorted so that those which hold some terms are soon found."""

    def __init__(self, snapshot: Snapshot, citing: list[_Citing]) -> None:
        passages = [(place, terms) for place, one in enumerate(citing) for terms in one.passages]
        held = np.concatenate([terms for _, terms in passages])
        in_passage = np.repeat(np.arange(len(passages)), [len(terms) for _, terms in passages])
        order = np.argsort(held, kind="stable")
        self._snapshot, self._owners = snapshot, np.array([place for place, _ in passages])
        self._held, self._in_passage = held[order], in_passage[order]

    def sharers(self, terms: np.ndarray) -> set[int]:
        shares, weights = np.zeros(len(self._owners)), self._snapshot.term_counts.idf(terms) + MIN_TERM_WEIGHT
        spans = zip(self._held.searchsorted(terms), self._held.searchsorted(terms, "right"), weights, strict=True)
        for low, high, weight in spans:
            shares[self._in_passage[low:high]] += weight / weights.sum()
        return set(self._owners[shares >= _SAME_POINT].tolist())


def _candidates(snapshot: Snapshot, row: int, citing: list[_Citing], own: OwnWords | None) -> list[_Candidate]:
    """What later courts say that it held, and the rules that they quote from it."""
    stated = [_Candidate({place}, one.row, *said) for place, one in enumerate(citing) for said in one.propositions]
    rules = own.quoted_rules([one.quotations for one in citing]) if own else ()
    quoted = [_Candidate(quoters, row, start, words) for start, words, quoters in rules]
    passages, found = _Passages(snapshot, citing), []
    for candidate in (*quoted, *stated):
        if len(terms := _terms(snapshot, candidate.words)) >= _FEWEST_TERMS:
            found.append(candidate._replace(sharers=candidate.sharers | passages.sharers(terms)))
    return found


def _fitness(candidate: _Candidate, row: int) -> float:
    """A later court's summary is written to stand alone, as a sentence of the case itself is not."""
    if lays_down_a_list(candidate.words):
        return 1.0
    fitness = 1.0 if is_self_contained(candidate.words) else _LEANING_FITNESS
    return fitness * _QUOTED_FITNESS if candidate.row == row else fitness


def _propositions(snapshot: Snapshot, row: int, citing: list[_Citing]) -> list[Proposition]:
    """The one that most judgments share, then the one that most of the others share, and so on.

    Where the case's text is held, a later court's words must be borne out by it.
    """
    own = OwnWords(snapshot, row) if authorities_of(snapshot).is_held(row) else None
    candidates, chosen, told = _candidates(snapshot, row, citing, own), list[Proposition](), set[int]()
    fitness = {one.words: _fitness(one, row) for one in candidates}
    while candidates and len(chosen) < _MOST_SHOWN:
        best = max(candidates, key=lambda candidate: len(candidate.sharers - told) * fitness[candidate.words])
        if chosen and chosen[0].count > 1 and len(best.sharers - told) < 2:
            break
        candidates.remove(best)
        own_words = own.saying(best.words) if own and best.row != row else None
        if own and best.row != row and not own_words:
            continue
        by, paragraph = reference(snapshot, best.row), paragraph_at(snapshot.store.text(best.row), best.start)
        chosen.append(Proposition(best.words, by, len(best.sharers), paragraph, best.start, own_words))
        told |= best.sharers
        candidates = [one for one in candidates if 2 * len(one.sharers - told) > len(one.sharers)]
    return chosen


def _quoters(snapshot: Snapshot, row: int, citing: list[_Citing]) -> _Quoters:
    """A quotation counts for the paragraph in which it begins."""
    if not any(one.quotations for one in citing):
        return {}
    text = snapshot.store.text(row)
    original, spans = Original(snapshot.reader.clean(text)), list(paragraphs(text))
    starts = np.array([start for start, _ in spans])
    quoters: _Quoters = defaultdict(dict)
    for one in citing:
        for collated in (original.collate(words[:_OPENING]) for words in one.quotations):
            if collated.end and collated.held >= _SURELY_QUOTED:
                # A quotation often opens with a paragraph's number, which is no part of the one before.
                middle = min(collated.start + _SHORTEST_QUOTATION, collated.end)
                quoters[spans[int(starts.searchsorted(middle, "right")) - 1]][one.row] = collated.start
    return quoters


def _most_quoted(text: str, quoters: _Quoters) -> list[QuotedParagraph]:
    found = []
    for span in sorted(quoters, key=lambda span: (-len(quoters[span]), span))[:_MOST_SHOWN]:
        offsets = list(quoters[span].values())
        start = max(span[0], max(offsets, key=offsets.count))
        words = shortened(text[start : span[1]], LONGEST_SHOWN)
        found.append(QuotedParagraph(words, len(offsets), paragraph_at(text, start), start))
    return found
