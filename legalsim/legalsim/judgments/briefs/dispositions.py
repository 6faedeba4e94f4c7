"""Finding the words with which a court disposes of a proceeding, such as "the appeal is allowed in part"."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum

from legalsim.quotations.marks import find_opening_mark
from legalsim.text.passages import sentence_spans


class Proceeding(Enum):
    """What is disposed of."""

    APPEAL = "appeal"
    PETITION = "petition"
    """A petition, a revision or a suit. In an appeal it is usually the proceeding below."""
    APPLICATION = "application"
    INCIDENTAL = "incidental"
    """Costs, a pending application, or anything else that is not the case itself."""


class Action(Enum):
    """What the court does with a proceeding."""

    ALLOW = "allow"
    ALLOW_IN_PART = "allow in part"
    DISMISS = "dismiss"
    DISPOSE_OF = "dispose of"
    REFER = "refer"
    SET_ASIDE = "set aside"
    """It sets aside the decision below, whether or not it says what becomes of the appeal."""


@dataclass(frozen=True)
class Disposition:
    """One thing that a court does, with the span of the sentence in which it does so."""

    proceeding: Proceeding
    action: Action
    start: int
    end: int


_NOUN = re.compile(
    r"""
    \b (?: (?P<INCIDENTAL> (?: pending | interlocutory | interim | miscellaneous | impleadment | intervention | stay )
                           \ (?:application|petition)s?
                         | applications? ,? \ (?: for \ (?!review|special|leave|bail) | \(?if\ any )
                         | cross .? (?:appeal|objection)s? | I\.?\ ?As?\b
                         | costs | contentions? | submissions? | arguments? | objections? | pleas? | prayers? | claims?
                         | interest | complaints? | amendments? | time )
         | (?P<APPEAL> appeals? | C\.?\ ?As? (?=\.?\ No) | Crl\.?\ ?A )
         | (?P<PETITION> petitions? | S\.?L\.?Ps? | W\.?Ps? | revisions? | suits? | transfer(?:red)?\ cases? )
         | (?P<APPLICATION> applications? ) ) \b
    """,
    re.X | re.I,
)
_IS_AN_OBJECT = re.compile(
    r"\b(?:of|in|from|against|to|by|on|under|with|(?!follow|remain|correspond|pend)\w+ing)\s+(?:\w+\s+){0,3}$", re.I
)
_KEEPS_THE_SUBJECT = re.compile(
    r"""
      \b (?: it | they | same | both | these | this (?=\ (?:is|fails))
           | (?:the|this)\ (?:matter|case)s? (?=\ (?:is|are|st)) ) \b
    | ^ [^;]{0,60}? \b (?: and | but ) \W+
      (?: is | are | stands? | must | shall | will | ha(?:s|ve) | deserves? | \w+ly | $ )
    | ^ \W* (?: \w+ \W+ ){0,2} $
    """,
    re.X | re.I,
)
_ACTION_OF_STEM = {
    "allow": Action.ALLOW,
    "accept": Action.ALLOW,
    "succeed": Action.ALLOW,
    "dismiss": Action.DISMISS,
    "reject": Action.DISMISS,
    "fail": Action.DISMISS,
    "dispos": Action.DISPOSE_OF,
}
_VERB = re.compile(
    r"""
    \b (?: (?P<participle> allow | accept | dismiss | reject | dispos ) ed
         | (?P<intransitive> succeed | fail ) s?
         | (?P<transitive> allow | accept | dismiss | reject | dispos(?=e\ of) )
           (?: e\ of | (?<=ss) ing (?=\ th(?:is|ese)\b) )?                      # "in dismissing this appeal"
         | (?: deserves? | merits? ) \ (?:\w+\ )? (?P<deserved> dismiss ) al ) \b
    (?! \ to \ (?! (?: the | that | this | an? | some ) \b ) )                  # and not "allowed to withdraw"
    (?! \ (?:\w+\ )? (?: days | weeks | months | years | time ) \b )            # nor "allowed six months"
    """,
    re.X | re.I,
)
_IS_PASSIVE = re.compile(
    r"""
      \b (?: is | are | stands? | be | hereby | accordingly | therefore | thus ) \b
      (?: (?! \b (?: was | were | has | have | had | been | not | that | who ) \b ) [^;] ){0,50} $
    | ^ \W* $ | ^ [^;]{0,120} \b and \W+ (?:\w+ly\W+)? $                        # "is allowed as to A and dismissed"
    | ^ [\W\d]* (?: (?:Civil|Criminal|Writ) \  )? (?: appeal | petition ) s? (?:\ Nos?)? [\W\d]* (?: partly \  )? $
    """,
    re.X | re.I,
)
_NOT_DONE = re.compile(
    r"""
      \b (?: if (?!\ any) | where | whether | unless | until | till | in\ case | in\ the\ event
           | (?: should | could | would | ought\ to ) \ have
           | submi(?:ts|tted) | contend(?:s|ed) | urge[sd] | argue[sd] | pray(?:s|ed) ) \b
      (?: (?! \ and \  ) [^;] ){0,120} $
    | \b (?: not | cannot ) \ (?: (?!and) \w+\ ){0,3} $
    | \b came \ to \ be \  $
    """,
    re.X | re.I,
)
_DIRECTS_ANOTHER_COURT = re.compile(r"\b(?:be|request|direct|Court (?:to|shall|will|may|should))\b[^;]{0,40}$")
_SPEAKER = re.compile(r"\b(?:[Ww]e|I|[Tt]his Court)\b")
_IN_PART = re.compile(r"\b(?:partly|partially|in part|limited extent|only to (?:the|that|this) extent)\b", re.I)
_SETS_ASIDE = re.compile(
    r"""\b (?: is | are | stands? | be | hereby | [Ww]e ) \b [^.;]{0,60}?
        \b (?: set[\s-]aside | quash(?:ed)? | reversed? | acquitt?(?:ed)? ) \b""",
    re.X,
)
_REFERS = re.compile(
    r"""
    \b (?: refer(?:red)? | placed? | laid | posted | put\ up ) \b [^.]{0,160}? \b
    (?: (?: larger | Constitution(?:al)? | Full | (?:three|five|seven|nine) .Judges? ) \ Bench
      | Bench\ of\ (?:\w+\ ){0,3}Judges | Chief\ Justice | CJI )
    """,
    re.X | re.I,
)
_IS_PAST = re.compile(r"\b(?:was|were|had|has|have)\b(?! to\b)")
_MAY_DISPOSE = re.compile("allow|accept|dismiss|reject|dispos|succeed|fail|aside|quash|revers|acquit|bench|chief|cji")
_SUBJECT_REACH = 2  # sentences before one that says "it is dismissed"
_OBJECT_REACH = 60  # characters after a transitive verb
_QUALIFIER_REACH = 45  # characters on either side of a verb


def find_dispositions(text: str, start: int, end: int) -> list[Disposition]:
    """Return, in order, what a court does in the present tense between two offsets of a cleaned text."""
    found: list[Disposition] = []
    spans = [(start + low, start + high) for low, high in sentence_spans(text[start:end])]
    for place, (low, high) in enumerate(spans):
        if not _MAY_DISPOSE.search(text[low:high].lower()):
            continue
        before = (_subject_of(text[first:last]) for first, last in reversed(spans[:place][-_SUBJECT_REACH:]))
        actions = list(_actions_in(" ".join(text[low:high].split()), next(filter(None, before), None)))
        if actions and find_opening_mark(text, (low + high) // 2) is None:
            found += [Disposition(proceeding, action, low, high) for proceeding, action in actions]
    return found


def _actions_in(sentence: str, subject: Proceeding | None) -> Iterator[tuple[Proceeding, Action]]:
    """Yield each proceeding that a sentence disposes of, and how. `subject` is what "it" would mean at its start."""
    clause_start = 0
    for verb in _VERB.finditer(sentence):
        clause, clause_start = sentence[clause_start : verb.start()], verb.end()
        action = _ACTION_OF_STEM[verb[verb.lastgroup or 0].lower()]
        named = _subject_of(clause)
        if verb["transitive"]:
            subject = _object_of(sentence, verb, named or subject)
        elif named or not _KEEPS_THE_SUBJECT.search(clause):
            subject = named
        if not subject or _NOT_DONE.search(clause) or (verb["participle"] and not _IS_PASSIVE.search(clause)):
            continue
        if action is Action.DISPOSE_OF and _DIRECTS_ANOTHER_COURT.search(clause):
            continue
        near = sentence[max(0, verb.start() - _QUALIFIER_REACH) : verb.end() + _QUALIFIER_REACH]
        yield subject, Action.ALLOW_IN_PART if action is Action.ALLOW and _IN_PART.search(near) else action
    if (match := _SETS_ASIDE.search(sentence)) and not _NOT_DONE.search(sentence, 0, match.end()):
        yield Proceeding.APPEAL, Action.SET_ASIDE
    if (match := _REFERS.search(sentence)) and not _IS_PAST.search(sentence, max(0, match.start() - 20), match.start()):
        yield Proceeding.APPEAL, Action.REFER


def _subject_of(clause: str) -> Proceeding | None:
    """Return the proceeding that a clause is about: the last that follows no preposition, or else the last named."""
    nouns = list(_NOUN.finditer(clause))
    subjects = [noun for noun in nouns if not _IS_AN_OBJECT.search(clause, max(0, noun.start() - 40), noun.start())]
    return Proceeding[(subjects or nouns)[-1].lastgroup or ""] if nouns else None


def _object_of(sentence: str, verb: re.Match[str], subject: Proceeding | None) -> Proceeding | None:
    """Return what the court allows or dismisses in words such as "we allow the appeal", or None if it is not that."""
    if not _SPEAKER.search(sentence, 0, verb.start()):
        return None
    after = sentence[verb.end() : verb.end() + _OBJECT_REACH]
    if re.match(r" (?:it|them|the same)\b(?! to\b)", after):
        return subject
    noun = _NOUN.search(after)
    return Proceeding[noun.lastgroup or ""] if noun and after.count(" ", 0, noun.start()) <= 5 else None
