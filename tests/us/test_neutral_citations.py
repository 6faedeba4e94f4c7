"""Neutral and public-domain citations, the databases' numbers, and citations of the record that look like reports."""

import random

import pytest

from legalsim.case import Case
from legalsim.drafts.citation_parts.parser import parse_citations
from legalsim.jurisdictions.us.bluebook import citation_of
from legalsim.jurisdictions.us.mentions import find_cases
from legalsim.jurisdictions.us.neutral_citations import COURTS, as_courts_write
from legalsim.jurisdictions.us.reporters import find_citations

# A short text may be a query, and is read more freely.
ENDINGS = ["", " The court went on." * 60]


@pytest.mark.parametrize("ending", ENDINGS, ids=["short", "long"])
@pytest.mark.parametrize(
    ("written", "key", "court"),
    [
        ("2022–Ohio–1234, ¶ 15", "2022 Ohio 1234", "below"),
        ("2022- Ohio-1234", "2022 Ohio 1234", "below"),
        ("2022-NCSC-1", "2022 NCSC 1", "nc"),
        ("2015 NMCA 12", "2015 NMCA 012", "nmctapp"),
        ("2019 IL App (2d) 180001-U, ¶ 4", "2019 IL App (2d) 180001", "illappct"),
        ("2019 IL App (3d) 170001WC", "2019 IL App (3d) 170001", "illappct"),
        ("2020 COA 12M, ¶ 3", "2020 COA 12", "coloctapp"),
        ("2020 S.D. 12", "2020 SD 12", "sd"),
        ("2020 PA Super 12", "2020 Pa. Super. 12", "pasuperct"),
        ("2020 N.Y. Slip Op. 1234", "2020 NY Slip Op 01234", "below"),
        ("2004 FED App. 0123P (6th Cir. 2004)", "2004 FED App. 0123", "ca6"),
        ("T.C.Memo. 2020-26, at *4", "2020 T.C. Memo. 26", "tax"),
        ("T.C.M. (RIA) 2020-026", "2020 T.C. Memo. 26", "tax"),
        ("T.C. Summ. Op. 2020-3", "2020 T.C. Summary Opinion 3", "tax"),
        ("2020 W.L. 12345", "2020 WL 12345", ""),
        ("2020 U.S. Dist. Lexis 12", "2020 U.S. Dist. LEXIS 12", ""),
        ("2020 BL 12345", "2020 BL 12345", ""),
        ("09-1234, p. 5 (La. App. 1 Cir. 1/20/10); 30 So.3d 100", "30 So. 3d 100", "lactapp"),
    ],
)
def test_a_citation_is_read_whole(written, key, court, ending):
    text = f"See Elm v. Oak, {written}. That ends it.{ending}"
    [mention] = find_cases(text)
    assert (mention.second, mention.citations, mention.court) == ("Oak", [key], court)
    assert text[mention.start : mention.end] == f"Elm v. Oak, {written}"


def test_each_series_is_read_as_its_court_writes_it():
    chance = random.Random(0)
    for series, court in COURTS.items():
        year, number = str(chance.randint(1997, 2025)), str(chance.randint(100, 999))
        [found] = find_citations(as_courts_write(year, series, number) + chance.choice(ENDINGS))
        assert (found.key.rpartition(" ")[0], found.court) == (f"{year} {series}", court)
        assert found.key.endswith(number) and [again.key for again in find_citations(found.key)] == [found.key]


@pytest.mark.parametrize("words", ["In 2020 me 12 times", "by 1999 Ok 3", "in 2015 ohio had 12", "2020 Ohio 12th"])
def test_words_after_a_year_are_no_series(words):
    assert not list(find_citations(words + ENDINGS[1]))


@pytest.mark.parametrize("ending", ENDINGS, ids=["short", "long"])
@pytest.mark.parametrize(
    "record",
    "1 App. 24|2 R. 15|3 Tr. 40|1 J.A. 24|2-ER-115|2 A.R. 15|2 AR 15|2 A. 15|2 PA 14|1 Add. 3|2 H. 4".split("|"),
)
def test_the_record_is_no_case(record, ending):
    for sentence in (f"The witness said so. {record}.", f"It was so ({record}).", f"See {record}; see also {record}."):
        assert find_cases(sentence + ending) == []


@pytest.mark.parametrize(
    "text", ["See Elm v. Oak, 2 A. 15.", "It was so held. 2 A. 15 (Pa. 1886).", "It was so held. 25 A. 15.", "2 A. 15"]
)
def test_a_report_that_is_spelled_like_the_record_is_still_read(text):
    assert [found.key[-5:] for found in find_citations(text)] == ["A. 15"]


@pytest.mark.parametrize(
    ("written", "parts"),
    [
        ("2009-1234, p. 5 (La. 1/20/10)", "LouisianaNumber PinpointWords Court Date"),
        ("2019-KA-01234-SCT (Miss. 2020)", "Docket Court Year"),
        ("2020 MT 12N, ¶ 4", "Report PublicationStatus PinpointWords"),
        ("1 F.3d 2 (1993) (unpublished per curiam)", "Report Year PublicationStatus OpinionNote"),
        ("1 F.3d 2 (1993) (per curiam, not for publication)", "Report Year OpinionNote PublicationStatus"),
        ("1 F.3d 2 (1993) (unpublished table decision)", "Report Year PublicationStatus"),
        ("1 F.3d 2 (1993) (unpublished letters)", "Report Year Comment"),
        ("1 F.3d 2 (1993) (holding that the book was copied, published, and sold)", "Report Year Comment"),
    ],
)
def test_the_parts_of_a_citation(written, parts, jurisdiction):
    text = f"See Elm v. Oak, {written}."
    [citation] = parse_citations(text, find_cases(text), jurisdiction)
    assert [type(part).__name__ for part in citation.parts] == ["Parties", *parts.split()]


@pytest.mark.parametrize(
    ("court", "key", "written"),
    [
        ("United States Tax Court", "2020 T.C. Memo. 26", "T.C. Memo. 2020-26 (2020)"),
        ("Supreme Court of North Carolina", "2020 NCSC 1", "2020-NCSC-1 (2020)"),
    ],
)
def test_a_neutral_citation_is_copied_in_its_courts_form(court, key, written):
    assert citation_of(Case("a", "Elm v. Oak", court), [key], 2020) == f"Elm v. Oak, {written}"
