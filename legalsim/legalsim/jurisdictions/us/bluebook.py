"""A case's citation as the Bluebook writes it."""

import re
from collections.abc import Sequence

from reporters_db import CASE_NAME_ABBREVIATIONS, STATE_ABBREVIATIONS

from legalsim.case import Case
from legalsim.citations.cases.parties import split_title
from legalsim.jurisdictions.us.courts import SUPREME_COURT, abbreviation_of, code_of_name
from legalsim.jurisdictions.us.neutral_citations import COURTS, as_courts_write, is_a_year
from legalsim.jurisdictions.us.reporters import EARLY_VOLUMES, UNITED_STATES_REPORTS, court_of, parts_of_key

_MONTHS = "Jan. Feb. Mar. Apr. May June July Aug. Sept. Oct. Nov. Dec.".split()
_SHORT = {word: short for short, words in CASE_NAME_ABBREVIATIONS.items() for word in words if " " not in word}
_LEGAL_FORM = r"(?:Inc|Ltd|L\.?L\.?[CP]|L\.?P|N\.?A|S\.?A)\b\.?"
_DESCRIPTION = re.compile(
    rf"""
      ,? \ et\ (?:al|ux|vir)\b .*
    | , \ (?! {_LEGAL_FORM} | [A-Z]\w?\. | (?:\w+\ ){{1,2}}& | \w+,\ ) .*     # an office, and no part of a railroad
    """,
    re.X | re.I,
)
_SHOWS_A_FIRM = re.compile(r"\b(?:Co|Corp|Ass'n|Bros|R\.R)\b")


def _party(name: str) -> str:
    """Return the first party alone, with the usual words shortened (Rule 10.2). A state as a party is written out."""
    name = _DESCRIPTION.sub("", name).strip(" ,")
    if (state := re.sub(r"^(?:People of the )?(?:State|Commonwealth) of ", "", name)) in STATE_ABBREVIATIONS.values():
        return state
    if " " not in name or (name.startswith("United States") and " " not in name[len("United States ") :]):
        return name.removesuffix(" of America")
    name = re.sub(r"[A-Za-z'’]+", lambda word: _SHORT.get(word[0], word[0]), name.removesuffix(" of America"))
    name = re.sub(r"\b(Co|Corp|Inc|Ltd|Bros)\b\.*", r"\1.", name)
    return re.sub(rf",? {_LEGAL_FORM}$", "", name) if _SHOWS_A_FIRM.search(name) else name


def _reported(key: str) -> str:
    """Return a citation as it is printed: "2022-Ohio-1234", or "17 U.S. (4 Wheat.) 316" for an early volume."""
    volume, series, page = parts_of_key(key)
    if series in COURTS and is_a_year(volume):
        return as_courts_write(volume, series, page)
    for reporter, volumes in EARLY_VOLUMES.items() if series == UNITED_STATES_REPORTS and volume.isdecimal() else ():
        if int(volume) in volumes and reporter != "Otto":
            return f"{volume} {series} ({volumes.index(int(volume)) + 1} {reporter}) {page}"
    return key


def citation_of(case: Case, citations: Sequence[str], year: int, page: str = "") -> str:
    """Return a case's Bluebook citation, with `page` as its pinpoint.

    What is not known is left out. The court is named unless the reporter shows it, and an unpublished opinion is
    marked as one.
    """
    name = " v. ".join(map(_party, filter(None, split_title(case.title or ""))))
    code = code_of_name(case.court) if case.court else ""
    court, when = abbreviation_of(code) or case.court or "", str(year or "")
    if citations:
        source = ", ".join(filter(None, [_reported(citations[0]), page]))
        implied = court_of(*parts_of_key(citations[0])[:2])
        court = "" if implied in (code, SUPREME_COURT) else court
    else:
        source, court = case.case_number or "", "U.S." if code == SUPREME_COURT else court
        if case.date:
            when = f"{_MONTHS[int(case.date[5:7]) - 1]} {int(case.date[8:])}, {case.date[:4]}"
    decided = " ".join(filter(None, [court, when]))
    notes = filter(None, [decided, "unpublished" if case.is_published is False else ""])
    return (", ".join(filter(None, [name, source])) or case.id) + "".join(f" ({note})" for note in notes)
