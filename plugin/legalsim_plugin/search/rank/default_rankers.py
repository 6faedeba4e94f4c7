"""The weights of the features before a collection's own citations have corrected them. Any other feature has 0."""

from legalsim.similarity.embeddings.ranker import Ranker
from legalsim_plugin.search.features import drafts, short_queries

_DRAFT_WEIGHTS = {
    "words": 0.8,
    "pairs": 0.8,
    "cosine": 4.0,
    "best legal passage": 4.0,
    "all passages": 2.0,
    "best passage vote": 1.2,
    "near votes": 0.5,
    "far votes": 0.5,
    "co-cited": 0.5,
    "cited by authority": 0.4,
    "provisions": 1.0,
    "cited lately": 0.3,
    "age": 0.3,
    "citers' cosine": 4.0,
    "outside": 2.0,
    "outside near votes": 3.0,
    "outside sharp citing": 2.5,
    "unreported": -2.0,
}
_SHORT_QUERY_WEIGHTS = {
    "words": 2.0,
    "pairs": 0.7,
    "match": 1.5,
    "best citing": 1.0,
    "sharp citing": 1.2,
    "has words": 1.0,
    "has all words": 1.5,
    "passage words": 2.0,
    "passage pairs": 2.0,
    "near votes": 0.4,
    "passage votes": 0.5,
    "cosine": 1.0,
    "cited": 0.15,
    "outside": 4.0,
    "outside best citing": 3.0,
    "outside sharp citing": 1.5,
    "unreported": -2.0,
}
DEFAULT_DRAFT_RANKER = Ranker.of({name: _DRAFT_WEIGHTS.get(name, 0.0) for name in drafts.FEATURES})
DEFAULT_SHORT_QUERY_RANKER = Ranker.of({name: _SHORT_QUERY_WEIGHTS.get(name, 0.0) for name in short_queries.FEATURES})
