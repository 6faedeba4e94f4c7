"""What a case's page shows: its paragraphs and outline, the places that match a query, and the cases around it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np

from legalsim.errors import InputError
from legalsim.judgments.headers.reading import body_start
from legalsim.judgments.opinions.records import Opinion, OpinionKind
from legalsim.judgments.parts.judgment import Parts, Voice
from legalsim.judgments.parts.opinions import Heading, find_final_order
from legalsim.jurisdiction import Jurisdiction
from legalsim.similarity.embeddings.algebra import best_first
from legalsim.text.passages import paragraphs as paragraph_spans
from legalsim_plugin.authorities.authority import Authorities, Authority, Judgment
from legalsim_plugin.authorities.by_reference import case_lookup_of
from legalsim_plugin.cases.briefs import build_brief
from legalsim_plugin.cases.case_details import describe_case
from legalsim_plugin.cases.marked_text import mark_citations
from legalsim_plugin.citator.citator import Citator, citator_of
from legalsim_plugin.collection.known_terms import KnownTerms, known_terms_of
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.details import Brief, CaseDetails, Citer, Mark, Proposition
from legalsim_plugin.results import Reference, Result, Treatment
from legalsim_plugin.search.explain.snippets import Highlighter, Spans
from legalsim_plugin.search.query.parser import QueryParser, query_parser_of

_NEARLY_AS_GOOD = 0.75  # of the best paragraph's share of the query, by rarity
_MAX_MOST_CITED = 6
_MAX_CITERS_SHOWN = 5
_OPENING_LENGTH = 600  # characters


@dataclass(frozen=True)
class Outline:
    """The headings by which a reader finds their way in a judgment."""

    opinions: list[Opinion]
    """Empty if it has only one."""
    order: Heading | None
    conclusions: Heading | None = None
    """Those of the majority's opinion."""


@dataclass(frozen=True)
class Matches:
    """Where a judgment matches a query."""

    words: Spans
    """Each use of a word of the query."""
    paragraphs: list[int]
    """The indices, in `Reading.paragraphs`, of the paragraphs that have most of the query."""


class VoiceSpan(NamedTuple):
    """A span of a judgment's text, and whose words it holds."""

    start: int
    end: int
    voice: Voice


@dataclass(frozen=True)
class Reading:
    """All that a case's page shows. For a cited-only case, the text and all that is found in it are empty."""

    case: CaseDetails
    text: str
    body: int
    """The offset at which the header ends, or 0."""
    paragraphs: list[tuple[int, int]]
    marks: list[Mark]
    outline: Outline
    matches: Matches
    authorities: list[Reference]
    """The cases with full text that it cites, the earliest first."""
    citers: list[Citer]
    """The first few, as `Library.cited_by` gives them."""
    most_cited_authorities: list[Reference]
    most_cited_citers: list[Reference]
    voices: list[Voice]
    """Whose words each of `paragraphs` seems to be."""
    quoters: dict[int, list[Reference]]
    """For the offset of a paragraph, the later judgments that quote it."""
    voice_spans: list[VoiceSpan]
    """Each run of sentences that are not the court's own words, in order."""


@dataclass(frozen=True)
class Preview:
    """What is shown of a case without opening its page."""

    case: Result
    cautions: list[Treatment]
    propositions: list[Proposition]
    """What later courts cite it for."""
    opening: str
    """The first words after its header."""
    brief: Brief | None = None


def read_case(snapshot: Snapshot, authority: Authority, query: str) -> Reading:
    """Return all that a case's page shows, with the places in its text that match a query."""
    citator, lookup = citator_of(snapshot), case_lookup_of(snapshot)
    authorities, details, text = citator.authorities, describe_case(citator, authority), authority.text or ""
    body = body_start(text, authorities.jurisdiction)
    spans = [(body + start, body + end) for start, end in paragraph_spans(text[body:])]
    marks, outline, voices, voice_spans = [], Outline([], None), [], []
    if isinstance(authority, Judgment):
        parts = authority.parts
        marks, outline = mark_citations(authority).marks, _find_outline(authority)
        voices, voice_spans = [parts.voice_of(*span) for span in spans], _find_voice_spans(parts)
    highlighter = _query_highlighter(query_parser_of(snapshot), known_terms_of(snapshot), snapshot.jurisdiction, query)
    cited_judgments = [case.reference for case in authority.cited_cases if case.has_text]
    citing = citator.citing_list(authority)
    return Reading(
        case=details,
        text=text,
        body=body,
        paragraphs=spans,
        marks=marks,
        outline=outline,
        matches=_find_matches(highlighter, text, spans),
        authorities=sorted(cited_judgments, key=lambda reference: reference.date or ""),
        citers=[citing.describe(row) for row in citing.rows[:_MAX_CITERS_SHOWN]],
        most_cited_authorities=_most_cited(authorities, authorities.cites.forward[authority.number]),
        most_cited_citers=_most_cited(authorities, citing.judgments.rows),
        voices=voices,
        voice_spans=voice_spans,
        quoters={
            offset: [lookup.find_judgment(case_id).reference for case_id in ids]
            for offset, ids in details.cited_for.quoters.items()
        },
    )


def preview_case(citator: Citator, authority: Authority) -> Preview:
    """Return a case's summary and cautions, what it is cited for, and its brief if it has a text."""
    text = authority.text or ""
    body = body_start(text, citator.authorities.jurisdiction)
    opening = " ".join(text[body : body + _OPENING_LENGTH].split())
    use = citator.later_use(authority)
    brief = build_brief(authority, use) if isinstance(authority, Judgment) else None
    return Preview(citator.summarise(authority), citator.cautions(authority), use.propositions, opening, brief)


def _find_voice_spans(parts: Parts) -> list[VoiceSpan]:
    spans = []
    for voice, group in groupby(parts.sentences, lambda found: parts.voice_at((found.start + found.end) // 2)):
        if voice is not Voice.COURT:
            sentences = list(group)
            spans.append(VoiceSpan(sentences[0].start, sentences[-1].end, voice))
    return spans


def _most_cited(authorities: Authorities, numbers: np.ndarray) -> list[Reference]:
    best = numbers[best_first(authorities.cites.counts(numbers), _MAX_MOST_CITED)]
    return [authorities[number].reference for number in best]


def _find_outline(judgment: Judgment) -> Outline:
    parts, read_ruling = judgment.parts, judgment.authorities.jurisdiction.readers.read_ruling
    offset = parts.conclusions(parts.leading) if parts.leading.kind == OpinionKind.MAJORITY else None
    conclusions = None if offset is None else Heading("The conclusions", offset)
    return Outline(parts.opinions_to_list, find_final_order(judgment.cleaned_text, parts, read_ruling), conclusions)


def _query_highlighter(parser: QueryParser, known: KnownTerms, jurisdiction: Jurisdiction, query: str) -> Highlighter:
    """Return the highlighter of a query's terms, even if the query cannot be parsed."""
    try:
        return Highlighter.for_query(known, jurisdiction, parser.parse(query))
    except InputError:
        # A link's query may name a case that has since gone. Its words can still be marked.
        return Highlighter(known, jurisdiction, known.numbers(query))


def _find_matches(highlighter: Highlighter, text: str, paragraphs: Sequence[tuple[int, int]]) -> Matches:
    """Return where the query's words are in a text, and which of its paragraphs have most of them."""
    words, shares = [], np.zeros(len(paragraphs))
    for place, (start, end) in enumerate(paragraphs if len(highlighter.terms.tokens) else ()):
        if found := highlighter.find_matches(text[start:end]):
            words += [(start + low, start + high) for _, low, high in found]
            shares[place] = highlighter.terms.share_in(np.array([token for token, _, _ in found]))
    is_match = (shares > 0) & (shares >= _NEARLY_AS_GOOD * shares.max(initial=0))
    return Matches(words, np.flatnonzero(is_match).tolist())
