"""The position that a draft takes: the rules of law that it asserts, and the cases that it cites."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from legalsim.drafts.marks import QUOTED
from legalsim.text.passages import sentence_spans
from legalsim_plugin.check.draft import ReadDraft
from legalsim_plugin.check.support import phrases
from legalsim_plugin.check.support.propositions import Proposition, PropositionFinder, Stance

_STATES_A_RULE = re.compile(
    r"\b(?:[Ss]ections?|[Aa]rticles?|law|courts?|cannot|must|need not|entitled|liable|(?:in)?admissible|right|power)\b"
)
_TELLS_A_STORY = re.compile(r"\b(?:was|were|had|did|I|[Ww]e|[Oo]ur|us|[Mm]y|(?:19|20)\d\d(?<![a-z], \d{4}))\b|[\"“”]")


@dataclass(frozen=True)
class DraftPosition:
    """What a search for adverse authority needs to know of a draft."""

    draft: ReadDraft
    text: str
    """The draft's cleaned text."""
    finder: PropositionFinder
    cited: frozenset[int]
    """The numbers of the cases that it cites, or may mean."""


def find_assertions(position: DraftPosition) -> list[Proposition]:
    """Return the rules that a draft asserts, those with a citation first. A party's argument is none of them."""
    draft, text, finder = position.draft, position.text, position.finder
    cited = [proposition for place in range(len(draft.mentions.cases)) for proposition in finder.find(place)]
    cited.sort(key=lambda proposition: proposition.start)
    taken = bytearray(len(text))
    for start, end, *_ in [*cited, *((mention.start, mention.end) for mention in draft.mentions.cases)]:
        taken[start:end] = b"\1" * (end - start)
    asserted = [*cited, *_uncited_rules(text, taken, finder)]
    by_statement = {one.statement: one for one in reversed(asserted) if one.stance is Stance.HOLDS}
    return [one for one in asserted if by_statement.get(one.statement) is one]


def _uncited_rules(text: str, taken: bytearray, finder: PropositionFinder) -> Iterator[Proposition]:
    """Yield the sentences that state a rule in the present tense, and cite no case. Quotations are left out."""
    line_start = 0
    for start, end in sentence_spans(text):
        line_start = max(line_start, text.rfind("\n", max(0, line_start - 1), start + 1) + 1)
        if any(taken[start:end]) or text.startswith(QUOTED, line_start) or not _STATES_A_RULE.search(text, start, end):
            continue
        found = finder.asserted_in(start, end)
        if found and phrases.PRESENT_TENSE.search(found.statement) and not _TELLS_A_STORY.search(found.statement):
            yield found
