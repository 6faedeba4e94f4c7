"""Short training queries from a collection's own judgments: what a court says a case decided, and a topic of it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from legalsim.errors import InputError
from legalsim.passages import sentence_around
from legalsim_indexer.stages.lessons import Lesson
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import Scope
from legalsim_plugin.options import Options
from legalsim_plugin.query.parser import parse
from legalsim_plugin.query.vocabulary import cases_with
from legalsim_plugin.ranking import short_queries
from legalsim_plugin.ranking.keywords import candidates_for, match

_SHORTEST, _LONGEST = 60, 600  # characters
_MOST_FROM_ONE_JUDGMENT = 6
_HELD_THAT = re.compile(
    r"""
    [^"“\n]{0,130}? \b (?: held | observed | ruled | opined | laid\ down | stated | reiterated | emphasi[sz]ed
                         | explained | clarified | pointed\ out | view | authority\ for\ the\ proposition )
    [^."“\n]{0,30}? \ that \ (?=\w)
    """,
    re.X,
)
_SEE = re.compile(r"[(\[]\s?(?:(?:[Ss]ee|[Vv]ide|[Rr]efer)\b[\w\s:.,-]{0,20})?$|\b(?:See|Vide)\b[\w\s:,]{0,8}$")
_SEE_REACH, _LIST_GAP = 30, 60  # characters before a mention, and between two mentions of one list
_TOPIC_PAIRS = (1, 2, 2, 3)  # A topic has so many of a proposition's word pairs, in turn.
_FEWEST_CASES_FOR_A_TOPIC = 8  # A rarer pair is an accident of wording, which nobody would type.


@dataclass(frozen=True)
class ShortQuery:
    row: int
    """The judgment that it is taken from."""
    text: str
    answers: tuple[int, ...]


def propositions(snapshot: Snapshot, row: int) -> Iterator[ShortQuery]:
    """As in "in A v. B it was held that ...", and "... (see A v. B; C v. D)". None names a case."""
    text, mentions = snapshot.reader.clean(snapshot.store.text(row)), snapshot.store.case_mentions(row)
    targets = snapshot.citations.targets[row].tolist()
    starts = np.array([mention.start for mention in mentions])
    for place, mention in enumerate(mentions):
        answers, span = [targets[place]], None
        if see := _SEE.search(text, max(0, mention.start - _SEE_REACH), mention.start):
            end = len(text[: see.start()].rstrip(" .\n"))
            span = (sentence_around(text, max(0, end - 2), max(0, end - 1), _LONGEST)[0], end)
            following = place + 1
            while following < len(mentions) and mentions[following].start - mentions[following - 1].end < _LIST_GAP:
                answers.append(targets[following])
                following += 1
        elif (held := _HELD_THAT.match(text, mention.end)) and starts.searchsorted(held.end()) == place + 1:
            span = (held.end(), sentence_around(text, held.end(), held.end() + 1, _LONGEST)[1])
        answers = [answer for answer in answers if answer >= 0]
        if (
            span
            and answers
            and span[1] - span[0] >= _SHORTEST
            and starts.searchsorted(span[0]) == starts.searchsorted(span[1])
        ):
            words = text[span[0] : span[1]]
            if not re.search('["“”]', words):
                yield ShortQuery(row, " ".join(words.split()), tuple(answers))


def topic_of(snapshot: Snapshot, proposition: ShortQuery, pairs: int) -> ShortQuery | None:
    """Its most telling terms of art: word pairs that many cases use, made of words that are rare."""
    analyser = snapshot.analyser
    words = [word for word in analyser.words(proposition.text) if analyser.term_of(word) and word.isalpha()]
    terms = [analyser.term_of(word) for word in words]
    counts = [max(1, cases_with(snapshot, [term])) for term in terms]
    worth = {}
    for place in range(len(terms) - 1):
        together = cases_with(snapshot, terms[place : place + 2])
        if together >= _FEWEST_CASES_FOR_A_TOPIC:
            worth[place] = together / (counts[place] * counts[place + 1])
    best = sorted(worth, key=worth.__getitem__, reverse=True)[:pairs]
    kept = sorted({*best, *(place + 1 for place in best)})
    return ShortQuery(proposition.row, " ".join(words[place] for place in kept), proposition.answers) if best else None


def short_training_queries(snapshot: Snapshot, rows: list[int]) -> list[ShortQuery]:
    queries: list[ShortQuery] = []
    for row in rows:
        found = list(propositions(snapshot, row))[:_MOST_FROM_ONE_JUDGMENT]
        queries += found
        for proposition in found[::2]:
            if topic := topic_of(snapshot, proposition, _TOPIC_PAIRS[len(queries) % len(_TOPIC_PAIRS)]):
                queries.append(topic)
    return queries


def make_short_lesson(snapshot: Snapshot, query: ShortQuery) -> Lesson | None:
    """It sees only earlier cases and their citing passages, so never its own."""
    try:
        parsed = parse(snapshot, query.text)
    except InputError:
        return None
    if not parsed.strict:
        return None
    scope, options = Scope(len(snapshot.cases), (), int(snapshot.cases.days[query.row])), Options()
    matches = match(snapshot, parsed, scope, options, short_queries.DEPTH)
    candidates = candidates_for(snapshot, parsed, scope, options, matches)
    twins = snapshot.cases.twins
    return Lesson(candidates.features, np.isin(twins[candidates.rows], twins[list(query.answers)]))
