"""A scanner's quick test of a word's opening must lose nothing that its pattern matches."""

import random

import pytest

from legalsim.citation_reader import CitationReader
from legalsim.citations.cases import parties, reporters, short_names
from legalsim.citations.statutes import acts, provisions
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim.text.scanning import Scanner

WORDS = """s S ss sec Section SECTIONS u/s U/S u us u/a art Article O Order r rr R Rule Regulation Schedule sub-section
    No. 7 302 (1) XXI Act ACT Code Rules Ordinance Constitution Sanhita IPC I.P.C. Cr CR P.C. I P C 1978 AIR A.I.R.
    JT SCC SC In in re Re Special v V vs Versus M/s é ’ ٣ 🦷""".split()
GAPS = ["", " ", " ", " ", ". ", ".", ": ", "-", ", ", "\n", "\u2028"]
SCANNERS = {
    "provisions": provisions._HEAD,
    "acts": acts._patterns(frozenset(CitationReader().catalogue.abbreviations), INDIA.act_style).anchors,
    "citations": reporters._candidates(INDIA),
    "versus": parties._VERSUS_IN_A_TEXT,
    "in re": short_names._IN_RE,
}


@pytest.mark.parametrize("name", SCANNERS)
def test_it_finds_what_trying_every_place_finds(name):
    scanner, chance = SCANNERS[name], random.Random(name)
    text = "".join(chance.choice(WORDS) + chance.choice(GAPS) for _ in range(30_000))
    everywhere = filter(None, (scanner._match_word(text, place) for place in range(len(text))))
    expected = [match.span() for match in everywhere if match[0][0].isascii()]
    assert len(expected) > 10
    assert [match.span() for match in scanner.matches(text)] == expected


def test_a_part_of_a_text_keeps_its_offsets_and_its_context():
    scanner = Scanner("ab", r"\w", r"ab\d*")
    text = "éab1 cab2 ab34 ab56"
    assert [(match.start(), match[0]) for match in scanner.matches(text)] == [(10, "ab34"), (15, "ab56")]
    assert [(match.start(), match[0]) for match in scanner.matches(text, 6, 13)] == [(10, "ab3")]
