"""The candidates for a draft, and their ranking features."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from legalsim.arrays.ragged import distinct, grouped, is_among
from legalsim.similarity.embeddings.algebra import best_first, cosines
from legalsim.similarity.network.links import Links
from legalsim_plugin.authorities.authority import Authorities, authorities_of
from legalsim_plugin.collection.parts import Models
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.collection.tables import CitationTable
from legalsim_plugin.engines.protocol import Hits, Scope
from legalsim_plugin.search.aggregates import Aggregate
from legalsim_plugin.search.features.common import (
    candidate_cosines,
    citation_votes,
    log_scaled,
    mention_votes,
    rank_scores,
    share_with_text,
    static_features,
)
from legalsim_plugin.search.query.draft import DraftQuery
from legalsim_plugin.search.retrieve.citing_passages import BROAD, SHARP, CitingPassages
from legalsim_plugin.search.retrieve.drafts import DEPTH, PASSAGE_DEPTH, DraftHits

# A stored ranker names the features that it reads, so one may be added but never redefined.
FEATURE_GROUPS = {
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
    "cited only": (
        "outside",
        "unreported",
        "citers' cosine",
        "held share",
        "outside near votes",
        "outside sharp citing",
    ),
    "draft": ("draft length", "draft authorities", "draft argues"),
}
FEATURES = tuple(name for names in FEATURE_GROUPS.values() for name in names)
_CLOSEST_CASES = 20  # the similar cases that a result's reason counts among

# These were chosen on the facts and IRLeD benchmarks. They shape features, so a stored ranker depends on them.
_MAX_VOTERS = 300  # the most similar cases, which vote for what they cite
_MAX_PASSAGE_VOTERS = 10  # the same for each passage
_NEAR_DECAY = 12  # ranks over which a near voter's weight falls by e
_FAR_DECAY = 10  # ranks over which a far voter's weight falls to 1 / sqrt(2)
_TOP_HITS = 3  # A list's top is the mean of its first hits, so that one outlier does not set it.
_MAX_RELATIVE_SCORE = 2
_LAST_RUNNER_UP = 5  # a rank
_RUNNERS_UP_WEIGHT = 0.5  # of a lead over the runners-up, against one over the rest of the list
_MIN_LEAD = 0.05  # Being found at all counts for something.
_MIN_CASES_FOR_FULL_PASSAGE_WEIGHT = 1000
_NARRATIVE_WEIGHT = 0.4  # of a passage that argues no law
_USUAL_WEIGHT = 1.2  # of one that plainly does
_PRIOR_CITATIONS = 2  # keeps one vote for an unknown case from looking like a large share
_LINK_COSINE_SCALE = 3  # brings it to the size of the other features
_MAX_DRAFT_PASSAGES = 300  # beyond which drafts are alike in length
_MAX_DRAFT_AUTHORITIES = 50  # beyond which they are alike in citing
# How many candidates each aggregate gives.
_POOL_SIZES = {
    "far votes": 500,
    "best legal passage": 250,
    "cites authority": 50,
    "near votes": 150,
    "co-cited": 150,
    "cited by authority": 150,
    "passage votes": 150,
    "broad citing": 150,
}
_EPSILON = 1e-6


@dataclass(frozen=True)
class DraftCandidates:
    """The authorities that a draft might cite, with their features and what is needed to explain them."""

    numbers: np.ndarray
    """Their numbers, in ascending order."""
    features: np.ndarray
    """A matrix with a row for each candidate, and a column for each of FEATURES."""
    closest: np.ndarray
    """The rows of the cases most like the draft."""
    passages: np.ndarray
    """For each candidate, the draft's passage that found it best, or -1."""
    co_citers: np.ndarray
    """The rows of the cases that cite one of the draft's authorities."""
    citing: CitingPassages

    @property
    def columns(self) -> dict[str, np.ndarray]:
        """The column of each feature, by its name."""
        return dict(zip(FEATURES, self.features.T, strict=True))


@dataclass(frozen=True)
class DraftFeatures:
    """Chooses the candidates for a draft, and computes their features."""

    authorities: Authorities
    citations: CitationTable
    provision_links: Links
    models: Models
    last_day: int
    """The date to which the collection runs, as the integer YYYYMMDD."""

    def compute(
        self, draft: DraftQuery, scope: Scope, found: DraftHits, also: np.ndarray | None = None
    ) -> DraftCandidates:
        """Return the candidates in a scope, with their features.

        They are what the engine found, what those cases cite, what is co-cited, and the rows in `also`.
        """
        authorities, link_mapped = self.authorities, self.models.link_mapped(draft.vector)
        voters = self._most_similar(found, link_mapped)
        passages, best_passage = self._passage_aggregates(found)
        citing = CitingPassages.of(authorities, found.citing)
        votes = self._network_aggregates(draft, scope, voters) | {
            "sharp citing": citing.votes(SHARP),
            "broad citing": citing.votes(BROAD),
            "shared citing": citing.shared_votes(BROAD),
            "backed citing": citing.weighted_votes(rank_scores(voters, DEPTH), BROAD),
        }

        aggregates = votes | passages
        pools = [hits.rows[:DEPTH] for hits in (found.words, found.pairs, found.nearest)]
        pools += [aggregates[name].best(size) for name, size in _POOL_SIZES.items()]
        numbers = distinct(np.concatenate(pools if also is None else [*pools, also]))
        numbers = numbers[scope.admits(numbers, authorities.days)].astype(np.int64)

        columns = static_features(authorities, numbers, scope.before or self.last_day + 1)
        columns |= {name: aggregate.of(numbers) for name, aggregate in passages.items()}
        columns |= {name: log_scaled(aggregate.of(numbers)) for name, aggregate in votes.items()}
        columns |= {name: np.full(len(numbers), value) for name, value in _query_features(draft, found).items()}
        cosine, link_cosine = candidate_cosines(
            self.models.vectors, authorities.text_count, numbers, draft.vector, link_mapped
        )
        popularity = np.exp(columns["cited"]) + _PRIOR_CITATIONS
        columns |= {
            "words": _relative_scores(found.words, numbers),
            "words rank": _rank_scores(found.words, numbers),
            "pairs": _relative_scores(found.pairs, numbers),
            "pairs rank": _rank_scores(found.pairs, numbers),
            "cosine": cosine,
            "link cosine": _LINK_COSINE_SCALE * link_cosine,
            "citers' cosine": self._citers_cosines(numbers, scope, draft.vector),
            "best citing": citing.votes(BROAD, use_max=True).of(numbers),
            "held share": np.full(len(numbers), share_with_text(authorities, voters)),
            "nearest rank": _rank_scores(found.nearest, numbers),
            "all passages": np.cbrt(columns["all passages"]),
            "passage votes": np.log1p(columns["passage votes"]),
            "vote share": np.sqrt(votes["far votes"].of(numbers) / popularity),
            "co-cited share": np.sqrt(votes["co-cited"].of(numbers) / popularity),
            "provisions": self._provision_cosines(draft, numbers),
        }
        # Votes and citing passages are all that a cited-only case has, so even the default weights make more of them.
        columns |= {f"outside {name}": columns["outside"] * columns[name] for name in ("near votes", "sharp citing")}
        return DraftCandidates(
            numbers,
            features=np.array([columns[name] for name in FEATURES], np.float32).T,
            closest=voters[:_CLOSEST_CASES],
            passages=best_passage.of(numbers).astype(np.int64) - 1,
            co_citers=votes["cites authority"].rows,
            citing=citing,
        )

    def _most_similar(self, found: DraftHits, link_mapped: np.ndarray) -> np.ndarray:
        """Return the rows of the cases that vote, the most similar first."""
        lists = found.unfiltered or (found.words, found.pairs, found.nearest)
        listed = distinct(np.concatenate([hits.rows[:DEPTH] for hits in lists]))
        similarity = sum(_relative_scores(hits, listed) + _rank_scores(hits, listed) for hits in lists)
        return listed[best_first(similarity + cosines(self.models.vectors[listed], link_mapped), _MAX_VOTERS)]

    def _network_aggregates(self, draft: DraftQuery, scope: Scope, voters: np.ndarray) -> dict[str, Aggregate]:
        """Return the votes of the similar cases, of the draft's authorities, and of the cases that cite those."""
        cites, co_citers = self.authorities.cites, self._co_citers(draft, scope)
        # In a small collection the twentieth nearest case is already about something else.
        ranks = np.arange(len(voters)) * max(1.0, _MAX_VOTERS / self.authorities.text_count)
        return {
            "near votes": citation_votes(cites, voters, np.exp(-ranks / _NEAR_DECAY)),
            "main votes": mention_votes(self.authorities, voters, np.exp(-ranks / _NEAR_DECAY)),
            "far votes": citation_votes(cites, voters, 1 / np.sqrt(1 + ranks / _FAR_DECAY)),
            "co-cited": citation_votes(cites, co_citers.rows, co_citers.values),
            "cited by authority": citation_votes(cites, draft.cited_rows, np.ones(len(draft.cited_rows))),
            "cites authority": co_citers,
        }

    def _co_citers(self, draft: DraftQuery, scope: Scope) -> Aggregate:
        """Return the cases that cite what the draft cites, each weighted by how rare those authorities are."""
        rows, weights, table = [], [], self.citations
        for links, cited in ((table.cases, draft.cited_rows), (table.outside, draft.cited_without_text)):
            citers, source = links.backward.gather(cited)
            allowed = scope.admits(citers, self.authorities.cases.days)
            counts = np.bincount(source[allowed], minlength=len(cited))
            rows.append(citers[allowed])
            weights.append(1 / np.sqrt(counts[source[allowed]]))
        return Aggregate(np.concatenate(rows), np.concatenate(weights))

    def _passage_aggregates(self, found: DraftHits) -> tuple[dict[str, Aggregate], Aggregate]:
        """Return the aggregates over the passages' lists, and for each case 1 plus the passage that found it best."""
        empty = [np.zeros(0, np.int64)]
        rows = np.concatenate(empty + [passage.hits.rows for passage in found.passages])
        scores = np.concatenate(empty + [_standardised_scores(passage.hits) for passage in found.passages])
        # Among a few dozen cases a shared phrase is as often the name of an Act as a shared point of law.
        scores = scores * min(1.0, self.authorities.text_count / _MIN_CASES_FOR_FULL_PASSAGE_WEIGHT) ** 0.5
        ranks = np.concatenate(empty + [np.arange(len(passage.hits.rows)) for passage in found.passages])
        sizes = [len(passage.hits.rows) for passage in found.passages]
        weights = np.repeat([passage.weight for passage in found.passages], sizes)
        passage_numbers = np.repeat([passage.number for passage in found.passages], sizes)
        legal = scores * (_NARRATIVE_WEIGHT + weights) / _USUAL_WEIGHT
        is_voter, cites = ranks < _MAX_PASSAGE_VOTERS, self.authorities.cites
        aggregates = {
            "best passage": Aggregate(rows, scores, use_max=True),
            "best legal passage": Aggregate(rows, legal, use_max=True),
            "all passages": Aggregate(rows, legal**3),
            "passage votes": citation_votes(cites, rows[is_voter], legal[is_voter]),
            "best passage vote": citation_votes(cites, rows[is_voter], legal[is_voter], use_max=True),
        }
        is_best = legal >= aggregates["best legal passage"].of(rows)
        return aggregates, Aggregate(rows[is_best], passage_numbers[is_best] + 1, use_max=True)

    def _citers_cosines(self, numbers: np.ndarray, scope: Scope, vector: np.ndarray) -> np.ndarray:
        """Return, for each cited-only case, the mean cosine of the judgments that cite it, and 0 for other cases."""
        places = np.flatnonzero(numbers >= self.authorities.text_count)
        citers, source = self.authorities.cites.backward.gather(numbers[places])
        if scope.before:
            is_earlier = self.authorities.cases.days[citers] < scope.before
            citers, source = citers[is_earlier], source[is_earlier]
        rows, inverse = grouped(citers)
        similarity, owners = cosines(self.models.vectors[rows], vector)[inverse], places[source]
        counts = np.maximum(np.bincount(owners, minlength=len(numbers)), 1)
        return np.bincount(owners, similarity, len(numbers)) / counts

    @cached_property
    def _provision_weights(self) -> np.ndarray:
        """Each provision's inverse citation frequency, squared."""
        return self.provision_links.icf(np.arange(len(self.provision_links.backward))) ** 2

    def _provision_cosines(self, draft: DraftQuery, numbers: np.ndarray) -> np.ndarray:
        """Return the cosine between the draft's weighted set of provisions and each candidate's."""
        if not len(draft.provisions):
            return np.zeros(len(numbers))
        cited, source = self.provision_links.forward.gather(numbers[numbers < self.authorities.text_count])
        weights, draft_weights = self._provision_weights[cited], self._provision_weights[draft.provisions]
        shared = np.bincount(source, weights * is_among(cited, draft.provisions), len(numbers))
        return shared / np.sqrt((np.bincount(source, weights, len(numbers)) + 1) * (draft_weights.sum() + 1))


@derived
def draft_features_of(snapshot: Snapshot) -> DraftFeatures:
    """Return the feature extractor for drafts on a revision."""
    inventory = snapshot.inventory
    return DraftFeatures(
        authorities_of(snapshot), snapshot.citations, inventory.provisions.links, snapshot.models, inventory.last_day
    )


def _query_features(draft: DraftQuery, found: DraftHits) -> dict[str, float]:
    """Return the features that are the same for every candidate. They let the ranker weigh the others."""
    return {
        "draft length": np.log1p(min(len(draft.terms), _MAX_DRAFT_PASSAGES)) / 2,
        "draft authorities": np.log1p(min(len(draft.cited), _MAX_DRAFT_AUTHORITIES)),
        "draft argues": float(np.mean([passage.weight for passage in found.passages] or [0])),
    }


def _relative_scores(hits: Hits, numbers: np.ndarray) -> np.ndarray:
    """Return the candidates' scores in a list, from 1 at its top to 0 at its depth, and so alike on any engine."""
    scores = hits.scores[:DEPTH]
    floor = scores[-1] if len(scores) == DEPTH else 0
    top = scores[:_TOP_HITS].mean() if len(scores) else 0
    relative = np.minimum((scores - floor) / max(top - floor, _EPSILON), _MAX_RELATIVE_SCORE)
    return Aggregate(hits.rows[:DEPTH], relative).of(numbers)


def _rank_scores(hits: Hits, numbers: np.ndarray) -> np.ndarray:
    return rank_scores(hits.rows, DEPTH).of(numbers)


def _standardised_scores(hits: Hits) -> np.ndarray:
    """Return how far each hit of a passage stands out from that passage's runners-up, and from the rest of its list.

    Ratios of scores make passages comparable, whatever their length and whatever the engine.
    """
    scores = np.maximum(hits.scores, _EPSILON)
    runners_up = scores[min(1, len(scores) - 1) : _LAST_RUNNER_UP].mean()
    background = scores[len(scores) // 3 :].mean()
    lead = np.maximum(np.log(scores / background) + _RUNNERS_UP_WEIGHT * np.log(scores / runners_up), 0) + _MIN_LEAD
    # A short list has too few other hits to show what chance alone would score.
    return lead * len(scores) / PASSAGE_DEPTH
