"""References to cases in an American opinion, whose footnotes stand among its paragraphs."""

from legalsim.citations.linking.case_references import CaseReferences, MaskedSentence
from legalsim.jurisdictions.us.short_forms import NOTE_OPENS


class AmericanReferences(CaseReferences):
    """`CaseReferences` in which a footnote is no part of the sentence before it or after it."""

    def sentence_at(self, offset: int, low: int = 0, high: int | None = None) -> MaskedSentence:
        """Return the masked sentence that contains an offset, cut at a footnote's edge and at `low` and `high`."""
        text = self._text
        line_start, line_end = text.rfind("\n", 0, offset) + 1, text.find("\n", offset)
        line_before = text.rfind("\n", 0, max(0, line_start - 1)) + 1
        is_a_note = text.startswith(NOTE_OPENS, line_start)
        if is_a_note or text.startswith(NOTE_OPENS, line_before):
            low = max(low, line_start)
        if line_end >= 0 and (is_a_note or text.startswith(NOTE_OPENS, line_end + 1)):
            high = line_end if high is None else min(high, line_end)
        return super().sentence_at(offset, low, high)
