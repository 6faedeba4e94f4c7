"""Which mentions are of one case, and what they say of it."""

import random

import pytest

from legalsim.citations.cases.reporters import find_citations
from legalsim.citations.cited_only.keys import mention_in, name_key
from legalsim.jurisdictions.india.jurisdiction import INDIA


@pytest.mark.parametrize(
    ("words", "size"),
    [
        ("A seven-Judge Bench of this Court in {case} held so.", 7),
        ("It was settled by the nine Judge Constitution Bench decision in the case of {case}.", 9),
        ("See the Bench of five learned Judges in {case}.", 5),
        ("In {case}, a 3-Judge Bench of this Court held so.", 3),
        ("In {case}, a Bench consisting of eleven Judges held so.", 11),
        ("After {case}, a three-Judge Bench took another view.", 0),
        ("A Constitution Bench in {case} held so.", 0),
        ("A two-Judge Bench doubted the decision in {case}.", 0),
        ("The 99-Judge Bench in {case}.", 0),
    ],
)
def test_a_bench_is_read_only_where_the_words_give_it_to_the_case(reader, words, size):
    [mention] = reader.read(words.format(case="Rao v. State of Goa, (1999) 2 SCC 5")).cases
    assert mention.bench == size


@pytest.mark.parametrize(
    ("words", "first"),
    [
        ("See Lamp Industries (P) Ltd. (2) v. State of Goa, (1999) 2 SCC 5.", "Lamp Industries (P) Ltd. (2)"),
        ("See Rao v. Most Rev. Mar Das & Ors., (1999) 2 SCC 5.", "Rao"),
        ("See Rao v. Das etc. etc. (1999) 2 SCC 5.", "Rao"),
    ],
)
def test_a_citation_is_not_parted_from_its_name(reader, words, first):
    assert [(one.first, one.citations) for one in reader.read(words).cases] == [(first, ["(1999) 2 SCC 5"])]


def test_a_key_that_is_a_name_gives_back_its_name_and_year():
    chance = random.Random(27)
    for _ in range(200):
        first, second = (
            " ".join(chance.choices(["Rao", "(P)", "Ltd.", "No. 2", "D'Souza", "&", "(1999)", "Émile"], k=3))
            for _ in range(2)
        )
        year = chance.choice([0, 1932])
        mention = mention_in(name_key(f"A {first} v B {second}", year) + chance.choice(["", "~2"]))
        assert (mention.first, mention.second, mention.year) == (f"A {first}", f"B {second}", year)
    assert mention_in(next(find_citations("AIR 1980 SC 898", INDIA)).key) is None
