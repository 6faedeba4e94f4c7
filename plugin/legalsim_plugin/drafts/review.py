"""`check`: a draft's authorities, each with what is wrong with it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache

from legalsim.citation_reader import CitationReader
from legalsim.citator.collation import Collated, Original
from legalsim.citator.quotations import Quotation, find_quotations
from legalsim.statutes.model import provision_label, split_key
from legalsim.text.dates import long_date
from legalsim.text.numbering import paragraph_at
from legalsim.text.passages import sentence_around
from legalsim_plugin.citator.treatments import cautions_for, warnings_for
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.drafts.authorities import Authority, ReadDraft
from legalsim_plugin.drafts.miscited import Citations
from legalsim_plugin.lookup.references import citations_of
from legalsim_plugin.results import Reference, Treatment

NEGATIVE_TREATMENT, MISQUOTED, WRONG_CITATION = "negative treatment", "misquoted", "wrong citation"
UNCLEAR, NOT_HELD = "ambiguous", "not in this collection"
PROBLEMS = (NEGATIVE_TREATMENT, MISQUOTED, WRONG_CITATION, UNCLEAR, NOT_HELD)
"""The gravest first."""

_MOST_DIFFERENCES = 3
_LONGEST_PASSAGE = 700  # characters
_LONGEST_PHRASE = 160  # characters
# The share of a quotation that a judgment holds: one that the draft gives it to, and one that is only cited nearby.
_PLAINLY_FROM_IT, _SURELY_FROM_IT = 0.5, 0.9
_NOT_HELD = (
    "No case of this name and citation is in this collection. It may exist all the same: look it up before you cite it."
)


@dataclass(frozen=True)
class Problem:
    kind: str
    message: str
    passage: str | None = None
    """For a misquotation, the judgment's nearest words."""
    paragraph: str | None = None
    offset: int | None = None
    """Where those words are in the judgment."""


@dataclass(frozen=True)
class CheckedAuthority:
    text: str
    id: str | None
    problems: list[Problem]
    title: str | None = None
    date: str | None = None
    citations: list[str] = field(default_factory=list)
    """As the draft gives them or, if it gives none, as the collection does."""
    candidates: list[Reference] = field(default_factory=list)
    warnings: list[Treatment] = field(default_factory=list)
    cautions: list[Treatment] = field(default_factory=list)


@dataclass(frozen=True)
class ReplacedProvision:
    key: str
    counterparts: list[str]
    message: str


@dataclass(frozen=True)
class Review:
    authorities: list[CheckedAuthority]
    """Those with problems first."""
    provisions: list[ReplacedProvision] = field(default_factory=list)
    collection_ends: str | None = None
    """The date of the latest case. Nothing later is known, so no warning does not mean good law."""
    notes: list[str] = field(default_factory=list)

    @property
    def has_problems(self) -> bool:
        return any(authority.problems for authority in self.authorities)


def review(snapshot: Snapshot, draft: ReadDraft) -> Review:
    citations = Citations(snapshot)
    found = [_with_citation_checked(snapshot, draft, citations, authority) for authority in draft.authorities]
    misquotations = _misquotations(snapshot, draft, [row for row, _ in found])
    checked = [
        _checked(snapshot, draft, authority, row, [*problems, *misquotations[place]])
        for place, (authority, (row, problems)) in enumerate(zip(draft.authorities, found, strict=True))
    ]
    checked.sort(key=lambda one: PROBLEMS.index(one.problems[0].kind) if one.problems else len(PROBLEMS))
    return Review(checked, _replaced_provisions(snapshot.reader, draft), snapshot.register.latest_date)


def _with_citation_checked(
    snapshot: Snapshot, draft: ReadDraft, citations: Citations, authority: Authority
) -> tuple[int | None, list[Problem]]:
    """The case that an authority is, and what is wrong with the way in which it is cited."""
    cited = authority.cited
    row = authority.rows[0] if cited.id else None
    messages = []
    for place in authority.places:
        if fault := citations.fault_in(draft.mentions.cases[place], row):
            row = fault.row
            messages.append(fault.message)
    problems = [Problem(WRONG_CITATION, message) for message in dict.fromkeys(messages)]
    if row is None and cited.candidates:
        names = " or ".join(f"{case.title} ({long_date(case.date)})" for case in cited.candidates)
        problems.append(Problem(UNCLEAR, f"It is not certain which case this is. It may be {names}."))
    elif row is None:
        problems.append(Problem(NOT_HELD, _NOT_HELD))
    return row, problems


def _checked(
    snapshot: Snapshot, draft: ReadDraft, authority: Authority, row: int | None, problems: list[Problem]
) -> CheckedAuthority:
    given = list(dict.fromkeys(key for place in authority.places for key in draft.mentions.cases[place].citations))
    checked = CheckedAuthority(authority.cited.text, None, problems, citations=given)
    if row is None:
        return replace(checked, candidates=authority.cited.candidates)
    case, warnings = snapshot.case(row), warnings_for(snapshot, row)
    if warnings:
        problems.append(Problem(NEGATIVE_TREATMENT, f"{warnings[0].summary}: “{warnings[0].sentence}”"))
    problems.sort(key=lambda problem: PROBLEMS.index(problem.kind))
    checked = replace(
        checked, id=case.id, title=case.label, date=case.date, citations=given or citations_of(snapshot, row)
    )
    return replace(checked, warnings=warnings, cautions=cautions_for(snapshot, row))


def _misquotations(snapshot: Snapshot, draft: ReadDraft, rows: list[int | None]) -> dict[int, list[Problem]]:
    """By the authority's place. A quotation is sound if any case that it may be given to holds it."""
    text, problems = snapshot.reader.clean(draft.text), defaultdict(list)
    owners = {place: number for number, authority in enumerate(draft.authorities) for place in authority.places}

    @cache
    def original(row: int) -> Original:
        return Original(snapshot.reader.clean(snapshot.store.text(row)))

    def collated_with(quotation: Quotation, places: Sequence[int]) -> list[tuple[Collated, int, int]]:
        numbers = dict.fromkeys(owners[place] for place in places if place in owners)
        return [
            (original(copy).collate(_words_of(text, quotation, draft, number)), number, copy)
            for number in numbers
            if (row := rows[number]) is not None
            for copy in (row, *snapshot.cases.copies_of(row))
        ]

    for quotation in find_quotations(text, draft.mentions.cases, snapshot.law, draft.targets):
        named = collated_with(quotation, quotation.places)
        if any(not collated.differences for collated, _, _ in named):
            continue
        near = [one for one in collated_with(quotation, quotation.nearby) if one[0].held >= _SURELY_FROM_IT]
        if (named or near) and all(collated.differences for collated, _, _ in near):
            collated, number, row = max([*named, *near], key=lambda one: one[0].held)
            # Words that none of them holds may be from elsewhere, or from a case that the collection lacks.
            are_all_held = all(place in owners and rows[owners[place]] is not None for place in quotation.places)
            if collated.held >= _PLAINLY_FROM_IT or (quotation.is_surely_theirs and are_all_held):
                problems[number].append(_misquotation(snapshot.store.text(row), collated))
    return problems


def _words_of(text: str, quotation: Quotation, draft: ReadDraft, number: int) -> str:
    """No judgment cites itself, so a quotation that was never closed ends before a sentence that cites its source."""
    mentions = (draft.mentions.cases[place] for place in draft.authorities[number].places)
    inside = [mention.start for mention in mentions if quotation.start < mention.start < quotation.end]
    end = sentence_around(text, min(inside), min(inside))[0] if inside else quotation.end
    return text[quotation.start : end]


def _cut(words: str, longest: int) -> str:
    words = " ".join(words.split())
    return words if len(words) <= longest else f"{words[:longest].rpartition(' ')[0]} …"


def _misquotation(text: str, collated: Collated) -> Problem:
    told = []
    for difference in collated.differences[:_MOST_DIFFERENCES]:
        quoted, original = (_cut(words, _LONGEST_PHRASE) for words in (difference.quoted, difference.original))
        if original:
            told.append(f"The draft has “{quoted}” where the judgment has “{original}”.")
        else:
            told.append(f"The judgment does not hold “{quoted}”.")
    if len(collated.differences) > _MOST_DIFFERENCES:
        told.append(f"There are {len(collated.differences)} differences in all.")
    if not collated.end:
        return Problem(MISQUOTED, " ".join([*told, "No passage comes near it."]))
    passage, paragraph = _cut(text[collated.start : collated.end], _LONGEST_PASSAGE), paragraph_at(text, collated.start)
    where = f"Paragraph {paragraph}" if paragraph else "The nearest passage"
    return Problem(MISQUOTED, " ".join([*told, f"{where} reads: “{passage}”"]), passage, paragraph, collated.start)


def _replaced_provisions(reader: CitationReader, draft: ReadDraft) -> list[ReplacedProvision]:
    catalogue, found = reader.catalogue, []
    for key in draft.mentions.provisions():
        act, number = split_key(key)
        if number and (successor := catalogue.successor(act)):
            counterparts = [other for other in catalogue.counterparts(key) if split_key(other)[0] == successor]
            now = " and ".join(map(provision_label, counterparts))
            message = f"corresponds to {now}" if now else f"has no counterpart that we know of in the {successor}"
            found.append(ReplacedProvision(key, counterparts, f"{provision_label(key)} {message}."))
    return found
