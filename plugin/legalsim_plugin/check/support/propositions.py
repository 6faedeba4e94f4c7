"""Finding what a text cites each case for, and what it claims of the case by doing so.

It reads a draft, and also the later judgments whose statements of a case's holding are used as evidence.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

from legalsim.citations.cases.mentions import CaseMention
from legalsim.drafts.marks import QUOTED, Note
from legalsim.jurisdiction import Jurisdiction
from legalsim.text.masking import mask_spans
from legalsim.text.passages import sentence_around
from legalsim_plugin.check.support import phrases
from legalsim_plugin.check.support.citations import Citation, CitationString, find_citation_strings
from legalsim_plugin.check.support.wording import CITATION_MASK, as_sentence, plain_words

_SENTENCE_REACH = 900  # characters
_NUMBERING = re.compile(r"\s*(?:(?:\(?(?:\d{1,4}|[ivx]{1,4}|[a-z])[.)]|•)\s+)*")
_MIN_WORDS = 4  # for some words to state a proposition
_MAX_CONTINUING_SENTENCES = 3
_MIN_PROSE_SHARE = 0.5  # of a sentence's words that are in lower case. One with fewer cites a statute or a record.
_REMARK_LENGTH = 80  # characters at the start of a parenthetical, in which it names a separate opinion


class Stance(Enum):
    """What a text claims of a case, as to a proposition."""

    HOLDS = auto()
    """The court said it."""
    APPLIES = auto()
    """It follows from the case, but is in terms of the writer's own facts or argument, which the case lacks."""
    ARGUED = auto()
    """A party says that the case stands for it."""
    CONTRADICTS = auto()
    """The case is against it: "but see", "contra"."""
    ANALOGY = auto()
    """The case is only worth comparing, or is background: "cf.", "compare", "see generally"."""
    DISSENT = auto()
    """A dissenting judge said it."""
    CONCURRENCE = auto()
    """A concurring judge said it."""


class Proposition(NamedTuple):
    """Something for which a text cites a case."""

    start: int
    end: int
    """The span of its words in the text."""
    statement: str
    """The same words as a plain sentence."""
    stance: Stance = Stance.HOLDS


class _Context(NamedTuple):
    """A string of citations within its sentence, in a text whose citations are masked."""

    text: str
    low: int
    start: int
    end: int
    high: int
    """The sentence runs from `low` to `high`, and the string from `start` to `end`."""

    @classmethod
    def around(cls, text: str, start: int, end: int, limits: tuple[int, int] | None = None) -> "_Context":
        low, high = sentence_around(text, start, end, _SENTENCE_REACH)
        if limits:
            low, high = max(low, limits[0]), min(high, limits[1])
        return cls(text, low, start, end, high)

    @property
    def before(self) -> str:
        return self.text[self.low : self.start]

    @property
    def after(self) -> str:
        return self.text[self.end : self.high]


class PropositionFinder:
    """Finds the propositions of one cleaned text. A "place" is an index in `mentions`.

    `notes` are a draft's footnotes, which must be found before its text is cleaned.
    """

    def __init__(
        self, text: str, mentions: Sequence[CaseMention], jurisdiction: Jurisdiction, notes: Sequence[Note] = ()
    ) -> None:
        self._text, self._mentions, self._apex = text, mentions, jurisdiction.apex
        strings = find_citation_strings(text, mentions, jurisdiction.readers)
        self._citations = {citation.place: (citation, string) for string in strings for citation in string.citations}
        # A citation says nothing of the point, and the full stops within one end no sentence.
        self._masked = mask_spans(text, [(string.start, string.end) for string in strings], CITATION_MASK)
        self._notes = [note for note in notes if self._masked[note.start] != CITATION_MASK]
        self._body = mask_spans(self._masked, [(note.start, note.end) for note in self._notes])

    def sentence_of(self, place: int) -> tuple[int, int]:
        """Return the span of the sentence in which a mention stands."""
        mention = self._mentions[place]
        return sentence_around(self._masked, mention.start, mention.end, _SENTENCE_REACH)

    def find(self, place: int) -> list[Proposition]:
        """Return what a mention is cited for, in the text's order.

        The list is empty if the text only names the case, tells its history, or denies that it held something.
        """
        if place not in self._citations:
            return []
        citation, string = self._citations[place]
        contexts = self._contexts(string)
        remarks = " ".join(self._text[start:end][:_REMARK_LENGTH] for start, end in citation.parentheticals)
        opinion = _separate_opinion(remarks)
        if explained := self._in_parenthetical(citation):
            return [explained._replace(stance=opinion or Stance.HOLDS)]
        is_of_a_lower_court = self._mentions[place].court not in ("", self._apex)
        for context, is_a_note in contexts:
            if reported := list(_reported_after(context, is_of_a_lower_court)):
                lead = context.text[context.low : reported[0].start]
                stance = opinion or _separate_opinion(lead) or _stance_of_lead(context, lead)
                return [item if stance is Stance.HOLDS else item._replace(stance=stance) for item in reported]
            if stated := _stated_before(context, is_introduced=is_a_note or bool(string.citations[0].signal)):
                stance = _stance_of_signal(citation.signal) or opinion or stated.stance
                is_described = any(phrases.DESCRIBES.match(self._text, start) for start, _ in citation.parentheticals)
                return [stated._replace(stance=Stance.APPLIES if is_described and stance is Stance.HOLDS else stance)]
        return []

    def asserted_in(self, start: int, end: int) -> Proposition | None:
        """Return the proposition of a sentence that cites no case, without a lead such as "It is settled that"."""
        return _stated_in(self._body, start, end)

    def _contexts(self, string: CitationString) -> list[tuple[_Context, bool]]:
        """Return where to look for a string's proposition, each with whether the string is there a note's mark."""
        note = self._note_at(string.start)
        if not note:
            return [(_Context.around(self._body, string.start, string.end), False)]
        words_start = note.start + 1
        limits = (min(words_start, string.start), max(note.end - 1, string.end))
        contexts = [(_Context.around(self._masked, string.start, string.end, limits), False)]
        if not re.search(r"[a-z]{3}", self._masked[words_start : string.start]):
            # The mark belongs to the sentence before it, whether it follows the full stop or not.
            last = len(self._body[max(0, note.start - _SENTENCE_REACH) : note.start].rstrip(" .\"”'’"))
            last += max(0, note.start - _SENTENCE_REACH)
            low, high = sentence_around(self._body, max(0, last - 1), last, _SENTENCE_REACH)
            contexts.append((_Context(self._body, low, note.start, note.end, max(high, note.end)), True))
        return contexts

    def _note_at(self, offset: int) -> Note | None:
        index = bisect_right(self._notes, offset, key=lambda note: note.start) - 1
        return self._notes[index] if index >= 0 and offset < self._notes[index].end else None

    def _in_parenthetical(self, citation: Citation) -> Proposition | None:
        """Return the proposition in "(holding that ...)" or the like."""
        for start, end in citation.parentheticals:
            if lead := phrases.EXPLAINS.match(self._text, start, end):
                nested = phrases.NESTED_CITATION.search(self._text, lead.end(), end)
                if found := _proposition(self._text, lead.end(), nested.start() if nested else end):
                    return found
        return None


def _separate_opinion(words: str) -> Stance | None:
    """Return the stance of some words that say that a separate opinion is meant, or None if they do not."""
    if phrases.MAJORITY.search(words):
        return None
    if phrases.DISSENT.search(words):
        return Stance.DISSENT
    return Stance.CONCURRENCE if phrases.CONCURRENCE.search(words) else None


def _stance_of_lead(context: _Context, lead: str) -> Stance:
    """Return ARGUED if the words up to a proposition give it as a party's, and not as what the case held."""
    wherein = phrases.WHEREIN.match(context.after)
    return Stance.ARGUED if _is_argued(lead[context.end - context.low :] if wherein else lead) else Stance.HOLDS


def _is_argued(words: str) -> bool:
    return bool(phrases.PARTY_ARGUES.search(words)) and not phrases.WRITER_SUBMITS.search(words)


def _has_another_speaker(lead: str, is_of_a_lower_court: bool) -> bool:
    """Return whether the words before a proposition give it to the writer or a court below, and not to the case."""
    is_below = phrases.LOWER_COURT_SPEAKS.search(lead) and not is_of_a_lower_court
    return bool(is_below or phrases.WRITER_CONCLUDES.search(lead))


def _stance_of_signal(signal: str) -> Stance | None:
    if re.search(r"cf|compare|generally", signal):
        return Stance.ANALOGY
    return Stance.CONTRADICTS if re.search(r"but|contra|however", signal) else None


def _proposition(
    text: str, start: int, end: int, statement: str | None = None, may_name_a_case: bool = False
) -> Proposition | None:
    """Return the proposition in a span, or None if it is too short, is a question or is about other cases.

    `statement` takes the place of the span's own words.
    """
    words = text[start:end]
    if aside := phrases.CLOSING_CITATION.search(words):
        words = words[: aside.start()]
    statement = plain_words(statement or words)
    needs_context = CITATION_MASK in statement or phrases.NEEDS_ITS_CONTEXT.search(as_sentence(statement))
    stance = Stance.APPLIES if needs_context else Stance.HOLDS
    if may_name_a_case:
        statement = re.sub(f"{CITATION_MASK}+", "an earlier case", statement)
    if len(statement.split()) < _MIN_WORDS or CITATION_MASK in statement or statement.endswith("?"):
        return None
    numbering = _NUMBERING.match(words)
    first = start + (numbering.end() if numbering else 0)
    return Proposition(first, start + len(words.rstrip().rstrip(" ,;:([–—")), as_sentence(statement), stance)


def _reported_after(context: _Context, is_of_a_lower_court: bool) -> Iterator[Proposition]:
    """Yield what the words after a citation say that the case held, in that sentence and in those that continue it."""
    text, high = context.text, context.high
    found = list(_reported_in_sentence(context, is_of_a_lower_court))
    yield from found
    is_in_prose = not phrases.INTRODUCES_A_CITATION.search(context.before) or bool(found)
    for _ in range(_MAX_CONTINUING_SENTENCES if is_in_prose else 0):
        continued = phrases.CONTINUES.match(text, high)
        if (
            not continued
            or _has_another_speaker(continued[0], is_of_a_lower_court)
            or phrases.DENIES.search(continued[0])
        ):
            return
        high = sentence_around(text, continued.end(), continued.end() + 1, _SENTENCE_REACH)[1]
        yield from _that_clauses(text, continued.end(), high)


def _reported_in_sentence(context: _Context, is_of_a_lower_court: bool) -> Iterator[Proposition]:
    text, before = context.text, context.before
    is_anothers = phrases.ANOTHER_RELIES.search(before) or phrases.SECOND_PREDICATE.match(context.after)
    if is_anothers and not phrases.WHEREIN.match(context.after):
        return
    holds = phrases.HOLDS_THAT.match(text, context.end, context.high)
    if not holds and phrases.HELD_IN.search(before):
        holds = phrases.THAT.match(text, context.end, context.high)
    if not holds and phrases.AS_HELD_IN.fullmatch(plain_words(before)):
        holds = phrases.COMMA.match(text, context.end, context.high)
    if not holds and not re.search(r"[a-z]{3}", before) and phrases.PRESENT_TENSE.search(context.after):
        holds = phrases.LIST_SEPARATOR.match(text, context.end, context.high)
    rewritten = None if holds else phrases.match_order(text, context.end, context.high)
    lead = holds[0] if holds else rewritten[0]["lead"] if rewritten else ""
    if _has_another_speaker(lead, is_of_a_lower_court) or phrases.DENIES.search(before[-phrases.DENIAL_REACH :] + lead):
        return
    if holds:
        yield from _that_clauses(text, holds.end(), context.high)
    elif rewritten and (found := _proposition(text, rewritten[0].end("lead"), rewritten[0].end(), rewritten[1])):
        yield found


def _that_clauses(text: str, start: int, end: int) -> Iterator[Proposition]:
    """Yield each proposition of "P, and that Q"."""
    for joint in [*phrases.AND_THAT.finditer(text, start, end), None]:
        if found := _proposition(text, start, joint.start() if joint else end, may_name_a_case=True):
            yield found
        start = joint.end() if joint else end


def _stated_before(context: _Context, is_introduced: bool) -> Proposition | None:
    """Return the proposition that a citation follows. `is_introduced` says that it has a signal or is in a note."""
    text, start, end = context.text, context.low, context.start
    introduction = phrases.INTRODUCES_A_CITATION.search(text, start, end)
    ends_the_sentence = bool(phrases.ENDS_THE_SENTENCE.match(context.after))
    is_in_brackets = bool(introduction) and context.before.rstrip().endswith(("(", "["))
    if not (is_introduced or is_in_brackets or (introduction and ends_the_sentence)):
        return None
    end = introduction.start() if introduction else end
    if not re.search(r"[a-z]{3}", text[start:end]):
        start, end = _previous_sentence(text, start)
    return _stated_in(text, start, end)


def _stated_in(text: str, start: int, end: int) -> Proposition | None:
    """Return the proposition that a sentence states, or None if it states none."""
    is_argued = _is_argued(text[start:end])
    if lead := phrases.LEADS_TO_A_PROPOSITION.match(text, start, end):
        if phrases.DENIES.search(lead[0]):
            return None
        start = lead.end()
    elif earlier := phrases.EARLIER_CLAUSE.match(text, start, end):
        start = earlier.end()
    found = _proposition(text, start, end)
    if not found or not _is_prose(found.statement) or phrases.TELLS_HISTORY.search(found.statement):
        return None
    if is_argued:
        return found._replace(stance=Stance.ARGUED)
    is_a_rule = lead or phrases.PRESENT_TENSE.search(found.statement)
    return found if is_a_rule else found._replace(stance=Stance.APPLIES)


def _is_prose(statement: str) -> bool:
    words = statement.split()[1:]
    return sum(word[0].islower() for word in words) >= _MIN_PROSE_SHARE * len(words) and "; see" not in statement


def _previous_sentence(text: str, start: int) -> tuple[int, int]:
    """Return the span of the sentence before an offset, which is empty unless it is prose of the same paragraph."""
    low = max(0, start - _SENTENCE_REACH)
    end = low + len(text[low:start].rstrip())
    line = text[text.rfind("\n", 0, end) + 1 : end]
    if end < _MIN_WORDS or text.count("\n", end, start) > 1 or line.startswith(QUOTED):
        return start, start
    last = low + len(text[low:end].rstrip(" .\"”'’)"))
    return sentence_around(text, max(0, last - 1), last, _SENTENCE_REACH)[0], end
