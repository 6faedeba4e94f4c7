"""An Act that a text does not give, and a bench on which judgments do not agree, are unknown wherever they show."""

from collections import Counter

import pytest

from legalsim import Library, Options, build
from legalsim.errors import NotFoundError
from legalsim_plugin.authorities.benches import Bench, agreed_bench
from legalsim_plugin.search.query.lexer import tokenize
from support.texts import judgment, write_all

DRAFT = "The husband is charged under Section 498A IPC. He petitions under Section 482, and again under Section 482."
LONE, AGREED = "Lupin Mills v. Oberoi, (1971) 2 SCC 11", "Medlar Looms v. Pathak, (1972) 3 SCC 22"
TEXTS = {
    "lupin": judgment("Lupin Mills v Oberoi", "3 May 1971", "The toll is lawful.", citation="(1971) 2 SCC 11"),
    "medlar": judgment("Medlar Looms v Pathak", "4 May 1972", "The toll is a fee.", citation="(1972) 3 SCC 22"),
    "nettle": judgment(
        "Nettle Rao v State of Goa",
        "5 May 2001",
        f"{DRAFT}\n2. A seven-Judge Bench in {LONE} said so.\n3. A seven-Judge Bench in {AGREED} agreed.",
    ),
    "orris": judgment("Orris Das v State of Assam", "6 May 2002", f"A seven-Judge Bench in {AGREED} settled it."),
}


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    folder = tmp_path_factory.mktemp("unknown")
    build(folder / "c", [write_all(folder / "cases", TEXTS)], fast=True)
    return Library(folder / "c")


def test_a_bare_section_is_unchecked_and_gets_no_counterpart(library):
    review = library.check(DRAFT)
    assert [one.key for one in review.provisions] == ["Indian Penal Code, 1860#498A"]
    [unread] = review.unread
    assert unread.text == "Section 482" and "does not say which Act" in unread.message
    assert (review.summary.unchecked, review.summary.failed) == (1, 0)


def test_a_section_of_a_contract_is_not_listed(library):
    assert library.check("The rent is fixed by Section 4 of the lease.").unread == []
    assert [section.text for section in library.check("The rent is fixed by Section 4.").unread] == ["Section 4"]


def test_a_section_fails_only_if_the_year_of_its_act_is_certain(library):
    undated = library.check("The accused relies on Section 561A CrPC.")
    assert (undated.summary.failed, undated.summary.unchecked) == (0, 1)
    assert "Code of Criminal Procedure, 1898" in undated.unread[0].message
    assert library.check("He relies on Section 561A of the Code of Criminal Procedure, 1973.").summary.failed == 1


def test_a_bare_section_is_in_no_list_or_page(library):
    assert library.recommend(DRAFT).provisions == ["Indian Penal Code, 1860#498A"]
    assert library.show("nettle").provisions == ["Section 498A, Indian Penal Code, 1860"]
    with pytest.raises(NotFoundError):
        library.provision("Section 482")
    assert library.provision("s. 482 IPC").leading == []


@pytest.mark.parametrize(
    ("query", "keys"),
    [
        ("section 482 quashing section 498A IPC", ["Indian Penal Code, 1860#498A"]),
        ("article 21 privacy", ["Constitution of India#21"]),
        ("article 137 limitation", []),
        ("article 8 of the convention", []),
    ],
)
def test_the_search_box_guesses_no_act(reader, query, keys):
    assert [key for token in tokenize(query, reader) if token.kind == "provisions" for key in token.values] == keys


def test_one_sentence_does_not_give_a_bench(library):
    lone, agreed = library.card("lupin"), library.card("medlar")
    assert (lone.bench_size, lone.bench_at_least, lone.bench_is_learned) == (None, None, False)
    assert (agreed.bench_size, agreed.bench_is_learned) == (7, True)
    assert [one.id for one in library.search("toll", options=Options(min_bench=5)).results] == ["medlar"]


THREE, FIVE, SEVEN, FIVE_OR_MORE = Bench(3, True), Bench(5, True), Bench(7, True), Bench(5, False)


@pytest.mark.parametrize(
    ("votes", "bench"),
    [
        ({SEVEN: 1}, None),
        ({FIVE_OR_MORE: 1}, None),
        ({SEVEN: 2}, SEVEN),
        ({SEVEN: 2, THREE: 1}, None),
        ({SEVEN: 6, THREE: 1, FIVE_OR_MORE: 9}, SEVEN),
        ({SEVEN: 1, FIVE_OR_MORE: 20}, FIVE_OR_MORE),
        ({SEVEN: 2, FIVE: 2, FIVE_OR_MORE: 3}, FIVE_OR_MORE),
        ({THREE: 2, FIVE_OR_MORE: 2}, None),
    ],
)
def test_judgments_must_agree_on_a_bench(votes, bench):
    assert agreed_bench(Counter(votes)) == bench
