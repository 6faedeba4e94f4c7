"""Reading an American forum's name, and which decisions bind it."""

import pytest

from legalsim import InputError
from legalsim.jurisdictions.us.hierarchy import Level, facts, placed_courts
from legalsim.jurisdictions.us.jurisdiction import UNITED_STATES
from support.decisions import Decided

RULES = UNITED_STATES.precedent


@pytest.mark.parametrize(
    ("typed", "court", "name"),
    [
        ("9th Cir.", "ca9", "Ninth Circuit"),
        ("2d Cir", "ca2", "Second Circuit"),
        ("CA11", "ca11", "Eleventh Circuit"),
        ("U.S. Court of Appeals for the Federal Circuit", "cafc", "Federal Circuit"),
        ("D.C. Circuit", "cadc", "D.C. Circuit"),
        ("SDNY", "nysd", "S.D.N.Y."),
        ("United States District Court for the Southern District of New York", "nysd", "S.D.N.Y."),
        ("District of Massachusetts", "mad", "D. Mass."),
        ("U.S. District Court for the District of Columbia", "dcd", "D.D.C."),
        ("Bankr. S.D.N.Y.", "nysb", "Bankr. S.D.N.Y."),
        ("N.D. Cal. (state law)", "cand", "N.D. Cal., California law"),
        ("5th Cir., Texas law, civil", "ca5", "Fifth Circuit, Texas law, civil"),
        ("US Supreme Court", "scotus", "Supreme Court of the United States"),
        ("California Court of Appeal", "calctapp", "California Court of Appeal"),
        ("Supreme Court of California", "cal", "California Supreme Court"),
        ("New York Supreme Court", "nysupct", "New York Supreme Court (first instance)"),
        ("New York Court of Appeals", "ny", "New York Court of Appeals"),
        ("Supreme Court of Maryland", "md", "Supreme Court of Maryland"),
        ("a trial court in West Virginia", "", "West Virginia trial court"),
    ],
)
def test_a_forum_is_read_as_a_lawyer_types_it(typed, court, name):
    forum = RULES.read_forum(typed)
    assert (forum.court, forum.name) == (court, name) and RULES.read_forum(name) == forum


def test_every_name_that_is_offered_is_read_as_itself():
    assert [name for name in RULES.forum_names() if RULES.read_forum(name).name != name] == []
    assert all(map(RULES.read_forum, RULES.examples))


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("Nineth Circuit", "Ninth Circuit"),
        ("12th Cir.", "examples"),
        ("California", "California"),
        ("Court of Appeals", "Court of Appeals"),
        ("District of New York", "examples"),
        ("Bombay High Court", "examples"),
        ("9th Cir., state law", "which State's"),
        ("9th Cir., canon law", "not 'canon law'"),
    ],
)
def test_an_unknown_or_unclear_forum_is_refused_with_suggestions(typed, message):
    with pytest.raises(InputError, match=message):
        RULES.read_forum(typed)


def test_the_tables_name_only_known_courts_and_put_each_state_in_one_circuit():
    courts, states = placed_courts(), facts()["states"]
    assert sorted(states) == sorted(state for listed in facts()["circuits"].values() for state in listed)
    for name, state in states.items():
        assert courts[state["highest"]][:2] == (Level.STATE_HIGHEST, name)
        assert all(courts[code][:2] == (Level.STATE_INTERMEDIATE, name) for code in state.get("intermediate", ()))


@pytest.mark.parametrize(
    ("forum", "decision", "label"),
    [
        ("S.D.N.Y.", Decided("scotus"), "Binding on federal law"),
        ("Ohio trial court, federal law", Decided("scotus"), "Binding"),
        ("S.D.N.Y., state law", Decided("scotus"), "Persuasive"),
        ("SCOTUS", Decided("scotus"), "Binding unless the court overrules it"),
        ("SCOTUS", Decided("ca2"), "Persuasive"),
        ("S.D.N.Y.", Decided("ca2"), "Binding"),
        ("Bankr. S.D.N.Y.", Decided("ca2"), "Binding"),
        ("D.D.C.", Decided("cadc"), "Binding"),
        ("S.D.N.Y.", Decided("ca3"), "Persuasive"),
        ("S.D.N.Y.", Decided("nysd"), "Persuasive"),
        ("9th Cir.", Decided("ca9"), "Binding"),
        ("9th Cir.", Decided("ca9", is_published=False), "Persuasive"),
        ("9th Cir.", Decided("ca9", is_published=None), "Binding if published"),
        ("9th Cir.", Decided("ca9", is_published=None, citations=("1 F.3d 1",)), "Binding"),
        ("9th Cir.", Decided("ca9", is_published=None, citations=("1 F. App'x 1",)), "Persuasive"),
        ("9th Cir.", Decided("ca9", is_published=None, citations=("2010 WL 1",)), "Binding if published"),
        ("5th Cir.", Decided("ca5", 19950101, is_published=False), "Binding"),
        ("S.D. Fla.", Decided("ca5", 19810930), "Binding"),
        ("11th Cir.", Decided("ca5", 19811001), "Binding if it is of Unit B or the full former court"),
        ("11th Cir.", Decided("ca5", 19900101), "Persuasive"),
        ("11th Cir.", Decided("ca5", 0), "Binding if decided before October 1, 1981"),
        ("5th Cir.", Decided("ca11"), "Persuasive"),
        ("10th Cir.", Decided("ca8", 19200101), "Persuasive"),
        ("D. Del.", Decided("cafc"), "Binding on patent law"),
        ("D. Del., patent law", Decided("cafc"), "Binding"),
        ("D. Del., patent law", Decided("ca3"), "Persuasive"),
        ("D. Del., patent law", Decided("ccpa", 19700101), "Binding"),
        ("Fed. Cir.", Decided("cc", 19700101), "Binding"),
        ("Fed. Cl.", Decided("cafc"), "Binding"),
        ("Tax Ct.", Decided("ca7"), "Binding if an appeal would lie to it"),
        ("S.D.N.Y.", Decided("ny"), "Binding on New York law"),
        ("S.D.N.Y., Delaware law", Decided("del"), "Binding"),
        ("S.D.N.Y., federal law", Decided("ny"), "Persuasive"),
        ("S.D.N.Y., state law", Decided("nyappdiv"), "Persuasive"),
        ("S.D.N.Y., state law", Decided("ca2"), "Binding unless the State's courts have since differed"),
        ("9th Cir.", Decided("or"), "Binding on Oregon law"),
        ("9th Cir.", Decided("tex"), "Persuasive"),
        ("California Court of Appeal, federal law", Decided("ca9"), "Persuasive"),
        ("California Court of Appeal", Decided("cal"), "Binding"),
        ("California Court of Appeal", Decided("calctapp"), "Persuasive"),
        ("California Court of Appeal", Decided("nev"), "Persuasive"),
        ("California Superior Court", Decided("calctapp2d"), "Binding"),
        ("California Superior Court", Decided("calctapp", is_published=False), "Persuasive"),
        ("California Supreme Court", Decided("calctapp"), "Persuasive"),
        ("New York Supreme Court", Decided("nyappdiv"), "Binding"),
        ("New York Supreme Court", Decided("nysupct"), "Persuasive"),
        ("Ohio trial court", Decided("ohioctapp"), "Binding in its own district"),
        ("Florida Third District Court of Appeal", Decided("fladistctapp1"), "Persuasive"),
        ("Texas trial court", Decided("texcrimapp"), "Binding in criminal cases"),
        ("Texas trial court, criminal", Decided("tex"), "Persuasive"),
        ("Kentucky Court of Appeals", Decided("kyctapp", 19500101), "Binding"),
        ("9th Cir.", Decided("below"), "Not known whether it binds"),
        ("9th Cir.", Decided(""), "Not known whether it binds"),
    ],
)
def test_the_force_of_a_decision(forum, decision, label):
    force = RULES.force(decision, RULES.read_forum(forum))
    assert force.label == label and force.reason.endswith(".")
    assert (force.status == "binding") == (label == "Binding")


def test_every_court_has_a_force_in_every_kind_of_forum_and_no_trial_court_binds():
    forums = ("SCOTUS", "9th Cir.", "Fed. Cir.", "E.D. Tex.", "Tax Ct.", "Texas Supreme Court", "Texas trial court")
    for forum in map(RULES.read_forum, forums):
        for code, court in placed_courts().items():
            may_bind = RULES.force(Decided(code), forum).may_bind
            assert not (may_bind and court.level in (Level.DISTRICT, Level.STATE_TRIAL, Level.OTHER))
