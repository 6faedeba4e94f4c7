"""What the judgments that cite a case agree on."""

import pytest

from legalsim.citations.cited_only.evidence import CitingEvidence
from legalsim_plugin.authorities.authority import authorities_of


@pytest.mark.parametrize(
    ("days", "expected"),
    [
        ({"19800509": [0, 1], "19800905": [2]}, 19800509),
        ({"19800509": [0], "19800905": [2]}, 0),
    ],
)
def test_a_date_on_which_the_judgments_are_evenly_split_is_unknown(library, days, expected):
    evidence = CitingEvidence({"cites": {"it": [0, 1, 2]}, "year": {"1980": [0, 1, 2]}, "day": days})
    profile = evidence.profile(len, authorities_of(library.snapshot()).matcher, library.jurisdiction, None)
    assert (profile.day, profile.year) == (expected, 1980)
