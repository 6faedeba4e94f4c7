"""A numeral that tells the decisions of one litigation apart does not separate a name from its citation."""

import pytest

from legalsim import CitationReader


@pytest.mark.parametrize("numeral", ["(I)", "(II)", "(IV)", "(2)"])
def test_the_citation_stays_with_the_name(numeral):
    text = f"It was answered by a Bench of five Judges in Alder Dutt vs. State {numeral}, (1994) 5 SCC 410."
    [mention] = CitationReader().read(text).cases
    assert (mention.first, mention.citations, mention.bench) == ("Alder Dutt", ["(1994) 5 SCC 410"], 5)


def test_the_next_item_of_a_list_is_another_case():
    mentions = CitationReader().read("He cites (i) Alder Dutt vs. State; (ii) (1994) 5 SCC 410.").cases
    assert [mention.citations for mention in mentions] == [[], ["(1994) 5 SCC 410"]]
