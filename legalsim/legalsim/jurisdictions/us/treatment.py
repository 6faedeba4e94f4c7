"""How an American opinion treats the cases that it cites: in its sentences, and in their subsequent history."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.linking.case_references import CASE, UNKNOWN, CaseReferences, MaskedSentence
from legalsim.citator import kinds
from legalsim.citator.kinds import OWN_COURT, UNNAMED, Statement
from legalsim.judgments.parts.judgment import Parts, Voice
from legalsim.jurisdictions.us import cues
from legalsim.jurisdictions.us.cues import Cue
from legalsim.jurisdictions.us.opinions import is_argued
from legalsim.jurisdictions.us.parentheticals import end_with_parentheses
from legalsim.jurisdictions.us.short_forms import NOTE_OPENS

_WEIGHTS = {
    Voice.DISSENT: kinds.DISSENT,
    Voice.CONCURRENCE: kinds.SEPARATE_OPINION,
    Voice.QUOTATION: kinds.QUOTED,
}
_NOT_ASSERTED = re.compile(
    r"""
    \b (?: not | never | nor | neither | no\ (?!longer|doubt) | nothing | without | whether | unless | if
         | refus\w+ | declin\w+ | would | could | cannot | to | from | ask\w* | urg\w+ | invit\w+ ) \b
    (?: \ (?!but\b|and\b) [\w']+ ,? ){0,4} \ ? $
    """,
    re.X | re.I,
)
_SUPPOSED = re.compile(
    r"\b(?:whether|unless|until|[Ii]f (?!and\b)|cannot (?:say|agree)|do not (?:think|agree|believe))\b(?:(?!\bwe\b).)*$"
)
_HEDGED = re.compile(r"\b(?:may|might|seems?|appears?|perhaps|arguably|virtually|practically|in effect|sub silentio)\b")
_IN_PART = re.compile(
    r"""
    \b (?: to\ (?:the|that|this)\ extent | (?:in\ ?)? so\ ?far\ as | in\ part | portions? | pro\ tanto
         | on\ (?:other|this|that)\ (?:ground|point) | language | dict(?:um|a) | statements? | expressions?
         | implications? | much\ that ) \b
    """,
    re.X | re.I,
)
_ASIDE = re.compile(
    r"""
    \W* (?: which | to\ the\ extent | in\ ?so\ ?far | so\ far | and\ (?:\w+\ ){0,3} (?: cases | progeny | decisions )
          | freed | stripped | relied | cited | (?:up)?on\ which | holding | decided | to\ the\ contrary
          | that\ (?:is|are|conflict) | one\ of\ the | said\ to\ be | in\ its\ main | just\ cited )
    """,
    re.X,
)
_OF_A_RULING = r"""
    (?: (?: the | our | that | those | these | any | its | such | both | so\ much\ of | prior | earlier | previous
          | contrary | to\ the\ contrary | this\ [Cc]ourt['’]s | \w+\ [Cc]ircuit['’]s | District | Circuit | Court
          | Appeals | decisions? | holdings? | rulings? | rule | doctrine | opinions? | cases? | language | dict(?:um|a)
          | statements? | judgment | distinctions? | reasoning | portions? | part | line
          | this | early | some | much\ that\ was | expressions? | implications? | test
          | announced | expressly | of | in | and
          | (?:\w+\ ){0,3}? (?: taken | stated | expressed | said | adopted | espoused | laid\ down | put\ forth )
            (?=\ (?:in|by)\ ) (?:\ by)? ) ,? \ )*
    """
"""The words that may stand before a case and still mean it: "so much of our prior decision in"."""
_OBJECT = re.compile(rf",? \ (?: in\ part\ | (?!in\b|of\b) ) {_OF_A_RULING} (?P<case>{CASE})", re.X)
_POINTS_BACK = re.compile(
    r"""
    \b (?: (?P<many> [Tt]hey | [Tt]hem | [Bb]oth (?: \ cases | \ decisions )?
                   | [Tt]h(?:ose|ese) \ (?:\w+\ )? (?: cases | decisions | rulings | holdings ) )
         | [Ii]t
         | (?: [Tt]h(?:at|is) | [Tt]he\ (?:latter|former) ) \ (?: case | decision | ruling | holding | doctrine ) ) \b
    """,
    re.X,
)
_OPENS_THE_SUBJECT = re.compile(
    rf"""
    (?: ^ | [;:] | \b (?: that | and | but | which | as | because | since | when ) \b | , (?=\ (?:the|our|{CASE})) ) \W*
    (?: (?: [A-Z]\w+ly | Thus | Therefore | Hence | But | And | However | So | In\ (?:so\ ?far|sum|\d{{4}})
        | To\ the\ extent | Insofar | So\ far
          | as | that | far | anything | what\ (?:was|is) | said | decided ) ,? \ )*
    (?i: {_OF_A_RULING} ) (?P<case>{CASE})
    """,
    re.X,
)
_IN_A_RELATIVE_CLAUSE = re.compile(
    rf"(?P<case>{CASE}) ,? \ (?: and\ (?:like|other|similar)\ cases ,?\ )? which \ (?: in\ effect\ )? $", re.X
)
_LISTED_AFTER = re.compile(rf"\W* The\ following\ (?: cases | decisions ) [^{CASE}:]* : \  (?P<case>{CASE})", re.X)
_WITH_ITS_PROGENY = re.compile(rf",? \ and\ its\ progeny ,? \ (?: including | such\ as ) \  (?P<case>{CASE})", re.X)
_AGENT_AFTER = re.compile(rf"[^{CASE};]{{0,50}}? \b (?: by | in ) \ (?i:{_OF_A_RULING}) (?P<case>{CASE})", re.X)
_AGENT_BEFORE = re.compile(
    rf"""(?: \b [Ii]n \ (?i:{_OF_A_RULING}) (?P<named>{CASE}) [^{CASE};]{{0,70}}
             | (?P<case>{CASE}) ,? (?: \ (?:which|where|\w+ly|has|had|later|in\ turn) ,? )* \ \(? ) $""",
    re.X,
)
_IN_CONFLICT = re.compile(
    rf"""
    (?i: to\ the\ extent (?:\ that)? | so\ ?far\ as ) [ ]
    (?: {_OF_A_RULING} (?P<case>{CASE})
        (?: [^{CASE}]{{0,80}}? \b (?: inconsistent | conflict | contrary | otherwise )
          | \ (?: suggest | indicate | impl[iy] | h[eo]ld ) )
      | (?: a | any ) \ (?: different | contrary ) \ (?: view | rule ) [^{CASE}]{{0,40}} (?P<example>{CASE}) )
    """,
    re.X,
)
_OPENS_WITH_A_CASE = re.compile(rf"\W* (?i: {_OF_A_RULING} ) {CASE} ,? \ (?: was | is | has | held ) \b", re.X)
_OF_ONE_JUSTICE = re.compile(r"(?:MR\. |THE )?(?:CHIEF )?JUSTICE(?: [A-Z][\w'’]+){0,2},? (?!delivered|announced)[a-z]")
"""A note under the court's opinion, of how a Justice stands."""
_PASSIVE = re.compile(r"\b(?:is|are|was|were|be|been) (?:\w+ ){0,3}$")
_HEDGE_REACH = 30  # characters
_PAST = re.compile(r"\b(?:was|were|been|had)\b")
_OTHER_REACH = 120  # characters
_POINTS_BACK_WITHIN = 1200  # characters
_SENTENCES_BACK = 3  # sentences


def _in_part(kind: str, is_partial: bool) -> str:
    return kinds.PARTLY_OVERRULED if is_partial and kind == kinds.OVERRULED else kind


class _Subject(NamedTuple):
    position: int | None
    """Where the sentence names the cases, if it does."""
    places: list[int]
    start: int
    """That of the words which name them."""
    is_certain: bool = True
    is_a_pronoun: bool = False


def _is_past(cue: Cue, found: re.Match[str]) -> bool:
    return found[0].endswith(("ed", "ing", "ed from", "ed of")) if cue.is_active else bool(_PAST.search(found[0]))


def _is_not_asserted(words: str, cue: Cue, found: re.Match[str]) -> bool:
    before = words[: found.start()]
    is_a_passive = _PASSIVE.search(before) and not found[0].endswith((" by", " of"))
    if cue.is_active and not found.groupdict().get("we") and (_NOT_ASSERTED.search(before) or is_a_passive):
        return True
    is_supposed = _SUPPOSED.search(before) or words.endswith("?")
    return bool(is_supposed) or is_argued(before) or cues.is_not_about_a_case(words, cue, found)


def _subject_before(words: str, verb: int) -> tuple[int | None, re.Match[str] | None]:
    """Return the position of the cases that are a passive verb's subject, or else the words that point back to them."""
    if words.startswith(f"{CASE}, a ", verb - 1):
        return verb - 1, None
    if relative := _IN_A_RELATIVE_CLAUSE.search(words, 0, verb):
        return relative.start("case"), None
    subjects = list(_OPENS_THE_SUBJECT.finditer(words, 0, verb))
    pointers = list(_POINTS_BACK.finditer(words, 0, verb))
    if pointers and not pointers[0].start() and " " in pointers[0][0]:
        return None, pointers[0]
    pointers = [one for one in pointers if one.start() > words.rfind(CASE, 0, verb)]
    is_next_to_it = pointers and len(words[pointers[-1].end() : verb].split()) <= 1
    # "A is out of harmony with these views, and is disapproved."
    goes_on = words[:verb].endswith("and ") and words.count(CASE, 0, verb) == 1 and subjects and not subjects[0].start()
    if subjects and (is_next_to_it or goes_on):
        return subjects[0].start("case"), None
    if subjects and _is_its_subject(words, subjects[-1].start("case"), verb):
        return subjects[-1].start("case"), None
    decisions = [one for one in pointers if " " in one[0]]
    return None, next(iter(decisions or (pointers[-1:] if is_next_to_it or CASE not in words[:verb] else ())), None)


class _Reader:
    def __init__(self, text: str, mentions: Sequence[CaseMention], references: CaseReferences, parts: Parts) -> None:
        self._text, self._mentions, self._references, self._parts = text, mentions, references, parts

    def _weight(self, offset: int, is_a_report: bool) -> int | None:
        """Return the weight of a statement at an offset, or None in a syllabus or an argument.

        A report of what a named case did is firm, unless it is in a dissent.
        """
        voice = self._parts.voice_at(offset)
        if voice in (Voice.SYLLABUS, Voice.COUNSEL):
            return None
        if _OF_ONE_JUSTICE.match(self._text, self._text.rfind("\n", 0, offset) + 1):
            return kinds.SEPARATE_OPINION
        return kinds.FIRM if is_a_report and voice is not Voice.DISSENT else _WEIGHTS.get(voice, kinds.FIRM)

    def histories(self) -> Iterator[Statement]:
        """Yield the statements in citations' subsequent history, which is a fact whoever prints it."""
        first = 0
        for (place, mention), (following, other) in pairwise(enumerate(self._mentions)):
            end = min(end_with_parentheses(self._text, mention), other.start)
            later = cues.HISTORY.fullmatch(self._text, end, other.start)
            earlier = cues.PRIOR_HISTORY.fullmatch(self._text, mention.end, other.start)
            found = later or earlier
            if not found or not (mention.citations and other.citations):
                first = following
                continue
            name = next(name for name in cues.KINDS_OF_HISTORY if found.groupdict().get(name))
            kind = _in_part(cues.KINDS_OF_HISTORY[name], bool(found["partly"]))
            # Each step of an appeal is from the one before. An overruling is of the case that opens the history.
            is_an_appeal = kind in kinds.ON_APPEAL
            subject, agent = (place if is_an_appeal else first, following) if later else (following, place)
            is_by_another = kind == kinds.SUPERSEDED or "recognized" in found[0]
            span = self._mentions[first].start, other.end
            yield Statement(subject, kind, UNNAMED if is_by_another else agent, kinds.FIRM, *span)

    def disposals(self) -> Iterator[Statement]:
        """Yield what became of the decision below, with which a syllabus ends: "794 F.3d 457, affirmed."."""
        for place, mention in enumerate(self._mentions):
            opens_a_line = self._text[max(0, mention.start - 1) : mention.start] == "\n"
            found = cues.HISTORY.match(self._text, mention.end) if opens_a_line and not mention.first else None
            if found and mention.start < self._parts.opinions[0].offset:
                name = next(name for name in cues.KINDS_OF_HISTORY if found[name])
                end = self._text.find("\n", mention.end)
                weight = kinds.HEDGED if "in part" in self._text[mention.end : end] else kinds.FIRM
                yield Statement(place, cues.KINDS_OF_HISTORY[name], OWN_COURT, weight, mention.start, end)

    def sentences(self, offsets: Iterator[int]) -> Iterator[MaskedSentence]:
        position = 0
        for offset in offsets:
            if offset >= position:
                sentence = self._sentence_at(offset)
                position = sentence.end
                yield sentence

    def by_cues(self, sentence: MaskedSentence, its_cues: Sequence[Cue]) -> Iterator[Statement]:
        for cue in its_cues:
            for found in cue.pattern.finditer(sentence.words):
                yield from self._statements(sentence, cue, found)

    def negative_statements(self, sentence: MaskedSentence) -> list[Statement]:
        """Return the negative treatment that a sentence states.

        "To the extent that A is inconsistent with this opinion" is worth a caution at least, whatever follows.
        """
        if not cues.has_negative_cue(sentence.words):
            return []
        found, conflict = list(self.by_cues(sentence, cues.CUES)), _IN_CONFLICT.search(sentence.words)
        if found or not conflict or self._weight(sentence.start, is_a_report=False) != kinds.FIRM:
            return found
        places = sentence.cases_at(conflict.start("case" if conflict["case"] else "example"))
        weight = kinds.FIRM if cues.GIVES_WAY.search(sentence.words, conflict.end()) else kinds.UNPARSED
        return [
            Statement(place, kinds.DISAPPROVED, OWN_COURT, weight, sentence.start, sentence.end)
            for place in places
            if place != UNKNOWN
        ]

    def _sentence_at(self, offset: int) -> MaskedSentence:
        """Return the sentence at an offset. A footnote is no part of the sentence before it or after it."""
        text = self._text
        line_start, line_end = text.rfind("\n", 0, offset) + 1, text.find("\n", offset)
        line_before = text.rfind("\n", 0, max(0, line_start - 1)) + 1
        is_a_note = text.startswith(NOTE_OPENS, line_start)
        low = line_start if is_a_note or text.startswith(NOTE_OPENS, line_before) else 0
        is_cut = line_end >= 0 and (is_a_note or text.startswith(NOTE_OPENS, line_end + 1))
        return self._references.sentence_at(offset, low, line_end if is_cut else None)

    def _statements(self, sentence: MaskedSentence, cue: Cue, found: re.Match[str]) -> Iterator[Statement]:
        words = sentence.words
        subject = None if _is_not_asserted(words, cue, found) else self._subject(sentence, cue, found)
        if not subject:
            return
        agent = self._agent(sentence, cue, found, subject.position)
        weight = self._weight(min(sentence.start + found.start(), sentence.end - 1), agent >= 0)
        # "A, overruling B" names who did it. "Overruling B would not help" and "they were overruled" do not.
        is_anyones_doing = cue.is_active and not found.groupdict().get("we")
        may_be_of_a_plea = subject.is_a_pronoun or cues.A_PLEA.search(words) or " Court of " in words[found.end() :]
        is_loose = agent == UNNAMED and (is_anyones_doing or may_be_of_a_plea)
        if weight is None or (is_loose and cue.is_active and not _is_past(cue, found)):
            return
        if weight == kinds.FIRM and (is_loose or not subject.is_certain):
            weight = kinds.INDIRECT
        elif weight == kinds.FIRM and _HEDGED.search(words, max(0, found.start() - _HEDGE_REACH), found.end()):
            weight = kinds.HEDGED
        kind = _in_part(cue.kind, bool(_IN_PART.search(words)))
        for place in subject.places:
            if place != UNKNOWN and not (agent >= 0 and self._references.is_among(agent, [place])):
                yield Statement(place, kind, agent, weight, subject.start, sentence.end)

    def _subject(self, sentence: MaskedSentence, cue: Cue, found: re.Match[str]) -> _Subject | None:
        words = sentence.words
        if cue.is_active:
            named, pointer = _OBJECT.match(words, found.end()), _POINTS_BACK.match(words, found.end() + 1)
            position = named.start("case") if named else None
        else:
            position, pointer = _subject_before(words, found.start())
            if listed := _LISTED_AFTER.match(words):
                position = listed.start("case")
        if position is not None:
            progeny = _WITH_ITS_PROGENY.match(words, position + 1)
            others = sentence.cases_at(progeny.start("case")) if progeny else []
            return _Subject(position, [*sentence.cases_at(position), *others], sentence.start)
        return self._pointed_to(sentence, pointer) if pointer else None

    def _pointed_to(self, sentence: MaskedSentence, pointer: re.Match[str]) -> _Subject | None:
        lists, start, steps = sentence.lists[: sentence.words.count(CASE, 0, pointer.start())], sentence.start, 0
        while not lists and steps < _SENTENCES_BACK and 2 < sentence.start > start - _POINTS_BACK_WITHIN:
            sentence, steps = self._sentence_at(sentence.start - 3), steps + 1
            lists = sentence.lists
        if not lists or (len(lists[0]) > 1) != bool(pointer["many"]):
            return None
        is_a_pronoun = " " not in pointer[0]
        is_near = steps <= 1 and not cues.A_PLEA.search(sentence.words) if is_a_pronoun else steps <= 2
        # "A was a departure from B. It can no longer be followed" is of the first sentence's subject.
        is_alone = len(lists) == 1 or (steps == 1 and bool(_OPENS_WITH_A_CASE.match(sentence.words)))
        return _Subject(None, lists[0], sentence.start, is_alone and is_near, is_a_pronoun)

    def _agent(self, sentence: MaskedSentence, cue: Cue, found: re.Match[str], subject: int | None) -> int:
        words, we = sentence.words, found.groupdict().get("we")
        is_past = _is_past(cue, found)
        after = _AGENT_AFTER.match(words, subject + 1 if cue.is_active and subject is not None else found.end())
        before = _AGENT_BEFORE.search(words, 0, found.start() if cue.is_active else subject or 0)
        is_bare = not cue.is_active and not re.search(r"(?i)\b(?:is|are|be|can|stands?)\b", found[0])
        position = None
        if after and (not cue.is_active or (is_past and not before)) and (is_past or is_bare or " by " in after[0]):
            position = after.start("case")
        elif before and (is_past or not we) and (cue.is_active or (before["named"] and is_past)):
            position = before.start("named" if before["named"] else "case")
        if position is not None and position != subject:
            agent = sentence.cases_at(position)[0]
            return UNNAMED if agent == UNKNOWN else agent
        if cue.is_active:
            return OWN_COURT if (we and not is_past) or cue.kind not in kinds.NEGATIVE else UNNAMED
        return UNNAMED if is_past or is_bare or cue.kind == kinds.SUPERSEDED else OWN_COURT


def _is_its_subject(words: str, position: int, verb: int) -> bool:
    """Return whether a case is a verb's subject: only an aside may stand between them, and no other clause."""
    between = words[position + 1 : verb]
    return len(between.split()) <= 3 or (bool(_ASIDE.match(between)) and ";" not in between)


def find_statements(
    text: str, mentions: Sequence[CaseMention], references: CaseReferences, parts: Parts
) -> list[Statement]:
    """Return how an opinion treats the cases that it cites, in order.

    A sentence gives a case one treatment: the gravest.
    """
    reader = _Reader(text, mentions, references, parts)
    histories = [*reader.histories(), *reader.disposals()]
    signed = reader.sentences(sign.start() for sign in cues.SIGN.finditer(text))
    negative = [other for sentence in signed for other in reader.negative_statements(sentence)]
    near = (cues.OTHER_SIGN.finditer(text, *span) for span in references.surroundings(_OTHER_REACH))
    signed = reader.sentences(sign.start() for signs in near for sign in signs)
    others = [other for sentence in signed for other in reader.by_cues(sentence, cues.OTHER)]
    gravest: dict[tuple[int, int], Statement] = {}
    for statement in sorted([*negative, *others], key=lambda other: kinds.KINDS.index(other.kind)):
        if not any(other.start < statement.end and statement.start < other.end for other in histories):
            gravest.setdefault((statement.subject, statement.end), statement)
    return sorted([*histories, *gravest.values()], key=lambda other: (other.start, other.subject))
