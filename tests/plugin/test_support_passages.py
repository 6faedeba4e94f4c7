"""The passages that the support check gives its model, and whose words it takes each to be."""

import pytest

from legalsim_indexer.build import build
from legalsim_plugin.authorities.by_reference import case_lookup_of
from legalsim_plugin.check.support.passages import CasePassages
from legalsim_plugin.check.support.wording import plain_words, rejected_view
from legalsim_plugin.citator.citator import citator_of
from legalsim_plugin.collection.known_terms import known_terms_of
from legalsim_plugin.library import Library
from support.texts import judgment, write_all

OLD = "Gorse Estates v. Kapadia, (1971) 1 SCC 106"
FERRY = "Fennel Shipping v. Warden, (1985) 1 SCC 105"
OLD_RULE = "A ferry licence is a mere privilege, and the warden may withdraw it at his pleasure without any notice"
RULE = "The warden cannot cancel a ferry licence unless he has first given the boatman a fair hearing on the charge"
TEXTS = {
    "old": judgment("Gorse Estates v Kapadia", "3 May 1971", f"{OLD_RULE}.", citation="(1971) 1 SCC 106"),
    "ferry": judgment(
        "Fennel Shipping v Warden",
        "3 February 1985",
        "The appellant plies a ferry on the estuary.\n"
        "2. The question is whether a toll may be levied on cattle that cross the estuary.\n"
        f"3. In {OLD}, this Court said: “{OLD_RULE}.”\n"
        f"4. We are of the view that the decision in {OLD} does not lay down the correct law, and it is overruled.\n"
        f"5. {RULE}.\n"
        "6. The appeal is allowed.",
        citation="(1985) 1 SCC 105",
    ),
    "later": judgment(
        "Poplar v Collector", "1 June 1996", f"The facts are short.\n2. In {FERRY}, the Court said:\n“{RULE}.”"
    ),
}


@pytest.fixture(scope="module")
def retrieve(tmp_path_factory):
    folder = tmp_path_factory.mktemp("passages")
    build(folder / "c", [write_all(folder / "cases", TEXTS)], fast=True)
    snapshot = Library(folder / "c").snapshot()
    lookup = case_lookup_of(snapshot)

    def candidates(statement, without=()):
        excluded = [lookup.find(case).number for case in without]
        passages = CasePassages(lookup.find("ferry"), known_terms_of(snapshot), citator_of(snapshot), excluded)
        return passages.retrieve(statement).candidates

    return candidates


@pytest.mark.parametrize("statement", ["A boatman must be given a hearing.", "A boatman need not be given a hearing."])
def test_a_statement_and_its_denial_find_the_same_holding(retrieve, statement):
    best = retrieve(statement)[0]
    assert (best.premise, best.speaker, best.is_anothers_view) == (f"{RULE}.", "court", False)


def test_a_later_quotation_adds_weight_and_is_no_second_vote(retrieve):
    assert [one.repeats for one in retrieve(RULE) if one.premise == f"{RULE}."] == [1]
    assert retrieve(RULE, without=["later"])[0].repeats == 0


def test_a_precedent_that_the_court_overrules_is_anothers_view(retrieve):
    best = retrieve("A ferry licence is a privilege that may be withdrawn at pleasure.")[0]
    assert (best.premise, best.speaker, best.is_anothers_view) == (f"{OLD_RULE}.", "precedent", True)


def test_a_question_is_no_evidence(retrieve):
    assert not any("cattle" in one.premise for one in retrieve("A toll may be levied on cattle."))


@pytest.mark.parametrize(
    ("sentence", "is_rejected"),
    [
        ("We are unable to accept the view of the High Court that {}", True),
        ("We cannot agree that {}", True),
        ("The contention of the appellant that {} cannot be accepted.", True),
        ("The argument that {} is, therefore, without merit.", True),
        ("The view taken there that {} is not the correct view.", True),
        ("Holding that {} does not appear to be sound.", True),
        ("We find no basis in the Act to hold that {}", True),
        ("We find no difficulty to hold that {}", False),
        ("We accept the submission that {}", False),
        ("The contention that {} is well founded.", False),
    ],
)
def test_a_view_that_is_stated_to_be_rejected_is_taken_out(sentence, is_rejected):
    view = "a licence may be cancelled without a hearing"
    assert rejected_view(sentence.format(view)) == (view if is_rejected else None)


def test_abbreviations_are_written_out_and_numbering_is_dropped():
    words = "12. In our view, “a complaint u/s. 498-A,\nread with Art. 21 and S. 154, must be registered”"
    assert (
        plain_words(words) == "a complaint under section 498A, read with Article 21 and section 154, must be registered"
    )
