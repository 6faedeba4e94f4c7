import random
import sys
from dataclasses import replace

import pytest

from legalsim.citation_reader import CitationReader
from legalsim.jurisdiction import Reporter
from legalsim.jurisdictions.india.jurisdiction import INDIA


def cited(reader, text):
    return [(mention.title, mention.citations) for mention in reader.read(text).cases]


@pytest.mark.parametrize(
    ("key", "spellings"),
    [
        (
            "(1978) 1 SCC 248",
            [
                "(1978) 1\nSCC 248",
                "[1978] 1 S.C.C. 248",
                "1978 (1) SCC 248",
                "1978 SCC (1) 248",
                "(1978) 1 Supreme Court Cases 248",
            ],
        ),
        (
            "AIR 1978 SC 597",
            [
                "AIR1978SC597",
                "<em>AIR 1978 SC</em> 597",
                "A.I.R. 1978 S.C. 597",
                "AIR (1978) SC 597",
                "1978 AIR 597",
                "AIR\u00a01978 Supreme Court 597",
            ],
        ),
        ("AIR 1954 Bom 305", ["AIR 1954 Bombay 305"]),
        ("(1992) Supp 3 SCC 217", ["1992 Supp (3) SCC 217", "(1992) Suppl. 3 SCC 217"]),
        ("[1954] SCR 1122", ["[1954] S.C.R. 11221954 Indlaw SC 25", "1954 SCR 1122"]),
        ("2024 INSC 15", ["2024INSC15", "2024:INSC:15"]),
        ("2022 SCC OnLine SC 1026", ["2022 SCC Online SC 1026"]),
        ("(1995) 5 SCALE 690", ["1995 (5) SCALE 690", "1995 SCALE (5)690"]),
        ("JT 1997 (7) SC 572", ["1997 (7) JT 572"]),
        ("76 ITR 471", ["[1970] 76 I.T.R. 471"]),
        ("1995 Cri LJ 2376", ["1995 Cr.L.J. 2376", "1995 Crl. L.J. 2376"]),
        ("[2019] UKSC 41", []),
        ("[2003] EWCACiv 70", ["[2003] EWCA Civ 70"]),
        ("[1992] HCA 23", []),
        ("347 US 483", ["347 U.S. 483"]),
        ("2023:DHC:2720", []),
    ],
)
def test_every_spelling_has_one_key(reader, key, spellings):
    for spelling in [key, *spellings]:
        assert cited(reader, f"as held in {spelling} long ago") == [(None, [key])], spelling


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("AIR 1978 SC 597 : (1978) 1 SCC 248", [(None, ["AIR 1978 SC 597", "(1978) 1 SCC 248"])]),
        ("(1978) 1 SCC 248; (1978) 2 SCC 1", [(None, ["(1978) 1 SCC 248"]), (None, ["(1978) 2 SCC 1"])]),
        (
            "A v. B, AIR 1950 SC 27. See C v. D, (1973) 4 SCC 225",
            [("A v B", ["AIR 1950 SC 27"]), ("C v D", ["(1973) 4 SCC 225"])],
        ),
        ("this Court in K. V. Rao & Ors. Vs. State of U.P. held", [("K. V. Rao & Ors. v State of U.P.", [])]),
        (
            "In Tata Ltd. v. Union of India and Birla v. State of Bihar we said",
            [("Tata Ltd. v Union of India", []), ("Birla v State of Bihar", [])],
        ),
        (
            "AIR 1954 Bom 305, Madholal v. Asian Assurance, where",
            [("Madholal v Asian Assurance", ["AIR 1954 Bom 305"])],
        ),
        ("on Rao v. Singh, and Section 103 BNS", [("Rao v Singh", [])]),
        ("Following Maneka Gandhi (supra), we hold", [("Maneka Gandhi", [])]),
        ("Rao v. Das 1979 Indlaw SC 5551979 Indlaw SC 555 applies", [("Rao v Das", [])]),
        ("The Appellant's case is that Part V applies to Shri V. Kumar", []),
        ("Appeal No. 23 of 1978 was filed on 12 March 1979 by PW 2", []),
    ],
)
def test_mentions(reader, text, expected):
    assert cited(reader, text) == expected


def test_no_year_leaks_from_one_case_to_the_next(reader):
    mentions = reader.read("A v. B, AIR 1950 SC 27. See C v. D. And E v. F, (1973) 4 SCC 225").cases
    assert [mention.year for mention in mentions] == [1950, 0, 1973]


@pytest.mark.parametrize(
    ("sentence", "treatment"),
    [
        ("The decision in {} is overruled.", "overruled"),
        ("We therefore overrule {}.", "overruled"),
        ("{} does not lay down the correct law and is hereby overruled.", "overruled"),
        ("{} was rendered per incuriam.", "per incuriam"),
        ("{} has not been overruled.", ""),
        ("Counsel submits that {} is per incuriam.", ""),
        ("It was contended that {} stands overruled.", ""),
        ("The question is whether {} was overruled.", ""),
        ("The objection based on {} is overruled.", ""),
        ("A view that is inconsistent with {} stands overruled.", ""),
        ("That view was overruled in {}.", ""),
        ("{} has overruled the earlier view.", ""),
        ("The view which was followed in {} is overruled.", ""),
    ],
)
def test_treatment(reader, sentence, treatment):
    [mention] = reader.read(sentence.format("Rao v. Das, (1990) 2 SCC 10")).cases
    assert mention.treatment == treatment


def test_the_overruling_case_is_not_the_overruled(reader):
    mentions = reader.read("Rao v. Das, (1990) 2 SCC 10 was overruled by Sen v. Roy, (1999) 1 SCC 5.").cases
    assert [mention.treatment for mention in mentions] == ["overruled", ""]


def test_another_jurisdiction_is_only_data():
    elsewhere = CitationReader(replace(INDIA, reporters=(Reporter("PLD", "{volume} {name} {page}"),)))
    assert cited(elsewhere, "see 12 PLD 34, but not 76 ITR 471") == [(None, ["12 PLD 34"])]


PIECES = """v. vs V. ( ) [ ] , ; . : - / 1978 1 302 34 AIR SC SCC Supp Act the of Section ss. u/s Rule Order IPC Code
Constitution (supra) 's case State In re overruled Indlaw <em> "
hereinafter said sub-section (1) ٣ ² Schedule XL""".split()


def test_any_text_gives_ordered_spans_within_it(reader):
    chance, cases_found, statutes_found = random.Random(0), 0, 0
    for _ in range(1500):
        text = "".join(
            chance.choice(PIECES) + chance.choice(["", " ", " ", " ", "\n"]) for _ in range(chance.randint(1, 30))
        )
        mentions = reader.read(text)
        for kind in (mentions.cases, mentions.statutes):
            assert all(0 <= mention.start < mention.end <= len(text) for mention in kind), text
            assert [m.start for m in kind] == sorted(m.start for m in kind), text
        cases_found += len(mentions.cases)
        statutes_found += len(mentions.statutes)
    assert cases_found > 150 and statutes_found > 500


@pytest.mark.parametrize(
    "unit", ["A v. B ", "Section 1, ", "(1978) 1 SCC 248 : ", "The Big Act ", "X (supra) overruled "]
)
def test_work_grows_with_the_text_and_no_faster(reader, unit):
    def calls(text):
        count = [0]
        sys.setprofile(lambda *_: count.__setitem__(0, count[0] + 1))
        try:
            reader.read(text)
        finally:
            sys.setprofile(None)
        return count[0]

    calls(unit)
    assert calls(unit * 800) < 4.5 * calls(unit * 200)


def test_a_name_stops_at_a_heading_on_the_next_line(reader):
    [mention] = reader.read("Umber Traders v. Sunil Malhotra\nWRITTEN SUBMISSIONS OF THE APPELLANT\n1. It is so.").cases
    assert mention.second == "Sunil Malhotra"


@pytest.mark.parametrize(
    "short", ["Umber 2006 Indlaw SC 219 (supra)", "Umber   (supra)", "Umber 2006 Indlaw SC 219 case"]
)
def test_a_short_form_is_read_across_a_publisher_s_id(reader, short):
    mentions = reader.read(f"See Umber v. Malhotra, (2006) 5 SCC 446. We follow {short} here.").cases
    assert [(mention.first, mention.short) for mention in mentions] == [("Umber", False), ("Umber", True)]
