"""Whole headers of many courts. All the people are invented."""

import re
from pathlib import Path

import pytest

from legalsim.judgments.headers.reading import read_header
from legalsim.jurisdictions.india.jurisdiction import INDIA

BODY = "1. The petitioner says that the order dated 02.01.2019 was made without a hearing, and it is set aside."
ENTRIES = re.findall(
    r"^== (.+) \| (.+)\n((?:.+\n)+)", (Path(__file__).parents[1] / "fixtures/headers.txt").read_text("utf-8"), re.M
)


@pytest.mark.parametrize(("court", "surnames", "text"), ENTRIES, ids=[entry[0] for entry in ENTRIES])
def test_title_court_date_and_bench(court, surnames, text):
    case = read_header("", text.replace("BODY", BODY), INDIA).case
    found = (
        case.title and re.sub(r"Smt\. |(?i:M/s[. ]+)|\.| and Others", "", case.title),
        case.other_titles,
        case.court and case.court.removesuffix(" High Court"),
        case.date,
        ", ".join(judge.split()[-1].rstrip(".") for judge in case.judges),
        case.bench_size,
    )
    assert found == ("Anand Mills Pvt Ltd v Bina Bose", (), court, "2023-02-20", surnames, surnames.count(",") + 1)
