"""What the evidence of several sentences about one case comes to, where each has a given probability."""

import pytest

from legalsim.citator import kinds
from legalsim.citator.extent import declares_itself_prospective
from legalsim_indexer.build import build
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.citator.finding import only_negative
from legalsim_plugin.citator.stored_statements import StatementIndex
from legalsim_plugin.citator.warnings import select_warnings
from legalsim_plugin.citator.weighing import Weigher
from legalsim_plugin.collection.cached_summaries import CachedSummaries
from legalsim_plugin.collection.snapshot import open_snapshot
from legalsim_plugin.collection.tables import AppealTable, TreatmentTable
from support.texts import judgment, write_all
from support.treated import case, cite

WORDS = {
    "fennel": "The warden may not close a ferry at night.",
    "gorse": "Rent falls due on the first of each month.",
    "hazel": "Wages are owed for a day lost to rain.",
    "ivy": "Tea that is sold by auction bears no duty.",
    "juniper": "A loom is a fixture, and passes with the mill.",
    "kapok": "That rule has been partly set at naught.",
}
"""The sentences of the later judgments, in order of date. Each also cites Alder, Beech and the earlier of these."""
SILENT_CITERS = 60  # of Beech


@pytest.fixture(scope="module")
def authorities(tmp_path_factory):
    texts = {name: case(name, "A complaint lies.") for name in ("alder", "beech")}
    for name, words in WORDS.items():
        texts[name] = case(name, f"{words} {' '.join(f'See {cite(earlier)}.' for earlier in texts)}")
    for number in range(SILENT_CITERS):
        body = f"Suit {number} of 1998 is decreed. See {cite('beech')}."
        texts[f"later-{number}"] = judgment(f"Larch v Maple {number}", f"{number % 28 + 1} July 1999", body)
    folder = tmp_path_factory.mktemp("evidence")
    build(folder / "c", [write_all(folder / "cases", texts)], fast=True)
    return authorities_of(open_snapshot(folder / "c"))


def said(source, percent, by="itself", kind=kinds.OVERRULED, weight=kinds.UNSURE):
    return source, percent, by, kind, weight


def weigh(authorities, *sentences, about="alder"):
    def named(name):
        return authorities[authorities.cases.row_of(name)]

    rows = []
    for name, percent, by, kind, weight in sentences:
        source, agents = named(name), {"itself": kinds.OWN_COURT, None: kinds.UNNAMED}
        start = source.text.index(WORDS[name])
        agent = agents[by] if by in agents else source.places_of(named(by))[0]
        [subject] = source.places_of(named(about))
        statement = kinds.Statement(subject, kind, agent, weight, start, start + len(WORDS[name]), percent)
        rows.append((int(authorities.targets.offsets[source.number]), statement))
    statements = StatementIndex(authorities, TreatmentTable.empty().extended(rows))
    return only_negative(Weigher(statements, AppealTable.empty(), CachedSummaries.of()).findings(named(about)))


def state(authorities, *sentences, about="alder"):
    findings = weigh(authorities, *sentences, about=about)
    return "warning" if any(not finding.doubt for finding in findings) else "read this" if findings else "nothing"


@pytest.mark.parametrize(
    ("sentences", "expected"),
    [
        ([said("fennel", 99)], "warning"),
        ([said("fennel", 75)], "read this"),
        ([said("fennel", 26, None, kinds.DOUBTED)], "nothing"),
        ([said("fennel", 40, None, weight=kinds.QUOTED)], "read this"),
        ([said("fennel", 40, None, kinds.DISAPPROVED)], "nothing"),
        ([said("fennel", 85), said("gorse", 85, "fennel"), said("hazel", 85, "fennel")], "warning"),
        ([said("fennel", 75), said("gorse", 75, kind=kinds.DOUBTED)], "read this"),
        ([said(source, 99, weight=kinds.DISSENT) for source in WORDS], "read this"),
        ([said("fennel", 99, weight=kinds.SEPARATE_OPINION)], "read this"),
        ([said("fennel", 99, weight=kinds.HEDGED)], "read this"),
        ([said("fennel", 99, weight=kinds.HEDGED), said("gorse", 99, "fennel")], "warning"),
    ],
)
def test_what_the_evidence_comes_to(authorities, sentences, expected):
    assert state(authorities, *sentences) == expected


def test_the_case_that_later_courts_credit_is_credited_and_one_stray_report_is_not(authorities):
    reports = said("hazel", 97, "fennel"), said("ivy", 97, "fennel"), said("juniper", 99, "gorse")
    findings = weigh(authorities, said("fennel", 90), *reports)
    assert [authorities[warning.agent].key for warning in select_warnings(authorities, findings)] == ["fennel"]
    assert {authorities[finding.agent].key for finding in findings if finding.agent is not None} == {"fennel"}


def test_a_court_that_repeats_an_overruling_as_its_own_is_not_credited_with_it(authorities):
    findings = weigh(authorities, said("fennel", 97), said("gorse", 97, "fennel"), said("ivy", 99))
    assert [authorities[warning.agent].key for warning in select_warnings(authorities, findings)] == ["fennel"]


def test_many_later_judgments_that_say_nothing_count_against_one_sentence_but_not_against_several(authorities):
    reports = [said(source, 99, None) for source in WORDS]
    assert state(authorities, reports[0]) == "warning"
    assert state(authorities, reports[0], about="beech") == "read this"
    assert state(authorities, *reports, about="beech") == "warning"
    assert state(authorities, said("fennel", 65), about="beech") == "nothing"


def test_a_court_s_unsure_words_are_firm_once_later_ones_credit_it(authorities):
    reports = said("gorse", 98, "fennel"), said("hazel", 98, "fennel")
    own, *_ = weigh(authorities, said("fennel", 60, weight=kinds.ARGUED), *reports)
    assert own.is_first_hand and own.doubt is None


def test_an_overruling_is_partial_if_its_sentence_says_so(authorities):
    assert [finding.kind for finding in weigh(authorities, said("kapok", 99))] == [kinds.PARTLY_OVERRULED]


def test_a_bench_that_referred_a_case_is_not_credited_with_overruling_it(authorities):
    reports = said("gorse", 99, "fennel"), said("hazel", 99, "fennel")
    findings = weigh(authorities, said("fennel", 99, kind=kinds.REFERRED), *reports)
    assert {finding.agent for finding in findings if finding.kind == kinds.OVERRULED} == {None}


@pytest.mark.parametrize(
    ("closing", "expected"),
    [
        ("The law now declared by this Court shall apply prospectively.", True),
        ("This judgment will operate only prospectively.", True),
        ("This judgment shall not apply prospectively.", False),
        ("The circular will apply prospectively.", False),
    ],
)
def test_a_judgment_may_make_itself_prospective_long_after_it_overrules(closing, expected):
    assert declares_itself_prospective(f"A is overruled. {'More reasons follow. ' * 500}{closing}", 15) == expected
