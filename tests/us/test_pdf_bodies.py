"""The body of an American opinion from a PDF: its paragraphs, footnotes, pages and parts, and pin cites to it."""

import pytest
from benchmarks.typesetting import Layout, PlacedText, stamped

from legalsim import Library, build
from legalsim.judgments.headers.reading import read_header
from legalsim.judgments.parts.judgment import Voice
from legalsim.text.clean import clean
from legalsim.text.paged_text import PagedText
from legalsim.text.star_pages import page_at
from legalsim_indexer.readers.documents import read_document, read_text
from legalsim_indexer.readers.pdf.by_position.page_numbers import page_numbers
from legalsim_indexer.readers.pdf.ocr import is_noise
from legalsim_indexer.readers.sources import Source
from support.needs import DATA

FILLER = "A carrier that accepts perishable goods undertakes to keep them cold, and no bill of lading says otherwise."
ORDER = [
    "^UNITED STATES DISTRICT COURT",
    "^DISTRICT OF OREGON",
    (")", ["JANE ELM,", "+Plaintiff,", "v.", "OAK, LLC,", "+Defendant."], ["No. 19-35", "OPINION"]),
    f"+{FILLER} {FILLER}*",
    "+The dock was unshaded on the day in question, and nobody at the dairy had been told that",
    "",
    "%* The parties agree that the weather was unusually warm.",
    "----",
    "a delivery of milk would be made before noon.",
    f"+{FILLER} {FILLER}",
    "+The carrier alone must bear the whole of the loss.",
    "Dated: June 7, 2020",
    ">Ann Ash, District Judge",
]


def order_pdf():
    header = "Case 3:19-cv-00035 Document 9 Filed 06/08/20 Page {page} of {pages} PageID #: 4{page}"
    layout = Layout("order", {}, ORDER, filing_header=header, has_line_numbers=True)
    return stamped(PlacedText(layout).pdf(), layout)


def test_a_sentence_runs_over_a_page_without_its_stamps_numbers_and_footnote(jurisdiction):
    text = read_document(Source("a.pdf", order_pdf()), jurisdiction).text
    assert "had been told that [*slip 2] a delivery of milk would be made before noon.\n" in text
    assert "\n[Note *] [*slip 1] The parties agree that the weather was unusually warm.\n" in text
    assert text.count("PageID") == 1 and f"{FILLER} {FILLER}\n" in text


def test_a_signature_does_not_make_a_syllabus_of_the_opinion(jurisdiction):
    text = read_document(Source("a.pdf", order_pdf()), jurisdiction).text
    header = read_header("", text, jurisdiction)
    parts = jurisdiction.readers.read_parts(clean(text, jurisdiction), header.end)
    assert (header.case.date, parts.voice_at(text.index("must bear"))) == ("2020-06-07", Voice.COURT)


@pytest.mark.slow
def test_a_pin_cite_is_tested_against_the_slip_opinions_pages(tmp_path):
    (tmp_path / "order.pdf").write_bytes(order_pdf())
    build(tmp_path / "collection", [tmp_path / "order.pdf"], jurisdiction="us", fast=True)
    library = Library(tmp_path / "collection")
    for words, pages, result in [
        ("The carrier alone must bear the whole of the loss.", "2", "confirmed"),
        ("The carrier alone must bear the whole of the loss.", "1", "caution"),
        ("nobody at the dairy had been told that a delivery of milk would be made.", "1-2", "confirmed"),
        ("The parties agree that the weather was unusually warm.", "1", "confirmed"),
    ]:
        draft = f'"{words}" Elm v. Oak, LLC, No. 19-35, slip op. at {pages} (D. Or. June 7, 2020).'
        [authority] = library.check(draft).authorities
        assert [check.result for check in authority.checks if check.what == "pinpoint"] == [result], draft


PRINT = """PRELIMINARY PRINT
Volume 998 U. S. Part 1
January 23, 2023
          OCTOBER TERM, 2022        115
               Syllabus
          ELM, WARDEN v. OAK
 certiorari to the supreme court of ohio
No. 21–432. Argued October 4, 2022—Decided January 23, 2023
A tax on milk is valid, says the reporter.
Page Proof Pending Publication
116          ELM v. OAK
          Opinion of the Court
  Justice Fir delivered the opinion of the Court.
  The tax is laid on all dairies alike.
     Cite as: 998 U. S. 115 (2023)       117
          Box, J., dissenting
  Justice Box, dissenting.
  The tax is void.
"""
ON_AN_ORDER = """     Cite as: 595 U. S. ____ (2022)     1
          {label}
SUPREME COURT OF THE UNITED STATES
     ROY ELM v. OHIO
  ON PETITION FOR WRIT OF CERTIORARI
  No. 21–5432. Decided February 22, 2022
  The petition for a writ of certiorari is denied.
  {heading}
  The question deserves an answer.
"""


def voices(text, jurisdiction, places):
    parts = jurisdiction.readers.read_parts(clean(text, jurisdiction), read_header("", text, jurisdiction).end)
    return [parts.voice_at(text.index(words)) for words in places]


def test_a_preliminary_print_has_the_reports_citation_pages_and_parts(jurisdiction):
    text = jurisdiction.in_paragraphs(PRINT)
    case = read_header("", text, jurisdiction).case
    assert (case.title, case.citations, case.date, case.author) == (
        "Elm v. Oak",
        ("998 U.S. 115",),
        "2023-01-23",
        "Fir",
    )
    places = ("milk is valid", "dairies alike", "is void")
    assert [page_at(text, text.index(words)) for words in places] == [115, 116, 117]
    assert voices(text, jurisdiction, places) == [Voice.SYLLABUS, Voice.COURT, Voice.DISSENT]
    assert "Proof" not in text and jurisdiction.in_paragraphs(text) == text


@pytest.mark.parametrize(
    ("label", "heading", "voice"),
    [
        ("BOX, J., dissenting", "JUSTICE BOX, dissenting from the denial of certiorari.", Voice.DISSENT),
        ("Statement of BOX, J.", "Statement of JUSTICE BOX respecting the denial of certiorari.", Voice.CONCURRENCE),
        ("BOX, J., dissenting", "A heading that cannot be read.", Voice.DISSENT),
    ],
)
def test_an_opinion_on_an_order_is_not_the_courts(jurisdiction, label, heading, voice):
    text = jurisdiction.in_paragraphs(ON_AN_ORDER.format(label=label, heading=heading))
    assert voices(text, jurisdiction, ["deserves an answer"]) == [voice]


@pytest.mark.parametrize(
    ("lines", "elsewhere", "joined"),
    [
        (["a lim-", "ited time"], "", "a limited time"),
        (["contract-", "law rules"], "a contract at law", "contract-law rules"),
        (["there-", "after"], "there and after and thereafter", "thereafter"),
        (["pre-", "empts it"], "it pre-empts", "pre-empts it"),
        (["SOTO-", "MAYOR, J."], "", "SOTOMAYOR, J."),
    ],
)
def test_the_documents_other_words_show_whether_a_hyphen_is_real(lines, elsewhere, joined):
    text = PagedText("\n".join([*lines, elsewhere]))
    for line in lines:
        text.add_line(line, opens_a_paragraph=False)
    assert text.lines() == [joined]


@pytest.mark.parametrize(
    ("heads", "numbers"),
    [
        ([[], ["No. 19-35   2"], ["- 3 -"]], [1, 2, 3]),
        ([[], [], ["2"], ["3"], [], ["2"]], [1, 1, 2, 3, 1, 2]),
        ([["455"], ["456 Elm v. Oak"], ["Cite as 303 Or App 455 (2020) 457"]], [455, 456, 457]),
        ([[], [], []], [1, 2, 3]),
    ],
)
def test_pages_are_numbered_as_they_are_printed(heads, numbers):
    assert page_numbers(heads) == numbers


@pytest.mark.parametrize(
    ("heading", "author"),
    [
        ("MR. JUSTICE VAN DEVANTER delivered the opinion of the Court.", "Van Devanter"),
        ("Justice Ann Ash delivered the Opinion of the Court.", "Ash"),
        (f"ASH, Circuit Judge. {FILLER}", "Ash"),
        (f"¶1 ASH, J.—{FILLER}", "Ash"),
        (f"JUSTICE ASH: {FILLER}", "Ash"),
    ],
)
def test_a_heading_names_the_author(jurisdiction, heading, author):
    text = f"SUPREME COURT OF OHIO\nNo. 19-35\nELM v. OAK\n{heading}\n{FILLER}"
    assert read_header("", text, jurisdiction).case.author == author


def test_what_ocr_finds_in_a_map_is_noise():
    assert is_noise("~~ aN Le — = § ' @ NISVaENs . , : pi 4 t wn Lake") and not is_noise(f"{FILLER} 12.5 ANN ASH, J.")


REAL = {
    "tarrant": ("Tarrant Regional Water District v. Herrmann", "2013-06-13"),
    "ca5_00516242060": ("St. Pierre v. Standard Insurance Company", "2022-03-16"),
    "ca7_3": ("In re Fedex Ground Package System, Inc. Employment Practices Litigation", "2017-07-13"),
    "missouri": ("Jagels v. State of Missouri", "2021-01-19"),
    "opinion_tax": ("Bordelon v. Commissioner", "2020-02-20"),
    "gov.uscourts.azd.1085839.3.0": ("In re Bard IVC Filters Products Liability Litigation", None),
}


@pytest.mark.parametrize("name", REAL)
def test_real_pdfs(jurisdiction, real_data, name):
    case = read_header("", read_text(DATA / f"us/modern-pdfs/{name}.pdf", jurisdiction), jurisdiction).case
    assert (case.title, case.date) == REAL[name] and case.court and case.case_number
