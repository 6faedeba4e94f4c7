"""Make short training queries from a collection's judgments: what a court says a case decided, and its topic."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from training.ranker.examples import Example, example_of

from legalsim.analysis import Analyser
from legalsim.errors import InputError
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.collection.parts import TermCounts
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import Scope
from legalsim_plugin.options import Options
from legalsim_plugin.search.query.parser import query_parser_of
from legalsim_plugin.search.query.typed import typed_query_builder_of
from legalsim_plugin.search.query.vocabulary import document_frequency
from legalsim_plugin.search.rank.keywords import keyword_ranker_of

_MAX_PER_JUDGMENT = 4
_TOPIC_PAIRS = (1, 2, 2, 3)  # A topic has so many of a proposition's word pairs, in turn.
_MIN_CASES_FOR_A_TOPIC = 8  # A rarer pair is an accident of wording, which nobody would type.


@dataclass(frozen=True)
class ShortQuery:
    """A short query, with the numbers of the authorities that answer it."""

    row: int
    """The judgment that it is taken from."""
    text: str
    answers: tuple[int, ...]
    is_a_topic: bool = False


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
    topic = " ".join(words[place] for place in kept)
    return ShortQuery(proposition.row, topic, proposition.answers, is_a_topic=True) if best else None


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


def typed_example(snapshot: Snapshot, text: str, answers: Sequence[int], before: int = 0) -> Example | None:
    """Return the candidates for some typed words, or None if they cannot be searched.

    With `before`, a day, the search sees only earlier cases and their passages, and so never the words' own source.
    """
    try:
        parsed = query_parser_of(snapshot).parse(text)
    except InputError:
        return None
    if not (parsed.strict and parsed.ranked_terms):
        return None
    query, scope = typed_query_builder_of(snapshot).build(parsed, text), Scope(len(snapshot.cases), (), before)
    candidates, _ = keyword_ranker_of(snapshot).find_candidates(parsed, query, scope, Options())
    return example_of(snapshot, candidates, answers)
