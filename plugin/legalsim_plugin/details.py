"""One case, or one provision, with everything that the collection knows of it."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from legalsim.errors import NotFoundError
from legalsim.india.header import read_header
from legalsim.linking.disambiguation import AMBIGUOUS, IGNORED, OUTSIDE
from legalsim.statutes.model import Division, provision_label, split_key
from legalsim.vectors.algebra import best_first
from legalsim_plugin.citator.cited_for import LaterUse, cited_for
from legalsim_plugin.citator.citers import CITERS_A_PAGE, Citer, citing_cases, treated_by, treatment_counts
from legalsim_plugin.citator.treatments import cautions_for, warnings_for
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.explain.cards import card
from legalsim_plugin.lookup.cases import candidates_of
from legalsim_plugin.lookup.references import citations_of, cite_as, reference
from legalsim_plugin.options import Options
from legalsim_plugin.results import Cited, Reference, Result, Treatment

_LEADING, _MOST_CANDIDATES = 20, 5


@dataclass(frozen=True)
class CaseDetails:
    id: str
    title: str | None
    court: str | None
    date: str | None
    judges: list[str]
    aliases: list[str]
    citations: list[str]
    citations_are_learned: bool
    """True if they come from later judgments rather than from the case's header or metadata."""
    cite_as: str
    cites: list[str]
    cited_by: list[str]
    outside: list[str]
    """The cases that it cites and the collection lacks."""
    ambiguous: list[str]
    provisions: list[str]
    provision_keys: list[str]
    citations_by_year: dict[int, int]
    warnings: list[Treatment]
    fictional: bool
    unclear: list[Cited] = field(default_factory=list)
    """The ambiguous authorities, each with the cases that it may be."""
    copies: list[Reference] = field(default_factory=list)
    cautions: list[Treatment] = field(default_factory=list)
    """Signs of negative treatment that are too weak for a warning."""
    treatments: dict[str, int] = field(default_factory=dict)
    """How many citing cases treat it in each way."""
    cited_for: LaterUse = field(default_factory=LaterUse)
    header_status: str | None = None
    """What the file's own header says of its standing. No warning is derived from it."""
    author: str | None = None
    """Who delivered it. `judges` may name no other, and `bench_size` is then unknown."""
    bench_size: int | None = None
    case_number: str | None = None
    neutral_citation: str | None = None
    seat: str | None = None
    is_ocr: bool = False
    collection_ends: str | None = None
    """The date of the latest case. Nothing later is known, so no warning does not mean good law."""
    other_titles: list[str] = field(default_factory=list)
    """The parties to the other appeals or petitions that it decides."""
    other_numbers: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Mark:
    """A citation in a case's text. `target` is a case's id or a provision's key."""

    start: int
    end: int
    kind: str
    """case, outside, ambiguous or provision."""
    target: str | None = None


@dataclass(frozen=True)
class CaseText:
    text: str
    marks: list[Mark]


@dataclass(frozen=True)
class ProvisionDetails:
    key: str
    label: str
    act: str
    heading: str | None
    text: str | None
    place: list[Division]
    counterparts: list[str]
    cites: list[str]
    total: int
    leading: list[Result]


def case_details(snapshot: Snapshot, row: int) -> CaseDetails:
    case, table, ids = snapshot.case(row), snapshot.citations, snapshot.cases.ids
    mentions = zip(snapshot.store.case_mentions(row), table.targets[row], strict=True)
    labels = [(int(target), mention.label) for mention, target in mentions if target <= AMBIGUOUS]
    outside: dict[int, str] = {}
    for target, label in labels:
        if target <= OUTSIDE and len(label) > len(outside.get(target, "")):
            outside[target] = label
    keys = sorted(snapshot.provisions.keys[number] for number in snapshot.provisions.links.forward[row])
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
        collection_ends=snapshot.latest_date,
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


def provision_details(snapshot: Snapshot, key: str) -> ProvisionDetails:
    """Its leading cases are those most cited by the other cases on the provision."""
    catalogue, (act, number) = snapshot.reader.catalogue, split_key(key)
    counterparts = catalogue.counterparts(key)
    numbers = snapshot.provisions.keys.numbers([key, *counterparts])
    known = catalogue.acts.get(act)
    heading, text = known.sections.get(number, (None, None)) if known else (None, None)
    if not (text or counterparts or (numbers >= 0).any()):
        raise NotFoundError(f"No case in this collection cites {provision_label(key)}.")
    rows = np.unique(snapshot.provisions.links.backward.gather(numbers[numbers >= 0])[0])
    cited_by, source = snapshot.citations.cases.backward.gather(rows)
    within = np.bincount(source, np.isin(cited_by, rows), len(rows))
    # A case that is mostly cited for something else does not lead on this provision.
    scores = within * np.sqrt(within / (np.bincount(source, minlength=len(rows)) + 1))
    leading = [card(snapshot, int(rows[place]), float(within[place])) for place in best_first(scores, _LEADING)]
    cites = known.cites.get(number, []) if known else []
    return ProvisionDetails(
        key, provision_label(key), act, heading, text, catalogue.place(key), counterparts, cites, len(rows), leading
    )
