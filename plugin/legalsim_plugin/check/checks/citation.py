"""The checks that the citations and the year that a draft gives an authority are that case's.

The comparison is made in `identify.citations`, because it also decides which case is meant.
"""

from collections.abc import Iterator

from legalsim_plugin.check.report import CAUTION, CITATION, CONFIRMED, FAILED, UNCHECKED, WRONG_CITATION, Check
from legalsim_plugin.check.subject import Subject


def check_citation(subject: Subject) -> Iterator[Check]:
    """Yield the check of the authority's citations."""
    yield subject.make_check(CITATION, *_judge(subject))


def check_years(subject: Subject) -> Iterator[Check]:
    """Yield an unchecked result for each year that the draft gives a case whose year is unknown.

    This applies where the year is no part of a citation, so that a right citation does not confirm it.
    """
    if not subject.jurisdiction.has_exact_citations or subject.case is None or subject.case.year:
        return
    first_mentions = {mention.year: mention for mention in reversed(subject.mentions) if mention.year}
    for year, mention in first_mentions.items():
        message = f"No source here gives its year, so {year} is not confirmed."
        yield Check(CITATION, UNCHECKED, message, mention.start, mention.end)


def _judge(subject: Subject) -> tuple[str, str]:
    """Return the result and its message."""
    found, citations, style = subject.identification, subject.described.citations, subject.jurisdiction.citation_style
    if message := subject.describe_problems(WRONG_CITATION):
        return FAILED, message
    if found.case is None:
        return UNCHECKED, "Its citation could not be checked, since the case was not found."
    if found.doubts:
        return CAUTION, " ".join(found.doubts)
    if not any(mention.citations for mention in subject.mentions):
        usual = f" It is reported as {citations[0]}." if citations else ""
        return UNCHECKED, f"The draft gives no citation, so it was found by its name alone.{usual}"
    if found.unconfirmed:
        by_name = "The case was found by its name. " if len(found.unconfirmed) == len(citations) else ""
        return (
            UNCHECKED,
            f"{by_name}No source here gives it {' or '.join(found.unconfirmed)}, so that is not confirmed.",
        )
    if found.printed_once:
        once = style.listed(found.printed_once)
        return UNCHECKED, f"Only one judgment was found to give it {once}, which is too few to rule out a misprint."
    return CONFIRMED, f"{style.listed(citations)} is its citation."
