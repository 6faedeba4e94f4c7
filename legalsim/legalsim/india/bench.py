"""The judges who heard a case, as an Indian court lists them above its judgment and as they sign below it."""

import re
from collections.abc import Sequence

from legalsim.dates import opening_date
from legalsim.styles import Signed

_FOOT_LENGTH, _DATE_REACH, _WRAPS_AT = 20_000, 70, 34  # characters
_DOTTED_SIGNATURE = re.compile(
    r"""
    (?: [.…]{2} | … | \.\ \. ) [\s.,]{0,200}+ (?:C\.?)? J\.? I?\.? ,? \s* (?:\d{1,3}\s+)?     # .........J.
    (?: [(\[] \s? (?P<name> [A-Z][A-Za-z.\s]{3,50}? ) \s? [)\]]                        # (A. B. Name)
      | (?P<bare> [A-Z][A-Za-z.]{0,20} (?:\ [A-Z][A-Za-z.]{0,20}){1,4}? ) (?= $ | \ ?[.…]{2}
      | \ (?:New\ Delhi|NEW\ DELHI|[A-Z][a-z]+\ \d) ) )
    """,
    re.X | re.M,
)
_SIGNED_NAME = re.compile(
    r"""
    (?: ^ | (?<=[.)]\ ) ) \(? \ ? (?P<name> [A-Z][A-Z. ]{4,40}? )
    (?: ,\ ? (?:C\.?)? J \b \.? \ ? \)?                     # (K. SEN, J.)
      | \)? \s+ (?: CHIEF\ JUSTICE | JUDGE ) \b )           # (K. SEN) JUDGE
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
_BRACKETED_BENCH = re.compile(r"\[([^\[\]]{5,200}), JJ?\.\]")
_JUSTICE = re.compile(
    r"""
    (?: (?i: coram | before | present | bench ) \W* )? (?i: the\ )?
    (?: (?i: hon\W{0,2}ble | honou?rable ) | (?= (?i: (?:(?:mrs?|ms|dr)\W+)? justice\b ) ) ) (?P<names> .{4,110} )
    """,
    re.X,
)
_UNDER_A_LABEL = re.compile(
    r"""
    (?i: coram | before | present | in\ the\ court\ of (?=\ (?:sh|ms|mr|smt|sri) \w* \b) )
    \W* (?P<names> .* )       # CORAM: K. Sen, J.
    """,
    re.X,
)
_MEMBER = re.compile(
    r"""
    (?: (?i:coram)\W* )? (?P<names> [A-Z][\w.\ ]{4,50}? ) \ ?[,(]\ ?
    (?i: (?:hon\W?ble\ )? (?:presiding\ |judicial\ |technical\ |accountant\ |vice[\ -])? (?:member|president|chair\w+) )
    """,
    re.X,
)
_NO_JUDGE = re.compile(
    r"""
    \b (?: adv\w* | counsel | for | court | through | petitioner | respondent | appellant | none ) \b | \d
    """,
    re.X | re.I,
)
_MORE_OF_A_NAME = re.compile(r"(?!AND$|JUDGMENT|ORDER|ORAL|BETWEEN|DATED|J U D|O R D)[A-Z]{3,}(?: [A-Z]{3,})?")
_DEGREES = re.compile(r",\s*(?:B\.|M\.|LL).*|\s?[-,]\s?(?i:judge)\W*$")


def _date_after(foot: str, offset: int) -> str | None:
    place = _PLACE.match(foot, offset)
    return opening_date(foot[place.end() : place.end() + _DATE_REACH]) if place else None


def signed(text: str) -> Signed:
    foot = text[-_FOOT_LENGTH:]
    signatures = list(_DOTTED_SIGNATURE.finditer(foot)) if ".." in foot or "…" in foot or ". . ." in foot else []
    names = [" ".join((one["name"] or one["bare"]).split()) for one in signatures]
    last_lines = foot[-4 * _DATE_REACH :]
    date = _date_after(foot, signatures[-1].end()) if signatures else None
    # With no dotted line, only the date under it shows a name to be a signature.
    if not signatures and (plain := list(_SIGNED_NAME.finditer(last_lines))):
        date = _date_after(last_lines, plain[-1].end())
        names = [one["name"] for one in plain] if date else []
    if not date and (found := _ORDER_DATE.search(last_lines) or _PLACE_AND_DATE.search(last_lines)):
        date = opening_date(found["date"])
    return Signed(tuple(names), date)


def reported_bench(lines: Sequence[str]) -> list[str]:
    """The Supreme Court Reports print "[A AND B, JJ.]"."""
    bench = _BRACKETED_BENCH.search(" ".join(lines))
    return [bench[1]] if bench else coram(lines)


def coram(lines: Sequence[str]) -> list[str]:
    """As in "CORAM: HON'BLE MR. JUSTICE A", "Hon'ble A,J.", "BEFORE : A & B, JJ." and "A, Judicial Member"."""
    names = []
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        if re.search(r" vs?\.? ", line):
            continue
        found = _MEMBER.match(line) or _JUSTICE.match(line) or _UNDER_A_LABEL.match(line)
        listed = _DEGREES.sub("", found["names"]) if found else ""
        if found and not listed and not (_JUSTICE.match(following) or _MEMBER.match(following)):
            listed = _DEGREES.sub("", following) if re.search(r"\bJJ?\b", following) else ""
        elif listed.isupper() and len(line) >= _WRAPS_AT and _MORE_OF_A_NAME.fullmatch(following):
            listed += f" {following}"
        is_counsel = line.lower().startswith("present") and re.match(r"(?:Mrs?|Ms)\b(?!.*(?i:justice))", listed)
        if listed and not is_counsel and not _NO_JUDGE.search(listed):
            names.append(listed)
    return names


def listed_bench(lines: Sequence[str]) -> list[str]:
    """The Supreme Court's older PDFs give a judge to a line, from "BENCH:" to "CITATION"."""
    if "BENCH:" not in lines:
        return []
    end = next((place for place, line in enumerate(lines) if line.startswith("CITATION")), 0)
    labelled = [line for line, label in zip(lines[1:], lines, strict=False) if label == "BENCH:"]
    listed = [line for line in lines[lines.index("BENCH:") : end] if line != "BENCH:"]
    # The surname comes first: "BOSE, VIVIAN".
    return [" ".join(reversed(re.sub(r" ?\(C?J\)", "", line).split(", "))) for line in listed] or labelled
