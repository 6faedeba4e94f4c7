"""Parsing a citation gives each of its words to a part, whatever follows it."""

import random
import re

import pytest

from legalsim.drafts.citation_parts.parser import parse_citations
from legalsim.drafts.citation_parts.parts import Unparsed
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim.jurisdictions.us.jurisdiction import UNITED_STATES

INDIAN, AMERICAN = "Alderney v. Bhandarkar, (1985) 1 SCC 105", "Ivesdale v. Juniper, 930 U.S. 215"
IN_BRACKETS = ["1966", "5 Judges", "Larch, J., dissenting", "para 12", "per curiam", "No. 44", "3 May 1985", "Reprint"]


def parts_of(cited, jurisdiction):
    text = f"See {cited}. The appeal must succeed."
    return parse_citations(text, jurisdiction.readers.find_cases(text, jurisdiction), jurisdiction)[0].parts


@pytest.mark.parametrize(
    ("cited", "jurisdiction", "expected"),
    [
        (f"{INDIAN} : AIR 1985 SC 412, at p. 110", INDIA, "Parties Report Report PinpointWords"),
        (f"{INDIAN} (Constitution Bench), per Teak, J.", INDIA, "Parties Report Bench OpinionNote"),
        ("Alderney v. Bhandarkar, W.P.(C) 12/2019, order dated 4.3.2020 (Bom HC)", INDIA, "Parties Docket Date Court"),
        ("Alderney v. Bhandarkar, decided in 2005", INDIA, "Parties Year"),
        (f"{INDIAN} (emphasis added) (2) The next point", INDIA, "Parties Report Comment"),
        (f"{AMERICAN}, 216 [1966]", UNITED_STATES, "Parties Report PinpointWords Year"),
        (f"{AMERICAN} (1966, per curiam)", UNITED_STATES, "Parties Report Year OpinionNote"),
        (f"{AMERICAN} (1966), cert. denied, 931 U.S. 9 (1967)", UNITED_STATES, "Parties Report Year History"),
        (f"{AMERICAN} (1966) (quoting Kelp v. Low, 900 U.S. 1)", UNITED_STATES, "Parties Report Year Source"),
        ("Ivesdale v. Juniper, 950 U.S. ___ (2023)", UNITED_STATES, "Parties Volume Year"),
    ],
)
def test_the_parts_of_a_citation(cited, jurisdiction, expected):
    assert " ".join(type(part).__name__ for part in parts_of(cited, jurisdiction)) == expected


@pytest.mark.parametrize(("cited", "jurisdiction"), [(INDIAN, INDIA), (AMERICAN, UNITED_STATES)])
def test_no_number_or_name_in_its_brackets_is_dropped(cited, jurisdiction):
    chance = random.Random(0)
    for _ in range(100):
        pieces = chance.sample(IN_BRACKETS, chance.randint(1, 3))
        written = cited + "".join(chance.choice([" ({})", " [{}]", ", ({})"]).format(piece) for piece in pieces)
        parts = parts_of(written, jurisdiction)
        found = re.findall(r"\w+", " ".join(part.words for part in parts))
        assert set(re.findall(r"\b[A-Z\d]\w*", written)) <= set(found), written
        assert [part.words for part in parts if isinstance(part, Unparsed)] == ["Reprint"] * ("Reprint" in pieces)
