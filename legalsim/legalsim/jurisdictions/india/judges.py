"""Reading who decided a case. A bench that may be incomplete is marked so, and is never taken for a small one."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from rapidfuzz import fuzz

from legalsim.jurisdictions.india.bench import OFFICES, listed_bench, opinion_authors, reported_bench
from legalsim.jurisdictions.india.cause_title import AUTHOR
from legalsim.jurisdictions.india.signatures import Signed
from legalsim.jurisdictions.india.transliteration import fold_word

HONOURS = re.compile(
    r"""
          \b (?: Hon\W{0,2}ble | Honou?rable | Mr | Mrs | Ms | Miss | Dr | Smt | Thiru | Tmt | Shri | Sh | Kum
               | Acting | Chief | Justice | the ) \b \.?
        | (?: ^ | (?<=ble\ ) ) Sri \b \.? | \b Sri \.? (?=\ Justice)                # but not that of P. Sri Rao
        | \( Acting \)
        | (?<=Justice) \ of\ India
        | \( (?:C?J|CJI) \)?
        | \b (?: (?:Ag?\.?\ ?)? C\.?\ ?J\.?I? | JJ? ) \.? $
        """,
    re.I | re.X,
)
"""What is printed around a judge's name."""
CHIEF_JUSTICE = "The Chief Justice"
"""Stands for a judge whom the court lists by office alone."""
DELIVERED_BY = re.compile(r"delivered by\s*:?\s*(.{3,120})")
_CHIEF = re.compile(r"\bchief\s+justice\b|^\W*hon\W?ble\W+(?:the\W+)?a?c\.?j\.?i?\W*$", re.I)
_AS_CHIEF = re.compile(r"\bA?\.?C\.? ?J\b|\bCJI\b|(?i:chief justice)")
_SEPARATOR = re.compile(r"([,;&|]|\s(?i:and)\s)")
_SURNAME_FIRST = re.compile(r"([A-Za-z]+), ((?:[A-Z]\.\s?)+|[A-Za-z ]+(?= \(J\)))(?: ?\(C?J\))?")  # Mukherjea, B.K.
_MAX_NAME_LENGTH = 50  # characters
_SAME_GIVEN_NAME = 75  # per cent of the letters
_OPENING = 1500  # characters of an opinion
_ANSWERS_A_COLLEAGUE = re.compile(
    r"""
      \b I \ (?:have\ )? (?:had\ the\ \w+\ of\ )? (?:\w+ly\ )?
      (?: read | reading | perused | perusing | gone\ through | going\ through ) \b [^.]{0,60}
      \b (?: draft | opinion | (?:authored|penned|proposed|prepared)\ by ) \b
    | \b [Mm]y \ (?:learned\ |esteemed\ )? (?: [Bb]rother | [Ss]ister | [Cc]olleague ) s? \b
    """,
    re.X,
)
_SIZES = {"three": 3, "five": 5, "seven": 7, "nine": 9, "eleven": 11, "thirteen": 13, "constitution": 5}
_SIZE = "|".join(_SIZES)
_SPEAKS_OF_ITS_SIZE = re.compile(
    rf"""
    (?: his | he\ present ) \ (?i:
        (?: (?P<before> {_SIZE} ) (?: [\ -]+ judges? )? \ (?:constitution\ )? bench \b    # this nine-Judge Bench
          | (?:larger\ )? bench\ of\ (?P<after> {_SIZE} ) \b ) )                            # this Bench of seven
    """,
    re.X,
)


@dataclass(frozen=True)
class Bench:
    """The judges that a judgment names, and how sure it is that they are the whole bench."""

    judges: tuple[str, ...]
    """All who are named."""
    author: str | None
    is_listed: bool
    """Whether the source lists them as the bench."""
    may_lack_judges: bool


def read_bench(lines: Sequence[str], labelled: Mapping[str, str], body: str, is_closed: bool, signed: Signed) -> Bench:
    """Return the bench, from a header's lines and labelled values, the text below it, and the signatures."""
    heading = _author_heading(lines, body if is_closed else "")
    authors, chief = _authors(lines, labelled, heading), _chief(signed, heading)

    def judges_in(lists: Iterable[str], is_of_names: bool = False) -> tuple[str, ...]:
        names = (name for listed in lists for name in split_judges(listed, is_of_names))
        return _distinct_judges(chief if name == CHIEF_JUSTICE else name for name in names)

    by_the_court = max(judges_in(reported_bench(lines)), judges_in(listed_bench(lines)), key=len)
    bench = max(by_the_court, judges_in(signed.judges), key=len)
    bench = bench or judges_in([labelled.get("coram") or labelled.get("judges", "")])
    bench = max(bench, judges_in([labelled.get("bench", "")], is_of_names=True), key=len)
    # One who writes an opinion and is not listed by name is the Chief Justice, if that judge is listed by office.
    writers = judges_in([*authors, *(opinion_authors(body) if bench else ())])
    judges = _distinct_judges(bench, writers)
    if CHIEF_JUSTICE in judges and len(judges) == len(bench) + 1:
        judges = tuple(judges[-1] if name == CHIEF_JUSTICE else name for name in bench)
    is_sure = not bench or len(by_the_court) == len(judges)
    may_lack = not is_sure and (
        len(judges) > len(bench) or signed.is_partial or _implies_more(body, len(bench), signed)
    )
    return Bench(judges, ", ".join(authors) or None, bool(bench), may_lack)


def _authors(lines: Sequence[str], labelled: Mapping[str, str], heading: re.Match[str] | None) -> tuple[str, ...]:
    delivered = DELIVERED_BY.search(lines[-1]) if lines else None
    stated = (delivered and delivered[1], heading and heading["name"], labelled.get("author"))
    return next(filter(None, (split_judges(names) for names in stated if names)), ())


def _chief(signed: Signed, heading: re.Match[str] | None) -> str:
    """Return the name of the judge who signs or writes as Chief Justice, or else the office."""
    by_heading = heading["name"] if heading and _AS_CHIEF.search(heading[0], heading.end("name")) else None
    return next(iter(split_judges(signed.chief or by_heading or "")), CHIEF_JUSTICE)


def _author_heading(lines: Sequence[str], body: str) -> re.Match[str] | None:
    # A PDF may run the author's name into the first paragraph.
    opening = re.sub(r"(?<=J)(I?)\b[.:]* .*", r"\1", body[:_OPENING].strip(" \t\n#*\u00a0").partition("\n")[0])
    return next(filter(None, map(AUTHOR.match, [*lines[-1:], opening.strip(" \t#*")])), None)


def _implies_more(body: str, count: int, signed: Signed) -> bool:
    """Return whether the opinion's words are those of a larger bench, as in a file with one opinion of several."""
    if signed.opinions == 1 and _ANSWERS_A_COLLEAGUE.search(body, 0, _OPENING):
        return True
    if count == 1:
        says_we, says_i = (len(re.findall(rf"\b{pronoun} [a-z]", body)) for pronoun in ("[Ww]e", "I"))
        if says_we > 2 * says_i + 1:
            return True
    sizes = (_SIZES[(found["before"] or found["after"]).lower()] for found in _SPEAKS_OF_ITS_SIZE.finditer(body))
    return max(sizes, default=0) > count


def _is_one_judge(first: list[str], second: list[str], may_drop_initials: bool) -> bool:
    """Return whether two names, as lists of words, are one judge's, allowing for initials and misprints."""
    if "".join(first) == "".join(second):
        return True
    if fold_word(first[-1]) != fold_word(second[-1]):
        return False
    given = list(zip(first[:-1], second[:-1], strict=False))
    if given and len(given[0][0]) > 2 and len(given[0][1]) > 2:
        return (
            fuzz.ratio(*map(fold_word, given[0])) >= _SAME_GIVEN_NAME or given[0][0] in second or given[0][1] in first
        )
    fewer, more = sorted(("".join(word[0] for word in name[:-1]) for name in (first, second)), key=len)
    remaining = iter(more)
    return fewer in ("", more) or (may_drop_initials and all(initial in remaining for initial in fewer))


def _distinct_judges(listed: Iterable[str], mentioned: Iterable[str] = ()) -> tuple[str, ...]:
    """Return the names with each judge once.

    K. Sen and K. M. Sen may sit together, so only a name that is `mentioned` elsewhere may be either.
    """
    kept: dict[str, list[str]] = {}
    for names, may_drop_initials in ((listed, False), (mentioned, True)):
        for name in names:
            words = re.findall(r"[^\W\d_]+", name.lower())
            if not any(_is_one_judge(words, other, may_drop_initials) for other in kept.values()):
                kept[name] = words
    return tuple(kept)


def split_judges(text: str, is_of_names: bool = False) -> tuple[str, ...]:
    """Return the names in a list of judges. "Sen, Amarendra Nath (J)" and "A. Sen, Chief Justice" are one each.

    A list that `is_of_names` alone has no offices, so "Chief Justice" in it is always another judge.
    """
    if (inverted := _SURNAME_FIRST.fullmatch(text)) and inverted[2].strip() not in ("J.", "C.J."):
        text = f"{inverted[2]} {inverted[1]}"
    pieces, names = ["", *_SEPARATOR.split(OFFICES.sub(",", text))], []
    for separator, piece in zip(pieces[::2], pieces[1::2], strict=True):
        bare = HONOURS.sub("", piece.strip(" ()[]"))
        name = " ".join(bare.replace(".", ". ").split()).lstrip(". ").strip(" :-()[]*").title()
        if re.search(r"[^\W\d_]{3}", name) and len(name) < _MAX_NAME_LENGTH and not re.search(r"\d", name):
            names.append(re.sub(r"(?<=\w\w)\.$", "", name))
        elif _CHIEF.search(piece) and (is_of_names or separator != "," or not names or re.search("(?i)hon", piece)):
            names.append(CHIEF_JUSTICE)
    return tuple(dict.fromkeys(names))
