"""A case whose source gives only the month or the year of its decision."""

import json

import pytest

from legalsim.case import Case, case_from_json
from legalsim.text.dates import long_date


@pytest.mark.parametrize(
    ("case", "shown", "days"),
    [
        (Case("a", date="1900-07-14", partial_date="1900"), "July 14, 1900", (19000714, 19000714)),
        (Case("a", partial_date="1904-02"), "February 1904", (19040201, 19040229)),
        (Case("a", partial_date="1900"), "1900", (19000101, 19001231)),
        (Case("a"), "date unknown", (0, 0)),
    ],
)
def test_a_case_gives_as_much_of_its_date_as_is_known(case, shown, days):
    assert long_date(case.known_date, day_first=False) == shown
    assert (case.first_day, case.last_day) == days


def test_a_record_from_an_older_collection_has_no_partial_date_and_no_status():
    case = case_from_json(json.dumps({"id": "a", "date": "1950-05-19"}))
    assert (case.known_date, case.partial_date, case.is_published) == ("1950-05-19", None, None)
