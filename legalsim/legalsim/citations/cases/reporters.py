"""Finding reporter and neutral citations, and comparing them. Each is reduced to one spelling, its *key*."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from legalsim.citations.cases.mentions import Citation
from legalsim.jurisdiction import BELOW_APEX, FOREIGN, Jurisdiction, Reporter
from legalsim.styles import CitationForm
from legalsim.text.scanning import Scanner

_GAP = r"\s{0,24}+"
_YEAR = r"(?:1[6-9]|20)\d\d"
_SUPPLEMENT = rf"(?:\(?(?i:supp?l?)(?:ementary|ement)?(?![a-z]|REME)\.?\)?\.?{_GAP})?+"  # Supp., (Suppl)
_VOLUME = r"""(?x: \( \s? (?:\d{1,3}|[IVX]{1,4}) \s? \)     # (2), (II)
                 | \[ \d{1,3} \]                            # [2]
                 | -? \d{1,3} (?!\d)                        # 2
                 | I{1,3} (?=\s[A-Z]) )"""
_SERIES_WORD = r"(?!Supp?l?\b|P(?:age|g)\b)[A-Z][A-Za-z']{0,11}+"
_SERIES = rf"""(?x: {_SERIES_WORD} (?: [.\s&(]{{1,3}}+ {_SERIES_WORD} ){{0,5}}+ \.?+    # All E.R., SCC (L&S)
                   (?: \) | (?<=\.)\s?\) )? )"""
_PAGE = rf"""(?x: [,.:]? {_GAP} (?: (?:at\s)? (?:[Pp]age|[Pp]g?) \.? {_GAP} )?
                 (?P<page>\d{{1,5}}) (?! \d | [./-]\d\d?[./-]\d ) )"""  # 248, at p. 248; but no date
_COURT_AFTER = re.compile(r"\s{0,24}\(([A-Z][A-Za-z.& -]{1,14})\)")
_NUMBER = re.compile(r"\b\d+\b")
_ROMAN = {"I": 1, "V": 5, "X": 10, "L": 50}
_NOT_A_SERIES = frozenset("no nos act ad am pm section s rule".split())
_FORM_REACH = 30  # characters from the start of a citation to its form's anchor


@lru_cache(maxsize=1 << 12)
def letters(text: str) -> str:
    """Return only the letters of a text, in lower case."""
    return re.sub("[^a-z]", "", text.lower())


def roman_value(numeral: str) -> int:
    """Return the value of a Roman numeral that is written with I, V, X and L."""
    values = [_ROMAN[letter] for letter in numeral.upper()]
    return sum(-v if v < after else v for v, after in zip(values, [*values[1:], 0], strict=True))


@cache
def _candidates(jurisdiction: Jurisdiction) -> Scanner:
    """Return the scanner for the usual forms, as one run of optional parts. `_identify` decides what is a series."""
    style = jurisdiction.citation_style
    lead = "|".join(r"\.?\s?".join(name) for name in style.leads) or "(?!)"
    first_letters = "".join(name[0] for name in style.leads)
    pattern = rf"""(?x: (?=\d|{lead})
        (?: (?P<lead>{lead}) [.,]? {_GAP} [(\[]? )?                      # AIR
        (?: (?P<year>{_YEAR}) (?!\d) \s? [)\]]? [,.]? {_GAP} )?          # 1992)
        (?P<before> {_SUPPLEMENT}
                    (?: (?:(?P<late_lead>{lead})|L\.?R) \.?\s (?=\d) )?  # ILR 5
                    (?: {_VOLUME} \.? {_GAP} )? {_SUPPLEMENT} )          # Supp (3)
        (?<![A-Za-z]) (?P<series>{_SERIES}) {_GAP}                       # SCC
        (?P<after> {_SUPPLEMENT} (?: \(\s?\d{{1,2}}\s?\) {_GAP} )?       # (3)
                   (?: {style.apex_after_series} {_GAP} )? )
        {_PAGE} )"""
    return Scanner(rf"[0-9{first_letters}]", r"[\dA-Za-z]", pattern)


@cache
def _series(jurisdiction: Jurisdiction) -> dict[str, Reporter]:
    """Return the reporters by the letters of each of their spellings."""
    return {letters(name): r for r in jurisdiction.reporters for name in (r.name, *r.spellings)}


@cache
def _courts(jurisdiction: Jurisdiction) -> dict[str, str]:
    """Return the courts' codes by the letters of each name. One with a number, such as "ca9", is kept as written."""
    names = ((name, court.code) for court in jurisdiction.courts for name in (court.code, court.name, *court.spellings))
    return {name if re.search(r"\d", name) else letters(name): code for name, code in names}


def court_code(name: str | None, jurisdiction: Jurisdiction) -> str:
    """Return the code of a court's name or abbreviation, or "" if it is not one of the jurisdiction's."""
    courts = _courts(jurisdiction)
    return courts.get(name or "") or courts.get(letters(name or ""), "")


def preference(key: str, jurisdiction: Jurisdiction) -> int:
    """Return the rank of a citation's series, which is 0 for the one that lawyers prefer."""
    return _rank(_NUMBER.sub("0", key), jurisdiction)


@lru_cache(maxsize=1 << 12)
def _rank(key: str, jurisdiction: Jurisdiction) -> int:
    named = [(len(r.name), -rank) for rank, r in enumerate(jurisdiction.reporters) if f"{r.name} " in key]
    return -max(named)[1] if named else len(jurisdiction.reporters)


@lru_cache(maxsize=1 << 16)
def series_of(key: str) -> str:
    """Return the letters that name a key's series. A supplement belongs to its main series."""
    return re.sub(r"[^A-Za-z]|Supp", "", key)


def contradicts(key: str, other: str) -> bool:
    """Return whether two keys of one series differ in their pages and in another number too.

    A case is reported once in a series. One wrong number is a misprint, and more mean another case.
    """
    if series_of(key) != series_of(other):
        return False
    numbers = [re.findall(r"\d+", citation) for citation in (key, other)]
    return (
        numbers[0][-1] != numbers[1][-1] and len(numbers[0]) == len(numbers[1]) and numbers[0][:-1] != numbers[1][:-1]
    )


def differs_in_one(key: str, other: str) -> bool:
    """Return whether two keys differ in their year, volume or page alone."""
    numbers, others = re.findall(r"\d+", key), re.findall(r"\d+", other)
    is_alike = re.sub(r"\d+", "0", key) == re.sub(r"\d+", "0", other)
    return is_alike and sum(ours != theirs for ours, theirs in zip(numbers, others, strict=True)) == 1


def find_citations(text: str, jurisdiction: Jurisdiction) -> Iterator[Citation]:
    """Return the citations in a text, in order, as the jurisdiction's own reader finds them."""
    return jurisdiction.readers.find_citations(text, jurisdiction)


def find_citations_by_tables(text: str, jurisdiction: Jurisdiction) -> Iterator[Citation]:
    """Yield the citations in the forms of the jurisdiction's `reporters` and `citation_style`, in order.

    Where one of the jurisdiction's own forms overlaps a usual one, it is its own form that counts.
    """
    forms = (_in_form(text, form, jurisdiction) for form in jurisdiction.citation_style.forms)
    position = 0
    for special in sorted((citation for found in forms for citation in found), key=lambda citation: citation.start):
        if special.start >= position:
            yield from _in_usual_forms(text, position, special.start, jurisdiction)
            yield special
            position = special.end
    yield from _in_usual_forms(text, position, len(text), jurisdiction)


def _in_form(text: str, form: CitationForm, jurisdiction: Jurisdiction) -> Iterator[Citation]:
    """Yield the citations in one of a jurisdiction's own forms."""
    end = 0
    for anchor in form.anchor.finditer(text):
        match = form.pattern.search(text, max(end, anchor.start() - _FORM_REACH), anchor.end() + 2 * _FORM_REACH)
        if not match or not match.start() <= anchor.start() < match.end():
            continue
        parts = {"year": "", "volume": "", "court": ""} | {name: part or "" for name, part in match.groupdict().items()}
        code, end = form.court or court_code(parts["court"].split("-")[0], jurisdiction), match.end()
        if not code:
            code, end = _court_after(text, end, jurisdiction)
        parts |= {"court": parts["court"].upper(), "volume": _volume_number(parts["volume"])}
        parts["series"] = re.sub(r"[.\s]", "", parts.get("series", ""))
        key = form.key.format(**parts, code=code or parts["court"].title())
        yield Citation(match.start(), end, " ".join(key.split()), int(parts["year"] or 0), code)


def _in_usual_forms(text: str, position: int, end: int, jurisdiction: Jurisdiction) -> Iterator[Citation]:
    for match in _candidates(jurisdiction).matches(text, position, end):
        if match.start() >= position and (citation := _read(text, match, jurisdiction)):
            yield citation
            position = citation.end


def _volume_number(words: str) -> str:
    number = re.search(r"\d+|\b[IVX]+\b(?!\.?L)", words)
    if not number:
        return ""
    return str(int(number[0]) if number[0].isdigit() else roman_value(number[0]))


def _court_after(text: str, end: int, jurisdiction: Jurisdiction) -> tuple[str, int]:
    """Return the court in brackets after a citation, as in "(Bom)", or "", and where the citation then ends."""
    suffix = _COURT_AFTER.match(text, end)
    if suffix and (court := court_code(suffix[1], jurisdiction)):
        return court, suffix.end()
    if suffix and letters(suffix[1]) in jurisdiction.citation_style.lower_benches:
        return BELOW_APEX, suffix.end()
    return "", end


def _read(text: str, match: re.Match[str], jurisdiction: Jurisdiction) -> Citation | None:
    """Return the citation for a match of `_candidates`, or None if it names no series."""
    start, end = match.span()
    year, around = int(match["year"] or 0), f"{match['before']} {match['after']}"
    volume = _volume_number(around)
    bracketed = bool(year) and not match["lead"] and text[start - 1 : start] in ("(", "[")
    bracketed = bracketed and text[match.end("year") : match.end("year") + 2].lstrip()[:1] in (")", "]")
    found = _identify(match["lead"] or match["late_lead"] or "", match["series"], year, volume, bracketed, jurisdiction)
    if not found:
        return None
    reporter, court = found
    if not court:
        court, end = _court_after(text, end, jurisdiction)
    supplement = "Supp" if "sup" in around.lower() else ""
    parts = {"year": year or "", "volume": f"{supplement} {volume}", "court": court, "page": int(match["page"])}
    form = reporter.form if volume or not reporter.form_without_volume else reporter.form_without_volume
    key = form.format(name=reporter.name, supplement=supplement, **parts)
    key = " ".join(re.sub(r"\( *\)|(?<=\() +| +(?=\))", "", key).split())
    return Citation(start - bracketed, end, key, year, court or reporter.otherwise)


def _identify(
    lead: str, words: str, year: int, volume: str, bracketed: bool, jurisdiction: Jurisdiction
) -> tuple[Reporter, str] | None:
    """Return the series and court that the words name, or None."""
    series, name, style = _series(jurisdiction), letters(words), jurisdiction.citation_style
    if lead and letters(lead) in series and (year or volume):
        reporter = series[style.subseries.get((letters(lead), name), letters(lead))]
        return reporter, reporter.court or court_code(words, jurisdiction) or name.title()
    if name in series:
        reporter = series[name]
        if not year and ("{year}" in reporter.form or not volume):
            return None
        # "1983 AIR 409" is the apex court's own way of citing itself.
        return reporter, jurisdiction.apex if "{court}" in reporter.form else reporter.court
    if not year:
        return None
    return _series_with_its_court(name, jurisdiction) or _unlisted_series(words, volume, bracketed, jurisdiction)


def _series_with_its_court(name: str, jurisdiction: Jurisdiction) -> tuple[Reporter, str] | None:
    """Return the series and court for a name that has both, as in "2019 SCC OnLine Del 1234", or None."""
    for prefix, reporter in _series(jurisdiction).items():
        if name.startswith(prefix) and "{court}" in reporter.form and (rest := name[len(prefix) :]):
            if court := court_code(rest, jurisdiction):
                return reporter, court
            if reporter.name in jurisdiction.citation_style.open_courts:
                return reporter, rest.upper()
    return None


def _unlisted_series(
    words: str, volume: str, bracketed: bool, jurisdiction: Jurisdiction
) -> tuple[Reporter, str] | None:
    """Return a series that the tables lack, for an abbreviation that stands where only a series would; or None."""
    name, style = letters(words), jurisdiction.citation_style
    capitals = sum(letter.isupper() for letter in words)
    is_abbreviation = name not in _NOT_A_SERIES and name not in style.not_series and len(name) <= 3 * capitals
    if is_abbreviation and (bracketed or (volume and capitals > 1)):
        court = court_code(words, jurisdiction) or ("" if volume else FOREIGN)
        return Reporter(name.upper()), court
    return None
