"""Differences that copies of one judgment often have are told from those that change what it says."""

import pytest

from legalsim.quotations.matching import SourceText

SOURCE = (
    "The officers had neither a warrant nor consent.\nA search of a workshop shall be made by day, and the order "
    "must be served within 25 days on the lawful tenant. We do not find any. "
    "We are aware that it is not. Delay is fatal."
)
SENTENCE = (
    "A search of a workshop shall be made by day, and the order must be served within 25 days on the lawful tenant"
)


@pytest.mark.parametrize(
    ("words", "changed", "may_be_of_the_print"),
    [
        ("made by", "made quietly by", True),
        ("made by", "made, see Anand Mills v. Bose judgment, by", True),
        ("served", "solved", True),
        ("25", "255", True),
        ("25", "28", False),
        ("shall be", "shall not be", False),
        ("shall", "may", False),
        ("made by", "made only by", False),
        ("lawful", "unlawful", False),
        ("workshop", "vehicle", False),
        ("workshop", "search", False),
    ],
)
def test_the_kind_of_a_difference(words, changed, may_be_of_the_print):
    [difference] = SourceText(SOURCE).match(SENTENCE.replace(words, changed)).differences
    assert difference.may_be_of_the_print is may_be_of_the_print


@pytest.mark.parametrize("quoted", [SENTENCE, "We are aware that it is not", "Delay is fatal"])
def test_a_whole_sentence_is_not_matched_to_words_of_the_one_before(quoted):
    match = SourceText(SOURCE).match(quoted)
    assert (SOURCE[match.start : match.end], match.differences, match.follows_a_negation) == (quoted, [], False)


@pytest.mark.parametrize(("left", "count"), [("the tenant", 1), ("the ... tenant", 0), ("the [] tenant", 0)])
def test_a_word_that_is_left_out_with_no_mark_is_noted(left, count):
    match = SourceText(SOURCE).match(SENTENCE.replace("the lawful tenant", left))
    assert (match.differences, len(match.omissions)) == ([], count)
