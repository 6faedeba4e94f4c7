"""Reading how one judgment treats each case that it cites, or reports that another court treated it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from legalsim.citations.cases.lower_courts import lower_courts
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.linking.case_references import CASE, UNKNOWN, CaseReferences, MaskedSentence
from legalsim.citator import cues, kinds, treated_case
from legalsim.citator.cues import Cue
from legalsim.citator.editorial_notes import read_editorial_notes
from legalsim.citator.kinds import OWN_COURT, UNNAMED, Statement
from legalsim.citator.treated_case import Subject
from legalsim.judgments.parts.judgment import Parts
from legalsim.judgments.parts.opinions import MAJORITY
from legalsim.judgments.parts.voices import ARGUMENT, CONCLUDES, COURT_SPEAKS, ONE_JUDGE_SPEAKS
from legalsim.jurisdiction import Jurisdiction
from legalsim.quotations.attribution import find_introducing_cases
from legalsim.quotations.marks import find_opening_mark
from legalsim.text.dates import dates_in, day_number

_NEGATIVE_REACH = 350  # characters around a mention in which a cue is looked for
_OTHER_REACH = 140  # characters around a mention in which a cue is looked for
_MAX_SENTENCES_BACK = 4  # for "that decision"
_BACK_REFERENCE_REACH = 2500  # characters
_MAX_SHOWN_LENGTH = 1200  # characters
_NOT_ASSERTED = re.compile(
    r"""
    \b (?: [Ww]hether | [Ii]f | [Uu]nless | [Uu]ntil | till | [Aa]ssum\w+ | without | refrain\w*
         | [Nn]either | [Nn]or | never | [Nn]one | [Nn]othing | No\ [a-z]+ | (?:[Nn]obody|no\ one)['’]s\ case
         | no\ (?:\w+\ ){0,2} (?: reason | ground | need | basis | occasion | warrant | justification | question
                                | case | argument )
         | (?: not | cannot | unable | difficult | hardly | wrong | erred | error ) ,? (?:\ [\w,]+){0,5}?
           \ (?: think | say(?:ing)? | said | hold(?:ing)? | held | accept | agree | mean | find | see | consider
               | persuaded | satisfied | convinced | view | opinion | conclud\w+ | impl\w+ | suggest | treat\w*
               | stat(?:e|ing) | observ\w+ | necessary | inclined | feel ) ) \b
    """,
    re.X,
)
_NEW_CLAUSE = re.compile(  # A denial before it does not reach into it.
    rf"{CASE}\W*\ (?: wherein | whereby | in\ which ) \b | \b and\ to\ th(?:is|at)\ extent", re.X
)
_NOT_ITS_DOING = re.compile(
    r"""
    \b (?: not (?:\ have)? | cannot | never                     # "could not have overruled"
         | to | be | been | is | are | was | were | stands? | stood     # a passive, or a mere wish
         | prospective | (?:doctrine|principle|question)\ of )          # a noun
    (?:\ \w+ly)? \ $
    """,
    re.X,
)
_DENIAL_IN_THE_CLAUSE = re.compile(r"\b(?:not|no)\b(?:(?!\bbut\b)[^,;§]){0,160}$")  # "no hint in it doubting A"
_REPORTS_A_HOLDING = re.compile(rf"{CASE}\W* (?:in which|wherein|where) [^§]{{0,40}}\bheld that")
_OF_A_COLLEAGUE = re.compile(r"\b[Mm]y (?:learned|esteemed) (?:[Bb]rother|[Ss]ister|colleague)")
_CALLS_FOR_IT = re.compile(r"\b(?:should|ought|deserves?|needs?|requires?|liable)\b")  # as counsel would
_DOUBT_IS_RESOLVED = re.compile(r"\b(?:approved|upheld|(?:re-?)?affirmed)\b")
_CONSIDERED_IN_AND = re.compile(  # "These were considered in A and were overruled"
    rf"\b(?:was|were|been) (?:\w+ )?\w+ed\b[^§]*\bin (?P<case>{CASE})\W* and $"
)
_OVERLOOKED = re.compile(  # A case that the other overlooked is earlier, and has done nothing to it.
    r"\b(?:not|without|failed to) (?:tak\w+ note of|notic\w+|consider\w*|refer\w* to) [^§,;]{0,40}$"
)
_VERB_REACH = 70  # characters
_THAT = re.compile(
    r"""
    \b that ,? \                  # "held that ...", and not "that decision"
    (?! extent | case | decision | judgment | view | point | aspect | ground | regard | reason | matter )
    """,
    re.X,
)
_ASSERTS = re.compile(
    r"""
    \b (?: h[eo]ld(?:s|ing)? | view | opin\w+ | think | feel | felt | clear | evident | obvious | conclu\w+ | observ\w+
         | declar\w+ | not(?:e|ed|ice|iced|eworthy) | f(?:ind|ound) | follows | mention\w* | point(?:ed)?\ out | ruled
         | true | agree | remark\w+ | knowledge | informed | satisfied | convinced | doubt | disputed? | fact | seen
         | (?:[Ww]e|to|be) (?:\ \w+){0,2}? \ (?:say|state|stated|add) | ground | result | reiterate\w* | clarif\w+
         | [Tt]he\ extent | indicate[sd] | plain | manifest | apparent | add | accepted | declaration | settled
         | propositions?(?:\ of\ law)? ) \b
    """,
    re.X,
)
_HEDGE = re.compile(
    r"""
    \b (?: may (?! \ (?:\w+\ ){0,2} (?:not|mention|add|stat|point) )         # but not "we may mention that"
         | might | appears? | seems? | perhaps | probably | possibly | virtually | arguably | prima\ facie
         | (?<!not\ ) inclined ) \b
    """,
    re.X,
)
_IN_SUBSTANCE = re.compile(r"\b(?:in substance|virtually|practically)\b")
_ADVERB_REACH = 15  # characters
_REPORTS = re.compile(r"\b(?:held|holding|observ\w+|said\b(?! that)|found|noted|declar\w+|opined|conclu\w+|view)\b")
_LAWMAKER = re.compile(r"\b(?:[Ll]egislat\w+|Parliament|[Aa]mend\w+|Ordinance|statutor\w+)\b")
_IN_PART = re.compile(
    r"""
    \b (?: [Tt]o\ (?:that|this|the|some)\ (?:\w+\ )?extent | in\ ?so\ ?far | so\ far\ as | part(?:ly|ially) | in\ part
         | on\ (?:this|that|another|a\ different|the|other)\ (?:\w+\ )?(?:points?|aspects?|question|issue|grounds?)
         | [Oo]bservations?\ (?:\w+\ ){0,4}in | (?:part|portion)\ of ) \b
    """,
    re.X,
)
_PAST = re.compile(r"\b(?:was|were|been|had|stood|came|got|did|(?<!is )required|needed|(?<!hereby )(?<!be )held)\b")
_DENIED_AFTER_THE_CASE = re.compile(r"\b(?:do not (?:see|think|find)|no reason|whether|not (?:being )?persuaded)\b")
_ITS_OWN_ANSWER = re.compile(r"\b(?:[Ww]e|[Oo]ur)\b(?:(?!\b(?:quot|extract|reproduc|refer to|said|held in))[^§])*$")
_RELIED_ON = re.compile(r"\b(?:relied|cited|referred|reliance)\b")
_A_LISTED_GROUND = re.compile(r"[\W\d]*(?:\w{1,4}\) ?)?[Tt]hat the")  # "(b) that the decision in ..."
_THIS_COURT_CONCLUDES = re.compile(r"\bthis Court (?:is of the|is constrained|holds|finds)\b")
_RECALLED_BY_DATE = re.compile(
    r"""
    \b (?:decision|judge?ment) (?:\ [\w]+){0,5}? \ (?:on|dated|of) \ (?P<date> \d[\w,./ -]{6,22} )
    \ (?:was|has\ been|had\ been|stands) \ (?:\w+\ )? recalled
    """,
    re.X,
)
_PLAINLY_OF_CASES = (kinds.OVERRULED, kinds.PER_INCURIAM, kinds.DISAPPROVED)
_ONE_OF_ITS_RULINGS = re.compile(
    rf"""
      \b [Cc]ontrary\ view \ [\w\ ]{{0,30}} {CASE}                                          # the contrary view in A
    | \b (?: view | opinion | ratio | conclusion ) \ [\w\ ]{{0,40}} {CASE} \W* \ that \b     # the view in A that
    """,
    re.X,
)
_CONSIDERED_IN = re.compile(
    r"\b(?:been|was|were) (?:\w+ )?\w+ed (?:in|by) $"
)  # "A was considered in B, and that decision"
_AGREES_THAT = re.compile(r"\bI (?:\w+ly )?(?:agree|concur)\b")
_SUBJECT_REACH = 40  # characters
_SHORT_ORDER = 3000  # characters
_DONE_EARLIER = re.compile(r"\b(?:been|was|were) (?:\w+ )?(?:over|doubted|recalled|reversed)")
_ANOTHER_BENCH_HELD = re.compile(
    r"\b(?:(?:Bench|Lordships?|Judges|majority|[Ii]t was|Court) (?:\w+ )?(?:held|opined|found|declared)|holding)\b"
)
_LATE_IN_THE_TEXT = 0.65  # the share of a judgment after which counsel are seldom still being reported
_NO_REPORT = re.compile(r"In view of|(?:must|has to|is) (?:\w+ )?(?:be )?held|\bview (?:taken|expressed)")
_IS_PAST_HISTORY = re.compile(r"(?:was|were|has|have|had)\b(?! to)")
_MINORITY = re.compile(r"\b(?:dissenting|dissent\b(?! from)|minority)")


def _lead(words: str, cue: Cue, match: re.Match[str], subject: Subject) -> str:
    """Return the words before the statement that could deny it, or make it a mere supposition."""
    lead = words[: match.start() if cue.is_active or subject.position is None else subject.position]
    if match.groupdict().get("we") and lead.endswith(" and "):
        return ""
    if words[: match.start()].endswith("and the same ") and COURT_SPEAKS.search(lead):
        return ""
    if _IS_PAST_HISTORY.match(match[0]) and CASE in lead and lead.endswith(", "):
        return lead[-_VERB_REACH:]  # A run-on sentence, whose "if" belongs to the account of an earlier ruling.
    return _NEW_CLAUSE.split(lead)[-1]


def _is_guarded(lead: str, verb: str) -> bool:
    """Return whether a statement is hedged. "We hold that ..." asserts what follows; "It appears that ..." does not."""
    clauses = list(_THAT.finditer(lead))
    if clauses and not _ASSERTS.search(lead, max(0, clauses[-1].start() - _VERB_REACH), clauses[-1].start()):
        return True
    return bool(_HEDGE.search(lead[-_VERB_REACH:]) or _HEDGE.search(verb))


def _is_no_treatment(words: str, cue: Cue, match: re.Match[str], subject: Subject) -> bool:
    """Return whether a cue is denied, is a judge's dissent in the case itself, or is a doubt that is laid to rest."""
    if cue.is_active and cue.kind in kinds.NEGATIVE and not match.groupdict().get("we"):
        is_in_the_case_itself = "dissent" in match[0] and "majority" in subject.phrase
        if is_in_the_case_itself or _DENIAL_IN_THE_CLAUSE.search(words[: match.start()]):
            return True
    considered_in = None if cue.is_active else _CONSIDERED_IN_AND.search(words, 0, match.start())
    if considered_in and subject.position == considered_in.start("case"):
        return True
    is_far_from_its_verb = not subject.is_plain and not cue.is_active
    if is_far_from_its_verb and _DENIED_AFTER_THE_CASE.search(words, subject.position or 0, match.start()):
        return True
    return (
        cue.kind in kinds.UNDECIDED
        and words.count(CASE) > 1
        and bool(_DOUBT_IS_RESOLVED.search(words, subject.position or 0, match.start()))
    )


def _is_loose(words: str, cue: Cue, match: re.Match[str], subject: Subject) -> bool:
    """Return whether the words that point to a case could as well point to something else."""
    is_anyones_doing = cue.is_active and not match.groupdict().get("we")
    if subject.position is None and (cue.needs_plain_subject or is_anyones_doing):
        return True
    # In "A was reconsidered by a Bench that overruled the said decision in B", it is B that overrules.
    return cue.is_active and "said " in subject.phrase and CASE in words[: match.start()]


def _is_its_own_doing(words: str, cue: Cue, match: re.Match[str]) -> bool:
    """Return whether this court gives a treatment, rather than reporting it, where no treating case is named."""
    before, verb = words[: match.start()], match[0]
    if cue.is_active:
        is_past = cue.kind in kinds.NEGATIVE and verb.endswith("ed")
        return "covered" in verb or bool(COURT_SPEAKS.search(before[-_SUBJECT_REACH:] if is_past else before))
    if COURT_SPEAKS.search(words):
        return not _DONE_EARLIER.search(verb)
    if _ANOTHER_BENCH_HELD.search(before):
        return False
    # The past tense of "A was wrongly decided" is that of A, and not of the verdict on it.
    if verb.endswith("decided") or verb.startswith("did"):
        return not _REPORTS.search(_NO_REPORT.sub("", before))
    return not _PAST.search(verb)


def _weakened(weight: int, is_guarded: bool, is_surely_of_the_case: bool) -> int:
    """Return the weight of a statement, lowered if its subject is uncertain or it is hedged."""
    if weight in (kinds.FIRM, kinds.QUOTED, kinds.ARGUED) and not is_surely_of_the_case:
        return kinds.INDIRECT
    return kinds.HEDGED if weight == kinds.FIRM and is_guarded else weight


class _Reader:
    """Reads the statements of one judgment by cue phrases."""

    def __init__(self, text: str, references: CaseReferences, parts: Parts) -> None:
        self._text, self._references, self._parts, self._voices = text, references, parts, parts.voices
        self._lower_courts = lower_courts(references.jurisdiction)

    def read(self, its_cues: Sequence[Cue], offsets: Iterable[int]) -> Iterator[Statement]:
        """Yield the statements that these cues show in the sentences at these offsets."""
        position = 0
        for offset in sorted(offsets):
            if offset >= position:
                sentence = self._references.sentence_at(offset)
                position = sentence.end
                for cue in its_cues if sentence.lists or treated_case.MAY_POINT_BACK.search(sentence.words) else ():
                    for match in cue.pattern.finditer(sentence.words):
                        yield from self._statements(sentence, cue, match)

    def recalled_by_date(self, days: Sequence[int]) -> Iterator[Statement]:
        """Yield each recall such as "the decision of 18 July 2013 was recalled". `days` has each mention's date."""
        for found in _RECALLED_BY_DATE.finditer(self._text) if "recalled" in self._text else ():
            dates = dates_in(found["date"], self._references.jurisdiction.day_first)
            places = [place for place, day in enumerate(days) if dates and day == day_number(dates[0])]
            sentence = self._references.sentence_at(found.start())
            if places and not _NOT_ASSERTED.search(self._text, sentence.start, found.end()):
                named = [mention for cases in sentence.lists for mention in cases if mention != UNKNOWN]
                agent = next((mention for mention in named if not self._references.is_among(mention, places)), UNNAMED)
                yield Statement(places[0], kinds.RECALLED, agent, kinds.FIRM, sentence.start, sentence.end)

    def find_near_mentions(self, pattern: re.Pattern[str], reach: int) -> Iterator[int]:
        """Yield the offsets at which a pattern matches within `reach` characters of a mention."""
        for start, end in self._references.surroundings(reach):
            yield from (found.start() for found in pattern.finditer(self._text, start, end))

    def find_stems(self) -> Iterator[int]:
        """Yield the offsets of the cues' stems, anywhere in the text."""
        for stem in cues.STEMS:
            offset = -1
            while (offset := self._text.find(stem, offset + 1)) >= 0:
                yield offset

    def _statements(self, sentence: MaskedSentence, cue: Cue, match: re.Match[str]) -> Iterator[Statement]:
        words, subject = sentence.words, self._subject(sentence.words, cue, match)
        if not subject:
            return
        lead = _lead(words, cue, match, subject)
        if cue.kind == kinds.DISAPPROVED and not cue.is_active and (denial := cues.DENIES_AN_ERROR.search(lead)):
            cue, lead = replace(cue, kind=kinds.UPHELD), lead[: denial.start()]
        if _NOT_ASSERTED.search(lead) or _is_no_treatment(words, cue, match, subject):
            return
        places, is_certain, start = self._places(sentence, subject, match.start())
        if subject.position is None:
            # "This view is contrary to A" is not said of A.
            named_after = [
                mention
                for cases in sentence.lists[words.count(CASE, 0, match.start()) :]
                for mention in cases
                if mention != UNKNOWN
            ]
            places = [place for place in places if not self._references.is_among(place, named_after)]
        agent = self._agent(sentence, cue, match, subject)
        weight = self._weight(sentence, cue.kind, match, agent) if places else None
        if weight is None or (agent == UNNAMED and _LAWMAKER.search(words)):
            return
        agent = self._credited(sentence, agent, weight, places)
        weight = _weakened(
            weight, _is_guarded(lead, match[0]), is_certain and not _is_loose(words, cue, match, subject)
        )
        if _IN_SUBSTANCE.search(words, max(0, match.start() - _ADVERB_REACH), match.end()):
            weight = kinds.IN_SUBSTANCE
        if subject.is_guessed:
            if weight not in (kinds.FIRM, kinds.QUOTED):
                return
            weight = kinds.UNPARSED
        kind = self._kind(sentence, cue, match, start)
        for place in places:
            yield Statement(place, kind, agent, weight, start, sentence.end)

    def _subject(self, words: str, cue: Cue, match: re.Match[str]) -> Subject | None:
        if words.endswith("?") or (cue.is_active and _NOT_ITS_DOING.search(words[: match.start()])):
            return None
        if cue.is_active:
            subject = treated_case.object_after(words, match.end())
        else:
            subject = treated_case.subject_before(words, match.start(), self._lower_courts)
            if not subject and cue.kind in _PLAINLY_OF_CASES:
                subject = treated_case.likely_subject(words, match.start(), self._lower_courts)
        return subject if subject and (subject.is_plain or not cue.needs_plain_subject) else None

    def _credited(self, sentence: MaskedSentence, agent: int, weight: int, places: list[int]) -> int:
        """Return the treating case. In a quotation, "we" is the court that is quoted. No case treats itself."""
        if weight == kinds.QUOTED and agent == OWN_COURT:
            agent = self._quoted_case(sentence, places)
        return UNNAMED if agent >= 0 and self._references.is_among(agent, places) else agent

    def _kind(self, sentence: MaskedSentence, cue: Cue, match: re.Match[str], start: int) -> str:
        """Return the cue's kind of treatment, made more exact by the rest of the sentence."""
        is_in_part = _IN_PART.search(self._text, start, sentence.end) or _ONE_OF_ITS_RULINGS.search(sentence.words)
        if cue.kind == kinds.OVERRULED and is_in_part:
            return kinds.PARTLY_OVERRULED
        if cue.kind == kinds.REVERSED and cues.ON_REVIEW.search(sentence.words):
            return kinds.RECALLED
        if cue.kind == kinds.DOUBTED and cues.TO_A_LARGER_BENCH.search(sentence.words, match.start()):
            return kinds.REFERRED
        return cue.kind

    def _places(self, sentence: MaskedSentence, subject: Subject, cue: int) -> tuple[list[int], bool, int]:
        """Return the mentions that a subject means, whether that is certain, and where the words naming them start."""
        if subject.position is not None:
            return [place for place in sentence.cases_at(subject.position) if place != UNKNOWN], True, sentence.start
        lists, steps, start = sentence.lists[: sentence.words.count(CASE, 0, cue)], 0, sentence.start
        if lists and _CONSIDERED_IN.search(sentence.words, 0, sentence.words.rfind(CASE, 0, cue)):
            lists = lists[:-1] or [[UNKNOWN]]
        while not lists and start - sentence.start < _BACK_REFERENCE_REACH and sentence.start > 2:
            sentence, steps = self._sentence_before(sentence), steps + 1
            lists = sentence.lists
            if not lists and self._lower_courts.named.search(sentence.words) and steps <= _MAX_SENTENCES_BACK:
                break
        if not lists or (len(lists[-1]) > 1) != subject.is_plural:
            return [], False, 0
        is_a_decision = not re.search(r"\b(?:views?|It)\b", subject.phrase) or "in " in subject.phrase
        is_certain = len(lists) == 1 and steps <= (2 if is_a_decision else 1)
        # Words from far back would make the sentence too long to show.
        shown_from = (
            sentence.start if steps <= _MAX_SENTENCES_BACK and start - sentence.start < _MAX_SHOWN_LENGTH else start
        )
        return [place for place in lists[-1] if place != UNKNOWN], is_certain, shown_from

    def _sentence_before(self, sentence: MaskedSentence) -> MaskedSentence:
        """Return the previous sentence. A quotation that ends there is passed over, with any cases that it names."""
        offset = sentence.start - 3
        opening = find_opening_mark(self._text, offset - 2)
        is_outside = find_opening_mark(self._text, sentence.start + 1) is None
        return self._references.sentence_at(opening - 3 if opening and opening > 3 and is_outside else offset)

    def _agent(self, sentence: MaskedSentence, cue: Cue, match: re.Match[str], subject: Subject) -> int:
        """Return the place of the treating case, OWN_COURT or UNNAMED."""
        words = sentence.words
        if cue.is_active and match.groupdict().get("we"):
            return OWN_COURT
        if cue.is_active:
            position = treated_case.agent_before(words, match.start(), is_active=True)
            if position is None and subject.position is not None:
                position = treated_case.agent_after(words, subject.position + 1)
        else:
            # The Bench with which a case is said to conflict is earlier, and has done nothing to it.
            is_a_conflict = cue.kind == kinds.DISAPPROVED and match[0].endswith("Bench")
            position = None if is_a_conflict else treated_case.agent_after(words, match.end())
            is_report = _REPORTS_A_HOLDING.search(words, 0, match.start()) or not COURT_SPEAKS.search(words)
            if position is None and subject.position is not None and is_report:
                position = treated_case.agent_before(words, subject.position - len(subject.phrase), is_active=False)
        if position is not None and _OVERLOOKED.search(words, 0, position):
            position = None
        if position is None and subject.position is None and cue.is_active:
            return UNNAMED
        if position is not None:
            agent = sentence.cases_at(position)[0]
            return UNNAMED if agent == UNKNOWN else agent
        return OWN_COURT if _is_its_own_doing(words, cue, match) else UNNAMED

    def _weight(self, sentence: MaskedSentence, kind: str, match: re.Match[str], agent: int) -> int | None:
        """Return how far a statement can be relied on, or None if it is no court's statement at all."""
        words, voices = sentence.words, self._voices
        before = words[: match.start()]
        arguments = list(ARGUMENT.finditer(before))
        is_courts = bool(
            COURT_SPEAKS.search(before + match[0], arguments[-1].end()) if arguments else COURT_SPEAKS.search(words)
        )
        is_relied_on = bool(_RELIED_ON.search(before)) and " that " not in before
        may_be_argued = not is_courts and not is_relied_on
        if (arguments and may_be_argued) or (agent < 0 and self._lower_courts.speaks.search(before)):
            return None
        if self._is_quoted(sentence, before):
            return kinds.QUOTED
        if _MINORITY.search(before) or (agent == OWN_COURT and self._parts.is_in_dissent(sentence.start)):
            return kinds.DISSENT
        is_plain_history = kind == kinds.OVERRULED and agent >= 0 and _IS_PAST_HISTORY.match(match[0])
        if may_be_argued and not is_plain_history and voices.follows_argument(sentence.start):
            return kinds.ARGUED
        if self._sounds_like_counsel(sentence, kind, match, agent, is_courts):
            return kinds.ARGUED
        return kinds.SEPARATE_OPINION if self._is_one_judges(sentence, before, agent) else kinds.FIRM

    def _is_quoted(self, sentence: MaskedSentence, before: str) -> bool:
        """Return whether a cue is in a quotation.

        A publisher may put the court's own answers in quotation marks, after "We answer the question as follows:".
        """
        opening = find_opening_mark(self._text, sentence.start + 1)
        if opening is None:
            return bool(before.count('"') % 2)
        lead_in = self._references.sentence_at(max(0, opening - 3), 0, opening).words
        return not (_ITS_OWN_ANSWER.search(lead_in) and CASE not in lead_in and self._parts.is_in_conclusions(opening))

    def _sounds_like_counsel(
        self, sentence: MaskedSentence, kind: str, match: re.Match[str], agent: int, is_courts: bool
    ) -> bool:
        words = sentence.words
        if agent != OWN_COURT:
            return agent >= 0 and bool(_A_LISTED_GROUND.match(words))
        if is_courts:
            return False
        if ARGUMENT.search(words, match.end()):
            return True
        # Counsel also say that a case is wrong. Only a court says that it is overruled.
        is_a_verdict = kind == kinds.OVERRULED and not _CALLS_FOR_IT.search(match[0])
        if is_a_verdict or kind == kinds.RECALLED or kind not in (*kinds.NEGATIVE, kinds.UPHELD):
            return False
        is_late = len(self._text) > _SHORT_ORDER and sentence.start > _LATE_IN_THE_TEXT * len(self._text)
        if is_late or self._parts.is_in_conclusions(sentence.start) or _THIS_COURT_CONCLUDES.search(words):
            return False
        return not (CONCLUDES.search(words) or self._voices.comes_after_court_speech(sentence.start))

    def _is_one_judges(self, sentence: MaskedSentence, before: str, agent: int) -> bool:
        """Return whether a statement is one judge's, in an opinion that is not the majority's."""
        if _AGREES_THAT.search(before):
            return False
        if _OF_A_COLLEAGUE.search(before):
            return True
        if agent != OWN_COURT or not ONE_JUDGE_SPEAKS.search(sentence.words):
            return False
        opinion = self._parts.opinion_at(sentence.start)
        return self._parts.has_several_opinions and opinion is not None and opinion.role != MAJORITY

    def _quoted_case(self, sentence: MaskedSentence, treated: list[int]) -> int:
        """Return the case that the words before a quotation attribute it to, or UNNAMED.

        Those words may also name the earlier cases that it treats.
        """
        opening = find_opening_mark(self._text, sentence.start + 1)
        opening = sentence.start if opening is None else opening
        named = reversed(find_introducing_cases(self._references, 0, opening + 1))
        places = [place for place in named if not self._references.is_among(place, treated)]
        is_minority = _MINORITY.search(self._text, max(0, opening - _NEGATIVE_REACH), opening)
        return self._references.latest(places) if places and not is_minority else UNNAMED


def _with_colleagues_agreeing(statements: list[Statement], references: CaseReferences, parts: Parts) -> list[Statement]:
    """Return the statements, with one judge's made firm if another opinion has it too, unless both dissent."""
    verdicts = [
        other
        for other in statements
        if other.agent == OWN_COURT and other.kind in kinds.NEGATIVE and other.kind not in kinds.UNDECIDED
    ]

    def is_seconded(statement: Statement) -> bool:
        others = (other for other in verdicts if parts.opinion_at(other.start) != parts.opinion_at(statement.start))
        sayers = [
            other.subject for other in others if other.weight in (kinds.FIRM, kinds.SEPARATE_OPINION, kinds.DISSENT)
        ]
        return references.is_among(statement.subject, sayers)

    seconded = {other for other in verdicts if other.weight == kinds.SEPARATE_OPINION and is_seconded(other)}
    return [replace(other, weight=kinds.FIRM) if other in seconded else other for other in statements]


def find_statements(
    text: str,
    mentions: Sequence[CaseMention],
    jurisdiction: Jurisdiction,
    own_title: str = "",
    targets: Sequence[int] = (),
    negative_only: bool = False,
    parts: Parts | None = None,
    days: Sequence[int] = (),
) -> list[Statement]:
    """Return how a cleaned text treats the cases that it mentions, in order, by the jurisdiction's own reader.

    A sentence gives a case one treatment: the gravest. `targets` has the case to which each mention is linked, and
    `days` the date of its decision as the integer YYYYMMDD, where those are known. `negative_only` lets the reader
    skip the other kinds of treatment.
    """
    if not mentions:
        return []
    parts = parts or jurisdiction.readers.read_parts(text)
    return jurisdiction.readers.find_statements(
        text,
        mentions,
        jurisdiction,
        parts,
        own_title=own_title,
        targets=targets,
        negative_only=negative_only,
        days=days,
    )


def find_statements_by_cues(
    text: str,
    mentions: Sequence[CaseMention],
    references: CaseReferences,
    parts: Parts,
    negative_only: bool,
    days: Sequence[int],
) -> list[Statement]:
    """Return the treatment that the shared cue phrases and editorial notes show, in order."""
    reader, found = _Reader(text, references, parts), list(read_editorial_notes(text, mentions))
    offsets = [*reader.find_stems(), *reader.find_near_mentions(cues.NEGATIVE_PREFILTER, _NEGATIVE_REACH)]
    found += reader.read(cues.NEGATIVE if negative_only else (*cues.NEGATIVE, *cues.UPHOLDING), offsets)
    found += reader.recalled_by_date(days)
    found = _with_colleagues_agreeing(found, references, parts)
    if not negative_only:
        found += reader.read(cues.OTHER, reader.find_near_mentions(cues.OTHER_PREFILTER, _OTHER_REACH))
    gravest: dict[tuple[int, int], Statement] = {}
    for statement in sorted(found, key=lambda statement: kinds.KINDS.index(statement.kind)):
        chosen = gravest.setdefault((statement.subject, statement.end), statement)
        if chosen.agent == UNNAMED and statement.agent >= 0 and statement.kind in kinds.NEGATIVE:
            gravest[statement.subject, statement.end] = replace(chosen, agent=statement.agent)
    return sorted(gravest.values(), key=lambda statement: (statement.start, statement.subject))
