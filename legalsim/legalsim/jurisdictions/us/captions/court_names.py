"""Find the court that a caption names as its own.

A name is taken apart into its kind of court and its place, so that the order of its words does not matter, nor how it
is spread over lines.
"""

import re
from collections import Counter
from collections.abc import Iterator

from legalsim.jurisdiction import BELOW_APEX
from legalsim.jurisdictions.us.captions.cells import Cell, Kind, cell_above, column_from
from legalsim.jurisdictions.us.captions.words import ORDINALS, STATES, squeezed
from legalsim.jurisdictions.us.courts import SUPREME_COURT, federal_courts_in, name_of, state_courts_in
from legalsim.jurisdictions.us.reporters import find_citations

_STATES = {squeezed(state): state for state in STATES}
_STATE = re.compile(f"(?:{'|'.join(_STATES)})(?!county(?!of)|parish(?!of)|city)")
_WORDS_OF_A_NAME = """in the of for and at united states us state commonwealth supreme judicial courts? appeals?
    appellate
    circuit district division department bankruptcy panel tax federal claims international trade veterans armed forces
    criminal civil special intermediate superior chancery northern southern eastern western middle central one two three
    four five six seven eight ii?i? iv vi? [a-d] \\d\\d?(?:st|nd|rd|th|d)? term business america en banc sitting as
    multidistrict litigation on army navy marine corps air force coast guard""".split()
_OF_A_NAME = re.compile(f"(?:{'|'.join([*_STATES, *ORDINALS, *_WORDS_OF_A_NAME])})+?")
_SEAT = re.compile(r"(?i)(?:,? \b(?:sitting )?at |, ?| [-–—] )[A-Z][\w. ]{2,20}$|^at [\w. ]{3,20}$")
_DIVISION = re.compile(
    r"(?i) (?:[\w.]+ ){1,2}(?:division|vicinage)$| (?:(?:in and )?for |of )?(?:[\w.]+ ){1,2}county\b| county of [\w. ]+"
)
_PLACE = re.compile(
    r"(?i)(?:in and for )?(?:(?:[\w.-]+ ){1,3}(?:division|county|vicinage|district|circuit)(?:, [\w ]+)?|county of .+)"
)
_CITY = re.compile(rf"(?i)[a-z. ]{{3,25}}, (?:{'|'.join(STATES)})")
_IN_A_NOTICE = re.compile(rf"notify the [\w ]+, Supreme Court of (?P<state>{'|'.join(STATES)})")
_MAX_NAME_LENGTH = 130  # characters
_MAX_NAME_CELLS = 5
_TEXT_READ = 30_000  # characters

_FEDERAL_COURTS = (
    ("supremecourtof(?:the)?unitedstates|unitedstatessupremecourt", SUPREME_COURT),
    ("(?:unitedstates|us)taxcourt", "tax"),
    ("courtoffederalclaims", "uscfc"),
    ("courtofinternationaltrade", "cit"),
    ("veteransclaims", "cavc"),
    ("armedforces", "armfor"),
    ("multidistrictlitigation", "jpml"),
    ("armycourtofcriminal", "acca"),
    ("airforcecourtofcriminal", "afcca"),
    ("marinecorpscourtofcriminal", "nmcca"),
    ("coastguardcourtofcriminal", "uscgcoca"),
)
_CIRCUITS = {word: str(number) for number, word in enumerate(ORDINALS[:11], 1)} | {"federal": "fc", "columbia": "dc"}
_CIRCUIT = re.compile(rf"({'|'.join(_CIRCUITS)}|\d\d?(?=st|nd|rd|th|d))(?:st|nd|rd|th|d)?circuit")
_DISTRICT = re.compile("(northern|southern|eastern|western|middle|central)district")
_STATE_COURTS = (
    ("appellatedivision", "appdiv|superctappdiv"),
    ("appellateterm", "appterm"),
    ("criminalappeals", "crimapp"),
    ("civilappeals", "civapp"),
    ("specialappeals", "ctspecapp"),
    ("supreme(?:judicial)?court", ""),
    ("courts?ofappeal|appealscourt|appellatecourt", "ctapp|appct|app|distctapp|ctspecapp"),
    ("commonwealthcourt", "commwct"),
    ("chancery", "ch"),
    ("taxcourt", "taxct|tc"),
    ("businesscourt", "bizct"),
    ("superiorcourt", "superct|super"),
    ("courtofclaims", "ctcl"),
)
"""The words that name each kind of a state's court, and the endings that courts-db adds to the highest court's code."""
_OTHERWISE_NAMED = {
    ("New York", "supreme(?:judicial)?court"): "nysupct",
    ("New York", "courts?ofappeal"): "ny",
    ("Maryland", "courts?ofappeal"): "md",
    ("District of Columbia", "courts?ofappeal"): "dc",
}
_BY_DOCKET = (
    (re.compile(r"\(SC \d{5}\)"), "Connecticut", "supremecourt"),
    (re.compile(r"\(AC \d{5}\)"), "Connecticut", "appellatecourt"),
    (re.compile(r"SJC-\d{4,5}\b"), "Massachusetts", "supremecourt"),
    (re.compile(r"\b\d\d-P-\d{1,4}\b"), "Massachusetts", "appealscourt"),
    (re.compile(r"Record Nos?\. \d{6}\b"), "Virginia", "supremecourt"),
    (re.compile(r"\b[01]\d-\d\d-\d{5}-C[RV]\b"), "Texas", "courtofappeals"),
)
"""Docket numbers of a form that only one court gives, where it may print no name or no state."""


def _is_of_set_words(text: str) -> bool:
    letters = squeezed(text)
    return 1 < len(letters) < _MAX_NAME_LENGTH and bool(_OF_A_NAME.fullmatch(letters))


def _is_set_words_and_a_place(text: str) -> bool:
    """Return whether a text has only the words of courts' names, but for one town, division or county."""
    if len(text) > _MAX_NAME_LENGTH:
        return False
    shorter = [text, _SEAT.sub("", text)]
    for space in re.finditer(" ", text):
        if place := _DIVISION.match(text, space.start()):
            shorter.append(text[: place.start()] + text[place.end() :])
    return any(map(_is_of_set_words, shorter))


def is_a_court(text: str) -> bool:
    """Return whether a cell is a court's name or the main part of one, perhaps with the place where it sits."""
    name = re.sub(r"(?i) advance sheets$", "", text)
    letters = squeezed(name)
    if "county" in letters and not re.match("(?:inthe)?(?:supremecourt|courtofappeal)|inthesuperior", letters):
        return False  # A county's own court is the one appealed from.
    is_named = re.search("court|appellate(?:panel|division|term)|judicialpanel", letters)
    return bool(is_named) and _is_set_words_and_a_place(name)


def is_a_place(text: str) -> bool:
    """Return whether a cell may be the rest of a court's name: its state, district, division or town."""
    is_a_town = _SEAT.match(text) or _CITY.fullmatch(text)
    return not text.endswith(",") and bool(is_a_town or _PLACE.fullmatch(text) or _is_set_words_and_a_place(text))


def _state_in(letters: str) -> str:
    found = _STATE.search(letters)
    return _STATES[found[0]] if found else ""


def _district_code(state: str, district: str, is_bankruptcy: bool) -> str:
    """Return the code of a state's federal district or bankruptcy court. `district` is "n", "s" and so on, or ""."""
    codes = federal_courts_in(state, is_bankruptcy)
    divided = [code for code in codes if re.fullmatch("[a-z]{2}[nsewmc][db]", code)]
    if district:
        return next((code for code in divided if code[2] == district), "")
    return "" if divided else min(codes, key=len, default="")


def _federal_code(letters: str) -> str | None:
    """Return the code of a federal court's name, "" if it is not complete, or None if it is not a federal court's."""
    for pattern, code in _FEDERAL_COURTS:
        if re.search(pattern, letters):
            return code
    is_federal = bool(re.search("unitedstates|(?:^|the)us(?:district|court|bankr)", letters))
    circuit, district = _CIRCUIT.search(letters), _DISTRICT.search(letters)
    number = _CIRCUITS.get(circuit[1], circuit[1]) if circuit else ""
    if "appellatepanel" in letters:
        return f"bap{number}"
    if "courtofappeals" in letters and (is_federal or (circuit and "appealsforthe" in letters)):
        return f"ca{number}"
    is_of_a_territory = re.search("districtcourt(?:of|for)(?:the)?(?:guam|virginislands|northernmariana)", letters)
    if re.search("(?:district|bankruptcy)court", letters) and (is_federal or is_of_a_territory):
        return _district_code(_state_in(letters), district[1][0] if district else "", "bankruptcy" in letters)
    return None


def _state_code(letters: str, state: str) -> str:
    """Return the code of the court of a state that these letters name, or ""."""
    codes = state_courts_in(state)
    highest = codes[0] if codes else ""
    for pattern, endings in _STATE_COURTS:
        if found := re.search(pattern, letters):
            named = (
                code for (its, words), code in _OTHERWISE_NAMED.items() if its == state and re.match(words, found[0])
            )
            usual = (highest + ending for ending in endings.split("|") if highest + ending in codes)
            return next(named, "") or next(usual, "")
    return ""


def _names(cells: list[Cell]) -> Iterator[str]:
    """Yield the letters of each court's name, with the places above it, below it and beside it."""
    for place, cell in enumerate(cells):
        if cell.kind is Kind.COURT:
            above = cell_above(cells, place, max_rows=3)
            parts = [above] if above and above.kind in (Kind.PLACE, Kind.COURT) else []
            for part in column_from(cells, place, max_rows=3):
                is_another = part.kind is Kind.COURT and part is not cell and "court" in squeezed(part.text)
                if part.kind not in (Kind.PLACE, Kind.COURT) or is_another or len(parts) > _MAX_NAME_CELLS:
                    break
                parts.append(part)
            # The state above may be a party, or the words of a stamp, so the name's own lines come first.
            if parts[0] is above:
                yield squeezed(" ".join(part.text for part in parts[1:]))
            yield squeezed(" ".join(part.text for part in parts))


def _state_of_the_case(cells: list[Cell], text: str) -> str:
    """Return the one state that the caption's places name, or else its other cells, or else the text."""
    places = [cell for cell in cells if cell.kind in (Kind.PLACE, Kind.COURT)]
    pattern = re.compile(rf"(?i)\b(?:{'|'.join(STATES)})\b(?! (?:County|Parish|Street|Avenue))")
    for words in (
        " ".join(cell.text for cell in places),
        " ".join(cell.text for cell in cells if cell.kind is not Kind.NAME),
        text[:_TEXT_READ],
    ):
        counts = Counter(_state_in(squeezed(state)) for state in pattern.findall(words)).most_common(2)
        if counts and (len(counts) == 1 or counts[0][1] >= 3 * counts[1][1]):
            return counts[0][0]
    return ""


def _implied_code(cells: list[Cell]) -> str:
    """Return the court that a caption's own citation or the form of its docket number shows, or ""."""
    for cell in cells:
        cited = (found.court for found in find_citations(cell.text)) if cell.kind is Kind.CITATION else ()
        if code := next((code for code in cited if code and code != BELOW_APEX), ""):
            return code
    for cell in cells:
        for pattern, state, letters in _BY_DOCKET if cell.kind is Kind.DOCKET else ():
            if pattern.search(cell.text):
                return _state_code(letters, state)
    return ""


def court_code_in(cells: list[Cell], text: str) -> str:
    """Return the code of the court whose caption this is, or "". The text may show a state that its name leaves out."""
    unplaced = []
    for letters in _names(cells):
        code = _federal_code(letters)
        if code is None and (state := _state_in(letters)):
            code = _state_code(letters, state)
        elif code is None:
            unplaced.append(letters)
        if code and name_of(code):
            # A court of the state that was named earlier without it is the caption's own, and this is the court below.
            return next(filter(None, (_state_code(name, _state_in(letters)) for name in unplaced[:-1])), code)
    if code := _implied_code(cells):
        return code
    notices = " ".join(cell.text for cell in cells if cell.kind is Kind.NOTICE)
    if not unplaced and (addressee := _IN_A_NOTICE.search(notices)):
        return _state_code("supremecourt", addressee["state"])
    state = _state_of_the_case(cells, text) if unplaced else ""
    return next(filter(None, (_state_code(letters, state) for letters in unplaced)), "") if state else ""
