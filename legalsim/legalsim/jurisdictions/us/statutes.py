"""Finding all the mentions of statutes in an American text. Named Acts and bare sections are read here."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator

from legalsim.citations.statutes.mentions import StatuteMention
from legalsim.jurisdictions.us.constitution import constitutional_mentions
from legalsim.jurisdictions.us.federal_codes import as_the_code_has_them, find_code_sections, find_rules
from legalsim.jurisdictions.us.sections import SECTION_SIGN, SECTIONS, SUBSECTIONS, read_sections
from legalsim.jurisdictions.us.state_codes import find_state_sections
from legalsim.statutes.catalogue import Catalogue

_KIND = re.compile(r"(?:Act|Code)\b")
_NAME_BEFORE = re.compile(r"(?: [A-Z][\w'’-]* ,? \s{1,16} (?: (?:and|of|to|with|in|the|for) \s ){0,2} ){1,9} $", re.X)
_NOT_OF_A_NAME = re.compile(
    r"""
    ^ (?: (?: The | This | That | An? | Its | Such | Said | Under | By | In | See | As | But | Congress | Section
        | Title
            | Both | Each | Since | When | While | After | Before | Although | If | And | Cf | Compare | [IVX]+ ) ,? \s+
        | .* \s (?: of | in | to | and | with | for ) \ the \s | .* \s The \s | [a-z]+ \s )+
    """,
    re.X | re.S,
)
_YEAR_AFTER = re.compile(r"(?:\s+of|,)\s+(?:[A-Z][a-z]{2,8}\.?\s\d\d?,\s)?(?P<year>(?:1[789]|20)\d\d)\b")
_SECTIONS_BEFORE = re.compile(
    rf"{SECTION_SIGN} \s* {SECTIONS} (?: \s+ of \s+ (?: [Tt]itle\ \w+\ of\ )? (?: [Tt]he \s+ )? | ,\  ) $", re.X
)
_SECTIONS_AFTER = re.compile(rf",? \s* \(? {SECTION_SIGN} \s* {SECTIONS}", re.X)
_BARE = re.compile(rf"§§? \s* {SECTIONS} (?! \s+ of \b )", re.X)
# The name of another work, as in "Restatement (Second) of Torts § 402" or "Rev. Stat. § 1979".
_WORK_BEFORE = re.compile(r"(?P<word> \b (?: [A-Z][\w'’]+ | (?:Stat|Ann|Rev|Jur|Reg|Comp)s?\. ) ) \s+ $", re.X)
_OPENS_A_SENTENCE = re.compile(
    r"""See | Under | The | In | And | But | Because | Since | Although | While | When | If | Unlike | Like | By | For
      | With | To | As | That | Thus | Both | Neither | Nor | Yet | Compare | An | Whether | Of | On""",
    re.X,
)
_AFTER_ID = re.compile(rf"[Ii](?:bi)?d\. ,? \s+ (?:at\s+)? {SECTION_SIGN} \s* {SECTIONS}", re.X)
_CITES_SOMETHING_ELSE = re.compile(r"§|¶|\d\s[A-Z]\w*\.|\b[A-Z]\w*\.\s(?:at\s)?\d")
_BARE_RULE = re.compile(rf"Rule\ (?P<number> \d{{1,4}} (?:\.\d)? ) \b {SUBSECTIONS} (?! ,?\s+ of \b | [-(\w] )", re.X)
_ID_REACH = 1500  # characters from a statute to its "Id."
_REACH = 130  # characters
_MIN_DISTINCTIVE_LENGTH = 3  # characters of a number. "§ 1983" is the one cited before; "§ 2" may be anything's.


def _with_its_sections(text: str, start: int, end: int, title: str) -> StatuteMention:
    # "Section 1, Sherman Act" is how legalsim prints it. In "§ 2, Clayton Act § 7" the section is another law's.
    has_a_lead = text.endswith(("of ", "the "), 0, start) or (
        text.endswith(", ", 0, start) and not _SECTIONS_AFTER.match(text, end)
    )
    if before := has_a_lead and _SECTIONS_BEFORE.search(text, max(0, start - _REACH), start):
        return StatuteMention(before.start(), end, title, read_sections(before["sections"]))
    if after := _SECTIONS_AFTER.match(text, end):
        return StatuteMention(start, after.end(), title, read_sections(after["sections"]))
    return StatuteMention(start, end, title)


def _of_named_acts(text: str, catalogue: Catalogue) -> Iterator[StatuteMention]:
    """Yield the named Acts. A name with no year takes one only if the text gives that name a single year."""
    years: dict[str, set[int]] = defaultdict(set)
    named = []
    for kind in _KIND.finditer(text):
        is_after_a_name = text[text.rfind(" ", 0, max(0, kind.start() - 1)) + 1 : kind.start()][:1].isupper()
        before = _NAME_BEFORE.search(text, max(0, kind.start() - _REACH), kind.start()) if is_after_a_name else None
        words = _NOT_OF_A_NAME.sub("", before[0].rpartition(", ")[2]) if before else ""
        if not words or words.strip() in ("United States", "Federal", "State"):
            continue
        name, year = " ".join([*words.replace("’", "'").split(), kind[0]]), _YEAR_AFTER.match(text, kind.end())
        if year:
            years[name].add(int(year["year"]))
        named.append((kind.start() - len(words), (year or kind).end(), name, int(year["year"]) if year else 0))
    for start, end, name, its_year in named:
        only_year = min(years[name]) if len(years[name]) == 1 else 0
        yield _with_its_sections(text, start, end, catalogue.title(name, its_year or only_year))
    for short in catalogue.abbreviations:
        for found in re.finditer(rf"\b{short}\b", text) if short in text else ():
            yield _with_its_sections(text, *found.span(), catalogue.title(short))


def _bare_sections(text: str, known: list[StatuteMention]) -> Iterator[StatuteMention]:
    """Yield each "§ 1983" that stands alone, if the text gives that section with exactly one code or Act."""
    owners: dict[str, set[str]] = {}
    for mention in known:
        for number in mention.provisions:
            owners.setdefault(number, set()).add(mention.act or "")
    for found in _BARE.finditer(text):
        number = read_sections(found["sections"])[0]
        acts = owners.get(number, set())
        if len(acts) != 1 or len(number) < _MIN_DISTINCTIVE_LENGTH:
            continue
        work = _WORK_BEFORE.search(text, max(0, found.start() - _REACH), found.start())
        if not work or _OPENS_A_SENTENCE.fullmatch(work["word"]):
            yield StatuteMention(*found.span(), min(acts), [number])


def _bare_rules(text: str, rules: list[StatuteMention]) -> Iterator[StatuteMention]:
    """Yield each "Rule 12(b)" that stands alone, if the text gives that number with exactly one set of rules."""
    owners = defaultdict(set)
    for mention in rules:
        for number in mention.provisions:
            owners[number].add(mention.act)
    for found in _BARE_RULE.finditer(text) if owners else ():
        work = _WORK_BEFORE.search(text, max(0, found.start() - _REACH), found.start())
        if len(acts := owners[found["number"]]) == 1 and (not work or _OPENS_A_SENTENCE.fullmatch(work["word"])):
            yield StatuteMention(*found.span(), next(iter(acts)), [found["number"]])


def _with_ids(text: str, mentions: list[StatuteMention]) -> list[StatuteMention]:
    """Return the mentions, with each "Id. § 1988" given to the code of the statute that is cited just before it."""
    kept, taken = list[StatuteMention](), 0
    for found in _AFTER_ID.finditer(text):
        following = bisect_left(mentions, found.start(), key=lambda mention: mention.start)
        kept += (mention for mention in mentions[taken:following] if not kept or mention.start >= kept[-1].end)
        taken, last = following, kept[-1] if kept else None
        is_near = last and last.provisions and found.start() - last.end < _ID_REACH
        if last and is_near and not _CITES_SOMETHING_ELSE.search(text, last.end, found.start()):
            code = last.act or ""
            if code.endswith(("U.S.C.", "C.F.R.", "App.")):
                kept.append(StatuteMention(*found.span(), code, as_the_code_has_them(code, found["sections"])))
            elif last.provisions[0][0].isdigit() and "-" not in last.provisions[0]:
                kept.append(StatuteMention(*found.span(), code, read_sections(found["sections"])))
    return kept + [mention for mention in mentions[taken:] if not kept or mention.start >= kept[-1].end]


def find_statutes(text: str, catalogue: Catalogue) -> list[StatuteMention]:
    """Return the mentions of statutes in a cleaned text, in order.

    Of two that overlap, the one that starts first stays, and then the one that is read first here.
    """
    rules = list(find_rules(text))
    found = [
        *find_state_sections(text),
        *find_code_sections(text),
        *rules,
        *_bare_rules(text, rules),
        *constitutional_mentions(text),
        *_of_named_acts(text, catalogue),
    ]
    kept: list[StatuteMention] = []
    for mention in sorted([*found, *_bare_sections(text, found)], key=lambda candidate: candidate.start):
        if not kept or mention.start >= kept[-1].end:
            kept.append(mention)
    return _with_ids(text, kept)
