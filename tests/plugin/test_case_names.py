"""Finding a case by name, telling namesakes apart, and leaving out what a text probably cites."""

import pytest

from legalsim_indexer.build import build
from legalsim_plugin.library import Library
from legalsim_plugin.options import Options
from support.texts import ids, judgment, write_all

FERRY = "A ferry licence cannot be cancelled without hearing the boatman, for natural justice binds the river warden."
ORCHARD = "Quotas for orchard labour must never exceed one half of the seasonal posts in a harvest year."
TENANCY = "A tenant who sublets a godown without written consent forfeits the protection of the rent statute."
TAXATION = "Depreciation on leased looms is allowed to the lessor, being the owner who uses them in business."


def padded(words, seed):
    return words + "".join(f"\n{n + 2}. Point{seed}x{n} was argued at length by both sides." for n in range(120))


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    texts = {
        "ferry": judgment("Vishwanatha Keerthiraj Somayaji v State of Kerala", "3 May 1973", padded(FERRY, "a")),
        "orchard": judgment("Indumati Sarvate &Amp; Others v Union of India", "3 May 1992", padded(ORCHARD, "b")),
        "warden": judgment("Additional District Magistrate, Rampur v Shekhar Dubey", "3 May 1976", "A warrant."),
        "tenancy": judgment("Harbans Kalsi v State of Punjab", "4 February 1980", padded(TENANCY, "c")),
        "taxation": judgment("Harbans Kalsi v State of Punjab", "9 May 1980", padded(TAXATION, "d")),
        "school": judgment("Natural Justice Society v Registrar", "3 May 1999", "The society filed no accounts."),
        "vague": judgment("Oak v Pine", "1 June 2001", "See Harbans Kalsi v. State of Punjab, AIR 1980 SC 77."),
        "regional": judgment("Elm v Ash", "1 June 2001", "See Harbans Kalsi v. State of Punjab, AIR 1980 P&H 5."),
    }
    texts |= {f"other{n}": judgment(f"Party{n} v Collector", "3 May 1985", padded("Rent.", n)) for n in range(60)}
    for number, party in enumerate(("Acacia", "Birch", "Cedar", "Deodar")):
        body = (
            f"In Harbans Kalsi v. State of Punjab, (1980) 2 SCC 684 this Court held: {TAXATION}\n"
            + f"2. {party} counsel addressed us on other matters. " * 25
            + "\n3. In Indumati Sarvate v. Union of India, (1992) 3 SCC 217 (popularly known as the Bagicha case) "
            f"the ceiling on reservation was fixed. The Bagicha case binds us. Natural justice was done to {party}."
        )
        texts[party.lower()] = judgment(f"{party} Mills v Collector", f"1 June {2002 + number}", body)
    folder = tmp_path_factory.mktemp("naming")
    build(folder / "c", [write_all(folder / "cases", texts)], fast=True)
    return Library(folder / "c")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Keerthiraj Somayaji", "ferry"),
        ("Visvanatha Kirtiraj", "ferry"),
        ("V.K. Somayaji v State of Kerala", "ferry"),
        ("indumati sarvate", "orchard"),
        ("Indumati Sarvatte v UOI", "orchard"),
        ("ADM Rampur", "warden"),
        ("the Bagicha case", "orchard"),
        ("(1980) 2 SCC 684", "taxation"),
    ],
)
def test_a_case_comes_first_as_lawyers_type_it(library, typed, meant):
    first = library.search(typed).results[0]
    assert (first.id, first.is_named) == (meant, True)


def test_a_topic_is_not_taken_for_a_name(library):
    results = library.search("natural justice").results
    assert results and not any(result.is_named for result in results)


def test_a_title_loses_its_debris(library):
    assert library.show("orchard").title == "Indumati Sarvate & Others v Union of India"


def test_a_citation_goes_to_the_namesake_that_its_mentions_quote(library):
    assert set(library.show("taxation").cited_by) == {"acacia", "birch", "cedar", "deodar"}
    assert library.show("tenancy").cited_by == []


def test_what_stays_unclear_stays_unlinked_with_its_candidates(library):
    found = library.show("vague")
    assert found.cites == []
    assert {case.date for case in found.unclear[0].candidates} == {"1980-02-04", "1980-05-09"}


def test_a_high_court_s_case_is_no_namesake_of_the_supreme_court_s(library):
    found = library.show("regional")
    assert (found.cites, found.unclear, len(found.outside)) == ([], [], 1)


@pytest.mark.parametrize(
    "words",
    [
        "As held in Keerthiraj Somayaji, a hearing is due.",
        "Keerthiraj Somayaji (supra) applies.",
        "See Keerthiraj Somayaji Vrs. State of Kerala.",
        "See Vishwanatha Keerthiraj Somayaji v. State of Kerala, (1937) 1 SCC 1.",
    ],
)
def test_a_case_that_is_named_is_not_offered_and_is_not_hidden(library, words):
    found = library.recommend(f"{FERRY} {words}")
    assert "ferry" not in ids(found)
    candidates = [case for cited in found.already_cited for case in cited.candidates]
    assert "ferry" in [case.id for case in (*found.probably_cited, *found.already_cited, *candidates)]
    assert ids(library.recommend(f"{FERRY} {words}", options=Options(include_cited=True)))[0] == "ferry"


def test_an_authority_in_a_draft_s_first_line_is_no_header(library):
    found = library.recommend(f"Vishwanatha Keerthiraj Somayaji v. State of Kerala (1973) decides this.\n{FERRY}")
    assert [cited.id for cited in found.already_cited] == ["ferry"]


def test_a_case_is_found_by_the_words_that_later_courts_cite_it_with(library):
    result = next(one for one in library.search("ceiling on reservation").results if one.id == "orchard")
    assert "ceiling on reservation" in result.cited_for.text
    assert "4 later judgments cite it on this point" in result.reasons
    assert "orchard" not in ids(library.search('"ceiling on reservation"'))
