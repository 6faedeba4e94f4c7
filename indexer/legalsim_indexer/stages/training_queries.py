"""Make training queries from a collection's own judgments, with their citations as the answers."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from legalsim.judgments.headers.reading import read_header
from legalsim.text.passages import paragraphs
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.authorities.by_mention import mention_lookup_of
from legalsim_plugin.authorities.resolver import passage_tokens
from legalsim_plugin.collection.known_terms import known_terms_of
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import Scope
from legalsim_plugin.search.features.drafts import draft_features_of
from legalsim_plugin.search.query.draft import draft_query_builder_of
from legalsim_plugin.search.retrieve.drafts import draft_retriever_of

_MIN_JUDGMENTS = 150
_MAX_JUDGMENTS = 1200
_LATEST_SHARE = 0.25  # An earlier judgment has too little of the collection before it.
_MIN_AUTHORITIES = 3
_FACT_WORDS = 600
_MAX_TEXT_LENGTH = 150_000  # characters
# Bare facts; a draft that lacks half of its authorities; a draft whose citations are yet to be filled in.
KINDS = ("facts", "half", "facts", "facts", "blanks", "facts")


@dataclass(frozen=True)
class TrainingQuery:
    """The features of each of a query's candidates, and whether each is an answer."""

    features: np.ndarray
    is_cited: np.ndarray


def training_rows(snapshot: Snapshot, max_rows: int = _MAX_JUDGMENTS) -> np.ndarray:
    """Return the latest dated cases that cite three or more authorities, or none if too few to learn from."""
    days = snapshot.cases.days
    cited = authorities_of(snapshot).cites.forward.lengths()[: len(days)]
    rows = np.flatnonzero((cited >= _MIN_AUTHORITIES) & (days > 0))
    rows = rows[np.argsort(-days[rows], kind="stable")][: min(max_rows, int(_LATEST_SHARE * len(days)))]
    return rows if len(rows) >= _MIN_JUDGMENTS else rows[:0]


def cut_text(snapshot: Snapshot, row: int, kind: str) -> tuple[str, np.ndarray]:
    """Return a judgment's body cut down to a query of this kind, and the numbers of the authorities that it hides."""
    text, mentions = snapshot.store.text(row), snapshot.store.case_mentions(row)
    targets, cited = authorities_of(snapshot).mentioned_in(row), authorities_of(snapshot).cites.forward[row]
    body = read_header("", text, snapshot.reader.jurisdiction).end
    if (
        snapshot.jurisdiction.readers.has_front_matter
    ):  # A syllabus and counsel's argument are no statement of the facts.
        body = authorities_of(snapshot).judgment(row).parts.opinions[0].offset
    hidden = np.random.default_rng(row).permutation(cited)[: (len(cited) + 1) // 2] if kind == "half" else cited
    if kind == "half":
        mentions = [mention for mention, target in zip(mentions, targets, strict=True) if target in hidden]
    if kind == "blanks":
        cuts = [body, *(offset for mention in mentions for offset in (mention.start, mention.end)), len(text)]
        return " ".join(text[start:end] for start, end in zip(cuts[::2], cuts[1::2], strict=True)), hidden
    starts, kept, words = np.array([mention.start for mention in mentions]), [], 0
    for start, end in paragraphs(text):
        if start >= body and starts.searchsorted(start) == starts.searchsorted(end):
            kept.append(text[start:end])
            words += kept[-1].count(" ") + 1
            if kind == "facts" and words > _FACT_WORDS:
                break
    return "\n".join(kept), hidden


def make_training_query(snapshot: Snapshot, row: int, kind: str) -> TrainingQuery:
    """Return the candidates, with their features, for a query that is cut from a judgment.

    The query sees only earlier cases, so neither its own links nor later ones reach a feature.
    """
    text, hidden = cut_text(snapshot, row, kind)
    text, day = text[:_MAX_TEXT_LENGTH], int(snapshot.cases.days[row])
    mentions = snapshot.reader.read(text, day, with_treatment=False)
    passage = partial(passage_tokens, known_terms_of(snapshot), snapshot.reader, text)
    identified = mention_lookup_of(snapshot).identify(mentions.cases, day, row, passage)
    builder = draft_query_builder_of(snapshot)
    draft = replace(builder.from_text(text, builder.analyse(text), mentions, identified), is_indexed=True)
    excluded = np.union1d(snapshot.cases.with_copies(np.append(draft.cited_rows, row)), draft.cited)
    scope = Scope(len(snapshot.cases), tuple(excluded.tolist()), day)
    candidates = draft_features_of(snapshot).compute(draft, scope, draft_retriever_of(snapshot).retrieve(draft, scope))
    return TrainingQuery(candidates.features, np.isin(candidates.numbers, hidden))
