"""The weights that a collection uses until it has trained its own."""

from legalsim_plugin.search.features import drafts, short_queries
from legalsim_plugin.search.rank import default_rankers


def test_each_default_weight_is_that_of_a_feature():
    assert set(default_rankers._DRAFT_WEIGHTS) - set(drafts.FEATURES) == set()
    assert set(default_rankers._SHORT_QUERY_WEIGHTS) - set(short_queries.FEATURES) == set()
