"""Words in one sentence or one paragraph, and nearness beyond what a phrase query can say.

No engine knows where sentences end. So the engine finds the cases that hold both sides, and their stored terms and
texts settle it, alike on every engine.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from legalsim.errors import InputError
from legalsim.text.passages import paragraphs, sentences
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Store
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import Scope, TextRequest
from legalsim_plugin.engines.tree import Bool, Node, Phrase, Rows, any_term
from legalsim_plugin.options import DEEPEST

SENTENCE, PARAGRAPH = "sentence", "paragraph"
_LONGEST = {SENTENCE: 150, PARAGRAPH: 1500}  # terms


@dataclass(frozen=True)
class Operand:
    """One side of a connector: a word, a wildcard, a phrase, or several of them joined by OR."""

    node: Node
    choices: tuple[tuple[str, ...], ...]
    """The runs of terms, of which one must stand in the text."""


def near(snapshot: Snapshot, left: Operand, right: Operand, within: int | str, typed: str) -> Node:
    """`within` is SENTENCE, PARAGRAPH, or the most terms that may stand between the two."""
    both = Bool(must=(left.node, right.node))
    [hits] = engine_of(snapshot).run([TextRequest(both, _held(snapshot), DEEPEST, count=True)])
    if hits.total > DEEPEST:
        raise InputError(
            f"{hits.total:,} cases hold the words on both sides of {typed}, and it can look through {DEEPEST:,}. "
            "Use a rarer word or a phrase on one side, or NEAR/10 between two single words."
        )
    sides = [[snapshot.term_counts.vocabulary.terms.numbers(run) for run in side.choices] for side in (left, right)]
    rows = [row for row in _read_ahead(snapshot.store, hits.rows) if _holds(snapshot, row, sides, within)]
    return Bool(must=(Rows(tuple(rows)), both))


def loose_phrase(snapshot: Snapshot, terms: list[str], slop: int) -> Node:
    """No word may be more than `slop` places from where the others put it, as Lucene counts.

    tantivy counts otherwise for three words or more. So the engine finds the cases in which each two neighbours are
    close, and their stored terms settle it.
    """
    if len(set(terms)) == len(terms) == 2:
        return Phrase("terms", tuple(terms), slop)
    exact = Phrase("terms", tuple(terms))
    pairs = (
        Phrase("terms", pair, slop) if pair[0] != pair[1] else any_term("terms", [pair[0]]) for pair in pairwise(terms)
    )
    close = Bool(must=tuple(pairs))
    unsettled = Bool(must=(close,), must_not=(exact,))
    [hits] = engine_of(snapshot).run([TextRequest(unsettled, _held(snapshot), DEEPEST, count=True)])
    if hits.total > DEEPEST:
        raise InputError(f"Over {DEEPEST:,} cases come close to that phrase. Add a rarer word, or lower the ~{slop}.")
    numbers = snapshot.term_counts.vocabulary.terms.numbers(terms)
    rows = [
        row
        for row in _read_ahead(snapshot.store, hits.rows)
        if _holds_loosely(snapshot.store.terms(row).tokens, numbers, slop)
    ]
    return Bool(should=(exact, Bool(must=(Rows(tuple(rows)), close))))


def _held(snapshot: Snapshot) -> Scope:
    return Scope(len(snapshot.cases), tuple(snapshot.register.removed_rows.tolist()))


def _read_ahead(store: Store, rows: np.ndarray) -> Iterable[int]:
    return store.texts.reading_ahead(rows.tolist(), "terms")


def _holds_loosely(tokens: np.ndarray, phrase: np.ndarray, slop: int) -> bool:
    starts = [np.flatnonzero(tokens == token) - place for place, token in enumerate(phrase)]
    rarest = min(starts, key=len)
    for earliest in np.unique(rarest[:, None] - np.arange(min(slop, len(tokens)) + 1)).tolist():
        taken: set[int] = set()
        for place, own in enumerate(starts):
            near = (own[own.searchsorted(earliest) : own.searchsorted(earliest + slop, "right")] + place).tolist()
            if (free := next((position for position in near if position not in taken), None)) is None:
                break
            taken.add(free)
        else:
            return True
    return False


def _spans(tokens: np.ndarray, runs: list[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """Where any of the runs starts, in order, and where it ends."""
    single = np.flatnonzero(np.isin(tokens, [run[0] for run in runs if len(run) == 1 and run[0] >= 0]))
    starts, ends = [single], [single + 1]
    for run in (run for run in runs if len(run) > 1):
        places = np.flatnonzero(tokens[: max(0, len(tokens) - len(run) + 1)] == run[0])
        for step, token in enumerate(run[1:], 1):
            places = places[tokens[places + step] == token]
        starts.append(places)
        ends.append(places + len(run))
    order = np.argsort(np.concatenate(starts), kind="stable")
    return np.concatenate(starts)[order], np.concatenate(ends)[order]


def _close_pairs(tokens: np.ndarray, sides: list[list[np.ndarray]], most_between: int) -> list[tuple[int, int]]:
    """The stretches from one side to the next occurrence of the other, the shortest first."""
    first, second = (_spans(tokens, runs) for runs in sides)
    found: list[tuple[int, int]] = []
    for (starts, ends), (next_starts, next_ends) in ((first, second), (second, first)):
        following = next_starts.searchsorted(ends)
        kept = np.flatnonzero(following < len(next_starts))
        kept = kept[next_starts[following[kept]] - ends[kept] <= most_between]
        found += zip(starts[kept].tolist(), next_ends[following[kept]].tolist(), strict=True)
    return sorted(found, key=lambda stretch: stretch[1] - stretch[0])


def _holds(snapshot: Snapshot, row: int, sides: list[list[np.ndarray]], within: int | str) -> bool:
    terms = snapshot.store.terms(row)
    stretches = _close_pairs(terms.tokens, sides, within if isinstance(within, int) else _LONGEST[within])
    if isinstance(within, int) or not stretches:
        return bool(stretches)
    text = snapshot.store.text(row)
    passages = terms.token_bounds.searchsorted(np.array(stretches) - (0, 1), "right") - 1
    for first, last in dict.fromkeys(map(tuple, passages.tolist())):
        part = text[terms.text_bounds[first] : terms.text_bounds[last + 1]]
        for unit in _units(part, within):
            tokens = snapshot.term_counts.vocabulary.terms.numbers(snapshot.analyser.terms(unit))
            if _close_pairs(tokens, sides, len(tokens)):
                return True
    return False


def _units(text: str, within: str) -> Iterable[str]:
    found = [text[start:end] for start, end in paragraphs(text)]
    return found if within == PARAGRAPH else (sentence for paragraph in found for sentence in sentences(paragraph))
