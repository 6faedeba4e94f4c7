"""What a draft says around a quotation: which authorities it names there, and whose words it says they are."""

import re
from collections.abc import Sequence

from legalsim.citations.cases.parentheses import parentheses_after
from legalsim.drafts.marks import find_notes
from legalsim.judgments.parts.judgment import Voice
from legalsim.jurisdiction import Jurisdiction
from legalsim.quotations.in_drafts import DraftQuotation, find_draft_quotations
from legalsim.quotations.variants import is_a_denial
from legalsim.text.passages import sentence_around
from legalsim_plugin.check.draft import ReadDraft

_LEAD_IN_LENGTH = 250  # characters
_MIN_SHORTENED_LENGTH = 80  # characters that must remain of an unclosed quotation
_DENIAL_REACH = 7  # words before a quotation
_OPENING_MARKS = '\n >"“'
_RELIES_ON = re.compile(
    r"\b(?:referr(?:ed|ing) to|rel(?:ied|ying|iance) (?:up)?on|(?:after|while) \w+ing|appreciating|analy[sz]ing)\b",
    re.I,
)
_DISCLOSURES = {
    Voice.DISSENT: re.compile(
        r"""
          dissent
        | \b minority (?: \ (?: view | opinion | judge?ment | decision | judges? | held | said | took | \w+ed ) \b
                        | ['’]s | (?! [\ -] \w ) )   # and not "a minority school"
        """,
        re.I | re.X,
    ),
    Voice.CONCURRENCE: re.compile(r"concurr|separate|opinion of", re.I),
    Voice.SYLLABUS: re.compile(r"syllabus|head-?note", re.I),
    Voice.COUNSEL: re.compile(r"counsel|argu|submi|conten|urged", re.I),
    Voice.LOWER_COURT: re.compile(r"(?:high|trial|lower|district|sessions|appellate) court|below|tribunal", re.I),
}
_COURT_SPEAKS = re.compile(
    r"""
    \b (?: (?: [Tt]his | [Tt]he ) \ (?: Hon['’]?ble \ )? (?: Supreme \ | Apex \ | Constitution \ )? (?: Court | Bench )
         | majority ) \ (?: ha[sd] \ )? (?: \w+ly \ )?
    (?: h[eo]lds? | observed | said | stated | ruled | concluded | explained | declared | laid\ down ) \b
    """,
    re.X,
)
_WRITER_SUBMITS = re.compile(r"\b(?:[Ii]t is|[Ww]e|I) (?:\w+ ){0,2}?(?:submit|contend|urge|argue)\w*")


class DraftContext:
    """Reads a draft's quotations and the words around them. `text` is the cleaned draft.

    A *place* is that of an authority among the draft's.
    """

    def __init__(self, draft: ReadDraft, text: str, jurisdiction: Jurisdiction) -> None:
        self._draft, self._text, self._jurisdiction, self._mentions = draft, text, jurisdiction, draft.mentions.cases
        self._places_by_mention = {
            mention: place for place, authority in enumerate(draft.authorities) for mention in authority.places
        }

    def find_quotations(self) -> list[DraftQuotation]:
        """Return the draft's quotations, in order."""
        notes = find_notes(self._draft.text)
        found = find_draft_quotations(self._text, self._mentions, notes, self._jurisdiction, self._draft.identities)
        return list(map(self._end_before_its_citation, found))

    def places_of(self, mentions: Sequence[int]) -> list[int]:
        """Return the places of the authorities that some mentions name, each once."""
        known = self._places_by_mention
        return list(dict.fromkeys(known[mention] for mention in mentions if mention in known))

    def conceals_voice(self, quotation: DraftQuotation, voice: Voice) -> bool:
        """Return whether the words are a dissent's, counsel's or the like, and the draft does not say so."""
        if voice not in _DISCLOSURES:
            return False
        # In "over a dissent, the Court held" and "it is submitted that", nothing is said of whose words follow.
        lead_in = _WRITER_SUBMITS.sub("", _COURT_SPEAKS.split(self._lead_in(quotation))[-1])
        said = [lead_in, self._parenthetical(quotation)]
        if voice in (Voice.COUNSEL, Voice.LOWER_COURT):
            # The quoted words may themselves say whom the court is reporting.
            said.append(quotation.words[:_LEAD_IN_LENGTH])
        return not any(map(_DISCLOSURES[voice].search, said))

    def tells_of_reliance(self, quotation: DraftQuotation) -> bool:
        """Return whether the lead-in tells of a court that relied on a case, as in "relying on A v. B, it held"."""
        return bool(_RELIES_ON.search(self._lead_in(quotation)))

    def follows_a_denial(self, quotation: DraftQuotation) -> bool:
        """Return whether the draft has "not" or the like just before the quotation."""
        return any(map(is_a_denial, re.findall(r"\w+", self._lead_in(quotation))[-_DENIAL_REACH:]))

    def is_named_before(self, place: int, quotation: DraftQuotation) -> bool:
        """Return whether an authority is mentioned anywhere before the quotation."""
        return any(self._mentions[mention].end < quotation.start for mention in self._draft.authorities[place].places)

    def names_its_case_beside(self, quotation: DraftQuotation) -> bool:
        """Return whether its case is named after the quotation, or in the sentence that leads to it."""
        start, end = self._span_before(quotation)
        lead_end = max(start, end - 1)
        lead_start = sentence_around(self._text, lead_end, lead_end)[0]
        return any(self._mentions[mention].end > lead_start for mention in quotation.attributed_to)

    def _parenthetical(self, quotation: DraftQuotation) -> str:
        """Return the brackets straight after its citation, as in "(Holmes, J., dissenting)", or ""."""
        if not quotation.attributed_to:
            return ""
        mention = self._mentions[quotation.attributed_to[0]]
        pinpoint = self._jurisdiction.readers.find_pinpoint(self._text, mention.start, mention.end)
        spans = parentheses_after(self._text, max(mention.end, pinpoint.end if pinpoint else 0))
        return " ".join(self._text[start:end] for start, end in spans if not start <= quotation.start < end)

    def _lead_in(self, quotation: DraftQuotation) -> str:
        """Return the words before it in its own paragraph or, for a block, in the one above."""
        start, end = self._span_before(quotation)
        return self._text[start:end].rpartition("\n")[2]

    def _span_before(self, quotation: DraftQuotation) -> tuple[int, int]:
        """Return the span of the text just before it, without the marks that open it."""
        start = max(0, quotation.start - _LEAD_IN_LENGTH)
        return start, start + len(self._text[start : quotation.start].rstrip(_OPENING_MARKS))

    def _end_before_its_citation(self, quotation: DraftQuotation) -> DraftQuotation:
        """Return the quotation, cut before any sentence in it that cites its own source.

        No judgment cites itself, so such a quotation was never closed.
        """
        starts = [
            self._mentions[mention].start
            for place in self.places_of(quotation.attributed_to[:1])
            for mention in self._draft.authorities[place].places
        ]
        inside = [start for start in starts if quotation.start < start < quotation.end]
        if not inside:
            return quotation
        end = sentence_around(self._text, min(inside), min(inside))[0]
        is_shorter = quotation.start + _MIN_SHORTENED_LENGTH < end < quotation.end
        if not is_shorter or "\n" not in self._text[quotation.start : end]:
            return quotation
        return quotation._replace(end=end, words=quotation.words[: end - quotation.end])
