"""The candidates for a few words or one proposition, and their ranking features."""

from dataclasses import dataclass, replace

import numpy as np

from legalsim.arrays.ragged import is_among
from legalsim.similarity.embeddings.algebra import best_first, scaled_to_max
from legalsim_plugin.authorities.authority import Authorities, authorities_of
from legalsim_plugin.collection.parts import Models, TermCounts
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import Hits, Scope
from legalsim_plugin.engines.tree import Bool, Node
from legalsim_plugin.search.aggregates import Aggregate
from legalsim_plugin.search.features import own_passages
from legalsim_plugin.search.features.common import (
    candidate_cosines,
    citation_votes,
    log_scaled,
    mention_votes,
    rank_scores,
    share_with_text,
    static_features,
)
from legalsim_plugin.search.features.own_passages import OwnPassages
from legalsim_plugin.search.query.parsed import ParsedQuery
from legalsim_plugin.search.retrieve.citing_passages import BROAD, SHARP, CitingPassages
from legalsim_plugin.search.retrieve.conditions import ConditionChecker
from legalsim_plugin.search.retrieve.keywords import DEPTH, KeywordHits, Matches

# A stored ranker names the features that it reads, so one may be added but never redefined.
FEATURE_GROUPS = {
    "words": ("words", "words rank", "pairs", "pairs rank", "match"),
    "citing passages": ("best citing", "sharp citing", "broad citing", "citing share", "citing rank"),
    "citing judgments": ("shared citing", "backed citing", "citing lead", "main votes"),
    "own passages": (*own_passages.FEATURES, "passage lead"),
    "votes": ("near votes", "far votes", "passage votes", "earliest"),
    "vector": ("cosine",),
    "static": ("cited", "cited lately", "citing", "age", "length", "bench"),
    "cited only": ("outside", "unreported", "held share", "outside best citing", "outside sharp citing"),
    "query": ("query length", "query rarity", "best own passage"),
}
FEATURES = tuple(name for names in FEATURE_GROUPS.values() for name in names)

_NEAR_DECAY = 6  # ranks over which a near voter's weight falls by e
_FAR_DECAY = 10  # ranks over which a far voter's weight falls to 1 / sqrt(2)
# How many candidates each source gives. Each candidate's terms are read, which is most of a search's time.
_FROM_MATCHES = 40
_FROM_WORDS = 40
_FROM_PAIRS = 30
_FROM_CITING = 80
_FROM_VOTES = 35
_MIN_AGREEING_SHARE = 0.85  # of the best own passage's score, for a case to say the same


@dataclass(frozen=True)
class ShortQueryCandidates:
    """The authorities that may answer a short query, with a column of values for each of FEATURES."""

    numbers: np.ndarray
    """Their numbers, in ascending order."""
    columns: dict[str, np.ndarray]
    citing: CitingPassages

    @property
    def features(self) -> np.ndarray:
        """A matrix with a row for each candidate, and a column for each of FEATURES."""
        return np.column_stack([self.columns[name] for name in FEATURES]).astype(np.float32)


@dataclass(frozen=True)
class ShortQueryFeatures:
    """Chooses the candidates for a short query, and computes their features."""

    authorities: Authorities
    counts: TermCounts
    models: Models
    conditions: ConditionChecker
    last_day: int
    """The date to which the collection runs, as the integer YYYYMMDD."""

    def compute(
        self, parsed: ParsedQuery, scope: Scope, matches: Matches, found: KeywordHits, required: Node
    ) -> ShortQueryCandidates:
        """Return the candidates that meet `required`, with their features.

        They are the best `matches`, the best for some of the words, and what those and the best passages cite.
        """
        authorities, citing, matched = self.authorities, found.citing, _complete_matches_first(matches)
        words, pairs, sharp = _relative_scores(found.words), _relative_scores(found.pairs), citing.votes(SHARP)
        listed = np.union1d(found.words.rows, found.pairs.rows)
        voters = listed[best_first(words.of(listed) + pairs.of(listed) / 2, DEPTH)]
        ranks = np.arange(len(voters))
        near_weights = np.exp(-ranks / _NEAR_DECAY)
        near = citation_votes(authorities.cites, voters, near_weights)
        far = citation_votes(authorities.cites, voters, 1 / np.sqrt(1 + ranks / _FAR_DECAY))
        pools = [matched.rows[:_FROM_MATCHES], found.words.rows[:_FROM_WORDS], found.pairs.rows[:_FROM_PAIRS]]
        pools += [sharp.best(_FROM_CITING), near.best(_FROM_VOTES), far.best(_FROM_VOTES)]
        numbers = np.unique(np.concatenate(pools)).astype(np.int64)
        numbers = numbers[scope.admits(numbers, authorities.days)]
        if required != Bool() and len(numbers):
            numbers = self.conditions.select(numbers, scope, required)
        if not len(numbers):
            return ShortQueryCandidates(numbers, dict.fromkeys(FEATURES, np.zeros(0)), citing)

        tokens = self.counts.vocabulary.terms.numbers(parsed.ranked_terms)
        vector = self.models.encoder.encode(tokens)
        columns = static_features(authorities, numbers, scope.before or self.last_day + 1)
        columns |= self._own_passage_features(numbers, parsed)
        columns |= self._agreement_features(numbers, columns)
        broad = citing.votes(BROAD).of(numbers)
        columns |= {
            "words": words.of(numbers),
            "words rank": rank_scores(found.words.rows, DEPTH).of(numbers),
            "pairs": pairs.of(numbers),
            "pairs rank": rank_scores(found.pairs.rows, DEPTH).of(numbers),
            "match": _relative_scores(matched).of(numbers),
            "best citing": citing.votes(BROAD, use_max=True).of(numbers),
            "sharp citing": log_scaled(sharp.of(numbers)),
            "broad citing": log_scaled(broad),
            "citing share": np.sqrt(broad / (np.exp(columns["cited"]) + 1)),
            "citing rank": rank_scores(sharp.best(DEPTH), DEPTH).of(numbers),
            "shared citing": log_scaled(citing.shared_votes(SHARP).of(numbers)),
            "backed citing": log_scaled(citing.weighted_votes(rank_scores(voters, DEPTH), BROAD).of(numbers)),
            "citing lead": np.full(len(numbers), citing.lead),
            "main votes": log_scaled(mention_votes(authorities, voters, near_weights).of(numbers)),
            "near votes": log_scaled(near.of(numbers)),
            "far votes": log_scaled(far.of(numbers)),
            "cosine": candidate_cosines(self.models.vectors, authorities.text_count, numbers, vector)[0],
            "held share": np.full(len(numbers), share_with_text(authorities, voters)),
            "query length": np.full(len(numbers), np.log(len(tokens))),
            "query rarity": np.full(len(numbers), np.log1p(self.counts.idf(tokens[tokens >= 0]).sum())),
        }
        # Citing passages are all that a cited-only case has, so even the default weights must make more of them.
        columns |= {f"outside {name}": columns["outside"] * columns[name] for name in ("best citing", "sharp citing")}
        return ShortQueryCandidates(numbers, columns, citing)

    def _own_passage_features(self, numbers: np.ndarray, parsed: ParsedQuery) -> dict[str, np.ndarray]:
        """Return the features of each candidate's own passages. They are 0 for cited-only cases, which come last."""
        text_count = self.authorities.text_count
        rows = numbers[numbers < text_count].tolist()
        phrasings = [self.counts.vocabulary.terms.numbers(terms) for terms in parsed.phrasings] if rows else []
        features = OwnPassages(self.authorities.store.terms_of_all(rows), self.counts, text_count).features(phrasings)
        return {name: np.pad(values, (0, len(numbers) - len(rows))) for name, values in features.items()}

    def _agreement_features(self, numbers: np.ndarray, columns: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
        """Return features for a proposition that many cases repeat. The one to cite is often the one that they cite."""
        best_passage = (columns["passage words"] + columns["passage pairs"]) / 2
        lead = scaled_to_max(best_passage)
        cited, source = self.authorities.cites.forward.gather(numbers)
        days = self.authorities.days[numbers]
        agrees = lead >= _MIN_AGREEING_SHARE
        return {
            "passage lead": lead**2,
            "best own passage": np.full(len(numbers), best_passage.max()),
            "passage votes": log_scaled(Aggregate(cited, lead[source] ** SHARP).of(numbers)),
            "earliest": agrees / (1 + np.sort(days[agrees]).searchsorted(days)),
        }


def short_query_features_of(snapshot: Snapshot) -> ShortQueryFeatures:
    """Return the feature extractor for short queries on a revision."""
    authorities = authorities_of(snapshot)
    conditions = ConditionChecker(engine_of(snapshot), authorities)
    return ShortQueryFeatures(
        authorities, snapshot.term_counts, snapshot.models, conditions, snapshot.inventory.last_day
    )


def _complete_matches_first(matches: Matches) -> Hits:
    """Return the hits, with the cases that have every word before the others."""
    hits = matches.hits
    if matches.complete is None:
        return hits
    order = np.argsort(~is_among(hits.rows, matches.complete), kind="stable")
    return replace(hits, rows=hits.rows[order], scores=hits.scores[order])


def _relative_scores(hits: Hits) -> Aggregate:
    return Aggregate(hits.rows[:DEPTH], scaled_to_max(hits.scores[:DEPTH]))
