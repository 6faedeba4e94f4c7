"""A draft's block quotations are known by their indents, and nothing else that is set in is taken for one."""

import random
import textwrap

import pytest

from legalsim.drafts.marks import INDENT, QUOTED
from legalsim_indexer.readers.sources import Source
from support.office import pdf
from support.reading import read_document

OWN = (
    "The appellant has plied a ferry at the lower crossing for eleven years, and in all that time no passenger has "
    "complained of him. His licence was cancelled by an order of two lines, which was passed without any notice."
)
QUOTATION = (
    "A licence to ply a ferry cannot be cancelled unless the boatman has first been heard by the river warden, who "
    "must tell him what is said against him and give him time enough to answer it in writing."
)


def set_as(words, first=0, rest=0, width=90):
    lines = textwrap.wrap(words, width - 7 * rest)
    return ["\t" * (rest if place else first) + line for place, line in enumerate(lines)]


def blocks(*pages, is_a_draft=True):
    text = read_document(Source("draft.pdf", pdf(*pages)), is_a_draft=is_a_draft).text
    return [line for line in text.split("\n") if line.startswith((INDENT, QUOTED))]


@pytest.mark.parametrize(("first", "rest"), [(0, 0), (1, 0), (2, 0), (0, 1)], ids=["flush", "first", "deep", "hanging"])
def test_a_block_after_a_colon_is_read_whole_and_alone(first, rest):
    own, lead = set_as(OWN, first, rest), set_as(f"{OWN} The Court said:", first, rest)
    page = [*own, *lead, *set_as(QUOTATION, rest + 1, rest + 1), *own]
    assert blocks(page) in ([INDENT + QUOTATION], [QUOTED + QUOTATION])
    assert blocks(page, is_a_draft=False) == []


def test_a_block_with_both_margins_drawn_in_needs_no_colon():
    assert blocks([*set_as(OWN), *set_as(OWN), *set_as(QUOTATION, 1, 1, 70), *set_as(OWN)]) == [QUOTED + QUOTATION]


def test_a_block_runs_over_the_page_and_keeps_its_note():
    block = set_as(f"{QUOTATION}^{{1}}", 1, 1)
    pages = [*set_as(f"{OWN} It was held:"), *block[:1], "Page 1"], [*block[1:], *set_as(OWN), "_^{1} (1985) 1 SCC 105"]
    assert blocks(*pages) == [f"{INDENT}{QUOTATION} [¹ (1985) 1 SCC 105]"]


def test_the_writer_s_short_paragraphs_are_no_part_of_the_block_between_them():
    page = [*set_as(OWN, 1), "\tIt was held:", *set_as(QUOTATION, 1, 1), "\tThat rule applies here.", *set_as(OWN, 1)]
    assert blocks(page) == [INDENT + QUOTATION]


@pytest.mark.parametrize(
    "following",
    [
        set_as(OWN, first=1),
        [*set_as(f"(a) {QUOTATION}", 1, 2), *set_as(f"(b) {QUOTATION}", 1, 2)],
        [*set_as(f"1. {QUOTATION}", 1, 1), *set_as(f"2. {QUOTATION}", 1, 1)],
        set_as(f'Section 7 reads: "{QUOTATION}"', 1, 1),
        ["\tHON'BLE JUSTICE K. SEN."],
    ],
    ids=["a paragraph", "clauses", "a list", "words in marks", "no prose"],
)
def test_what_follows_a_colon_and_is_no_block(following):
    assert blocks([*set_as(f"{OWN} The grounds are these:"), *following, *set_as(OWN)]) == []


def test_no_setting_loses_a_word_or_leaves_a_sign():
    chance = random.Random(0)
    for _ in range(40):
        paragraphs = [chance.choice([OWN, QUOTATION, f"{OWN} It said:", "So it is."]) for _ in range(8)]
        settings = (
            set_as(one, chance.randrange(3), chance.randrange(3), chance.choice([70, 90])) for one in paragraphs
        )
        page = [line for setting in settings for line in setting]
        text = read_document(Source("draft.pdf", pdf(page)), is_a_draft=True).text
        assert text.replace(QUOTED, "").split() == " ".join(paragraphs).split()
