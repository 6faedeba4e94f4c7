"""The legal systems that legalsim knows. The rest of the code is given one, and imports none."""

import re
from importlib.util import find_spec
from typing import NamedTuple

from legalsim.errors import InputError
from legalsim.india import signs as indian
from legalsim.india.jurisdiction import INDIA
from legalsim.jurisdiction import Jurisdiction
from legalsim.us import signs as american


class Origin(NamedTuple):
    adjective: str
    signs: re.Pattern[str]
    """What its judgments have, and others seldom do."""


ORIGINS = {INDIA.name: Origin("Indian", indian.SIGNS), american.NAME: Origin("American", american.SIGNS)}
"""For each that is shipped, even if its extra is not installed."""
JURISDICTIONS = {INDIA.name: INDIA}
"""Those that have been loaded, by the name that a collection's manifest gives. A program may add its own."""
DEFAULT_JURISDICTION = INDIA
"""That of a new collection, and of a command or a `CitationReader` that is given none."""
_FEWEST_SIGNS, _CLEAR_LEAD, _CHARACTERS_READ = 2, 3, 20_000


def _united_states() -> Jurisdiction:
    if not all(map(find_spec, ("eyecite", "reporters_db", "courts_db"))):
        raise InputError("American law needs the extra `us`. In legalsim's folder, run: pip install '.[us]'")
    from legalsim.us.jurisdiction import UNITED_STATES

    return UNITED_STATES


_LOADERS = {american.NAME: _united_states}


def jurisdiction_names() -> list[str]:
    return list(JURISDICTIONS | _LOADERS)


def jurisdiction_named(name: str) -> Jurisdiction:
    if name not in jurisdiction_names():
        raise InputError(f"There is no jurisdiction '{name}'. Choose from: {', '.join(jurisdiction_names())}.")
    if name not in JURISDICTIONS:
        JURISDICTIONS[name] = _LOADERS[name]()
    return JURISDICTIONS[name]


def plainly_of(text: str) -> str | None:
    """The name of the jurisdiction that a judgment is from, if its opening leaves no doubt."""
    counts = {name: len(origin.signs.findall(text, 0, _CHARACTERS_READ)) for name, origin in ORIGINS.items()}
    (name, most), (_, second), *_ = sorted(counts.items(), key=lambda count: -count[1])
    return name if most >= max(_FEWEST_SIGNS, _CLEAR_LEAD * second) else None
