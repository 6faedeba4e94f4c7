"""How American parties are named and shortened, and how far a case's name runs on either side of its "v."."""

import re
from typing import NamedTuple

from reporters_db import CASE_NAME_ABBREVIATIONS, STATE_ABBREVIATIONS

NOISE = frozenset(
    """the of and et al ux vir ex rel re in parte matter inc co corp ltd llc llp company corporation incorporated
    limited etc petitioner petitioners respondent respondents appellant appellants appellee appellees plaintiff
    plaintiffs defendant defendants jr sr dba""".split()
)
_PUBLIC = "united states state people commonwealth city county commissioner comm board bd department dep"
ACRONYMS = frozenset("LLC LLP USA FCC FTC SEC EPA INS IRS NLRB EEOC FERC FDIC NAACP ACLU AFL CIO".split())

_SHORTENED = frozenset(
    word.rstrip(".").lower()
    for abbreviation in (*CASE_NAME_ABBREVIATIONS, *STATE_ABBREVIATIONS)
    for word in abbreviation.split()
    if word.endswith(".")
) | frozenset(
    # Those of the reports before the Bluebook, and of the Supreme Court's own style.
    """assn assns dept govt natl intl commrs commr comrs comr mfrs cos bk ft mt jr sr mrs dr wm chas geo thos jno
    rel al ux ry rys rr nav assur acc accid ben lbr min pkg ptg secs servs prods enters labs assocs bhd com const
    atty supt treas dept tp twp ins ind dis drain irr steam bur cty sou ct dist hosps mach ed pracs""".split()
)
_JOINERS = frozenset("of the and & for de del la du van von der ex rel. on to et al. al., ux. d/b/a a by".split())
_NOT_PARTIES = frozenset(
    """see cf compare accord contra but also in and e.g. under like unlike after before since thus when while as
    although though if because citing quoting following from with both although however here there then again yet
    nor neither unless until whether whereas so or indeed similarly later on by for to at per applying relying
    overruling unlike id ibid note notes moreover finally recently accordingly therefore hence
    is was does did""".split()
)
_OPENS_A_MATTER = re.compile(r"\b(?:In\s+[Rr]e|Ex\s+[Pp]arte|(?:In\s+the\s+)?Matter\s+of|Re)\s+(?=[A-Z])")
_MATTER_IN_A_TEXT = re.compile(r"(?:In\s+[Rr]e|Ex\s+[Pp]arte)\s+(?=[A-Z][a-z])(?!Order|Application|Motion|No)")
_VERSUS = re.compile(r"\s(?:v|vs)\.?\s+(?=[A-Z\d(]|[dv][a-z]{1,2}\b|[a-z][A-Z\d])")
_TOKEN = re.compile(r"\S+")
_REACH = 240  # characters
_MAX_PARTY_WORDS = 18  # words in one party
_CLOSES = re.compile(r"""[;:!?"”\]]\W*$|\)[.,]?$""")
_LEGAL_FORM = re.compile(r"(?:Inc|Ltd|LLC|L\.\s?[LP]|N\.\s?A|S\.\s?A|Jr|Sr|Co|et)\b")


class Parties(NamedTuple):
    """A case's name in a text, with its span. `second` is empty for a matter or a single party."""

    start: int
    end: int
    first: str
    second: str


def _abbreviations() -> dict[str, str]:
    """Map each word to its abbreviation, and not the reverse, since one abbreviation may stand for several words."""
    folded = {"us": "united states", "usa": "united states", "railroad": "ry", "railway": "ry", "rr": "ry"}
    folded |= {"bd": "board", "cty": "cnty"}
    for abbreviation, words in CASE_NAME_ABBREVIATIONS.items():
        short = re.sub(r"\W", "", abbreviation).lower()
        if "'" in abbreviation:
            folded |= dict.fromkeys((abbreviation.lower(), f"{abbreviation.lower()}s"), short)
        for word in words if len(short) > 2 else ():
            for form in (word.lower(), f"{word.lower()}s", f"{short}s"):
                folded.setdefault(form, short)
    for abbreviation, state in STATE_ABBREVIATIONS.items():
        folded[re.sub(r"\W", "", abbreviation).lower()] = state.lower()
    return folded


ABBREVIATIONS = _abbreviations()
COMMON = frozenset(
    form
    for word in f"{_PUBLIC} {' '.join(STATE_ABBREVIATIONS.values())}".lower().split()
    for form in (word, ABBREVIATIONS.get(word, word))
)


def _is_abbreviation(token: str) -> bool:
    word = token.strip("(\"“'‘,").rstrip(".").lower().rpartition("-")[2]
    return len(word) == 1 or "." in word or word in _SHORTENED


def _ends_a_sentence(token: str) -> bool:
    core = token.rstrip("'’")
    return core.endswith(".") and (core != token or not _is_abbreviation(core) or core[-2:-1].isdigit())


def _is_a_word_of_a_name(token: str) -> bool:
    core = token.lstrip("([\"“'‘$")
    return core[:1].isupper() or bool(re.match(r"\d+(?:st|nd|rd|th|[A-Z])|d['’][A-Z]|[a-z][A-Z\d]", core))


def _is_before_the_name(token: str, following: str) -> bool:
    """Return whether a name that goes on with the following words cannot take in this one."""
    if _CLOSES.search(token) or _ends_a_sentence(token) or token.strip("([,.").lower() in _NOT_PARTIES - _JOINERS:
        return True
    if token.rstrip(",") in ("See", "Cf.", "And", "On", "To", "For", "By", "A", "E.g.", "U.S.C."):
        return True
    # "Chicago, B. & Q. R. Co." and "Acme, Inc." have commas. "In Ohio, Smith v. Jones" has one of another kind.
    is_a_railroad = bool(re.match(r"[A-Z]\w?\.|\w+,? (?:&|\w+ &)", following))
    return token.endswith(",") and not (token.endswith(".,") or is_a_railroad or _LEGAL_FORM.match(following))


def party_start(text: str, floor: int, end: int) -> int | None:
    """Return where the party that ends at `end` begins, no earlier than `floor`, or None if there is none."""
    low = max(floor, end - _REACH, text.rfind("\n\n", floor, end))
    tokens, start = list(_TOKEN.finditer(text, low, end))[-_MAX_PARTY_WORDS:], None
    for place, token in enumerate(reversed(tokens)):
        word = token[0]
        if place and _is_before_the_name(word, text[token.end() : end].lstrip()):
            break
        if place and word.endswith(".") and text[token.end() : token.end() + 1] == "\n" and len(word) > 4:
            break
        if _is_a_word_of_a_name(word):
            start = token.end() - len(word.lstrip("([\"“'‘"))
            if start > token.start() and ")" not in text[start:end]:
                break
        elif word not in _JOINERS and not (word.isdecimal() and not place):
            break
    return start


def party_end(text: str, start: int, ceiling: int) -> int | None:
    """Return where the party that begins at `start` ends, if no citation shows it, or None if there is none."""
    end, tokens = None, list(_TOKEN.finditer(text, start, min(ceiling, start + _REACH)))[:_MAX_PARTY_WORDS]
    for token, following in zip(tokens, [*tokens[1:], None], strict=False):
        word = token[0]
        if not _is_a_word_of_a_name(word) or word.startswith("("):
            if word in ("of", "&", "the", "for", "de", "ex", "rel."):
                continue
            break
        is_last = _ends_a_sentence(word) or bool(_CLOSES.search(word)) or word.endswith(",")
        end = token.start() + len(word.rstrip(",;:!?\"”)]'’" + ("." if _ends_a_sentence(word) else "")))
        if is_last and not (word.endswith(",") and following and _LEGAL_FORM.match(following[0])):
            break
    return end


def _tidy(words: str) -> str:
    return " ".join(words.split()).strip(" ,")


def _is_all_name(words: str) -> bool:
    """Return whether the words between a "v." and a citation are a party, and not the rest of a sentence."""
    tokens = words.split()
    others = [token for token in tokens if token.islower() and token.rstrip(",") not in _JOINERS and token[0].isalpha()]
    others = [token for token in others if token != "at" and not _is_a_word_of_a_name(token)]
    has_a_stop = any(_ends_a_sentence(token) and len(token) > 7 for token in tokens[:-1])
    return len(tokens) <= _MAX_PARTY_WORDS and not others and not has_a_stop and ";" not in words


def name_ending_at(text: str, floor: int, end: int) -> Parties | None:
    """Return the name that stands just before a citation, or None. It is two parties, a matter, or one party."""
    low = max(floor, end - _REACH)
    marks = list(_VERSUS.finditer(text, low, end))
    if marks and _is_all_name(second := text[marks[-1].end() : end]):
        start = party_start(text, floor, marks[-1].start())
        if start is not None:
            return Parties(start, end, _tidy(text[start : marks[-1].start()]), _tidy(second))
    matters = list(_OPENS_A_MATTER.finditer(text, low, end))
    if matters and _is_all_name(text[matters[-1].end() : end]):
        return Parties(matters[-1].start(), end, _tidy(text[matters[-1].start() : end]), "")
    last = text[low:end].split()[-1:]
    if not last or not _is_a_word_of_a_name(last[0]) or _CLOSES.search(last[0]) or _ends_a_sentence(last[0]):
        return None
    start = None if last[0].strip("([,.").lower() in _NOT_PARTIES else party_start(text, floor, end)
    return None if start is None else Parties(start, end, _tidy(text[start:end]), "")


def _is_a_caption(first: str, second: str) -> bool:
    return second.isupper() and (first.split()[-1].isupper() or second not in ACRONYMS)


def names_between(text: str, start: int, end: int) -> list[Parties]:
    """Return the names with a "v.", "In re" or "Ex parte" in a stretch that has no citation, in order.

    One in capitals is a caption, and is left out.
    """
    found, floor = [], start
    for mark in _VERSUS.finditer(text, start, end):
        low, high = party_start(text, floor, mark.start()), party_end(text, mark.end(), end)
        if (
            low is not None
            and high is not None
            and not _is_a_caption(text[low : mark.start()], text[mark.end() : high])
        ):
            found.append(Parties(low, high, _tidy(text[low : mark.start()]), _tidy(text[mark.end() : high])))
            floor = high
    # Looking for a plain word first is many times faster than the pattern.
    may_have_one = any(text.find(word, start, end) >= 0 for word in (" re ", " Re ", "arte"))
    for mark in _MATTER_IN_A_TEXT.finditer(text, start, end) if may_have_one else ():
        high = party_end(text, mark.end(), end)
        if high is not None and not any(name.start < high and mark.start() < name.end for name in found):
            found.append(Parties(mark.start(), high, _tidy(text[mark.start() : high]), ""))
    return sorted(found)
