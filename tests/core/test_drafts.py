"""Reading a draft's structure, and all that it cites and quotes."""

import random

import pytest

from legalsim.drafts.joining import join_mentions
from legalsim.drafts.marks import find_notes
from legalsim.drafts.references import find_pinpoint
from legalsim.drafts.short_forms.ibid import find_ibids
from legalsim.drafts.text import normalise_draft
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim.quotations.in_drafts import find_draft_quotations
from legalsim.quotations.matching import SourceText

A, B = "Anand Mills v. Bose", "Bharucha Traders v. Kale"
CITES_A, CITES_B = "(1980) 2 SCC 10", "(1990) 1 SCC 5"
WORDS = "a notice that is returned unclaimed is deemed to have been served"


def read(reader, pasted):
    text = normalise_draft(pasted)
    return text, join_mentions(reader.clean(text), reader.read(text).cases)


@pytest.mark.parametrize(
    "pasted",
    [
        f"1. **{A}**, {CITES_A}\n2. *Bharucha Traders* v. *Kale*, {CITES_B}",
        f"See [{A}](https://example.org/1), {CITES_A} and _{B}_, \\(1990\\) 1 SCC 5.",
        f"| Case | Court | Citation |\n|---|---|---|\n| {A} | Supreme Court | {CITES_A} |\n| {B} | do. | {CITES_B} |",
        f"| Citation | Case |\n|---|---|\n| {CITES_A} | {A} |\n| {CITES_B} | {B} |",
        f"### {A}\n- **Citation:** {CITES_A}\n### {B}\n- **Citation:** {CITES_B}",
        f"{A} – {CITES_A}\n{CITES_B} — {B}",
        f"In {A}, a decision of three judges reported in {CITES_A}, and in {B}.[^x]\n\n[^x]: {CITES_B}.",
        f"Anand Mills v.\u2060 Bose, (1980) 2\n\nPage 3 of 9\n\nSCC 10; {B}, (1990)\u200e 1 SCC 5",
    ],
)
def test_each_name_keeps_its_own_citation(reader, pasted):
    assert [one.label for one in read(reader, pasted)[1]] == [
        f"{A}, {CITES_A}".replace(" v. ", " v "),
        f"{B}, {CITES_B}".replace(" v. ", " v "),
    ]


def test_what_is_not_joined(reader):
    assert [one.title for one in read(reader, f"{A}\n{B}")[1]] == ["Anand Mills v Bose", "Bharucha Traders v Kale"]
    mentions = read(reader, f"In {A} the Court followed a decision reported in {CITES_B}.")[1]
    assert [one.citations for one in mentions] == [[], [CITES_B]]


@pytest.mark.parametrize("text", ["See [1978](2) SCR 621.", "It said: “so far * * * no further”.", "Form_A and Form_B"])
def test_what_only_looks_like_markdown_is_kept(text):
    assert normalise_draft(text) == text


@pytest.mark.parametrize(
    ("template", "paragraphs"),
    [
        ("{}, para 12.", [12]),
        ("{} (paras 4-6).", [4, 5, 6]),
        ("{} at [7].", [7]),
        ("{} (supra), para 5.", [5]),
        ("{}, at p. 14, para 9.", [9]),
        ("{}, at p. 14.", []),
        ("In paragraph 8 of {} it was held.", [8]),
        ("{}. Paragraphs are short.", None),
    ],
)
def test_pinpoints(reader, template, paragraphs):
    text, [mention] = read(reader, template.format(f"{A}, {CITES_A}"))
    found = find_pinpoint(text, mention.start, mention.end)
    assert (found and list(found.paragraphs)) == paragraphs


@pytest.mark.parametrize(
    ("template", "source"),
    [
        ("In {A}, this Court found that “{W}”.", "A"),
        ("In {A}, this Court, reversing the High Court, held that “{W}”.", "A"),
        ("{B} is of no help. It is settled that “{W}”, as held in {A}.", "A"),
        ("“{W}.” {A}.", "A"),
        ("It is settled that “{W}”, and the suit fails.[^1]\n\n[^1]: {A}.", "A"),
        ("In {A} it was held:\n\n> {W}.", "A"),
        ("In {A} it was held as under:\n\n      {W}.", "A"),
        ("In {A} it was held that “{W}.\nThe appeal must fail.", "A"),
        ("{A} construed section 27, which reads: “{W}.”", None),
        ("The High Court relied on {A} and observed: “{W}.”", None),
        ("The lease says that “{W}”.", None),
    ],
)
def test_every_quotation_is_found_with_the_case_that_it_is_given_to(reader, template, source):
    text, mentions = read(reader, template.format(A=f"{A}, {CITES_A}", B=f"{B}, {CITES_B}", W=WORDS))
    [found] = find_draft_quotations(reader.clean(text), mentions, find_notes(text), INDIA)
    assert found.words.strip(" .") == WORDS
    assert (mentions[found.attributed_to[0]].first[0] if found.attributed_to and found.is_sure else None) == source


def test_any_text_is_read_within_its_bounds_and_keeps_its_names(reader):
    pieces = [
        A,
        B,
        CITES_A,
        WORDS,
        *'** * > | --- [^1] [^1]: [1] ¹ “ ” " ... [not] Ibid. (n 1) para 4 : \\ ] [ # \n \n \n'.split(" "),
    ]
    chance, original = random.Random(0), SourceText(f"It was held that {WORDS}.")
    quotation_count = reference_count = 0
    for _ in range(500):
        pasted = " ".join(chance.choices(pieces, k=chance.randint(1, 25)))
        text, mentions = read(reader, pasted)
        assert text.count("Bharucha") == pasted.count("Bharucha"), pasted
        notes = find_notes(text)
        quotations = list(find_draft_quotations(reader.clean(text), mentions, notes, INDIA))
        references = list(find_ibids(text, mentions, notes, [], cites_by_page=True))
        for one in (*quotations, *references):
            assert 0 <= one.start < one.end <= len(text), pasted
        assert 0 <= original.match(text).coverage <= 1, pasted
        quotation_count += len(quotations)
        reference_count += len(references)
    assert quotation_count > 80 and reference_count > 60
