"""What one opinion says, in its first and last sentences, of how it stands towards the others."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from legalsim.judgments.opinions.judges import is_spelling_of, surname_forms
from legalsim.judgments.opinions.linear import Features, word_features, words_in
from legalsim.judgments.opinions.names import OpinionHeading
from legalsim.judgments.opinions.order import Result, read_result
from legalsim.judgments.opinions.pronouns import count_pronouns

_OPENING_LENGTH = 3000  # characters
_CLOSING_LENGTH = 2000  # characters
_FIRST_WORDS_LENGTH = 200  # characters, in which "I am unable to agree" can only be about a colleague
_MAX_BARE_VOTE_LENGTH = 500  # characters
_MAX_SUBJECT_DISTANCE = 60  # characters from "I" to its verb
_PRONOUN_SAMPLE_LENGTH = 30_000  # characters at each end of an opinion
_EDGE_LENGTH = 350  # characters at each end of an opinion, whose words are features
_MENTION_REACH = 260  # characters on each side of "my learned brother", whose words are features
_MAX_MENTIONS = 4  # at each end of an opinion
_SEVERAL_COLLEAGUES = re.compile(r"[Bb]r(?:others|ethren)|colleagues|majority|Chief Justice")
_MY_COLLEAGUE = re.compile(r"[Bb]r(?:other|ethren)|colleague|[Mm]y Lord|(?:learned|Hon'ble the) Chief Justice")
_SENTENCE = re.compile(
    r"(?: [^.\n] | (?<=\b[A-Z])\. (?!\ (?:I|We|But|While|The)\ ) | (?<=\b[DM]r)\. | \.(?!\s+[A-Z]) | \n(?=[a-z]) )+",
    re.X,
)
_CUE = re.compile(
    r"""
    (?P<differs>
        \b (?: unable | inability | not\ (?:been\ |being\ )?able | can\ ?not | could\ not
             | not\ (?:been\ |found\ it\ )?possible
             | difficult | impossible | (?:do|did|does)\ not | am\ not | are\ not | not\ find\ (?:myself|ourselves)
             | not\ found\ (?:myself|ourselves)
                 | fail(?:ed)? )
        ,? \ (?:[\w,']+,?\ ){0,9}?
        (?: agree(?:ment|ing)? | concur | associate | take\ the\ view
          | subscribe | share | support | accept | endorse | go\ along | assent ) \b
      | \b (?: not\ persuaded | dissent(?:ing)? | disagree(?:ment|ing)? | differ(?:ing)? | at\ variance | part\ company
             | (?: different | contrary | opposite ) \ (?: conclusions? | view | opinion | result ) ) \b )
    | \b (?: agree(?:ing|ment|d)? | concur(?:ring|rence)? ) \b
    """,
    re.X,
)
_A_FURTHER_VERB = re.compile(r"\b(?:and|but),? (?:(?:\w+ly|regret|my|am|in|with|respect),? )*$")
_FIRST_PERSON = re.compile(r"\b(?:I|[Ww]e|[Mm]y|me|[Oo]ur|us|myself)\b")
_SINGULAR = re.compile(r"\b(?:I (?:have|had|am|regret|agree|concur)|[Mm]y (?:learned|esteemed|inability|Lord))\b")
_A_COLLEAGUE = re.compile(r"\b(?:[Bb]r(?:others?|ethren)|[Ss]ister|colleagues?|[Mm]y Lord|Chief Justice|CJI)\b")
_REFERS_BACK = re.compile(
    r"\b(?:him|her|his|them|their|same|therein"
    r"|the (?:said |proposed )?(?:views?|conclusions?|reason\w*|order|judgment))\b"
)
_NOT_A_COLLEAGUE = re.compile(r"(?i)High Court|Tribunal|counsel|conten[dt]|submi[st]|argu|trial|Solicitor|Attorney")
_THIS_MAJORITY = re.compile(r"\bmajority\b(?! (?:\w+ )?(?:in|of this Court in) (?:the case of )?[A-Z]| of the High)")
_OWNS_A_DISSENT = re.compile(
    r"\b(?:(?:I|[Ww]e) (?:\w+ly )?dissent\b(?! from)|(?:my|this|our) (?:\w+ )?dissent(?:ing)?\b"
    r"|(?:I am|we are) in (?:a|the) minority)"
)
_THE_RESULT = re.compile(
    r"\b(?:conclusions?|orders?|result|decision|appeals?|petitions?|outcome|directions?|answers?)\b"
)
_THE_REASONS = re.compile(r"\b(?:reason\w*|observations?|approach|grounds|route|interpretation)\b")
_ONLY_SOME = re.compile(
    r"""
    \b (?: except(?:ing)? | save | partly | in\ part | partial\w* | (?i:questions?|issues?|points?)\ (?:(?i:nos?)|\d)
         | some\ of | (?:so\ )?far\ as | insofar
        | to\ (?:fully|wholly|entirely)
         | (?: one | certain | other ) \ (?: of | aspects? | points? | questions? | issues? ) ) \b
    """,
    re.X,
)
_MAKES_AN_EXCEPTION = re.compile(r"\b(?:except(?:ing)?|save)\b(?! (?:that|to add))")
_ONE_POINT = re.compile(r"\b(?:that|question|point|issue|aspect|part|as to|regarding|far as)\b")
_AGREES_TO_THE_ORDER = re.compile(
    r"(?:agree|concur),? (?:(?:with him )?that (?:the|these|this) (?:\w+ )?(?:appeal|petition)"
    r"|\w+ the (?:\w+ )?order (?:as )?proposed)"
)
_CONFLICTING = re.compile(r"\b(?:conflicting|differing|divergent) (?:opinions|judge?ments|views)|difference of opinion")
_WOULD_DECIDE = re.compile(
    r"\b(?:I|[Ww]e),? (?:would|should)\b[^.\n]{0,60}?\b(?:allow|dismiss|set aside|answer|hold|quash)"
)
_MAX_SHARE_OF_I = 0.2  # of the uses of "I" and "we", in an opinion of several judges. Quotations have both.
_MIN_USES_OF_WE = 8  # for an opinion that opens with "I" to be that of several judges
_MIN_SHARE_OF_I = 0.4  # in an opinion of one judge


class Relation(Enum):
    """How an opinion says that it stands towards another."""

    AGREES = "agrees"
    AGREES_ON_A_POINT = "agrees on one point, and may differ on others"
    AGREES_IN_RESULT = "agrees with the result, for other reasons"
    DIFFERS_IN_PART = "differs on some of the questions"
    DIFFERS = "differs"


@dataclass(frozen=True)
class Stance:
    """How one opinion stands towards the others, which are given by their places in the judgment."""

    relations: dict[int, Relation]
    to_unnamed: Relation | None
    """How it stands towards a colleague whom it does not name, or whose opinion is not in the text."""
    calls_itself_a_dissent: bool
    """Whether it says that it dissents, or differs from "the majority"."""
    result: Result | None
    is_conditional: bool
    """Whether it ends with "I would allow the appeal", as a judge does who cannot order it."""
    says_we: bool
    says_i: bool
    """Both are false if it uses the two words alike, or neither."""
    speaks_of_one_colleague: bool
    """Whether it never speaks of "brothers" or of a majority here, as it would on a bench of more than two."""
    is_a_bare_vote: bool
    """Whether it is too short to give reasons of its own."""
    reports_conflict: frozenset[int]
    """The two other opinions that it calls "conflicting", as that of a judge who casts the deciding vote does."""
    balances: dict[int | None, float]
    """From -1 to 1: whether it mostly differs or agrees, wherever it speaks of another. None is an unnamed one."""
    words: Features
    """The words with which it opens, closes and speaks of colleagues."""


def _colleagues_in(words: str, own: int, headings: Sequence[OpinionHeading]) -> set[int]:
    """Return the places of the other opinions whose judges some words name."""
    capitalised = [word.lower() for word in re.findall(r"\b[A-Z][A-Za-z]{2,}", words)]
    named = {
        place
        for place, heading in enumerate(headings)
        for judge in heading.judges
        if any(is_spelling_of(form, word) for form in surname_forms(judge) for word in capitalised)
    }
    if not named - {own} and re.search("Chief Justice|CJI|[Mm]y Lord", words):
        # The Chief Justice's opinion stands first, unless a heading says otherwise.
        named = {place for place, heading in enumerate(headings) if heading.is_chief} or {0}
    return named - {own}


def _relation(clauses: list[tuple[bool, str]]) -> Relation:
    """Return the relation that some clauses state. Each is whether it differs, and its words from the cue on."""
    differing = [words for differs, words in clauses if differs]
    agreeing = [words for differs, words in clauses if not differs]
    if not differing and any(_MAKES_AN_EXCEPTION.search(words) for words in agreeing):
        return Relation.DIFFERS_IN_PART
    if not differing:
        is_general = any(_THE_RESULT.search(words) or not _ONE_POINT.search(words) for words in agreeing)
        return Relation.AGREES if is_general else Relation.AGREES_ON_A_POINT
    differs_on_reasons = all(_THE_REASONS.search(words) and not _THE_RESULT.search(words) for words in differing)
    agrees_on_result = any(_THE_RESULT.search(words) and not _ONLY_SOME.search(words) for words in agreeing)
    if agrees_on_result and not any(map(_THE_RESULT.search, differing)):
        return Relation.AGREES_IN_RESULT
    if agreeing or differs_on_reasons or all(map(_ONLY_SOME.search, differing)):
        return Relation.DIFFERS_IN_PART
    return Relation.DIFFERS


def _joins_in_the_order(clauses: list[tuple[bool, str]]) -> bool:
    """Return whether some clauses agree with the order proposed, and make no exception to it."""
    if any(differs and re.search(r"\b(?:order|appeals?|petitions?)\b", words) for differs, words in clauses):
        return False
    return any(_AGREES_TO_THE_ORDER.match(words) and not _MAKES_AN_EXCEPTION.search(words) for _, words in clauses)


def _is_the_judges_own(sentence: str, cue: re.Match[str]) -> bool:
    """Return whether it is the writer who agrees or differs at a cue, and not another of whom the sentence speaks."""
    before = sentence[max(0, cue.start() - _MAX_SUBJECT_DISTANCE) : cue.start()]
    if re.search(r"\b(?:[Hh]e|[Tt]hey|who|has|majority|Court|Judges?|JJ?\.?),? (?:(?!I |we |my )\w+ ){0,2}$", before):
        return False
    is_a_participle = cue[0].endswith("ing") and bool(_FIRST_PERSON.search(sentence))
    return is_a_participle or bool(_FIRST_PERSON.search(before + cue[0]))


def _own_cues(sentence: str) -> list[re.Match[str]]:
    """Return the words with which the writer agrees or differs in a sentence. One "I" may serve several."""
    cues: list[re.Match[str]] = []
    for cue in _CUE.finditer(sentence):
        if _is_the_judges_own(sentence, cue) or (cues and _A_FURTHER_VERB.search(sentence, 0, cue.start())):
            cues.append(cue)
    return cues


def _count_pronouns(text: str, start: int, end: int) -> tuple[int, int]:
    """Return how often an opinion says "I" and "we", in the paragraphs near its ends that quote nothing."""
    middle = min(end, start + _PRONOUN_SAMPLE_LENGTH)
    return count_pronouns(f"{text[start:middle]}\n{text[max(middle, end - _PRONOUN_SAMPLE_LENGTH) : end]}")


def _read_clauses(
    words: str, own: int, headings: Sequence[OpinionHeading], is_opening: bool
) -> dict[int | None, list[tuple[bool, str]]]:
    """Return the clauses that agree or differ with each other opinion. None stands for an unnamed colleague."""
    clauses: dict[int | None, list[tuple[bool, str]]] = defaultdict(list)
    last_named: set[int | None] = set()
    sentences_since = 0
    for found in _SENTENCE.finditer(words):
        sentence = found[0]
        named: set[int | None] = {*_colleagues_in(sentence, own, headings)}
        if not named and _A_COLLEAGUE.search(sentence):
            named = last_named or {None}
        cues = _own_cues(sentence)
        for cue, end in zip(cues, [*(later.start() for later in cues[1:]), len(sentence)], strict=False):
            clause = sentence[cue.start() : end]
            targets: set[int | None] = {*_colleagues_in(clause, own, headings)}
            if not targets and _NOT_A_COLLEAGUE.search(clause) and not _A_COLLEAGUE.search(clause):
                continue
            refers_back = sentences_since == 0 or (sentences_since < 3 and _REFERS_BACK.search(clause))
            targets = targets or named or (last_named if refers_back else set())
            is_first = is_opening and found.start() + cue.start() < _FIRST_WORDS_LENGTH
            if not targets and (is_first or _AGREES_TO_THE_ORDER.match(clause)):
                targets = {None}
            for target in targets:
                clauses[target].append((bool(cue["differs"]), clause))
        last_named, sentences_since = (named, 0) if named else (last_named, sentences_since + 1)
    return clauses


def _differs_from_the_majority(words: str) -> bool:
    """Return whether words differ from this bench's majority, and not from "the majority in" an earlier case."""
    for sentence in _SENTENCE.findall(words) if "majority" in words else ():
        cue = _CUE.search(sentence)
        differs = cue and cue["differs"] and _FIRST_PERSON.search(sentence, 0, cue.end())
        if differs and _THIS_MAJORITY.search(sentence) and not _NOT_A_COLLEAGUE.search(sentence):
            return True
    return False


def _mentions_of_colleagues(text: str, start: int, end: int) -> list[str]:
    """Return the first and last few passages of a span in which the writer speaks of a colleague."""
    spans: list[tuple[int, int]] = []
    for found in _MY_COLLEAGUE.finditer(text, start, end):
        low, high = max(start, found.start() - _MENTION_REACH), min(end, found.end() + _MENTION_REACH)
        if _FIRST_PERSON.search(text, low, high):
            spans.append((spans.pop()[0] if spans and low < spans[-1][1] else low, high))
    return [text[low:high] for low, high in sorted({*spans[:_MAX_MENTIONS], *spans[-_MAX_MENTIONS:]})]


def _balance(clauses: list[tuple[bool, str]]) -> float:
    """Return a number from -1, if many clauses differ, to 1, if many agree. One that differs counts twice."""
    differing = sum(differs for differs, _ in clauses)
    return (len(clauses) - 3 * differing) / (len(clauses) + differing + 1)


def _describe_words(text: str, start: int, end: int, mentions: Sequence[str]) -> Features:
    """Return the features of an opinion's first and last words, and of what the writer says near a colleague's name."""
    opening, closing = text[start : min(end, start + _EDGE_LENGTH)], text[max(start, end - _EDGE_LENGTH) : end]
    features = word_features("opening", words_in(opening), 0.25) | word_features("closing", words_in(closing), 0.25)
    for passage in mentions:
        features |= word_features("of a colleague", words_in(passage), 0.15)
        for cue in _own_cues(passage):
            features["differs somewhere" if cue["differs"] else "agrees somewhere"] = 1.0
    return features


def read_stance(text: str, end: int, own: int, headings: Sequence[OpinionHeading]) -> Stance:
    """Return the stance of the opinion under `headings[own]`, which runs to the offset `end`."""
    start = headings[own].end
    middle = min(end, start + _OPENING_LENGTH)
    opening, closing = text[start:middle], text[max(middle, end - _CLOSING_LENGTH) : end]
    # What a judge says first is the considered statement, so the close speaks only for those whom the opening omits.
    first, last = _read_clauses(opening, own, headings, True), _read_clauses(closing, own, headings, False)
    relations = {target: _relation(clauses) for target, clauses in (last | first).items()}
    mentions = _mentions_of_colleagues(text, start, end)
    in_passing = _read_clauses("\n".join(mentions), own, headings, False)
    if _joins_in_the_order([clause for clauses in (*first.values(), *last.values()) for clause in clauses]):
        in_part = (target for target, relation in relations.items() if relation == Relation.DIFFERS_IN_PART)
        relations |= dict.fromkeys(in_part, Relation.AGREES_IN_RESULT)
    to_unnamed = relations.pop(None, None)
    if to_unnamed and len(headings) == 2:
        relations.setdefault(1 - own, to_unnamed)
    conflicts = (
        _colleagues_in(sentence, own, headings)
        for sentence in _SENTENCE.findall(opening)
        if _CONFLICTING.search(sentence)
    )
    edges = f"{opening}\n{closing}"
    uses_of_i, uses_of_we = _count_pronouns(text, start, end)
    opens_with_i = bool(_SINGULAR.search(opening, 0, 2 * _FIRST_WORDS_LENGTH))
    return Stance(
        {place: relation for place, relation in relations.items() if place is not None},
        to_unnamed,
        bool(_OWNS_A_DISSENT.search(edges)) or _differs_from_the_majority(edges),
        read_result(text, start, end),
        bool(_WOULD_DECIDE.search(edges[-_CLOSING_LENGTH // 2 :])),
        says_we=(not opens_with_i or uses_of_we >= _MIN_USES_OF_WE)
        and uses_of_i < _MAX_SHARE_OF_I * (uses_of_i + uses_of_we),
        says_i=(not uses_of_we and opens_with_i) or uses_of_i > _MIN_SHARE_OF_I * (uses_of_i + uses_of_we),
        speaks_of_one_colleague=bool(mentions) and not any(map(_SEVERAL_COLLEAGUES.search, mentions)),
        is_a_bare_vote=end - start < _MAX_BARE_VOTE_LENGTH,
        reports_conflict=frozenset(next((places for places in conflicts if len(places) == 2), ())),
        words=_describe_words(text, start, end, mentions),
        balances={place: _balance(clauses) for place, clauses in in_passing.items()},
    )
