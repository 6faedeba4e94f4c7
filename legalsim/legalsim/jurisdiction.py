"""The facts that the readers need about a legal system. `legalsim.india` supplies one."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from legalsim.styles import ActStyle, CitationStyle, HeaderStyle, PageStyle

FOREIGN = "foreign"
"""The court code of a series that reports another country's courts."""
BELOW_APEX = "below"
"""The court code of a series that reports one region's courts, when a citation does not say which."""


@dataclass(frozen=True)
class Reporter:
    name: str
    form: str = "({year}) {volume} {name} {page}"
    """How a citation is written. One without {year} numbers its volumes continuously."""
    court: str = ""
    """The code of the only court that it reports, if there is one."""
    spellings: tuple[str, ...] = ()
    form_without_volume: str = ""
    """For a series that has volumes in some years only."""
    otherwise: str = ""
    """The court code of a citation that names no court."""


@dataclass(frozen=True)
class Court:
    code: str
    name: str
    spellings: tuple[str, ...] = ()
    """The place in its name, and its abbreviations in citations."""
    seats: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Jurisdiction:
    reporters: tuple[Reporter, ...]
    """In order of preference for a citation to copy."""
    courts: tuple[Court, ...]
    """The apex court first."""
    party_abbreviations: Mapping[str, str]
    party_noise: frozenset[str]
    """Honorifics and the like, which say nothing about who a party is."""
    common_parties: frozenset[str]
    """Words that so many parties share that they identify no case."""
    publisher_id: re.Pattern[str]
    """A database's own case numbers, from its name onwards; a year stands before it. Never read."""
    statute_data: Path
    """The folder of the catalogue of Acts."""
    constitution: str
    """The title of the Act that an "Article" belongs to when nothing else is said."""
    civil_procedure: str
    """The title of the Act that an "Order ... Rule" belongs to when nothing else is said."""
    name: str = ""
    """As a collection's manifest gives it."""
    party_honours: frozenset[str] = frozenset()
    """Ranks and offices that a title gives a party, and that nobody types."""
    header_style: HeaderStyle = field(default_factory=HeaderStyle)
    page_style: PageStyle = field(default_factory=PageStyle)
    act_style: ActStyle = field(default_factory=ActStyle)
    citation_style: CitationStyle = field(default_factory=CitationStyle)
    acronyms: frozenset[str] = frozenset()
    """Parties' names that stay in capitals, although they could be read as words."""
