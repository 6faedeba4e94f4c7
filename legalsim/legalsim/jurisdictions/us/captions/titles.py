"""Make a case's title from its parties, as a lawyer cites it: the first party on each side, and a person by surname."""

import re

from legalsim.jurisdiction import Jurisdiction
from legalsim.jurisdictions.us.captions.names import ENDS_A_FIRM, LEGAL_FORM, in_mixed_case, is_a_person, surname_of
from legalsim.jurisdictions.us.captions.parties import LINE_BREAK, Sides
from legalsim.jurisdictions.us.captions.words import MATTER, ROLES, STATES

_ROLE = re.compile(rf"(?: [,;]\ ? | \ [-–(]?\ ? ) {ROLES} (?: [,.;:)] .* | \ (?i:and)\ .* | $ )", re.X | re.S)
_DESCRIPTION = re.compile(
    r"""
      ; | ,? \ \b et \.? \ (?: als? | ux | vir ) \b | ,? \ etc \b | \ [(\[] (?! [\w.\ ]{1,12} \) ,?
          \ (?:inc|llc|corp|ltd|co) \b )
    | ,? \ (?: [adfn] [./]? [bk] [./]? a \b \.? | t/a | o/b/o | obo | doing\ business | (?:also|formerly|now)\ known
             | individually | on\ (?:behalf|(?:his|her|its|their)\ own) | by\ and\ through
             | by\ (?:his|her|its|their) \b
             | in\ (?:his|her|its|their) \b | as\ (?: an? | the | trustee | next | parent | personal | guardian
             | executor
                                                   | executrix | administrat\w+ | successor | receiver | subrogee ) \b
             | and\ (?: others | another | all | \w+\ other ) \b | \#\ ?\d{4} )
    """,
    re.X | re.I,
)
_RELATION = re.compile(r"(?i),? \b(?:ex\.? rel\b\.?|on (?:the )?relation of|for the use (?:and benefit )?of),? ")
_GOES_ON = re.compile(
    rf"""
    (?: {LEGAL_FORM} | (?i: jr | sr | ii | iii | iv | m\.?d | local\ \d+ | afl-cio ) \b \.? ) (?= \W | $ )
    """,
    re.X,
)
_ENDS_A_LIST_OF_WORDS = re.compile(r"(?i)(?:[\w'’.-]+,? ){1,4}(?:&|and) ")
_LISTS_ITS_SUBJECTS = re.compile(
    r"(?i)\b(?:department|dep't|bureau|board|office|division|ministry|cabinet) (?:of|for) \S+$"
)
_OF_A_MATTER = re.compile(
    r"""(?ix) (?: the\ )? (?P<kind> (?: estate | marriage | guardianship | conservatorship | adoption | commitment
        | detention
        | parentage | paternity | custody | welfare | dependency | application | petition | complaint | will | claim
        | personal\ restraint (?:\ petition)? ) \ of ) :? \ """
)
_STATE = "|".join(STATES)
_SHORTER_NAMES = (
    (re.compile("(?i)united states(?: of america)?|u\\.?s\\.?a\\.?"), "United States"),
    (re.compile("(?i)commissioner of internal revenue(?: service)?"), "Commissioner"),
)
_ENDS_SHORTENED = re.compile(
    r"(?i)(?:\b(?:co|cos|corp|inc|ltd|bros|assn|ry|jr|sr|dist|dept|auth|ins|ctr|cty|[a-z]))\.$"
)
_MAX_PARTY_LENGTH = 160  # characters


def _on_one_line(side: str, text: str) -> str:
    """Join a side's lines. One that is a whole name ends its party, although no comma follows it."""
    words = ""
    for line in side.split(LINE_BREAK):
        is_whole = ENDS_A_FIRM.search(words) or (is_a_person(words, text) and is_a_person(line.split(",")[0], text))
        if words.endswith("-") and not words.endswith(" -"):
            whole_word = words.split()[-1][:-1] + line.split()[0].strip(",.;")
            is_broken = line[0].islower() or whole_word.capitalize() in text
            words = words[: -1 if is_broken else None] + line
        elif is_whole and not _GOES_ON.match(line) and not re.match(r"(?i)(?:of|and|&) |.*litigation", line):
            words = f"{words}; {line}"
        else:
            words = f"{words} {line}".strip()
    return words


def _up_to_a_comma(words: str) -> str:
    """Return the words up to the first comma that ends a party's name. That in "Oak, Inc." does not."""
    name, *rest = re.split(r", ?", words)
    for place, part in enumerate(rest):
        if suffix := _GOES_ON.match(part):
            if re.search(r"(?i)\blitig", part):
                name += f", {part}"
                continue
            name += f", {suffix[0]}"
            if part[suffix.end() :].strip(". "):
                break
        elif _is_within_a_name(name, ", ".join(rest[place:])):
            name += f", {part}"
        else:
            break
    return name


def _is_within_a_name(before: str, after: str) -> bool:
    """Return whether a comma is one of a list of words in one name, as in "Oak, Elm & Ash LLP"."""
    if ENDS_A_FIRM.search(before) or (" & " in before or " and " in before.lower()):
        return bool(re.match(r"(?i)[^,]*\blitig", after))
    is_a_partner = " " not in before.split(", ")[-1] and re.match(r"(?:[\w'’.-]+, ){0,3}[\w'’.-]+,? & |& ", after)
    lists_subjects = _LISTS_ITS_SUBJECTS.search(before.split(",")[0]) and _ENDS_A_LIST_OF_WORDS.match(after)
    return bool(is_a_partner or lists_subjects or re.search(r"(?i)^[^;]*\blitig", after))


def _before_another_party(name: str, text: str) -> str:
    """Return the words before an "and" that joins two parties. That in "Oak Fire and Casualty Company" does not."""
    for joint in re.finditer(r"(?i) (?:and|&) ", name):
        before, after = name[: joint.start()], name[joint.end() :]
        is_public = re.fullmatch(
            rf"(?i)(?:the )?(?:united states(?: of america)?|(?:state|commonwealth) of (?:{_STATE}))", before
        )
        if is_a_person(before, text) and not (joint[0] == " & " and ENDS_A_FIRM.search(after)):
            return before
        if ENDS_A_FIRM.search(before) or is_public or (" " in before and is_a_person(after, text)):
            return before
        if " " not in before and is_a_person(f"{before} {after.split()[-1]}", "") and is_a_person(after, text):
            return after  # "John and Mary Oak"
    return name


def _first_party(words: str, jurisdiction: Jurisdiction, text: str) -> str:
    """Return the short name of the first party in a list."""
    words = _DESCRIPTION.split(_ROLE.sub("", words), maxsplit=1)[0]
    name = _before_another_party(_up_to_a_comma(words), text).strip(" ,:;-–")
    name = name if _ENDS_SHORTENED.search(name) else name.rstrip(".")
    name = re.sub(r"(?i)^the (?=\S+ \S|state|people)", "", name)
    for pattern, shorter in _SHORTER_NAMES:
        if pattern.fullmatch(name):
            return shorter
    name = in_mixed_case(name, jurisdiction, text)
    return surname_of(name) if is_a_person(name, text) else name


def _side(side: str, jurisdiction: Jurisdiction, text: str) -> str:
    """Return the name of a side's first party, with that of the relator for whom it sues."""
    party, *relator = _RELATION.split(_on_one_line(side, text), maxsplit=1)
    name = _first_party(party, jurisdiction, text)
    is_its_own = relator and not re.search("[;,]", party)
    return f"{name} ex rel. {_first_party(relator[0], jurisdiction, text)}" if is_its_own else name


def _matter(words: str, opening: re.Match[str], jurisdiction: Jurisdiction, text: str) -> str:
    subject = _on_one_line(words[opening.end() :], text)
    subject = re.sub(r"(?i)^(?:(?:in )?the matter )?of:? ", "", subject)
    lead = "Ex parte" if opening[0].lower().startswith("ex") else "In re"
    if kind := _OF_A_MATTER.match(subject):
        lead, subject = f"{lead} {kind['kind'].title().replace(' Of', ' of')}", subject[kind.end() :]
    name = _first_party(subject, jurisdiction, text)
    return f"{lead} {name}" if name else ""


def title_of(sides: Sides, jurisdiction: Jurisdiction, text: str) -> str | None:
    """Return a case's title, or None if a side has no name. The opinion's `text` shows how its parties are called."""
    if not sides.second:
        opening = MATTER.match(sides.first)
        names = [_matter(sides.first, opening, jurisdiction, text) if opening else ""]
    else:
        names = [_side(side, jurisdiction, text) for side in sides]
    is_whole = all(re.search(r"[^\W\d]|\d{3}", name) and len(name) < _MAX_PARTY_LENGTH for name in names)
    return " v. ".join(names) if is_whole else None
