"""The position that a draft takes: the rules of law that it asserts, and the cases that it cites."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from legalsim.drafts.marks import QUOTED
from legalsim.text.passages import sentence_spans
from legalsim_plugin.check.draft import ReadDraft
from legalsim_plugin.check.support import phrases
from legalsim_plugin.check.support.propositions import Proposition, PropositionFinder, Stance

_SPEAKS_OF_LAW = re.compile(
    r"""
    \b (?: [Ss]ections? | [Aa]rticles? | law | courts? | can(?:not)? | must | need\ not | entitled | liable | right
         | power | (?:in)?admissible | (?:un)?constitutional | (?:in)?valid | void | submit(?:s|ted)? | settled ) \b
    """,
    re.X,
)
_NEEDS_ITS_CONTEXT = re.compile(
    r"""
      \b (?: I | [Ww]e | [Oo]ur | us | [Mm]y ) \b
    | \b (?: [Ss]uch | [Tt]his | [Tt]hese | above | there(?:of|in|under|from) | in\ hand ) \b
    | ^ (?: Neither | Either | Both | So | It ) \ (?! is\ (?:\w+\ ){1,6}?(?:to|that|for) \b )
    """,
    re.X,
)
_PAST_TENSE = re.compile(r"\b(?:was|were|had|did)\b")
_MODAL_VERB = re.compile(r"\b(?:can|cannot|may|must|shall|need not)\b")
_QUOTATION_MARK = re.compile('["“”]')


@dataclass(frozen=True)
class DraftPosition:
    """What a search for adverse authority needs to know of a draft."""

    draft: ReadDraft
    text: str
    """The draft's cleaned text."""
    finder: PropositionFinder
    cited: frozenset[int]
    """The numbers of the cases that it cites, or may mean."""


class Assertions(NamedTuple):
    """The general rules that a draft asserts, each once."""

    express: list[Proposition]
    """Those for which it cites a case, and then those with a lead such as "It is submitted that"."""
    others: list[Proposition]


def find_assertions(position: DraftPosition) -> Assertions:
    """Return the general rules that a draft asserts.

    A party's argument is none of them. Nor is a sentence that tells of facts, or that needs its neighbours to be
    understood, since the model would compare it with cases about something else.
    """
    draft, finder = position.draft, position.finder
    cited = [proposition for place in range(len(draft.mentions.cases)) for proposition in finder.find(place)]
    cited.sort(key=lambda proposition: proposition.start)
    is_taken = bytearray(len(position.text))
    for start, end in [(one.start, one.end) for one in cited] + [(one.start, one.end) for one in draft.mentions.cases]:
        is_taken[start:end] = b"\1" * (end - start)
    found = [(proposition, True) for proposition in cited] + list(_uncited_propositions(position, is_taken))
    assertions, seen = Assertions([], []), set()
    for proposition, is_express in sorted(found, key=lambda pair: not pair[1]):
        statement = proposition.statement
        if proposition.stance is Stance.HOLDS and statement not in seen and _is_a_general_rule(statement):
            seen.add(statement)
            (assertions.express if is_express else assertions.others).append(proposition)
    return assertions


def _is_a_general_rule(statement: str) -> bool:
    """Return whether a statement stands by itself, and speaks of the past only as the condition of a rule."""
    is_narrative = _PAST_TENSE.search(statement) and not _MODAL_VERB.search(statement)
    return not (is_narrative or _NEEDS_ITS_CONTEXT.search(statement))


def _uncited_propositions(position: DraftPosition, is_taken: bytearray) -> Iterator[tuple[Proposition, bool]]:
    """Yield what each sentence asserts that speaks of law with no citation or quotation, and whether it has a lead."""
    line_start = 0
    for line in position.text.splitlines(keepends=True):
        for start, end in () if line.startswith(QUOTED) else sentence_spans(line):
            sentence, start, end = line[start:end], line_start + start, line_start + end
            if any(is_taken[start:end]) or _QUOTATION_MARK.search(sentence) or not _SPEAKS_OF_LAW.search(sentence):
                continue
            if found := position.finder.asserted_in(start, end):
                yield found, bool(phrases.LEADS_TO_A_PROPOSITION.match(sentence))
        line_start += len(line)
