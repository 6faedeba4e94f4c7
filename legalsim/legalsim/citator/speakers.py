"""Deciding whose treatment a sentence gives, by where it stands: in a quotation, a dissent or a syllabus."""

import re

from legalsim.citations.cases.lower_courts import LowerCourts, lower_courts
from legalsim.citations.linking.case_references import CASE, CaseReferences, MaskedSentence
from legalsim.citator import kinds
from legalsim.citator.readings import Reading
from legalsim.judgments.opinions.records import OpinionKind
from legalsim.judgments.parts.judgment import Parts, Voice
from legalsim.judgments.roles import Sentences
from legalsim.quotations.attribution import find_introducing_cases
from legalsim.quotations.marks import find_opening_mark

_LEAD_IN_REACH = 350  # characters before a quotation
_SPEAKER_REACH = 80  # characters before "that"
_MINORITY = re.compile(r"\b(?:dissenting|dissent\b(?! from)|minority (?:view|opinion|judge?ment))")
_ONE_JUDGE = re.compile(r"\b(?:(?<!art )(?<!ist )I,? [a-z]|[Mm]y\b)")  # "I think", and not "Part I of"
_THE_BENCH = re.compile(r"\b(?:[Ww]e|[Oo]ur)\b")
_INTRODUCES_A_SOURCE = re.compile(rf"{CASE}|\b(?:quot|extract|reproduc|refer to|said|held in)")


def with_speaker(
    reading: Reading, text: str, sentence: MaskedSentence, treated: list[int], references: CaseReferences, parts: Parts
) -> Reading | None:
    """Return a reading with the agent and the weight that its place gives it, or None if it is no court's word."""
    middle, jurisdiction = (sentence.start + sentence.end) // 2, references.jurisdiction
    is_front_matter = jurisdiction.readers.has_front_matter and middle < parts.opinions[0].offset
    if is_front_matter and parts.voice_at(middle) is not Voice.COURT:
        return None
    if reading.agent >= 0 and references.is_among(reading.agent, treated):
        reading = reading._replace(agent=kinds.UNNAMED)
    if _is_a_lower_courts_view(reading, sentence.words, lower_courts(jurisdiction)):
        return None
    if reading.agent != kinds.OWN_COURT:
        return reading
    if (opening := _quotation_start(text, sentence, references, parts)) is not None:
        weight = kinds.QUOTED if reading.weight in (kinds.FIRM, kinds.UNSURE) else reading.weight
        return reading._replace(agent=_quoted_case(text, opening, treated, references), weight=weight)
    if parts.is_in_dissent(middle):
        return reading._replace(weight=kinds.DISSENT)
    if reading.kind in kinds.NEGATIVE and reading.weight != kinds.ARGUED and _is_one_judges(sentence, parts):
        return reading._replace(weight=kinds.SEPARATE_OPINION)
    return reading


def _is_a_lower_courts_view(reading: Reading, words: str, courts: LowerCourts) -> bool:
    """Return whether a sentence's last case is the subject of what the court below said: "... held that A is ...".

    That court may also have overlooked that a case was overruled, so an overruling needs a verb of holding.
    """
    before, _, after = words.rpartition(f" that {CASE}")
    if not before or CASE in after or reading.kind not in kinds.NEGATIVE:
        return False
    pattern = courts.speaks if reading.kind in (kinds.OVERRULED, kinds.PARTLY_OVERRULED) else courts.as_a_source
    return bool(pattern.search(before.rpartition(CASE)[2][-_SPEAKER_REACH:]))


def _quotation_start(text: str, sentence: MaskedSentence, references: CaseReferences, parts: Parts) -> int | None:
    """Return where the quotation that has a sentence begins, or None if the words are the judgment's own.

    A publisher may put the court's own answers in quotation marks, after "We answer the question as follows:".
    """
    opening = find_opening_mark(text, sentence.start + 1)
    if opening is None:
        return _block_quotation_start(parts.sentences, (sentence.start + sentence.end) // 2)
    lead_in = references.sentence_at(max(0, opening - 3), 0, opening).words
    is_own_answer = _THE_BENCH.search(lead_in) and not _INTRODUCES_A_SOURCE.search(lead_in)
    return None if is_own_answer and parts.is_in_conclusions(opening) else opening


def _block_quotation_start(sentences: Sentences, offset: int) -> int | None:
    """Return where the run of quoted sentences around an offset begins, or None if that sentence is not quoted."""
    index = sentences.index_at(offset)
    if not (len(sentences) and sentences.is_quotation[index]):
        return None
    while index and sentences.is_quotation[index - 1]:
        index -= 1
    return int(sentences.starts[index])


def _quoted_case(text: str, opening: int, treated: list[int], references: CaseReferences) -> int:
    """Return the place of the case that is quoted, or UNNAMED. The words before may also name the treated case."""
    named = reversed(find_introducing_cases(references, 0, opening + 1))
    places = [place for place in named if not references.is_among(place, treated)]
    is_minority = _MINORITY.search(text, max(0, opening - _LEAD_IN_REACH), opening)
    return references.latest(places) if places and not is_minority else kinds.UNNAMED


def _is_one_judges(sentence: MaskedSentence, parts: Parts) -> bool:
    """Return whether a sentence is in an opinion that does not speak for the majority."""
    opinion = parts.opinion_at(sentence.end - 1)
    if opinion is None or not parts.is_in_separate_opinion(sentence.end - 1):
        return False
    return bool(_ONE_JUDGE.search(sentence.words)) or (
        opinion.kind == OpinionKind.CONCURRENCE and not _THE_BENCH.search(sentence.words)
    )
