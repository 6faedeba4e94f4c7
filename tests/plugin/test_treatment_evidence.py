"""How the evidence of several sentences about one case adds up."""

import numpy as np
import pytest

from legalsim.citator import kinds
from legalsim.citator.extent import declares_itself_prospective
from legalsim_plugin.citator.evidence import add_up_evidence
from legalsim_plugin.citator.finding import CautionReason, Finding

FIRST_COPIES = np.array([0, 1, 2, 3, 4, 1])  # Judgment 5 is a copy of judgment 1.


def said(source, probability, agent=0, doubt=CautionReason.UNSURE, end=10, kind=kinds.OVERRULED):
    return Finding(kind, source, 0, end, agent, None, kinds.UNSURE, doubt, probability=probability)


def weigh(*findings, silent=0):
    return add_up_evidence(FIRST_COPIES, {finding.source: silent for finding in findings}, list(findings))


def state(*findings, silent=0):
    weighed = weigh(*findings, silent=silent)
    return "warning" if any(not finding.doubt for finding in weighed) else "read this" if weighed else "nothing"


@pytest.mark.parametrize(
    ("findings", "expected"),
    [
        ([said(1, 0.8)], "read this"),
        ([said(1, 0.8), said(2, 0.8)], "warning"),
        ([said(1, 0.8), said(2, 0.8, agent=None)], "warning"),
        ([said(1, 0.8), said(5, 0.8)], "read this"),
        ([said(1, 0.8), said(2, 0.8, kind=kinds.DOUBTED)], "read this"),
        ([said(source, 0.95, doubt=CautionReason.DISSENT) for source in (1, 2, 3)], "read this"),
        ([said(0, 0.99, doubt=CautionReason.SEPARATE_OPINION, end=end) for end in range(9)], "read this"),
        ([said(source, 0.4, end=end) for source in (1, 2, 3, 4) for end in range(9)], "read this"),
        ([said(1, 0.15)], "nothing"),
    ],
)
def test_what_the_evidence_comes_to(findings, expected):
    assert state(*findings) == expected


def test_only_the_better_supported_of_two_cases_is_credited():
    weighed = weigh(said(1, 0.9), said(2, 0.8, agent=3))
    assert [finding.agent for finding in weighed if not finding.doubt] == [0]


def test_many_later_judgments_that_say_nothing_count_against_one_sentence_but_not_against_several():
    firm = [said(source, 0.96, doubt=None) for source in (1, 2)]
    assert [state(firm[0]), state(firm[0], silent=100), state(*firm, silent=100)] == ["warning", "read this", "warning"]
    assert [state(said(1, 0.5)), state(said(1, 0.5), silent=100)] == ["read this", "nothing"]


def test_a_court_s_unsure_words_are_firm_once_a_later_one_credits_it():
    own, _ = weigh(said(0, 0.6, doubt=CautionReason.ARGUED), said(2, 0.95, doubt=None))
    assert own.is_first_hand and own.doubt is None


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
