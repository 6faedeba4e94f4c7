"""Finding names of cases that have no "v": "In re X", "X (supra)", "the X case", and a name alone before a citation."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from legalsim.citations.cases.parties import LEAD_INS, bare_word, ends_sentence
from legalsim.text.scanning import Scanner

_WORD = r"[A-Z][\w.'’-]{0,24}"
_REACH = 90  # characters before a mark in which its name is looked for
_MARK = re.compile(
    r"""
      \( \s? [Ss]upra \s? \)                                        # (supra)
    | ,\ supra \b
    | \s [Cc]ase \b (?! \s (?: of | No | Law | Diary | Crime ) \b )  # the Mandal case
    """,
    re.X,
)
# `re` finds a plain word many times sooner than it finds the start of a mark.
_MARK_WORDS = (re.compile("upra"), re.compile("ase"))
_NAME_BEFORE = re.compile(
    rf"""
    (?: (?: {_WORD} | & | of | and(?=\s(?:[Oo]thers|[Aa]nother|Ors|Anr|Co\b|Company|Sons))
          | \( (?:P|I|India|Pvt) \.? \) (?=\s(?:Ltd|Limited|Pvt)) ) ,? \s{{1,3}} ){{0,5}}
    (?: [A-Z][\w.'’-]{{1,24}} | others | another )
    (?: \s? \( (?:[IV]{{1,3}}|\d) \) )? (?: ,?\s (?:19|20)\d\d )?             # (II); Bill, 1978
    ["”'’]? (?: \s[Cc]ase )? [\s,]{{0,24}} [(\[]? $
    """,
    re.X,
)
_SUBJECT = rf"""
    (?P<subject> (?: (?: {_WORD} | of | the | under ) \s? ){{1,10}}
                 (?: (?<=No\.) \s? \d | (?<=No\.\s) \d )? (?: \d? \sof\s (?:19|20)\d\d )? )     # No. 1 of 1964
    """
_IN_RE = Scanner(
    "[Rr]e", r"\w", rf"(?x: [Rr]e (?: (?<=\b[Ii]n\s[Rr]e) \b [:.,\s]{{1,4}} | (?<=Re) \s?:\s? ) {_SUBJECT} )"
)
_IN_RE_AFTER = re.compile(r"(?:,\s?| \()(?:[Ii]n [Rr]e\b\.?\)?|Re\b(?=[,.]? ?[(\[A-Z]+[\d .]))")
_SUBJECT_BEFORE = re.compile(
    rf"""
    \b {_WORD} (?: ,? \s (?: {_WORD} | \([A-Z][\w\ .]{{1,30}}\) | (?:19|20)\d\d | \d{{1,3}} | & | of | and | for | to
                           | the | under | in | on | by | during | with ) ){{0,14}} $
    """,
    re.X,
)
_OPENS_A_CITATION = re.compile(r"[\s,.:]*(?:[(\[]?\d|[A-Z][A-Z.]{1,5}\s?[(\[]?\d|[a-z(]|[;)\]]|$)")
_REFERENCE = re.compile(r"Special Reference No\.? ?\d{1,2} of (?:19|20)\d\d")
# Words that open a sentence or describe a court, a report or a proceeding, and are no part of a name after them.
_NOT_NAMES = LEAD_INS | frozenset(
    """the of & court bench supreme high full judge j jj lord justice vol volume page para act law reports
    report journal appeal appeals petition no civil criminal sessions special session crime order orders supra
    appellant appellants respondent respondents petitioner petitioners plaintiff defendant prosecution defence
    assessee revenue department accused complainant his her their our its each another""".split()
)
_OPENERS = LEAD_INS | {"the", "of", "&", "court", "bench", "j", "jj"}


class ShortName(NamedTuple):
    """The span of a name that has no "v", and the name itself."""

    start: int
    end: int
    name: str


def name_before(text: str, low: int, end: int) -> ShortName | None:
    """Return the run of capitalised words that ends at an offset, or None if it is no name.

    It begins no earlier than `low`, or the start of its sentence.
    """
    run = _NAME_BEFORE.search(text, max(low, end - _REACH), end)
    if not run:
        return None
    tokens = list(re.finditer(r"\S+", run[0]))
    first = 0
    for place, token in enumerate(tokens[:-1]):
        word = bare_word(token[0])
        is_comma = token[0].endswith(",") and not tokens[place + 1][0][0].isdigit()
        if ends_sentence(token[0]) or is_comma or (place == first and word in _OPENERS) or word == "in":
            first = place + 1
    name = re.sub(r"""(?:['’]s?)?["”]?(?:\s[Cc]ase)?[\s,(\[]*$""", "", run[0][tokens[first].start() :])
    if all(bare_word(word) in _NOT_NAMES or len(bare_word(word)) < 3 for word in name.split()):
        return None
    start = run.start() + tokens[first].start()
    return ShortName(start, start + len(name), " ".join(name.split()))


def _marks(text: str) -> Iterator[re.Match[str]]:
    """Yield each "(supra)" or "case" that may follow a name."""
    for place in sorted(found.start() for word in _MARK_WORDS for found in word.finditer(text)):
        for start in range(max(0, place - len("( s")), place):
            if text[start] in "(, \n\t" and (mark := _MARK.match(text, start)) and mark.end() > place:
                yield mark
                break


def find_marked_names(text: str) -> Iterator[ShortName]:
    """Yield the names that "(supra)" or "case" follows. Each span includes that word."""
    for mark in _marks(text):
        # Most are "the present case", so the slower search is kept for those after a capitalised word.
        word_before = text[text.rfind(" ", 0, mark.start()) + 1 : mark.start()]
        is_plain = "upra" not in mark[0] and word_before.islower()
        if not is_plain and (name := name_before(text, 0, mark.start())):
            yield name._replace(end=mark.end())


def _subject_before(text: str, end: int) -> ShortName | None:
    """Return the subject in "Networking of Rivers, In re", given where it ends, or None if there is none."""
    run = _SUBJECT_BEFORE.search(text, max(0, end - 2 * _REACH), end)
    tokens = list(re.finditer(r"\S+", run[0])) if run else []
    first = 0
    for place, token in enumerate(tokens[:-1]):
        word, following = bare_word(token[0]), tokens[place + 1][0]
        opens = place == first and (word in _OPENERS or token[0].islower() or word.isdecimal())
        is_parted = token[0].endswith(",") and not following[0].isdigit()
        follows_a_court = word == "in" and bare_word(tokens[place - 1][0]) in _NOT_NAMES
        if opens or is_parted or follows_a_court or ends_sentence(token[0]):
            first = place + 1
    if not run or not tokens[first][0][0].isupper():
        return None
    start = run.start() + tokens[first].start()
    return ShortName(start, end, " ".join(text[start:end].split()))


def find_in_re_names(text: str) -> Iterator[ShortName]:
    """Yield the proceedings that are named after their subject, each as "In re ..."."""
    after_their_subjects: set[int] = set()
    for mark in _IN_RE_AFTER.finditer(text):
        ends_the_name = mark[0].endswith((".", ")")) or _OPENS_A_CITATION.match(text, mark.end())
        if ends_the_name and (name := _subject_before(text, mark.start())):
            after_their_subjects.update(range(*mark.span()))
            yield ShortName(name.start, mark.end(), f"In re {name.name}")
    for match in _IN_RE.matches(text):
        subject = re.sub(r"(?:(?:^|\s)(?:[A-Z]{3}|of|the|under))+$", "", match["subject"].strip())
        is_an_acronym = not subject and not _OPENS_A_CITATION.match(text, match.start("subject"))
        subject = match["subject"].strip() if is_an_acronym else subject
        if (subject[:1].isupper() or " " in subject) and match.start() not in after_their_subjects:
            start = match.start() - 3 * (text[match.start() - 3 : match.start() - 1].lower() == "in")
            yield ShortName(start, match.start("subject") + len(subject), f"In re {subject}")
    for match in _REFERENCE.finditer(text):
        yield ShortName(*match.span(), f"In re {match[0]}")
