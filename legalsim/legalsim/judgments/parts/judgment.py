"""A judgment's parts, for all that need to know who speaks where: treatment, the draft check and the reading page."""

from enum import Enum
from functools import cached_property

from legalsim.judgments.opinions.outline import Outline
from legalsim.judgments.parts.voices import COURT_SPEAKS, Voices, ends_in_argument
from legalsim.judgments.roles import Role, Sentences, label_sentences
from legalsim.quotations.marks import find_opening_mark
from legalsim.text.passages import sentence_around


class Voice(Enum):
    """Whose words a passage is. The values are what a user is told."""

    COURT = "the court's own words"
    COUNSEL = "an argument of counsel"
    LOWER_COURT = "the view of a lower court"
    QUOTATION = "a quotation in the judgment"
    DISSENT = "a dissenting opinion"
    CONCURRENCE = "a separate opinion"
    SYLLABUS = "the reporter's syllabus"


class Parts(Outline):
    """The opinions of one judgment, and who speaks where. Each is found when it is first asked for.

    `text` is the cleaned text, `body` the offset at which its header ends, and `author` the judge whom the header
    names.
    """

    def __init__(self, text: str, body: int = 0, author: str | None = None) -> None:
        super().__init__(text, body, author)
        self.voices = Voices(text)
        self._stored_sentences = ""

    def restore_sentences(self, stored: str) -> None:
        """Take the sentences from what `Sentences.stored` returned, instead of running the model."""
        self._stored_sentences = stored

    @cached_property
    def sentences(self) -> Sentences:
        """The judgment's sentences, with the role of each."""
        if self._stored_sentences:
            return Sentences.restored(self._stored_sentences)
        return label_sentences(self._text, self._body)

    def role_at(self, offset: int) -> Role:
        """Return the role of the sentence at an offset. A text with no sentence counts as a header."""
        sentences = self.sentences
        return sentences[sentences.index_at(offset)].role if len(sentences) else Role.HEADER

    def voice_of(self, start: int, end: int) -> Voice:
        """Return the voice of a whole paragraph, which is the court's unless another has all of it."""
        early, late = start + (end - start) // 4, end - (end - start) // 8
        voice = self.voice_at(early)
        if voice is Voice.COURT or (voice is Voice.COUNSEL and COURT_SPEAKS.search(self._text, start, end)):
            return Voice.COURT
        return voice if voice is self.voice_at(late) else Voice.COURT

    def voice_at(self, offset: int) -> Voice:
        """Return whose words are at an offset."""
        if self.is_in_dissent(offset):
            return Voice.DISSENT
        if find_opening_mark(self._text, offset) is not None:
            return Voice.QUOTATION
        start, end = sentence_around(self._text, offset, offset + 1)
        is_argued = ends_in_argument(self._text[start:offset]) or self.voices.follows_argument(start)
        return Voice.COUNSEL if is_argued and not COURT_SPEAKS.search(self._text, start, end) else Voice.COURT
