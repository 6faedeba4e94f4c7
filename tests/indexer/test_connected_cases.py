"""One judgment under several case numbers, and one neutral citation on several judgments."""

import pytest

from legalsim import InputError, Library, add, build, rebuild
from support.texts import format_2, ids, judgment, write_all

COMMON = "1. By this common judgment the levy on onions is quashed, and all of the petitions are allowed."
CITING = judgment("Yarrow v State", "1 June 2024", "We follow Chitnis Traders v. Dutt Municipality, (2023) 2 SCC 9.")
HEADING = "file,title,date,case number\n"
ROWS = [
    "a.txt,Anand Mills v Bose Council,2023-02-01,WP/1/2021\n",
    "{}.txt,Chitnis Traders v Dutt Municipality,2023-02-01,WP/2/2021\n",
]
APPEALS = """IN THE SUPREME COURT OF INDIA
Decided on: 01.02.2023
WP/1/2021
Anand Mills ...Petitioner
Versus
Bose Council ...Respondent
WITH
WP/2/2021
Chitnis Traders ...Petitioner
Versus
Dutt Municipality ...Respondent
JUDGMENT
"""


def table(tmp_path, text):
    (tmp_path / "m.csv").write_text(text)
    return [tmp_path / "m.csv"]


def is_known_by_both_titles(root):
    library = Library(root)
    found = library.show("Chitnis Traders v Dutt Municipality")
    assert (found.id, found.title, found.cited_by) == ("a", "Anand Mills v Bose Council", ["citing"])
    assert (found.other_titles, found.other_numbers) == (["Chitnis Traders v Dutt Municipality"], ["WP/2/2021"])
    assert ids(library.search("Chitnis Traders"))[0] == "a" and ids(library.search("title:chitnis")) == ["a"]
    assert [one.id for one in library.suggest("chitnis tra")] == ["a"]
    [authority] = library.check("See Chitnis Traders v. Dutt Municipality, (2023) 2 SCC 9.").authorities
    assert (authority.id, authority.problems) == ("a", [])
    assert "a" not in ids(library.recommend("The levy on onions: Chitnis Traders v. Dutt Municipality."))


@pytest.mark.parametrize("filed", ["in its cause title", "as two files", "as two rows", "by a later add"])
def test_a_judgment_is_found_and_cited_by_any_of_its_parties(tmp_path, filed):
    root, texts = tmp_path / "c", {"a": COMMON, "citing": CITING}
    metadata = table(tmp_path, HEADING + ROWS[0] + ROWS[1].format("a" if filed == "as two rows" else "b"))
    if filed == "in its cause title":
        texts["a"], metadata = APPEALS + COMMON, []
    elif filed == "as two files":
        texts["b"] = COMMON
    build(root, [write_all(tmp_path / "in", texts)], metadata=metadata, fast=True)
    if filed == "by a later add":
        add(root, [write_all(tmp_path / "new", {"b": COMMON})], metadata=metadata)
    is_known_by_both_titles(root)
    assert add(root, [tmp_path / "in"], metadata=metadata).replaced == rebuild(root).replaced == []
    is_known_by_both_titles(root)


def test_a_case_added_to_format_2_keeps_its_connected_titles(tmp_path):
    add(format_2(tmp_path / "c"), [write_all(tmp_path / "in", {"a": APPEALS + COMMON, "citing": CITING})])
    is_known_by_both_titles(tmp_path / "c")


def test_decisions_that_share_a_neutral_citation_stay_apart(tmp_path):
    cases = {
        "order": ("Anand Mills v Bose Council", "2018-03-27", "[2018] 6 S.C.R. 899"),
        "final": ("Anand Mills v Bose Council", "2018-09-28", "[2018] 9 S.C.R. 861"),
        "other": ("Chitnis Traders v Dutt Municipality", "2018-09-28", "[2018] 9 S.C.R. 903"),
    }
    rows = "".join(
        f"2018 INSC 268,{title},{date},{citation},{name}_scr\n" for name, (title, date, citation) in cases.items()
    )
    texts = {
        name: judgment(title, date, f"The {name}.", citation="2018 INSC 268")
        for name, (title, date, _) in cases.items()
    }
    cited = {
        "by-name": "Chitnis Traders v. Dutt Municipality, 2018 INSC 268",
        "by-report": "Anand Mills v. Bose Council, 2018 INSC 268 : [2018] 9 S.C.R. 861",
        "bare": "the decision in 2018 INSC 268",
    }
    texts |= {name: judgment(f"{name} v State", "1 May 2020", f"We follow {words}.") for name, words in cited.items()}
    metadata = table(tmp_path, "case_id,title,decision_date,citation,path\n" + rows)
    build(tmp_path / "c", [write_all(tmp_path / "in", texts)], metadata=metadata, fast=True)
    library = Library(tmp_path / "c")
    assert [library.show(citation).id for _, _, citation in cases.values()] == [*cases]
    assert [library.show(name).cites for name in cited] == [["other"], ["final"], []]
    assert library.show(cited["by-name"]).id == "other" and library.show(cited["by-report"]).id == "final"
    assert set(ids(library.search("2018 INSC 268"))) >= set(cases)
    assert not library.check(f"See {cited['by-name']}; {cited['by-report']}.").has_problems
    with pytest.raises(InputError, match="could mean 3 cases"):
        library.show("2018 INSC 268")
