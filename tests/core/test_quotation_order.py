"""A change to a quotation is found even where the source repeats itself or is badly scanned."""

from legalsim.quotations.matching import SourceText

FIRST, SECOND = "the keeper of every lock must record", "each barge that passes through his gates"


def test_swapped_halves_are_out_of_order_though_the_source_has_the_sentence_twice():
    between = "The season was long, and the river stood high for many weeks together after the rains had ended. " * 2
    source = SourceText(f"It says that {FIRST} {SECOND}. {between} So {FIRST} {SECOND}.")
    assert source.match(f"{FIRST} ... {SECOND}").differences == []
    assert [difference.is_out_of_order for difference in source.match(f"{SECOND} ... {FIRST}").differences] == [True]


def test_or_is_not_taken_for_a_badly_scanned_and():
    source = SourceText("The keeper must produce the register ad receipts when the warden asks.")
    matches = [
        source.match(f"must produce the register {word} receipts when the warden asks") for word in ("and", "or")
    ]
    assert [len(match.replacements) for match in matches] == [0, 1]
