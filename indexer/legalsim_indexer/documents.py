"""Cases, and the passages that cite them, as an engine indexes them."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from legalsim.citations.wording import passage_around
from legalsim.statutes.model import split_key
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import PHRASE_FIELD, Document

_FEW = 200


def documents(snapshot: Snapshot, rows: Sequence[int], vectors: np.ndarray | None = None) -> Iterator[Document]:
    """With `vectors`, each also has what only a cluster stores: its vector, text and citation metadata."""
    lexicon, cites = snapshot.vocabulary.terms, snapshot.citations.cases
    terms = snapshot.analyser.terms
    # Decoding the whole vocabulary pays only when many cases use it.
    words = np.array(list(lexicon.strings), object) if len(rows) > _FEW else None
    for row in rows:
        case, tokens = snapshot.case(row), snapshot.store.terms(row).tokens
        if words is None:
            used, places = np.unique(tokens, return_inverse=True)
            spelled = np.array([lexicon[number] for number in used], object)[places]
        else:
            spelled = words[tokens]
        provisions = [snapshot.provisions.keys[number] for number in snapshot.provisions.links.forward[row]]
        document: Document = {
            "id": case.id,
            "row": int(row),
            "day": int(snapshot.cases.days[row]),
            "terms": " ".join(spelled.tolist()),
            "title_terms": " ".join(terms(case.title or "")),
            "judge_terms": " ".join(terms(" ".join(case.judges))),
            "court_terms": " ".join(terms(case.court or "")),
            "year": [case.date[:4]] if case.date else [],
            "court": [case.court] if case.court else [],
            "judges": list(case.judges),
            "provisions": provisions,
            "acts": sorted({split_key(key)[0] for key in provisions}),
            "cited_count": len(cites.backward[row]),
        }
        text = snapshot.store.text(row)
        if snapshot.manifest.format > 1:
            document[PHRASE_FIELD] = " ".join(snapshot.analyser.phrase_terms(snapshot.reader.clean(text)))
        if vectors is not None:
            cited = [snapshot.cases.ids[other] for other in cites.forward[row]]
            document |= {"title": case.title, "date": case.date, "text": text, "cites": cited}
            # Engines refuse a zero vector under cosine; such a case is found by its words alone.
            if vectors[row].any():
                document["vector"] = vectors[row].astype(np.float64).round(5).tolist()
        yield document


def citing_passages(snapshot: Snapshot, rows: Iterable[int]) -> Iterator[Document]:
    """The words around each linked mention in these cases.

    A passage does not name the case that it cites, so it needs no change when that link does.
    """
    targets = snapshot.citations.targets
    for row in rows:
        places = np.flatnonzero(targets[row] >= 0).tolist()
        if places:
            text, mentions = snapshot.reader.clean(snapshot.store.text(row)), snapshot.store.case_mentions(row)
            for place in places:
                terms = snapshot.analyser.terms(" ".join(passage_around(text, mentions[place])))
                number = int(targets.offsets[row]) + place
                yield {"id": str(number), "row": number, "day": int(snapshot.cases.days[row]), "terms": " ".join(terms)}
