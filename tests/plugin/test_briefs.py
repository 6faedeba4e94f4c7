"""A case's brief, the filter on its outcome, and where both are shown."""

import pytest

from legalsim import Library, add
from legalsim.errors import InputError
from legalsim.judgments.parts.judgment import Parts, Voice
from legalsim_plugin import Options
from legalsim_plugin.authorities.by_reference import case_lookup_of
from legalsim_ui import create_app
from support.briefs import ARGUMENT, BRIEFED, DISSENT, HOLDING, ISSUE, ORDER
from support.recent import QUARREL
from support.texts import format_3, write_all


@pytest.fixture(scope="module")
def root(shared_collection, tmp_path_factory):
    return shared_collection("briefs", [write_all(tmp_path_factory.mktemp("briefs"), BRIEFED)], fast=True)


@pytest.fixture(scope="module")
def briefed(root):
    return Library(root)


def placed(sentences):
    return [(sentence.text, sentence.paragraph) for sentence in sentences]


@pytest.mark.parametrize("case", ["ferry", "divided"])
def test_a_brief_has_the_majoritys_own_sentences_with_their_paragraphs(briefed, case):
    brief, text = briefed.show(case).brief, briefed.text(case)
    assert placed(brief.issues) == [(ISSUE, "3")]
    assert (HOLDING, "5") in placed(brief.holdings)
    assert placed(brief.order) == [(ORDER, "6")]
    assert brief.outcome == "allowed"
    for sentence in [*brief.issues, *brief.holdings, *brief.order]:
        assert text[sentence.offset : sentence.end] == sentence.text
        assert sentence.text not in (ARGUMENT, DISSENT)


def test_only_a_divided_bench_has_a_split(briefed):
    assert briefed.show("ferry").brief.split is None
    assert briefed.show("divided").brief.split.dissenting == ("Elm",)


def test_a_cited_only_case_has_no_brief(recent):
    assert recent.show(QUARREL).brief is None


def test_the_outcome_is_a_filter_and_a_facet(briefed):
    assert briefed.search("ferry", options=Options(facets=True)).facets["outcome"] == [("allowed", 2), ("dismissed", 1)]
    assert [
        found.id for found in briefed.search("ferry", options=Options(filters={"outcome": ["dismissed"]})).results
    ] == ["lost"]
    with pytest.raises(InputError, match=r"no outcome 'affirmed'.*partly allowed"):
        briefed.search("ferry", options=Options(filters={"outcome": ["affirmed"]}))


def test_an_added_case_is_found_by_its_outcome(collection, tmp_path):
    add(collection, [write_all(tmp_path / "new", {"lost": BRIEFED["lost"]})])
    found = Library(collection).search("ferry", options=Options(filters={"outcome": ["dismissed"]})).results
    assert "lost" in [case.id for case in found]


def test_an_older_format_has_briefs_and_says_why_it_cannot_filter(tmp_path):
    library = Library(format_3(tmp_path))
    assert library.show("fictional-heron").brief.outcome == "dismissed"
    assert library.search("bail", options=Options(facets=True)).facets["outcome"] == []
    with pytest.raises(InputError, match="legalsim rebuild"):
        library.search("bail", options=Options(filters={"outcome": ["allowed"]}))


def test_the_terminal_the_page_and_the_preview_show_the_brief(root, run):
    printed = " ".join(run("show", "divided", "-c", root).out.split())
    assert "Outcome: allowed." in printed and f"“{HOLDING}” (para 5)" in printed
    client = create_app(root).test_client()
    brief = client.get("/case/divided").text.partition('class="brief"')[2].partition("</section>")[0]
    assert all(words in brief for words in ("Allowed.", ISSUE, HOLDING, ORDER)) and DISSENT not in brief
    assert HOLDING in client.get("/preview/ferry").text


def test_a_table_of_authorities_gives_the_holding_and_says_whose_a_saved_paragraph_is(briefed):
    assert briefed.table_entry("ferry", []).proposition.paragraph == "5"
    assert briefed.table_entry("ferry", ["4"]).voice is Voice.COUNSEL


def test_a_result_opens_at_the_holding_and_not_at_the_argument_or_the_dissent(briefed):
    for found in briefed.search(
        "ferry licence cancelled without notice", options=Options(filters={"outcome": ["allowed"]})
    ).results:
        assert (found.paragraph, found.voice) == ("5", None)


@pytest.mark.parametrize("case", BRIEFED)
def test_the_stored_opinions_are_those_that_are_found_afresh(briefed, case):
    snapshot = briefed.snapshot()
    judgment = case_lookup_of(snapshot).find_judgment(case)
    afresh = Parts(judgment.cleaned_text, judgment.layout.body, judgment.record.author)
    afresh.bench, stored = judgment.parts.bench, judgment.parts
    assert snapshot.annotations.outlines[judgment.number]
    assert (stored.headings, stored.end, stored.division) == (afresh.headings, afresh.end, afresh.division)
