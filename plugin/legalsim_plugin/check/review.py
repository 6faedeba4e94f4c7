"""`check`: every authority and quotation of a draft is found first, and then each gets a verdict."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from legalsim.drafts.markdown import STRUCK_THROUGH
from legalsim.drafts.marks import blanked
from legalsim.drafts.omissions import Omission
from legalsim.drafts.references import Pinpoint
from legalsim.drafts.scans import READ_BY_OCR
from legalsim.drafts.text import as_checked
from legalsim.drafts.unread import unread_citations
from legalsim.linking.disambiguation import IGNORED
from legalsim.text.numbering import paragraph_at
from legalsim_plugin.check.checks.citation import standing_checks, year_checks
from legalsim_plugin.check.checks.pinpoint import check_pinpoint, cited_spans
from legalsim_plugin.check.checks.provision import check_provisions, unchecked_provisions
from legalsim_plugin.check.checks.quotation.checker import Verdict, check_quotations
from legalsim_plugin.check.citing_sentences import Nearness
from legalsim_plugin.check.draft import Authority, ReadDraft, read_draft, refuse_if_too_long
from legalsim_plugin.check.identify.cited_only import Vouched
from legalsim_plugin.check.identify.identifier import Identifier
from legalsim_plugin.check.report import (
    NEGATIVE_TREATMENT,
    PROBLEMS,
    QUOTATION,
    RESULTS,
    Check,
    CheckedAuthority,
    CheckedQuotation,
    CitingSentence,
    NotRead,
    Problem,
    Review,
    Summary,
)
from legalsim_plugin.check.scans import allow_for_a_scanned_draft
from legalsim_plugin.check.texts import Judgments
from legalsim_plugin.citator.treatments import cautions_for, warnings_for
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.references import citations_of, not_held, reference

_MOST_SENTENCES = 20  # of one authority
_POINTS_TO_NOTHING = "It points back to a case, but no full citation of that case was found in the draft."


class _Reviewer:
    def __init__(self, snapshot: Snapshot, draft: ReadDraft) -> None:
        self._snapshot, self._draft, self._judgments = snapshot, draft, Judgments(snapshot)
        self._text, self._mentions = snapshot.reader.clean(draft.text), draft.mentions.cases
        self._found = list(map(Identifier(snapshot, draft).identify, draft.authorities))
        self._verdicts = check_quotations(self._judgments, draft, [one.number for one in self._found])
        self._quoting: dict[int | None, list[Verdict]] = defaultdict(list)
        for verdict in self._verdicts:
            self._quoting[verdict.place].append(verdict)
        self._quotation_starts = [one.quotation.start for one in self._verdicts]
        self._nearness = Nearness(self._judgments, self._text, self._mentions, draft.copies)

    def authorities(self) -> list[CheckedAuthority]:
        checked = [
            self._checked(place, *pair)
            for place, pair in enumerate(zip(self._draft.authorities, self._found, strict=True))
        ]
        return sorted(checked, key=_gravity)

    def _checked(self, place: int, authority: Authority, found: Vouched) -> CheckedAuthority:
        given = list(dict.fromkeys(key for one in authority.places for key in self._mentions[one].citations))
        misquotations = [verdict.problem for verdict in self._quoting[place] if verdict.problem]
        checked = _described(self._snapshot, authority, replace(found, problems=found.problems + misquotations), given)
        fullest = self._mentions[authority.places[0]]
        checks = standing_checks(self._snapshot, checked, found, bool(given), (fullest.start, fullest.end))
        checks += year_checks(self._snapshot, found, [self._mentions[one] for one in authority.places])
        sentences: list[CitingSentence] = []
        for mention in sorted(authority.places):
            self._read_around(mention, found.number, self._quoting[place], checks, sentences)
        for verdict in self._quoting[place]:
            where = self._place_in_source(verdict) if not verdict.source else (None, None)
            checks.append(Check(QUOTATION, verdict.result, verdict.message, *verdict.quotation[:2], *where))
        return replace(checked, checks=checks, sentences=sentences)

    def _read_around(
        self,
        place: int,
        number: int | None,
        verdicts: list[Verdict],
        checks: list[Check],
        sentences: list[CitingSentence],
    ) -> None:
        """Adds what there is to say of one mention's pinpoint, and of the sentence that it stands in."""
        mention, judgments = self._mentions[place], self._judgments
        pinpoint = self._snapshot.law.readers.find_pinpoint(self._text, mention.start, mention.end)
        own = [one for one in verdicts if place in one.quotation.given_to]
        if pinpoint:
            found = [one.collated for one in own if one.collated and one.row == number]
            checks.append(check_pinpoint(judgments, number, pinpoint, tuple(at for one in found for at in one.offsets)))
        is_readable = number is not None and judgments.is_held(number) and len(sentences) < _MOST_SENTENCES
        if number is None or not is_readable or self._is_quoted(mention.start):
            return
        if read := self._nearness.read(number, place, self._cited(number, pinpoint)):
            shown, caution = read
            if not any(_is_shown_by(shown, other) for other in sentences):
                sentences.append(shown)
                checks += [caution] if caution and not own else []

    def _cited(self, row: int, pinpoint: Pinpoint | None) -> list[tuple[int, int]]:
        return cited_spans(self._judgments.text(row), pinpoint) if pinpoint else []

    def _is_quoted(self, offset: int) -> bool:
        place = bisect_left(self._quotation_starts, offset) - 1
        return place >= 0 and offset < self._verdicts[place].quotation.end

    def _place_in_source(self, verdict: Verdict) -> tuple[str | None, int | None]:
        if verdict.row is None or not (verdict.collated and verdict.collated.end):
            return None, None
        return paragraph_at(self._judgments.text(verdict.row), verdict.collated.start), verdict.collated.start

    def quotations(self) -> list[CheckedQuotation]:
        found = []
        for verdict in self._verdicts:
            number = None if verdict.place is None else self._found[verdict.place].number
            key = None if number is None else authorities_of(self._snapshot).key(number)
            words, span = " ".join(verdict.quotation.words.split()), verdict.quotation[:2]
            where, is_given = self._place_in_source(verdict), verdict.place is not None
            found.append(
                CheckedQuotation(words, *span, verdict.result, verdict.message, key, verdict.source, *where, is_given)
            )
        return found

    def unread(self) -> list[NotRead]:
        """Return what looks like a citation and could not be followed, in the draft's order."""
        draft, found = self._draft, []
        for mention, target in zip(self._mentions, draft.targets, strict=True):
            if target == IGNORED and mention.short and not (draft.copies or self._is_quoted(mention.start)):
                found.append((mention.start, mention.end, _POINTS_TO_NOTHING))
        understood = sorted((one.start, one.end) for one in (*self._mentions, *draft.own_mentions))
        rest = unread_citations(blanked(self._text, understood), self._snapshot.law)
        found += (one for one in rest if not self._is_quoted(one.start))
        found += ((one.start, one.end, one.message) for one in unchecked_provisions(self._snapshot, draft))
        return [NotRead(" ".join(draft.text[start:end].split()), why, start, end) for start, end, why in sorted(found)]


def _is_shown_by(new: CitingSentence, old: CitingSentence) -> bool:
    """One sentence may point to two places in a case."""
    return new.start == old.start and (new.offset == old.offset or not new.is_the_cited_paragraph)


def _gravity(authority: CheckedAuthority) -> tuple[int, int]:
    problem = PROBLEMS.index(authority.problems[0].kind) if authority.problems else len(PROBLEMS)
    return problem, 0 if authority.problems else min(RESULTS.index(check.result) for check in authority.checks)


def _described(snapshot: Snapshot, authority: Authority, found: Vouched, given: list[str]) -> CheckedAuthority:
    number, problems = found.number, list(found.problems)
    if number is None:
        candidates = [reference(snapshot, one) for one in found.candidates]
        return CheckedAuthority(authority.cited.text, None, problems, citations=given, candidates=candidates)
    case, warnings = authorities_of(snapshot).case(number), warnings_for(snapshot, number)
    if warnings:
        problems.append(Problem(NEGATIVE_TREATMENT, f"{warnings[0].summary}: “{warnings[0].sentence}”"))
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
    )


def _summary(found: Review) -> Summary:
    return Summary(
        authorities=len(found.authorities),
        quotations=len(found.quotations),
        quotations_without_a_case=sum(not one.has_authority for one in found.quotations),
        unread=len(found.unread),
        has_omissions=any(isinstance(note, Omission) for note in found.notes),
        missing_provisions=sum(not one.exists for one in found.provisions),
        **Counter(verdict.result for verdict in found.verdicts),
    )


def review(snapshot: Snapshot, text: str, unread: Sequence[str] = ()) -> Review:
    """Return the verdicts on a draft.

    `unread` says which parts of the draft's file are not in its text. Each counts as unchecked, except an `Omission`.
    """
    refuse_if_too_long(text)
    draft = read_draft(
        snapshot,
        as_checked(snapshot.law.in_paragraphs(text)),
        pointing_back=not snapshot.law.readers.resolves_back_references,
    )
    reviewer = _Reviewer(snapshot, draft)
    headings = (one.written(snapshot.law.citation_style) for one in draft.own_mentions)
    own = [f"“{words}” was taken for the draft's own heading, and not checked." for words in headings]
    struck = [Omission.STRUCK] if STRUCK_THROUGH.search(text) and Omission.STRUCK not in unread else []
    found = Review(
        authorities=reviewer.authorities(),
        provisions=check_provisions(snapshot, draft),
        collection_ends=snapshot.register.latest_date,
        notes=[*unread, *struck, *dict.fromkeys(own)],
        quotations=reviewer.quotations(),
        unread=[*(NotRead("", message) for message in unread if not isinstance(message, Omission)), *reviewer.unread()],
        text=draft.text,
    )
    if READ_BY_OCR in unread:
        found = allow_for_a_scanned_draft(found)
    return replace(found, summary=_summary(found))
