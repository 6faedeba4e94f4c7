"""Who joined each American opinion, and the votes that are only noted. All the judges are invented."""

import pytest

from legalsim.judgments.opinions.assembly import BenchFacts
from legalsim.judgments.opinions.split import describe_split
from legalsim.jurisdictions.us.opinions import AmericanOutline

REASONS = "The statute must be read as a whole, and so read it reaches this tax.\n" * 15
COURT = f"MR. JUSTICE OAK delivered the opinion of the Court.\n{REASONS}Affirmed.\n"


@pytest.mark.parametrize(
    ("ending", "others"),
    [
        ("MR. JUSTICE ELM took no part in the decision of this case.", []),
        ("MR. JUSTICE ELM is of opinion that the tax is remote.", ["Elm, J. (side not known)"]),
        (f"MR. JUSTICE ELM, and MR. JUSTICE ASH, dissenting.\n{REASONS}", ["Elm, J. (dissenting), joined by Ash"]),
        ("Opinion of MR. JUSTICE ELM.\nI agree with what Mr. Justice Ash has said.", ["Elm, J. (side not known)"]),
        ("MR. JUSTICE McELM dissents.", ["McElm, J. (dissenting)"]),
        ("MR. JUSTICE ELM and MR. JUSTICE ASH concur in the result.", ["Elm, J. (concurring), joined by Ash"]),
        ("MR. JUSTICE ELM is of opinion that the decree should be reversed.", ["Elm, J. (dissenting)"]),
        (f"MR. JUSTICE ELM, dissenting in part.\n{REASONS}", ["Elm, J. (dissenting in part)"]),
        (
            f"MR. JUSTICE ELM, dissenting.\n{REASONS}The CHIEF JUSTICE and MR. JUSTICE ASH join in this opinion.",
            ["Elm, J. (dissenting), joined by The Chief Justice and Ash"],
        ),
        (
            f"MR. JUSTICE ELM, dissenting, with whom MR. JUSTICE ASH concurs.\n{REASONS}",
            ["Elm, J. (dissenting), joined by Ash"],
        ),
        (
            f"MR. JUSTICE ELM, with whom MR. JUSTICE ASH concurs:\n{REASONS}",
            ["Elm, J. (side not known), joined by Ash"],
        ),
        (f"[Dissenting opinion, in part]\nElm, J., dissenting.\n{REASONS}", ["Elm, J. (dissenting in part)"]),
    ],
)
def test_separate_opinions_and_noted_votes(ending, others):
    opinions = AmericanOutline(COURT + ending).opinions
    assert [opinion.with_its_role for opinion in opinions] == ["Oak, J. (majority)", *others]


def test_the_courts_footnotes_do_not_belong_to_a_noted_dissent():
    text = f"{COURT}MR. JUSTICE ELM dissents.\nNOTES\n[1] The statute is set out in the appendix."
    outline = AmericanOutline(text)
    assert outline.is_in_dissent(text.index("dissents")) and not outline.is_in_dissent(text.index("appendix"))


def test_a_syllabus_gives_the_count():
    syllabus = (
        "OAK, J., delivered the opinion of the Court, in which FIR, C. J., and ASH and HORN-BEAM, JJ., joined. "
        "ELM, J., filed a dissenting opinion.\n"
    )
    split = describe_split(AmericanOutline(f"{syllabus}{COURT}JUSTICE ELM, dissenting.\n{REASONS}").division)
    assert split.summary == (
        "Decided by 4:1. The majority's opinion is by Oak, joined by Fir, Ash and Hornbeam. Dissenting: Elm."
    )


def test_a_panel_gives_the_count():
    outline = AmericanOutline(f"OAK, Circuit Judge:\n{REASONS}ELM, Circuit Judge, dissenting:\n{REASONS}")
    outline.bench = BenchFacts(size=3)
    assert outline.division.votes == (2, 1)
