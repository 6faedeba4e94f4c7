"""`check`: a draft's authorities, each with what is wrong with it."""

from dataclasses import dataclass, field, replace

from legalsim.citation_reader import CitationReader
from legalsim.citations.cases.mentions import CaseMention
from legalsim.statutes.model import provision_label, split_key
from legalsim.text.dates import long_date
from legalsim_plugin.citator.treatments import cautions_for, warnings_for
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.drafts.authorities import Authority, ReadDraft
from legalsim_plugin.drafts.miscited import Citations
from legalsim_plugin.drafts.problems import NEGATIVE_TREATMENT, NOT_HELD, PROBLEMS, UNCLEAR, WRONG_CITATION, Problem
from legalsim_plugin.drafts.quotations import QuotationCheck
from legalsim_plugin.drafts.vouching import Vouched, vouch
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.references import citations_of, not_held, reference
from legalsim_plugin.results import Reference, Treatment

_NOT_HELD = (
    "No case of this name and citation is in this collection. It may exist all the same: look it up before you cite it."
)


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
    key: str | None = None
    """Its id or, for a case that is cited here and not held, its key. None if it was not found."""
    not_held: str | None = None
    vouched_by: int = 0
    """For an outside case, how many judgments print this citation for it, or cite it if the draft gives none."""
    notes: list[str] = field(default_factory=list)
    """What was confirmed of an outside case, and what could not be."""
    unchecked_quotations: list[str] = field(default_factory=list)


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
    quotations, checked = QuotationCheck(snapshot, draft, [one.number for one in found]), []
    for place, (authority, one) in enumerate(zip(draft.authorities, found, strict=True)):
        one = replace(
            one, problems=one.problems + quotations.problems[place], notes=one.notes + quotations.notes[place]
        )
        checked.append(
            replace(_checked(snapshot, draft, authority, one), unchecked_quotations=quotations.unchecked[place])
        )
    checked.sort(key=lambda one: PROBLEMS.index(one.problems[0].kind) if one.problems else len(PROBLEMS))
    return Review(checked, _replaced_provisions(snapshot.reader, draft), snapshot.register.latest_date)


def _with_citation_checked(snapshot: Snapshot, draft: ReadDraft, citations: Citations, authority: Authority) -> Vouched:
    """The case that an authority is, held or not, and what is wrong with the way in which it is cited."""
    cited, mentions = authority.cited, [draft.mentions.cases[place] for place in authority.places]
    outside = authority.rows[0] if cited.key and not cited.id else None
    found = Vouched(authority.rows[0] if cited.id else None, candidates=[] if cited.key else authority.rows)
    # One judgment may itself have misprinted the citation of a case that is held.
    if outside is None or not authorities_of(snapshot).is_attested(outside):
        found = _as_a_held_case(citations, mentions, found)
    if found.number is None and (vouched := _as_an_outside_case(snapshot, mentions, outside)) != Vouched():
        problems = vouched.problems or found.problems
        found = replace(vouched, problems=problems, candidates=found.candidates + vouched.candidates)
    if found.number is not None or any(problem.kind == UNCLEAR for problem in found.problems):
        return replace(found, candidates=[])
    if not found.candidates:
        return replace(found, problems=[*found.problems, Problem(NOT_HELD, _NOT_HELD)])
    names = " or ".join(_named(reference(snapshot, number)) for number in found.candidates)
    unclear = Problem(UNCLEAR, f"It is not certain which case this is. It may be {names}.")
    return replace(found, problems=[*found.problems, unclear])


def _named(case: Reference) -> str:
    return f"{case.title} ({long_date(case.date) if case.id else 'text not held'})"


def _as_a_held_case(citations: Citations, mentions: list[CaseMention], found: Vouched) -> Vouched:
    row, messages = found.number, []
    for mention in mentions:
        if fault := citations.fault_in(mention, row):
            row = fault.row
            messages.append(fault.message)
    return replace(
        found, number=row, problems=[Problem(WRONG_CITATION, message) for message in dict.fromkeys(messages)]
    )


def _as_an_outside_case(snapshot: Snapshot, mentions: list[CaseMention], number: int | None) -> Vouched:
    """Each mention that gives a citation must be right by itself."""
    verdicts = [
        vouch(snapshot, mention, number) for mention in [one for one in mentions if one.citations] or mentions[:1]
    ]
    best = max(verdicts, key=lambda one: (one.number is not None, one.judgments))
    problems = dict.fromkeys(problem for one in verdicts for problem in one.problems)
    return replace(best, problems=list(problems), notes=list(dict.fromkeys(n for one in verdicts for n in one.notes)))


def _checked(snapshot: Snapshot, draft: ReadDraft, authority: Authority, found: Vouched) -> CheckedAuthority:
    given = list(dict.fromkeys(key for place in authority.places for key in draft.mentions.cases[place].citations))
    number, problems = found.number, list(found.problems)
    if number is None:
        candidates = [reference(snapshot, one) for one in found.candidates]
        return CheckedAuthority(authority.cited.text, None, problems, citations=given, candidates=candidates)
    case, warnings = authorities_of(snapshot).case(number), warnings_for(snapshot, number)
    if warnings:
        problems.append(Problem(NEGATIVE_TREATMENT, f"{warnings[0].summary}: “{warnings[0].sentence}”"))
    vouching = [f"{found.judgments:,} judgments vouch for it."] if found.judgments > 1 else []
    vouching = ["One judgment alone vouches for it."] if found.judgments == 1 else vouching
    return CheckedAuthority(
        text=authority.cited.text,
        id=case.id if number < len(snapshot.cases) else None,
        problems=sorted(problems, key=lambda problem: PROBLEMS.index(problem.kind)),
        title=case.label,
        date=case.date,
        citations=given or citations_of(snapshot, number),
        warnings=warnings,
        cautions=cautions_for(snapshot, number),
        key=case.id,
        not_held=not_held(snapshot, number),
        vouched_by=found.judgments,
        notes=vouching + found.notes,
    )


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
