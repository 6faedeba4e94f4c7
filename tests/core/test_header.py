import datetime
import random

import pytest

from legalsim.analysis import terms
from legalsim.errors import InputError
from legalsim.judgments.headers.reading import read_header
from legalsim.jurisdictions.india.dates import parse_date
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim.text.dates import date_range
from legalsim.text.passages import paragraphs, passage_bounds

COURT = "Supreme Court of India"


@pytest.mark.parametrize(
    ("text", "title", "court", "date", "judges"),
    [
        (
            f"Rao v Das\n{COURT}\n\n5  May  1961\nC.A. No. 3 of 1960\n"
            "The Judgment was delivered by : S. K. Das, J.\n1. Facts.",
            "Rao v Das",
            COURT,
            "1961-05-05",
            ("S. K. Das",),
        ),
        (
            f"{COURT}\n\n5 May 1992\nCivil Appeal No. 1. From the Order dated 25.11.1977\n1. Facts.",
            None,
            COURT,
            "1992-05-05",
            (),
        ),
        (
            "Madras High Court\nRao vs Das on 13 January, 1988\nBench: M Rao, T Sen\nJUDGMENT\nFacts.",
            "Rao v Das",
            "Madras High Court",
            "1988-01-13",
            ("M Rao", "T Sen"),
        ),
        (
            "Title: Rao v. Das\nCourt: High Court of Delhi\nDate: 2020-02-03\nJUDGMENT",
            "Rao v Das",
            "Delhi High Court",
            "2020-02-03",
            (),
        ),
        (
            "IN THE SUPREME COURT OF INDIA\nRAO …APPELLANT(S)\nVERSUS\nDAS …RESPONDENT(S)\nJ U D G M E N T\n"
            "The order (Annexure) dated 07.04.2016 stands.\n……J.\n(A. Sen)\nNew Delhi;\nJanuary 03, 2024.",
            "Rao v Das",
            COURT,
            "2024-01-03",
            ("A. Sen",),
        ),
        ("1. This is an appeal from a judgment of the High Court dated 3 May 1951 in Rao v Das.", None, None, None, ()),
        (f"Rao v Das\n{COURT}\nReserved on\n1 May 2020\nJUDGMENT", "Rao v Das", COURT, None, ()),
        (f"Rao v Das\n{COURT}\n31 February 2020\nJUDGMENT", "Rao v Das", COURT, None, ()),
    ],
)
def test_header(text, title, court, date, judges):
    case = read_header("id", text, INDIA).case
    assert (case.title, case.court, case.date, case.judges) == (title, court, date, judges)


def test_only_a_case_s_own_citations_are_its_own():
    text = f"Rao v Das\n{COURT}\n5 May 1978\nAIR 1978 SC 597 : (1978) 1 SCC 248\nAppeal from AIR 1975 Bom 3\nJUDGMENT"
    assert read_header("id", text, INDIA).case.citations == ("AIR 1978 SC 597", "(1978) 1 SCC 248")


def test_a_first_sentence_s_citation_is_not_the_case_s_own():
    assert read_header("id", "We follow 1978 INSC 16.", INDIA).case.citations == ()


def test_any_usual_spelling_of_a_date():
    chance = random.Random(0)
    forms = [
        "%d %B %Y",
        "%B %d, %Y",
        "%d-%b-%Y",
        "%d.%m.%Y",
        "%d/%m/%Y",
        "%Y-%m-%d",
        "%Y/%m/%d",
        "%Y-%m-%dT00:00:00",
        "%A, %d %B %Y",
        "%dth %B, %Y",
    ]
    for _ in range(500):
        day = datetime.date(1900, 1, 1) + datetime.timedelta(chance.randrange(46000))
        assert parse_date(chance.choice([str, str.upper])(day.strftime(chance.choice(forms)))) == day.isoformat()


@pytest.mark.parametrize("written", ["2014-11", "2014/12", "201411", "2014-115", "2014111"])
def test_a_month_is_never_read_as_a_day(written):
    assert parse_date(written) is None


def test_a_typed_date_is_a_range():
    assert date_range("2014", day_first=True) == (20140101, 20141231)
    assert date_range("31 May 2014", day_first=False) == (20140531, 20140531)
    with pytest.raises(InputError, match="not a date"):
        date_range("soon", day_first=True)


def test_terms():
    assert terms("The Appeals No. 23 of 1978") == terms("appeal 23 of 1978") == ["appeal", "23", "1978"]
    assert terms("not guilty, no evidence") == ["not", "guilti", "no", "evid"]
    assert terms("ﬁnal “धारा”") == ["final", "धारा"]


def test_passages_and_paragraphs_lose_no_text():
    chance = random.Random(0)
    for _ in range(100):
        text = "".join(
            chance.choices(["word ", "End. ", "\n", "x" * 900, "\n\n2. "], [40, 5, 2, 0.1, 1], k=chance.randint(1, 900))
        )
        bounds = passage_bounds(text)
        assert bounds == sorted(set(bounds)) and (bounds[0], bounds[-1]) == (0, len(text))
        assert "".join(text[a:b] for a, b in paragraphs(text)).replace("\n", "").replace(" ", "") == "".join(
            text.split()
        )
