"""The names that the user manual shows, imported and called as a program would."""

import ast
import dataclasses
import importlib
import subprocess
import sys
from pathlib import Path

import pytest

import legalsim
import legalsim_plugin
from legalsim import CitationReader, LegalsimError, Library, Options, add, build, rebuild, remove, undo
from support.texts import judgment

HERON = "fictional-heron"
DOCUMENTED_MODULES = {
    "legalsim_plugin.library": "Library",
    "legalsim_plugin.options": "Options",
    "legalsim_indexer.build": "build rebuild",
    "legalsim_indexer.change": "add remove",
    "legalsim_indexer.undo": "undo",
    "legalsim_indexer.push": "push Destination",
    "legalsim.citation_reader": "CitationReader",
    "legalsim.errors": "LegalsimError InputError NotFoundError",
}
RETURNED_DATACLASSES = """Alert Alerts CaseDetails CaseStanding CaseText Check CheckedAuthority CheckedQuotation Citer
    CitingCases Comparison CourtCoverage Coverage Finding Overview Preview ProvisionDetails Reading Reference Result
    Results Review Standing Standings Summary TableEntry Treatment""".split()


@pytest.mark.parametrize("name", ["legalsim", "legalsim_plugin", "legalsim_indexer", "legalsim_ui"])
def test_each_package_has_what_it_declares(name):
    package = importlib.import_module(name)
    assert [getattr(package, offered).__name__ for offered in package.__all__] == package.__all__
    assert not hasattr(package, "nothing")


def test_type_checkers_see_the_names_that_programs_get():
    stub = ast.parse(Path(legalsim.__file__).with_suffix(".pyi").read_text())
    typed = {line.names[0].name: line.module for line in stub.body}
    assert sorted(typed) == sorted(legalsim.__all__)
    for name, module in typed.items():
        assert getattr(importlib.import_module(module), name) is getattr(legalsim, name)


@pytest.mark.slow
def test_nothing_is_imported_until_it_is_used():
    program = "import sys, legalsim; print([name for name in sys.modules if name.startswith(('legalsim_', 'numpy'))])"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "[]"


@pytest.mark.parametrize(("module", "names"), DOCUMENTED_MODULES.items())
def test_each_name_lives_where_the_manual_says(module, names):
    for name in names.split():
        assert getattr(importlib.import_module(module), name) is getattr(legalsim, name)


def test_the_dataclasses_that_come_back_can_be_imported():
    assert [name for name in RETURNED_DATACLASSES if not dataclasses.is_dataclass(getattr(legalsim_plugin, name))] == []


def test_a_program_builds_changes_and_searches_a_collection(tmp_path):
    (tmp_path / "judgments").mkdir()
    swab = judgment("Oak v Ash", "3 May 2011", "The surgeon left a swab in the patient, and was negligent.")
    (tmp_path / "judgments" / "oak.txt").write_text(swab)
    (tmp_path / "elm.txt").write_text(judgment("Elm v Fir", "4 June 2016", "The tenant has not paid the rent."))
    root = str(tmp_path / "collection")

    def found(query):
        return [result.id for result in Library(root).search(query).results]

    build(root, [str(tmp_path / "judgments")], fast=True, jurisdiction="india")
    [result] = Library(root).recommend("The surgeon left a swab", before="2015", options=Options(k=5)).authorities
    assert (result.key, result.title, result.warnings) == ("oak", "Oak v Ash", []) and result.reasons
    add(root, [str(tmp_path / "elm.txt")])
    assert found('"tenant"') == ["elm"]
    remove(root, ["elm"])
    assert found('"tenant"') == []
    undo(root)
    rebuild(root, fast=True)
    assert (found('"tenant"'), found('"swab"')) == (["elm"], ["oak"])


def test_a_program_finds_cases(library):
    in_1996 = Options(decided_from="1996", decided_to="1996")
    assert library.search("anticipatory bail", options=in_1996).results[0].id == HERON
    assert HERON not in [result.key for result in library.similar(HERON, Options(k=3)).authorities]
    assert library.suggest("Heron")[0].id == HERON
    assert isinstance(library.new_matches("bail"), legalsim_plugin.Alerts)
    assert isinstance(library.new_citers(HERON), legalsim_plugin.Alerts)


@pytest.mark.parametrize("case", [HERON, "(1996) 2 Fict LR 140", "Heron v State of Aranya"])
def test_a_program_names_a_case_by_id_citation_or_title(library, case):
    assert library.card(case).key == library.show(case).id == HERON


def test_a_program_describes_and_reads_a_case(library):
    assert library.cite_as(HERON).startswith("Heron v State of Aranya, (1996) 2")
    assert "must always be limited in time" in library.text(HERON)
    assert library.cited_by(HERON) and library.compare(HERON, "fictional-kite").first.id == HERON
    assert "nn-map-conc" in library.trained_methods()
    answers = {
        legalsim_plugin.Preview: library.preview(HERON),
        legalsim_plugin.Standings: library.standings([HERON]),
        legalsim_plugin.TableEntry: library.table_entry(HERON),
        legalsim_plugin.CaseText: library.marked_text(HERON),
        legalsim_plugin.Reading: library.read(HERON, "bail"),
        legalsim_plugin.CitingCases: library.search_citing(HERON, "bail"),
        legalsim_plugin.ProvisionDetails: library.provision("Section 438 Cr.P.C."),
        legalsim_plugin.Overview: library.overview(),
        legalsim_plugin.Coverage: library.coverage(),
    }
    assert [type(answer) for answer in answers.values()] == list(answers)


def test_a_program_describes_the_collection(library, recent):
    assert (library.is_fictional, library.jurisdiction.name, library.upgrade_note) == (True, "india", None)
    assert library.ping() is None
    assert next(recent.most_cited_outside()).id is None


def test_a_program_checks_a_draft_and_is_told_of_an_error(library):
    [authority] = library.check("We rely on Heron v. State of Aranya, (1996) 2 Fict LR 140.").authorities
    assert authority.id == HERON
    with pytest.raises(LegalsimError, match="no-such-case"):
        library.show("no-such-case")


def test_a_program_reads_citations_and_terms_without_a_collection():
    from legalsim.analysis import terms

    found = CitationReader().read("Under s. 302 IPC, see Oak v. Ash, (1990) 2 SCC 5.")
    assert [mention.label for mention in found.cases] == ["Oak v Ash, (1990) 2 SCC 5"]
    assert found.provisions() == ["Indian Penal Code, 1860#302"]
    assert terms("The tenants appealed") == ["tenant", "appeal"]


def test_a_program_evaluates_a_library(library, tmp_path):
    from legalsim_indexer import evaluate_pairs, evaluate_retrieval
    from legalsim_indexer.readers.labels import Pair

    pairs = [Pair(1, HERON, "fictional-kite", (0.2,)), Pair(2, HERON, "fictional-loom", (0.8,))]
    assert len(evaluate_pairs(library, pairs).methods[0].scores) == 2
    (tmp_path / "queries").mkdir()
    (tmp_path / "queries" / "bail.txt").write_text("Anticipatory bail must always be limited in time.")
    (tmp_path / "qrels").write_text(f"bail 0 {HERON} 1\n")
    assert HERON in evaluate_retrieval(library, tmp_path / "queries", tmp_path / "qrels").run["bail"]


def test_a_program_serves_a_collection(sample):
    from legalsim_ui import create_app
    from legalsim_ui.web import app

    assert app.create_app is create_app
    assert "Heron" in create_app(str(sample)).test_client().get(f"/case/{HERON}").text
