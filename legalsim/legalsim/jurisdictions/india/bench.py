"""The judges who heard a case, as an Indian court lists them above its judgment."""

import re
from collections.abc import Sequence

from legalsim.jurisdictions.india.cause_title import AUTHOR

_WRAPS_AT = 34  # characters
_BRACKETED_BENCH = re.compile(r"\[([^\[\]]{5,200}), JJ?\.\]")
_JUSTICE = re.compile(
    r"""
    \(? (?: (?i: coram | before | present | (?: (?:single|division|full) \ )? bench | [SD]\.?B ) )?
    [\s:&,-]* (?i: and\ )? (?i: the\ )?
    (?: (?i: hon\W{0,2}ble | honou?rable )
      | (?= (?i: (?: (?:mrs?|ms|dr)\W+ | (?<=the\ ) (?:acting\ )?chief\ )? justice\b (?!['’]s) ) ) )
    (?P<names> .{4,110} )
    """,
    re.X,
)
_UNDER_A_LABEL = re.compile(
    r"""
    (?i: coram | before | present | in\ the\ court\ of (?=\ (?:sh|ms|mr|smt|sri|dr) \w{0,2} \b) )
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
    \b (?: adv\w* | counsel | for | court | tribunal | commission | through | petitioner | respondent | appellant
         | none ) \b | \d
    """,
    re.X | re.I,
)
_MORE_OF_A_NAME = re.compile(r"(?!AND$|JUDGMENT|ORDER|ORAL|BETWEEN|DATED|J U D|O R D)[A-Z]{3,}(?: [A-Z]{3,})?")
_ENDS_IN_AN_OFFICE = re.compile(r"\b(?:JJ?|C\.?J)\b")
_ANOTHER_JUDGE = re.compile(r"(?i)hon\W{0,2}ble|honou?rable|justice|(?:&|\band) (?:shri|sh|sri|smt|mrs?|ms|dr)\b")
_RUNS_ON = re.compile(r"(?:&|\b(?i:and)|(?i:justice)(?: ?[A-Z]\.)+|,)$")
_UNDER_JUDGMENT = re.compile(r"J ?U ?D ?G ?M ?E ?N ?T:?\n(.{5,60})$", re.M)
OFFICES = re.compile(
    r"""
      [\s(-]* \b Sd \.? \s? / \s? -* \)?                                 # --Sd/-
    | \( \s? (?: (?: oral | retd | via | through ) [^()]* \)? | (?: [TA] | V\.?J\.? ) \) )
    | \s* \b (?: digitally | signed\ by | signature | dated? | reserved\ on ) \b .*
    | , \s* (?: (?: B | M | L\.?L ) \.\s? (?: A | B | L | M ) (?=\.?[,(]|\.?$) | I\.?A\.?S\b | D?H?JS\b ) [^&]*   # B.A.
    | [\s,]+ (?: [BM]\.\s? (?:Com|Sc) | LL\.?\s?[BM] | Ph\.?D | B\.A\., ) (?![a-z]) [^&]*
    | [\s,(-]* \b (?: hon\W?ble\ )?
      (?: (?: [IVX]+\ addl | addl | additional | principal | presiding | judicial | technical | accountant | lady
            | administrative | expert | vice | senior | civil | district | sessions | special | small\ causes | non )
          [\ .&-]+ )*
      (?: judge | member | president | chair(?:man|person|woman) | officer | magistrate
        | (?-i: (?<=[,:]\ ) P\.?O\.?(?=\W) | MACT | ADJ | ASJ | SCJ | ACMM ) ) \b
      (?: \s? \( [\w.\ ]{1,15} \) )? \)?                                # Member (Judicial)
    """,
    re.X | re.I,
)


def opinion_authors(body: str) -> list[str]:
    """Return the author of each further opinion in a body, which the Supreme Court heads like a judgment."""
    headings = (AUTHOR.match(found[1]) for found in _UNDER_JUDGMENT.finditer(body))
    return [heading["name"] for heading in headings if heading]


def reported_bench(lines: Sequence[str]) -> list[str]:
    """Return the bench that the Supreme Court Reports print as "[A AND B, JJ.]", or else the coram."""
    bench = _BRACKETED_BENCH.search(" ".join(lines))
    return [bench[1]] if bench else coram(lines)


def _without_offices(names: str) -> str:
    """Return a list of judges without their offices.

    What follows an office is a court or a place, unless it opens as another judge's name does.
    """
    for office in OFFICES.finditer(names):
        if not _ANOTHER_JUDGE.search(names, office.end()):
            names = names[: office.start()]
            break
    return OFFICES.sub(",", names).strip(" ,")


def _with_lists_whole(lines: Sequence[str]) -> list[str]:
    """Join each list of judges that ends in "and", or in an initial, to the next line."""
    joined: list[str] = []
    for line in lines:
        is_a_list = bool(joined) and bool(_UNDER_A_LABEL.match(joined[-1]) or _JUSTICE.match(joined[-1]))
        if is_a_list and _RUNS_ON.search(joined[-1]) and not _JUSTICE.match(line) and not _NO_JUDGE.search(line):
            joined[-1] += f" {line}"
        else:
            joined.append(line)
    return joined


def coram(lines: Sequence[str]) -> list[str]:
    """Return the judges that a header lists, as one string of names for each line that has any.

    It reads "CORAM: HON'BLE MR. JUSTICE A", "Hon'ble A,J.", "BEFORE : A & B, JJ." and "A, Judicial Member".
    """
    names, lines = [], _with_lists_whole(lines)
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        if re.search(r" vs?\.? ", line):
            continue
        found = _JUSTICE.match(line) or _UNDER_A_LABEL.match(line) or _MEMBER.match(line)
        listed = _without_offices(found["names"]) if found else ""
        if found and not listed and not (_JUSTICE.match(following) or _MEMBER.match(following)):
            is_a_judge = _ENDS_IN_AN_OFFICE.search(following) or OFFICES.search(following)
            listed = _without_offices(following) if is_a_judge else ""
        elif listed.isupper() and len(line) >= _WRAPS_AT and _MORE_OF_A_NAME.fullmatch(following):
            listed += f" {following}"
        is_counsel = line.lower().startswith("present") and re.match(r"(?:Mrs?|Ms)\b(?!.*(?i:justice))", listed)
        if listed and not is_counsel and not _NO_JUDGE.search(listed):
            names.append(listed)
    return names


def listed_bench(lines: Sequence[str]) -> list[str]:
    """Return the judges from "BENCH:" to "CITATION", where the Supreme Court's older PDFs give one to a line."""
    if "BENCH:" not in lines:
        return []
    end = next((place for place, line in enumerate(lines) if line.startswith("CITATION")), 0)
    labelled = [line for line, label in zip(lines[1:], lines, strict=False) if label == "BENCH:"]
    listed = [line for line in lines[lines.index("BENCH:") : end] if line != "BENCH:"]
    # The surname comes first: "BOSE, VIVIAN".
    return [" ".join(reversed(re.sub(r" ?\(C?J\)", "", line).split(", "))) for line in listed] or labelled
