"""A brief in American forms: whose each quotation is, and what may be said of a name and its citation."""

import random

import pytest

from legalsim import Library
from legalsim.citations.names.folding import fold_party
from legalsim.judgments.headers.reading import read_header
from legalsim.jurisdictions.us.attribution import attribution
from legalsim_indexer.build import build
from legalsim_ui.cli.build import SAMPLE

CASE = "Cedarholm v. City of Dunmarrow, 908 U.S. 77, 78 (1979)"
OTHER = "Birchall v. United States, 903 U.S. 215 (1966)"
TRUE = "keep in their vehicles the papers and effects that they once kept at home"
INVENTED = "surrender every shred of privacy whenever they venture upon a turnpike"


@pytest.fixture(scope="module")
def library(american_sample):
    return Library(american_sample)


@pytest.mark.parametrize(
    "form",
    [
        f"People “@,” and so a car is private. {CASE}.",
        f"Warrants are the rule. {OTHER}. People “@,” and so a car is private. {CASE}.",
        f"Since people “@” today, {CASE}, the search was unlawful.",
        f"A car is private. {CASE}. People “@” today. Id. at 78.",
        f"A car is private. {CASE}. So is a house. {OTHER}. People “@” today. Cedarholm, 908 U.S. at 78.",
        f"A car is private. See {OTHER}; {CASE} (noting of drivers that they “@”).",
        f"People “@.” See, e.g., {CASE}.",
        f"A car is private. {CASE}. So is a house. {OTHER}. The Cedarholm Court said that people “@.”",
        f"The Court has explained:\n\n    People @.\n\n{CASE}.",
    ],
)
def test_a_quotation_is_given_to_the_case_that_is_cited_for_it(library, form):
    for words, result in ((TRUE, "confirmed"), (INVENTED, "failed")):
        [quotation] = library.check(form.replace("@", words)).quotations
        assert (quotation.result, quotation.key) == (result, "fictional-cedarholm")


@pytest.mark.parametrize(
    "form",
    [
        f"A car is private. {CASE}. The officer swore that drivers “@.” Tr. 45.",
        f"A car is private. {CASE}. The Court below said that drivers “@.” App. to Pet. for Cert. 12a.",
        f"A car is private. {CASE}. By this Court's own rule drivers “@.” 18 U.S.C. § 242.",
        f"The city says that drivers “@,” Compl. ¶ 12, which is not enough. {CASE}.",
        f"The city argues that drivers “@,” but a car is private. See {CASE}.",
    ],
)
def test_the_words_of_a_record_or_a_party_are_no_misquotation(library, form):
    assert [one.result for one in library.check(form.replace("@", INVENTED)).quotations] == ["unchecked"]


def test_any_span_is_given_to_mentions_that_exist(reader):
    pieces = [CASE, OTHER, "Id.", "Tr. 4", "“", "”", ". ", ", ", "\n", " (", ")", "See ", "quoting ", "a word"]
    attributed = 0
    for seed in range(200):
        chance = random.Random(seed)
        text = "".join(chance.choices(pieces, k=12))
        mentions, (start, end) = reader.read(text).cases, sorted(chance.sample(range(1, len(text)), 2))
        found = attribution(text, mentions, start, end)
        assert not found or set(found.places) <= set(range(len(mentions))), text
        attributed += bool(found and found.places)
    assert attributed > 5


def test_a_bracketed_ending_may_replace_the_courts(library):
    draft = f"An officer began by “tow[ing] the petitioner's van for an expired meter.” {CASE}."
    assert {one.result for one in library.check(draft).quotations} == {"confirmed"}


def test_each_pin_cite_is_shown_with_its_own_page(run, american_sample, tmp_path):
    (tmp_path / "draft.txt").write_text(f"A car is private. {CASE}. Id. at 79.")
    said = run("check", tmp_path / "draft.txt", "-c", american_sample).out
    assert said.index("[*78]") < said.index("has a page 79") < said.index("[*79]")


@pytest.fixture(scope="module")
def taxed(tmp_path_factory):
    """The sample, with three opinions on tax that cite an outside case, a decision of a tax board, and a namesake."""
    folder = tmp_path_factory.mktemp("taxed")
    for page, name in enumerate(("Sorrel", "Tansy", "Vetch"), 1):
        (folder / f"{name}.txt").write_text(
            f"930 U.S. {page}00 (1990)\n{name} v. Commissioner of Internal Revenue\nDecided May {page}, 1990.\n"
            f"PER CURIAM.\nInterest on {name}'s loan of farm machinery is deductible from the income of a partnership. "
            "Railroad Co. v. Quillwort, 880 U.S. 554; Sorrel v. Commissioner, 33 B.T.A. 671. "
            "See also Tansy v. Commissioner of Internal Revenue, 93 Tx. Cls. 561."
        )
    build(folder / "c", [SAMPLE.with_name("sample-us"), *folder.glob("*.txt")], fast=True, jurisdiction="us")
    return Library(folder / "c")


def test_a_tax_boards_decision_is_not_linked_to_the_appeal_from_it(taxed):
    assert taxed.show("Sorrel").cited_by == taxed.show("Tansy").cited_by == []
    assert len(taxed.show("33 B.T.A. 671").cited_by) >= 2


def test_a_namesake_with_a_far_citation_is_another_case_and_no_slip(taxed):
    [far], [near] = (
        taxed.check(f"See Railroad Co. v. Quillwort, {citation}.").authorities
        for citation in ("960 U.S. 17", "880 U.S. 564")
    )
    assert (far.key, [one.kind for one in far.problems]) == (None, ["not in this collection"])
    assert "880 U.S. 554" in near.problems[0].message


def test_a_fuller_name_with_the_exact_citation_is_a_caution(taxed):
    [authority] = taxed.check("See Washington & Georgetown Tramway v. Quillwort, 880 U.S. 554.").authorities
    assert authority.key == "880 U.S. 554" and not authority.problems
    assert [one.result for one in authority.checks if one.what == "citation"] == ["caution"]


def test_a_briefs_caption_is_no_authority_and_its_table_is_no_caption(library, jurisdiction):
    brief = """UNITED STATES DISTRICT COURT
JANE ELM,                          )
     v.                            )   Civil Action No. 19-35
OAK, LLC,                          )   Hearing Date: May 1, 2020
TABLE OF AUTHORITIES
In re Zebrawood, 950 U.S. 1 (2020)               4
Birchall v. United States, 903 U.S. 215 (1966)       5
"""
    assert [one.citations for one in library.check(brief).authorities] == [["950 U.S. 1"], ["903 U.S. 215"]]
    assert read_header("", brief, jurisdiction).case.date is None


def test_no_case_begins_in_the_middle_of_another(library):
    [authority] = library.check("See Zebrawood v. Yarrow, 908 U.S. 78 (1979).").authorities
    assert any("within Cedarholm v. City of Dunmarrow" in one.message for one in authority.problems)


@pytest.mark.parametrize(
    ("short", "full"),
    [
        ("Bd. of Cty. Comm'rs", "Board of County Commissioners"),
        ("Nat’l Ass’n", "National Association"),
        ("Dep't of Int'l Trade", "Department of International Trade"),
        ("Elm's Ex'r", "Elm's Executor"),
    ],
)
def test_a_contraction_is_the_word_that_it_shortens(jurisdiction, short, full):
    assert fold_party(short, jurisdiction) == fold_party(full, jurisdiction)
