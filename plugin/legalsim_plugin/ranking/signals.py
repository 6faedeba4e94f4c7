"""The candidates for a draft, and what each signal says of each."""

from dataclasses import dataclass

import numpy as np

from legalsim.arrays.ragged import distinct, is_among
from legalsim.vectors.algebra import best_first, cosines
from legalsim_plugin.collection.parts import Models
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.engines.protocol import Hits, Scope
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.ranking.citing import BROAD, SHARP, CitingPassages
from legalsim_plugin.ranking.draft import Draft
from legalsim_plugin.ranking.retrieve import DEPTH, PASSAGE_DEPTH, Retrieved
from legalsim_plugin.ranking.tallies import (
    Tally,
    by_rank,
    citers_cosines,
    damped,
    held_share,
    main_votes,
    standing,
    vectors_cosines,
    votes,
)

# Each signal's features. A stored ranker names those that it reads, so one may be added but never redefined.
SIGNALS = {
    "words": ("words", "words rank"),
    "word pairs": ("pairs", "pairs rank"),
    "vector": ("cosine",),
    "link-trained vector": ("link cosine", "nearest rank"),
    "passages": ("best passage", "best legal passage", "all passages"),
    "votes": ("near votes", "far votes", "vote share", "main votes", "passage votes", "best passage vote"),
    "co-citation": ("co-cited", "co-cited share", "cited by authority", "cites authority"),
    "provisions": ("provisions",),
    "citation counts": ("cited", "cited lately", "citing"),
    "age and length": ("age", "length"),
    "bench": ("bench",),
    "citing passages": ("best citing", "sharp citing", "broad citing", "shared citing", "backed citing"),
    "outside": ("outside", "unreported", "citers' cosine", "held share", "outside near votes", "outside sharp citing"),
    "draft": ("draft length", "draft authorities", "draft argues"),
}
FEATURES = tuple(name for names in SIGNALS.values() for name in names)
CLOSEST = 20
"""The similar cases that a reason counts among."""

# These were chosen on the facts and IRLeD benchmarks. They shape features, so a stored ranker depends on them.
_VOTERS, _PASSAGE_VOTERS = 300, 10  # the most similar cases that vote, for the draft and for each passage
_NEAR_DECAY = 12  # ranks over which a near voter's weight falls by e
_FAR_DECAY = 10  # ranks over which a far voter's weight falls to 1 / sqrt(2)
_TOP_HITS, _MOST_ABOVE_TOP = 3, 2  # A list's top is the mean of its first hits, so that one outlier does not set it.
_RUNNERS_UP, _RUNNERS_UP_WEIGHT = 5, 0.5  # the last rank that is one; a lead over them, against one over also-rans
_LEAST_LEAD = 0.05  # Being found at all counts for something.
_PASSAGES_TELL_FROM = 1000  # cases
_NARRATIVE_WEIGHT, _USUAL_WEIGHT = 0.4, 1.2  # of a passage that argues no law, and of one that plainly does
_PRIOR_CITATIONS = 2  # keeps one vote for an unknown case from looking like a large share
_LINK_COSINE_SCALE = 3  # brings it to the size of the other features
_LONG_DRAFT, _MANY_AUTHORITIES = 300, 50  # passages and authorities, beyond which drafts are alike
# How many candidates each source gives.
_FROM_FAR_VOTES = 500
_FROM_PASSAGES = 250
_FROM_OTHER_VOTES = 150
_FROM_CO_CITERS = 50
_TINY = 1e-6


@dataclass(frozen=True)
class Candidates:
    rows: np.ndarray
    """Numbers of `Authorities`, in order."""
    features: np.ndarray
    """A row for each candidate, a column for each of FEATURES."""
    closest: np.ndarray
    """The rows of the cases most like the draft."""
    passages: np.ndarray
    """For each candidate, the draft's passage that found it best, or -1."""
    co_citers: np.ndarray
    """The rows of the cases that cite one of the draft's authorities."""
    citing: CitingPassages

    @property
    def columns(self) -> dict[str, np.ndarray]:
        return dict(zip(FEATURES, self.features.T, strict=True))

    def __getitem__(self, feature: str) -> np.ndarray:
        return self.features[:, FEATURES.index(feature)]


def relative(hits: Hits, rows: np.ndarray) -> np.ndarray:
    """Scores from 1 at the top of a list to 0 at its depth, and so alike on every engine."""
    scores = hits.scores[:DEPTH]
    floor = scores[-1] if len(scores) == DEPTH else 0
    top = scores[:_TOP_HITS].mean() if len(scores) else 0
    return Tally(hits.rows[:DEPTH], np.minimum((scores - floor) / max(top - floor, _TINY), _MOST_ABOVE_TOP)).of(rows)


def _rank(hits: Hits, rows: np.ndarray) -> np.ndarray:
    return by_rank(hits.rows, DEPTH).of(rows)


def _standard(hits: Hits) -> np.ndarray:
    """How far each hit of a passage stands out from that passage's runners-up and also-rans.

    Ratios of scores make passages comparable, whatever their length and whatever the engine.
    """
    scores = np.maximum(hits.scores, _TINY)
    runners_up, also_rans = scores[min(1, len(scores) - 1) : _RUNNERS_UP].mean(), scores[len(scores) // 3 :].mean()
    lead = np.maximum(np.log(scores / also_rans) + _RUNNERS_UP_WEIGHT * np.log(scores / runners_up), 0) + _LEAST_LEAD
    # A short list has too few also-rans to show what chance alone would score.
    return lead * len(scores) / PASSAGE_DEPTH


def _passage_features(snapshot: Snapshot, found: Retrieved) -> tuple[dict[str, Tally], Tally]:
    none = [np.zeros(0, np.int64)]
    rows = np.concatenate(none + [passage.hits.rows for passage in found.passages])
    scores = np.concatenate(none + [_standard(passage.hits) for passage in found.passages])
    # Among a few dozen cases a shared phrase is as often the name of an Act as a shared point of law.
    scores = scores * min(1.0, len(snapshot.cases) / _PASSAGES_TELL_FROM) ** 0.5
    ranks = np.concatenate(none + [np.arange(len(passage.hits.rows)) for passage in found.passages])
    sizes = [len(passage.hits.rows) for passage in found.passages]
    weights = np.repeat([passage.weight for passage in found.passages], sizes)
    numbers = np.repeat([passage.number for passage in found.passages], sizes)
    legal = scores * (_NARRATIVE_WEIGHT + weights) / _USUAL_WEIGHT
    voting = ranks < _PASSAGE_VOTERS
    cites = authorities_of(snapshot).cites
    tallies = {
        "best passage": Tally(rows, scores, largest=True),
        "best legal passage": Tally(rows, legal, largest=True),
        "all passages": Tally(rows, legal**3),
        "passage votes": votes(cites, rows[voting], legal[voting]),
        "best passage vote": votes(cites, rows[voting], legal[voting], largest=True),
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


@derived
def _provision_weights(snapshot: Snapshot) -> np.ndarray:
    """Each provision's ICF, squared."""
    links = snapshot.register.provisions.links
    return links.icf(np.arange(len(links.backward))) ** 2


def _shared_provisions(snapshot: Snapshot, draft: Draft, rows: np.ndarray) -> np.ndarray:
    """The cosine between ICF-weighted sets of provisions."""
    if not len(draft.provisions):
        return np.zeros(len(rows))
    cited, source = snapshot.register.provisions.links.forward.gather(rows[rows < len(snapshot.cases)])
    weights, ours = _provision_weights(snapshot)[cited], _provision_weights(snapshot)[draft.provisions]
    shared = np.bincount(source, weights * is_among(cited, draft.provisions), len(rows))
    return shared / np.sqrt((np.bincount(source, weights, len(rows)) + 1) * (ours.sum() + 1))


def _most_similar(models: Models, found: Retrieved, link_mapped: np.ndarray) -> np.ndarray:
    """The voters, the closest first."""
    lists = found.unfiltered or (found.words, found.pairs, found.nearest)
    listed = distinct(np.concatenate([hits.rows[:DEPTH] for hits in lists]))
    likeness = sum(relative(hits, listed) + _rank(hits, listed) for hits in lists)
    return listed[best_first(likeness + cosines(models.vectors[listed], link_mapped), _VOTERS)]


def _network_tallies(snapshot: Snapshot, draft: Draft, scope: Scope, voters: np.ndarray) -> dict[str, Tally]:
    cites, co_citers = authorities_of(snapshot).cites, _co_citers(snapshot, draft, scope)
    # In a small collection the twentieth nearest case is already about something else.
    ranks = np.arange(len(voters)) * max(1.0, _VOTERS / len(snapshot.cases))
    return {
        "near votes": votes(cites, voters, np.exp(-ranks / _NEAR_DECAY)),
        "main votes": main_votes(snapshot, voters, np.exp(-ranks / _NEAR_DECAY)),
        "far votes": votes(cites, voters, 1 / np.sqrt(1 + ranks / _FAR_DECAY)),
        "co-cited": votes(cites, co_citers.rows, co_citers.values),
        "cited by authority": votes(cites, draft.authorities, np.ones(len(draft.authorities))),
        "cites authority": co_citers,
    }


def _pools(found: Retrieved, tallies: dict[str, Tally]) -> list[np.ndarray]:
    counts = {"far votes": _FROM_FAR_VOTES, "best legal passage": _FROM_PASSAGES, "cites authority": _FROM_CO_CITERS}
    counts |= dict.fromkeys(("near votes", "co-cited", "cited by authority", "passage votes"), _FROM_OTHER_VOTES)
    counts["broad citing"] = _FROM_OTHER_VOTES
    listed = [hits.rows[:DEPTH] for hits in (found.words, found.pairs, found.nearest)]
    return listed + [tallies[name].best(count) for name, count in counts.items()]


def _of_the_draft(draft: Draft, found: Retrieved) -> dict[str, float]:
    """The same for every candidate. They let the blend weigh the other features."""
    return {
        "draft length": np.log1p(min(len(draft.terms), _LONG_DRAFT)) / 2,
        "draft authorities": np.log1p(min(len(draft.cited), _MANY_AUTHORITIES)),
        "draft argues": float(np.mean([passage.weight for passage in found.passages] or [0])),
    }


def gather(
    snapshot: Snapshot, draft: Draft, scope: Scope, found: Retrieved, also: np.ndarray | None = None
) -> Candidates:
    """Candidates are what the engine found, what those cases cite, what is co-cited, and `also`."""
    link_mapped = snapshot.models.link_mapped(draft.vector)
    voters = _most_similar(snapshot.models, found, link_mapped)
    network = _network_tallies(snapshot, draft, scope, voters)
    passages, best_passage = _passage_features(snapshot, found)

    citing = CitingPassages.of(snapshot, found.citing)
    network |= {
        "sharp citing": citing.votes(SHARP),
        "broad citing": citing.votes(BROAD),
        "shared citing": citing.shared_votes(BROAD),
        "backed citing": citing.votes_of(by_rank(voters, DEPTH), BROAD),
    }

    pools = _pools(found, network | passages)
    rows = distinct(np.concatenate(pools if also is None else [*pools, also]))
    rows = rows[scope.admits(rows, authorities_of(snapshot).days)].astype(np.int64)

    columns = standing(snapshot, rows, scope)
    columns |= {name: tally.of(rows) for name, tally in passages.items()}
    columns |= {name: damped(tally.of(rows)) for name, tally in network.items()}
    columns |= {name: np.full(len(rows), value) for name, value in _of_the_draft(draft, found).items()}
    columns["citers' cosine"] = citers_cosines(snapshot, rows, scope, draft.vector)
    cosine, link_cosine = vectors_cosines(snapshot, rows, draft.vector, link_mapped)
    popularity = np.exp(columns["cited"]) + _PRIOR_CITATIONS
    columns |= {
        "words": relative(found.words, rows),
        "words rank": _rank(found.words, rows),
        "pairs": relative(found.pairs, rows),
        "pairs rank": _rank(found.pairs, rows),
        "cosine": cosine,
        "link cosine": _LINK_COSINE_SCALE * link_cosine,
        "best citing": citing.votes(BROAD, largest=True).of(rows),
        "held share": np.full(len(rows), held_share(snapshot, voters)),
        "nearest rank": _rank(found.nearest, rows),
        "all passages": np.cbrt(columns["all passages"]),
        "passage votes": np.log1p(columns["passage votes"]),
        "vote share": np.sqrt(network["far votes"].of(rows) / popularity),
        "co-cited share": np.sqrt(network["co-cited"].of(rows) / popularity),
        "provisions": _shared_provisions(snapshot, draft, rows),
    }
    # Votes and citing passages are all that an outside case has, so even the default weights must make more of them.
    columns |= {f"outside {name}": columns["outside"] * columns[name] for name in ("near votes", "sharp citing")}
    features = np.array([columns[name] for name in FEATURES], np.float32).T
    best_passages = best_passage.of(rows).astype(np.int64) - 1
    return Candidates(rows, features, voters[:CLOSEST], best_passages, network["cites authority"].rows, citing)
