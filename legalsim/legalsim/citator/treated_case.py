"""Finding which case in a masked sentence is the treated one (the subject), and which the treating one (the agent).

A *position* is an index into the masked sentence's words, and `cue` is the position at which a cue phrase starts.
"""

import re
from dataclasses import dataclass

from legalsim.citations.cases.lower_courts import LowerCourts
from legalsim.citations.linking.case_references import CASE
from legalsim.citator.cues import ADVERBS

_DECISION = (
    r"(?: decisions? | judge?ments? | rulings? | cases? | authorit(?:y|ies) | pronouncements? | verdicts? | orders? )"
)
_HOLDING = r"""(?: views? | law | ratio(?:\ decidendi)? | observations? | dict(?:um|a) | opinions? | principles?
                 | reasoning
                 | conclusions? | interpretation | propositions? | statements? | correctness | position | holding
                 | concept | doctrine | theory | approach | rationale | directions? | construction | majority
                 | test | rule | part | portion | scheme | findings? )"""
_COURT = r"""(?: (?: this | the | a | that ) \ (?:[\w-]+\ ){0,4}? (?: Court | Bench(?:es)? | [Jj]udges | majority
| bench )
                 (?:\ of\ (?:\w+\ ){1,2}?[Jj]udges)? | [A-Z][\w.\ ]{2,30},\ (?:C\.)?J\.?,? | us )"""
_STATED = r"""(?: taken | expressed | laid\ down | laid | rendered | made | given | delivered | stated | reported
                | contained
                | enunciated | declared | propounded | adopted | reached | arrived\ at | placed | held | recorded
                | passed | decided | to\ the\ contrary | thus | so | earlier | as | of\ law | issued | framed
                | evolved )"""
_ADJECTIVE = r"""(?i: earlier | said | aforesaid | above | contrary | majority | two | three | five | seven
                   | later | recent
                     | previous | subsequent | other | full | division | constitution | bench | [\w-]*judges? | learned
                     | whole | above-?(?:noted|mentioned) | relevant
                     | broad | general | wide | stray | legal | reported | unreported | court's | entire
                     | unanimous )"""
_NOUN = rf"""
    (?: (?i: the | this | these | those | its | our | an? | any | some | certain
      | such\ an? ) \ )? (?: {_ADJECTIVE} \ ){{0,4}}
    (?i: {_DECISION} | {_HOLDING} | Bench )
    (?: ,?\ (?: {_STATED} | (?:of|by)\ {_COURT} | in\ [Pp]ara(?:graph)?s?\.?\ [\d,\ and]+? (?:\ ?\(\w{{1,4}}\))? ) )*
    """
_PHRASE = rf"(?: {_NOUN} ,?\ (?:in|of|by|as|under|namely|viz\.?),?\ (?:re:?\ )? ){{1,4}} (?:the\ )?"
"""What stands before a case's name and means the case: "the view taken by this Court in the case of"."""
_PHRASE_BEFORE = re.compile(rf"\b{_PHRASE}$", re.X)
_OBJECT = re.compile(
    rf"{ADVERBS},?\ (?:the\ {_HOLDING}\ and\ )?(?P<phrase>{_PHRASE}|the\ manner\ in\ which\ |the\ )?{CASE}", re.X
)
_PHRASE_REACH = 170  # characters
_CLAUSE_OPENS = re.compile(
    r"""
    (?: ^ [\W\d]* (?:\(?\w{1,4}\))? | [,;:"“(-]
      | \b (?i: that | and | but | as | since | because | therefore | hence | thus | so | accordingly
             | consequently | both
              | however | though | although | while | also | why | which | where | wherein | when | whereby | then
              | (?:our|my)\ (?:\w+\ )?(?:view|opinion) | respect | deference | humility
              | opinion | result | whereas | holding | hold | held | think | declare | extent ) )
    \ ? (?:[Tt]he\ )? $
    """,
    re.X,
)
_JOINED_TO_ANOTHER_ROLE = re.compile(r"\b(?:by|with|to|on|upon|from|following|of)\ [^,;§]*§[^,;§]{0,40}\ and\ $", re.X)
_NOTHING_BETWEEN = re.compile(rf"[\ .)\]]* {ADVERBS} ,? (?:\ ?(?:which|that)\b)? {ADVERBS} ,?\ ?", re.X)
_QUALIFIER = re.compile(
    rf"""
    [\ .)\]]* {ADVERBS} ,?\ ?
    (?: to\ the\ (?:(?:\w+\ )?extent|effect|contrary) | (?:ratio|view|dictum)\  | in\ ?so\ ?far | so\ far
      | in\ (?:this|that)\ (?:regard|behalf|respect)
      | suggesting | treating | permitting
      | that | (?:(?:up)?on\ )?which | wherein | where | holding | taking | laying | regarding | relating | about
      | on\ (?:this|that|the) | as\ (?:to|regards) | with\ (?:regard|respect) | by\  | of\ this\ Court
      | of\ (?:\w+\ ){{1,2}}[Jj]udges
      | decisions?
      | (?: and | as\ also | as\ well\ as | or ) \ (?:(?:all|any|the|such)\ )*
        (?: other | subsequent | similar | those | cases | decisions )
      | (?:and|as)\ (?:approved|followed|reiterated)\ (?:in|by)
      | decided | rendered | delivered | reported | referred | relied | cited | followed | taken | expressed )
    """,
    re.X,
)
_FIRST_PREDICATE = re.compile(
    rf"[\ .)\]]* {ADVERBS} ,?\ ? (?:does|do|did|is|are|was|were|has|have|must|should|could|cannot|deserves?)",
    re.X,
)
_ANOTHER_ROLE = re.compile(r"\b(?:[Ii]n|by|of|on|upon|to|with|from|\w+ing|\w+ed),? (?:the )?$")
_PLAIN_QUALIFIER = re.compile(
    r"[\ .,]* (?: to\ the\ (?:effect|extent) | that | holding | in\ ?so\ ?far | on\ th | decision ) [^,;§]* ,?\ ?", re.X
)
_ANOTHER_SUBJECT = re.compile(
    rf"""
    (?: ; | \b (?: impugned | objections? | contentions? | appeals?
                 | petitions? ) \b [^,]{{0,40}}
      | \b (?: it | they | there | same )
      | (?: , | \b(?:and|but|that|as)) \ (?:the|this|that|such|its|all|any)\ (?:[\w'-]+\ ){{0,6}}?
        (?: {_DECISION} | {_HOLDING} | matter | question | issue | submissions? ) \b [^,]{{0,60}} ) ,?\ ? $
    """,
    re.X,
)
_SECOND_PREDICATE = re.compile(rf"\b(?:and|but) {ADVERBS} ,?\ (?:(?P<pronoun>it|they|the\ same) {ADVERBS} \ )?$", re.X)
_POINTS_BACK = re.compile(
    rf"""
    (?: (?: (?:[Tt]he\ )?{_HOLDING} (?:\ {_STATED})* \ (?:in|of)\ )? (?:(?:[Bb]oth|[Aa]ll)\ (?:of\ )?)?
        (?: (?: [Tt]h(?:is|at|ese|ose) | [Tt]he\ (?:said|aforesaid|above|aforementioned)
            | (?<=oth\ )the | Said | [Tt]he(?=\ decision) )
            \ (?:two\ |three\ |earlier\ )? (?P<noun> {_DECISION} | views? | observations? | ratio
                | dictum ) (?:\ of\ this\ Court)? )
      | (?P<pronoun> \b (?: It | They | Both ) ) )
    """,
    re.X,
)
MAY_POINT_BACK = re.compile(
    r"observation|ratio|dictum|decision|judge?ment|ruling|case|view|authorit|It |They |Both |the same"
)
_POINTS_BACK_BEFORE = re.compile(
    rf"{_POINTS_BACK.pattern} (?: ,?\ which\ [^,§]{{1,80}}, )? {ADVERBS} ,?\ ? $",
    re.X,
)
_TAKEN_UP_AFTER_A_REASON = re.compile(  # "that decision is of no help, as it was overruled"
    rf"{_POINTS_BACK.pattern} \ (?:is|was|cannot|does) \ [^§;]{{0,80}} \b (?:as|since|because) \ (?:it|the\ same) \ $",
    re.X,
)
_POINTS_BACK_AFTER = re.compile(rf"{ADVERBS}\ (?:{_POINTS_BACK.pattern}) (?!\ (?:of|in|under|dated|appealed)\b)", re.X)
_AGENT_AFTER = re.compile(
    rf"""
    (?: ,?\ (?: on\ (?:\w+\ ){{1,3}}?(?:points?|aspects?|grounds?|question) | to\ (?:that|this|some)\ extent | in\ part
              | \w+ly | later | in\ law | (?:on|in)\ (?:appeal|review) | recently | of\ law ) )*
    ,?\ (?: by | in | vide | in\ view\ of | in\ the\ light\ of | after | as\ held\ (?:in|by) ) \ (?! which )
    [^§;]{{0,110}}? {CASE}
    """,
    re.X,
)
_AGENT_BEFORE = re.compile(
    rf"""
    (?: (?: \b[Ii]n | \b[Bb]y | \bview\ of | \blight\ of | \b[Aa]fter ) \ [^§;,]{{0,70}}
      | ^[\W\d]* (?:[\w\ ]+,\ )? ) {CASE}
    """,
    re.X,
)
_AGENT_SPEAKS = re.compile(
    r"""
    \b (?: held | holding | holds | observ\w+ | opined | ruled | declared | concluded | found
         | view | opinion | conclusion | said | felt ) \b
    """,
    re.X,
)
_TAKEN_UP_BY_A_PRONOUN = re.compile(
    rf"""
    [\W\d]* (?: (?: To\ the\ extent | In\ ?so\ ?far\ as ) (?:\ that)? \ )? (?:{_PHRASE})? (?P<case>{CASE})
    .* (?: , | \bthat ) \ (?: it | they | the\ same ) {ADVERBS} \ ?
    """,
    re.X,
)
_AS_AN_ADJECTIVE = re.compile(r"\b(?:[Tt]he|an?|effect of) (?!Court|Bench|majority)(?:[\w-]+ )?[\w-]+(?:ed|ing)$")
_AS_AN_OBJECT = re.compile(rf"(?:ed|ing)\ (?:to\ |(?:up)?on\ )?{_PHRASE}{CASE}$", re.X)
_AS_HELD_IN = re.compile(rf",\ as\ (?:{_STATED}\ )(?:by\ {_COURT}\ )?in\ $", re.X)
# What "the same" may mean instead. After "In A this Court held:", the words are A's own.
_NEARER_THAN_THE_CASE = re.compile(r":|\b(?:objection|contention|argument|submission|plea)s?\b")
_NO_SUBJECT_AFTER = re.compile(
    r"""
    \b (?: [Ii]n | [Bb]y | with | to | from | on | upon | [Ff]ollowing | [Aa]fter | [Bb]efore | despite | per
         | (?:view|light|face|basis)\ of ) \ \w{0,3} \ ? $
    """,
    re.X,
)
_RIVAL = re.compile(  # the case speaks of another, or another ruling comes between
    rf"""
    ^ [^,]{{0,30}} ,? \ (?<!was\ ) (?: held | observed | h(?:as|ad)\ \w+ ) \b
    | \b (?: the | that | this | those | any | all ) \ (?:\w+\ ){{0,2}} (?: {_DECISION} | views? ) \b
    """,
    re.X,
)
_MAX_QUALIFIER_LENGTH = 420  # characters


@dataclass(frozen=True)
class Subject:
    """The words of a sentence that stand for the treated case."""

    position: int | None
    """The position of its placeholder in the sentence. None if the sentence says "that decision" or the like."""
    phrase: str
    """The words that lead to it, such as "the observations in"."""
    is_plain: bool = True
    """False if other clauses stand between it and its verb."""
    is_plural: bool = False
    is_guessed: bool = False
    """True if the grammar was not understood, and it is only the one case that stands before the verb."""


def _phrase_before(words: str, position: int) -> tuple[str, bool]:
    """Return the phrase that leads to a case, and whether it opens a clause, as a subject does."""
    if held := _AS_HELD_IN.search(words, 0, position):
        return held[0], True
    found = _PHRASE_BEFORE.search(words, max(0, position - _PHRASE_REACH), position)
    lead = words[: found.start() if found else position]
    # "In view of A" and "in the case of A" give the case another role.
    if found and re.match(r"[Ii]n\ ", found[0]):
        return found[0], False
    opens = bool(_CLAUSE_OPENS.search(lead[-60:])) and not _JOINED_TO_ANOTHER_ROLE.search(lead)
    return found[0] if found else "", opens


def _points_back(found: re.Match[str]) -> Subject:
    """Return the subject for words such as "that decision", which mean a case that was named earlier."""
    is_plural = (found["noun"] or "").endswith("s") or found["pronoun"] in ("They", "Both")
    return Subject(None, found[0], is_plain=not found["pronoun"], is_plural=is_plural)


def subject_before(words: str, cue: int, lower_courts: LowerCourts) -> Subject | None:
    """Return the case of which a predicate such as "is overruled" is said, or None."""
    if second := _SECOND_PREDICATE.search(words, 0, cue):
        cue = second.start()
    elif found := _POINTS_BACK_BEFORE.search(words, max(0, cue - _PHRASE_REACH), cue):
        return _points_back(found) if _CLAUSE_OPENS.search(words[: found.start()][-60:]) else None
    elif opening := _TAKEN_UP_BY_A_PRONOUN.fullmatch(words, 0, cue):
        return Subject(opening.end("case") - 1, "", is_plain=False)
    position = cue
    while (position := words.rfind(CASE, 0, position)) >= 0 and cue - position < _MAX_QUALIFIER_LENGTH:
        between = words[position + 1 : cue]
        phrase, opens_clause = _phrase_before(words, position)
        is_adjacent = _NOTHING_BETWEEN.fullmatch(between)
        has_another_role = _ANOTHER_ROLE.search(words[: position - len(phrase)][-_PHRASE_REACH:])
        # In "relied on A, which was overruled", the case is what "which" means whatever its own role.
        is_taken_up = bool(second and second["pronoun"]) and words.count(CASE, 0, cue) == 1
        if is_adjacent and (is_taken_up or opens_clause or "which" in between or (phrase and not has_another_role)):
            return Subject(position, phrase, is_plain=opens_clause or "which" in between)
        if opens_clause and _only_qualifies(between, bool(second), lower_courts):
            return Subject(position, phrase, is_plain=bool(_PLAIN_QUALIFIER.fullmatch(between)))
        if is_adjacent and not has_another_role:
            return None
    if found := _TAKEN_UP_AFTER_A_REASON.search(words, 0, cue):
        return _points_back(found) if CASE not in words[:cue] else None
    opening = _POINTS_BACK.match(words, len(words) - len(words.lstrip("0123456789. ")))
    if second and opening and opening["pronoun"] != "It" and CASE not in words[:cue]:
        return _points_back(opening)
    return None


def likely_subject(words: str, cue: int, lower_courts: LowerCourts) -> Subject | None:
    """Return the only case before a predicate, unless it has another role or something else could be the subject."""
    if words.count(CASE, 0, cue) != 1:
        return None
    position = words.index(CASE)
    phrase, between = _phrase_before(words, position)[0], words[position + 1 : cue]
    has_another_role = _NO_SUBJECT_AFTER.search(words[: position - len(phrase)] + phrase[:3])
    has_rival = _ANOTHER_SUBJECT.search(between) or lower_courts.named.search(words, 0, cue) or _RIVAL.search(between)
    if has_another_role or has_rival or not phrase or len(between) > _MAX_QUALIFIER_LENGTH:
        return None
    return Subject(position, phrase, is_plain=False, is_guessed=True)


def _only_qualifies(between: str, has_two_predicates: bool, lower_courts: LowerCourts) -> bool:
    """Return whether the words between a case and a predicate describe the case, and bring in no other subject."""
    if not (_QUALIFIER.match(between) or (has_two_predicates and _FIRST_PREDICATE.match(between))):
        return False
    return not (_ANOTHER_SUBJECT.search(between) or lower_courts.as_a_subject.search(between))


def object_after(words: str, cue_end: int) -> Subject | None:
    """Return the case that a verb such as "overrule" acts on, or None."""
    if found := _OBJECT.match(words, cue_end):
        # In "the much doubted decision in A" the verb is an adjective.
        if _AS_AN_ADJECTIVE.search(words, 0, cue_end):
            return None
        return Subject(found.end() - 1, found["phrase"] or "")
    if re.match(r" (?:the same|it|them)\b", words[cue_end:]) and words.count(CASE, 0, cue_end) == 1:
        means_another = _NEARER_THAN_THE_CASE.search(words, words.index(CASE), cue_end)
        return None if means_another else Subject(words.index(CASE), "")
    found = _POINTS_BACK_AFTER.match(words, cue_end)
    return _points_back(found) if found else None


def agent_after(words: str, offset: int) -> int | None:
    """Return the position of B in "... was overruled by a Constitution Bench in B", or None."""
    found = _AGENT_AFTER.match(words, offset)
    return found.end() - 1 if found else None


def agent_before(words: str, offset: int, is_active: bool) -> int | None:
    """Return the position of B in "In B this Court held ...", "In view of B, ..." or "B, which overruled", or None."""
    position = words.rfind(CASE, 0, offset)
    between = words[position + 1 : offset]
    if position < 0:
        return None
    if is_active and _NOTHING_BETWEEN.fullmatch(re.sub(r"\b(?:has|had|have|while|after|by)\b ?", "", between)):
        return position
    if is_active and re.search(r"\bwhich(?: ha[sd])? $", between):
        return None
    for found in reversed(list(_AGENT_BEFORE.finditer(words, 0, offset))):
        between = words[found.end() : offset]
        # In "it considered the decision in A and overruled ...", A is no agent.
        if found[0].startswith("in ") and _AS_AN_OBJECT.search(words, 0, found.end()):
            continue
        if is_active or _AGENT_SPEAKS.search(between) or len(between) < _PHRASE_REACH // 2:
            return found.end() - 1
    return None
