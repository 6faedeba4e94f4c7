"""A draft's short forms lead to exactly one earlier authority, or to none, and their quotations go with them."""

import pytest

from legalsim import Library
from legalsim.drafts.text import normalise_draft
from legalsim_plugin.check.draft import read_draft

BIRCHALL = "Birchall v. United States, 903 U.S. 215 (1966)"
KATSURA = "Katsura v. Board of Lindenvale, 906 U.S. 188 (1973)"
BOTH = f"A shop is private. {BIRCHALL}. A hearing is owed. {KATSURA}."
OF_BIRCHALL = "A search without a warrant is presumed unreasonable unless the Government shows an emergency."
INVENTED = "Officers may always enter a workshop by night without any paper at all."
ANAND = "Anand Mills v. Bose, (1980) 2 SCC 10"
KALE = "Bharucha Traders v. Kale, (1990) 1 SCC 5"
TWO = f"Notice is needed: {ANAND}. Delay is fatal: {KALE}."
LISTED, SILENT = "listed", "silent"


@pytest.fixture(scope="module")
def american(american_sample):
    return Library(american_sample)


def lead_of_last_form(library, text):
    draft = read_draft(library.snapshot(), normalise_draft(text), with_back_references=True)
    place, form = max(draft.short_forms.items())
    if form.antecedent is None:
        assert all(place not in authority.places for authority in draft.authorities)
        return LISTED if form.start in [unread.start for unread in draft.unread] else SILENT
    assert any({place, form.antecedent} <= set(authority.places) for authority in draft.authorities)
    return draft.mentions.cases[form.antecedent].first.split()[0]


@pytest.mark.parametrize(
    ("rest", "meant"),
    [
        ("So too here. Id. at 189.", "Katsura"),
        ("So too here. Id. at 21.", "Katsura"),
        ("So too here. Ibid.", "Katsura"),
        ("So too here. See id., at 189–190, and n. 3.", "Katsura"),
        ("So too here. (Id. at p. 189.)", "Katsura"),
        ("So too here. Id at 189.", "Katsura"),
        ("One. Id. at 189; see also Katsura, supra, at 190. Two. Ibid.", "Katsura"),
        ("One. Id. at 189. Two. Id. at 190.", "Katsura"),
        ("The Court read § 1983 broadly. Id. at 189.", "Katsura"),
        ("It passed over the Birchall case. Id. at 189.", "Katsura"),
        ("It said: “We differ from Elm v. Oak, 9 U.S. 180, today.” Id. at 189.", "Katsura"),
        ("So too here. Birchall at 216.", "Birchall"),
        ("So too here. Birchall at 216. And here. Id.", "Birchall"),
        ("So too here. (Birchall, at p. 480.)", "Birchall"),
        ("So too here. Birchall, supra, at 216.", "Birchall"),
        ("So too here. (Birchall, supra, 903 U.S. at p. 216.)", "Birchall"),
        ("So too here. Birchall, op. cit., p. 216.", "Birchall"),
        ("So too here. 903 U. S., at 216.", "Birchall"),
        ("So too here. Katsura, 903 U.S. at 216.", "Katsura"),
        ("So too here. Plumtree, supra, at 44.", LISTED),
        ("So too here. Plumtree, supra, at 44. And here. Id. at 189.", LISTED),
        ("So too here. Plumtree at 44.", LISTED),
        ("So too here. Plumtree, 950 U.S. at 44.", LISTED),
        ("So it was in the Plumtree case.", LISTED),
        ("Fees follow. 42 U.S.C. § 1988. Id. at 5.", LISTED),
        ("Fees follow. 42 U.S.C. § 1988. Id. § 1988(b).", SILENT),
        ("Fees follow. 42 U.S.C. § 1988. Id. at 189. And more. Id. at 190.", LISTED),
        ("He was at home. Tr. 45. Id. at 46.", SILENT),
        ("He was at home. Tr. 190. Id. at 191.", SILENT),
        ("He was at home. Tr. 45. Id. at 189.", LISTED),
        ("Elm v. Oak, 950 U.S. ___ (2023), is later. So too here. 950 U.S., at ___.", "Elm"),
        ("He was at home. Smith Dep. 4:10. Id. at 5.", SILENT),
        ("He was at home. Compl. ¶ 4. Id. ¶ 5.", SILENT),
        ("He was at home. ECF No. 12 at 4. Id.", SILENT),
        ("Elm Quillwort, The Law of Doors 12 (2d ed. 1990). It is so. Quillwort, supra, at 14.", SILENT),
        ("Katsura v. Ostrander, 930 U.S. 100 (1999), is later. Katsura, supra.", LISTED),
        ("Katsura v. Ostrander, 930 U.S. 700 (1999), is later. Katsura, supra, at 189.", "Katsura"),
    ],
)
def test_an_american_short_form(american, rest, meant):
    assert lead_of_last_form(american, f"{BOTH} {rest}") == meant


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (f"It is so. See {BIRCHALL}; {KATSURA}. Id. at 216.", LISTED),
        (f"It is so. See {BIRCHALL}; see also {KATSURA}. Ibid.", LISTED),
        (f"It is so. See {BIRCHALL}; {KATSURA}. Id. at 189.", "Katsura"),
        (f"It is so. {BIRCHALL} (quoting {KATSURA}). Id. at 216.", "Birchall"),
        (f"It is so. {BIRCHALL}, overruled by {KATSURA}. Id. at 216.", "Birchall"),
        (f"It is so. {BIRCHALL}.[1] And so. Id. at 216.\n[1] But see {KATSURA}.", "Birchall"),
        (
            f"One.[1] Two.[2] Three.[3]\n[1] {BIRCHALL}.\n[2] {KATSURA}.\n[3] Birchall, supra note 1, at 216.",
            "Birchall",
        ),
        (f"One.[1] Two.[2] Three.[3]\n[1] {BIRCHALL}.\n[2] {KATSURA}.\n[3] Birchall, supra note 2, at 216.", LISTED),
        (f"It is so. Birchall, supra, at 216. And so. {BIRCHALL}.", LISTED),
        ("It is so. Id. at 216.", LISTED),
    ],
)
def test_what_stands_before_an_american_short_form(american, text, meant):
    assert lead_of_last_form(american, text) == meant


@pytest.mark.parametrize(
    ("rest", "meant"),
    [
        ("So too here (ibid., para 4).", "Bharucha"),
        ("So too here. Ibid at p. 9.", "Bharucha"),
        ("So it was in Anand Mills (supra).", "Anand"),
        ("So it was in Anand Mills' case (supra) at para 4.", "Anand"),
        ("So it was in Anand Mills supra.", "Anand"),
        ("So it was in Anand Mills (cited supra).", "Anand"),
        ("So it was in Anand Mills (above).", "Anand"),
        ("So it was in Anand Mills (ibid).", "Anand"),
        ("So it was in Anand Mills v. Bose (supra).", "Anand"),
        ("So too here. Anand Mills, op. cit., p. 12.", "Anand"),
        ("So too here (Anand Mills, para 12).", "Anand"),
        ("So too here. See Anand Mills at para 12.", "Anand"),
        ("So too here: Anand Mills at [12].", "Anand"),
        ("So it was in Zaveri (supra).", LISTED),
        ("So it was in Zaveri's case.", LISTED),
        ("So too here. Zaveri, op. cit., p. 12.", LISTED),
        ("So too here. See Zaveri at para 12.", LISTED),
        ("Anand Mills v. Union of India, (1999) 3 SCC 77 is later. So it was in Anand Mills (supra).", LISTED),
        ("Anand Mills v. Union of India, (1999) 3 SCC 77 is later. So in Anand Mills, 1980 (supra).", "Anand"),
        ("So it was in Anand Mills (P) Ltd. (supra).", "Anand"),
        ("The Limitation Act applies, and so does section 5 ibid.", SILENT),
    ],
)
def test_an_indian_short_form(library, rest, meant):
    assert lead_of_last_form(library, f"{TWO} {rest}") == meant


@pytest.mark.parametrize(
    ("second_note", "last_note", "meant"),
    [
        (KALE, "Ibid.", "Bharucha"),
        (KALE, "ibid 12.", "Bharucha"),
        (KALE, "Id. at 12.", "Bharucha"),
        (KALE, "Supra note 1.", "Anand"),
        (KALE, "Supra n. 2, at p. 9.", "Bharucha"),
        (KALE, "Anand Mills (n 1) 12.", "Anand"),
        (KALE, "Anand Mills, supra note 1.", "Anand"),
        ("Ibid.", "Ibid., para 4.", "Anand"),
        (KALE, "Supra note 9.", LISTED),
        (KALE, "Zaveri, supra note 1.", LISTED),
        (f"{KALE}; Zaveri v. Dhanani, (1995) 4 SCC 8", "Ibid.", LISTED),
        (f"{KALE}; Zaveri v. Dhanani, (1995) 4 SCC 8", "Supra note 2.", LISTED),
        (f"{KALE}; Zaveri v. Dhanani, (1995) 4 SCC 8", "Zaveri (n 2).", "Zaveri"),
        ("Section 5 of the Limitation Act", "Ibid.", SILENT),
    ],
)
def test_a_note_that_points_back(library, second_note, last_note, meant):
    text = f"One.[1] Two.[2] Three.[3]\n[1] {ANAND}.\n[2] {second_note}.\n[3] {last_note}"
    assert lead_of_last_form(library, text) == meant


@pytest.mark.parametrize(
    "prose",
    [
        "She met Katsura at 5 p.m. on the next day.",
        "The facts are not disputed. Complaint at 4. Smith Dep. at 12.",
        "The Appellant's case is that no notice came. See Annexure P-3 at page 45.",
        "Her email id. was changed. See supra Part II.",
    ],
)
def test_what_is_no_short_form(american, prose):
    assert not read_draft(american.snapshot(), f"{BOTH} {prose}", with_back_references=True).short_forms


def test_a_short_form_keeps_its_name_and_volume(american):
    draft = read_draft(american.snapshot(), f"{BOTH} So too. Katsura, 903 U. S., at 216.", with_back_references=True)
    assert [(form.name, form.volume) for form in draft.short_forms.values()] == [("Katsura", "903 U.S.")]


@pytest.mark.parametrize(
    "form",
    [
        f"{BOTH} “@” Birchall at 216.",
        f"{BOTH} “@” (Birchall, supra, at p. 216.)",
        f"A shop is private. {BIRCHALL}. “@” Id. at 21.",
        f"A shop is private. {BIRCHALL}. “@”",
        f"A shop is private. {BIRCHALL}. The reason is plain: “@”",
        f"A hearing is owed. {KATSURA}. “@” is the rule of {BIRCHALL}.",
        f"A hearing is owed. {KATSURA}. “@,” the Court wrote in {BIRCHALL}.",
        f"In {BIRCHALL}, the Court held that the petitioner was right, since “@”",
        "In Birchall v. United States, the Court said that “@” 903 U.S. 215, 216 (1966).",
    ],
)
def test_a_quotation_is_that_of_the_case_beside_it(american, form):
    for words, result in ((OF_BIRCHALL, "confirmed"), (INVENTED, "failed")):
        [quotation] = american.check(form.replace("@”", f"{words}”", 1).replace("@", words[:-1])).quotations
        assert (quotation.result, quotation.key) == (result, "fictional-birchall")


@pytest.mark.parametrize(
    "source",
    ["Plumtree, supra, at 44.", "Plumtree at 44.", "Plumtree v. Oak, 950 U.S. 44 (2001).", "Tr. 45.", f"{KATSURA}."],
)
@pytest.mark.parametrize("words", [OF_BIRCHALL, OF_BIRCHALL.replace("unreasonable", "lawful"), INVENTED])
def test_a_quotation_never_falls_to_a_neighbour(american, source, words):
    review = american.check(f"A shop is private. {BIRCHALL}. “{words}” {source}")
    [birchall] = [authority for authority in review.authorities if authority.key == "fictional-birchall"]
    assert [check for check in birchall.checks if check.what == "quotation"] == []
    assert review.quotations[0].result != "confirmed"


def test_a_citation_after_the_sentence_takes_the_name_in_it(american):
    [authority] = american.check("In Katsura v. Board of Lindenvale, the Court asked for it. 903 U.S. 215.").authorities
    assert "wrong citation" in [problem.kind for problem in authority.problems]


def test_a_party_that_is_an_office_does_not_stand_for_its_case(library):
    text = f"See Anand Mills v. Judicial Magistrate, (1980) 2 SCC 10.\nHe told the Magistrate “{INVENTED}”"
    assert not library.check(text).quotations[0].has_authority


def test_a_quotation_that_drops_a_word_is_not_confirmed(american):
    [quotation] = american.check(f"“{OF_BIRCHALL.replace('presumed ', '')}” {BIRCHALL}.").quotations
    assert quotation.result == "caution" and "presumed" in quotation.message
