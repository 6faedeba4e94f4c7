"""A verdict on each of a draft's quotations, by the judgment's text or by what courts quote from an outside case."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from legalsim.drafts.marks import notes_in
from legalsim.parts.judgment import Voice
from legalsim.quotations.in_drafts import DraftQuotation, Marking, draft_quotations
from legalsim.quotations.matching import Collated
from legalsim.quotations.variants import is_a_denial
from legalsim.text.numbering import paragraph_at
from legalsim.text.passages import sentence_around, shortened
from legalsim_plugin.check.checks.quotation.differences import misquotation, misquotation_of_outside
from legalsim_plugin.check.checks.quotation.search import Search, sources_of
from legalsim_plugin.check.draft import ReadDraft
from legalsim_plugin.check.report import CAUTION, CONFIRMED, FAILED, MISQUOTED, UNCHECKED, Problem
from legalsim_plugin.check.texts import UNKNOWN_WORD, Judgments
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.results import Reference

# The share of a quotation that a judgment holds: one that the draft gives it to, and one that is only cited nearby.
_PLAINLY_FROM_IT, _SURELY_FROM_IT = 0.5, 0.85
_FEWEST_TO_FAIL = 7  # words. A shorter quotation may be a term, which the court need not have put just so.
_MOST_NEARBY = 6  # cases
_LEAD_IN, _OPENING = 250, 80  # characters
_BEFORE_THE_WORDS = '\n >"“'
_NOWHERE = "No judgment here was found to hold it."
_BY_OCR = "But this copy was read by OCR, and may have wrong or missing words: compare the draft with the report."
_SAYS_WHOSE = {
    Voice.DISSENT: re.compile(r"dissent|minority", re.I),
    Voice.CONCURRENCE: re.compile(r"concurr|separate|opinion of", re.I),
    Voice.SYLLABUS: re.compile(r"syllabus|head-?note", re.I),
    Voice.COUNSEL: re.compile(r"counsel|argu|submi|conten|urged", re.I),
}


@dataclass(frozen=True)
class Verdict:
    quotation: DraftQuotation
    result: str
    message: str
    place: int | None = None
    """That of the draft's authority which it is given to."""
    row: int | None = None
    collated: Collated | None = None
    """Where that judgment has it."""
    problem: Problem | None = None
    source: Reference | None = None


class _Match(NamedTuple):
    collated: Collated
    place: int
    row: int


def _where(text: str, offset: int) -> str:
    paragraph = paragraph_at(text, offset)
    return f"paragraph {paragraph}" if paragraph else "an unnumbered paragraph"


class _Checker:
    """`numbers` has the case of each of the draft's authorities."""

    def __init__(self, judgments: Judgments, draft: ReadDraft, numbers: Sequence[int | None]) -> None:
        self._judgments, self._snapshot, self._draft, self._numbers = judgments, judgments.snapshot, draft, numbers
        self.text = self._snapshot.reader.clean(draft.text)
        self._owners = {mention: place for place, one in enumerate(draft.authorities) for mention in one.places}
        self._places_by_row = {row: place for place, row in self._held(range(len(numbers)))}

    def _places(self, mentions: Sequence[int]) -> list[int]:
        return list(dict.fromkeys(self._owners[mention] for mention in mentions if mention in self._owners))

    def _held(self, places: Sequence[int]) -> list[tuple[int, int]]:
        known = [(place, number) for place in places if (number := self._numbers[place]) is not None]
        return [(place, number) for place, number in known if self._judgments.is_held(number)]

    def _matches(self, quotation: DraftQuotation, places: Sequence[int]) -> list[_Match]:
        """Up to the first case that holds it as it stands."""
        found = []
        for place, row in self._held(places)[:_MOST_NEARBY]:
            for copy in (row, *self._snapshot.cases.copies_of(row)):
                found.append(_Match(self._judgments.original(copy).collate(quotation.words), place, copy))
                if not found[-1].collated.differences:
                    return found
        return found

    def by_its_cases(self, quotation: DraftQuotation) -> Verdict | None:
        """None if no case that the draft names near it settles it."""
        given = self._places(quotation.given_to)
        named = self._matches(quotation, given)
        if named and not named[-1].collated.differences:
            return self._found(quotation, named[-1])
        others = [place for place in self._places(quotation.nearby) if place not in given]
        is_long = len(quotation.words.split()) >= _FEWEST_TO_FAIL
        near = [
            one for one in self._matches(quotation, others if is_long else []) if one.collated.held >= _SURELY_FROM_IT
        ]
        plain = [one for one in named if one.collated.held >= (_PLAINLY_FROM_IT if is_long else 1)]
        best = max([*plain, *near], key=lambda one: (not one.collated.differences, one.collated.held), default=None)
        if not best:
            return self._by_quoters(quotation, given)
        if best.place not in given and quotation.is_sure and not plain and self._held(given[:1]):
            return self._misattributed(quotation, given[0], best.row, best.collated)
        return self._judged(quotation, best)

    def _judged(self, quotation: DraftQuotation, best: _Match) -> Verdict:
        if not best.collated.differences:
            return self._found(quotation, best)
        problem = misquotation(self._judgments.text(best.row), best.collated)
        if quotation.marking is Marking.NONE and best.collated.held < _SURELY_FROM_IT:
            message = f"If these words are meant as a quotation, they differ. {problem.message}"
            return Verdict(quotation, CAUTION, message, best.place)
        return Verdict(quotation, FAILED, problem.message, best.place, best.row, best.collated, problem)

    def _found(self, quotation: DraftQuotation, match: _Match) -> Verdict:
        collated, text = match.collated, self._judgments.text(match.row)
        if not collated.end:
            return Verdict(quotation, UNCHECKED, "It has no words that could be looked for.", match.place)
        verdict = Verdict(quotation, CONFIRMED, "", match.place, match.row, collated)
        found, lead = f"The words are in {_where(text, collated.start)}", self._lead_in(quotation)
        voice = self._judgments.parts(match.row).voice_at(collated.offsets[0])
        if voice in _SAYS_WHOSE and not _SAYS_WHOSE[voice].search(
            f"{lead} {quotation.words[:_LEAD_IN]} {self._aside(quotation)}"
        ):
            return replace(verdict, result=CAUTION, message=f"{found}, but seem to be {voice.value}.")
        if collated.follows_a_negation and not any(map(is_a_denial, re.findall(r"\w+", lead)[-_FEWEST_TO_FAIL:])):
            return replace(verdict, result=CAUTION, message=f"{found}, but a negation stands just before them.")
        if collated.rest:
            rest = f"“{shortened(collated.rest, _OPENING)}” and what follows are not there"
            return replace(verdict, result=CAUTION, message=f"{found} at first. {rest}: a closing mark may be missing.")
        quoted = ", where the court is itself quoting" if voice is Voice.QUOTATION else ""
        return replace(verdict, message=f"{found}{quoted}.")

    def _aside(self, quotation: DraftQuotation) -> str:
        """A bracket straight after its citation, as in "(Holmes, J., dissenting)"."""
        ends = [self._draft.mentions.cases[place].end for place in quotation.given_to[:1]]
        found = ends and re.compile(r"\s*\([^()]{0,80}\)").match(self.text, ends[0])
        return found[0] if found else ""

    def _lead_in(self, quotation: DraftQuotation) -> str:
        """The words before it in its own paragraph or, for a block, in the one above."""
        start, end = self._before(quotation)
        return self.text[start:end].rpartition("\n")[2]

    def _before(self, quotation: DraftQuotation) -> tuple[int, int]:
        """The span of the text just before it, short of the marks that open it."""
        start = max(0, quotation.start - _LEAD_IN)
        return start, start + len(self.text[start : quotation.start].rstrip(_BEFORE_THE_WORDS))

    def _by_quoters(self, quotation: DraftQuotation, given: list[int]) -> Verdict | None:
        for place in given:
            number = self._numbers[place]
            if number is None or self._judgments.is_held(number):
                continue
            collated = self._judgments.original(number).collate(quotation.words)
            shown = [one for one in collated.differences if one.original and UNKNOWN_WORD not in one.original]
            shown = [one for one in shown if not one.is_out_of_order]
            may_fail = quotation.marking is not Marking.NONE and len(quotation.words.split()) >= _FEWEST_TO_FAIL
            if shown and collated.held >= _PLAINLY_FROM_IT and may_fail:
                problem = misquotation_of_outside(self._judgments.text(number), replace(collated, differences=shown))
                return Verdict(quotation, FAILED, problem.message, place, problem=problem)
            if collated.end and not (collated.differences or collated.rest) and collated.held >= _SURELY_FROM_IT:
                return Verdict(quotation, CONFIRMED, "It agrees with what courts quote from the case.", place)
        return None

    def _misattributed(self, quotation: DraftQuotation, place: int, row: int, collated: Collated) -> Verdict:
        """Where its sentence names several cases, it may be we who have given it to the wrong one."""
        source = reference(self._snapshot, row)
        where = f"{source.title}, {_where(self._judgments.text(row), collated.start)}"
        they_are = "Nearly the same words are" if collated.differences else "They are"
        message = f"The judgment does not hold these words. {they_are} in {where}."
        verdict = Verdict(quotation, CAUTION, message, place, row, collated, source=source)
        given = self._numbers[place]
        if (
            given is not None
            and row in self._snapshot.citations.cases.backward[given]
            and self._is_quoting(row, collated)
        ):
            return replace(verdict, message=f"This copy lacks these words, but they are quoted in {where}.")
        if quotation.marking is Marking.NONE or not self._are_all_held(quotation):
            return verdict
        if self._is_named_before(row, quotation) and not self._is_named_with(quotation):
            return replace(verdict, message=f"{message} The draft names both, and does not say which speaks here.")
        return replace(verdict, result=FAILED, problem=Problem(MISQUOTED, message))

    def _is_named_before(self, row: int, quotation: DraftQuotation) -> bool:
        places = self._draft.authorities[self._places_by_row[row]].places if row in self._places_by_row else ()
        return any(self._draft.mentions.cases[mention].end < quotation.start for mention in places)

    def _is_named_with(self, quotation: DraftQuotation) -> bool:
        """Whether its case is named after it, or in the sentence that leads to it."""
        start, end = self._before(quotation)
        lead_ends = max(start, end - 1)
        lead_starts = sentence_around(self.text, lead_ends, lead_ends)[0]
        return any(self._draft.mentions.cases[mention].end > lead_starts for mention in quotation.given_to)

    def _is_quoting(self, row: int, collated: Collated) -> bool:
        return self._judgments.parts(row).voice_at(collated.offsets[0]) is Voice.QUOTATION

    def _are_all_held(self, quotation: DraftQuotation) -> bool:
        return all(self._held(self._places([mention])) for mention in quotation.given_to)

    def search_for(self, quotation: DraftQuotation, verdict: Verdict | None) -> Search | None:
        """An unsettled one is looked for in the draft's cases, and one that differs in those that cite its case."""
        if not verdict:
            return Search(quotation.words, list(self._places_by_row))
        if verdict.result == FAILED and verdict.row is not None and not verdict.source:
            citers = self._snapshot.citations.cases.backward[verdict.row].tolist()
            return Search(quotation.words, citers) if citers else None
        return None

    def by_other_prints(self, verdict: Verdict, holders: list[tuple[int, Collated]]) -> Verdict:
        """This copy may have a misprint, or be an earlier print than the report."""
        for row, collated in holders:
            if not collated.differences and self._is_quoting(row, collated):
                message = f"{verdict.message} But {reference(self._snapshot, row).title} quotes it as the draft does."
                return replace(verdict, result=CAUTION, message=message, problem=None)
        return verdict

    def allowing_for_scans(self, verdict: Verdict) -> Verdict:
        """Return the verdict, which is no longer a failure if the cited case's copy was read by OCR."""
        number = None if verdict.place is None else self._numbers[verdict.place]
        if verdict.result != FAILED or number is None or not self._judgments.is_held(number):
            return verdict
        if not self._snapshot.case(number if verdict.row is None or verdict.source else verdict.row).is_ocr:
            return verdict
        message = f"{verdict.message} {_BY_OCR}"
        return replace(verdict, result=CAUTION if verdict.source else UNCHECKED, message=message, problem=None)

    def by_the_collection(self, quotation: DraftQuotation, holders: list[tuple[int, Collated]]) -> Verdict:
        given = self._places(quotation.given_to)
        found = min(
            holders, key=lambda one: (one[0] not in self._places_by_row, bool(one[1].differences)), default=None
        )
        is_long = len(quotation.words.split()) >= _FEWEST_TO_FAIL
        is_answerable = bool(given) and quotation.is_sure and is_long and self._are_all_held(quotation)
        if found and is_answerable:
            return self._misattributed(quotation, given[0], *found)
        if found and found[0] in self._places_by_row and is_long and not self._is_quoting(*found):
            return self._judged(quotation, _Match(found[1], self._places_by_row[found[0]], found[0]))
        if is_answerable:
            row = self._held(given)[0][1]
            problem = misquotation(self._judgments.text(row), self._judgments.original(row).collate(quotation.words))
            if quotation.marking is Marking.NONE:
                return Verdict(quotation, CAUTION, "If this is meant as a quotation, the judgment lacks it.", given[0])
            return Verdict(quotation, FAILED, problem.message, given[0], problem=problem)
        place = given[0] if given and quotation.is_sure else None
        verdict = Verdict(quotation, UNCHECKED, self._why_unchecked(place, is_long), place)
        if not found:
            return verdict if place is not None else replace(verdict, message=f"{verdict.message} {_NOWHERE}")
        source, where = reference(self._snapshot, found[0]), _where(self._judgments.text(found[0]), found[1].start)
        elsewhere = f"{'Nearly the same' if found[1].differences else 'The'} words are in {source.title}, {where}."
        return replace(
            verdict, message=f"{verdict.message} {elsewhere}", row=found[0], collated=found[1], source=source
        )

    def _why_unchecked(self, place: int | None, is_long: bool) -> str:
        if place is None:
            return "It is not plainly given to a case."
        if self._numbers[place] is None:
            return "It could not be checked, since the case was not found."
        if not self._held([place]):
            return "The case's text is not held, and no judgment here quotes all of these words from it."
        if is_long:
            return "It is not in this case, but may be from another that the sentence names and that is not held."
        return "The judgment does not have just these words, which are too few to be called a misquotation."

    def closed(self, quotation: DraftQuotation) -> DraftQuotation:
        """No judgment cites itself, so a quotation that was never closed ends before a sentence citing its source."""
        places = [
            mention
            for place in self._places(quotation.given_to[:1])
            for mention in self._draft.authorities[place].places
        ]
        starts = (self._draft.mentions.cases[mention].start for mention in places)
        inside = [start for start in starts if quotation.start < start < quotation.end]
        end = sentence_around(self.text, min(inside), min(inside))[0] if inside else quotation.end
        if not quotation.start + _OPENING < end < quotation.end or "\n" not in self.text[quotation.start : end]:
            return quotation
        return quotation._replace(end=end, words=quotation.words[: end - quotation.end])


def check_quotations(judgments: Judgments, draft: ReadDraft, numbers: Sequence[int | None]) -> list[Verdict]:
    """Return a verdict on each quotation, in the draft's order. `numbers` has the case of each of its authorities."""
    checker = _Checker(judgments, draft, numbers)
    read = draft_quotations(
        checker.text, draft.mentions.cases, notes_in(draft.text), judgments.snapshot.law, draft.identities
    )
    quotations = list(map(checker.closed, read))
    verdicts = list(map(checker.by_its_cases, quotations))
    searches = [checker.search_for(*pair) for pair in zip(quotations, verdicts, strict=True)]
    answers, settled = iter(sources_of(judgments, list(filter(None, searches)), draft.copies)), []
    for quotation, verdict, search in zip(quotations, verdicts, searches, strict=True):
        holders = next(answers) if search else []
        settled.append(
            checker.by_other_prints(verdict, holders) if verdict else checker.by_the_collection(quotation, holders)
        )
    return list(map(checker.allowing_for_scans, settled))
