"""A second legal system, made up, gets nothing of India's that it does not ask for."""

import re
from dataclasses import replace

import pytest

from legalsim import CitationReader
from legalsim.citations.cases.mentions import Citation
from legalsim.citations.names.folding import fold_name
from legalsim.citations.statutes.mentions import StatuteMention
from legalsim.citator.statements import find_statements
from legalsim.judgments.headers.reading import body_start, read_header
from legalsim.jurisdiction import Court, Jurisdiction, Reporter
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim.jurisdictions.shared_readers import SharedReaders
from legalsim.styles import CitationStyle
from legalsim_indexer.readers.documents import read_document
from legalsim_indexer.readers.sources import Source
from support.office import pdf
from support.texts import judgment

ARANYA = Jurisdiction(
    readers=SharedReaders(),
    reporters=(Reporter("ALR"),),
    courts=(
        Court("HCA", "High Court of Aranya"),
        Court("North", "Northern Circuit"),
        Court("South", "Southern Circuit"),
        Court("Elm", "Elm District Court", under=("North",)),
    ),
    party_abbreviations={},
    party_noise=frozenset(),
    common_parties=frozenset(),
    publisher_id=re.compile("(?!)"),
    statute_data=INDIA.statute_data,
    constitution="Charter of Aranya",
    civil_procedure="",
    citation_style=CitationStyle(courts_below=r"District\ Court"),
    day_first=False,
)


@pytest.mark.parametrize(("jurisdiction", "day"), [(INDIA, 20140403), (ARANYA, 20140304)])
def test_the_order_of_day_and_month_is_the_jurisdiction_s(jurisdiction, day):
    [mention] = CitationReader(jurisdiction).read("See Oak v. Ash, decided on 3/4/2014.").cases
    assert mention.day == day


@pytest.mark.parametrize(("jurisdiction", "are_one"), [(INDIA, True), (ARANYA, False)])
def test_transliteration_is_the_jurisdiction_s(jurisdiction, are_one):
    assert (fold_name("Reed", "Woods", jurisdiction) == fold_name("Rid", "Vuds", jurisdiction)) is are_one


@pytest.mark.parametrize(("jurisdiction", "lower"), [(INDIA, "High"), (ARANYA, "District")])
def test_which_court_is_the_one_below_is_the_jurisdiction_s(jurisdiction, lower):
    def kinds(court):
        text = f"The {court} Court held that Oak v. Ash, (1990) 2 ALR 5 stands overruled."
        return [one.kind for one in find_statements(text, CitationReader(jurisdiction).read(text).cases, jurisdiction)]

    assert (kinds(lower), kinds("Supreme")) == ([], ["overruled"])


@pytest.mark.parametrize(
    ("jurisdiction", "higher", "lower", "is_above"),
    [
        (ARANYA, "HCA", "Elm", True),
        (ARANYA, "North", "Elm", True),
        (ARANYA, "South", "Elm", False),
        (ARANYA, "Elm", "North", False),
        (ARANYA, "HCA", "HCA", False),
        (INDIA, "NCDRC", "DCDRC", True),
        (INDIA, "Bom", "DRT", True),
        (INDIA, "PC", "Mad", True),
        (INDIA, "Bom", "Mad", False),
        (INDIA, "PC", "SC", False),
    ],
)
def test_courts_have_a_hierarchy(jurisdiction, higher, lower, is_above):
    assert jurisdiction.is_above(higher, lower) is is_above


def test_with_no_reader_of_its_own_a_header_stays_unknown():
    text = judgment("Oak v Ash", "3 May 2021", "The appeal fails.")
    assert (read_header("a", text, INDIA).case.court, body_start(text, INDIA) > 0) == ("Supreme Court of India", True)
    assert (read_header("a", text, ARANYA).case.court, body_start(text, ARANYA)) == (None, 0)


def test_a_pdf_s_stamps_are_the_jurisdiction_s():
    source = Source("a.pdf", pdf(["The tenant has paid the rent for the year.", "Signature Not Verified", "He stays."]))
    assert ["Signature" in read_document(source, jurisdiction).text for jurisdiction in (INDIA, ARANYA)] == [
        False,
        True,
    ]


def test_a_jurisdiction_may_bring_its_own_finders():
    class AranyaReaders(SharedReaders):
        def find_citations(self, text, jurisdiction):
            for found in re.finditer(r"roll (\d{4})/(\d+)", text):
                yield Citation(*found.span(), f"Roll {found[1]} {found[2]}", int(found[1]), "HCA")

        def find_statutes(self, text, jurisdiction, catalogue, as_of):
            sections = re.finditer(r"¶(\d+)", text)
            return [StatuteMention(*found.span(), "Code of Aranya", [found[1]]) for found in sections]

    jurisdiction = replace(ARANYA, readers=AranyaReaders())
    found = CitationReader(jurisdiction).read("Under ¶12, and not s. 302 IPC, see Oak v. Ash, roll 1990/5.")
    assert [(one.label, one.court) for one in found.cases] == [("Oak v Ash, Roll 1990 5", "HCA")]
    assert found.provisions() == ["Code of Aranya#12"]
