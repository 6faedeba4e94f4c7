"""Finding every quotation in a draft, in marks or set off, and the mentions that the draft attributes it to."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

from legalsim.citations.cases.lower_courts import lower_courts
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.parentheses import end_with_parentheses
from legalsim.citations.linking.case_references import CASE, UNKNOWN, CaseReferences, MaskedSentence
from legalsim.drafts.marks import QUOTED, Note
from legalsim.drafts.references import Attribution
from legalsim.jurisdiction import Jurisdiction
from legalsim.quotations.attribution import CONTINUES, MAX_CHAIN_GAP, names_another_source
from legalsim.quotations.marks import find_quoted_spans
from legalsim.text.masking import mask_spans

_MIN_WORDS = 4  # Fewer are a term, and no quotation.
_BLOCK = re.compile(
    rf"""
      (?P<quoted> (?: ^ {re.escape(QUOTED)} .* \n* )+ )
    | : -? (?:\ \[[^\n]*\])? [ \t]* \n+ (?P<indented> (?: ^ (?:\ {{3,}}|\t) \S? .* \n* )+ )
    | \b (?: as\ under | as\ follows | thus | following\ (?:words|terms|observations?|passage)
           | (?: held | observed | said | stated | found | noted | ruled | opined ) (?= \ ? : -? [ \t]* \n ) )
      \ ? : -? \s*+
      (?P<unmarked> (?! ["“'‘>] ) (?<!\ \ \ ) (?<!\t) .{{40,}} )
    """,
    re.X | re.M,
)
_CLOSING = ('"', "”", "'", "’")
_OPENING_MARKS = " \n\t>\"“'‘"
_OPENS_WITH_A_MARK = re.compile(r"""[>\s]*(?:\d{1,4}\.\s*)?["“'‘]""")
_CITED_AFTER = re.compile(
    r"""
      [\s.,;>]{0,5} (?: [(\[:–—-] [\s⁰¹²³⁴-⁹]* )? (?: (?i: see (?:\ also)? | vide | per | ref\.? ) :? \s )?
    | [\s,]{0,3} \(? (?:as\ )? (?:\w+\ ){0,3}? (?: held | said | observed | stated | put\ it | laid\ down
    | noted | ruled )
      \ (?:by\ [\w .]{3,30}\ )? in \ (?:the\ case\ of\ )?
    """,
    re.X,
)
_GOES_ON_AS_A_SUBJECT = re.compile(r"[\s,)\]]*(?:\(supra\)\s*)?(?:[a-z]|is\b|was\b)(?!t\ |ara|\.)")
_ONLY_A_CITATION = re.compile(r"(?:,? (?:at|paras?|pp?\.) [\w .–-]{1,16}?)?(?:\.|[ \t]*(?:\n|$))")
_ANOTHER_SPEAKER = re.compile(
    r"""
    \b (?: [Cc]ounsel | witness | PW | deposed | appellant | respondent | petitioner | plaint | FIR | Committee
         | Commission | defin\w+ | prayed | provisions?\ (?:reads?|runs?|is\ as) | (?i: objects\ and\ reasons )
         | Labour\ Court | (?: reference | of\ the | following ) \ order ) \b
    """,
    re.X,
)
_NAMES_A_CASE_AS_SUCH = re.compile(
    rf"""
      \b (?: [Ii]n | See | [Uu]nder | [Aa]ccording\ to | (?:case|words|rule)\ of ) \ {CASE}
    | (?: ^ | \b [Aa]s\ | \b [Tt]he\ (?={CASE}\ Court) ) {CASE} ,? \ (?: \w+ly\  | also\  )?
      (?: Court | h[eo]ld | said | says | observe | explain | state | note | rule
        | laid | lays | put | teach | require )
    """,
    re.X,
)
_SPEAKS_AGAIN = re.compile(r"\b(?:Court|Bench|Lordships?|Judges?|J\.|[Ii]t was|para(?:graph)?s?|judge?ment|decision)")
_DISCUSSES = re.compile(
    rf"""
    \b (?: (?: referr | rel(?:i|y) | distinguish | approv | follow | consider | notic | quot | reproduc | cit | not )
           (?: ed | (?P<ing> ing ) ) | (?:took|taking)\ note | placed\ reliance | reference\ was\ made )
    \b [^{CASE}]{{0,70}} {CASE} (?! \W* (?: where | in\ which ) )
    """,
    re.X,
)
_REPORTS_ITS_WORDS = re.compile(
    r"""
    \b (?: h[eo]lds? | observe[ds] | rule[ds] | said | says | state[ds] | explain(?:ed|s) | note[ds] | found | opined
         | conclude[ds] | wrote | reasoned | declared | (?:laid|lays)\ down ) \ that \b
    """,
    re.X,
)
_INTRODUCES_OTHER_WORDS = re.compile(
    r"\b(?:reads?|runs?|provid\w+|defin\w+|submi\w+|contend\w+|depos\w+|stat(?:e[sd]|ing)|said|says|under|follows|terms)\b"
)
_SETS_A_CASE_AGAINST = re.compile(
    r"\b(?:but|however|contrary|although|though|whereas|reject\w+|overrul\w+|unlike|not|and)\b|[;\n]"
)
_ENDS_A_SENTENCE = re.compile(r"""[.?!]["”'’)\]]*$""")
_THEN_SPEAKS = re.compile(r"\b(?:and|but)\b(?! (?:it|this Court|the Court))")
_LOWER_COURT_REACH = 40  # characters from the start of a sentence, for such a court to be its subject
_NEARBY_REACH = 1500  # characters
_NOTE_REACH = 200  # characters
_MAX_SENTENCES_BACK = 4


class Marking(Enum):
    """How a draft shows that some words are a quotation."""

    MARKS = auto()
    SET_OFF = auto()
    NONE = auto()
    """It is never closed, or only follows words such as "held as under:". It may hold the writer's own words."""


class DraftQuotation(NamedTuple):
    """The span of a quotation in a draft, and the mentions that may be its source."""

    start: int
    end: int
    words: str
    """Its words, without its notes or the marks of a block."""
    marking: Marking
    attributed_to: tuple[int, ...]
    """The mentions that its own sentence, or a citation after it, attributes it to; the likeliest first."""
    nearby: tuple[int, ...]
    """Others, which only its words can show it to be from."""
    is_sure: bool
    """False if the cases of `attributed_to` are named only in an earlier sentence."""
    is_from_elsewhere: bool = False
    """Whether the citation after it is of a statute, the record or the like."""


def _find_spans(text: str) -> list[tuple[int, int, Marking]]:
    """Return the outermost quotations in order, whether they are in marks, set off or only introduced."""
    in_marks = find_quoted_spans(text, with_unclosed=True)
    starts, found = [start for start, _ in in_marks], []
    for block in _BLOCK.finditer(text):
        name = block.lastgroup or ""
        start, end = block.start(name), block.start(name) + len(block[name].rstrip())
        before = bisect_left(starts, start) - 1
        is_within_marks = before >= 0 and in_marks[before][1] > start
        has_marks_within = before + 1 < len(starts) and starts[before + 1] < end
        is_left_to_its_marks = has_marks_within and (name == "unmarked" or _OPENS_WITH_A_MARK.match(block[name]))
        if not (is_within_marks or is_left_to_its_marks):
            found.append((start, end, Marking.NONE if name == "unmarked" else Marking.SET_OFF))
    spans: list[tuple[int, int, Marking]] = []
    found += (
        (start, end, Marking.MARKS if text[end : end + 1] in _CLOSING else Marking.NONE) for start, end in in_marks
    )
    for span in sorted(found, key=lambda span: (span[0], -span[1])):
        if not spans or span[0] >= spans[-1][1]:
            spans.append(span)
    return spans


def find_marked_spans(text: str) -> list[tuple[int, int]]:
    """Return the spans of a cleaned draft's quotations that are in marks or set off, in order."""
    return [(start, end) for start, end, marking in _find_spans(text) if marking is not Marking.NONE]


def _is_only_discussed(words: str, sentences_back: int) -> bool:
    """Return whether the case that a sentence names is not its speaker.

    In "the Court referred to A and held", the words are those of a case that was named earlier.
    """
    discussed = _DISCUSSES.search(words)
    return discussed is not None and bool(
        sentences_back or _THEN_SPEAKS.search(words, discussed.end()) or discussed["ing"]
    )


class _AttributionReader:
    """Reads which cases the words before and after a quotation attribute it to."""

    def __init__(self, text: str, mentions: Sequence[CaseMention], notes: Sequence[Note], references: CaseReferences):
        self._text, self._mentions, self._references = text, mentions, references
        self._starts, self._notes = [mention.start for mention in mentions], notes
        self._note_starts = [note.start for note in notes]

    def words(self, start: int, end: int) -> str:
        """Return the words of a span, without its notes and the marks of a block."""
        within = self._notes[bisect_left(self._note_starts, start) : bisect_left(self._note_starts, end)]
        words = mask_spans(self._text[start:end], [(note.start - start, min(note.end, end) - start) for note in within])
        return re.sub(f"(?m)^{re.escape(QUOTED)}", "", words)

    def mentions_in(self, start: int, end: int) -> range:
        """Return the places of the mentions that start in a span."""
        return range(bisect_left(self._starts, start), bisect_left(self._starts, end))

    def attribute_after(self, start: int, end: int, ceiling: int, is_introduced: bool) -> Attribution | None:
        """Return the source that is cited after a quotation, or None.

        `ceiling` is where the next quotation starts. `is_introduced` says that the words that lead to it name a case.
        """
        if found := self._references.jurisdiction.readers.find_attribution(self._text, self._mentions, start, end):
            return found
        places = self._find_cited_after(end, ceiling, is_introduced)
        return Attribution(places, is_sure=True) if places else None

    def find_named_later(self, floor: int, start: int, end: int, ceiling: int) -> tuple[int, ...]:
        """Return the mention in "“...” is the rule in A v. B": the only case of the quotation's sentence."""
        following = self.mentions_in(end, min(end + _NOTE_REACH, ceiling))
        if not following or _ENDS_A_SENTENCE.search(self._text, end - 2, end + 2):
            return ()
        gap = self._text[end : self._starts[following[0]]]
        rest = self._references.sentence_at(end, end, ceiling)
        lead = (
            "" if self._opens_a_sentence(floor, start) else self._references.sentence_at(start - 2, floor, start).words
        )
        is_alone = len(rest.places_last_first()) == 1 and rest.end > self._starts[following[0]] and CASE not in lead
        is_anothers = self._names_another_speaker(f"{lead} {gap}") or _SETS_A_CASE_AGAINST.search(gap)
        return (following[0],) if is_alone and not is_anothers else ()

    def is_named_in_its_sentence(self, floor: int, start: int) -> bool:
        """Return whether the words that lead to a quotation, within its own sentence, name a case."""
        end = floor + len(self._text[floor:start].rstrip(_OPENING_MARKS))
        return (
            not self._opens_a_sentence(floor, start) and CASE in self._references.sentence_at(end - 2, floor, end).words
        )

    def _opens_a_sentence(self, floor: int, start: int) -> bool:
        """Return whether no words of its own sentence lead to the quotation at `start`."""
        lead = self._text[max(floor, start - _NOTE_REACH) : start].rstrip(_OPENING_MARKS)
        return not lead or bool(_ENDS_A_SENTENCE.search(lead[-6:]))

    def _find_cited_after(self, end: int, ceiling: int, is_introduced: bool) -> tuple[int, ...]:
        """Return the mentions in a citation that follows a quotation, or in a note at the end of its sentence."""
        following = bisect_left(self._starts, end)
        if following < len(self._starts):
            mention = self._mentions[following]
            gap = self._text[end + 1 : mention.start]
            is_a_new_subject = not gap.strip(" .\n>") and _GOES_ON_AS_A_SUBJECT.match(self._text, mention.end)
            opens_a_paragraph = "\n" in gap and not re.search("[(\\[–—-]", gap)
            if opens_a_paragraph and not is_introduced:
                opens_a_paragraph = not _ONLY_A_CITATION.match(self._text, end_with_parentheses(self._text, mention))
            if _CITED_AFTER.fullmatch(gap) and not is_a_new_subject and not opens_a_paragraph:
                return (following,)
        place = bisect_left(self._note_starts, end - 1)
        if place < len(self._notes) and (note := self._notes[place]).start < min(end + _NOTE_REACH, ceiling):
            is_same_sentence = not re.search(r"[a-z]{2}[.?]\s+[A-Z]|\n", self._text[end - 2 : note.start])
            if is_same_sentence and not self.mentions_in(end, note.start):
                return tuple(self.mentions_in(note.start, note.end))
        return ()

    def _has_another_source(self, sentence: MaskedSentence) -> bool:
        """Return whether a sentence names another speaker after the last case that it names.

        "Reversing the High Court" makes no speaker of that court.
        """
        words = sentence.words[max(0, sentence.words.rfind(CASE)) :]
        words = re.sub(r",\ (?:while\ |in\ )?\w+ing\b[^,]*,", ",", words)
        courts = lower_courts(self._references.jurisdiction)
        subject = sentence.words[:_LOWER_COURT_REACH].partition(CASE)[0]
        if courts.as_a_source.search(subject) and _is_only_discussed(sentence.words, 0):
            return True
        # In "A v. B held that the appellant “...”", the appellant is only spoken of.
        reports = _REPORTS_ITS_WORDS.search(words)
        if reports and not _INTRODUCES_OTHER_WORDS.search(words, reports.end()):
            words = words[: reports.start()]
        return self._names_another_speaker(words)

    def _names_another_speaker(self, words: str) -> bool:
        return names_another_source(words, self._references.jurisdiction) or bool(_ANOTHER_SPEAKER.search(words))

    def attribute_before(self, floor: int, start: int) -> tuple[tuple[int, ...], bool] | None:
        """Return the mentions that lead to a quotation, and whether it is surely theirs.

        None means that its own sentence gives it to something that is no case. No text before `floor` is read.
        """
        end = len(self._text[floor:start].rstrip(_OPENING_MARKS)) + floor
        for count in range(_MAX_SENTENCES_BACK):
            if end - floor < 3:
                break
            sentence = self._references.sentence_at(end - 2, floor, end)
            places = sentence.places_last_first()
            if not count and self._has_another_source(sentence):
                return None
            if places:
                is_sure = not count or (count == 1 and self._goes_on_about(sentence, start))
                is_sure = is_sure and UNKNOWN not in places and not _is_only_discussed(sentence.words, count)
                # "The Magistrate" may be a party to a case of the draft, and yet not stand for that case.
                is_named = self.mentions_in(sentence.start, end) or _NAMES_A_CASE_AS_SUCH.search(sentence.words)
                return tuple(place for place in places if place != UNKNOWN), is_sure and bool(is_named)
            end = len(self._text[floor : sentence.start].rstrip()) + floor
        return (), False

    def names_its_source(self, start: int, end: int, places: Sequence[int]) -> bool:
        """Return whether a quotation's first paragraph cites the case of these mentions. No judgment cites itself."""
        line_end = self._text.find("\n", start, end)
        within = self.mentions_in(start, end if line_end < 0 else line_end)
        in_notes = self._notes[bisect_left(self._note_starts, start) : bisect_left(self._note_starts, end)]
        return not in_notes and any(self._references.is_among(place, places[:1]) for place in within)

    def _goes_on_about(self, sentence: MaskedSentence, start: int) -> bool:
        """Return whether the sentence that leads to a quotation is about the case of this one, which is before it."""
        if _SPEAKS_AGAIN.search(self._text, sentence.end, start):
            return True
        lead = self._text[sentence.end : start]
        return len(sentence.places_last_first()) == 1 and "\n" not in lead and not _INTRODUCES_OTHER_WORDS.search(lead)


def find_draft_quotations(
    text: str,
    mentions: Sequence[CaseMention],
    notes: Sequence[Note],
    jurisdiction: Jurisdiction,
    targets: Sequence[int] = (),
) -> Iterator[DraftQuotation]:
    """Yield the quotations of a cleaned draft, in order. `targets` has the case to which each mention is linked."""
    reader = _AttributionReader(text, mentions, notes, CaseReferences(text, mentions, jurisdiction, targets=targets))
    spans = [span for span in _find_spans(text) if len(reader.words(*span[:2]).split()) >= _MIN_WORDS]
    floor, last = 0, None
    for (start, end, marking), ceiling in zip(spans, [*(span[0] for span in spans[1:]), len(text)], strict=False):
        before, is_introduced = reader.attribute_before(floor, start), reader.is_named_in_its_sentence(floor, start)
        after = reader.attribute_after(start, end, ceiling, is_introduced)
        attributed_to, is_sure = before or ((), False)
        continues = last and start - floor < MAX_CHAIN_GAP and CONTINUES.search(text[floor:start].strip(' "“”\n'))
        if after:
            # A case of the sentence before may be named for something else, and is no rival to the one cited after.
            is_a_rival = after.places and is_sure and (is_introduced or not after.is_sure)
            attributed_to = (*after.places, *(attributed_to if is_a_rival else ()))
            is_sure = after.is_sure and bool(attributed_to)
        elif later := reader.find_named_later(floor, start, end, ceiling):
            attributed_to, is_sure = later, True
        elif last and before and not attributed_to and start - floor < _NEARBY_REACH:
            attributed_to, is_sure = last.attributed_to, last.is_sure and bool(continues)
        if marking is Marking.MARKS and reader.names_its_source(start, end, attributed_to):
            is_sure = False
        near = [
            *reversed(reader.mentions_in(start - _NEARBY_REACH, start)),
            *reader.mentions_in(start, end + _NOTE_REACH),
        ]
        nearby = tuple(dict.fromkeys([*near, *((last.attributed_to + last.nearby[:1]) if last else ())]))
        words, is_from_elsewhere = reader.words(start, end), bool(after and not after.places)
        quotation = DraftQuotation(start, end, words, marking, attributed_to, nearby, is_sure, is_from_elsewhere)
        if marking is not Marking.NONE or attributed_to or text[start - 1] in '"“':
            yield quotation
            floor, last = end + 1, quotation
