"""What a table of authorities says of a case, beyond what a list of results does."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain

from legalsim.judgments.parts.judgment import Voice
from legalsim.text.numbering import own_paragraphs
from legalsim.text.passages import sentence_spans, shortened
from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.authorities.citation_forms import full_citations
from legalsim_plugin.cases.briefs import build_brief
from legalsim_plugin.citator.citator import Citator
from legalsim_plugin.details import LaterUse, Proposition

_MAX_PROPOSITION_LENGTH = 400  # characters
_PAST_THE_NUMBER = 8  # characters from the start of a paragraph to its first words
_MAX_CITERS_READ = 30  # A table has many cases.


@dataclass(frozen=True)
class TableEntry:
    """A case's citations and one proposition, for its row in a table of authorities."""

    citations: list[str]
    """Each with the year of its report, if any judgment prints that."""
    proposition: Proposition | None
    voice: Voice = Voice.COURT
    """Whose words the proposition is. It is another's only if the user has saved such a paragraph."""


def build_table_entry(citator: Citator, authority: Authority, paragraphs: Sequence[str]) -> TableEntry:
    """Return a case's entry. `paragraphs` are the numbers of the paragraphs that the user relies on, if any.

    The proposition is from the first of those that is found, or else is what later courts most cite or quote, or
    else is the first holding of its brief.
    """
    use, citations = citator.later_use(authority, _MAX_CITERS_READ), full_citations(authority)
    if not isinstance(authority, Judgment):
        return TableEntry(citations, _from_later_use(authority, use))
    if saved := _from_paragraphs(authority, paragraphs, use):
        return TableEntry(citations, saved, _voice_at(authority, saved.offset))
    own = [found for found in use.quoted if _voice_at(authority, found.offset) is Voice.COURT]
    return TableEntry(citations, _from_later_use(authority, replace(use, quoted=own)) or _from_brief(authority, use))


def _voice_at(judgment: Judgment, offset: int) -> Voice:
    """Return whose words begin at an offset, where a paragraph's number may stand before them."""
    return judgment.parts.voice_at(offset + _PAST_THE_NUMBER)


def _from_paragraphs(judgment: Judgment, paragraphs: Sequence[str], use: LaterUse) -> Proposition | None:
    """Return the first of the paragraphs, from where later courts quote it, or else from where the court speaks.

    A number that several opinions use is passed over.
    """
    text = judgment.text
    for wanted in paragraphs:
        spans = [(start, end) for start, end, number in own_paragraphs(text) if number == wanted]
        if len(spans) != 1:
            continue
        [(start, end)] = spans
        quoted = (passage.offset for passage in use.quoted if start <= passage.offset < end)
        sentences = ((start + low, start + high) for low, high in sentence_spans(text[start:end]))
        spoken = (low for low, high in sentences if judgment.parts.voice_at(high - 1) is Voice.COURT)
        offset = next(chain(quoted, spoken), start)
        words = " ".join(text[offset:end].split()).removeprefix(f"{wanted}. ")
        return Proposition(shortened(words, _MAX_PROPOSITION_LENGTH), judgment.reference, 0, wanted, offset)
    return None


def _from_brief(judgment: Judgment, use: LaterUse) -> Proposition | None:
    """Return the first holding in a judgment's brief, or None if it has none."""
    holdings = build_brief(judgment, use).holdings
    if not holdings:
        return None
    best = holdings[0]
    words = shortened(best.text, _MAX_PROPOSITION_LENGTH)
    return Proposition(words, judgment.reference, 0, best.paragraph, best.offset)


def _from_later_use(authority: Authority, use: LaterUse) -> Proposition | None:
    """Return what a case is most cited for, or else its most quoted passage, or None."""
    if use.propositions:
        return use.propositions[0]
    if not use.quoted:
        return None
    passage = use.quoted[0]
    words = shortened(passage.text, _MAX_PROPOSITION_LENGTH)
    return Proposition(words, passage.by or authority.reference, passage.count, passage.paragraph, passage.offset)
