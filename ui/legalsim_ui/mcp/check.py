"""The tool `check`, which checks the authorities and quotations in an assistant's answer or in a draft."""

from collections.abc import Iterable, Iterator
from typing import Literal, cast, get_args

from pydantic.dataclasses import dataclass

from legalsim_plugin import Check, CheckedAuthority, Library, Passage, Review
from legalsim_plugin.requests import CheckRequest
from legalsim_ui.mcp import results, summaries
from legalsim_ui.mcp.arguments import PagedRequest
from legalsim_ui.mcp.pagination import fill_page, next_offset, past_the_end_notes
from legalsim_ui.mcp.results import Entry, Finding, Verdict
from legalsim_ui.mcp.sides import passage_excerpt
from legalsim_ui.phrases import summary_in_words

_GRAVEST_FIRST: tuple[Verdict, ...] = get_args(Verdict)
_MAX_FINDINGS_PER_ENTRY = 6
_MAX_CANDIDATES = 3
_MAX_PARTS = 12
_MAX_PROVISION_NOTES = 10
_ADVERSE = "The text does not cite this case, which appears to say otherwise. `read` it, and disclose it if it does."
_ADVICE = {
    "failed": "Correct or remove what failed, and check again.",
    "caution": "Tell the user of each caution, and of anything unchecked.",
    "unchecked": "What is unchecked has not passed. Tell the user which it is.",
    "confirmed": "Only a confirmed `support` finding is about what a case holds, and a model made it: `read` the case.",
    "nothing to check": "No citation or quotation was found, so nothing has been confirmed.",
}


@dataclass(frozen=True, kw_only=True)
class PagedCheckRequest(PagedRequest, CheckRequest):
    """A check of a draft, with one page of its findings."""


def _gravest(verdicts: Iterable[str]) -> Verdict:
    return min(cast(Iterable[Verdict], verdicts), key=_GRAVEST_FIRST.index)


def _second_quoted_passage(check: Check) -> Passage | None:
    """Return the passage that a support check's message sets against its first, if there is one."""
    for passage in check.passages[1:]:
        if passage.text != check.passages[0].text and f"“{passage.text}”" in check.message:
            return passage
    return None


def _evidence_excerpt(library: Library, authority: CheckedAuthority, check: Check) -> results.Excerpt | None:
    """Return the words of a judgment on which a check's verdict rests, or None if there are none."""
    if check.what == "treatment" and (treated := authority.warnings or authority.cautions):
        first = treated[0]
        return summaries.excerpt(library, first.sentence, first.offset, first.paragraph, first.source or first.by)
    if check.passages:
        return passage_excerpt(library, authority.key, check.passages[0])
    passage = check.evidence
    if passage is None:
        return None
    source = None if passage.source.key == authority.key else passage.source
    for problem in authority.problems:
        if problem.passage and problem.offset is not None and problem.offset == check.offset:
            return summaries.excerpt(library, problem.passage, problem.offset, problem.paragraph)
    return summaries.excerpt(library, passage.text, passage.offset, passage.paragraph, source)


def _message_without_quotations(
    library: Library, authority: CheckedAuthority, check: Check, excerpt: results.Excerpt | None
) -> str:
    """Return a check's message with its quotations of judgments replaced, since those may appear only in an excerpt."""
    treated = [treatment.sentence for treatment in (*authority.warnings, *authority.cautions)]
    message = check.message
    if second := _second_quoted_passage(check):
        message = message.replace(f"“{second.text}”", "see `second_excerpt`.")
    misquoted = [problem.passage for problem in authority.problems]
    for words in filter(None, (*treated, *misquoted, *(passage.text for passage in check.passages))):
        message = message.replace(f"“{words}”", "see `excerpt`." if excerpt else "see `cited_by`.")
    if check.what != "treatment":
        return message
    candidates = [library.card(case.key).standing for case in authority.candidates if case.key]
    against_candidates = [standing.treatment for standing in candidates if standing]
    return summaries.without_points(message, *authority.warnings, *authority.cautions, *against_candidates)


def _citation_parts(authority: CheckedAuthority) -> list[results.CitationPart]:
    """Return the parts of an authority's citations, those that differ first; or none, if none could be compared."""
    if not (authority.key or any(part.is_different for part in authority.parts)):
        return []
    parts = sorted(authority.parts, key=lambda part: (not part.is_different, part.outcome == "agrees"))
    return [
        results.CitationPart(
            part=part.part,
            outcome=part.outcome,
            draft=summaries.short_line(part.draft),
            collection=summaries.short_line(part.collection) if part.is_different and part.collection else None,
        )
        for part in parts[:_MAX_PARTS]
    ]


def _finding(library: Library, review: Review, authority: CheckedAuthority, check: Check) -> Finding:
    words = review.text[check.start : check.end] if check.what in ("quotation", "pinpoint", "support") else ""
    excerpt = _evidence_excerpt(library, authority, check)
    second = _second_quoted_passage(check)
    return Finding(
        what=check.what,
        result=cast(Verdict, check.result),
        message=_message_without_quotations(library, authority, check, excerpt),
        draft_words=summaries.short_line(words) or None,
        excerpt=excerpt,
        second_excerpt=passage_excerpt(library, authority.key, second) if second else None,
        parts=_citation_parts(authority) if check.what == "citation" else [],
    )


def _authority_entries(library: Library, review: Review, authority: CheckedAuthority) -> Iterator[Entry]:
    """Yield an authority's findings, the gravest first, in as many entries as it takes for each to fit on a page."""
    checks = sorted(authority.checks, key=lambda check: _GRAVEST_FIRST.index(cast(Verdict, check.result)))
    findings = [_finding(library, review, authority, check) for check in checks]
    for start in range(0, len(findings), _MAX_FINDINGS_PER_ENTRY):
        yield Entry(
            draft_words=summaries.short_line(authority.text),
            result=_gravest(check.result for check in checks),
            case=summaries.case_from_name(library, authority.key, authority.force) if authority.key else None,
            candidates=[
                summaries.case_from_reference(library, case) for case in authority.candidates[:_MAX_CANDIDATES]
            ],
            findings=findings[start : start + _MAX_FINDINGS_PER_ENTRY],
        )


def _other_entries(library: Library, review: Review) -> Iterator[Entry]:
    """Yield an entry for each unattributed quotation, each unread part and each provision that does not exist."""
    for quotation in review.quotations:
        if not quotation.has_authority:
            entry = _single_entry("quotation", cast(Verdict, quotation.result), quotation.text, quotation.message)
            if found := quotation.evidence:
                excerpt = summaries.excerpt(library, found.text, found.offset, found.paragraph, found.source)
                entry.findings[0].excerpt = excerpt
            yield entry
    for part in review.unread:
        yield _single_entry("not read", "unchecked", part.text, part.message)
    for provision in review.provisions:
        if not provision.exists:
            yield _single_entry("provision", "failed", review.text[provision.start : provision.end], provision.message)


def _adverse_entries(library: Library, review: Review) -> Iterator[Entry]:
    """Yield a caution for each binding case that goes against the text, and that it does not cite."""
    for found in review.adverse.cases:
        entry = _single_entry("adverse authority", "caution", review.text[found.start : found.end], _ADVERSE)
        entry.case = summaries.case_from_result(library, found.case)
        entry.findings[0].excerpt = passage_excerpt(library, found.case.key, found.passage)
        yield entry


def _single_entry(what: str, verdict: Verdict, draft_words: str, message: str) -> Entry:
    finding = Finding(what=what, result=verdict, message=message)
    return Entry(draft_words=summaries.short_line(draft_words), result=verdict, findings=[finding])


def _notes(review: Review) -> list[str]:
    replaced = [provision.message for provision in review.provisions if provision.exists]
    forum = [f"`force` is for this court: {review.forum}."] if review.forum else []
    notes = [*forum, *review.notes, *replaced[:_MAX_PROVISION_NOTES]]
    if len(replaced) > _MAX_PROVISION_NOTES:
        notes.append(f"{len(replaced) - _MAX_PROVISION_NOTES} more of its provisions have been replaced.")
    return [*notes, review.adverse.note]


def check(library: Library, request: PagedCheckRequest) -> results.CheckResult:
    """Return the gravest verdict on a text, the counts of each verdict, and a page of findings, the gravest first."""
    review = library.check(
        request.text, support=request.support, forum=request.forum, adverse=request.adverse, before=request.before
    )
    entries = [entry for authority in review.authorities for entry in _authority_entries(library, review, authority)]
    entries += [*_other_entries(library, review), *_adverse_entries(library, review)]
    # A case that is later than the collection may be invented, so it comes straight after what has failed.
    later = {summaries.short_line(one.text) for one in review.authorities if one.is_later_than_collection}
    entries.sort(
        key=lambda entry: (entry.result != "failed", entry.draft_words not in later, _GRAVEST_FIRST.index(entry.result))
    )
    page = fill_page(entries[request.offset : request.offset + request.k])
    counts = {verdict: getattr(review.summary, verdict) for verdict in _GRAVEST_FIRST}
    counts["caution"] += len(review.adverse.cases)
    adverse = f" Adverse cases, each a further caution: {len(review.adverse.cases)}." if review.adverse.cases else ""
    gravest = next((verdict for verdict, count in counts.items() if count), None)
    result: Verdict | Literal["nothing to check"] = gravest or "nothing to check"
    return results.CheckResult(
        coverage=summaries.coverage(library),
        notes=_notes(review) + past_the_end_notes(request.offset, len(entries)),
        next_offset=next_offset(request.offset, len(page), len(entries)),
        result=result,
        summary=f"{summary_in_words(review.summary)}{adverse} {_ADVICE[result]}",
        counts={str(verdict): count for verdict, count in counts.items()},
        total=len(entries),
        entries=page,
    )
