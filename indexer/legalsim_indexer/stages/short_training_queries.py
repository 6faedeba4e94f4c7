"""Make short training queries from a collection's judgments: what a court says a case decided, and its topic."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from legalsim.analysis import Analyser
from legalsim.errors import InputError
from legalsim_indexer.stages.training_queries import TrainingQuery
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.collection.parts import TermCounts
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import Scope
from legalsim_plugin.options import Options
from legalsim_plugin.search.query.parser import query_parser_of
from legalsim_plugin.search.query.vocabulary import document_frequency
from legalsim_plugin.search.rank.short_queries import short_query_ranker_of
from legalsim_plugin.search.retrieve.keywords import DEPTH

_MAX_PER_JUDGMENT = 6
_TOPIC_PAIRS = (1, 2, 2, 3)  # A topic has so many of a proposition's word pairs, in turn.
_MIN_CASES_FOR_A_TOPIC = 8  # A rarer pair is an accident of wording, which nobody would type.


@dataclass(frozen=True)
class ShortQuery:
    """A short query, with the numbers of the authorities that answer it."""

    row: int
    """The judgment that it is taken from."""
    text: str
    answers: tuple[int, ...]


def propositions(snapshot: Snapshot, row: int) -> Iterator[ShortQuery]:
    """Yield each statement of law in a judgment as a query, whose answers are the cases cited for it."""
    text, mentions = snapshot.reader.clean(snapshot.store.text(row)), snapshot.store.case_mentions(row)
    targets = authorities_of(snapshot).mentioned_in(row).tolist()
    for stated in filter(
        None,
        (snapshot.jurisdiction.readers.find_proposition(text, mentions, place) for place in range(len(mentions))),
    ):
        if answers := tuple(targets[place] for place in stated.places if targets[place] >= 0):
            yield ShortQuery(row, " ".join(text[stated.start : stated.end].split()), answers)


def topic_of(analyser: Analyser, term_counts: TermCounts, proposition: ShortQuery, pairs: int) -> ShortQuery | None:
    """Return a query of a proposition's most distinctive word pairs, or None: common pairs of rare words."""
    words = [word for word in analyser.words(proposition.text) if analyser.term_of(word) and word.isalpha()]
    terms = [analyser.term_of(word) for word in words]
    counts = [max(1, document_frequency(term_counts, [term])) for term in terms]
    worth = {}
    for place in range(len(terms) - 1):
        together = document_frequency(term_counts, terms[place : place + 2])
        if together >= _MIN_CASES_FOR_A_TOPIC:
            worth[place] = together / (counts[place] * counts[place + 1])
    best = sorted(worth, key=worth.__getitem__, reverse=True)[:pairs]
    kept = sorted({*best, *(place + 1 for place in best)})
    return ShortQuery(proposition.row, " ".join(words[place] for place in kept), proposition.answers) if best else None


def short_queries_from(snapshot: Snapshot, rows: Sequence[int]) -> list[ShortQuery]:
    """Return queries of these judgments' propositions, and of the topic of every second one."""
    queries: list[ShortQuery] = []
    for row in rows:
        found = list(propositions(snapshot, row))[:_MAX_PER_JUDGMENT]
        queries += found
        for proposition in found[::2]:
            pairs = _TOPIC_PAIRS[len(queries) % len(_TOPIC_PAIRS)]
            if topic := topic_of(snapshot.analyser, snapshot.term_counts, proposition, pairs):
                queries.append(topic)
    return queries


def make_short_training_query(snapshot: Snapshot, query: ShortQuery) -> TrainingQuery | None:
    """Return a query's candidates with their features, or None if it cannot be searched.

    It sees only earlier cases and their citing passages, so never its own.
    """
    try:
        parsed = query_parser_of(snapshot).parse(query.text)
    except InputError:
        return None
    if not parsed.strict:
        return None
    scope, options = Scope(len(snapshot.cases), (), int(snapshot.cases.days[query.row])), Options()
    ranker = short_query_ranker_of(snapshot)
    matches = ranker.retriever.match(parsed, scope, options, DEPTH)
    candidates = ranker.candidates(parsed, scope, options, matches)
    first_copies = authorities_of(snapshot).first_copies
    return TrainingQuery(
        candidates.features, np.isin(first_copies[candidates.numbers], first_copies[list(query.answers)])
    )
