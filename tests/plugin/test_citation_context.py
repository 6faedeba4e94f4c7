"""What a draft says beside a citation or within a quotation is compared too. All the cases are invented."""

import pytest

from support.reported_cases import circuit_decision, library_of, split_decision

HOLDING = "a lock keeper who is dismissed by the Government has an unqualified right to his post and his pension"
DISSENT = "a minority school on the river bank may never be made to pay any toll for its barges"
WEIR = "Wexcombe Barges v. Thadani"
CANAL = "Yarrowby Canal Corp. v. Okonedo"
INDIAN = {"weir": split_decision(WEIR, "(1985) 1 SCC 105", "CRIMINAL APPEAL NO. 2207 OF 1982", HOLDING, DISSENT)}
AMERICAN = {"canal": circuit_decision(CANAL, HOLDING)}


@pytest.fixture(scope="module")
def india(tmp_path_factory):
    return library_of(tmp_path_factory, INDIAN)


@pytest.fixture(scope="module")
def america(tmp_path_factory):
    return library_of(tmp_path_factory, AMERICAN, jurisdiction="us")


def check_of(library, draft, what):
    [authority] = library.check(draft, support=False).authorities
    [check] = [check for check in authority.checks if check.what == what]
    return check


@pytest.mark.parametrize(
    ("form", "right", "wrong", "result"),
    [
        ("The Hon'ble {} in CASE, (1985) 1 SCC 105, agreed.", "Apex Court", "High Court of Delhi", "caution"),
        ("A {} Bench of this Court in CASE, (1985) 1 SCC 105, agreed.", "three-Judge", "Constitution", "caution"),
        ("In CASE, (1985) 1 SCC 105, the {} held so.", "Supreme Court", "Bombay High Court", "caution"),
        ("See CASE, (1985) 1 SCC 105, a {} decision, on tolls.", "1985", "1958", "caution"),
        ("By judgment dated {} in CASE, (1985) 1 SCC 105, it was so held.", "3.2.1985", "3.2.1983", "caution"),
        ("See CASE (Crl.A. 2207/1982, D/d. {}).", "3.2.1985", "3.2.1983", "failed"),
        ("See CASE [(1985) 1 SCC 105; DOJ: {}].", "03.02.1985", "03.03.1985", "failed"),
        ("See CASE, decided on 3 February {}.", "1985", "1995", "failed"),
        ("See CASE, {} Appeal No. 2207 of 1982.", "Criminal", "Civil", "caution"),
        ("CASE | (1985) 1 SCC 105 | {} | tolls", "03.02.1985", "03.02.1984", "failed"),
        ("See CASE, (1985) 1 SCC 105, which was decided on {}.", "3.2.1985", "4.2.1985", "caution"),
        (
            "CASE, Crl. Appeal No. 2207 of 1982 (decided by the {} Court on 3.2.1985).",
            "Supreme",
            "Delhi High",
            "failed",
        ),
        ("{}, J., speaking for the majority in CASE, (1985) 1 SCC 105, agreed.", "Banyan", "Teak", "caution"),
        ("See CASE (3), (1985) 1 SCC {}.", "105", "150", "failed"),
    ],
)
def test_an_indian_draft_is_confirmed_only_with_the_right_words(india, form, right, wrong, result):
    drafts = [form.format(words).replace("CASE", WEIR) for words in (right, wrong)]
    assert [check_of(india, draft, "citation").result for draft in drafts] == ["confirmed", result]


@pytest.mark.parametrize(
    ("form", "right", "wrong", "result"),
    [
        ("The {} Circuit held in CASE, 801 F.3d 410 (2015), that it is so.", "Ninth", "Second", "caution"),
        ("In CASE, 801 F.3d 410 (2015), the {} held so.", "Ninth Circuit", "Supreme Court", "caution"),
        ("Its {} decision in CASE, 801 F.3d 410 (9th Cir.), controls.", "2015", "2005", "caution"),
        ("See CASE, 801 F.3d 410, passim ({} Cir. 2015).", "9th", "2d", "failed"),
        ("See CASE, 801 F.3d 410 at 411, 9th Cir. {}.", "2015", "2011", "failed"),
        ("In the {} case of CASE, 801 F.3d 410, it was so held.", "2015", "2005", "caution"),
        ("See CASE, 801 F.3d 410 ({} Circuit 2015).", "Ninth", "Second", "failed"),
        ("See CASE, 801 F.3d 410 (C.A.{} (Cal.) 2015).", "9", "2", "failed"),
        ("See CASE, 801 F.3d 410. ({}).", "2015", "2005", "failed"),
        ("See CASE, Case No. 13-55120, ECF No. 44 at 3 ({} Cir. filed Mar. 9, 2015).", "9th", "2d", "failed"),
        ("See CASE ({}), 9th Cir., 801 F.3d 410.", "2015", "2005", "failed"),
    ],
)
def test_an_american_draft_is_confirmed_only_with_the_right_words(america, form, right, wrong, result):
    drafts = [form.format(words).replace("CASE", CANAL) for words in (right, wrong)]
    assert [check_of(america, draft, "citation").result for draft in drafts] == ["confirmed", result]


@pytest.mark.parametrize(
    ("lead", "result"),
    [
        ("this Court held", "caution"),
        ("over a strong dissent, the Court held", "caution"),
        ("a case about a minority college, it was said", "caution"),
        ("Teak, J., dissenting, said", "confirmed"),
        ("the minority held", "confirmed"),
    ],
)
def test_a_dissent_is_confirmed_only_if_the_draft_says_that_it_is_one(india, lead, result):
    assert check_of(india, f"In {WEIR}, (1985) 1 SCC 105, {lead}: “{DISSENT}”.", "quotation").result == result


@pytest.mark.parametrize(
    ("word", "written", "result"),
    [
        ("Government", "Govt.", "confirmed"),
        ("Government", "[employer]", "confirmed"),
        ("keeper", "keepers", "confirmed"),
        ("Government", "Company", "caution"),
        ("post", "past", "caution"),
        ("pension", "two shares", "failed"),
        ("unqualified", "all but any", "caution"),
        ("pension", "tension", "caution"),
        ("unqualified", "[qualified]", "failed"),
        ("dismissed", "[un]dismissed", "failed"),
    ],
)
def test_a_quotation_with_another_word_is_not_confirmed(america, word, written, result):
    draft = f"See {CANAL}, 801 F.3d 410 (9th Cir. 2015) (“{HOLDING.replace(word, written)}”)."
    assert check_of(america, draft, "quotation").result == result


def test_a_page_of_the_slip_opinion_is_not_taken_for_one_of_the_report(america):
    draft = f"See {CANAL}, No. 13-55120, slip op. at 4 (9th Cir. Mar. 9, 2015)."
    assert check_of(america, draft, "pinpoint").result == "unchecked"


@pytest.mark.parametrize(("pages", "result"), [("410-11", "confirmed"), ("410-990", "caution")])
def test_both_ends_of_a_range_of_pages_are_compared(america, pages, result):
    draft = f"See {CANAL}, 801 F.3d 410, {pages} (9th Cir. 2015) (“{HOLDING}”)."
    assert check_of(america, draft, "pinpoint").result == result


def test_words_between_a_report_and_its_year_do_not_hide_the_year(america):
    assert check_of(america, f"See {CANAL}, 801 F.3d 410, tbl. 2 (9th Cir. 2005).", "citation").result == "failed"


def test_the_words_of_a_court_named_after_an_uncited_case_go_to_no_other(america):
    draft = (
        f"See {CANAL}, 801 F.3d 410 (9th Cir. 2015). The Tax Court held otherwise. The Zelwick Court said “{DISSENT}.”"
    )
    review = america.check(draft, support=False)
    assert [item.text for item in review.unread] == ["Zelwick Court"]
    assert [(quotation.result, quotation.key) for quotation in review.quotations] == [("unchecked", None)]
