"""The candidates for a draft, and what each signal says of each."""

from dataclasses import dataclass

import numpy as np

from legalsim.tables.ragged import distinct, is_among
from legalsim.vectors.algebra import best_first
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import Hits, Scope
from legalsim_plugin.ranking.draft import Draft
from legalsim_plugin.ranking.retrieve import DEPTH, PASSAGE_DEPTH, Retrieved
from legalsim_plugin.ranking.tallies import Tally, standing, votes

# Each signal's features. A stored ranker names those that it reads, so one may be added but never redefined.
SIGNALS = {
    "words": ("words", "words rank"),
    "word pairs": ("pairs", "pairs rank"),
    "vector": ("cosine",),
    "link-trained vector": ("link cosine", "nearest rank"),
    "passages": ("best passage", "best legal passage", "all passages"),
    "votes": ("near votes", "far votes", "vote share", "passage votes", "best passage vote"),
    "co-citation": ("co-cited", "co-cited share", "cited by authority", "cites authority"),
    "provisions": ("provisions",),
    "citation counts": ("cited", "cited lately", "citing"),
    "age and length": ("age", "length"),
    "bench": ("bench",),
    "draft": ("draft length", "draft authorities", "draft argues"),
}
FEATURES = tuple(name for names in SIGNALS.values() for name in names)
CLOSEST = 20
_VOTERS, _VOTED, _CO_CITED, _PASSAGE_VOTERS = 300, 500, 150, 10


@dataclass(frozen=True)
class Candidates:
    rows: np.ndarray
    features: np.ndarray
    """A row for each candidate, a column for each of FEATURES."""
    closest: np.ndarray
    """The rows of the cases most like the draft."""
    passages: np.ndarray
    """For each candidate, the draft's passage that found it best, or -1."""
    co_citers: np.ndarray
    """The rows of the cases that cite one of the draft's authorities."""

    @property
    def columns(self) -> dict[str, np.ndarray]:
        return dict(zip(FEATURES, self.features.T, strict=True))

    def __getitem__(self, feature: str) -> np.ndarray:
        return self.features[:, FEATURES.index(feature)]


def relative(hits: Hits, rows: np.ndarray) -> np.ndarray:
    """Scores from 1 at the top of a list to 0 at its depth, and so alike on every engine."""
    scores = hits.scores[:DEPTH]
    floor = scores[-1] if len(scores) == DEPTH else 0
    top = scores[:3].mean() if len(scores) else 0
    return Tally(hits.rows[:DEPTH], np.minimum((scores - floor) / max(top - floor, 1e-6), 2)).of(rows)


def _rank(hits: Hits, rows: np.ndarray) -> np.ndarray:
    listed = hits.rows[:DEPTH]
    return Tally(listed, 1 - np.log1p(np.arange(len(listed))) / np.log1p(DEPTH + 20)).of(rows)


def _standard(hits: Hits) -> np.ndarray:
    """How far each hit of a passage stands out from that passage's runners-up and also-rans.

    Ratios of scores make passages comparable, whatever their length and whatever the engine.
    """
    scores = np.maximum(hits.scores, 1e-6)
    runners_up, also_rans = scores[min(1, len(scores) - 1) : 5].mean(), scores[len(scores) // 3 :].mean()
    lead = np.maximum(np.log(scores / also_rans) + 0.5 * np.log(scores / runners_up), 0) + 0.05
    # A short list has too few also-rans to show what chance alone would score.
    return lead * len(scores) / PASSAGE_DEPTH


def _passage_features(snapshot: Snapshot, found: Retrieved) -> tuple[dict[str, Tally], Tally]:
    none = [np.zeros(0, np.int64)]
    rows = np.concatenate(none + [passage.hits.rows for passage in found.passages])
    scores = np.concatenate(none + [_standard(passage.hits) for passage in found.passages])
    # Among a few dozen cases a shared phrase is as often the name of an Act as a shared point of law.
    scores = scores * min(1.0, len(snapshot.cases) / 1000) ** 0.5
    ranks = np.concatenate(none + [np.arange(len(passage.hits.rows)) for passage in found.passages])
    sizes = [len(passage.hits.rows) for passage in found.passages]
    weights = np.repeat([passage.weight for passage in found.passages], sizes)
    numbers = np.repeat([passage.number for passage in found.passages], sizes)
    legal = scores * (0.4 + weights) / 1.2
    voting = ranks < _PASSAGE_VOTERS
    tallies = {
        "best passage": Tally(rows, scores, largest=True),
        "best legal passage": Tally(rows, legal, largest=True),
        "all passages": Tally(rows, legal**3),
        "passage votes": votes(snapshot.citations.cases, rows[voting], legal[voting]),
        "best passage vote": votes(snapshot.citations.cases, rows[voting], legal[voting], largest=True),
    }
    won = legal >= tallies["best legal passage"].of(rows)
    return tallies, Tally(rows[won], numbers[won] + 1, largest=True)


def _co_citers(snapshot: Snapshot, draft: Draft, scope: Scope) -> Tally:
    """The cases that cite what the draft cites, each weighted by how rare those authorities are."""
    rows, weights = [], []
    for links, cited in ((snapshot.citations.cases, draft.authorities), (snapshot.citations.outside, draft.outside)):
        citers, source = links.backward.gather(cited)
        allowed = scope.admits(citers, snapshot.cases.days)
        counts = np.bincount(source[allowed], minlength=len(cited))
        rows.append(citers[allowed])
        weights.append(1 / np.sqrt(counts[source[allowed]]))
    return Tally(np.concatenate(rows), np.concatenate(weights))


def _shared_provisions(snapshot: Snapshot, draft: Draft, rows: np.ndarray) -> np.ndarray:
    """The cosine between ICF-weighted sets of provisions."""
    links = snapshot.provisions.links
    cited, source = links.forward.gather(rows)
    weights = links.icf(cited) ** 2
    shared = np.bincount(source, weights * is_among(cited, draft.provisions), len(rows))
    return shared / np.sqrt(
        (np.bincount(source, weights, len(rows)) + 1) * ((links.icf(draft.provisions) ** 2).sum() + 1)
    )


def gather(
    snapshot: Snapshot, draft: Draft, scope: Scope, found: Retrieved, also: np.ndarray | None = None
) -> Candidates:
    """Candidates are what the engine found, what those cases cite, what is co-cited, and `also`."""
    cites = snapshot.citations.cases
    link_mapped = snapshot.link_mapped(draft.vector)
    lists = found.unfiltered or (found.words, found.pairs, found.nearest)
    listed = distinct(np.concatenate([hits.rows[:DEPTH] for hits in lists]))
    likeness = (
        sum(relative(hits, listed) + _rank(hits, listed) for hits in lists) + snapshot.vectors[listed] @ link_mapped
    )
    voters = listed[best_first(likeness, _VOTERS)]
    # In a small collection the twentieth nearest case is already about something else.
    places = np.arange(len(voters)) * max(1.0, 300 / len(snapshot.cases))
    near, far = votes(cites, voters, np.exp(-places / 12)), votes(cites, voters, 1 / np.sqrt(1 + places / 10))
    passages, best_passage = _passage_features(snapshot, found)
    co_citers = _co_citers(snapshot, draft, scope)
    co_cited = votes(cites, co_citers.rows, co_citers.values)
    by_authority = votes(cites, draft.authorities, np.ones(len(draft.authorities)))
    pools = [hits.rows[:DEPTH] for hits in (found.words, found.pairs, found.nearest)]
    pools += [far.best(_VOTED), near.best(_CO_CITED), co_cited.best(_CO_CITED), co_citers.best(_CO_CITED // 3)]
    pools += [passages["best legal passage"].best(_VOTED // 2), passages["passage votes"].best(_CO_CITED)]
    rows = distinct(np.concatenate([*pools, by_authority.best(_CO_CITED), *([] if also is None else [also])]))
    rows = rows[scope.admits(rows, snapshot.cases.days)].astype(np.int64)
    columns = standing(snapshot, rows, scope)
    cosines = snapshot.vectors[rows] @ np.column_stack([draft.vector, link_mapped])
    popularity = np.exp(columns["cited"]) + 2
    columns |= {name: tally.of(rows) for name, tally in passages.items()}
    columns |= {
        "words": relative(found.words, rows),
        "words rank": _rank(found.words, rows),
        "pairs": relative(found.pairs, rows),
        "pairs rank": _rank(found.pairs, rows),
        "cosine": cosines[:, 0],
        "link cosine": 3 * cosines[:, 1],
        "nearest rank": _rank(found.nearest, rows),
        "all passages": np.cbrt(columns["all passages"]),
        "passage votes": np.log1p(columns["passage votes"]),
        "near votes": np.log1p(2 * near.of(rows)),
        "far votes": np.log1p(2 * far.of(rows)),
        "vote share": np.sqrt(far.of(rows) / popularity),
        "co-cited": np.log1p(2 * co_cited.of(rows)),
        "co-cited share": np.sqrt(co_cited.of(rows) / popularity),
        "cited by authority": np.log1p(2 * by_authority.of(rows)),
        "cites authority": np.log1p(2 * co_citers.of(rows)),
        "provisions": _shared_provisions(snapshot, draft, rows),
        "draft length": np.full(len(rows), np.log1p(min(len(draft.terms), 300)) / 2),
        "draft authorities": np.full(len(rows), np.log1p(min(len(draft.authorities), 50))),
        "draft argues": np.full(len(rows), np.mean([p.weight for p in found.passages] or [0])),
    }
    features = np.column_stack([columns[name] for name in FEATURES]).astype(np.float32)
    return Candidates(rows, features, voters[:CLOSEST], best_passage.of(rows).astype(np.int64) - 1, co_citers.rows)
