"""Holding a draft's quotations against the judgments or, for an outside case, against what courts quote from it."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from legalsim.citator.collation import Collated, Original
from legalsim.citator.quotations import Quotation, find_quotations
from legalsim.text.numbering import paragraph_at
from legalsim.text.passages import sentence_around, shortened
from legalsim_plugin.citator.quoted import quotations_from
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.drafts.authorities import ReadDraft
from legalsim_plugin.drafts.problems import MISQUOTED, Problem

_MOST_DIFFERENCES = 3
_LONGEST_PASSAGE, _LONGEST_PHRASE, _OPENING = 700, 160, 80  # characters
# The share of a quotation that a judgment holds: one that the draft gives it to, and one that is only cited nearby.
_PLAINLY_FROM_IT, _SURELY_FROM_IT = 0.5, 0.9
_ELLIPSIS = re.compile(r"(?:\. ?){3,}|…+|(?:\*\s*){2,}|\b(?:[xX]\s*){3,}\b")
_UNKNOWN_WORD = "unquoted0"
_GAP = f"\n{' '.join([_UNKNOWN_WORD] * 30)}\n"
"""Stands for the words of an outside case that no court quotes. A difference that touches it shows nothing."""


class QuotationCheck:
    """`numbers` has the case of each of the draft's authorities. What is found is filed by the authority's place."""

    def __init__(self, snapshot: Snapshot, draft: ReadDraft, numbers: Sequence[int | None]) -> None:
        self._snapshot, self._draft, self._numbers = snapshot, draft, numbers
        self._text = snapshot.reader.clean(draft.text)
        self._owners = {mention: place for place, one in enumerate(draft.authorities) for mention in one.places}
        self._known_words = cache(self._read)
        self.problems: dict[int, list[Problem]] = defaultdict(list)
        self.notes: dict[int, list[str]] = defaultdict(list)
        self.unchecked: dict[int, list[str]] = defaultdict(list)
        for quotation in find_quotations(self._text, draft.mentions.cases, snapshot.law, draft.identities):
            if not self._check_against_texts(quotation):
                self._check_against_quoters(quotation)

    def _read(self, number: int) -> tuple[str, Original]:
        if number < len(self._snapshot.cases):
            text = self._snapshot.store.text(number)
            return text, Original(self._snapshot.reader.clean(text))
        quoted = dict.fromkeys(_ELLIPSIS.sub(_GAP, one.words) for one in quotations_from(self._snapshot, number))
        text = _GAP + "".join(f"{words}{_GAP}" for words in quoted)
        return text, Original(text)

    def _cases_at(self, mentions: Sequence[int], held: bool) -> list[tuple[int, int]]:
        """The place and the number of each authority that these mentions mean, of the held ones or the others."""
        places = dict.fromkeys(self._owners[mention] for mention in mentions if mention in self._owners)
        known = [(place, number) for place in places if (number := self._numbers[place]) is not None]
        return [(place, number) for place, number in known if (number < len(self._snapshot.cases)) == held]

    def _collated_with_texts(self, quotation: Quotation, mentions: Sequence[int]) -> list[tuple[Collated, int, int]]:
        return [
            (self._known_words(copy)[1].collate(self._words_of(quotation, place)), place, copy)
            for place, row in self._cases_at(mentions, held=True)
            for copy in (row, *self._snapshot.cases.copies_of(row))
        ]

    def _check_against_texts(self, quotation: Quotation) -> bool:
        """Whether that settles it. A quotation is sound if any case that it may be given to holds it."""
        named = self._collated_with_texts(quotation, quotation.places)
        if any(not collated.differences for collated, _, _ in named):
            return True
        near = [one for one in self._collated_with_texts(quotation, quotation.nearby) if one[0].held >= _SURELY_FROM_IT]
        if not (named or near) or not all(collated.differences for collated, _, _ in near):
            return False
        collated, place, row = max([*named, *near], key=lambda one: one[0].held)
        # Words that none of them holds may be from elsewhere, or from a case that the collection lacks.
        are_all_held = all(self._cases_at([mention], held=True) for mention in quotation.places)
        if collated.held < _PLAINLY_FROM_IT and not (quotation.is_surely_theirs and are_all_held):
            return False
        self.problems[place].append(_misquotation(self._known_words(row)[0], collated))
        return True

    def _check_against_quoters(self, quotation: Quotation) -> None:
        found = [
            (self._known_words(number)[1].collate(self._words_of(quotation, place)), place, number)
            for place, number in self._cases_at(quotation.places, held=False)
        ]
        if not found:
            return
        collated, place, number = max(found, key=lambda one: (one[0].held, not one[0].differences))
        words = " ".join(self._words_of(quotation, place).split())
        shown = [one for one in collated.differences if one.original and _UNKNOWN_WORD not in one.original]
        if shown and collated.held >= _PLAINLY_FROM_IT:
            text = self._known_words(number)[0]
            self.problems[place].append(_misquotation_of_outside(text, replace(collated, differences=shown)))
        elif collated.end and not collated.differences and collated.held >= _SURELY_FROM_IT:
            self.notes[place].append(f"“{shortened(words, _OPENING)}” agrees with what courts quote from it.")
        else:
            self.unchecked[place].append(words)
            reason = "no judgment here quotes all of these words from it"
            self.notes[place].append(f"Unchecked: “{shortened(words, _OPENING)}”, since {reason}.")

    def _words_of(self, quotation: Quotation, place: int) -> str:
        """No judgment cites itself, so a quotation that was never closed ends before a sentence citing its source."""
        mentions = (self._draft.mentions.cases[mention] for mention in self._draft.authorities[place].places)
        inside = [mention.start for mention in mentions if quotation.start < mention.start < quotation.end]
        end = sentence_around(self._text, min(inside), min(inside))[0] if inside else quotation.end
        return self._text[quotation.start : end]


def _differences(collated: Collated, it_has: str) -> list[str]:
    told = []
    for difference in collated.differences[:_MOST_DIFFERENCES]:
        quoted, original = (shortened(words, _LONGEST_PHRASE) for words in (difference.quoted, difference.original))
        if original:
            told.append(f"The draft has “{quoted}” where {it_has} “{original}”.")
        else:
            told.append(f"The judgment does not hold “{quoted}”.")
    if len(collated.differences) > _MOST_DIFFERENCES:
        told.append(f"There are {len(collated.differences)} differences in all.")
    return told


def _misquotation(text: str, collated: Collated) -> Problem:
    told = _differences(collated, "the judgment has")
    if not collated.end:
        return Problem(MISQUOTED, " ".join([*told, "No passage comes near it."]))
    passage = shortened(text[collated.start : collated.end], _LONGEST_PASSAGE)
    paragraph = paragraph_at(text, collated.start)
    where = f"Paragraph {paragraph}" if paragraph else "The nearest passage"
    return Problem(MISQUOTED, " ".join([*told, f"{where} reads: “{passage}”"]), passage, paragraph, collated.start)


def _misquotation_of_outside(quoted: str, collated: Collated) -> Problem:
    nearest = re.sub(rf"(?:\s*{_UNKNOWN_WORD})+", " …", quoted[collated.start : collated.end])
    passage, told = shortened(nearest, _LONGEST_PASSAGE), _differences(collated, "courts quote")
    return Problem(
        MISQUOTED, " ".join([*told, f"Its own text is not held. A court quotes it as: “{passage}”"]), passage
    )
