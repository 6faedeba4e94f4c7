"""Everything that the collection knows of one case."""

from collections import Counter

from legalsim.headers.reading import read_header
from legalsim.linking.disambiguation import AMBIGUOUS, IGNORED, OUTSIDE
from legalsim.statutes.model import provision_label
from legalsim_plugin.citator.cited_for import cited_for
from legalsim_plugin.citator.citers import citing_cases, treated_by, treatment_counts
from legalsim_plugin.citator.treatments import cautions_for, warnings_for
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.details import CaseDetails, CaseText, Citer, Mark
from legalsim_plugin.lookup.cases import candidates_of
from legalsim_plugin.lookup.references import citations_of, cite_as, reference
from legalsim_plugin.options import CITERS_A_PAGE, Options
from legalsim_plugin.results import Cited

_MOST_CANDIDATES = 5


def case_details(snapshot: Snapshot, row: int) -> CaseDetails:
    case, table, ids = snapshot.case(row), snapshot.citations, snapshot.cases.ids
    mentions = zip(snapshot.store.case_mentions(row), table.targets[row], strict=True)
    labels = [(int(target), mention.label) for mention, target in mentions if target <= AMBIGUOUS]
    outside: dict[int, str] = {}
    for target, label in labels:
        if target <= OUTSIDE and len(label) > len(outside.get(target, "")):
            outside[target] = label
    keys = sorted(
        snapshot.register.provisions.keys[number] for number in snapshot.register.provisions.links.forward[row]
    )
    citations = citations_of(snapshot, row)
    years = Counter((snapshot.cases.days[table.cases.backward[row]] // 10000).tolist())
    return CaseDetails(
        id=case.id,
        title=case.title,
        court=case.court,
        date=case.date,
        judges=list(case.judges),
        aliases=snapshot.cases.aliases(row),
        citations=citations,
        citations_are_learned=bool(citations) and not case.citations,
        cite_as=cite_as(snapshot, row),
        cites=[ids[other] for other in table.cases.forward[row]],
        cited_by=[ids[other] for other in table.cases.backward[row]],
        outside=list(outside.values()),
        ambiguous=list(dict.fromkeys(label for target, label in labels if target == AMBIGUOUS and " v " in label)),
        provisions=[provision_label(key) for key in keys],
        provision_keys=keys,
        citations_by_year={year: years[year] for year in sorted(years) if year},
        warnings=warnings_for(snapshot, row),
        fictional=case.fictional,
        unclear=_unclear(snapshot, row),
        copies=[reference(snapshot, other) for other in snapshot.cases.copies_of(row)],
        cautions=cautions_for(snapshot, row),
        treatments=treatment_counts(treated_by(snapshot, row)),
        cited_for=cited_for(snapshot, row),
        header_status=read_header("", snapshot.store.text(row), snapshot.law).status,
        author=case.author,
        bench_size=case.bench_size,
        case_number=case.case_number,
        neutral_citation=case.neutral_citation,
        seat=case.seat,
        is_ocr=case.is_ocr,
        collection_ends=snapshot.register.latest_date,
        other_titles=list(case.other_titles),
        other_numbers=list(case.other_numbers),
    )


def _unclear(snapshot: Snapshot, row: int) -> list[Cited]:
    found: dict[str, Cited] = {}
    for mention, target in zip(snapshot.store.case_mentions(row), snapshot.citations.targets[row], strict=True):
        if target == AMBIGUOUS and mention.label not in found and (mention.second or mention.citations):
            rows = candidates_of(snapshot, mention, int(snapshot.cases.days[row]), row)[:_MOST_CANDIDATES]
            found[mention.label] = Cited("ambiguous", mention.label, candidates=[reference(snapshot, r) for r in rows])
    return list(found.values())


def citers(snapshot: Snapshot, row: int, offset: int = 0, treatment: str | None = None) -> list[Citer]:
    return citing_cases(snapshot, row, treatment, "", Options(k=CITERS_A_PAGE, offset=offset)).citers


def marks(snapshot: Snapshot, row: int) -> list[Mark]:
    """The citations in a case's text, in order and without overlaps."""
    found = [Mark(m.start, m.end, "provision", m.keys()[0]) for m in snapshot.store.statute_mentions(row) if m.act]
    for mention, target in zip(snapshot.store.case_mentions(row), snapshot.citations.targets[row], strict=True):
        if target != IGNORED:
            kind = "case" if target >= 0 else "ambiguous" if target == AMBIGUOUS else "outside"
            found.append(Mark(mention.start, mention.end, kind, snapshot.cases.ids[target] if target >= 0 else None))
    kept: list[Mark] = []
    for mark in sorted(found, key=lambda mark: mark.start):
        if not kept or mark.start >= kept[-1].end:
            kept.append(mark)
    return kept


def case_text(snapshot: Snapshot, row: int) -> CaseText:
    return CaseText(snapshot.store.text(row), marks(snapshot, row))
