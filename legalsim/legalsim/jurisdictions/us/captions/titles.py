"""Make a case's title from its parties, as a lawyer cites it: the first party on each side, and a person by surname."""

import re

from legalsim.jurisdiction import Jurisdiction
from legalsim.jurisdictions.us.captions.names import (
    ENDS_A_FIRM,
    LEGAL_FORM,
    in_mixed_case,
    is_a_given_name,
    is_a_person,
    surname_of,
)
from legalsim.jurisdictions.us.captions.parties import LINE_BREAK, Sides
from legalsim.jurisdictions.us.captions.words import MATTER, ROLES, STATES, SUBJECT

_ROLE = re.compile(rf"(?: [,;]\ ? | \ [-–(]?\ ? ) {ROLES} (?: [,.;:)] .* | \ (?i:and)\ .* | $ )", re.X | re.S)
_DESCRIPTION = re.compile(
    r"""
      ; | — | \ [-–]{1,2} \  | \ [(\[] (?! [\w.\ ]{1,12} \) ,? \ (?: inc | llc | corp | ltd
          | co ) \b )      # but not "Oak (USA), Inc."
    | ,? \ (?: et \.? \ (?: als? | ux | vir ) \b | etc \b | &c \b | \# \ ? \d{4}
             | [adfn] [./]? [bk] [./]? a \b | t/a \b | o/b/o | obo \b | doing\ business | (?:also|formerly|now)\ known
             | on\ habeas | individually | on\ behalf | by\ and\ through | (?: on | by | in ) \ (?: his | her | its
             | their ) \b
             | as \ (?: an? | the | trustee | next | parent | personal | guardian | execut(?:or|rix) | administrat\w+
                      | successor | receiver | subrogee | assignee ) \b
             | (?: and | & ) \ (?: (?: his\ | her\ )? (?: wife | husband | spouse ) | others | another | all
             | \w+\ other ) \b )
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
_ENDS_A_LIST_OF_WORDS = re.compile(r"(?i)(?:[\w'’-]+, ){0,3}(?:[\w'’-]+,? ){0,2}(?:&|and) ")
_OPENS_A_LIST_OF_WORDS = re.compile(r"(?i)(?<!city)(?<!town)(?<!state)(?<!county)(?<!estate) (?:of|for) \S+$")
_LITIGATION = re.compile(r"(?is)[^;]{3,150}?\b(?:litigation|cases)\b")
_IS_NO_NAME = re.compile(r"(?:^| )(?:vs?\.|versus)\W|\b[Nn]os?\. ?\w*\d[-:]|(?i:\bappell(?:ant|ee))|^\W*$")
_ENDS_A_BODY = re.compile(
    r"(?i) (?:agency|association|authority|board|center|commission|council|county|district"
    r"|fund|hospital|society|union|university)$"
)
_ENDS_IN_A_SURNAME = re.compile(r" [A-Z]\. [\w'’-]+$")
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
        is_followed = is_a_person(line.split(",")[0], text) or (_ENDS_IN_A_SURNAME.search(words) and " " in line)
        is_whole = ENDS_A_FIRM.search(words) or (is_followed and is_a_person(words, text))
        if words.endswith("-") and not words.endswith(" -"):
            whole_word = words.split()[-1][:-1] + line.split()[0].strip(",.;")
            is_broken = line[0].islower() or whole_word.capitalize() in text
            words = words[: -1 if is_broken else None] + line
        elif is_whole and not _GOES_ON.match(line) and not re.match(r"(?i)(?:of|and|&) ", line):
            words = f"{words}; {line}"
        else:
            words = f"{words} {line}".strip()
    return words


def _up_to_a_comma(words: str) -> str:
    """Return the words up to the first comma that ends a party's name. That in "Oak, Inc." does not."""
    name, *rest = re.split(r", |,(?!\d)", words)
    for place, part in enumerate(rest):
        if suffix := _GOES_ON.match(part):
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
    if not before.strip() or ENDS_A_FIRM.search(before) or (" & " in before or " and " in before.lower()):
        return False
    is_a_partner = " " not in before.split(", ")[-1] and re.match(r"(?:[\w'’.-]+, ){0,3}[\w'’.-]+,? & |& ", after)
    lists_subjects = _OPENS_A_LIST_OF_WORDS.search(before.split(",")[0]) and _ENDS_A_LIST_OF_WORDS.match(after)
    is_of_a_state = re.search(rf"(?i)\b(?:{_STATE}|america)\b", f"{before.split()[-1]} {after.split(',')[0]}")
    is_a_party = after.lower().startswith("and ") and "," not in before
    return bool(is_a_partner or (lists_subjects and not is_of_a_state and not is_a_party))


def _before_another_party(name: str, text: str) -> str:
    """Return the words before an "and" that joins two parties. That in "Oak Fire and Casualty Company" does not."""
    for joint in re.finditer(r"(?i) (?:and|&) ", name):
        before, after = name[: joint.start()], name[joint.end() :]
        is_public = re.fullmatch(
            rf"(?i)(?:the )?(?:united states(?: of america)?|(?:state|commonwealth) of (?:{_STATE}))", before
        )
        if before.endswith(",") and before.count(",") > 1:
            continue  # It closes a list of words within one name.
        if is_a_person(before, text) and not (joint[0] == " & " and ENDS_A_FIRM.search(after)):
            return before
        shares_a_surname = " " in before and " " in after and before.split()[-1] == after.split()[-1]
        is_before_a_person = " " in before and is_a_person(after, text) and not is_a_given_name(before.split()[-1])
        is_a_body = _ENDS_A_BODY.search(before) and " " in after
        if ENDS_A_FIRM.search(before) or is_a_body or is_public or shares_a_surname or is_before_a_person:
            return before
        if " " not in before and is_a_person(f"{before} {after.split()[-1]}", "") and is_a_person(after, text):
            return after  # "John and Mary Oak"
    return name


def _first_party(words: str, jurisdiction: Jurisdiction, text: str) -> str:
    """Return the short name of the first party in a list."""
    words = _DESCRIPTION.split(_ROLE.sub("", words), maxsplit=1)[0]
    name = _up_to_a_comma(words).strip(" ,:;-–")
    name = _before_another_party(name if _ENDS_SHORTENED.search(name) else name.rstrip("."), text).rstrip(",")
    name = re.sub(r"(?i)^the (?=\S+ \S|state|people)", "", name)
    for pattern, shorter in _SHORTER_NAMES:
        if pattern.fullmatch(name):
            return shorter
    name = in_mixed_case(name, jurisdiction, text)
    if is_a_person(unnumbered := re.sub(r"^\d+\.? ", "", name), ""):
        name = unnumbered
    return surname_of(name) if is_a_person(name, text) else name


def _side(side: str, jurisdiction: Jurisdiction, text: str) -> str:
    """Return the name of a side's first party, with that of the relator for whom it sues."""
    if opening := MATTER.match(side):
        return f"Matter of {_side(side[opening.end() :].strip(), jurisdiction, text)}"
    party, *relator = _RELATION.split(_on_one_line(side, text), maxsplit=1)
    name = _first_party(party, jurisdiction, text)
    is_its_own = relator and not re.search("[;,]", party)
    return f"{name} ex rel. {_first_party(relator[0], jurisdiction, text)}" if is_its_own else name


def _matter(words: str, jurisdiction: Jurisdiction, text: str) -> str:
    """Return the title of a matter, such as "In re Oak" or "Estate of Oak", or "" if it names nobody."""
    opening, lead = MATTER.match(words), []
    if opening:
        lead, words = ["Ex parte" if opening[0].lower().startswith("ex") else "In re"], words[opening.end() :]
    if litigation := _LITIGATION.match(words):
        return " ".join([*lead, in_mixed_case(" ".join(litigation[0].split()), jurisdiction, text)])
    subject = re.sub(r"(?i)^(?:(?:in )?the matter )?of ", "", _on_one_line(words, text).replace(":", ""))
    if kind := SUBJECT.match(subject):
        lead, subject = (
            [*lead, kind["kind"].title().replace(" Of", " of").replace(" And", " and")],
            subject[kind.end() :],
        )
    name = _first_party(subject, jurisdiction, text)
    if kind and subject.lower().startswith("the "):
        name = f"the {name}"
    return " ".join([*lead, name]) if lead and name and not name.lower().endswith(" of") else ""


def title_of(sides: Sides, jurisdiction: Jurisdiction, text: str) -> str | None:
    """Return a case's title, or None if a side has no name. The opinion's `text` shows how its parties are called."""
    if not sides.second:
        names = [_matter(sides.first, jurisdiction, text)]
    else:
        names = [_side(side, jurisdiction, text) for side in sides]
    is_whole = all(not _IS_NO_NAME.search(name) and len(name) < _MAX_PARTY_LENGTH for name in names)
    return " v. ".join(names) if is_whole else None
