"""The judges' signatures and the date, at the foot of each of a judgment's opinions."""

import re
from dataclasses import dataclass, replace

from legalsim.jurisdictions.india.dates import opening_date

_DATE_REACH = 70  # characters
_LAST_LINES = 280  # characters at the end, in which names without dotted lines are looked for
_MAX_SIGNATURE_GAP = 120  # characters between two signatures of one opinion, beside their dots
_OPENS_WITHIN = 400  # characters from a signature to the heading of the next opinion
_FOOT_LENGTH = 20_000  # characters at the end, in which the last signature stands
_DOTTED_SIGNATURE = re.compile(
    r"""
    (?: [.…_]{2} | … | \.\ \. ) [\s,]{0,6}+ (?P<chief> (?:A\.?)? C\.?\ ? )? J\.? I?\.? (?!\w)     # .........J.
    (?: ,? \s* (?:\d{1,3}\s+)? (?:Sd/-\s*)?
      (?: [(\[] \s? (?P<name> [A-Z][A-Za-z.\s]{3,50}? ) \s? [)\]]                        # (A. B. Name)
        | (?P<bare> [A-Z][A-Za-z.]{0,20} (?:\ [A-Z][A-Za-z.]{0,20}){1,4}? ) (?= $ | \ ?[.…]{2}
          | \ (?:New\ Delhi|NEW\ DELHI|[A-Z][a-z]+\ \d) ) ) )?
    """,
    re.X | re.M,
)
_SIGNED_NAME = re.compile(
    r"""
    (?: (?: ^ | (?<=[.)-]\ ) ) [(\[]? \ ? (?=[A-Z][A-Z. ]{4}) | \( ) (?P<name> [A-Z][A-Za-z. ]{4,40}? )
    (?: ,\ ? (?P<chief> (?:A\.?)? C\.? )? J \b \.? \ ? \)?                    # (K. SEN, J.)
      | [)\]]? \s+ (?: (?P<office> (?:ACTING\ )? CHIEF\ JUSTICE ) | JUDGE ) \b )   # (K. SEN) JUDGE
    """,
    re.X | re.M,
)
_SIGNED_AS_A_MEMBER = re.compile(
    r"""
    ^ [(\[] (?: Justice\ )? (?P<name> [A-Z][A-Za-z. ]{4,40} ) [)\]] \s+
    (?: Chair(?:person|man) | President | (?:Judicial\ |Technical\ |Accountant\ )? Member ) \b
    """,
    re.X | re.M,
)
_PLACE = re.compile(
    r"""
    [\s;,.:]* (?: \d{1,3} \s+ (?=[A-Z][a-zA-Z]+\ D) )?                      # a page number before "New Delhi"
    (?: (?i: new\s+delhi | place | dated?d? | on ) \b [\s;,.:-]* )*         # New Delhi; Dated:
    """,
    re.X,
)
_PLACE_AND_DATE = re.compile(r"(?:^|\. )(?:New Delhi|NEW DELHI)[\s;,.:]+(?i:dated?\W+)?(?P<date>[^\n]{8,30})\s*$", re.M)
_ORDER_DATE = re.compile(r"Order Date ?:-? ?(?P<date>[^\n]{8,20})")
_NEXT_OPINION = re.compile(r"REPORTABLE|Reportable|IN THE SUPREME COURT|J ?U ?D ?G ?M ?E ?N ?T|O ?R ?D ?E ?R")
_NO_NAME = re.compile(r"(?i)new delhi|[A-Z]+ \d")


@dataclass(frozen=True)
class _Group:
    """The signatures under one opinion."""

    signatures: list[re.Match[str]]
    date: str | None


@dataclass(frozen=True)
class Signed:
    """What stands at the foot of a judgment's opinions."""

    judges: tuple[str, ...] = ()
    date: str | None = None
    is_partial: bool = False
    """Whether there are signatures whose names could not be read."""
    chief: str | None = None
    """The one of the judges who signs as the court's chief."""
    opinions: int = 0
    """How many groups of signatures there are."""


def _date_after(text: str, offset: int) -> str | None:
    place = _PLACE.match(text, offset)
    return opening_date(text[place.end() : place.end() + _DATE_REACH]) if place else None


def _name(signature: re.Match[str]) -> str:
    name = " ".join((signature["name"] or signature["bare"] or "").split())
    return "" if _NO_NAME.match(name) else name


def _groups(text: str) -> list[_Group]:
    runs: list[list[re.Match[str]]] = []
    for signature in _DOTTED_SIGNATURE.finditer(text) if any(dots in text for dots in ("..", "…", ". .", "__")) else ():
        between = text[runs[-1][-1].end() : signature.start()] if runs else ""
        if not runs or len(between) > 3 * _MAX_SIGNATURE_GAP or len(between.strip(" .…_\n")) > _MAX_SIGNATURE_GAP:
            runs.append([])
        runs[-1].append(signature)
    # "... J." with no name is also how a quotation leaves out a judge's.
    return [_Group(run, _date_after(text, run[-1].end())) for run in runs if any(map(_name, run))]


def _own_groups(text: str) -> tuple[list[_Group], list[_Group]]:
    """Return the groups under this judgment's opinions, and those that may instead be under an order that it quotes."""
    groups = _groups(text)
    dated = [group for group in groups if group.date]
    is_last_at_the_foot = bool(groups) and groups[-1].signatures[-1].end() > len(text) - _FOOT_LENGTH
    # Annexures may follow the last signature, and then only the place shows it to be the court's own.
    has_the_place = bool(dated) and "new delhi" in text[dated[-1].signatures[-1].end() :][:_DATE_REACH].lower()
    if not (is_last_at_the_foot or has_the_place):
        return [], []
    own: list[_Group] = []
    doubtful: list[_Group] = []
    for group in groups:
        end = group.signatures[-1].end()
        if group.date and group.date != dated[-1].date:
            continue
        is_own = group.date or group is groups[-1] or _NEXT_OPINION.search(text, end, end + _OPENS_WITHIN)
        (own if is_own else doubtful).append(group)
    return own, doubtful


def signed(text: str) -> Signed:
    """Return the judges and the date that stand at the foot of a judgment's opinions."""
    text = text.partition("\n[Note ")[0]
    own, doubtful = _own_groups(text)
    last_lines = text[-_LAST_LINES:]
    found = _by_dotted_lines(own, doubtful) if own else _by_plain_names(last_lines)
    if not found.date and (dated := _ORDER_DATE.search(last_lines) or _PLACE_AND_DATE.search(last_lines)):
        return replace(found, date=opening_date(dated["date"]))
    return found


def _by_dotted_lines(own: list[_Group], doubtful: list[_Group]) -> Signed:
    signatures = [signature for group in own for signature in group.signatures]
    names = list(map(_name, signatures))
    others = {_name(signature) for group in doubtful for signature in group.signatures}
    return Signed(
        judges=tuple(filter(None, names)),
        date=next((group.date for group in own if group.date), None),
        is_partial=not all(names) or not others <= set(names),
        chief=next((_name(signature) for signature in signatures if signature["chief"]), None),
        opinions=len(own),
    )


def _by_plain_names(last_lines: str) -> Signed:
    """Read signatures with no dotted line. A name is one if an office or the date follows, or it ends the text."""
    if members := [signature["name"] for signature in _SIGNED_AS_A_MEMBER.finditer(last_lines)]:
        return Signed(tuple(members), opinions=1)
    plain = list(_SIGNED_NAME.finditer(last_lines))
    date = _date_after(last_lines, plain[-1].end()) if plain else None
    chief = next((signature["name"] for signature in plain if signature["chief"] or signature["office"]), None)
    ends_the_text = bool(plain) and last_lines.rstrip().endswith(f"\n{plain[-1][0]}") and plain[-1][0].startswith("(")
    if not (date or ends_the_text):
        return Signed(chief=chief)
    # Another judge may have signed above "I agree", where no line shows it.
    is_partial = not date and "agree" in last_lines
    return Signed(tuple(signature["name"] for signature in plain), date, is_partial, chief, opinions=1)
