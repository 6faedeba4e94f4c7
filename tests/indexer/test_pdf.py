"""What a PDF's pages hold beside the judgment: notes, running heads and contents."""

import random
import re

import pytest

from legalsim import CitationReader
from legalsim.judgments.headers.reading import read_header
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim.text.numbering import paragraph_at
from support.needs import DATA, needs_data
from support.office import pdf
from support.reading import pdf_text, read_text


def prose(chance, lines=6):
    words = "tenant landlord notice arrears decree appeal evidence premises deposit default".split()
    return [" ".join(chance.choices(words, k=11)) for _ in range(lines)]


def cited(text):
    return [key for mention in CitationReader().read(text).cases for key in mention.citations]


@pytest.mark.parametrize("seed", range(40))
def test_every_note_reaches_its_mark_whatever_the_page_looks_like(seed):
    chance, pages, wanted, number = random.Random(seed), [], [], 0
    mark = chance.choice(["^{%d}", "%d"])
    note = chance.choice(["_^{%d} %s", "^{%d} %s", "_%d %s", "%d %s"] if "^" in mark else ["_%d %s", "%d %s"])
    head, foot = chance.choice([[], ["Appeal No. 5 of 2020"]]), chance.choice(["", "%d", "Written Submissions - %d"])
    is_always_the_same = chance.random() < 0.3
    for page in range(1, chance.choice([3, 30]) + 1):
        body, notes = [], []
        for _ in range(1 if is_always_the_same else chance.randrange(3)):
            number += 1
            wanted.append(
                "(1990) 2 SCC 188" if is_always_the_same else f"({1960 + number}) 2 SCC {chance.randrange(1, 999)}"
            )
            body += [*prose(chance, 2), f"{prose(chance, 1)[0]} settled.{mark % number}"]
            notes.append(note % (number, f"{wanted[-1]}."))
        pages.append([*head, *prose(chance), *body, *notes, *([foot % page] if foot else [])])
    text = pdf_text(pdf(*pages))
    assert cited(text) == wanted == re.findall(r"settled\. \[(.*?)\.\]", text)
    assert "Written Submissions" not in text and text.count("Appeal No. 5") <= 1


def test_a_long_note_that_runs_over_the_page_is_kept_whole_and_its_mark_stays_raised():
    chance, remark = random.Random(0), "_" + "and so the learned author goes on " * 2
    first = [
        *prose(chance),
        "as the Union of India^{106} says of the rule of 1990^{107} and",
        "_^{106} He begins",
        *[remark] * 3,
    ]
    first += ["_^{107} Its history is long", *[remark] * 3]
    text = pdf_text(pdf(first, ["its successor.", *prose(chance), "_and ends on this page."]))
    assert "India¹⁰⁶ says of the rule of 1990¹⁰⁷ and its successor." in text
    assert re.search(r"\n\[Note 106\] He begins.*\n\[Note 107\] Its history.* goes on and ends on this page\.$", text)


def test_a_raised_ordinal_is_no_note():
    foot = ["............J.", "(K. Sen)", "............J.", "(L. Roy)", "New Delhi;", "1^{st} March, 2024."]
    text = pdf_text(
        pdf(["IN THE SUPREME COURT OF INDIA", "JUDGMENT", "1. The 2^{nd} appeal of the tenant fails.", *foot])
    )
    assert "The 2nd appeal" in text and read_header("", text, INDIA).case.date == "2024-03-01"


def test_contents_and_the_heads_of_parts_and_of_opinions_go():
    chance, parts = random.Random(0), ["A. Background", "B. The history of the levy", "C. Conclusions"]
    pages = [["Table of Contents", *(f"{part}{'.' * 30}{2 + 3 * place}" for place, part in enumerate(parts))]]
    for part in parts:
        pages += [[f"PART {part[0]}", *heading, *prose(chance)] for heading in ([part], [], [])]
    pages += [[f"Dissent in Appeal 5, sheet {page}", *prose(chance)] for page in (1, 2, 3)]
    text = pdf_text(pdf(*pages))
    assert not re.search(r"Contents|\.\.\.|PART|Dissent", text) and [text.count(part) for part in parts] == [1, 1, 1]


def test_a_table_of_authorities_and_a_list_of_sums_stay():
    names = ["Rao v. Das, (1990) 2 SCC 188", "Sen v. Roy, (1991) 3 SCC 19", "Jha v. Rai, (1992) 1 SCC 7"]
    sums = ["Medical expenses........ 500", "Loss of income........ 900", "Funeral........ 1000"]
    text = pdf_text(pdf(["INDEX", *(f"{name}........ {page}" for page, name in enumerate(names, 2))], names, sums))
    assert len(cited(text)) == 6 and all(line in text for line in sums)


def test_paragraphs_are_numbered_past_999():
    chance = random.Random(0)
    text = pdf_text(pdf([f"{number}. The {line}." for number, line in enumerate(prose(chance), 997)]))
    assert [paragraph_at(text, text.index(f"{number}. The")) for number in (999, 1002)] == ["999", "1002"]


@needs_data
@pytest.mark.parametrize(
    ("name", "size", "date"), [("536", 9, "2024-07-25"), ("109", 5, "2024-02-15"), ("154", 3, "2024-03-01")]
)
def test_the_court_s_own_long_judgments(name, size, date):
    text = read_text(DATA / f"downloads/supreme-court/{name}.pdf")
    case = read_header("", text, INDIA).case
    assert (case.bench_size, case.date) == (size, date)
    assert not re.search(r"\bPART [A-H]\b|\.{9} ?\d|India\d", text)
