"""What a draft is found to cite each case for, in each form and under each signal."""

import random

import pytest

from legalsim.citation_reader import CitationReader
from legalsim.drafts.marks import find_notes
from legalsim.drafts.text import normalise_draft
from legalsim.jurisdictions.registry import jurisdiction_named
from legalsim_plugin.check.support.propositions import PropositionFinder, Stance

FERRY = "Fennel Shipping v. Warden, (1985) 1 SCC 105"
QUARRY = "Gorse Estates v. Kapadia, (1986) 1 SCC 106"
MILL = "Alder v. Birchall, 901 U.S. 12, 15 (1931)"
KILN = "Sorrel v. Katsura, 903 U.S. 210 (1933)"
RULE = "a boatman must be heard before his licence is cancelled"
OTHER = "royalty is payable on every ton of stone"
SAID, OTHER_SAID = f"{RULE.capitalize()}.", f"{OTHER.capitalize()}."


@pytest.fixture(scope="module")
def readers():
    return {name: CitationReader(jurisdiction=jurisdiction_named(name)) for name in ("india", "us")}


def read(readers, draft):
    reader = readers["us" if "U.S." in draft else "india"]
    draft = normalise_draft(draft)
    mentions, text = reader.read(draft).cases, reader.clean(draft)
    finder = PropositionFinder(text, mentions, reader.jurisdiction, find_notes(draft))
    return text, [proposition for place in range(len(mentions)) for proposition in finder.find(place)]


@pytest.mark.parametrize(
    "draft",
    [
        f"In {FERRY}, this Court held that {RULE}.",
        f"In {FERRY} (para 12), a Bench of three Judges, after a survey of the law, laid down that {RULE}.",
        f"{FERRY}, para 15, holds that {RULE}.",
        f"{FERRY} is authority for the proposition that {RULE}.",
        f"It was held in {FERRY} that {RULE}.",
        f"As this Court explained in {FERRY}, {RULE}.",
        f"In {FERRY}, the Court said: “{SAID}”",
        f"We rely on {FERRY}. In that case the Court held that {RULE}.",
        f"Counsel for the respondent relied on {FERRY}, wherein it was held that {RULE}.",
        f"The petitioner relies on {FERRY} for the proposition that {RULE}.",
        f"In {FERRY} the Court directed a boatman to be heard before his licence is cancelled.",
        f"3. {SAID} See {FERRY}.",
        f"{SAID} {FERRY}.",
        f"{SAID} Reliance is placed on {FERRY}.",
        f"{RULE.capitalize()}: {FERRY}, para 3.",
        f"{RULE.capitalize()} (vide {FERRY}).",
        f"{RULE.capitalize()} [{FERRY}].",
        f"{RULE.capitalize()}, as held by this Court in {FERRY}.",
        f"It is respectfully submitted that {RULE}. See {FERRY}.",
        f"It is well settled that {RULE} ({FERRY}).",
        f"The facts are short. {SAID}[^1] The appeal is in time.\n\n[^1]: {FERRY}, para 3.",
        f"{RULE.capitalize()}[^1]. The appeal is in time.\n\n[^1]: See {FERRY}.",
        f"The appeal is in time.[^1]\n\n[^1]: In {FERRY} it was held that {RULE}.",
        f"In Fennel Shipping,[^1] the Court held that {RULE}.\n\n[^1]: {FERRY}.",
        f"1. {FERRY} – {RULE}.",
        f"| {FERRY} | {SAID} |",
        f"{SAID} {MILL}.",
        f"{SAID} See, e.g., {MILL} (per curiam).",
        f"The order is void. See {MILL} (holding that {RULE}).",
        f"The order is void. But see {MILL} ({RULE}).",
        f"The order is void. {MILL} (“{SAID}” (quoting {KILN})).",
        f"In {MILL}, we held that {RULE}.",
        f"{RULE.capitalize()}, see {MILL}, and the warden knew it.",
    ],
)
def test_each_form_gives_the_proposition(readers, draft):
    text, found = read(readers, draft)
    assert {(proposition.statement, proposition.stance) for proposition in found} == {(SAID, Stance.HOLDS)}
    assert "before his licence is cancelled" in text[found[0].start : found[0].end]


@pytest.mark.parametrize(
    ("draft", "stances"),
    [
        (f"{SAID} See {FERRY}; {QUARRY}.", [Stance.HOLDS, Stance.HOLDS]),
        (f"{SAID} See {FERRY} and {QUARRY}.", [Stance.HOLDS, Stance.HOLDS]),
        (f"{SAID} {MILL}. But see {KILN}.", [Stance.HOLDS, Stance.CONTRADICTS]),
        (f"{SAID} See {MILL}; cf. {KILN}.", [Stance.HOLDS, Stance.ANALOGY]),
        (f"{SAID} Contra {MILL}; {KILN}.", [Stance.CONTRADICTS, Stance.CONTRADICTS]),
        (f"{SAID} But see {FERRY}.", [Stance.CONTRADICTS]),
        (f"{SAID} Contra {FERRY}.", [Stance.CONTRADICTS]),
        (f"{SAID} Compare {FERRY} with {QUARRY}.", [Stance.ANALOGY, Stance.ANALOGY]),
        (f"{SAID} Cf. {FERRY}.", [Stance.ANALOGY]),
        (f"{SAID} See generally {MILL}.", [Stance.ANALOGY]),
        (f"{SAID} {MILL} (Elm, J., dissenting).", [Stance.DISSENT]),
        (f"{SAID} {MILL} (Elm, J., concurring).", [Stance.CONCURRENCE]),
        (f"In {FERRY}, Elm, J., in his dissent, held that {RULE}.", [Stance.DISSENT]),
        (f"The minority in {FERRY} held that {RULE}.", [Stance.DISSENT]),
        (f"The respondent contends that {RULE}. See {FERRY}.", [Stance.ARGUED]),
        (f"Counsel relied on {FERRY} in support of his submission that {RULE}.", [Stance.ARGUED]),
        (f"The respondent relies on {FERRY} for the proposition that {RULE}.", [Stance.ARGUED]),
        (f"It is submitted by counsel that {FERRY} lays down that {RULE}.", [Stance.ARGUED]),
        (f"In {FERRY} it was argued that {RULE}.", [Stance.ARGUED]),
    ],
)
def test_a_signal_or_a_speaker_changes_what_is_claimed(readers, draft, stances):
    _, found = read(readers, draft)
    assert [(proposition.statement, proposition.stance) for proposition in found] == [(SAID, one) for one in stances]


@pytest.mark.parametrize(
    "draft",
    [
        f"The petitioner relies on the decision of this Court in {FERRY}.",
        f"{FERRY} was overruled in {QUARRY}.",
        f"{FERRY} does not hold that {RULE}.",
        f"In {FERRY} the Court rejected the argument that {RULE}.",
        f"Relying on {FERRY}, the High Court held that {RULE}.",
        f"Overruling the decision in {FERRY}, this Court held that {RULE}.",
        f"The Bench referred to {FERRY} and held that {RULE}.",
        f"In {FERRY} the question was whether {RULE}.",
        f"The Court of Appeals affirmed the conviction. {MILL}.",
        f"The same view was taken in later years. See {FERRY}.",
        f"{SAID}\n\n{FERRY}.",
        f"28 U.S.C. § 1331(a), (b); S. Rep. No. 12, at 14. See {MILL}.",
    ],
)
def test_a_sentence_that_claims_no_holding_has_no_proposition(readers, draft):
    assert read(readers, draft)[1] == []


def test_two_holdings_in_one_sentence_are_checked_apart(readers):
    _, found = read(readers, f"In {FERRY} it was held that {RULE}, and that {OTHER}. It was also held that {RULE}.")
    assert [proposition.statement for proposition in found] == [SAID, OTHER_SAID, SAID]


def test_a_sentence_about_the_writers_own_case_is_no_bare_holding(readers):
    [found] = read(readers, f"The applicant is therefore entitled to bail. See {FERRY}.")[1]
    assert found.stance is Stance.APPLIES


def test_every_span_is_words_of_the_draft_however_it_is_punctuated(readers):
    pieces = [
        FERRY,
        QUARRY,
        RULE,
        SAID,
        "See",
        "but see",
        "held that",
        "(",
        ")",
        "[",
        "]",
        "“",
        "”",
        ".",
        ";",
        "\n",
        "[^1]",
    ]
    chance, count = random.Random(43), 0
    for _ in range(400):
        draft = " ".join(chance.choices(pieces, k=9)) + f"\n[^1]: {chance.choice(pieces)}"
        text, found = read(readers, draft)
        for proposition in found:
            count += 1
            assert 0 <= proposition.start < proposition.end <= len(text), draft
            assert "SCC" not in proposition.statement, draft
    assert count > 50
