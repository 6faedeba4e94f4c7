"""The legal systems that legalsim knows. The rest of the code is given one, and imports none."""

from legalsim.india.jurisdiction import INDIA

JURISDICTIONS = {INDIA.name: INDIA}
"""By the name that a collection's manifest gives."""
DEFAULT_JURISDICTION = INDIA
"""That of a new collection, and of a command or a `CitationReader` that is given none."""
