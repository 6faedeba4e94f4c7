"""Names of Acts as a text writes them, and the short names that it defines for them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from legalsim.statutes.catalogue import Catalogue, name_key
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
_GENERIC = frozenset(
    map(name_key, "Amending Amendment Principal Central State New Old Parent Present Impugned Special".split())
)


@dataclass
class ActName:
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
    return f"[{letter}{letter.upper()}]" if letter.islower() else letter


def find_act_names(text: str, catalogue: Catalogue, style: ActStyle) -> Iterator[ActName]:
    patterns, floor, position = _patterns(frozenset(catalogue.abbreviations), style), 0, 0
    for anchor in patterns.anchors.matches(text):
        if anchor.start() < position:
            continue
        position = anchor.end()
        if anchor.start() < floor or (not anchor["kind"] and text.startswith(" Act", anchor.end())):
            continue
        if (anchor["kind"] or "").title() == "Constitution" and patterns.not_the_constitution.match(text, anchor.end()):
            continue
        after = patterns.after.match(text, anchor.end())
        assert after is not None
        act = _read(text, anchor, after, floor, catalogue)
        if act and (amending := _AMENDING.match(text, act.end)):
            act.name = f"{act.name} {' '.join(amending['name'].split())}"
            act.end, act.kind, act.year = amending.end(), amending["kind"], int(amending["year"] or 0)
            act.vague, position = False, amending.end()
        if act:
            defined = _DEFINITION.match(text, act.end)
            if (defined and (defined["cue"] or defined["quote"] or defined["name"].isupper())) or (
                defined and patterns.kinds.search(defined["name"]) and not re.search(" of ", defined["name"])
            ):
                act.defines = defined["name"]
            floor = act.end
            yield act


def _read(text: str, anchor: re.Match[str], after: re.Match[str], floor: int, catalogue: Catalogue) -> ActName | None:
    year, kind = int(after["year"] or 0), (anchor["kind"] or "").title()
    if not kind:
        return ActName(anchor.start(), after.end(), anchor[0], "Code" if anchor[0][-1] == "C" else "Act", year)
    if kind == "Constitution":
        foreign = re.search(r"(?:American|Australian|Canadian|Irish|States|U\.?S\.?|Federal)\s$", _before(text, anchor))
        start = anchor.start() - (len(foreign[0]) if foreign else 0)
        return ActName(start, after.end(), text[start : anchor.end()], kind)
    if after["rest"] and kind == "Code":
        return ActName(anchor.start(), after.end(), f"Code {' '.join(after['rest'].split())}", kind, year)
    if kind in ("Order", "Regulation") and (not year or after["serial"]):
        return None
    end = anchor.end() if after["rest"] else after.end()
    start = _name_start(text, max(floor, anchor.start() - 200), anchor, catalogue)
    name = " ".join(text[start : anchor.end()].split())
    if start < anchor.start() and name_key(name[: -len(kind)]) not in _GENERIC:
        if after["serial"] and not catalogue.knows(name) and len(name.split()) <= 3:
            name = f"{name} {after['serial']}"
        return ActName(start, end, name, kind, year)
    if kind == "Order":
        return None
    before = _before(text, anchor).lower().split()[-1:] or [""]
    if re.fullmatch(rf"\W?{_YEAR}", before[0]):
        year, start = int(before[0][-4:]), anchor.start() - 5
        name = f"{year} {kind}"
    return ActName(start, end, name, kind, year, vague=True, points_back=before[0] in _POINTERS)


def _before(text: str, anchor: re.Match[str]) -> str:
    return text[max(0, anchor.start() - 16) : anchor.start()]


def _name_start(text: str, low: int, anchor: re.Match[str], catalogue: Catalogue) -> int:
    """Where a name begins: at the longest run that the catalogue knows, else after the nearest "the"."""
    previous = text[max(low, anchor.start() - 5) : anchor.start()].lower()
    if previous.endswith((" the ", "said ")):
        return anchor.start()
    starts: list[int] = []
    plain: int | None = None
    start, depth, last = anchor.start(), 0, ""
    for match in reversed(list(_TOKEN.finditer(text, low, anchor.start()))):
        token = match[0]
        core = token.lstrip("(\"'“‘[`")
        word = core.lower().strip(",.")
        depth += token.count(")") - token.count("(")
        # The last word of a name is often printed without one: "Sales tax Act", "Motor vehicles Act".
        lacks_its_capital = not last and token.isalpha() and _AFTER_A_CAPITAL.search(text, low, match.start())
        if depth <= 0 and _NUMBERED.match(core):
            break
        if token[-1] in ';:"”' or (token[-1] == "." and len(word.rsplit(".")[-1]) > 3):
            break
        if word in _JOINERS or (word in _LEAD_INS and core != "A" and depth <= 0):
            if depth <= 0:
                starts.append(start)
                if plain is None and (word not in ("of", "and", "&", "from", "with") or not last):
                    plain = start
            if word not in _JOINERS or depth < 0 or (core[0].isupper() and word == "the"):
                break
        elif core[:1].isupper() or depth > 0 or (token[0] == "(" and depth == 0) or lacks_its_capital:
            # A comma ends a name, except in a list: "A, B and C".
            is_listed = re.match(r"\s\w+ and ", text[match.end() : match.end() + 24])
            if token[-1] == "," and plain is None and depth <= 0 and not is_listed:
                starts.append(start)
                plain = start
            if (depth <= 0 and token[0] != "(") or depth < 0:
                start = match.end() - len(core)
            if depth < 0 or (core != token and token[0] != "("):
                break
        else:
            break
        last = word
    known = (s for s in [start, *reversed(starts)] if s < anchor.start() and catalogue.knows(text[s : anchor.end()]))
    return next(known, start if plain is None else plain)
