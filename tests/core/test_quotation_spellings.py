"""A quotation that only writes a word or a number in another way is no misquotation."""

import pytest

from legalsim.quotations.matching import SourceText

SOURCE = (
    "The toll is due at the landing. In so far as the boatman is concerned, Act No. XVII of 1986 gives him no relief."
)


@pytest.mark.parametrize(
    ("quoted", "differs"),
    [
        ("The toll is due at the landing. Insofar as the boatman is concerned", False),
        ("as the boatman is concerned, Act 17 of 1986 gives him no relief", False),
        ("as the boatman is concerned, Act 18 of 1986 gives him no relief", True),
    ],
)
def test_another_spelling_is_no_difference(quoted, differs):
    assert bool(SourceText(SOURCE).match(quoted).differences) == differs
