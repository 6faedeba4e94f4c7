"""Gathering everything that the collection knows of one case."""

from collections import Counter
from dataclasses import replace

from legalsim.citations.linking.disambiguation import AMBIGUOUS, CITED_ONLY
from legalsim.judgments.headers.reading import read_header
from legalsim.statutes.model import provision_label
from legalsim.text.dates import ONE_YEAR
from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.authorities.citation_forms import cite_as
from legalsim_plugin.cases.briefs import build_brief
from legalsim_plugin.cases.split import author_of
from legalsim_plugin.citator.citator import Citator
from legalsim_plugin.details import CaseDetails
from legalsim_plugin.results import Cited

_MAX_CANDIDATES = 5


def describe_case(citator: Citator, authority: Authority) -> CaseDetails:
    """Return a case's details. The fields that are read from a text are empty for a cited-only case."""
    authorities, record, summary = citator.authorities, authority.record, citator.summarise(authority)
    citing = citator.citing(authority)
    years = Counter((authorities.days[citing.rows] // ONE_YEAR).tolist())
    cited = authority.cited_cases
    cited_only = [case.reference for case in cited if not case.has_text]
    details = CaseDetails(
        id=authority.id,
        title=record.title,
        court=record.court,
        date=record.known_date,
        judges=list(record.judges),
        aliases=[],
        citations=summary.citations,
        citations_are_learned=bool(summary.citations) and not authority.has_own_citations,
        cite_as=cite_as(authority),
        cites=[case.key for case in cited if case.has_text],
        cited_by=[authorities.cases.ids[row] for row in citing.rows],
        outside=[],
        outside_cases=sorted(cited_only, key=lambda reference: reference.title.lower()),
        provisions=[],
        provision_keys=[],
        citations_by_year={year: years[year] for year in sorted(years) if year},
        warnings=summary.warnings,
        fictional=summary.fictional,
        copies=summary.copies,
        cautions=citator.cautions(authority),
        treatments=citing.count_treatments(),
        cited_for=citator.later_use(authority),
        author=record.author,
        bench_size=summary.bench_size,
        bench_at_least=summary.bench_at_least,
        bench_is_learned=summary.bench_is_learned,
        standing=summary.standing,
        history=citator.history(authority),
        case_number=record.case_number,
        neutral_citation=record.neutral_citation,
        seat=record.seat,
        is_ocr=record.is_ocr,
        is_published=record.is_published,
        collection_ends=authorities.inventory.latest_date,
        other_titles=list(record.other_titles),
        other_numbers=list(record.other_numbers),
        key=summary.key,
        year=summary.year,
        not_held=summary.not_held,
        url=record.url,
    )
    return _add_from_text(authority, details) if isinstance(authority, Judgment) else details


def _add_from_text(judgment: Judgment, details: CaseDetails) -> CaseDetails:
    """Return the details with what a judgment's text shows: its opinions, its provisions and its unlinked mentions."""
    authorities, parts = judgment.authorities, judgment.parts
    provisions = authorities.inventory.provisions
    provision_keys = sorted(provisions.keys[number] for number in provisions.links.forward[judgment.number])
    cited_only: dict[int, str] = {}
    unclear: dict[str, Cited] = {}
    for mention, target in zip(judgment.mentions, judgment.targets.tolist(), strict=True):
        if target > AMBIGUOUS:
            continue
        label = mention.written(authorities.jurisdiction.citation_style)
        if target <= CITED_ONLY and len(label) > len(cited_only.get(target, "")):
            cited_only[target] = label
        if target == AMBIGUOUS and label not in unclear and (mention.second or mention.citations):
            rows = authorities.resolver.choose(mention, judgment.day, judgment.number).candidates[:_MAX_CANDIDATES]
            unclear[label] = Cited("ambiguous", label, candidates=[authorities[row].reference for row in rows])
    return replace(
        details,
        author=author_of(judgment),
        opinions=parts.opinions_to_list,
        brief=build_brief(judgment, details.cited_for),
        aliases=authorities.cases.aliases(judgment.number),
        outside=list(cited_only.values()),
        unclear=list(unclear.values()),
        provisions=[provision_label(key) for key in provision_keys],
        provision_keys=provision_keys,
        header_status=read_header("", judgment.text, authorities.jurisdiction).status,
    )
