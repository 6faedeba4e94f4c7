"""A provision gets an Act only where the text gives it one."""

import random

import pytest

from legalsim.citation_reader import CitationReader
from legalsim.jurisdictions.registry import jurisdiction_named

IPC, CRPC = "Indian Penal Code, 1860", "Code of Criminal Procedure, 1973"
CANALS, FERRIES = "Aranya Canals Act, 1999", "Aranya Ferries Act, 2001"


def act_of_the_last(reader, text):
    return [one for one in reader.read(text).statutes if one.provisions][-1].act


@pytest.mark.parametrize(
    ("text", "act"),
    [
        ("He is charged under Section 498A IPC. He petitions under Section 482.", None),
        ("The offence is under Section 302 of the Indian Penal Code. A report was made under Section 154.", None),
        ("He is charged under Section 420 of the Indian Penal Code. He invokes Section 482 of the Code.", None),
        ("See Section 482 CrPC. He is charged under Section 420 IPC. Section 482 is wide.", CRPC),
        ("See Section 482 CrPC. He is charged under Section 420 IPC. Section 482 of the Code is wide.", CRPC),
        ("Section 34 IPC and Section 34 of the Aranya Canals Act, 1999 differ. Section 34 applies.", None),
        ("Section 302 IPC is charged. He relies on Sections 302 and 313.", None),
        ('The Code of Criminal Procedure, 1973 ("the Code") and the IPC apply. See Section 154 of the Code.', CRPC),
        ("The IPC applies, and so does the Cr.P.C. here. See Section 154 of the said Code.", CRPC),
        (f"The {CANALS} applies. See Section 7 of the Act.", CANALS),
        (f"The {CANALS} applies. So does the {FERRIES}. See Section 7 of the Act.", None),
        (f"The {CANALS} applies. See Section 7 of the Act. The {FERRIES} came later.", None),
        (f"The {CANALS} applies. So does the {FERRIES}. See Section 7 of the said Act.", FERRIES),
        (f"Section 7 of the {CANALS} applies. So does the {FERRIES}. See Section 7 of the Act.", CANALS),
        ("The Constitution protects him. Article 21 applies.", "Constitution of India"),
        ("The Constitution is silent, unlike Article 8 of the Convention. Article 8 applies.", None),
    ],
)
def test_the_act_of_a_provision(reader, text, act):
    assert act_of_the_last(reader, text) == act


def test_a_section_does_not_belong_to_the_rules_that_follow_it(reader):
    mentions = reader.read("See Section 8 and Rule 3 of the Aranya Canal Rules, 2000.").statutes
    assert [one.act for one in mentions] == [None, "Aranya Canal Rules, 2000"]


def test_naming_an_act_for_one_section_never_gives_it_another(reader):
    chance = random.Random(0)
    for _ in range(100):
        stated, bare = chance.sample(range(1, 160), 2)
        act = chance.choice(["IPC", "CrPC", "of the Evidence Act", f"of the {CANALS}"])
        assert act_of_the_last(reader, f"Section {stated} {act} applies. He relies on Section {bare}.") is None
        assert act_of_the_last(reader, f"Section {stated} {act} applies. He relies on Section {stated}.") is not None


@pytest.mark.parametrize(
    ("text", "acts"),
    [
        ("He sues under 42 U.S.C. § 1983. Under § 1983 he must lose.", ["42 U.S.C.", "42 U.S.C."]),
        ("He sues under 42 U.S.C. § 402. But see the Restatement § 402.", ["42 U.S.C."]),
        (
            "the Ferry Act of 1964 and the Ferry Act of 1991 apply. So does § 7 of the Ferry Act.",
            ["Ferry Act of 1964", "Ferry Act of 1991", "Ferry Act"],
        ),
    ],
)
def test_american_provisions(text, acts):
    assert [one.act for one in CitationReader(jurisdiction_named("us")).read(text).statutes] == acts
