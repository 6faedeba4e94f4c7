"""Gathering the sentences that may show what a case decided, and finding whose words each is.

They are the case's own sentences, and what the judgments that cite it quote from it or say that it held.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass

from legalsim.judgments.opinions.records import OpinionKind
from legalsim.judgments.parts.judgment import Parts, Voice
from legalsim.judgments.roles import Role, Sentence
from legalsim.text.masking import mask_spans
from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.check.support.propositions import PropositionFinder, Stance
from legalsim_plugin.check.support.wording import plain_words
from legalsim_plugin.results import Speaker

_MAX_MENTIONS_READ = 4  # in one citing judgment
_MAX_REPORT_LENGTH = 2500  # characters after a mention, in which a judgment goes on quoting or describing the case
_ASKS = re.compile(r"\?\W*$|(?<!\bin )\b(?:question|issue|point)s?\b[^.;]{0,80}\bwhether\b|\bas to whether\b")
_SPEAKERS_BY_VOICE = {
    Voice.DISSENT: Speaker.DISSENT,
    Voice.COUNSEL: Speaker.COUNSEL,
    Voice.LOWER_COURT: Speaker.LOWER_COURT,
}
_SPEAKERS_BY_ROLE = {Role.ARGUMENT: Speaker.COUNSEL, Role.LOWER_COURT: Speaker.LOWER_COURT}


@dataclass(frozen=True)
class Evidence:
    """A sentence, or the part of one, that may show what a case decided."""

    judgment: Judgment
    """The judgment in whose text it stands: the case itself, or one that cites it."""
    start: int
    end: int
    words: str
    """Its words in plain form."""
    sentence: Sentence
    """The sentence that it is or begins in, with its role."""
    is_stated_holding: bool = False
    """Whether a later court says in so many words that the case stands for it."""


def own_evidence(case: Judgment) -> Iterator[Evidence]:
    """Yield each sentence of a case, in order, except its header and its questions."""
    text = _without_citations(case, case.cleaned_text)
    for sentence in case.parts.sentences:
        if sentence.start >= case.layout.body:
            yield from _whole_sentence(case, text, sentence)


def citing_evidence(citer: Judgment, case: Authority) -> Iterator[Evidence]:
    """Yield what a judgment says that a case held, and the sentences in which it quotes or describes the case."""
    text, sentences = citer.cleaned_text, citer.parts.sentences
    finder = PropositionFinder(text, citer.mentions, citer.authorities.jurisdiction)
    unnamed = _without_citations(citer, text)
    for place in citer.places_of(case)[:_MAX_MENTIONS_READ]:
        mention, propositions = citer.mention(place), finder.find(place)
        if any(proposition.stance not in (Stance.HOLDS, Stance.APPLIES) for proposition in propositions):
            continue
        for start, end, statement, stance in propositions:
            yield Evidence(citer, start, end, statement, sentences[sentences.index_at(start)], stance is Stance.HOLDS)
        if not propositions or propositions[0].start > mention.start:
            reported_to = max((proposition.end for proposition in propositions), default=0)
            for sentence in _report_of(citer, case, place):
                if sentence.start >= reported_to:
                    yield from _whole_sentence(citer, unnamed, sentence)


def _report_of(citer: Judgment, case: Authority, place: int) -> Iterator[Sentence]:
    """Yield a mention's sentence and those after it that quote or describe a precedent, until another is named."""
    sentences, mention = citer.parts.sentences, citer.mention(place)
    first, limit = sentences.index_at(mention.end - 1), mention.end + _MAX_REPORT_LENGTH
    for later, number in enumerate(citer.mentioned[place + 1 :].tolist(), place + 1):
        start = citer.mention(later).start
        index = sentences.index_at(start)
        if start > limit or (number != case.number and (index == first or not sentences.is_quotation[index])):
            limit = min(limit, int(sentences.starts[index]))
            break
    for index in range(first, len(sentences)):
        sentence = sentences[index]
        is_report = index == first or sentence.is_quotation or sentence.role is Role.PRECEDENT
        if sentence.start >= limit or not is_report:
            return
        yield sentence


def _without_citations(judgment: Judgment, text: str) -> str:
    return mask_spans(text, [(mention.start, mention.end) for mention in judgment.mentions])


def _whole_sentence(judgment: Judgment, text: str, sentence: Sentence) -> Iterator[Evidence]:
    """Yield a sentence as evidence, unless it only asks a question."""
    words = text[sentence.start : sentence.end]
    if not _ASKS.search(words) and not (sentence.role is Role.ISSUE and sentence.is_confident):
        yield Evidence(judgment, sentence.start, sentence.end, plain_words(words), sentence)


def speaker_of(evidence: Evidence, case: Authority) -> Speaker | None:
    """Return whose words some evidence about a case is, or None if it shows nothing.

    A reporter's syllabus shows nothing. Nor does what counsel, a dissent or a lower court says of the case elsewhere.
    """
    parts, sentence, middle = evidence.judgment.parts, evidence.sentence, (evidence.start + evidence.end) // 2
    voice = parts.voice_at(middle)
    other = _SPEAKERS_BY_VOICE.get(voice) or _SPEAKERS_BY_ROLE.get(sentence.role)
    if voice is Voice.SYLLABUS:
        return None
    if evidence.judgment != case:
        return None if other else Speaker.LATER_COURT
    if other:
        return other
    if not _is_of_the_court(parts, middle):
        return Speaker.SEPARATE_OPINION
    is_a_precedent = sentence.is_quotation or (sentence.role is Role.PRECEDENT and sentence.is_confident)
    return Speaker.PRECEDENT if is_a_precedent else Speaker.COURT


def precedent_of(evidence: Evidence) -> Authority | None:
    """Return the case that a quoted or reported passage is from, which is the last one named before it, or None."""
    judgment = evidence.judgment
    place = bisect_right(judgment.mentions, evidence.end, key=lambda mention: mention.start) - 1
    if place < 0 or evidence.start - judgment.mention(place).end > _MAX_REPORT_LENGTH:
        return None
    number = int(judgment.mentioned[place])
    return judgment.authorities[number] if number >= 0 else None


def _is_of_the_court(parts: Parts, offset: int) -> bool:
    """Return whether an offset is in the only opinion, the majority's, or the order of the whole court."""
    opinion = parts.opinion_at(offset)
    return opinion is None or len(parts.opinions) == 1 or opinion.kind == OpinionKind.MAJORITY
