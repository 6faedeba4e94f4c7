"""Everything that the collection knows of one case."""

from collections import Counter
from dataclasses import replace

from legalsim.citations.cases.parties import has_two_parties
from legalsim.headers.reading import read_header
from legalsim.linking.disambiguation import AMBIGUOUS, CITED_ONLY, IGNORED
from legalsim.outside.table import NONE
from legalsim.statutes.model import provision_label
from legalsim_plugin.citator.citator import citator_of
from legalsim_plugin.citator.cited_for import cited_for
from legalsim_plugin.citator.citers import citing_cases, treated_by, treatment_counts
from legalsim_plugin.citator.treatments import cautions_for
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.details import CaseDetails, CaseText, Citer, Mark
from legalsim_plugin.explain.cards import card
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.cases import candidates_of
from legalsim_plugin.lookup.parts import parts_of
from legalsim_plugin.lookup.references import cite_as, reference
from legalsim_plugin.options import CITERS_A_PAGE, Options
from legalsim_plugin.results import Cited

_MOST_CANDIDATES = 5


def case_details(snapshot: Snapshot, number: int) -> CaseDetails:
    details = _known_without_a_text(snapshot, number)
    return _with_its_text(snapshot, number, details) if number < len(snapshot.cases) else details


def _known_without_a_text(snapshot: Snapshot, number: int) -> CaseDetails:
    authorities = authorities_of(snapshot)
    case, shown, citers = authorities.case(number), card(snapshot, number, 0), authorities.cites.backward[number]
    years = Counter((snapshot.cases.days[citers] // 10000).tolist())
    is_listed = not authorities.is_held(number) and authorities.profile(number).listed
    has_own_citations = bool(case.citations) if authorities.is_held(number) else is_listed and not len(citers)
    return CaseDetails(
        id=shown.id,
        title=case.title,
        court=case.court,
        date=case.date,
        judges=list(case.judges),
        aliases=[],
        citations=shown.citations,
        citations_are_learned=bool(shown.citations) and not has_own_citations,
        cite_as=cite_as(snapshot, number),
        cites=[],
        cited_by=[snapshot.cases.ids[other] for other in citers],
        outside=[],
        ambiguous=[],
        provisions=[],
        provision_keys=[],
        citations_by_year={year: years[year] for year in sorted(years) if year},
        warnings=shown.warnings,
        fictional=shown.fictional,
        copies=shown.copies,
        cautions=cautions_for(snapshot, number),
        treatments=treatment_counts(treated_by(snapshot, number)),
        cited_for=cited_for(snapshot, number),
        author=case.author,
        bench_size=shown.bench_size,
        bench_at_least=shown.bench_at_least,
        bench_is_learned=shown.bench_is_learned,
        standing=shown.standing,
        history=citator_of(snapshot).history(citator_of(snapshot).authorities[number]),
        case_number=case.case_number,
        neutral_citation=case.neutral_citation,
        seat=case.seat,
        is_ocr=case.is_ocr,
        collection_ends=snapshot.register.latest_date,
        other_titles=list(case.other_titles),
        other_numbers=list(case.other_numbers),
        key=shown.key,
        year=shown.year,
        not_held=shown.not_held,
        url=case.url,
    )


def _with_its_text(snapshot: Snapshot, row: int, details: CaseDetails) -> CaseDetails:
    table, authorities = snapshot.citations, authorities_of(snapshot)
    mentions = zip(snapshot.store.case_mentions(row), table.targets[row], strict=True)
    style = snapshot.law.citation_style
    labels = [(int(target), mention.written(style)) for mention, target in mentions if target <= AMBIGUOUS]
    unclear = (label for target, label in labels if target == AMBIGUOUS and has_two_parties(label))
    outside: dict[int, str] = {}
    for target, label in labels:
        if target <= CITED_ONLY and len(label) > len(outside.get(target, "")):
            outside[target] = label
    keys = sorted(
        snapshot.register.provisions.keys[number] for number in snapshot.register.provisions.links.forward[row]
    )
    cited = [number for number in authorities.cites.forward[row].tolist() if not authorities.is_held(number)]
    parts = parts_of(snapshot, row)
    is_anothers = parts.leading != parts.opinions[0]
    return replace(
        details,
        author=parts.leading.label if is_anothers else details.author,
        opinions=parts.opinions if len(parts.opinions) > 1 else [],
        aliases=snapshot.cases.aliases(row),
        cites=[snapshot.cases.ids[other] for other in table.cases.forward[row]],
        outside=list(outside.values()),
        outside_cases=sorted((reference(snapshot, number) for number in cited), key=lambda one: one.title.lower()),
        ambiguous=list(dict.fromkeys(unclear)),
        provisions=[provision_label(key) for key in keys],
        provision_keys=keys,
        unclear=_unclear(snapshot, row),
        header_status=read_header("", snapshot.store.text(row), snapshot.law).status,
    )


def _unclear(snapshot: Snapshot, row: int) -> list[Cited]:
    found: dict[str, Cited] = {}
    for mention, target in zip(snapshot.store.case_mentions(row), snapshot.citations.targets[row], strict=True):
        label = mention.written(snapshot.law.citation_style)
        if target == AMBIGUOUS and label not in found and (mention.second or mention.citations):
            rows = candidates_of(snapshot, mention, int(snapshot.cases.days[row]), row)[:_MOST_CANDIDATES]
            found[label] = Cited("ambiguous", label, candidates=[reference(snapshot, r) for r in rows])
    return list(found.values())


def citers(snapshot: Snapshot, row: int, offset: int = 0, treatment: str | None = None) -> list[Citer]:
    return citing_cases(snapshot, row, treatment, "", Options(k=CITERS_A_PAGE, offset=offset)).citers


def marks(snapshot: Snapshot, row: int) -> list[Mark]:
    """The citations in a case's text, in order and without overlaps."""
    found = [Mark(m.start, m.end, "provision", m.keys()[0]) for m in snapshot.store.statute_mentions(row) if m.act]
    authorities, targets = authorities_of(snapshot), snapshot.citations.targets[row]
    numbers = authorities.of_targets(targets).tolist()
    for mention, target, number in zip(snapshot.store.case_mentions(row), targets, numbers, strict=True):
        if target != IGNORED:
            kind = "case" if target >= 0 else "ambiguous" if target == AMBIGUOUS else "outside"
            found.append(Mark(mention.start, mention.end, kind, None if number == NONE else authorities.key(number)))
    kept: list[Mark] = []
    for mark in sorted(found, key=lambda mark: mark.start):
        if not kept or mark.start >= kept[-1].end:
            kept.append(mark)
    return kept


def case_text(snapshot: Snapshot, row: int) -> CaseText:
    return CaseText(snapshot.store.text(row), marks(snapshot, row))
