"""American citations of cases and of statutes."""

import random

import pytest

from legalsim.case import Case
from legalsim.citations.cases.reporters import court_code, find_citations
from legalsim.jurisdictions.us.bluebook import citation_of
from legalsim.jurisdictions.us.parentheticals import proposition_at
from legalsim.jurisdictions.us.pinpoints import pinpoint_of
from legalsim.statutes.model import provision_label

FULL = "Alder v. Birch, 347 U.S. 483, 495 (1954)"


def cases(reader, text):
    return [(one.title, one.citations, one.year, one.court) for one in reader.read(text).cases]


@pytest.mark.parametrize(
    ("text", "title", "citations", "year", "court"),
    [
        (f"See, e.g., {FULL}.", "Alder v Birch", ["347 U.S. 483"], 1954, "scotus"),
        ("In Ohio, Alder v. Birch, 347 U. S. 483, was read", "Alder v Birch", ["347 U.S. 483"], 0, "scotus"),
        (
            "It is so. Alder v. Birch, 347 U.S. 483, 495, 74 S.Ct. 686, 692, 98 L.Ed. 873 (1954).",
            "Alder v Birch",
            ["347 U.S. 483", "74 S. Ct. 686", "98 L. Ed. 873"],
            1954,
            "scotus",
        ),
        (
            "Elm Mfg. Co. v. Oak, Inc., 67 F.3d 242 (9th Cir. 1995)",
            "Elm Mfg. Co. v Oak, Inc.",
            ["67 F.3d 242"],
            1995,
            "ca9",
        ),
        ("Elm v. Oak, 67 F. 3d 242, 245–247 (CA9 1995)", "Elm v Oak", ["67 F.3d 242"], 1995, "ca9"),
        ("Elm v. Oak, 40 F.2d 269 (Mass. 1930)", "Elm v Oak", ["40 F.2d 269"], 1930, "below"),
        (
            "Cf. Chicago, B. & Q. R. Co. v. Oak, 5 F. (2d) 100",
            "Chicago, B. & Q. R. Co. v Oak",
            ["5 F.2d 100"],
            0,
            "below",
        ),
        ("Elm v. Oak, 4 Wheat. 316", "Elm v Oak", ["17 U.S. 316"], 0, "scotus"),
        ("Elm v. Oak, 17 U.S. (4 Wheat.) 316 (1819)", "Elm v Oak", ["17 U.S. 316"], 1819, "scotus"),
        ("People v. Oak (1986) 41 Cal.3d 826, 834", "People v Oak", ["41 Cal. 3d 826"], 1986, "cal"),
        ("Elm v. Oak, No. 17-cv-12, 2018 WL 567 (S.D.N.Y. May 3, 2018)", "Elm v Oak", ["2018 WL 567"], 2018, "nysd"),
        ("See Ex parte Elm, 209 U.S. 123.", "Ex parte Elm", ["209 U.S. 123"], 0, "scotus"),
        ("Elm v. Oak, 568 U.S. ___, ___ (2013)", "Elm v Oak", [], 2013, "scotus"),
        ("Elm v. [*91] Oak, 282 [*92] U.S. 704", "Elm v Oak", ["282 U.S. 704"], 0, "scotus"),
        (
            "Elm v. Oak, 1 F.2d 1 (2d Cir. 1924), cert. denied, 266 U.S. 600 (1924).",
            "Elm v Oak",
            ["1 F.2d 1"],
            1924,
            "ca2",
        ),
    ],
)
def test_a_full_citation(reader, text, title, citations, year, court):
    assert cases(reader, text) == [(title, citations, year, court)]


@pytest.mark.parametrize(
    ("later", "meant"),
    [
        ("Alder, 347 U.S. at 490.", ["347 U.S. 483"]),
        ("347 U. S., at 490–491.", ["347 U.S. 483"]),
        ("Alder, supra, at 490.", ["347 U.S. 483"]),
        ("Alder v. Birch, supra.", ["347 U.S. 483"]),
        ("So the Alder case shows.", ["347 U.S. 483"]),
        ("It went on. Id., at 490.", ["347 U.S. 483"]),
        ("Alder, 348 U.S. at 490.", ["348 U.S. 483"]),
        ("See 42 U.S.C. § 1983. Ibid.", None),
        ("App. 21. Id., at 490.", None),
        ("Id., at 12.", None),
        ("Id. § 4.", None),
    ],
)
def test_a_short_form_means_the_case_that_it_points_to(reader, later, meant):
    assert [one[1] for one in cases(reader, f"{FULL}. {later}")[1:]] == ([meant] if meant else [])


@pytest.mark.parametrize("between", [" (quoting Elm v. Oak, 9 U.S. 480).", ".\n[Note 1] Elm v. Oak, 9 U.S. 480.\n"])
def test_id_passes_over_a_parenthesis_and_a_footnote(reader, between):
    assert cases(reader, f"{FULL}{between} Id., at 490.")[-1][0] == "Alder v Birch"


def test_ante_is_in_the_opinions_own_volume(reader):
    assert cases(reader, "309 U.S. 70 (1940)\nIt follows Elm v. Oak, ante, p. 33.")[-1][1] == ["309 U.S. 33"]


@pytest.mark.parametrize("typed", ["67 f.3d 242", "67 F.3D 242", "67 F3d 242"])
def test_a_citation_is_read_as_it_is_typed(jurisdiction, typed):
    assert [one.key for one in find_citations(typed.upper(), jurisdiction)] == ["67 F.3d 242"]


@pytest.mark.parametrize(
    ("words", "pages", "series"),
    [
        (FULL, (495,), "U.S."),
        ("Alder, 347 U.S. at 495-97", (495, 496, 497), "U.S."),
        ("Id., at 490, n. 3", (490,), ""),
        ("Alder v. Birch, 347 U.S. 483, 74 S. Ct. 686, 692 (1954)", (692,), "S. Ct."),
    ],
)
def test_pinpoints(words, pages, series):
    assert pinpoint_of(words, 0, len(words))[3:] == (pages, series)


RULE = "a search without a warrant is presumed to be unreasonable"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"See {FULL} (holding that {RULE}).", RULE),
        (f"See {FULL} (per curiam) (“{RULE}”).", RULE),
        (f"It was argued. Thus {RULE}. See {FULL}.", f"Thus {RULE}."),
        (f"Thus {RULE}. But see {FULL}.", None),
        (f"Thus {RULE}. Cf. {FULL}.", None),
        (f"Thus {RULE}. {FULL}, was a suit on a bond.", None),
    ],
)
def test_a_proposition_is_a_parenthetical_or_the_sentence_that_the_signal_supports(reader, text, expected):
    found = proposition_at(text, reader.read(text).cases, 0)
    assert (found and text[found.start : found.end]) == expected


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("42 U.S.C. § 1983", ["42 U.S.C. § 1983"]),
        ("31 U.S. C. §§3729–3730", ["31 U.S.C. § 3729", "31 U.S.C. § 3730"]),
        ("42 USC 2000e-2(a)(1), 29 U.S.C.A. § 151", ["42 U.S.C. § 2000e-2", "29 U.S.C. § 151"]),
        ("U.S.C., Title 28, § 344", ["28 U.S.C. § 344"]),
        ("29 C.F.R. § 1604.11(a)", ["29 C.F.R. § 1604.11"]),
        ("c. 20, 40 Stat. 440", ["40 Stat. 440"]),
        ("Fed. R. Civ. P. 12(b)(6)", ["Fed. R. Civ. P. 12"]),
        ("under § 1 of the Sherman Anti-Trust Act", ["Section 1, Sherman Act"]),
        ("The Revenue Act of 1918, § 213", ["Section 213, Revenue Act of 1918"]),
        ("Cal. Penal Code § 187", ["Section 187, Cal. Penal Code"]),
        ("N.Y. Gen. Bus. Law § 349", ["Section 349, N.Y. Gen. Bus. Law"]),
        ("Colo. Rev. Stat. Ann. §§13–65–101", ["Colo. Rev. Stat. § 13-65-101"]),
        ("18 U.S.C. § 1028a; 15 USC 78J", ["18 U.S.C. § 1028A", "15 U.S.C. § 78j"]),
        ("the Fifth and Fourteenth Amendments", ["U.S. Const. amend. V", "U.S. Const. amend. XIV"]),
        ("U.S. Const. art. I, § 8, cl. 3", ["U.S. Const. art. I, § 8"]),
        ("Article I, § 10, of the Constitution of the United States", ["U.S. Const. art. I, § 10"]),
        ("Article I, § 10, of the Constitution of Ohio", []),
        ("Article 4 of the treaty, and section 42", []),
    ],
)
def test_statutes(reader, text, labels):
    assert list(map(provision_label, reader.read(text).provisions())) == labels


def test_a_section_lies_in_its_chapter_and_some_provisions_cannot_exist(reader):
    catalogue = reader.catalogue
    keys = ("42 U.S.C.#1983", "42 U.S.C.#2000bb", "29 C.F.R.#1604.11")
    assert [[one.heading for one in catalogue.place(key)] for key in keys] == [
        ["Chapter 21: Civil Rights"],
        [],
        ["Part 1604"],
    ]
    keys = ("99 U.S.C.#1", "U.S. Const.#amend. XXXI", "U.S. Const.#art. III, § 9", "42 U.S.C.#99999")
    assert [bool(catalogue.code.explain_missing(key)) for key in keys] == [True, True, True, False]


@pytest.mark.parametrize(
    ("higher", "lower", "expected"),
    [
        ("scotus", "va", True),
        ("ca2", "nysd", True),
        ("ca2", "nysb", True),
        ("ca9", "nysd", False),
        ("ca9", "ca2", False),
        ("ca4", "va", False),
        ("va", "vactapp", True),
        ("vactapp", "va", False),
        ("ny", "nysupct", True),
        ("nyappdiv", "nysupct", True),
        ("ny", "nysd", False),
        ("texcrimapp", "texapp", True),
        ("tex", "texcrimapp", False),
    ],
)
def test_who_binds_whom(jurisdiction, higher, lower, expected):
    assert jurisdiction.is_above(higher, lower) is expected


def test_no_court_is_above_itself_and_each_circuit_keeps_its_code(jurisdiction):
    assert [court.code for court in jurisdiction.courts if jurisdiction.is_above(court.code, court.code)] == []
    assert [court_code(name, jurisdiction) for name in ("ca1", "ca9", "Court of Appeals for the Ninth Circuit")] == [
        "ca1",
        "ca9",
        "ca9",
    ]


SUPREME = "Supreme Court of the United States"


@pytest.mark.parametrize(
    ("case", "citations", "year", "expected"),
    [
        (
            Case("a", "Elm, Collector v Oak Railway Company", SUPREME),
            ["300 U.S. 1"],
            1937,
            "Elm v. Oak Ry. Co., 300 U.S. 1 (1937)",
        ),
        (
            Case("a", "Elm v State of Maryland", SUPREME),
            ["17 U.S. 316"],
            1819,
            "Elm v. Maryland, 17 U.S. (4 Wheat.) 316 (1819)",
        ),
        (
            Case("a", "Elm v Oak", "Court of Appeals for the Ninth Circuit"),
            ["6 F.3d 2"],
            1995,
            "Elm v. Oak, 6 F.3d 2 (9th Cir. 1995)",
        ),
        (
            Case("a", "Elm v Oak", SUPREME, "2016-12-06", case_number="No. 15-5"),
            [],
            2016,
            "Elm v. Oak, No. 15-5 (U.S. Dec. 6, 2016)",
        ),
        (Case("a", "Elm v United States"), ["300 U.S. 1"], 0, "Elm v. United States, 300 U.S. 1"),
    ],
)
def test_bluebook_form(case, citations, year, expected):
    assert citation_of(case, citations, year) == expected


def test_mentions_are_in_order_and_apart_whatever_the_text(reader):
    pieces = f"""{FULL}|Id.|id., at 490|supra|Alder|v.|Birch,|347 U.S. at 4|(|)|;|\n|[Note 1]|[*12]|cert. denied,
        |ante, p. 3|case|5 F.2d 1|rev'd,|overruled by|§ 1983|42 U.S.C.|Act|First Amendment|Art. III
        |___|In re|(1954)|We overrule|“|”"""
    chance, cases_found, statutes_found = random.Random(0), 0, 0
    for _ in range(600):
        text = " ".join(chance.choices(pieces.split("|"), k=chance.randint(1, 25)))
        found = reader.read(text)
        for spans in (found.cases, found.statutes):
            edges = [0, *(edge for one in spans for edge in (one.start, one.end)), len(text)]
            assert edges == sorted(edges), text
        assert all(one.start < one.end for one in found.cases), text
        cases_found += len(found.cases)
        statutes_found += len(found.statutes)
    assert cases_found > 500 and statutes_found > 250


def test_a_spelling_that_fits_several_series_always_gets_the_same_one(reader):
    cases = reader.read("See Alder v. Birch, 12 P.R. 34; Cedar v. Elm, 5 Mon. 67.").cases
    assert [list(case.citations) for case in cases] == [["12 P. 34"], ["5 B. Mon. 67"]]
