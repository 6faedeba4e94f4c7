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
    "citers' cosine": 4.0,
    "outside": 2.0,
    "outside near votes": 3.0,
    "outside sharp citing": 2.5,
    "unreported": -2.0,
}
DEFAULT_RANKER = Ranker.of({name: _DEFAULTS.get(name, 0.0) for name in FEATURES})
