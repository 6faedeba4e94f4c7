"""A judgment as it is read: its paragraphs and outline, the places that match a query, and the cases around it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from legalsim.errors import InputError
from legalsim.headers.reading import body_start
from legalsim.parts.judgment import Parts, Voice
from legalsim.parts.opinions import Heading, final_order
from legalsim.text.passages import paragraphs as paragraph_spans
from legalsim.vectors.algebra import best_first
from legalsim_plugin.cases.describing import case_details, marks
from legalsim_plugin.citator.cited_for import cited_for
from legalsim_plugin.citator.citers import citing_cases
from legalsim_plugin.citator.treatments import cautions_for
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.details import CaseDetails, Citer, Mark, Proposition
from legalsim_plugin.explain.answers import query_matcher
from legalsim_plugin.explain.cards import card
from legalsim_plugin.explain.snippets import Spans, TermMatcher
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.cases import find_case
from legalsim_plugin.lookup.parts import parts_of
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.options import Options
from legalsim_plugin.query.parser import parse
from legalsim_plugin.results import Reference, Result, Treatment

_NEARLY_AS_GOOD = 0.75  # of the best paragraph's share of the query, by rarity
_MOST_CITED, _FIRST_CITERS = 6, 5
_OPENING = 600  # characters


@dataclass(frozen=True)
class Outline:
    opinions: list[Heading]
    """Empty if it has only one."""
    order: Heading | None
    conclusions: Heading | None = None
    """Those of the leading opinion."""


@dataclass(frozen=True)
class Matches:
    words: Spans
    """Each use of a word of the query."""
    paragraphs: list[int]
    """The places, among those given, of the paragraphs that hold most of the query."""


@dataclass(frozen=True)
class Reading:
    case: CaseDetails
    text: str
    body: int
    """The offset at which the header ends, or 0."""
    paragraphs: list[tuple[int, int]]
    marks: list[Mark]
    outline: Outline
    matches: Matches
    authorities: list[Reference]
    """The cases of the collection that it cites, the earliest first."""
    citers: list[Citer]
    """The first few, as `Library.cited_by` gives them."""
    most_cited_authorities: list[Reference]
    most_cited_citers: list[Reference]
    voices: list[Voice]
    """Whose words each of `paragraphs` seems to be."""
    quoters: dict[int, list[Reference]]
    """For the offset of a paragraph, the later judgments that quote it."""


@dataclass(frozen=True)
class Preview:
    case: Result
    cautions: list[Treatment]
    propositions: list[Proposition]
    """What later courts cite it for."""
    opening: str


def _text_if_held(snapshot: Snapshot, number: int) -> str:
    return snapshot.store.text(number) if number < len(snapshot.cases) else ""


def reading(snapshot: Snapshot, row: int, query: str) -> Reading:
    """That of an outside case has no text."""
    text, cites = _text_if_held(snapshot, row), authorities_of(snapshot).cites
    body = body_start(text, snapshot.law)
    spans = [(body + start, body + end) for start, end in paragraph_spans(text[body:])]

    def most_cited(rows: np.ndarray) -> list[Reference]:
        return [reference(snapshot, other) for other in rows[best_first(cites.counts(rows), _MOST_CITED)]]

    held = [reference(snapshot, other) for other in cites.forward[row] if other < len(snapshot.cases)]
    case = case_details(snapshot, row)
    return Reading(
        case=case,
        text=text,
        body=body,
        paragraphs=spans,
        marks=marks(snapshot, row) if text else [],
        outline=outline(text, parts_of(snapshot, row)) if text else Outline([], None),
        matches=matches(snapshot, text, spans, query),
        authorities=sorted(held, key=lambda one: one.date or ""),
        citers=citing_cases(snapshot, row, None, "", Options(k=_FIRST_CITERS)).citers,
        most_cited_authorities=most_cited(cites.forward[row]),
        most_cited_citers=most_cited(cites.backward[row]),
        voices=[parts_of(snapshot, row).voice_of(*span) for span in spans],
        quoters={
            offset: [reference(snapshot, find_case(snapshot, citer)) for citer in citers]
            for offset, citers in case.cited_for.quoters.items()
        },
    )


def preview(snapshot: Snapshot, row: int) -> Preview:
    text = _text_if_held(snapshot, row)
    body = body_start(text, snapshot.law)
    opening = " ".join(text[body : body + _OPENING].split())
    return Preview(card(snapshot, row, 0), cautions_for(snapshot, row), cited_for(snapshot, row).propositions, opening)


def outline(text: str, parts: Parts) -> Outline:
    separate, summing_up = parts.opinions if len(parts.opinions) > 1 else [], parts.conclusions(parts.leading)
    conclusions = None if summing_up is None else Heading("The conclusions", summing_up)
    return Outline(separate, final_order(text, separate), conclusions)


def _matcher(snapshot: Snapshot, query: str) -> TermMatcher:
    try:
        return query_matcher(snapshot, parse(snapshot, query))
    except InputError:
        # A link's query may name a case that has since gone. Its words can still be marked.
        return TermMatcher(snapshot, snapshot.term_counts.vocabulary.terms.numbers(snapshot.analyser.terms(query)))


def matches(snapshot: Snapshot, text: str, paragraphs: Sequence[tuple[int, int]], query: str) -> Matches:
    matcher = _matcher(snapshot, query)
    tokens = {snapshot.term_counts.term(token): token for token in matcher.tokens.tolist()}
    words, shares = [], np.zeros(len(paragraphs))
    for place, (start, end) in enumerate(paragraphs if tokens else ()):
        found = list(snapshot.analyser.term_spans(text[start:end], tokens))
        if found:
            words += [(start + low, start + high) for _, low, high in found]
            shares[place] = matcher.share_in(np.array([tokens[term] for term, _, _ in found]))
    is_match = (shares > 0) & (shares >= _NEARLY_AS_GOOD * shares.max(initial=0))
    return Matches(words, np.flatnonzero(is_match).tolist())
