"""The last step of a review: adding its support checks, ordering its authorities and counting its results."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace

from legalsim.drafts.omissions import Omission
from legalsim_plugin.check.report import PROBLEMS, RESULTS, Check, CheckedAuthority, Review, Summary, SupportResult


def complete_review(review: Review, support: Iterable[SupportResult]) -> Review:
    """Return a review with its support checks and its summary, and with the gravest authorities first.

    `review` has all the other checks, and its authorities are in the draft's order.
    """
    support_by_key: dict[str | None, list[Check]] = defaultdict(list)
    for result in support:
        support_by_key[result.key].append(result.check)
    authorities = [
        replace(authority, checks=[*authority.checks, *support_by_key.pop(authority.key, [])])
        for authority in review.authorities
    ]
    review = replace(review, authorities=sorted(authorities, key=_gravity))
    return replace(review, summary=_summarise(review))


def _summarise(result: Review) -> Summary:
    return Summary(
        authorities=len(result.authorities),
        quotations=len(result.quotations),
        quotations_without_a_case=sum(not quotation.has_authority for quotation in result.quotations),
        unread=len(result.unread),
        has_omissions=any(isinstance(note, Omission) for note in result.notes),
        missing_provisions=sum(not provision.exists for provision in result.provisions),
        later_than_collection=sum(authority.is_later_than_collection for authority in result.authorities),
        pending=sum(check.is_pending for authority in result.authorities for check in authority.checks),
        **Counter(verdict.result for verdict in result.verdicts),
    )


def _gravity(authority: CheckedAuthority) -> tuple[int, int]:
    """Return the key that sorts authorities by their first problem, and those with none by their worst result.

    One that is later than the collection may be invented, so it comes straight after those with problems.
    """
    if authority.problems:
        return PROBLEMS.index(authority.problems[0].kind), 0
    if authority.is_later_than_collection:
        return len(PROBLEMS), -1
    return len(PROBLEMS), min(RESULTS.index(check.result) for check in authority.checks)
