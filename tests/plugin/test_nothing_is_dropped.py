"""Whatever looks like an authority in a draft is listed: as an authority, or as not understood."""

import random

import pytest

from legalsim import Library
from legalsim.drafts.text import normalise_draft
from legalsim_plugin.check.draft import read_draft

INDIAN = """Zaveri v. Dhanani, Criminal Appeal No. 9912 of 2019, decided on 3 March 2021
Zaveri vs. State of Bihar, SLP (Crl.) No. 9912/2019
Zaveri v. Dhanani, 2019 SCC OnLine Del 9912
Zaveri and Ors. V/s Dhanani, MANU/SC/9912/2019
Zaveri Mills, In re, AIR 1997 SC 9912
Networking of Zaveri Canals, In Re, (2012) 4 SCC 9912
Zaveri Mills, Re, (1997) 4 SCC 9912
In Re: Zaveri Mills, (1997) 4 SCC 9912
Ex parte Zaveri
2019 INSC 9912
2023:DHC:9912
2018 LawSuit(SC) 9912
LL 2021 SC 9912
CDJ 2019 MHC 9912
2019 Supreme(SC) 9912
2021 Latest Caselaw 9912 SC
2014 STPL(Web) 9912 SC
LAWS(SC)-2019-1-9912
2019-TIOL-9912-SC
LQ/SC/2019/9912
MANU/SC/9912
(2005) 9912 SCC
the order dated 12.03.2019 in SLP (C) No. 9912 of 2018
the order of this Court dated 12 March 2019 in W.P.(C) 9912/2018
the judgment in Writ Petition (Civil) No. 9912 of 2018
the decision in Crl.A. No. 9912 of 2018, decided on 4 May 2019
the order in Suo Motu Writ Petition (Civil) No. 9912 of 2020
Civil Appeal Nos. 9912-9913 of 2019, decided on 3 March 2021
Zaveri (supra)
Zaveri's case""".split("\n")
AMERICAN = """Zaveri v. Oak, 2019 WL 9912 (D. Md. May 3, 2019)
Zaveri v. Oak, No. 22-9912 (Tex. App. Sept. 30, 2022)
Zaveri v. Oak, Civil Action No. 1:19-cv-9912 (ABC), slip op. at 4 (D.D.C. May 3, 2019)
Zaveri v. Oak, 950 U.S. ___ (2023)
Zaveri v. Oak, ___ F.4th ___ (9th Cir. 2023)
In re Zaveri, No. 20-9912 (Bankr. D. Del. May 3, 2020)
In re Zaveri Holdings
Ex parte Zaveri, 112 California 999
No. 22-9912 (9th Cir. Sept. 30, 2022)
No. 19-cv-9912, slip op. at 4 (S.D.N.Y. May 3, 2019)
2018 U.S. Dist. LEXIS 9912
2019 NY Slip Op 9912
T.C. Memo. 2019-912
T.C. Summ. Op. 2019-912
2022-NCSC-9912
2022-NDCA-9912
2019 IL App (1st) 9912
912 U.S. ___ (2023)
912 F.9th 100 (9th Cir. 2031)
912 Federal Reporter 100 (1931)
912 Xyz. Rptr. 100
Zaveri, supra, at 44
Zaveri, 950 U.S. at 44""".split("\n")
FRAMES = [
    "The rule was laid down in @.",
    "The point is covered. See @.",
    "It has been followed since (see @), and is good law.",
    "Yes. The Court held in @, that arrest is not automatic.",
    "It is settled.[1]\n\n[1] See @.",
]
PROSE = "The police must record their reasons first, and they did not."


@pytest.fixture(scope="module")
def libraries(sample, american_sample):
    return {"india": Library(sample), "us": Library(american_sample)}


def read(library, text):
    return read_draft(library.snapshot(), normalise_draft(text), with_back_references=True)


def listed(draft):
    mentions = [mention for authority in draft.authorities for mention in draft.mentions_of(authority)]
    return [draft.text[found.start : found.end] for found in (*mentions, *draft.unread)]


@pytest.mark.parametrize(
    ("name", "cited"), [*(("india", cited) for cited in INDIAN), *(("us", cited) for cited in AMERICAN)]
)
def test_every_planted_authority_is_listed_once(libraries, name, cited):
    chance = random.Random(cited)
    for frame in FRAMES:
        paragraphs = [PROSE] * chance.randint(0, 2)
        paragraphs.insert(chance.randint(0, len(paragraphs)), frame.replace("@", cited))
        found = listed(read(libraries[name], "\n\n".join(paragraphs)))
        assert sum("912" in words or "Zaveri" in words for words in found) == 1, (frame, found)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("india", "This appeal is against the judgment dated 3 May 2019 in Writ Petition No. 9 of 2019."),
        ("india", "He filed W.P.(C) 9/2019. By an order in W.P.(C) 9/2019 the sale was stayed."),
        ("india", "On 3 March 2019 PW 4 paid Rs. 2000 under G.O. No. 4 of 2018, an order of 2018 March 4."),
        ("india", "An ex parte decree followed FIR No. 12/2019, dated 3 May 2019."),
        ("us", "The river has five reaches. 1 App. 24–25. So the drafters said. 2 R. 336; 3 ER 12; 4 RT 100."),
        ("us", "She lives at 12 Elm Street 400, and wrote on 3 May 2019. ECF No. 12 (May 3, 2019)."),
        ("us", "Elm, Doors, 12 Harv. L. Rev. 100 (1990); 40 Stat. 440; 80 Fed. Reg. 100 (2015)."),
    ],
)
def test_what_is_no_authority_is_not_listed(libraries, name, text):
    assert listed(read(libraries[name], text)) == []


@pytest.mark.parametrize(
    ("name", "text", "label"),
    [
        ("india", "See Zaveri Mills, In re, AIR 1997 SC 2248.", "In re Zaveri Mills, AIR 1997 SC 2248"),
        ("india", "See Noise in Towns, In Re, (2005) 5 SCC 733.", "In re Noise in Towns, (2005) 5 SCC 733"),
        ("india", "So held in Zaveri Bill, 1978, In re (1979) 1 SCC 38.", "In re Zaveri Bill, 1978, (1979) 1 SCC 38"),
        (
            "india",
            "See Zaveri v. the state of Bihar, AIR 1997 SC 2248.",
            "Zaveri v the state of Bihar, AIR 1997 SC 2248",
        ),
        ("us", "See Elm v. Commissioner, T.C. Memo. 2020-26.", "Elm v Commissioner, 2020 T.C. Memo. 26"),
        ("us", "See State v. Elm, 2022-NCSC-1.", "State v Elm, 2022 NCSC 1"),
        ("us", "See Ex parte Elm, 112 California 999.", "Ex parte Elm, 112 Cal. 999"),
        ("us", "See Alder v. Birch, 347 U.S. 483; Elm v. Oak, 348 id. 188.", "Elm v Oak, 348 U.S. 188"),
    ],
)
def test_a_form_that_is_read(libraries, name, text, label):
    assert read(libraries[name], text).mentions.cases[-1].label == label


def test_a_docket_number_and_its_date_belong_to_the_name(libraries):
    [case] = read(libraries["us"], "See Elm v. Oak, No. 22-1234 (Tex. App. Sept. 30, 2022).").mentions.cases
    assert (case.case_number, case.day, case.court) == ("No. 22-1234", 20220930, "texapp")


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("IPC Section 999, Article 21 of the Constitution", ["Penal#999", "Constitution#21"]),
        ("IPC Section 999, CrPC Section 438", ["Penal#999", "Criminal#438"]),
        ("IPC Section 999 and Section 438 of the CrPC", ["Penal#999", "Criminal#438"]),
        ("IPC Section 302, Section 34 and CrPC Section 438", ["Penal#302", "Penal#34", "Criminal#438"]),
        ("Section 302 IPC Section 438 CrPC", ["Penal#302", "Criminal#438"]),
        ("the IPC, section 438 CrPC", ["Penal#", "Criminal#438"]),
    ],
)
def test_a_list_that_puts_each_act_first(reader, text, keys):
    found = reader.read(f"The petition invokes {text}, and nothing else.").provisions()
    assert len(found) == len(keys)
    for key, expected in zip(found, keys, strict=True):
        word, _, number = expected.partition("#")
        assert word in key and key.partition("#")[2] == number


@pytest.mark.parametrize(("words", "count"), [("Elm v. Oak, Case No. 19-35", 0), ("Elm v. Oak, 950 U.S. 1 (2020)", 1)])
def test_a_running_title_is_no_authority_unless_it_is_cited(libraries, words, count):
    draft = read(libraries["us"], f"{PROSE}\n[Header] {words}")
    assert (len(draft.authorities), len(draft.own_mentions)) == (count, 1 - count)
