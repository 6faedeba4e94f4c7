"""The search box in each interface: pasted text, the link to a provision, and the filters that are set."""

from urllib.parse import parse_qs, urlsplit

import pytest
from lxml import html

from legalsim_plugin.options import FACETS, Options
from legalsim_ui.web.app import create_app
from support.assistant import connected

FILTERS = {
    **dict.fromkeys(FACETS, "dismissed"),
    **dict.fromkeys(["decided_from", "decided_to", "added_since"], "2001"),
    **dict.fromkeys(["min_bench", "held_only", "binding_only"], "1"),
}


@pytest.fixture(scope="module")
def client(sample):
    return create_app(sample).test_client()


def removable_filters(response):
    """Return the parameters that remain after each link under the box is followed, by the link's words."""
    links = html.fromstring(response.text).xpath('//nav[@class="active-filters"]/a')
    return {" ".join(link.text_content().split()): parse_qs(urlsplit(link.get("href")).query) for link in links}


def test_every_interface_searches_a_pasted_sentence_and_points_to_its_provision(client, run, sample):
    query, note = 'a cheque" under s. 138(b NI Act (dishonoured', "Searched as words"
    page = client.get("/search", query_string={"q": query})
    [link] = html.fromstring(page.text).xpath('//p[@class="note"]/a')
    assert note in page.text and link.text.startswith("Section 138") and client.get(link.get("href")).status_code == 200
    answer = client.get("/api/v1/search", query_string={"q": query}).json
    assert answer["results"] and note in answer["notes"][0] and answer["provisions"][0].endswith("#138")
    printed = run("search", query, "-c", sample).out
    assert note in printed and "Provision: Section 138" in printed
    with connected(sample) as assistant:
        notes = " ".join(assistant.ask("search", query=query)["notes"])
    assert note in notes and "`provision` gives the leading cases on Section 138" in notes


@pytest.mark.parametrize("path", ["/search", "/cited-by/fictional-copper"])
def test_one_click_removes_one_filter_or_all(client, path):
    links = removable_filters(client.get(f"{path}?q=cheque&year=2009&year=2002&min_bench=2&offset=10"))
    assert links == {
        "Remove the filter Year: 2009 ×": {"q": ["cheque"], "year": ["2002"], "min_bench": ["2"]},
        "Remove the filter Year: 2002 ×": {"q": ["cheque"], "year": ["2009"], "min_bench": ["2"]},
        "Remove the filter Bench of at least 2 ×": {"q": ["cheque"], "year": ["2009", "2002"]},
        "Clear all": {"q": ["cheque"]},
    }
    assert not removable_filters(client.get(f"{path}?q=cheque&min_bench=0&year="))


def test_every_option_that_narrows_a_search_is_shown_even_beside_an_error(client):
    others = "k offset ranker balance sort filters facets include_cited any_date explain forum sides".split()
    assert set(Options.__pydantic_fields__) - set(others) <= set(FILTERS)
    for name, value in FILTERS.items():
        assert list(removable_filters(client.get(f"/search?q=the&{name}={value}")).values()) == [{"q": ["the"]}], name
