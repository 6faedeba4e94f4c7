"""Whatever a page shows, a program can ask `Library` for."""

import numpy as np
import pytest

from legalsim import Library, NotFoundError, add, build
from legalsim_indexer import evaluate_pairs
from legalsim_indexer.readers.labels import read_pairs
from legalsim_indexer.readers.sources import Source
from legalsim_plugin.collection.parts import runs_to
from support.texts import judgment, write_all

BODY = "The ferry licence was cancelled without a hearing."
CITES_OAK = "We follow Oakhurst v. Ashgrove, (1990) 2 SCC 5 on the ferry licence."


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    folder = tmp_path_factory.mktemp("small")
    texts = {
        "oak": judgment("Oakhurst v Ashgrove", "3 May 1990", BODY, citation="(1990) 2 SCC 5"),
        "elm": judgment("Elmstead v Yewdale", "4 June 2001", f"The rent is due.\n2. {CITES_OAK}"),
    }
    build(folder / "c", [write_all(folder / "in", texts)])
    later = judgment("Firbank v Larchmont", "5 July 2020", "Oakhurst v. Ashgrove, (1990) 2 SCC 5 is hereby overruled.")
    add(folder / "c", [write_all(folder / "later", {"fir": later})])
    return folder / "c"


def test_the_overview(small):
    library = Library(small)
    found = library.overview()
    assert (found.cases, found.links, found.years) == (3, 2, (1990, 2020))
    assert [(case.id, count) for case, count in found.most_cited] == [("oak", 2)]
    assert (library.is_fictional, library.jurisdiction.name, library.ping()) == (False, "india", None)
    assert "nn-map-conc" in library.trained_methods() and "gcn" not in library.trained_methods()


def test_a_judgment_as_it_is_read(small):
    library = Library(small)
    found = library.read("elm", "ferry")
    [place] = found.matches.paragraphs
    assert found.text[slice(*found.paragraphs[place])].strip() == f"2. {CITES_OAK}"
    assert [case.id for case in found.authorities] == ["oak"] == [mark.target for mark in found.marks]
    assert library.marked_text("elm").marks == found.marks
    assert [citer.case.id for citer in library.read("oak").citers] == ["fir", "elm"]


@pytest.mark.parametrize(
    ("later", "expected"),
    [([], 19440327), ([20130802, 0], 19440327), ([19450101], 19450101), ([20130802] * 9, 20130802)],
)
def test_a_stray_late_case_does_not_make_a_collection_run_so_far(later, expected):
    assert runs_to(np.array([19440101] * 999 + [19440327, *later])) == expected


def test_cards_previews_and_standings_carry_the_warning(small):
    library = Library(small)
    card, standings = library.card("(1990) 2 SCC 5"), library.standings(["oak", "Oakhurst v Ashgrove"])
    assert [(warning.kind, warning.by.id) for warning in card.warnings] == [("overruled", "fir")]
    assert (library.preview("oak").case, library.preview("oak").opening) == (card, f"1. {BODY}")
    assert standings.cases["oak"].case == card and standings.cases["oak"].treatments["overruled"] == 1
    assert (standings.missing, standings.collection_ends) == (["Oakhurst v Ashgrove"], "2020-07-05")
    with pytest.raises(NotFoundError):
        library.card("nothing")


def test_what_is_new(small):
    library = Library(small)
    negative = library.new_citers("oak", "negative")
    assert ([alert.case.id for alert in negative.alerts], negative.watched[0].id) == (["fir"], "oak")
    assert [alert.case.id for alert in library.new_matches("ferry licence").alerts] == ["elm", "oak"]


def test_evaluation_takes_a_library(small):
    pairs = read_pairs(Source("pairs.csv", b"oak,elm,0.9\noak,fir,0.4\nelm,fir,0.1\n"))
    by_library = evaluate_pairs(Library(small), pairs)
    assert len(by_library.methods[0].scores) == 3


@pytest.mark.parametrize(
    ("its_court", "later_court", "is_warning"),
    [
        ("Income Tax Appellate Tribunal", "Bombay High Court", True),
        ("Bombay High Court", "Income Tax Appellate Tribunal", False),
        ("Madras High Court", "Bombay High Court", False),
    ],
)
def test_only_a_court_above_can_overrule(tmp_path, its_court, later_court, is_warning):
    texts = {
        "oak": judgment("Oakhurst v Ashgrove", "3 May 1990", BODY, its_court, "(1990) 2 ITD 5"),
        "fir": judgment(
            "Firbank v Larch", "5 July 2020", "We overrule Oakhurst v. Ashgrove, (1990) 2 ITD 5.", later_court
        ),
    }
    build(tmp_path / "c", [write_all(tmp_path / "in", texts)])
    case = Library(tmp_path / "c").show("oak")
    assert (bool(case.warnings), bool(case.cautions)) == (is_warning, not is_warning)
