"""Make the documents that an engine indexes: one for each case, each passage, and each mention of a case."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from legalsim.analysis import PHRASE_WORDS, Analyser
from legalsim.arrays.ragged import distinct
from legalsim.arrays.stacked import Stacked
from legalsim.arrays.strings import Strings
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.linking.disambiguation import CITED_ONLY
from legalsim.citations.linking.shared_words import BEFORE, passage_around
from legalsim.jurisdiction import Jurisdiction
from legalsim.similarity.network.links import Links
from legalsim.statutes.model import split_key
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.collection.judge_table import judge_table_of
from legalsim_plugin.collection.parts import Inventory
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Store
from legalsim_plugin.engines.cluster_texts import fields_for_thin_servers
from legalsim_plugin.engines.protocol import BENCH_FIELD, PHRASE_FIELD, Document

CASES_PER_TASK = 200
CITERS_PER_TASK = 2000
_VECTOR_DIGITS = 5
_STOP_WORDS = np.array(["", *PHRASE_WORDS], object)


def documents(snapshot: Snapshot, rows: Sequence[int], vectors: Stacked | None = None) -> Iterator[Document]:
    """Yield the document of each of these rows.

    With `vectors`, each also has what only a cluster stores: its vector, text and citation metadata.
    """
    for start in range(0, len(rows), CASES_PER_TASK):
        batch = rows[start : start + CASES_PER_TASK]
        store, inventory, links = snapshot.store, snapshot.inventory, snapshot.citations.cases
        batch_terms = _terms_of(store, snapshot.term_counts.vocabulary.terms.strings, batch)
        for row, terms in zip(batch, batch_terms, strict=True):
            document = _searched_fields(inventory, links, snapshot.analyser, row, terms, store.stop_words(row))
            document |= _judge_fields(snapshot, row)
            if snapshot.format.has_outcome_tags:
                outcome = authorities_of(snapshot)[row].outcome
                document["outcome"] = [outcome] if outcome else []
            if vectors is not None:
                document |= _stored_fields(inventory, links, store, row, vectors[row])
            yield document


def _terms_of(store: Store, vocabulary: Strings, rows: Sequence[int]) -> list[np.ndarray]:
    """Return each case's terms as strings. A term is decoded once, however many of these cases use it."""
    texts = [store.terms(row).tokens for row in rows]
    used, strings = distinct(np.concatenate(texts)), np.empty(len(vocabulary), object)
    strings[used] = vocabulary.joined(used).split()
    return [strings[tokens] for tokens in texts]


def _searched_fields(
    inventory: Inventory, links: Links, analyser: Analyser, row: int, own_terms: np.ndarray, stop_words: np.ndarray
) -> Document:
    """Return the fields of a case that every engine searches or filters by."""
    case, terms = inventory.records.case(int(row)), analyser.terms
    provisions = [inventory.provisions.keys[number] for number in inventory.provisions.links.forward[row]]
    document: Document = {
        "id": case.id,
        "row": int(row),
        "day": int(inventory.cases.days[row]),
        "terms": " ".join(own_terms.tolist()),
        "title_terms": " ".join(terms(" ".join(case.titles))),
        "court_terms": " ".join(terms(case.court or "")),
        "year": [case.known_date[:4]] if case.known_date else [],
        "court": [case.court] if case.court else [],
        "provisions": provisions,
        "acts": sorted({split_key(key)[0] for key in provisions}),
        "cited_count": len(links.backward[row]),
    }
    every_word = _STOP_WORDS[stop_words]
    every_word[stop_words == 0] = own_terms
    document[PHRASE_FIELD] = " ".join(every_word.tolist())
    document[BENCH_FIELD] = [str(case.bench_size)] if case.bench_size else []
    return document


def _judge_fields(snapshot: Snapshot, row: int) -> Document:
    """Return a case's judges under one name each, for the facet, and the terms of those names and of its spellings."""
    spellings = snapshot.inventory.records.case(int(row)).judges
    names = judge_table_of(snapshot).names_in(row) or list(spellings)
    terms = snapshot.analyser.terms(" ".join(dict.fromkeys([*spellings, *names])))
    return {"judges": names, "judge_terms": " ".join(terms)}


def _stored_fields(inventory: Inventory, links: Links, store: Store, row: int, vector: np.ndarray) -> Document:
    """Return the fields of a case that only a cluster stores."""
    case = inventory.records.case(int(row))
    cited = [inventory.cases.ids[other] for other in links.forward[row]]
    document: Document = {"title": case.title, "date": case.date, "text": store.text(row), "cites": cited}
    # Engines refuse a zero vector under cosine; such a case is found by its words alone.
    if vector.any():
        document["vector"] = vector.astype(np.float64).round(_VECTOR_DIGITS).tolist()
    return document | fields_for_thin_servers(store.texts, row)


def passage_documents(snapshot: Snapshot, rows: Sequence[int]) -> Iterator[Document]:
    """Yield a document for each passage of the judgments in these rows. Its `row` is the passage's own number."""
    store, first_passages = snapshot.store, snapshot.annotations.passages.ends.offsets
    for start in range(0, len(rows), CASES_PER_TASK):
        batch = rows[start : start + CASES_PER_TASK]
        batch_terms = _terms_of(store, snapshot.term_counts.vocabulary.terms.strings, batch)
        for row, terms in zip(batch, batch_terms, strict=True):
            day, spans = int(snapshot.cases.days[row]), pairwise(store.terms(row).token_bounds.tolist())
            for number, (low, high) in enumerate(spans, int(first_passages[row])):
                yield {"id": str(number), "row": number, "day": day, "terms": " ".join(terms[low:high].tolist())}


def has_a_passage(targets: np.ndarray) -> np.ndarray:
    """Return, for each mention, whether its case is known, so that the words around it are indexed."""
    return (targets >= 0) | (targets <= CITED_ONLY)


def _citing_words(jurisdiction: Jurisdiction, text: str, mentions: Sequence[CaseMention], place: int) -> str:
    """Return the words with which a text cites the case of the mention at `place`.

    In a string of citations, the words nearest a case are other cases, and its proposition lies further off.
    """
    before, after = passage_around(text, mentions[place])
    stated = jurisdiction.readers.reads_citation_strings and jurisdiction.readers.find_proposition(
        text, mentions, place
    )
    if not stated:
        return f"{before} {after}"
    lead = text[max(0, stated.start - BEFORE) : stated.start].partition(" ")[2].rpartition("\n")[2]
    return f"{lead} {text[stated.start : stated.end]}"


def citing_passages(snapshot: Snapshot, rows: Iterable[int]) -> Iterator[Document]:
    """Yield a document of the words around each mention in these rows whose case is known.

    A passage does not name the case that it cites, so it needs no change when that link does.
    """
    targets = snapshot.citations.targets
    for row in rows:
        places = np.flatnonzero(has_a_passage(targets[row])).tolist()
        if places:
            text, mentions = snapshot.reader.clean(snapshot.store.text(row)), snapshot.store.case_mentions(row)
            for place in places:
                terms = snapshot.analyser.terms(_citing_words(snapshot.jurisdiction, text, mentions, place))
                number = int(targets.offsets[row]) + place
                yield {"id": str(number), "row": number, "day": int(snapshot.cases.days[row]), "terms": " ".join(terms)}
