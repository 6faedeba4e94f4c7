import random

import pytest

from legalsim.citations.statutes.provisions import find_provisions
from legalsim.jurisdictions.india.acts import STYLE
from legalsim.statutes.model import Act

IPC, CRPC, CPC = "Indian Penal Code, 1860", "Code of Criminal Procedure, 1973", "Code of Civil Procedure, 1908"
CONSTITUTION, DOWRY, NI = "Constitution of India", "Dowry Prohibition Act, 1961", "Negotiable Instruments Act, 1881"


def cited(reader, text, as_of=0):
    return [(mention.act, mention.provisions) for mention in reader.read(text, as_of).statutes]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Section 302 of the Indian Penal Code, 1860", [(IPC, ["302"])]),
        ("convicted u/s 302 I.P.C. and jailed", [(IPC, ["302"])]),
        ("under Sec. 498-A IPC", [(IPC, ["498A"])]),
        ("ss. 302/34 IPC", [(IPC, ["302", "34"])]),
        ("s. 338 r/w S. 109 of the Indian Penal Code", [(IPC, ["338"]), (IPC, ["109"])]),
        ("Sections 147, 148 and 302 read with 149, IPC", [(IPC, ["147", "148", "302", "149"])]),
        ("charged with 302/34 IPC", [(IPC, ["302", "34"])]),
        ("Penal Code, 1860 – s. 394", [(IPC, ["394"])]),
        ("Sections 50 to 53 of the Customs Act, 1962", [("Customs Act, 1962", ["50", "51", "52", "53"])]),
        ("u/art. 226 of the Constitution", [(CONSTITUTION, ["226"])]),
        ("Articles 19(1)(a) and (g) and 21 of the Constitution of India", [(CONSTITUTION, ["19", "21"])]),
        ("sub-section (3) of Section 156 Cr.P.C.", [(CRPC, ["156"])]),
        ("Section 138 N.I. Act", [(NI, ["138"])]),
        ("Order XXXIX Rules 1 and 2 of the Code of Civil Procedure", [(CPC, ["Order 39 Rule 1", "Order 39 Rule 2"])]),
        ("Rule 11 of Order VII CPC", [(CPC, ["Order 7 Rule 11"])]),
        ("order 7 Rule 10 CPC and s 15", [(CPC, ["Order 7 Rule 10"]), (None, ["15"])]),
        ("an offence under the Dowry Prohibition Act, 1961.", [(DOWRY, [])]),
        ("Section 4 of the Aranya Canals (Upkeep) Act, 1999", [("Aranya Canals (Upkeep) Act, 1999", ["4"])]),
        ("Section 6 of the Kerala Land Acquisition Act, 1961", [("Kerala Land Acquisition Act, 1961", ["6"])]),
        (
            "Section 123 of the Representation of the People Act, 1951",
            [("Representation of the People Act, 1951", ["123"])],
        ),
        ("Section 103 BNS", [("Bharatiya Nyaya Sanhita, 2023", ["103"])]),
        ("Section 5 of the Act", [(None, ["5"])]),
        ("under Section 302 IPC, 3 years later", [(IPC, ["302"])]),
        ("These Rules apply", []),
        (
            "the Bombay Rents, Hotel and Lodging House Rates Control Act, 1947",
            [("Bombay Rents, Hotel and Lodging House Rates Control Act, 1947", [])],
        ),
        ("Rs. 302", []),
        ("Mrs. 34", []),
        ("M/s. 21st Century", []),
        ("the P.S. 12 diary, and it's 5 pages", []),
        ("a Constitution Bench sat in order 5 times", []),
    ],
)
def test_forms(reader, text, expected):
    assert cited(reader, text) == expected


@pytest.mark.parametrize(
    ("text", "act"),
    [
        (
            'The Dowry Prohibition Act, 1961 (hereinafter referred to as "the Act") '
            "and the Arms Act, 1959. Section 7 of the Act",
            DOWRY,
        ),
        ("The Arms Act, 1959 and Section 3 of the Dowry Prohibition Act, 1961. Section 7 of the said Act", DOWRY),
        (
            "The Dowry Prohibition Act, 1961 (for short 'the Dowry Act') "
            "and the Arms Act, 1959. Section 7 of the Dowry Act",
            DOWRY,
        ),
        ("The Dowry Prohibition Act, 1961 and the Arms Act, 1959. Section 7 of the 1961 Act", DOWRY),
        ("The Dowry Prohibition Act, 1961 (DPA) and the Arms Act, 1959. Section 7 of DPA", DOWRY),
        ("The Dowry Prohibition Act, 1961 and the Arms Act, 1959. Section 7 was breached", None),
    ],
)
def test_names_that_point_back(reader, text, act):
    assert cited(reader, text)[-1] == (act, ["7"])


@pytest.mark.parametrize(
    ("text", "day", "act"),
    [
        ("Section 145 Cr.P.C.", 19650101, "Code of Criminal Procedure, 1898"),
        ("Section 145 Cr.P.C.", 19740101, "Code of Criminal Procedure, 1898"),
        ("Section 145 Cr.P.C.", 19900101, CRPC),
        ("Section 145 Cr.P.C.", 0, CRPC),
        ("Section 10 of the Income-tax Act", 19580101, "Income-tax Act, 1922"),
        ("Section 10 of the Income Tax Act", 19850101, "Income-tax Act, 1961"),
        ("the Indian Income-tax Act, 1922. Section 10 of the Income-tax Act", 19700101, "Income-tax Act, 1922"),
    ],
)
def test_the_date_chooses_between_acts_of_one_name(reader, text, day, act):
    assert cited(reader, text, day)[-1][0] == act


def test_any_written_list_is_read_back(reader):
    chance = random.Random(0)
    for _ in range(300):
        numbers = [
            f"{n}{chance.choice(['', '', 'A', 'B'])}" for n in chance.sample(range(1, 512), chance.randint(1, 5))
        ]
        written = [n.replace("A", chance.choice(["A", "-A"])) + chance.choice(["", "(1)", " (2)(a)"]) for n in numbers]
        head, name = (
            chance.choice(["Sections ", "ss. ", "u/s ", "Sec."]),
            chance.choice(["IPC", "I.P.C.", "of the Penal Code"]),
        )
        citation = f"{head}{chance.choice([', ', '/', ' and ', ' r/w ']).join(written)} {name}"
        text = f"He was tried {citation} last year"
        [mention] = reader.read(text).statutes
        assert (mention.act, mention.provisions, text[mention.start : mention.end]) == (IPC, numbers, citation)


def test_hierarchy(reader):
    def place(key):
        return [division.heading for division in reader.catalogue.place(key)]

    assert place(f"{CONSTITUTION}#107") == ["Part V: The Union", "Chapter II: Parliament", "Legislative Procedure"]
    assert place(f"{IPC}#304B") == ["Chapter XVI: Of Offences Affecting the Human Body", "Of Offences Affecting Life"]
    assert place(f"{IPC}#498A")[0].startswith("Chapter XXA")
    assert sum(bool(act.divisions) for act in reader.catalogue.acts.values()) >= 60
    assert Act("Unknown Act").place("3") == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(
            (f"{IPC}#{a}", f"Bharatiya Nyaya Sanhita, 2023#{b}")
            for a, b in [
                (302, 103),
                (420, 318),
                ("498A", 85),
                ("171A", 169),
                ("171B", 170),
                (341, 126),
                (368, 142),
                (403, 314),
                (448, 329),
                (488, 350),
                (489, 346),
            ]
        ),
        (f"{CRPC}#438", "Bharatiya Nagarik Suraksha Sanhita, 2023#482"),
        ("Indian Evidence Act, 1872#65B", "Bharatiya Sakshya Adhiniyam, 2023#63"),
        ("Indian Evidence Act, 1872#3", "Bharatiya Sakshya Adhiniyam, 2023#2"),
    ],
)
def test_the_2023_codes(reader, old, new):
    assert reader.catalogue.counterparts(old) == [new]
    assert old in reader.catalogue.counterparts(new)


@pytest.mark.parametrize(
    ("words", "numbers"),
    [
        ("Section 80 IA of the Act", ["80IA"]),
        ("Sections 80 IB(10), 80 - IC and 115 JB", ["80IB", "80IC", "115JB"]),
        ("Section 80 JJAA", ["80JJAA"]),
        ("Section 80 P(2) and 80 I of the Act", ["80P", "80I"]),
        ("Section 304 II", ["304"]),
        ("Section 304 I of the Code", ["304"]),
        ("Section 138 NI Act", ["138"]),
        ("Section 25 ID Act", ["25"]),
        ("Section 4 L.A. Act", ["4"]),
        ("Section 27 IEA", ["27"]),
        ("Section 3 TADA", ["3"]),
        ("Section 302 R/W 34", ["302", "34"]),
        ("SECTION 80 IS VOID", ["80"]),
    ],
)
def test_letters_that_stand_apart_from_a_section_s_number(words, numbers):
    assert find_provisions(words, STYLE)[0].numbers == numbers
