"""Finding the names of Acts as a text writes them, and the short names that it defines for them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

from legalsim.statutes.catalogue import Catalogue
from legalsim.styles import ActStyle
from legalsim.text.scanning import Scanner

_KINDS = "Act|ACT|Code|CODE|Rules|Regulations?|Ordinance|Order|Constitution|CONSTITUTION"
_YEAR = r"(?:1[789]|20)\d\d"
_DEFINITION = re.compile(
    r"""
    [\s,]{0,4} (?: \( [^()]{1,30} \d{4} \) [\s,]{0,3} )?                        # (Act 14 of 1947)
    (?: [(\[] \s? (?= ["'“‘] | the\s | [A-Z] | for\s | in\s | here ) | (?=here) )
    (?P<cue> (?: (?: here-?\s?in-?\s?after | hereafter | for | in | short | brevity | the[ ]sake[ ]of | to[ ]be
                   | being | referred | called | described | to | as | shortly ) [\s,:]{1,3} ){0,9}+ )
    (?:[Tt]he\s)? (?P<quote>["'“‘`]{0,2}) (?:[Tt]he\s)?
    (?P<name> [A-Z\d][\w.&/ -]{0,40}? | said[ ]Act )                             # the 1947 Act
    (?: ["'”’] | \s?[)\],] | \sfor\s(?:short|brevity) )
    """,
    re.X,
)
_AMENDING = re.compile(
    rf"""
    \s{{0,3}} (?P<name> \(? (?:[A-Z][a-z-]+\s{{1,2}}){{0,3}}? Amendment \)? \s{{0,3}} (?P<kind>Act|Ordinance) ) \b
    (?: ,? \s{{0,3}} (?:of\s)? (?P<year>{_YEAR}) )?           # Code of Civil Procedure (Amendment) Act, 1976
    """,
    re.X,
)
_TOKEN = re.compile(r"\S+")
_NUMBERED = re.compile(r"[A-Za-z/.]{1,12}\d")  # S.138, U/s.25: a provision, and no part of the name after it
_AFTER_A_CAPITAL = re.compile(r"\b(?!The|This|That)[A-Z][a-z]+[ -]+$")
_JOINERS = frozenset("of and & the for from to on in against at with".split())
_LEAD_INS = frozenset(
    """the under in by of this that said an any every such as if when whether since but and both thus also
    see per a no section sections schedule chapter part rule article our its where while to for on with
    however therefore although though now then these those following""".split()
)
_POINTERS = frozenset("said aforesaid that above same".split())
_GENERIC = frozenset("amending amendment principal central state new old parent present impugned special".split())
_INNER_JOINERS = frozenset("of and & from with".split())  # Those that a name of an unknown Act may hold.
_FOREIGN = re.compile(r"(?:American|Australian|Canadian|Irish|States|U\.?S\.?|Federal)\s$")
_NAME_REACH = 200  # characters


@dataclass
class ActName:
    """The name of an Act as a text writes it, with its span.

    `kind` is "Act", "Code", "Rules" or the like, and `defines` is the short name that the text gives it there.
    """

    start: int
    end: int
    name: str
    kind: str
    year: int = 0
    vague: bool = False
    """"The Act", "the 1961 Act" or "the Code": it means an Act that was named elsewhere."""
    points_back: bool = False
    """"The said Act": it means the last one named."""
    defines: str = ""


@dataclass(frozen=True)
class _Patterns:
    kinds: re.Pattern[str]
    anchors: Scanner
    """The word that ends a name, or an abbreviation that is one."""
    after: re.Pattern[str]
    not_the_constitution: re.Pattern[str]


@cache
def _patterns(abbreviations: frozenset[str], style: ActStyle) -> _Patterns:
    kinds, country = "|".join([_KINDS, *style.kinds]), style.country or "(?!)"
    short = sorted((name for name in abbreviations if name[1:] != name[1:].lower()), key=len, reverse=True)
    dotted = "|".join(name[0] + "".join(rf"(?:[.,]?\s?){_either(c)}" for c in name[1:]) for name in short)
    openings = [kind[:2] for kind in kinds.split("|")] + [
        f"{name[0]}(?:[^A-Za-z]|{_either(name[1])})" for name in short
    ]
    opening = "|".join(dict.fromkeys(openings))
    after = rf"""
        (?P<rest> \s{{1,3}} (?i: of\s{{1,3}} (?: (?:criminal|civil)\s{{1,3}}procedure | {country}\b ) ) )?
        (?: (?: \s{{0,3}} \(? (?:No\.?\s?)? (?P<serial>[IVXLC]{{1,8}}|\d{{1,3}}) (?=\sof) )?     # (XIV of
            (?: \s{{0,3}},\s{{0,3}} | \s{{1,3}}of\s{{1,3}} | \s{{1,3}}\(? | - )
            (?P<year>{_YEAR}) (?![\d.]\d) (?!\s?\(\d) )?                                       # 1947
        """
    return _Patterns(
        re.compile(kinds),
        Scanner(opening, "[A-Za-z]", rf"(?:(?P<kind>{kinds})|(?<![A-Z]\.)(?:{dotted})\.?)(?![A-Za-z])"),
        re.compile(after, re.X),
        re.compile(rf"\s{{1,3}}(?:Bench|\(|of (?!{country})|Amendment)", re.I),
    )


def _either(letter: str) -> str:
    """Return a pattern that matches a lower-case letter in either case, and any other character as it is."""
    return f"[{letter}{letter.upper()}]" if letter.islower() else letter


def find_act_names(text: str, catalogue: Catalogue, style: ActStyle) -> Iterator[ActName]:
    """Yield the names of Acts in a cleaned text, in order."""
    patterns, floor, position = _patterns(frozenset(catalogue.abbreviations), style), 0, 0
    for anchor in patterns.anchors.matches(text):
        if anchor.start() < position:
            continue
        position = anchor.end()
        if anchor.start() < floor or not _ends_a_name(text, anchor, patterns):
            continue
        after = patterns.after.match(text, anchor.end())
        assert after is not None
        if not (act := _read(text, anchor, after, floor, catalogue)):
            continue
        if amending := _AMENDING.match(text, act.end):
            act.name = f"{act.name} {' '.join(amending['name'].split())}"
            act.end, act.kind, act.year = amending.end(), amending["kind"], int(amending["year"] or 0)
            act.vague, position = False, amending.end()
        act.defines, floor = _defined_name(text, act.end, patterns), act.end
        yield act


def _ends_a_name(text: str, anchor: re.Match[str], patterns: _Patterns) -> bool:
    """Return whether a word ends a name, which the "NDPS" of "NDPS Act" and "Constitution" before "Bench" do not."""
    if not anchor["kind"]:
        return not text.startswith(" Act", anchor.end())
    return anchor["kind"].title() != "Constitution" or not patterns.not_the_constitution.match(text, anchor.end())


def _defined_name(text: str, offset: int, patterns: _Patterns) -> str:
    """Return the short name that the words at an offset give, as in (hereinafter "the 1947 Act"), or ""."""
    if not (defined := _DEFINITION.match(text, offset)):
        return ""
    name = defined["name"]
    is_marked = defined["cue"] or defined["quote"] or name.isupper()
    return name if is_marked or (patterns.kinds.search(name) and " of " not in name) else ""


def _read(text: str, anchor: re.Match[str], after: re.Match[str], floor: int, catalogue: Catalogue) -> ActName | None:
    """Return the name that ends with the word `anchor` and begins no earlier than `floor`, or None."""
    year, kind = int(after["year"] or 0), (anchor["kind"] or "").title()
    if not kind:
        kind = "Code" if anchor[0].rstrip(".").endswith("C") else "Act"
        return ActName(anchor.start(), after.end(), anchor[0], kind, year)
    if kind == "Constitution":
        foreign = _FOREIGN.search(_before(text, anchor))
        start = anchor.start() - (len(foreign[0]) if foreign else 0)
        return ActName(start, after.end(), text[start : anchor.end()], kind)
    if after["rest"] and kind == "Code":
        return ActName(anchor.start(), after.end(), f"Code {' '.join(after['rest'].split())}", kind, year)
    if kind in ("Order", "Regulation") and (not year or after["serial"]):
        return None
    start = _name_start(text, max(floor, anchor.start() - _NAME_REACH), anchor, catalogue)
    name = " ".join(text[start : anchor.end()].split())
    act = ActName(start, anchor.end() if after["rest"] else after.end(), name, kind, year)
    return _by_its_own_name(act, anchor, after["serial"], catalogue) or _as_vague(act, text, anchor)


def _by_its_own_name(act: ActName, anchor: re.Match[str], serial: str | None, catalogue: Catalogue) -> ActName | None:
    """Return the name, unless it has only generic words, as "the principal Act" has."""
    if act.start >= anchor.start() or catalogue.key(act.name[: -len(act.kind)]) in _GENERIC:
        return None
    is_known_by_number = serial and not catalogue.knows(act.name) and len(act.name.split()) <= 3  # Madras Act XIV
    return replace(act, name=f"{act.name} {serial}") if is_known_by_number else act


def _as_vague(act: ActName, text: str, anchor: re.Match[str]) -> ActName | None:
    """Return the name as one that means an Act named elsewhere, such as "the 1961 Act". An Order gives None."""
    if act.kind == "Order":
        return None
    [before] = _before(text, anchor).lower().split()[-1:] or [""]
    if re.fullmatch(rf"\W?{_YEAR}", before):
        year = int(before[-4:])
        act = replace(act, start=anchor.start() - len("1961 "), name=f"{year} {act.kind}", year=year)
    return replace(act, vague=True, points_back=before in _POINTERS)


def _before(text: str, anchor: re.Match[str]) -> str:
    return text[max(0, anchor.start() - 16) : anchor.start()]


def _name_start(text: str, low: int, anchor: re.Match[str], catalogue: Catalogue) -> int:
    """Return where a name begins: at the longest run that the catalogue knows, or else after the nearest "the"."""
    previous = text[max(low, anchor.start() - 5) : anchor.start()].lower()
    if previous.endswith((" the ", "said ")):
        return anchor.start()
    walk = _WalkBack(text, low, anchor.start())
    for match in reversed(list(_TOKEN.finditer(text, low, anchor.start()))):
        if not walk.take(match):
            break
    starts = (start for start in [walk.start, *reversed(walk.shorter)] if start < anchor.start())
    known = (start for start in starts if catalogue.knows(text[start : anchor.end()]))
    return next(known, walk.start if walk.plain is None else walk.plain)


class _WalkBack:
    """Goes back from the last word of a name, noting each place at which the name could begin."""

    def __init__(self, text: str, low: int, start: int) -> None:
        self._text, self._low = text, low
        self.start = start
        """The start of the longest run so far."""
        self.shorter: list[int] = []
        self.plain: int | None = None
        """Where a name that the catalogue lacks is taken to begin."""
        self._depth, self._last_word = 0, ""

    def take(self, match: re.Match[str]) -> bool:
        """Read one more token, and return whether the name may reach further back than it."""
        token = match[0]
        core = token.lstrip("(\"'“‘[`")
        word = core.lower().strip(",.")
        self._depth += token.count(")") - token.count("(")
        closes_a_clause = token[-1] in ';:"”' or (token[-1] == "." and len(word.rsplit(".")[-1]) > 3)
        if closes_a_clause or (self._depth <= 0 and _NUMBERED.match(core)):
            return False
        if word in _JOINERS or (word in _LEAD_INS and core != "A" and self._depth <= 0):
            goes_on = self._take_small_word(core, word)
        else:
            goes_on = self._is_part_of_a_name(match, core) and self._take_name_word(match, core)
        self._last_word = word
        return goes_on

    def _take_small_word(self, core: str, word: str) -> bool:
        if self._depth <= 0:
            self.shorter.append(self.start)
            if self.plain is None and (word not in _INNER_JOINERS or not self._last_word):
                self.plain = self.start
        return word in _JOINERS and self._depth >= 0 and not (core[0].isupper() and word == "the")

    def _is_part_of_a_name(self, match: re.Match[str], core: str) -> bool:
        if core[:1].isupper() or self._depth > 0 or (match[0][0] == "(" and self._depth == 0):
            return True
        # The last word of a name is often printed without a capital: "Sales tax Act", "Motor vehicles Act".
        is_last = not self._last_word and match[0].isalpha()
        return is_last and bool(_AFTER_A_CAPITAL.search(self._text, self._low, match.start()))

    def _take_name_word(self, match: re.Match[str], core: str) -> bool:
        token = match[0]
        # A comma ends a name, except in a list: "A, B and C".
        is_listed = re.match(r"\s\w+ and ", self._text[match.end() : match.end() + 24])
        if token[-1] == "," and self.plain is None and self._depth <= 0 and not is_listed:
            self.shorter.append(self.start)
            self.plain = self.start
        if (self._depth <= 0 and token[0] != "(") or self._depth < 0:
            self.start = match.end() - len(core)
        return self._depth >= 0 and (core == token or token[0] == "(")
