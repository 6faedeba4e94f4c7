"""Reading a case's outcome from the words with which the court disposes of it."""

import random

import pytest

from legalsim.judgments.briefs.outcomes import read_ruling
from legalsim.jurisdictions.us import outcomes as american

REASONS = "1. The tenant was given no notice. We have heard both sides.\n"


def outcome_of(closing, read=read_ruling):
    text = f"{REASONS}2. {closing}"
    return read(text, 0, len(text)).outcome


INDIAN = [
    ("The appeal is, therefore, allowed with costs.", "allowed"),
    ("We accordingly allow both these appeals and restore the decree.", "allowed"),
    ("The appeal succeeds. The writ petition filed by the respondent is dismissed.", "allowed"),
    ("The appeal against the order dismissing the suit is allowed.", "allowed"),
    ("The appeal is allowed. The High Court shall dispose of the second appeal within a year.", "allowed"),
    ("The appeal is allowed in part.", "partly allowed"),
    ("We partly allow the petition.", "partly allowed"),
    ("The appeal fails and is dismissed. The tenant is allowed six months to vacate.", "dismissed"),
    ("There is no merit in this petition. It is dismissed accordingly.", "dismissed"),
    ("The appeal is dismissed. Pending applications, if any, stand disposed of.", "dismissed"),
    ("Counsel submitted that the appeal must be allowed. We disagree, and the appeal is dismissed.", "dismissed"),
    ("The order is set aside, and the appeal is disposed of in these terms.", "disposed of"),
    ("Let the papers be placed before the Chief Justice for constituting a larger Bench.", "referred"),
    ("We refer the question to a larger Bench. The application for bail is rejected.", "referred"),
    ("Civil Appeal No. 4 of 2020 is allowed, and Civil Appeal No. 5 of 2020 is dismissed.", None),
    ("The appeal is allowed as regards the first appellant and dismissed as regards the second.", None),
    ("The High Court said: “The appeal is allowed with costs.” List the matter in March.", None),
    ("The first appeal was dismissed in 2011. List the matter in March.", None),
    ("If the rent is not paid, the appeal shall stand dismissed.", None),
    ("The order of the High Court is set aside.", None),
]


@pytest.mark.parametrize(("closing", "outcome"), INDIAN)
def test_an_indian_outcome(closing, outcome):
    assert outcome_of(closing) == outcome


@pytest.mark.parametrize(
    ("closing", "outcome"),
    [
        ("The judgment of the court below is\nAffirmed.", "affirmed"),
        ("We therefore reverse and remand.", "reversed"),
        ("The judgment is vacated, and the case is remanded.\nIt is so ordered.", "vacated"),
        ("The judgment of the Court of Appeals is reversed and that of the District Court is affirmed.", "reversed"),
        ("The notice was bad.\nReversed.\n[Note 1] Larch v. Fir, 903 F. 4, affirmed 904 U.S. 9.", "reversed"),
        ("The notice was bad.\nAFFIRMED in part, REVERSED in part.", None),
        ("If the judgment is reversed, the tenant must leave.", None),
    ],
)
def test_an_american_outcome(closing, outcome):
    assert outcome_of(closing, american.read_ruling) == outcome


def test_a_reporters_last_line_is_not_read():
    assert outcome_of("The appeal is dismissed.\nAppeal allowed.") == "dismissed"
    assert outcome_of("List the matter in March.\nAppeal allowed.\n") is None


def test_the_earlier_appeals_of_a_batch_count():
    between = "The other tenant has a different case, which we have considered with care. " * 80
    assert outcome_of(f"Appeal No. 4 of 2020 is dismissed. {between}Appeal No. 5 of 2020 is allowed.") is None


def test_line_breaks_and_incidental_orders_change_no_outcome():
    generator = random.Random(3)
    incidental = ["No costs.", "The bail bonds are discharged.", "The application for stay is dismissed.", ""]
    for closing, outcome in INDIAN * 5:
        words = closing.split(" ")
        wrapped = "".join(word + generator.choice([" ", " ", "  ", "\n"]) for word in words)
        assert outcome_of(wrapped + generator.choice(incidental)) == outcome, wrapped
