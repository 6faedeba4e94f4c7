"""A judgment's parts, for all that need to know who speaks where: treatment, the draft check and the reading page."""

from enum import Enum
from functools import cached_property

import numpy as np

from legalsim.arrays.ragged import distinct
from legalsim.judgments.opinions.outline import Outline
from legalsim.judgments.roles import Role, Sentences, label_sentences
from legalsim.judgments.roles.sentences import ROLES
from legalsim.quotations.marks import find_opening_mark

_MIN_PARAGRAPH_SHARE = 0.85  # of a paragraph's characters, for a voice to be that of all of it


class Voice(Enum):
    """Whose words a passage is. The values are what a user is told, and a collection stores a voice as its place."""

    COURT = "the court's own words"
    COUNSEL = "an argument of counsel"
    LOWER_COURT = "the view of a lower court"
    QUOTATION = "a quotation in the judgment"
    DISSENT = "a dissenting opinion"
    CONCURRENCE = "a separate opinion"
    SYLLABUS = "the reporter's syllabus"


VOICES = tuple(Voice)


class Parts(Outline):
    """The opinions of one judgment, and who speaks where. Each is found when it is first asked for.

    `text` is the cleaned text, `body` the offset at which its header ends, and `author` the judge whom the header
    names.
    """

    def __init__(self, text: str, body: int = 0, author: str | None = None) -> None:
        super().__init__(text, body, author)
        self._stored_sentences = ""

    @property
    def text(self) -> str:
        """The judgment's cleaned text."""
        return self._text

    def restore_sentences(self, stored: str) -> None:
        """Take the sentences from what `Sentences.stored` returned, instead of running the model."""
        self._stored_sentences = stored

    @cached_property
    def sentences(self) -> Sentences:
        """The judgment's sentences, with the role of each."""
        if self._stored_sentences:
            return Sentences.restored(self._stored_sentences)
        return label_sentences(self._text, self._header_end)

    @property
    def _header_end(self) -> int:
        """The offset before which every sentence has the role of a header."""
        return self._body

    def role_at(self, offset: int) -> Role:
        """Return the role of the sentence at an offset. A text with no sentence counts as a header."""
        sentences = self.sentences
        return sentences[sentences.index_at(offset)].role if len(sentences) else Role.HEADER

    def voice_at(self, offset: int) -> Voice:
        """Return whose words are at an offset.

        They are counsel's or a lower court's only if the model is confident of it, since a reader who is wrongly told
        so may pass over the holding. A lower court's words are its own even where they are quoted.
        """
        if voice := self._voice_of_part(offset):
            return voice
        if not len(self.sentences):
            return Voice.COURT
        sentence = self.sentences[self.sentences.index_at(offset)]
        if sentence.is_confident and sentence.role is Role.LOWER_COURT:
            return Voice.LOWER_COURT
        # Pairing marks is slow, and only a sentence that has one can be quoted in part.
        has_a_mark = any(mark in self._text[sentence.start : sentence.end] for mark in '"“”')
        if sentence.is_quotation or (has_a_mark and find_opening_mark(self._text, offset) is not None):
            return Voice.QUOTATION
        return Voice.COUNSEL if sentence.is_confident and sentence.role is Role.ARGUMENT else Voice.COURT

    def voice_of(self, start: int, end: int) -> Voice:
        """Return the voice of a whole paragraph, which is the court's unless another has nearly all of it."""
        if voice := self._voice_of_part(start + (end - start) // 4):
            return voice
        sentences = self.sentences
        inside = slice(sentences.index_at(start), sentences.index_at(end - 1) + 1)
        lengths = np.maximum(np.minimum(sentences.ends[inside], end) - np.maximum(sentences.starts[inside], start), 0)
        roles, is_confident = sentences.role_numbers[inside], sentences.is_confident[inside]
        is_found_below, is_argued = (roles == ROLES.index(role) for role in (Role.LOWER_COURT, Role.ARGUMENT))
        needed = _MIN_PARAGRAPH_SHARE * lengths.sum()
        if lengths @ is_found_below > needed and is_confident[is_found_below].any():
            return Voice.LOWER_COURT
        if lengths @ sentences.is_quotation[inside] > needed:
            return Voice.QUOTATION
        return Voice.COUNSEL if lengths @ is_argued > needed and is_confident[is_argued].any() else Voice.COURT

    def voice_changes(self) -> tuple[np.ndarray, np.ndarray]:
        """Return the offsets, from 0, at which the voice changes, and the place in `VOICES` of each new voice.

        They agree with `voice_at`, except that words which are quoted within a sentence are not marked.
        """
        sentences, opinion_starts = self.sentences, [opinion.offset for opinion in self.opinions]
        # Before the first opinion any sentence may start a part, such as a syllabus or counsel's printed argument.
        front_matter = sentences.starts[sentences.starts < opinion_starts[0]]
        part_starts = distinct(np.append(front_matter, [0, self._body, *opinion_starts, self.end]))
        starts = distinct(np.append(part_starts, sentences.starts))
        voices = np.full(len(sentences) + 1, VOICES.index(Voice.COURT))
        of_sentences = voices[1:]
        of_sentences[sentences.is_confident & sentences.has_role(Role.ARGUMENT)] = VOICES.index(Voice.COUNSEL)
        of_sentences[sentences.is_quotation] = VOICES.index(Voice.QUOTATION)
        of_sentences[sentences.is_confident & sentences.has_role(Role.LOWER_COURT)] = VOICES.index(Voice.LOWER_COURT)
        voices = voices[sentences.starts.searchsorted(starts, "right")]
        parts = part_starts.searchsorted(starts, "right") - 1
        for part, start in enumerate(part_starts.tolist()):
            if voice := self._voice_of_part(start):
                voices[parts == part] = VOICES.index(voice)
        is_a_change = np.append(True, voices[1:] != voices[:-1])
        return starts[is_a_change], voices[is_a_change]

    def _voice_of_part(self, offset: int) -> Voice | None:
        """Return the voice of the whole part at an offset, such as a dissent, or None if each sentence decides."""
        if self.is_in_dissent(offset):
            return Voice.DISSENT
        return Voice.CONCURRENCE if self.is_in_separate_opinion(offset) else None
