"""Questions, the passage that is shown, and names or pages that are nearly right."""

import random

import pytest

from legalsim_indexer.change import add
from legalsim_plugin import Library, Options
from legalsim_plugin.search.query.questions import is_a_question
from support.holdings import HOLDINGS, RULE
from support.texts import ids, judgment, write_all


@pytest.fixture
def with_holdings(collection, tmp_path):
    report = {
        "report": judgment("Quince v Rowan", "1 May 1977", "The ferry sank. " * 2000, citation="(1978) 1 SCC 248")
    }
    add(collection, [write_all(tmp_path / "more", HOLDINGS | report)])
    return Library(collection)


@pytest.mark.parametrize(
    ("query", "asks"),
    [
        ("can I take my surgeon to the consumer forum", True),
        ("police took the car and I want it back", True),
        ("cheque bounced, is the director liable?", True),
        ("Part I of the Arbitration Act NOT foreign", False),
        ("Schedule I applies AND (minor OR child)", False),
        ('"we are of the view" AND bail NOT murder', False),
        ("what AND when NOT where", False),
        ("anticipatory bail", False),
        ("when may a judge refuse bail", True),
        ("the tenant died. Can the son stay on", True),
        ("when a tenant dies the tenancy passes to the heirs", False),
        ("where the deed is silent the statute governs", False),
        ("a petition under the Cr.P.C. was barred", False),
    ],
)
def test_a_question_is_told_from_the_query_language(query, asks):
    assert is_a_question(query) is asks


def test_a_provision_in_a_sentence_of_common_words_is_no_condition(library):
    assert ids(library.search("cheque returned section 9 of the Ferries Act")) == []
    found = library.search("it is not for the bank to say that a cheque is returned under section 9 of the Ferries Act")
    assert ids(found)[0] in ("copper", "tally", "nutmeg")


def test_a_question_finds_a_case_by_its_terms_of_art_and_shows_them(library):
    found = library.search("they cut me open without telling me the risks or asking me")
    assert "informed consent" in found.terms_of_art and ids(found)[0] in ("juniper", "pipit")
    assert library.search("informed consent surgery risks").terms_of_art == []


def test_a_question_is_never_read_as_operators(library):
    plain = library.search("my cheque was returned and not paid or replaced what can I do?")
    assert ids(plain)[0] in ("copper", "tally", "nutmeg")
    assert ids(library.search("my cheque was returned AND NOT paid (OR replaced* what can I do?")) == ids(plain)


def test_no_question_is_a_syntax_error(library):
    chance, pieces = random.Random(3), ['"', "(", ")", "AND", "OR", "NOT", "NEAR/3", "/s", "*", "!", "~", "bail", "-"]
    for _ in range(40):
        assert library.search(f"can I get bail {' '.join(chance.choices(pieces, k=6))} today?").results


def test_a_question_keeps_its_filters(library):
    found = library.search("can I sue my doctor for negligence?", options=Options(filters={"year": ["1986"]}))
    assert {result.date[:4] for result in found.results} == {"1986"}


def test_a_result_opens_at_the_holding_and_not_at_the_argument(with_holdings):
    result = next(
        one for one in with_holdings.search("landlord accepts rent notice quit waiver").results if one.id == "holding"
    )
    assert (result.paragraph, result.voice) == ("30", None)


@pytest.mark.parametrize("query", ['"needs a deed" landlord rent notice', 'is it true that waiver "needs a deed"?'])
def test_a_phrase_is_in_the_snippet_and_an_argument_is_marked(with_holdings, query):
    result = next(one for one in with_holdings.search(query).results if one.id == "holding")
    assert "needs a deed" in result.snippet and result.voice == "an argument of counsel"


def test_a_page_inside_a_report_offers_that_case(with_holdings):
    found = with_holdings.search("(1978) 1 SCC 256")
    assert ids(found)[0] == "report" and "which begins at (1978) 1 SCC 248" in found.notes[0]
    assert "report" not in ids(with_holdings.search("(1978) 1 SCC 700"))


@pytest.mark.parametrize(
    ("query", "note"),
    [
        ("Zorawar Quillfeather v Union of India", "No case of that name is in this collection"),
        ("Zorawar Ferry", "No case of that name is in this collection"),
        ("Quince v Rowan 2018", "No case of that name from 2018"),
    ],
)
def test_an_absent_case_is_said_to_be_absent(with_holdings, query, note):
    assert any(note in said for said in with_holdings.search(query).notes)


@pytest.mark.parametrize(
    "query", ["cheque dishonour notice", "dying declaration", "can I sue my doctor for negligence?"]
)
def test_the_total_and_the_facets_count_the_same_cases(library, query):
    found = library.search(query, options=Options(k=50, facets=True))
    assert sum(count for _, count in found.facets["court"]) == found.total == len(found.results)


def test_an_entry_of_a_table_has_the_year_of_its_report_and_a_proposition(with_holdings):
    entry = with_holdings.table_entry("holding")
    assert entry.citations == ["(2002) 250 ITR 561"] and RULE in entry.proposition.text
    assert with_holdings.table_entry("holding", ["2"]).proposition.text.startswith("Learned counsel")
    assert "(2002) 250 ITR 561" in with_holdings.show("holding").cite_as
