"""Every path and name that a release's manual or `__all__` offered, with the arguments that it took."""

import dataclasses
import importlib
import inspect
import re

import pytest

VERSION_0_1 = {
    "legalsim.analysis": "terms",
    "legalsim.citations.reader": "CitationReader Mentions",
    "legalsim.errors": "LegalsimError InputError NotFoundError CollectionError EngineError BuildMismatchError",
    "legalsim.india.jurisdiction": "INDIA",
    "legalsim.jurisdiction": "Jurisdiction Court Reporter",
    "legalsim.methods.registry": "METHODS DEFAULT find_method",
    "legalsim.methods.workshop": "Materials NotRunError Recipe Scorer Workshop cosine_scorer",
    "legalsim_indexer.build": "build",
    "legalsim_indexer.change": "add remove",
    "legalsim_indexer.push": "push Destination",
    "legalsim_plugin.details": "CaseDetails CaseText Citer Mark ProvisionDetails",
    "legalsim_plugin.library": "Library",
    "legalsim_plugin.options": "Options",
    "legalsim_plugin.results": "Cited Comparison Evidence Metapath Reference Result Results Treatment",
    "legalsim_ui.web.app": "create_app",
}
VERSION_0_2 = {
    "legalsim": """Case CitationReader Destination InputError LegalsimError Library NotFoundError Options add build push
        rebuild remove undo""",
    "legalsim.citations.resolve": "AMBIGUOUS IGNORED OUTSIDE Passage Resolver",
    "legalsim.errors": "DownloadError WorkerError",
    "legalsim.india.courts": "COURTS",
    "legalsim.india.reporters": "REPORTERS",
    "legalsim.methods.trainer": "Trainer",
    "legalsim.styles": "ActStyle CitationStyle HeaderStyle PageStyle",
    "legalsim_indexer": "Destination Report add evaluate_pairs evaluate_retrieval rebuild remove",
    "legalsim_indexer.build": "rebuild",
    "legalsim_indexer.documents": "citing_passages documents",
    "legalsim_indexer.undo": "undo",
    "legalsim_plugin": """CaseDetails Citer CitingCases Comparison Library Options ProvisionDetails Reference Result
        Results Review Treatment pull""",
    "legalsim_plugin.collection.snapshot": "Snapshot open_snapshot",
    "legalsim_plugin.engines.connection": "ELASTICSEARCH OPENSEARCH Connection RefusedError connect describe_error",
    "legalsim_plugin.engines.protocol": "Engine",
    "legalsim_plugin.query.tree": "Bool Days Node Phrase Rows Tags Words",
    "legalsim_plugin.ranking.short_queries": "SIGNALS gather",
    "legalsim_plugin.ranking.signals": "SIGNALS gather",
    "legalsim_plugin.results": "CitedFor ProbablyCited",
    "legalsim_ui": "create_app main",
}
VERSION_0_3 = {
    "legalsim.citation_reader": "CitationReader",
    "legalsim_plugin": """Alert Alerts CaseStanding CaseText Check CheckedAuthority CheckedQuotation CourtCoverage
        Coverage Finding Overview Preview Reading Standing Standings Summary TableEntry""",
}
ARGUMENTS = {
    "legalsim:build": """collection paths * metadata statutes fast destination progress keep_changes dask jurisdiction
        foretell""",
    "legalsim:rebuild": "collection * metadata statutes fast destination embedded progress dask foretell",
    "legalsim:add": "collection paths * metadata progress replace_held client dask",
    "legalsim:remove": "collection cases * client",
    "legalsim:push": "collection destination * progress client dask",
    "legalsim:undo": "collection * progress",
    "legalsim:Destination": "url alias shards replicas kind client",
    "legalsim:CitationReader": "jurisdiction own_acts",
    "legalsim:CitationReader.read": "self text as_of with_treatment",
    "legalsim:Case": """id title court date judges citations fictional author names_bench case_number neutral_citation
        seat is_ocr""",
    "legalsim:Library": "collection client",
    "legalsim:Library.search": "self query like options",
    "legalsim:Library.similar": "self case options",
    "legalsim:Library.recommend": "self text before options",
    "legalsim:Library.check": "self text unread",
    "legalsim:Library.compare": "self first second method may_train",
    "legalsim:Library.show": "self case",
    "legalsim:Library.text": "self case",
    "legalsim:Library.cited_by": "self case treatment offset",
    "legalsim:Library.search_citing": "self case query treatment options",
    "legalsim:Library.provision": "self provision",
    "legalsim:Library.suggest": "self typed",
    "legalsim:Library.card": "self case",
    "legalsim:Library.cite_as": "self case",
    "legalsim:Library.coverage": "self",
    "legalsim:Library.marked_text": "self case",
    "legalsim:Library.most_cited_outside": "self",
    "legalsim:Library.new_citers": "self case treatment options",
    "legalsim:Library.new_matches": "self query like options",
    "legalsim:Library.overview": "self",
    "legalsim:Library.ping": "self",
    "legalsim:Library.preview": "self case",
    "legalsim:Library.read": "self case query",
    "legalsim:Library.standings": "self ids",
    "legalsim:Library.table_entry": "self case paragraphs",
    "legalsim:Library.trained_methods": "self",
    "legalsim.jurisdiction:Court": "code name spellings seats under",
    "legalsim.jurisdiction:Jurisdiction": """reporters courts party_abbreviations party_noise common_parties
        publisher_id statute_data constitution civil_procedure name party_honours header_style page_style act_style
        citation_style * day_first fold_word examples header_reader in_paragraphs citation_finder case_finder
        has_exact_citations statute_finder code parts_reader treatment_reader weighs_benches proposition_finder
        cites_by_page pinpoint_finder citation_writer""",
    "legalsim.styles:PageStyle": "stamp report_head report_foot report_author unfinished reporter",
    "legalsim_indexer:evaluate_pairs": "snapshot pairs methods * hold_out may_train progress",
    "legalsim_indexer:evaluate_retrieval": "snapshot queries qrels_path ranker progress through",
    "legalsim_plugin:pull": "collection url alias * client",
    "legalsim_ui:create_app": "collection token client",
}


@pytest.mark.parametrize(("path", "names"), [*VERSION_0_1.items(), *VERSION_0_2.items(), *VERSION_0_3.items()])
def test_a_released_name_is_where_it_was(path, names):
    module = importlib.import_module(path)
    assert [name for name in names.split() if not hasattr(module, name)] == []


@pytest.mark.parametrize(("place", "arguments"), ARGUMENTS.items())
def test_a_released_call_takes_what_it_took_and_needs_no_more(place, arguments):
    path, names = place.split(":")
    called = importlib.import_module(path)
    for name in names.split("."):
        called = getattr(called, name)
    parameters = inspect.signature(called).parameters
    positional, _, by_keyword = (part.split() for part in arguments.partition("*"))
    assert list(parameters)[: len(positional)] == positional and set(by_keyword) <= set(parameters)
    newer = (parameter for name, parameter in parameters.items() if name not in positional + by_keyword)
    assert all(parameter.default is not parameter.empty for parameter in newer)


def test_a_jurisdiction_that_is_filled_in_as_the_releases_said_still_reads():
    from legalsim import CitationReader
    from legalsim.india.jurisdiction import INDIA
    from legalsim.jurisdiction import Court, Jurisdiction, Reporter
    from legalsim.styles import HeaderStyle

    law = Jurisdiction(
        (Reporter("ALR", court="HCA"),),
        (Court("HCA", "High Court of Aranya"),),
        {},
        frozenset(),
        frozenset(),
        re.compile("(?!)"),
        INDIA.statute_data,
        "Constitution of Aranya",
        "",
        header_style=dataclasses.replace(HeaderStyle(), opens_body=re.compile("REASONS")),
    )
    for one in (law, dataclasses.replace(INDIA, reporters=law.reporters)):
        [mention] = CitationReader(one).read("Oak v. Ash, (1990) 2 ALR 5 is overruled.").cases
        assert (mention.label, mention.court, mention.treatment) == ("Oak v Ash, (1990) 2 ALR 5", "HCA", "overruled")
