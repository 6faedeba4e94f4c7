"""Line numbers, wrapped lines and page breaks change nothing that is read from a draft."""

import random
import textwrap

import pytest

from legalsim.citation_reader import CitationReader
from legalsim.drafts.joining import join_mentions
from legalsim.drafts.marks import find_notes
from legalsim.drafts.text import normalise_draft
from legalsim.jurisdictions.registry import jurisdiction_named
from legalsim.quotations.in_drafts import find_draft_quotations
from legalsim_indexer.readers.pdf.lines import Line
from legalsim_indexer.readers.pdf.running_heads import without_line_numbers, without_running_heads

FILLER = "The officers came to the workshop at night, and they had no paper of any kind with them when they came."
QUOTED = "“A notice that is returned unclaimed is deemed to have been served on the tenant.”"
CITING = {
    "us": [
        f"A warrant was needed, as the Court said in Alder Mfg. Co. v. Birch, 903 U.S. 215, 216 (1966). {FILLER}",
        f"{FILLER} {QUOTED} Elm v. Board of Oakvale, 67 F.3d 242, 245 (9th Cir. 1995). So it is here. Id. at 246.",
        f"The claim lies under 42 U.S.C. § 1983. {FILLER} See Alder, 903 U.S. at 217.",
    ],
    "india": [
        f"Notice is needed, as was held in Anand Mills v. State of Bihar, (1980) 2 SCC 10. {FILLER}",
        f"{FILLER} {QUOTED} See Bharucha Traders v. Kale, AIR 1990 SC 694.",
        f"The charge is under Section 302 of the Indian Penal Code. {FILLER} So it was in Anand Mills (supra).",
    ],
}
HEAD = "PLAINTIFF'S MEMORANDUM IN OPPOSITION"
BREAKS = [
    "\n\f",
    "\n\n- {page} -\n\n",
    "\n\nPage {page} of 9\n\n",
    "\n\n{page}\n\f",
    f"\n\n{{page}}\n{HEAD}\n\f",
    f"\n\n- {{page}} -\n\f{HEAD}\n\n",
    "\n\fCase 2:19-cv-01234-AB Document 12 Filed 01/02/20 Page {page} of 9 PageID #:44\n\n",
]
MARGINS = ["{number:>2}   {line}", "{number} {line}", "{number}\t{line}", "{number}\n{line}", "{number:>2}   {line}\n"]


@pytest.fixture(scope="module", params=list(CITING))
def jurisdiction(request):
    return jurisdiction_named(request.param)


@pytest.fixture(scope="module")
def read(jurisdiction):
    reader = CitationReader(jurisdiction)

    def what_is_read(pasted):
        text = normalise_draft(pasted)
        cleaned, mentions = reader.clean(text), reader.read(text)
        cases = join_mentions(cleaned, mentions.cases)
        quotations = [
            (" ".join(found.words.split()), [cases[place].first for place in found.attributed_to], found.is_sure)
            for found in find_draft_quotations(cleaned, cases, find_notes(text), jurisdiction)
        ]
        return [(case.label, case.year, case.court) for case in cases], mentions.provisions(), quotations

    return what_is_read


def wrapped(paragraphs, width):
    return [line for words in paragraphs for line in textwrap.wrap(words, width, initial_indent="     ")]


def test_wrapping_and_line_numbers_change_nothing(jurisdiction, read):
    paragraphs, chance = CITING[jurisdiction.name], random.Random(0)
    expected = read("\n".join(paragraphs))
    assert len(expected[0]) >= 3 and expected[1] and expected[2][0][2]
    for width in range(45, 100):
        lines, margin, per_page = wrapped(paragraphs, width), chance.choice(MARGINS), chance.randint(5, 9)
        assert read("\n".join(lines)) == expected, width
        pasted, page_break = "", chance.choice(["\n", *BREAKS])
        for place, line in enumerate(lines):
            page, number = divmod(place, per_page)
            pasted += (page_break.format(page=page) if page and not number else "\n") + margin.format(
                number=number + 1, line=line
            )
        assert read(pasted) == expected, pasted


@pytest.mark.parametrize("page_break", BREAKS)
def test_a_page_break_at_any_space_changes_nothing(jurisdiction, read, page_break):
    text = "\n".join(CITING[jurisdiction.name])
    expected = read(text)
    spaces = [
        offset for offset, letter in enumerate(text) if letter == " " and text[offset - 9 : offset + 9] not in FILLER
    ]
    for offset in spaces:
        pasted = text[:offset] + page_break.format(page=1) + text[offset + 1 :]
        assert read(pasted) == expected, pasted


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(f"{volume} U.S. {volume}0" for volume in range(1, 8)),
        "\n".join(f"{number}. The ground is\nthat no notice came." for number in range(1, 8)),
        "It is reported at (2011) 1 SCC\n\n694\n\nand it has been followed.",
    ],
)
def test_numbers_that_are_text_are_kept(text):
    assert normalise_draft(text).split() == text.split()


@pytest.mark.parametrize("rest", ["694.", "694", "694)."])
@pytest.mark.parametrize("is_numbered", [False, True])
def test_a_citations_page_may_open_a_sheet_of_a_pdf(jurisdiction, rest, is_numbered):
    texts = [["Bail should continue:", "Anand Mills v. Bose, (2011) 1 SCC"], [rest, "6. The next ground is delay."]]
    pages = [[Line(line) for line in [*page, *[str(number)] * is_numbered]] for number, page in enumerate(texts, 1)]
    kept = without_running_heads(pages, jurisdiction.page_style, 12)
    assert [[line.text for line in page] for page in kept] == texts


def test_line_numbers_that_a_pdf_draws_after_the_text_are_removed():
    words = ["It is in Alder v. Birch, 903 U.S.", "215", "MOTION TO DISMISS"]
    page = [Line(line) for line in [*words, *map(str, range(1, 26))]]
    assert [line.text for line in without_line_numbers(page)] == words


def test_line_numbers_are_found_although_no_line_opens_in_lower_case():
    lines = [
        "It was so held by this Court in",
        "Anand Mills v. Bose, AIR 1990 SC",
        "694.",
        "Delay is fatal.",
        "So be it.",
    ]
    pasted = "\n".join(f"{number:>2}   {line}" for number, line in enumerate(lines, 1))
    assert normalise_draft(pasted).split() == " ".join(lines).split()
