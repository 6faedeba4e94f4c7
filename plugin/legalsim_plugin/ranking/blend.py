"""The weights of the signals, before a collection's own citations have corrected them."""

from legalsim.vectors.ranker import Ranker
from legalsim_plugin.ranking.signals import FEATURES

_DEFAULTS = {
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
    "sharp citing": 0.5,
    "best citing": 1.0,
    "citers' cosine": 4.0,
    "outside": 1.0,
    "unreported": -1.0,
}
DEFAULT_RANKER = Ranker.of({name: _DEFAULTS.get(name, 0.0) for name in FEATURES})
