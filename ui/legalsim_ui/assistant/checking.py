"""The tool that checks an answer."""

from collections.abc import Iterable, Iterator
from typing import cast, get_args

from legalsim_plugin import Check, CheckedAuthority, Library, Review
from legalsim_ui.assistant import describing, inputs, outputs
from legalsim_ui.assistant.outputs import Entry, Finding, Verdict
from legalsim_ui.assistant.paging import fitting, next_offset, past_the_end
from legalsim_ui.phrases import summary_in_words

_GRAVEST_FIRST: tuple[Verdict, ...] = get_args(Verdict)
_FINDINGS_AN_ENTRY, _MOST_CANDIDATES, _MOST_PROVISION_NOTES = 6, 3, 10
_WHAT_TO_DO = {
    "failed": "Mend or remove what failed, and check again.",
    "caution": "Tell the user of each caution, and of anything unchecked.",
    "unchecked": "What is unchecked has not passed. Tell the user which it is.",
    "confirmed": "This does not show that a case supports what it is cited for: `read` it.",
    "nothing to check": "No citation or quotation was found, so nothing has been confirmed.",
}


def _gravest(results: Iterable[str]) -> Verdict:
    return min(cast(Iterable[Verdict], results), key=_GRAVEST_FIRST.index)


def _judgment_has(library: Library, authority: CheckedAuthority, check: Check) -> outputs.Excerpt | None:
    if check.what == "treatment" and (treated := authority.warnings or authority.cautions):
        first = treated[0]
        return describing.excerpt(library, first.sentence, first.offset, first.paragraph, first.source or first.by)
    for problem in authority.problems:
        if problem.passage and problem.offset is not None and problem.offset == check.offset:
            return describing.excerpt(library, problem.passage, problem.offset, problem.paragraph)
    return None


def _in_our_words(authority: CheckedAuthority, check: Check, excerpt: outputs.Excerpt | None) -> str:
    """A message may quote the judgment at length. Those words go in the excerpt alone."""
    treated = [one.sentence for one in (*authority.warnings, *authority.cautions)]
    message = check.message
    for words in filter(None, (*treated, *(one.passage for one in authority.problems))):
        message = message.replace(f"“{words}”", "see `excerpt`." if excerpt else "see `cited_by`.")
    return message


def _finding(library: Library, review: Review, authority: CheckedAuthority, check: Check) -> Finding:
    words = review.text[check.start : check.end] if check.what in ("quotation", "pinpoint") else ""
    excerpt = _judgment_has(library, authority, check)
    return Finding(
        what=check.what,
        result=cast(Verdict, check.result),
        message=_in_our_words(authority, check, excerpt),
        draft_words=describing.line(words) or None,
        excerpt=excerpt,
    )


def _of_an_authority(library: Library, review: Review, authority: CheckedAuthority) -> Iterator[Entry]:
    """One with many findings takes several entries, so that none is too long for a page."""
    checks = sorted(authority.checks, key=lambda check: _GRAVEST_FIRST.index(cast(Verdict, check.result)))
    for start in range(0, len(checks), _FINDINGS_AN_ENTRY):
        yield Entry(
            draft_words=describing.line(authority.text),
            result=_gravest(check.result for check in checks),
            case=describing.case_named(library, authority.key) if authority.key else None,
            candidates=[describing.referred_to(library, one) for one in authority.candidates[:_MOST_CANDIDATES]],
            findings=[_finding(library, review, authority, one) for one in checks[start : start + _FINDINGS_AN_ENTRY]],
        )


def _of_no_authority(review: Review) -> Iterator[Entry]:
    stray = [("quotation", one.result, one.text, one.message) for one in review.quotations if not one.has_authority]
    stray += [("not read", "unchecked", one.text, one.message) for one in review.unread]
    missing = (one for one in review.provisions if not one.exists)
    stray += [("provision", "failed", review.text[one.start : one.end], one.message) for one in missing]
    for what, result, words, message in stray:
        finding = Finding(what=what, result=cast(Verdict, result), message=message)
        yield Entry(draft_words=describing.line(words), result=finding.result, findings=[finding])


def _notes(review: Review) -> list[str]:
    replaced = [one.message for one in review.provisions if one.exists]
    notes = [*review.notes, *replaced[:_MOST_PROVISION_NOTES]]
    if len(replaced) > _MOST_PROVISION_NOTES:
        notes.append(f"{len(replaced) - _MOST_PROVISION_NOTES} more of its provisions have been replaced.")
    return notes


def check(library: Library, asked: inputs.Check) -> outputs.Checked:
    review = library.check(asked.text)
    entries = [entry for authority in review.authorities for entry in _of_an_authority(library, review, authority)]
    entries += _of_no_authority(review)
    entries.sort(key=lambda entry: _GRAVEST_FIRST.index(entry.result))
    page = fitting(entries[asked.offset : asked.offset + asked.limit])
    result = entries[0].result if entries else "nothing to check"
    return outputs.Checked(
        coverage=describing.coverage(library),
        notes=_notes(review) + past_the_end(asked.offset, len(entries)),
        next_offset=next_offset(asked.offset, len(page), len(entries)),
        result=result,
        summary=f"{summary_in_words(review.summary)} {_WHAT_TO_DO[result]}",
        counts={verdict: getattr(review.summary, verdict) for verdict in _GRAVEST_FIRST},
        total=len(entries),
        entries=page,
    )
