"""Captions, separate opinions, slip opinions, and what an opinion says of earlier cases."""

import random

import pytest

from legalsim.citator import kinds
from legalsim.citator.statements import find_statements
from legalsim.judgments.headers.reading import read_header
from legalsim.judgments.parts.judgment import Voice
from legalsim_indexer.readers.documents import read_document, read_text
from legalsim_indexer.readers.publishers.markup import opinion_text
from legalsim_indexer.readers.sources import Source
from support.needs import DATA
from support.office import pdf

SUPREME = "Supreme Court of the United States"
BODY = "The petitioner was convicted of selling spoiled milk, and now asks for a new trial."


@pytest.mark.parametrize(
    ("caption", "expected"),
    [
        (
            "266 U.S. 548 (1925)\nELM ET AL. v. McOAK, COLLECTOR.¹\nNo. 153.\nSupreme Court of United States.\n"
            "Argued December 12, 1924.\nDecided January 12, 1925.\nCERTIORARI TO THE SUPREME COURT OF MICHIGAN.",
            ("Elm v. McOak, Collector", SUPREME, "1925-01-12", ("266 U.S. 548",)),
        ),
        (
            "265 U.S. 189\n44 S.Ct. 546\nIn re WILLIAM V. ELM.\nNo. 4.\nArgued April 9, 1924.",
            ("In re William V. Elm", SUPREME, None, ("265 U.S. 189", "44 S. Ct. 546")),
        ),
        (
            "UNITED STATES COURT OF APPEALS\nFOR THE NINTH CIRCUIT\nJANE ELM,\nPlaintiff-Appellant,\nv.\nOAK, LLC,\n"
            "Defendant-Appellee.\nNo. 19-123\nAppeal from the United States District Court\n"
            "for the District of Oregon\n"
            "Argued and Submitted May 4, 2020\nFiled 6/7/2020",
            ("Elm v. Oak, LLC", "Court of Appeals for the Ninth Circuit", "2020-06-07", ()),
        ),
        ("See Elm Co. v. Court of Industrial Relations, 262 U.S. 522 (1923).", (None, None, None, ())),
        ("Elm v. Oak, 347 U.S. 483 (1954)\nAsh v. Fir, 5 F.2d 1 (2d Cir. 1925)", (None, None, None, ())),
    ],
)
def test_captions(jurisdiction, caption, expected):
    case = read_header("", f"{caption}\n{BODY}", jurisdiction).case
    assert (case.title, case.court, case.date, case.citations) == expected


@pytest.mark.parametrize(
    ("parties", "titles"),
    [
        ("ELM, AGENT, ETC. v. OAK ET. AL.", ("Elm, Agent v. Oak",)),
        ("ELM v. UNITED STATES (two cases). ASH v. SAME.", ("Elm v. United States",)),
        ("Elm v. The People of Ohio. Ash v. Fir.", ("Elm v. The People of Ohio", "Ash v. Fir")),
        (
            "STATE OF OHIO, Complainant, v. STATE OF IOWA, Defendant (UTAH, Intervener).",
            ("State of Ohio v. State of Iowa",),
        ),
        ("Ex parte ELM. Ex parte OAK.", ("Ex parte Elm", "Ex parte Oak")),
        ("Frank ELM, alleged incompetent, in his own behalf, appellant, v. OAK.[*]\n[Note *] Rehearing denied.", None),
    ],
)
def test_the_parties_to_the_first_case_make_the_title(jurisdiction, parties, titles):
    caption = f"300 U.S. 1\n{parties}\nNos. ——, Original.\nOn Statement as to Jurisdiction, Decided Nov. 16, 1942."
    case = read_header("", f"{caption}\n{BODY}", jurisdiction).case
    assert case.titles == (titles or ("Frank Elm, alleged incompetent, in his own behalf v. Oak",))
    assert case.date == "1942-11-16"


IN_TWO_COLUMNS = {
    "a circuit's": """UNITED STATES COURT OF APPEALS
     FOR THE NINTH CIRCUIT
 JANE ELM, an individual,                   No. 19-35
               Plaintiff-Appellant,
                                              D.C. No.
                v.                        3:18-cv-00123-SI

 OAK, LLC, a Delaware                         OPINION
               Defendant-Appellee.
                   Filed June 7, 2020
Before: Ann Ash, Bob Box, and Carl Bay, Circuit Judges.""",
    "a district's": """UNITED STATES DISTRICT COURT
SOUTHERN DISTRICT OF NEW YORK
--------------------------------X
JANE ELM,                       :
          Plaintiff,            :    No. 19-35
     -against-                  :    OPINION AND ORDER
                                :
OAK, LLC,                       :""",
    "in brackets": """UNITED STATES DISTRICT COURT
JANE ELM,                          )
     v.                            )   Civil Action No. 19-35 (ABC)
                                   )
OAK, LLC,                          )""",
}


@pytest.mark.parametrize("layout", IN_TWO_COLUMNS)
def test_what_stands_beside_the_parties_is_no_part_of_the_title(jurisdiction, layout):
    case = read_header("", f"{IN_TWO_COLUMNS[layout]}\n{BODY}", jurisdiction).case
    assert (case.title, case.case_number) == ("Elm v. Oak, LLC", "No. 19-35")
    assert case.judges == (("Ann Ash", "Bob Box", "Carl Bay") if layout == "a circuit's" else ())


def test_captions_of_shuffled_lines_give_no_date_that_they_do_not_print(jurisdiction):
    lines = [line for caption in IN_TWO_COLUMNS.values() for line in caption.split("\n")]
    dated = 0
    for seed in range(300):
        text = "\n".join([*random.Random(seed).choices(lines, k=8), BODY])
        header = read_header("", text, jurisdiction)
        assert header.end <= text.index(BODY) and header.case.date in (None, "2020-06-07"), text
        assert header.case.date is None or "June 7" in text
        dated += header.case.date is not None
    assert dated > 40


def test_line_breaks_alone_may_part_two_cases(jurisdiction):
    text = opinion_text(f"<h1>ELM<br>v.<br>OAK<br>ASH<br>v.<br>FIR</h1><p>No. 1.</p><p>{BODY}</p>")
    assert read_header("", text, jurisdiction).case.titles == ("Elm v. Oak", "Ash v. Fir")


REPORT = """300 U.S. 1 (1937)
ELM v. OAK.
Decided March 1, 1937.
1. A tax on milk is valid, and the older cases to the contrary are no longer of any weight.
Mr. A. Ash for petitioner. The tax is void, and the older cases that say so should be followed here.
MR. JUSTICE FIR delivered the opinion of the Court.
The tax is laid on all dairies alike. Petitioner contends that it is a burden on commerce.
MR. JUSTICE YEW took no part in the consideration or decision of this case.
MR. JUSTICE PINE, concurring:
I would go further.
MR. JUSTICE BOX, with whom MR. JUSTICE BAY joins, dissenting.
The tax is void.
"""


def test_a_syllabus_an_argument_and_separate_opinions_are_not_the_courts_words(jurisdiction):
    header = read_header("", REPORT, jurisdiction)
    parts = jurisdiction.readers.read_parts(REPORT, header.end)
    assert [one.with_its_role for one in parts.opinions] == [
        "Fir, J. (majority)",
        "Pine, J. (concurring)",
        "Box, J. (dissenting), joined by Bay",
    ]
    places = ("milk is valid", "should be followed", "dairies alike", "burden on", "go further", "is void.\n")
    voices = [Voice.SYLLABUS, Voice.COUNSEL, Voice.COURT, Voice.COUNSEL, Voice.CONCURRENCE, Voice.DISSENT]
    assert [parts.voice_at(REPORT.index(words)) for words in places] == voices
    assert header.case.author == "Fir"


A, B = "Alder v. Birch, 247 U.S. 251 (1918)", "Cedar v. Dogwood, 312 U.S. 100 (1941)"
OWN, UNNAMED = kinds.OWN_COURT, kinds.UNNAMED


def firm_treatment(reader, jurisdiction, text):
    mentions = reader.read(text).cases
    return [
        (mentions[one.subject].first, one.kind, mentions[one.agent].first if one.agent >= 0 else one.agent)
        for one in find_statements(text, mentions, jurisdiction)
        if one.weight == kinds.FIRM
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"We therefore overrule {A}.", ("Alder", kinds.OVERRULED, OWN)),
        (f"The judgment in {A}, has been vacated.", ("Alder", kinds.VACATED, UNNAMED)),
        (f"The city relies on {A}. That decision is now overruled.", ("Alder", kinds.OVERRULED, OWN)),
        (f"To the extent that {A}, holds otherwise, it is overruled.", ("Alder", kinds.PARTLY_OVERRULED, OWN)),
        (f"See {A}, abrogated on other grounds by {B}.", ("Alder", kinds.ABROGATED, "Cedar")),
        (f"See {A} (holding so), overruled in part by {B}.", ("Alder", kinds.PARTLY_OVERRULED, "Cedar")),
        (f"See {A}, superseded by statute as stated in {B}.", ("Alder", kinds.SUPERSEDED, UNNAMED)),
        (f"See {B} (overruling {A}).", ("Alder", kinds.OVERRULED, "Cedar")),
        ("See Elm v. Oak, 5 F.2d 1 (2d Cir. 1925), rev'd, 270 U.S. 1 (1926).", ("Elm", kinds.REVERSED, "")),
        ("See Elm v. Oak, 5 F.2d 1 (2d Cir. 1925), vacated and remanded, 270 U.S. 1.", ("Elm", kinds.VACATED, "")),
        (
            "See Elm v. Oak, 5 F.2d 1 (2d Cir. 1925), cert. granted, judgment vacated, 270 U.S. 1.",
            ("Elm", kinds.VACATED, ""),
        ),
        (
            "See Elm v. Oak, 5 F.2d 1 (2d Cir. 1925), aff'd in part, rev'd in part, 270 U.S. 1.",
            ("Elm", kinds.REVERSED, ""),
        ),
        ("See Elm v. Oak, 5 F.2d 1 (2d Cir. 1925), cert. denied, 270 U.S. 600 (1926).", None),
        (f"The question is whether {A}, should be overruled.", None),
        (
            "JUSTICE FIR delivered the opinion of the Court.\nNo.\n"
            f"JUSTICE BOX, dissenting.\n{A}, should be overruled.",
            None,
        ),
    ],
)
def test_plain_sentences_and_subsequent_history(reader, jurisdiction, text, expected):
    assert firm_treatment(reader, jurisdiction, text) == ([expected] if expected else [])


HARDER_SENTENCES = [
    (f"Our conclusion is that the case of {A}, should be, and it is, overruled.", ("Alder", kinds.OVERRULED, OWN)),
    (f"We recede from {A}.", ("Alder", kinds.OVERRULED, OWN)),
    (f"{A}, is not in harmony with these views and is disapproved.", ("Alder", kinds.DISAPPROVED, OWN)),
    (f"{B}, overruled {A}.", ("Alder", kinds.OVERRULED, "Cedar")),
    (f"We cited {A}. The Alder case should be and now is overruled.", ("Alder", kinds.OVERRULED, OWN)),
    (f"{A}, can no longer be deemed a controlling authority.", ("Alder", kinds.OVERRULED, OWN)),
    (f"{A}, can no longer survive.", ("Alder", kinds.OVERRULED, OWN)),
    (f"{A}, was a departure from {B}. It can no longer be followed.", ("Alder", kinds.OVERRULED, OWN)),
    (f"So far as {A}, is inconsistent with this, its rule must yield.", ("Alder", kinds.DISAPPROVED, OWN)),
    (f"So far as a contrary view was taken in {A}, it must yield.", ("Alder", kinds.DISAPPROVED, OWN)),
    (f"{A}, is modified to conform to this opinion.", ("Alder", kinds.DISAPPROVED, OWN)),
    (f"{B}, expressly rejected the reasoning of {A}.", ("Alder", kinds.DISAPPROVED, "Cedar")),
    (f"We cannot approve the contrary holding of {A}.", ("Alder", kinds.DISAPPROVED, OWN)),
    (f"The judgment in {A}, has since been vacated.", ("Alder", kinds.VACATED, UNNAMED)),
    (f"We therefore reject as untenable the line taken in {A}.", ("Alder", kinds.DISAPPROVED, OWN)),
    (f"{A}, one of the few cases so holding, was soon disapproved in {B}.", ("Alder", kinds.DISAPPROVED, "Cedar")),
    (f"All rest on {A}, and like cases, which were overruled in {B}.", ("Alder", kinds.OVERRULED, "Cedar")),
    (
        f"The judge relied on {A}, a decision which that court has now overruled.",
        ("Alder", kinds.OVERRULED, UNNAMED),
    ),
    (f"{B}, abandoned the harm test put forth in {A}.", ("Alder", kinds.DISAPPROVED, "Cedar")),
    (f"{A}, is not in accord with this principle.", ("Alder", kinds.DOUBTED, OWN)),
    (f"We take this opportunity to overrule {A}.", ("Alder", kinds.OVERRULED, OWN)),
    (f"We now join our sister circuits and overrule our decision in {A}.", ("Alder", kinds.OVERRULED, OWN)),
    (f"We overrule that portion of {A}, which bars the suit.", ("Alder", kinds.PARTLY_OVERRULED, OWN)),
    (f"The following cases are overruled: {A}.", ("Alder", kinds.OVERRULED, OWN)),
    (f"Any language in {A}, contrary to this finding is rejected.", ("Alder", kinds.DISAPPROVED, OWN)),
    (f"We decline to go further and overrule {A}.", None),
    (f"We are asked to go further and overrule {A}.", None),
    (f"MR. JUSTICE BOX joins, but thinks that {A}, was erroneously decided.", None),
    (f"So far as {A}, is to the contrary, we need not consider it.", None),
    (f"After {A}, the claim can no longer survive a motion to dismiss.", None),
    (f"We decline to follow {A}.", ("Alder", kinds.DISAPPROVED, OWN)),
    (f"This case is ruled by {A}.", ("Alder", kinds.FOLLOWED, OWN)),
    (f"We decline to overrule {A}.", ("Alder", kinds.UPHELD, OWN)),
    (f"{A}, has never been overruled.", None),
    (f"The Government says that {A}, must be overruled.", None),
    (f"The same objection was made and overruled in {A}.", None),
    (f"On the authority of nothing but {A} the motion was overruled.", None),
    (f"Overruling {A}, would not solve this problem.", None),
]


def test_most_harder_sentences_are_found_and_few_are_false(reader, jurisdiction):
    found, false = [], []
    for text, expected in HARDER_SENTENCES:
        firm = [one for one in firm_treatment(reader, jurisdiction, text) if one[1] in kinds.NEGATIVE]
        if expected and expected[1] in kinds.NEGATIVE:
            found.append([(one[0], one[2]) for one in firm] == [(expected[0], expected[2])])
        elif firm:
            false.append(text)
    assert sum(found) >= 0.85 * len(found) and len(false) <= 1, (found, false)


def test_a_texas_parenthesis_gives_its_year(reader):
    [mention] = reader.read("Elm v. Oak, 12 S.W.3d 34 (Tex. App.—Houston [14th Dist.] 1999, pet. denied).").cases
    assert mention.year == 1999


SLIP = """                 Cite as: 580 U. S. ____ (2016)           1

                     Opinion of the Court

    NOTICE: This opinion is subject to formal revision before publication in the
    preliminary print of the United States Reports. Readers are asked to say so,
    that corrections may be made before the preliminary print goes to press.

SUPREME COURT OF THE UNITED STATES
                          _________________
                          No. 15-513
   ELM CASUALTY COMPANY,
      PETITIONER v. OAK
 ON WRIT OF CERTIORARI TO THE UNITED STATES COURT OF
            APPEALS FOR THE FIFTH CIRCUIT
                     [December 6, 2016]
  JUSTICE FIR delivered the opinion of the Court.
  The statute says that a complaint must be sealed for a lim-
ited time, and we have so read it before.1 Alder v. Birch, 347
——————
  1 The seal may be lifted by the court at any time when it
sees fit to do so.
2        ELM CASUALTY CO. v. OAK

                     Opinion of the Court

U. S. 483, 495 (1954). Nothing in it calls for the dismissal of a
suit when the seal is broken by a party or by her lawyers, so the
judgment stands.
  It is so ordered.
"""
SENTENCE = "for a limited time, and we have so read it before."


def test_a_slip_opinion_loses_its_running_heads_and_keeps_its_footnote(reader, jurisdiction):
    text = read_document(Source("slip.txt", SLIP.encode()), jurisdiction).text
    paragraph, note, last = text.split("\n")[-3:]
    assert f"{SENTENCE}1 Alder v. Birch, 347 [*slip 2] U. S. 483, 495 (1954). Nothing" in paragraph
    assert (note[:31], last) == ("[Note 1] [*slip 1] The seal may", "[*slip 2] It is so ordered.")
    assert "NOTICE" not in text and jurisdiction.in_paragraphs(text) == text
    case = read_header("", text, jurisdiction).case
    assert (case.title, case.court, case.date, case.author) == (
        "Elm Casualty Company v. Oak",
        SUPREME,
        "2016-12-06",
        "Fir",
    )


def test_a_slip_opinion_as_a_pdf(reader, jurisdiction):
    """In the standard encoding of a PDF's fonts, D0 is the em dash."""
    first, second = SLIP.replace("——————", "\xd0" * 6).replace("before.1", "before.^{1}").split("2        ELM")
    first = first.replace("  1 The seal", "_^{1} The seal").replace("sees fit", "_sees fit")
    pages = [
        ["\t" * line.startswith("  ") + line.strip() for line in page.split("\n") if line.strip()]
        for page in (first, f"2 ELM{second}")
    ]
    text = read_document(Source("slip.pdf", pdf(*pages)), jurisdiction).text
    header = read_header("", text, jurisdiction)
    assert (header.case.title, header.case.court, header.case.date) == (
        "Elm Casualty Company v. Oak",
        SUPREME,
        "2016-12-06",
    )
    assert SENTENCE in text and "The seal may be lifted" in text and "Cite as" not in text
    assert [one.citations for one in header.authorities(reader.read(text).cases)] == [["347 U.S. 483"]]


def test_real_slip_opinions(jurisdiction, real_data):
    paths = sorted((DATA / "us/slip-opinions").iterdir())
    assert len(paths) == 12
    for path in paths:
        text = read_text(path, jurisdiction)
        case = read_header("", text, jurisdiction).case
        assert " v. " in case.title and case.court == SUPREME and "2016-12" < case.date < "2017-06"
        assert "Cite as:" not in text and "Detroit Timber" not in text, path.name


def test_a_long_line_of_capitals_in_a_slip_opinion_is_kept(jurisdiction):
    shouted = "12 " + "NO AND NO " * 500
    assert shouted.strip() in jurisdiction.in_paragraphs(f"{SLIP}\n{shouted}\nand so it ends.\n")
