"""A signal that opens a sentence is no part of the name that follows it."""

import pytest


@pytest.mark.parametrize("signal", ["See", "Contra", "Compare", "Overruling", "Distinguishing", "Applying"])
def test_a_signal_is_left_out_of_the_name(reader, signal):
    [mention] = reader.read(f"{signal} Larch v. Myrtle, (2001) 3 SCC 10.").cases
    assert (mention.first, mention.second) == ("Larch", "Myrtle")
