"""CourtListener's ids for courts, which are those of courts-db. Importing this needs the extra `us`."""

from collections.abc import Iterable
from difflib import get_close_matches

import courts_db

from legalsim.errors import InputError
from legalsim.jurisdictions.us import courts


def find_court_id(typed: str) -> str:
    """Return the id of a court that is given by its id or its abbreviation. Raise InputError if there is none."""
    if courts.name_of(typed.lower()):
        return typed.lower()
    if code := courts.code_of_abbreviation(typed):
        return code
    near = get_close_matches(typed.lower(), [court.code for court in courts.COURTS], n=4)
    guesses = f" The nearest are: {'; '.join(f'{code} ({courts.name_of(code)})' for code in near)}." if near else ""
    raise InputError(
        f"There is no court '{typed}'. Give CourtListener's id, such as scotus, ca9 or nysd, or an abbreviation such "
        f"as '9th Cir.'.{guesses}"
    )


def with_divisions(court_ids: Iterable[str]) -> dict[str, set[str]]:
    """Return, for each court, its own id and those of its divisions, such as the districts of a Court of Appeal."""
    found = {}
    for court_id in court_ids:
        family = {court_id}
        while more := {court["id"] for court in courts_db.courts if court.get("parent") in family} - family:
            family |= more
        found[court_id] = family
    return found
