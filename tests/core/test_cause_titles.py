"""Headers as the courts print them. All the people are invented."""

import random

import pytest

from legalsim.citations.names.capitals import in_title_case
from legalsim.judgments.headers.reading import court_name, read_header
from legalsim.jurisdictions.india.judges import split_judges
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim.jurisdictions.india.signatures import signed

BODY = "\n1. The petitioner says that the order dated 02.01.2019 was made without a hearing, and it is set aside.\n"
LAYOUTS = {
    "counsel between the parties": """$~4
* IN THE HIGH COURT OF DELHI AT NEW DELHI
% Judgment reserved on: 10.01.2023
Judgment pronounced on 20 February, 2023
+ W.P.(C) 12/2021
ANAND MILLS
PVT. LTD. .....Petitioner
Through: Mr. A. Counsel, Sr. Adv. with
Ms. B. Counsel, Adv.
versus
BINA BOSE .....Respondent
Through: Mr. C. Counsel, Adv.
CORAM:
HON'BLE MR. JUSTICE K. SEN
HON'BLE MS. JUSTICE LALITA PRIYAMVADA
ROY
J U D G M E N T""",
    "addresses, and AND for versus": """IN THE HIGH COURT OF KARNATAKA, DHARWAD BENCH
DATED THIS THE 20TH DAY OF FEBRUARY, 2023
PRESENT
THE HON'BLE MR. JUSTICE K. SEN
AND
THE HON'BLE MRS. JUSTICE L. ROY
WRIT PETITION NO. 12 OF 2021 (GM-RES)
BETWEEN:
ANAND MILLS PVT. LTD.,
MARKET ROAD,
HUBBALLI - 580 001. ...PETITIONER
(BY SRI A. COUNSEL, ADVOCATE)
AND:
BINA BOSE W/O ARUN BOSE,
AGED 45 YEARS. ...RESPONDENT
ORDER""",
    "labelled parties, dated at the foot": """Neutral Citation No. - 2023:AHC:152-DB
Case :- WRIT - C No. - 12 of 2021
Petitioner :- Anand Mills Pvt. Ltd.
Respondent :- Bina Bose
Counsel for Petitioner :- A. Counsel
Hon'ble K. Sen,J.
Hon'ble L. Roy,J.""",
    "a date in words": """HIGH COURT FOR THE STATE OF TELANGANA
AT HYDERABAD
MONDAY, THE TWENTIETH DAY OF FEBRUARY
TWO THOUSAND AND TWENTY THREE
THE HONOURABLE SRI JUSTICE K. SEN
THE HONOURABLE SMT. JUSTICE L. ROY
WRIT PETITION NO: 12 OF 2021
Between:
Anand Mills Pvt. Ltd. ...Petitioner
AND
Bina Bose, W/o Arun Bose ...Respondent
ORDER:""",
    "dates in columns": """BEFORE THE MADURAI BENCH OF MADRAS HIGH COURT
Reserved on Pronounced on
10.01.2023 20.02.2023
CORAM : K. SEN & L. ROY, JJ.
W.P.(MD) No.12 of 2021
Anand Mills Pvt. Ltd. ... Petitioner
-Vs-
Bina Bose ... Respondent
ORDER""",
    "a wrapped heading": """Anand Mills Pvt. Ltd. vs Bina Bose on 20
February, 2023
Author: K. Sen
Bench: K. Sen, L. Roy
IN THE HIGH COURT OF JUDICATURE AT BOMBAY
NAGPUR BENCH
WRIT PETITION NO. 12 OF 2021
JUDGMENT""",
    "a tribunal": """IN THE INCOME TAX APPELLATE TRIBUNAL
ITA No. 12/2021
Anand Mills Pvt. Ltd. ...Appellant
Versus
Bina Bose ...Respondent
K. Sen, Judicial Member
L. Roy, Accountant Member
Date of hearing : 10.01.2023
Date of pronouncement : 20.02.2023
ORDER""",
}
COURTS = ["Delhi", "Karnataka", "Allahabad", "Telangana", "Madras", "Bombay", "Income Tax Appellate Tribunal"]


@pytest.mark.parametrize(("layout", "court"), list(zip(LAYOUTS, COURTS, strict=True)))
def test_one_case_in_each_layout(layout, court):
    foot = "Order Date :- 20.2.2023" * ("foot" in layout)
    case = read_header("", LAYOUTS[layout] + BODY + foot, INDIA).case
    assert case.title.lower().replace(".", "") == "anand mills pvt ltd v bina bose"
    assert (case.court.removesuffix(" High Court"), case.date) == (court, "2023-02-20")
    assert ([judge.split()[-1] for judge in case.judges], case.bench_size) == (["Sen", "Roy"], 2)
    assert case.case_number.endswith("2021") and "12" in case.case_number


@pytest.mark.parametrize(
    "foot",
    [
        "……………J.\n(K. Sen)\n……………J.\n(L. Roy)\nNew Delhi;\nFebruary 20, 2023.",
        ". . . . . . ,J\n[ K. SEN ]\n. . . . . . ,J\n[ L. ROY ]\nNEW DELHI,\n20th FEBRUARY, 2023",
        "........., J\nK. Sen\n........., J\nL. Roy\nFebruary 20, 2023;\nNew Delhi.",
        "K. SEN, J.\nL. ROY, J.\nFEBRUARY 20, 2023/kk",
    ],
)
def test_signatures(foot):
    head = (
        "2023 INSC 9\nIN THE SUPREME COURT OF INDIA\nRAO Appellant(s)\nVERSUS\nDAS Respondent(s)\nJUDGMENT\nL. ROY, J."
    )
    case = read_header("", head + BODY + foot, INDIA).case
    assert (case.title, case.date, case.neutral_citation) == ("Rao v Das", "2023-02-20", "2023 INSC 9")
    assert (sorted(case.judges), case.author, case.bench_size) == (["K. Sen", "L. Roy"], "L. Roy", 2)


def test_an_author_is_no_bench_of_one():
    text = f"Rao v Das\nSupreme Court of India\n5 May 1961\nThe Judgment was delivered by : K. Sen, J.{BODY}"
    case = read_header("", text, INDIA).case
    assert (case.judges, case.author, case.bench_size) == (("K. Sen",), "K. Sen", None)


@pytest.mark.parametrize(
    "line",
    [
        "Reserved on : 10.01.2023",
        "Date of hearing: 10.01.2023",
        "Downloaded on 15 June 2025",
        "(Against the order dated 10.01.2023 passed by the Sessions Judge)",
        "Dated 10.01.2023 of the Sessions Judge",
        "Date of decision: 11 February 2941",
    ],
)
def test_no_other_date_is_taken_for_the_decision_s(line):
    text = f"IN THE HIGH COURT OF ORISSA AT CUTTACK\n{line}\nRao ...Petitioner\nVersus\nDas ...Respondent\nORDER{BODY}"
    assert read_header("", text, INDIA).case.date is None


@pytest.mark.parametrize(
    ("printed", "name"),
    [
        ("High Court of Judicature at Bombay, Nagpur Bench", "Bombay High Court"),
        ("HIGH COURT OF PUNJAB & HARYANA AT CHANDIGARH", "Punjab and Haryana High Court"),
        ("High Court of Jammu & Kashmir and Ladakh", "Jammu and Kashmir High Court"),
        ("The Gauhati High Court (High Court of Assam, Nagaland)", "Gauhati High Court"),
        ("High Court of Judicature for Rajasthan at Jodhpur", "Rajasthan High Court"),
        ("NATIONAL COMPANY LAW APPELLATE TRIBUNAL, PRINCIPAL BENCH", "National Company Law Appellate Tribunal"),
        ("Supreme Court of Canada", "Supreme Court of Canada"),
        ("High Court of Australia", "High Court of Australia"),
    ],
)
def test_a_court_has_one_name(printed, name):
    assert court_name(printed, INDIA) == name


def test_any_shuffling_of_a_header_gives_only_what_it_states():
    chance, lines = random.Random(0), "\n".join(LAYOUTS.values()).split("\n")
    dated = 0
    for _ in range(400):
        text = "\n".join(chance.choices([*lines, "", "versus", "CORAM:", "..."], k=chance.randint(1, 25)))
        header = read_header("", text, INDIA)
        assert 0 <= header.end <= len(text) and header.case.date in (None, "2023-02-20", "2023-01-10"), text
        dated += header.case.date is not None
    assert dated > 60


def test_a_party_on_the_line_below_is_no_part_of_the_court_s_name():
    text = "IN THE HIGH COURT OF DELHI\nAnand Mills v State of Punjab\n20 February 2023\nJUDGMENT\n1. Heard."
    assert "Delhi" in read_header("", text, INDIA).case.court


def test_a_signature_is_read_after_any_length_of_dots():
    assert signed("Ordered." + "." * 30_000 + "J.\n(K. Sen)").judges == ("K. Sen",)


def opinion(author, signers, words="We hold the levy to be bad in law.", foot="New Delhi;\nFebruary 20, 2023."):
    head = f"IN THE SUPREME COURT OF INDIA\nRao ...Appellant\nVersus\nDas ...Respondent\nJ U D G M E N T\n{author}, J."
    signatures = "".join(f"………………J.\n[{name}]\n" if name else "………………J.\n" for name in signers)
    return f"{head}\n1. {words}\n{'2. The rest is of no moment here. ' * 900}\n{signatures}{foot}\n"


MAJORITY = opinion("K. Sen", ["K. Sen", "K. M. Sen", "Sanjay Pal", "Sushil Pal"])
ANSWER = "I have had the benefit of reading the opinion of my learned brother."


@pytest.mark.parametrize(
    ("text", "named", "size"),
    [
        (MAJORITY + opinion("L. Roy", ["L. Roy"], ANSWER), 5, 5),
        (MAJORITY + opinion("L. Roy", ["L. Roy"], ANSWER) + "ANNEXURE\n" + "A table of rates. " * 2000, 5, 5),
        (opinion("L. Roy", ["L. Roy"], ANSWER, foot="") + MAJORITY, 5, 5),
        (MAJORITY + opinion("L. Roy", [], ANSWER, foot=""), 5, None),
        (opinion("L. Roy", ["L. Roy"], ANSWER), 1, None),
        (opinion("K. Sen", ["K. Sen", "", "L. Roy"]), 2, None),
        (opinion("K. Sen", ["K. Sen", "L. Roy"], "The question before this nine-Judge Bench is an old one."), 2, None),
        (opinion("K. Sen", ["K. Sen", "L. Roy"], "It was ordered: ……J. (A. Oak) New Delhi; May 1, 2019."), 2, 2),
    ],
    ids=["two opinions", "an annexure", "undated", "unsigned", "one opinion alone", "unread", "its own word", "quoted"],
)
def test_a_bench_is_whole_or_unknown(text, named, size):
    case = read_header("", text, INDIA).case
    assert (len(case.judges), case.bench_size, case.date) == (named, size, "2023-02-20")


@pytest.mark.parametrize(
    ("listed", "judges"),
    [
        ("HON'BLE THE CHIEF JUSTICE,HON'BLE MR. JUSTICE L. ROY", ("The Chief Justice", "L. Roy")),
        ("HON'BLE MR. JUSTICE L. ROY and HON'BLE THE ACTING CHIEF JUSTICE", ("L. Roy", "The Chief Justice")),
        ("K. Sen, Chief Justice & L. Roy, Judge", ("K. Sen", "L. Roy")),
        ("K. Sen (Judicial Member); L. Roy, Member (Technical) Sd/-", ("K. Sen", "L. Roy")),
        ("P. SRI RAO, B.A., LL.B.", ("P. Sri Rao",)),
    ],
)
def test_offices_in_a_list_of_judges(listed, judges):
    assert split_judges(listed) == judges


def test_a_judgment_that_decides_several_appeals_has_all_their_parties():
    pairs = [("ANAND MILLS", "BINA BOSE"), ("ANAND MILLS", "BINA BOSE & ANR."), ("CHITRA DUTT", "STATE OF GOA")]
    blocks = (
        f"CIVIL APPEAL NO. {n} OF 2021\n{a} ...APPELLANT\nVERSUS\n{b} ...RESPONDENT\n"
        for n, (a, b) in enumerate(pairs, 7)
    )
    case = read_header("", "IN THE SUPREME COURT OF INDIA\n" + "WITH\n".join(blocks) + "JUDGMENT" + BODY, INDIA).case
    assert case.titles == ("Anand Mills v Bina Bose", "Chitra Dutt v State of Goa")
    assert case.other_numbers == ("CIVIL APPEAL NO. 8 OF 2021", "CIVIL APPEAL NO. 9 OF 2021")


@pytest.mark.parametrize(
    ("printed", "written"),
    [
        ("M/S. HDFC BANK LTD v STATE OF U.P. AND ORS.", "M/s. HDFC Bank Ltd v State of U.P. and Ors."),
        (
            "A. D'SOUZA S/O B. MCKAY v THE PEOPLE'S 21ST MILL (II)",
            "A. D'Souza S/o B. McKay v The People's 21st Mill (II)",
        ),
        ("ONGC v ZORA TRUST", "ONGC v Zora Trust"),
        ("ARANCO v ZORA TRUST", "ARANCO v Zora Trust"),
        ("CTO v Zora Trust", "CTO v Zora Trust"),
    ],
)
def test_a_title_in_capitals(printed, written):
    assert in_title_case(printed, INDIA, "the tender of ARANCO was refused by the Zora Trust") == written
