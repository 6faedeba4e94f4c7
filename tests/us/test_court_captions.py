"""A court's own caption, as text and as a PDF. Every name is invented."""

import random
import re
from pathlib import Path

import pytest
from benchmarks.typesetting import PlacedText, read_layouts, stamped

from legalsim.judgments.headers.reading import read_header
from legalsim.jurisdictions.us.courts import code_of_name
from legalsim_indexer.readers.documents import read_document
from legalsim_indexer.readers.sources import Source

LAYOUTS = read_layouts(Path(__file__).parents[2] / "benchmarks/layouts/batch-1.txt")
BODY = "The carrier left the milk on a dock for three days, and now asks to be excused from the loss."
DISTRICT = "UNITED STATES DISTRICT COURT\nDISTRICT OF OREGON\n"


def caption(court=DISTRICT, first="JANE ELM,", second="OAK, LLC,", more=""):
    return f"{court}\nNo. 19-35\n{first}\n     Plaintiff,\n  v.\n{second}\n     Defendant.\n{more}\n"


def case_of(text, jurisdiction, body=BODY):
    return read_header("", f"{text}\n{body}", jurisdiction).case


@pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout.name)
def test_a_pdf_gives_its_title_court_date_and_number(jurisdiction, layout):
    text = read_document(Source("a.pdf", stamped(PlacedText(layout).pdf(), layout)), jurisdiction).text
    case, expected = read_header("", text, jurisdiction).case, layout.expected
    assert re.fullmatch(re.sub(r"\\\[(.*?)\\\]\\ ", r"(?:\1 )?", re.escape(expected["title"])), case.title, re.I)
    assert (code_of_name(case.court), case.date) == (expected["court"], expected["date"])
    assert case.case_number == f"No. {expected['docket']}"
    assert case.is_published == {"published": True, "unpublished": False, "": None}[expected["status"]]


@pytest.mark.parametrize(
    ("party", "name"),
    [
        ("JANE Q. ST. ELM, an individual; ROY ASH,", "St. Elm"),
        ("ROY McELM, JR., Warden, in his official capacity,", "McElm"),
        ("JOHN and MARY ELM,", "Elm"),
        ("(1) ROY ELM and wife, ANN ELM,", "Elm"),
        ("ZENO QUILL,", "Zeno Quill"),
        ("WELLS HARBOR,", "Wells Harbor"),
        ("ELM, ASH & FIR LLP, et al.,", "Elm, Ash & Fir LLP"),
        ("ELM FIRE AND CASUALTY\nCOMPANY d/b/a ELMCO,", "Elm Fire and Casualty Company"),
        ("ELM CORP. and ASH, INC.,", "Elm Corp."),
        ("ELM HOLDINGS, INC.\nASH HOLDINGS, INC.,", "Elm Holdings, Inc."),
        ("UNITED STATES OF AMERICA ex rel. ROY ELM,", "United States ex rel. Elm"),
        ("THE CITY OF ELM, TEXAS,", "City of Elm"),
        ("$48,000 IN CURRENCY, more or less,", "$48,000 in Currency"),
    ],
)
def test_a_party_is_named_as_a_lawyer_cites_it(jurisdiction, party, name):
    assert case_of(caption(first=party), jurisdiction).title == f"{name} v. Oak, LLC"


@pytest.mark.parametrize(
    ("parties", "titles"),
    [
        ("In the Matter of ROY ELM,\n   Petitioner,\nv\nOAK BOARD,\n   Respondent.", ("Matter of Elm v. Oak Board",)),
        (
            "In re:\nELM CORP.,\n   Debtor.\nASH BANK,\n   Plaintiff,\nv.\nELM CORP.,",
            ("In re Elm Corp.", "Ash Bank v. Elm Corp."),
        ),
        ("IN RE ELM, INC. (OAK) SECURITIES\nLITIGATION", ("In re Elm, Inc. (Oak) Securities Litigation",)),
        ("Salem\nELM FOUNDRY COMPANY v. OAK TRUCKING COMPANY", ("Elm Foundry Company v. Oak Trucking Company",)),
        ("ROY ELM\nv.\nOHIO\nANN ASH\nv.\nIOWA", ("Elm v. Ohio", "Ash v. Iowa")),
        ("ROY ELM,\n   Plaintiff,\nv.\n   Defendant.", ()),
    ],
)
def test_matters_and_consolidated_cases(jurisdiction, parties, titles):
    assert case_of(f"{DISTRICT}\nNo. 19-35\n{parties}\nORDER", jurisdiction).titles == titles


def test_the_opinion_shows_a_surname_and_inner_capitals(jurisdiction):
    body = "When Quill sued, the court held that OakTel owed Quill nothing, and so the case is here."
    assert (
        case_of(caption(first="ZENO QUILL,", second="OAKTEL, INC.,"), jurisdiction, body).title
        == "Quill v. OakTel, Inc."
    )


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("IN THE DISTRICT COURT OF THE UNITED STATES\nFOR THE SOUTHERN DISTRICT OF WEST VIRGINIA", "wvsd"),
        ("UNITED STATES DISTRICT COURT\nWESTERN DISTRICT OF TEXAS SAN ANTONIO DIVISION", "txwd"),
        ("UNITED STATES BANKRUPTCY COURT\nDISTRICT OF NEBRASKA", "nebraskab"),
        ("U N I T E D  S T A T E S  T A X  C O U R T", "tax"),
        ("COURT OF APPEAL\nSECOND CIRCUIT\nSTATE OF LOUISIANA", "lactapp"),
        ("COURT OF APPEALS\nDELAWARE COUNTY, OHIO", "ohioctapp"),
        ("State of New York\nCourt of Appeals", "ny"),
        ("SUPREME COURT OF THE STATE OF NEW YORK\nCOUNTY OF KINGS", "nysupct"),
        ("IN THE SUPREME COURT OF MARYLAND", "md"),
        ("UNITED STATES DISTRICT COURT\nDISTRICT OF TEXAS", None),
        ("IN THE COURT OF APPEALS", None),
    ],
)
def test_the_court_is_known_by_its_kind_and_its_place(jurisdiction, name, code):
    below = "Appeal from the United States District Court\nfor the District of Idaho" if code else ""
    court = case_of(caption(court=name, more=below), jurisdiction).court
    assert (court and code_of_name(court)) == code


def test_a_courts_former_name_still_means_it():
    assert code_of_name("Court of Civil Appeals of Texas") == code_of_name("Court of Appeals of Texas") == "texapp"


@pytest.mark.parametrize(
    ("lines", "ending", "date"),
    [
        ("Argued May 4, 2020\nFiled June 7, 2020\nAmended July 9, 2020", "", "2020-06-07"),
        ("Appeal from the Order Entered March 1, 2019\nSubmitted: May 4, 2020", "", None),
        ("Hearing Date: May 4, 2020", "SO ORDERED this 7th day of June, 2020.\nDistrict Judge", "2020-06-07"),
        ("Argued          Decided\nMay 4, 2020     June 7, 2020", "", "2020-06-07"),
        ("Opinion Delivered June 7,\n2020", "", "2020-06-07"),
        ("Filed 6/7/20", "", "2020-06-07"),
        ("", "Dated: Salem, Oregon\nJune 7, 2020\nUnited States District Judge", "2020-06-07"),
        ("", "The court acted on a letter dated June 7, 2020, and on nothing else.", None),
        ("", "Dated: June 7, 2020\nRespectfully submitted,\nAttorney for Plaintiff", None),
        ("", "See Ash v. Fir, 5 F.4th 1 (9th Cir. 2021).\nDated: June 7, 2020\nJudge", None),
    ],
)
def test_the_date_is_that_of_the_decision(jurisdiction, lines, ending, date):
    assert case_of(caption(more=lines), jurisdiction, f"{BODY}\n{ending}").date == date


@pytest.mark.parametrize(
    ("lines", "judges"),
    [
        ("Before ASH, Chief Judge, and BOX and McBAY,* Circuit Judges.", ("Ash", "Box", "McBay")),
        ("Before\n\nAMY J. ASH, Chief Judge\n\nBOB BOX, Circuit Judge\n", ("Amy J. Ash", "Bob Box")),
        ("Ann Ash, P.J., Bob Box, J., and Carl Bay, J.", ("Ann Ash", "Bob Box", "Carl Bay")),
        ("Appeal from the Circuit Court of Lane County\nAnn Ash, Judge.", ()),
    ],
)
def test_the_panel_is_read_and_the_judge_below_is_not(jurisdiction, lines, judges):
    assert case_of(caption(court="SUPREME COURT OF OREGON", more=lines), jurisdiction).judges == judges


def test_the_citation_of_the_decision_below_is_not_the_cases_own(jurisdiction):
    text = caption("2020 WI 15\nSupreme Court of Wisconsin", more="REVIEW OF A DECISION\n\n985 Wis. 2d 500")
    assert case_of(text, jurisdiction).citations == ("2020 WI 15",)


def test_a_caption_behind_a_headnote_is_read_if_it_is_of_the_same_case(jurisdiction):
    for name, title in (("Elm v. Oak, LLC", "Elm v. Oak, LLC"), ("Ash v. Fir", None)):
        headnote = f"The court holds in {name} that a carrier must keep the milk cold while it has it.\n" * 14
        assert case_of(headnote + caption(), jurisdiction).title == title


def random_caption(draw):
    """Return a caption in two columns, with a random rule, spacing, order of the right column and margin."""
    left = [
        "JANE ELM, on behalf of herself",
        "and all others,",
        "      Plaintiff,",
        draw.choice(["v.", "vs.", "-against-", "VERSUS"]),
    ]
    left += ["OAK DAIRY", "COMPANY, et al.,", "      Defendants."]
    right = ["No. 19-35", "Filed: June 7, 2020", "Argued May 4, 2020", "ORDER GRANTING MOTION", "Hon. Ann Ash"]
    right += ["Fir Street Annex", ""]
    draw.shuffle(right)
    rule, width = draw.choice(")§:*| "), draw.randrange(36, 50)
    rows = [f"{one:{width}}{rule}   {other}" for one, other in zip(left, right, strict=True)]
    lines = [" " * 18 + line for line in DISTRICT.split("\n")]
    lines += [line for row in rows for line in [row, *[" " * width + rule] * draw.randrange(2)]]
    if draw.random() < 0.3:
        lines = [f"{number:2}   {line}" for number, line in enumerate(lines, 1)]
    return lines


def test_no_arrangement_of_two_columns_changes_the_fields(jurisdiction):
    for seed in range(120):
        text = "\n".join(random_caption(random.Random(seed)))
        case = case_of(text, jurisdiction)
        found = (case.title, code_of_name(case.court), case.date, case.case_number)
        assert found == ("Elm v. Oak Dairy Company", "ord", "2020-06-07", "No. 19-35"), text


def test_a_damaged_caption_leaves_fields_empty_and_keeps_out_of_the_body(jurisdiction):
    dated = 0
    for seed in range(150):
        draw = random.Random(seed)
        text = "\n".join([*(line for line in random_caption(draw) if draw.random() < 0.7), BODY])
        header = read_header("", text, jurisdiction)
        assert header.end <= text.index(BODY) and header.case.date in (None, "2020-06-07"), text
        assert header.case.court is None or code_of_name(header.case.court) == "ord", text
        dated += header.case.date is not None
    assert dated > 60
