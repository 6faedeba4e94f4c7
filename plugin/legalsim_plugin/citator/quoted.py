"""The passages that courts quote from a case whose own text is not held."""

from typing import NamedTuple

import numpy as np

from legalsim.citator.quotations import find_quotations
from legalsim.text.numbering import paragraph_at
from legalsim.text.passages import shortened
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.details import QuotedParagraph
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.citing import latest_citers
from legalsim_plugin.lookup.references import reference

LONGEST_SHOWN = 600  # characters
_MOST_CITERS_READ = 150
_RUN = 5  # terms
_SAME_PASSAGE = 0.5  # the share of a quotation's opening runs that another must hold
_OPENING = 50  # terms


class Quoted(NamedTuple):
    row: int
    """The judgment that quotes."""
    offset: int
    words: str


def quotations_from(snapshot: Snapshot, number: int) -> list[Quoted]:
    """Only those that the words around them give to this case and to no other."""
    found = []
    for row in latest_citers(snapshot, number, _MOST_CITERS_READ):
        text, mentioned = snapshot.reader.clean(snapshot.store.text(row)), authorities_of(snapshot).mentioned_in(row)
        mentions, targets = snapshot.store.case_mentions(row), snapshot.citations.targets[row].tolist()
        for quotation in find_quotations(text, mentions, snapshot.law, targets):
            if quotation.is_surely_theirs and np.all(mentioned[list(quotation.places)] == number):
                found.append(Quoted(row, quotation.start, text[quotation.start : quotation.end]))
    return found


def _runs(terms: list[str]) -> set[tuple[str, ...]]:
    return {tuple(terms[start : start + _RUN]) for start in range(len(terms) - _RUN + 1)}


def most_repeated(snapshot: Snapshot, quotations: list[Quoted]) -> list[QuotedParagraph]:
    """Each passage once, with the number of judgments that quote it; the most quoted first."""
    terms = [snapshot.analyser.terms(one.words) for one in quotations]
    runs, repeats = list(map(_runs, terms)), {}
    for place, its_terms in enumerate(terms):
        if opening := _runs(its_terms[:_OPENING]):
            least = _SAME_PASSAGE * len(opening)
            repeats[place] = {other for other, held in enumerate(runs) if len(opening & held) >= least}

    def quoters(place: int) -> int:
        return len({quotations[other].row for other in repeats[place]})

    found, told = [], set[int]()
    for place in sorted(repeats, key=lambda place: -quoters(place)):
        if 2 * len(repeats[place] & told) < len(repeats[place]):
            told |= repeats[place]
            row, offset, words = quotations[place]
            paragraph, by = paragraph_at(snapshot.store.text(row), offset), reference(snapshot, row)
            found.append(QuotedParagraph(shortened(words, LONGEST_SHOWN), quoters(place), paragraph, offset, by))
    return found
