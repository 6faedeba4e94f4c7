"""Reading an Indian forum's name, and which decisions bind it."""

import random

import pytest

from legalsim import InputError
from legalsim.jurisdictions.india.forums import HIGH_COURTS, NAMES, facts
from legalsim.jurisdictions.india.jurisdiction import INDIA
from support.decisions import Decided

RULES = INDIA.precedent


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Bombay High Court", "Bombay High Court"),
        ("delhi hc", "Delhi High Court"),
        ("Bom. H.C.", "Bombay High Court"),
        ("Hon'ble High Court of Judicature at Madras, Madurai Bench", "Madras High Court"),
        ("High Court of Bombay at Goa", "Bombay High Court"),
        ("Bombay High Court, Nagpur Bench", "Bombay High Court"),
        ("P&H HC (Division Bench)", "Punjab and Haryana High Court, 2 judges"),
        ("High Court of Jammu & Kashmir and Ladakh", "Jammu and Kashmir High Court"),
        ("M.P. High Court, single judge", "Madhya Pradesh High Court, 1 judge"),
        ("Guwahati High Court", "Gauhati High Court"),
        ("SC", "Supreme Court of India"),
        ("Supreme Court, three-judge bench", "Supreme Court of India, 3 judges"),
        ("Supreme Court of India, Constitution Bench of 7", "Supreme Court of India, 7 judges"),
        ("a district court in Haryana", "District court, Haryana"),
        ("Sessions Court, Pune", "District court, Maharashtra"),
        ("Additional District and Sessions Judge, Kohima", "District court, Nagaland"),
        ("ITAT Mumbai", "Income Tax Appellate Tribunal, Maharashtra"),
        ("NCLT", "National Company Law Tribunal"),
        ("National Company Law Appellate Tribunal", "National Company Law Appellate Tribunal"),
    ],
)
def test_a_forum_is_read_as_a_lawyer_types_it(typed, name):
    forum = RULES.read_forum(typed)
    assert forum.name == name and RULES.read_forum(name) == forum


def test_every_name_that_is_offered_is_read_as_itself():
    for name in RULES.forum_names():
        assert RULES.read_forum(name).name == name
    assert all(map(RULES.read_forum, RULES.examples))


@pytest.mark.parametrize(
    ("typed", "suggested"),
    [
        ("Bombey High Court", "Bombay High Court"),
        ("Madrass HC", "Did you mean 'Madras High Court'"),
        ("Kerala", "Kerala High Court"),
        ("High Court", "High Court"),
        ("district court", "District court, "),
        ("Delhi and Bombay High Court", "Bombay High Court"),
        ("Lahore High Court", "High Court"),
        ("Supreme Court of Pakistan", "Supreme Court of India"),
        ("9th Cir.", "examples"),
    ],
)
def test_an_unknown_or_unclear_forum_is_refused_with_suggestions(typed, suggested):
    with pytest.raises(InputError, match=suggested):
        RULES.read_forum(typed)


def test_a_stray_word_never_leaves_a_forum_that_is_taken_for_granted():
    chance = random.Random(0)
    for name in RULES.forum_names():
        words = name.split()
        words.insert(chance.randrange(len(words) + 1), chance.choice(["Ruritania", "not", "99", "appeal"]))
        with pytest.raises(InputError):
            RULES.read_forum(" ".join(words))


def test_the_tables_name_only_known_courts_and_places():
    tables = facts()
    assert set(tables["territories"]) == HIGH_COURTS - {"Lah", "Nag"}
    assert set(tables["places"]) <= {state for states in tables["territories"].values() for state in states}
    assert {one["court"] for listed in tables["predecessors"].values() for one in listed} <= set(NAMES)


TWO, FIVE_OR_MORE = (2, True), (5, False)


@pytest.mark.parametrize(
    ("forum", "decision", "label"),
    [
        ("Delhi HC, Full Bench", Decided("SC", bench=TWO), "Binding"),
        ("ITAT", Decided("SC"), "Binding"),
        ("SC", Decided("SC", bench=TWO), "Binding on a bench of up to 2 judges"),
        ("SC, 3 judges", Decided("SC", bench=TWO), "Persuasive"),
        ("SC, 2 judges", Decided("SC", bench=TWO), "Binding"),
        ("SC, 5 judges", Decided("SC", bench=FIVE_OR_MORE), "Binding"),
        ("SC, 7 judges", Decided("SC", bench=FIVE_OR_MORE), "Binding if its bench was as large as yours"),
        ("SC, 2 judges", Decided("SC"), "Binding if its bench was as large as yours"),
        ("SC", Decided("PC", 19300101), "Persuasive"),
        ("SC", Decided("below"), "Persuasive"),
        ("Bombay HC", Decided("Bom", bench=(1, True)), "Binding on a single judge"),
        ("Bombay HC, DB", Decided("Bom", bench=(1, True)), "Persuasive"),
        ("Bombay HC, single judge", Decided("Bom"), "Binding"),
        ("Bombay HC", Decided("Del", bench=(5, True)), "Persuasive"),
        ("Bombay HC", Decided("Nag", 19500101), "Persuasive"),
        ("District court, Goa", Decided("Bom"), "Binding"),
        ("District court, Mizoram", Decided("Gau"), "Binding"),
        ("District court, Gujarat", Decided("Bom", 19600430), "Binding"),
        ("District court, Gujarat", Decided("Bom", 19600501), "Persuasive"),
        (
            "District court, Gujarat",
            Decided("Bom", 19590101, last_day=19601231),
            "Binding if decided before 1 May 1960",
        ),
        ("District court, Maharashtra", Decided("Guj", 19700101), "Persuasive"),
        ("Gujarat HC, Full Bench", Decided("Bom", 19550101, TWO), "Persuasive"),
        ("Andhra Pradesh HC, DB", Decided("Mad", 19500101, TWO), "Binding"),
        ("Telangana HC, single judge", Decided("AP", 20100101), "Binding"),
        ("Telangana HC, single judge", Decided("AP", 20200101), "Persuasive"),
        ("Jharkhand HC", Decided("Pat", 19990101), "May bind"),
        ("Delhi HC", Decided("FC", 19450101), "Binding"),
        ("Delhi HC", Decided("FC", 20050101), "Not known whether it binds"),
        ("Delhi HC", Decided("PC", 19360101), "Binding if it was an appeal from India"),
        ("Delhi HC", Decided("PC", 19800101), "Persuasive"),
        ("Delhi HC", Decided("foreign"), "Persuasive"),
        ("Delhi HC", Decided("NCLAT"), "Persuasive"),
        ("Delhi HC", Decided(""), "Not known whether it binds"),
        ("Delhi HC", Decided("below"), "Not known whether it binds"),
        ("ITAT, Chennai", Decided("Mad"), "Binding"),
        ("ITAT, Chennai", Decided("Ker"), "Persuasive"),
        ("ITAT", Decided("Ker"), "Binding if the matter arises in its territory"),
        ("ITAT, 2 judges", Decided("ITAT", bench=TWO), "Binding"),
        ("NCLT", Decided("NCLAT"), "Binding"),
        ("NCLAT", Decided("NCLT"), "Persuasive"),
        ("DCDRC", Decided("NCDRC"), "Binding"),
        ("DCDRC", Decided("SCDRC"), "Binding if it is from your State or region"),
        ("MACT", Decided("MACT"), "Persuasive"),
    ],
)
def test_the_force_of_a_decision(forum, decision, label):
    force = RULES.force(decision, RULES.read_forum(forum))
    assert force.label == label and force.reason.endswith(".")
    assert (force.status == "binding") == (label == "Binding")
