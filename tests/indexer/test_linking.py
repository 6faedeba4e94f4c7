import numpy as np
import pytest

from legalsim.text.duplicates import WIDTH, SketchIndex, first_copies_of, near_copies
from legalsim_indexer.build import build
from legalsim_indexer.change import add
from legalsim_indexer.linking.changes import affected_rows
from legalsim_plugin.authorities.resolver import resolver_of
from legalsim_plugin.library import Library
from support.texts import judgment, write_all

LONG = " ".join(f"point{n} argued" for n in range(900))
AUTHORITIES = {
    "maneka": judgment(
        "Maneka Gandhi v Union of India and Another",
        "25 January 1978",
        "Maneka Gandhi v. Union of India, AIR 1978 SC 597 is this case.",
        citation="AIR 1978 SC 597",
    ),
    "laxmi": judgment("Commissioner of Income Tax, Bombay v Lakshmi Narayan Mukherjee", "3 March 1980", "Tax."),
    "sharma": judgment("State of Uttar Pradesh v P. K. Sharma", "3 March 1981", "Service."),
    "singh-1": judgment("State of Punjab v Gurmit Singh", "3 May 1990", "Theft."),
    "singh-2": judgment("State of Punjab v Baldev Singh", "3 May 1995", "Arson."),
    "twice-1": judgment("Tata Oil Mills v Workmen", "3 May 1960", "Bonus."),
    "twice-2": judgment("Tata Oil Mills v Workmen", "3 May 1970", "Wages."),
    "order": judgment("Union of India v Tulsiram Patel", "3 May 1984", "Referred to a larger Bench."),
    "main": judgment("Union of India v Tulsiram Patel", "11 July 1985", LONG),
    "future": judgment("Zenith Polymers v Collector", "3 May 2020", "Excise."),
    "teacher": judgment(
        "Anand v Bose", "3 May 1999", "See CIT v. Lakshmi Narayan Mukherjee, (1980) 2 SCC 77 : AIR 1980 SC 900."
    ),
}
CITING = [
    ("(1978) 1 SCC 248 : AIR 1978 SC 597", ["maneka"]),
    ("Menaka Gandhi vs. U.O.I. (1978) 1 SCC 248", ["maneka"]),
    ("Maneka Gandhi v. Union of India", ["maneka"]),
    ("C.I.T. v. Laxmi Narain Mukerji, (1980) 2 SCC 77", ["laxmi"]),
    ("AIR 1980 SC 900", ["laxmi"]),
    ("State of U.P. v. P.K. Sharma, (1981) 2 SCC 1", ["sharma"]),
    ("State of M.P. v. P.K. Sharma, (1981) 3 SCC 9", []),
    ("State of U.P. v. P.P. Sharma", []),
    ("State of Punjab v. Singh", []),
    ("Tata Oil Mills v. Workmen", []),
    ("Tata Oil Mills v. Workmen, AIR 1970 SC 3", ["twice-2"]),
    ("Union of India v. Tulsiram Patel, (1985) 3 SCC 398", ["main"]),
    ("Maneka Gandhi v. Union of India, AIR 1978 Del 5", []),
    ("Maneka Gandhi v. Union of India, AIR 1979 SC 1", []),
    ("Maneka Gandhi v. Union of India, (1995) 1 SCC 3", []),
    ("Wholly Different v. Other Party, AIR 1978 SC 597", []),
    ("Zenith Polymers v. Collector", []),
]


@pytest.fixture(scope="module")
def linked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("linking")
    texts = {
        f"c{n}": judgment(f"Citer{n} v Nobody", "1 June 2005", f"We follow {words} here.")
        for n, (words, _) in enumerate(CITING)
    }
    texts["supra"] = judgment(
        "Iyer v Jain",
        "1 June 2006",
        "Tata Oil Mills v. Workmen, AIR 1970 SC 3 applies. In Tata Oil Mills (supra) we said so.",
    )
    texts["out-1"] = judgment("Kaul v Lal", "1 June 2006", "See Donoghue v. Stevenson, [1932] AC 562.")
    texts["out-2"] = judgment("Nair v Oak", "1 June 2007", "Recall [1932] A.C. 562 again.")
    build(folder / "c", [write_all(folder / "cases", AUTHORITIES | texts)], fast=True)
    return Library(folder / "c")


@pytest.mark.parametrize("number", range(len(CITING)), ids=[words for words, _ in CITING])
def test_links(linked, number):
    assert linked.show(f"c{number}").cites == CITING[number][1]


def test_a_case_does_not_cite_itself(linked):
    assert (linked.show("maneka").cites, linked.show("maneka").outside) == ([], [])


def test_supra_means_the_earlier_mention(linked):
    snapshot = linked.snapshot()
    assert snapshot.citations.targets[snapshot.cases.row_of("supra")].tolist() == [snapshot.cases.row_of("twice-2")] * 2


def test_a_case_outside_the_collection_ties_its_citers_together(linked):
    [shared] = linked.compare("out-1", "out-2").evidence.precedents
    assert (shared.id, shared.title) == (None, "Donoghue v Stevenson, [1932] AC 562")
    assert linked.compare("out-1", "out-2", "hier-coupling").score == 1


def test_an_added_case_gains_the_links_that_were_waiting_for_it(tmp_path):
    bare = judgment("Dutt v Eapen", "3 May 2000", "As held in AIR 1980 SC 900.")
    build(tmp_path / "c", [write_all(tmp_path / "a", {"teacher": AUTHORITIES["teacher"], "bare": bare})], fast=True)
    add(tmp_path / "c", [write_all(tmp_path / "b", {"laxmi": AUTHORITIES["laxmi"]})])
    assert set(Library(tmp_path / "c").show("laxmi").cited_by) == {"teacher", "bare"}


def test_an_add_reads_again_only_the_judgments_that_may_mean_the_new_case(tmp_path):
    cited = {
        "same": ("2005", "State of Punjab v. Gurmit Singh"),
        "misspelt": ("2005", "State of Punjab v. Gurmeet Sing, (1990) 2 SCC 5"),
        "earlier": ("1985", "State of Punjab v. Gurmit Singh"),
        "other": ("2005", "Gurmit Oil Mills v. Singh Transport, Punjab, (1960) 1 SCR 9"),
    }
    texts = {
        name: judgment(f"{name} v Nobody", f"1 June {year}", f"We follow {case}.")
        for name, (year, case) in cited.items()
    }
    build(tmp_path / "c", [write_all(tmp_path / "a", texts)], fast=True)
    before = Library(tmp_path / "c").snapshot()
    add(tmp_path / "c", [write_all(tmp_path / "b", {"singh": AUTHORITIES["singh-1"]})])
    after = Library(tmp_path / "c").snapshot()
    rows = affected_rows(after, before.citations, resolver_of(after), range(4, 5), ())
    assert {after.cases.ids[row] for row in rows} == {"same", "misspelt"}


def test_the_twins_of_added_cases_are_those_that_a_build_would_find():
    chance = np.random.default_rng(0)
    sketches = chance.integers(1 << 32, size=(20, WIDTH), dtype=np.uint32)[chance.integers(20, size=60)]
    days, lengths = chance.choice([0, 20010101, 20020202], 60), chance.choice([50, 2000], 60)
    whole = first_copies_of(sketches, days, lengths)
    assert (whole[40:] < 40).any()
    assert first_copies_of(sketches, days, lengths, known=whole[:40]).tolist() == whole.tolist()
    for sketch in sketches:
        assert SketchIndex(sketches).near_copies(sketch).tolist() == near_copies(sketches, sketch).tolist()


@pytest.mark.parametrize(
    ("body", "is_linked"), [("This Bench referred the matter back on 8 March 2014.", False), ("Pay is due.", True)]
)
def test_the_citation_of_an_earlier_order_is_not_the_case_s(tmp_path, body, is_linked):
    """A page that is too early for a case may only show its file to be misdated, unless it speaks of such a day."""
    parties = "Alder Beech Cedar Damson Elder Fennel Gorse Hazel Juniper".split()
    texts = {
        party: judgment(f"{party} Mills v {party}wood", f"{day} March 2014", "Tax.", citation=f"(2014) 8 SCC {day}00")
        for day, party in enumerate(parties, 1)
    }
    texts["later"] = judgment("Ravindra Masilamani v Port Trust", "18 December 2014", body)
    texts["citer"] = judgment("Oak v Elm", "1 May 2016", "See Ravindra Masilamani v. Port Trust, (2014) 8 SCC 483.")
    build(tmp_path / "c", [write_all(tmp_path / "in", texts)], fast=True)
    assert Library(tmp_path / "c").show("later").cited_by == (["citer"] if is_linked else [])
