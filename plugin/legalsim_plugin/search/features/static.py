"""The features of a case that do not depend on the query. A day is a date as the integer YYYYMMDD."""

import numpy as np

from legalsim.text.dates import ONE_YEAR
from legalsim_plugin.authorities.authority import Authorities

_RECENT_YEARS = 8
_AGE_OF_UNDATED = 20  # years


def static_features(authorities: Authorities, numbers: np.ndarray, today: int) -> dict[str, np.ndarray]:
    """Return the features of some authorities as they stood before the day `today`."""
    days, cites = authorities.days, authorities.cites
    citers, source = cites.backward.gather(numbers)
    citing_days, own_days = days[citers], days[numbers]
    is_earlier = citing_days < today
    is_recent = is_earlier & (citing_days > today - _RECENT_YEARS * ONE_YEAR)
    years = np.where(own_days > 0, (today - own_days) / ONE_YEAR, _AGE_OF_UNDATED)
    return {
        "cited": np.log1p(np.bincount(source, is_earlier, len(numbers))),
        "cited lately": np.log1p(np.bincount(source, is_recent, len(numbers))),
        "citing": np.log1p(cites.forward.offsets[numbers + 1] - cites.forward.offsets[numbers]),
        "age": np.log1p(np.maximum(years, 0)),
        "length": np.log1p(authorities.lengths[numbers] / 1000),
        "cited only": numbers >= authorities.text_count,
        "unreported": authorities.is_unreported[numbers],
    }
