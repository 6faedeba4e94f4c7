"""Suggestions for a draft say what their filters left out."""

from legalsim import Library, Options, build
from support.texts import write_all


def test_cases_that_a_date_filter_leaves_out_for_want_of_a_date_are_counted(tmp_path):
    texts = {"undated": "The tenant was evicted for arrears of rent.", "other": "The landlord raised the rent."}
    build(tmp_path / "c", [write_all(tmp_path / "in", texts)], fast=True)
    found = Library(tmp_path / "c").recommend("A tenant owes rent.", options=Options(decided_from="2000"))
    assert found.results == []
    assert "The date is not known for 2 of the cases, and they are left out." in found.notes
