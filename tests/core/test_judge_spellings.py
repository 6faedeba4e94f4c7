"""Which spellings of judges' names are taken for one judge's."""

import random
from collections import Counter

import pytest

from legalsim.judgments.judges.grouping import Use, group_by_judge
from legalsim.jurisdictions.india.transliteration import fold_word


def names_of(*benches):
    """Return the name for each spelling and year. A bench is its judges joined by "&", a year, a count and a court."""
    counts = Counter()
    for judges, year, count, *court in benches:
        counts[tuple(Use("".join(court), spelling, year) for spelling in judges.split(" & "))] += count
    return {(use.spelling, use.year): judge.name for judge in group_by_judge(counts, fold_word) for use in judge.uses}


@pytest.mark.parametrize(
    ("usual", "other", "count"),
    [
        ("K. R. Teakwala", "K R Teakwala", 30),
        ("Kamal Raj Teakwala", "K. R. Teakwala", 30),
        ("K. R. Teakwala", "TEAKWALA", 30),
        ("K. R. Teakwala", "Teakwala K. R.", 30),
        ("K. R. Teakwala", "K. R. Teakvalla", 30),
        ("K. R. Teakwala", "Kr. Teakwala", 30),
        ("K. Sisam Rao", "K. Sisamrao", 30),
        ("B. P. Jamun Rao", "Jamun Rao", 30),
        ("Neem Palash", "Palash Neem", 2),
        ("Neem Babool", "Neem Baboot", 2),
        ("Thomas A. Alder Jr.", "Thomas Alder", 30),
    ],
)
def test_two_spellings_of_one_judge(usual, other, count):
    assert set(names_of((usual, 1990, 40), (other, 1991, count)).values()) == {usual}


@pytest.mark.parametrize(
    ("first", "second", "count"),
    [
        ("A. P. Sal", "A. N. Sal", 1),
        ("A. P. Sal", "P. A. Sal", 1),
        ("K. N. Teak", "Kamal Teak", 1),
        ("Rajesh Teakwala", "Ramesh Teakwala", 1),
        ("A. N. Sal", "A. N. Sil", 1),
        ("K. M. Teak", "K. Teak", 30),
        ("Neem Palash", "Palash Neem", 30),
        ("Thomas Alder Jr.", "Thomas Alder III", 1),
        ("Elmson", "Elmsen", 1),
    ],
)
def test_two_judges_with_like_names(first, second, count):
    assert set(names_of((first, 1990, 40), (second, 1990, count)).values()) == {first, second}


def test_a_surname_means_the_judge_who_sat_then_and_nobody_while_two_sat():
    sitting = [("J. C. Teak", year, 20) for year in (1960, 1980)] + [("M. B. Teak", year, 20) for year in (1980, 2000)]
    names = names_of(*sitting, *(("Teak", year, 5) for year in (1961, 1980, 1999)))
    assert [names["Teak", year] for year in (1961, 1980, 1999)] == ["J. C. Teak", "Teak", "M. B. Teak"]


def test_initials_that_fit_two_judges_join_neither():
    names = names_of(("Sanjay Kumar Teak", 2010, 9), ("Sunil Kumar Teak", 2010, 9), ("S. K. Teak", 2010, 90))
    assert len(set(names.values())) == 3


def test_judges_of_two_courts_or_of_one_bench_are_two():
    assert len(set(names_of(("K. R. Teak", 1990, 40, "Bombay"), ("Teak", 1990, 3, "Madras")).values())) == 2
    assert len(set(names_of(("Milan Alder", 2010, 40), ("Milan Alder & Alder", 2010, 1)).values())) == 2


def test_every_use_has_one_judge_whatever_the_order_and_no_judge_has_two_sets_of_initials():
    for seed in range(30):
        chance = random.Random(seed)
        initials = ["", "A. P. ", "A. N. ", "K. R. ", "R. K. "]
        spellings = [given + surname for given in initials for surname in ("Teak", "Babool", "Baboot")]
        benches = [(Use("", chance.choice(spellings), chance.randrange(1980, 2000)),) for _ in range(60)]
        counts = {bench: chance.choice([1, 2, 30]) for bench in benches}
        judges = group_by_judge(counts, fold_word)
        assert sorted(use for judge in judges for use in judge.uses) == sorted(use for [use] in counts)
        assert all(len({use.spelling[:5] for use in judge.uses if "." in use.spelling}) <= 1 for judge in judges)
        backwards = group_by_judge(dict(reversed(counts.items())), fold_word)
        assert [judge.uses for judge in backwards] == [judge.uses for judge in judges]
