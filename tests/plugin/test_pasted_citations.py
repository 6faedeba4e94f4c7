"""Whatever citation or abbreviation of a court legalsim prints can be pasted into its search box."""

import pytest

from legalsim import Library
from legalsim.case import Case
from legalsim.citation_reader import CitationReader
from legalsim.citations.cases.reporters import find_citations
from legalsim.jurisdictions.registry import jurisdiction_named
from legalsim.jurisdictions.us.bluebook import citation_of
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.authorities.citation_forms import cite_as
from legalsim_plugin.search.query.courts import courts_abbreviated
from legalsim_plugin.search.query.lexer import tokenize

US, INDIA = jurisdiction_named("us"), jurisdiction_named("india")


def citations_in(query, reader):
    return [token.values[0] for token in tokenize(query, reader) if token.kind == "citation"]


def test_every_american_series_is_read_as_it_is_printed():
    reader, unread = CitationReader(US), []
    for series in US.reporters:
        [key] = [citation.key for citation in find_citations(f"112 {series.name} 345", US)]
        if citations_in(citation_of(Case("a", "Elm v Oak"), [key], 1950), reader) != [key]:
            unread.append(key)
    assert len(US.reporters) > 1000 and unread == []


def test_every_indian_series_is_read_as_it_is_printed(reader):
    unread = []
    for series in INDIA.reporters:
        written = series.form.format(name=series.name, year=1990, volume=2, court="Bom", supplement="", page=345)
        [citation] = find_citations(written, INDIA)
        if citations_in(f"Anand v Bose, {citation.key} (Bombay High Court, 3 May 1990)", reader) != [citation.key]:
            unread.append(citation.key)
    assert unread == []


def test_every_american_court_is_found_by_what_is_printed_for_it():
    reader = CitationReader(US)
    for court in (court for court in US.courts if court.abbreviation):
        assert court.name in courts_abbreviated(court.abbreviation, US)
        if "(" not in court.abbreviation:
            assert tokenize(f"court:{court.abbreviation} roof", reader)[0].text == court.abbreviation.strip()


@pytest.mark.parametrize("collection", ["sample", "american_sample"])
def test_each_case_is_first_for_its_own_citation(request, collection):
    library = Library(request.getfixturevalue(collection))
    authorities = authorities_of(library.snapshot())
    for row in range(authorities.text_count):
        query = cite_as(authorities[row]).removesuffix(" [FICTIONAL]")
        assert library.search(query).results[0].id == authorities[row].id, query


@pytest.mark.parametrize("query", ["908 U.S. at 78", "908 U. S., at 78", "908 u.s. at p. 78", "908 U.S. at 78-79"])
def test_a_short_citation_finds_the_case_around_its_page(american_sample, query):
    found = Library(american_sample).search(query)
    assert found.results[0].id == "fictional-cedarholm" and "seems to be a page of" in found.notes[0]


@pytest.mark.parametrize(("court", "is_found"), [("U.S.", True), ('"9th Cir."', False), ("9th Cir.", False)])
def test_a_court_is_asked_for_by_its_abbreviation(american_sample, court, is_found):
    assert bool(Library(american_sample).search(f"court:{court} warrant").results) is is_found
