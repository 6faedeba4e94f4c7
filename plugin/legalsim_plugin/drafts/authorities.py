"""Reading a draft: which authorities it cites, and which cases of the collection they are."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from legalsim.arrays.strings import hashes_of_words
from legalsim.citation_reader import Mentions
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.names import Name
from legalsim.citations.cases.parties import split_title
from legalsim.errors import InputError
from legalsim.headers.reading import read_header
from legalsim.linking.disambiguation import AMBIGUOUS, IGNORED
from legalsim.outside.table import NONE
from legalsim.text.dates import day_number
from legalsim.text.duplicates import sketch
from legalsim_plugin.citator.treatments import warnings_for
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Terms
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.outside import Identified, identify
from legalsim_plugin.lookup.references import citations_of, reference
from legalsim_plugin.lookup.resolving import passage_tokens, resolver_of
from legalsim_plugin.results import Cited

LONGEST_DRAFT = 5_000_000
_MOST_CANDIDATES = 5


@dataclass(frozen=True)
class Authority:
    cited: Cited
    rows: list[int]
    """The number of the case that it is or, if it is ambiguous, those that it may be."""
    places: list[int]
    """Its mentions among the draft's. The first names it most fully."""


@dataclass(frozen=True)
class ReadDraft:
    text: str
    terms: Terms
    own_title: Name
    mentions: Mentions
    identified: list[Identified]
    authorities: list[Authority]
    copies: list[int]
    """The rows that hold this very text."""

    @property
    def targets(self) -> list[int]:
        return [one.target for one in self.identified]

    @property
    def identities(self) -> list[int]:
        """As `targets`, but two outside cases differ if they are known to."""
        return [one.target if one.number == NONE else one.number for one in self.identified]


def read_draft(snapshot: Snapshot, text: str, as_of: int = 0) -> ReadDraft:
    if len(text) > LONGEST_DRAFT:
        raise InputError(f"A draft may be {LONGEST_DRAFT:,} characters long, and this one is {len(text):,}.")
    hashed = Terms.of(text, snapshot.reader.clean(text), snapshot.analyser, hashes_of_words)
    if not len(hashed.tokens):
        raise InputError("The draft holds no words to search for.")
    header, copies = read_header("", text, snapshot.law), _copies(snapshot, hashed.tokens)
    mentions = snapshot.reader.read(text, as_of or day_number(header.case.date))
    mentions.cases = header.authorities(mentions.cases)
    # A judgment of the collection cites nothing later than itself. The date on a draft may be that of anything.
    own_row = copies[0] if copies else -1
    day = int(snapshot.cases.days[own_row]) if copies else 0
    identified = identify(snapshot, mentions.cases, day, own_row, partial(passage_tokens, snapshot, text))
    own_title = resolver_of(snapshot).fold(*split_title((header.is_of_a_proceeding and header.case.title) or ""))
    authorities = _authorities(snapshot, text, mentions, identified, day)
    terms = replace(hashed, tokens=snapshot.term_counts.vocabulary.terms.index.first_under(hashed.tokens))
    return ReadDraft(text, terms, own_title, mentions, identified, authorities, copies)


def _copies(snapshot: Snapshot, term_hashes: np.ndarray) -> list[int]:
    rows = snapshot.register.sketches.near_copies(sketch(term_hashes))
    return rows[snapshot.cases.present[rows]].tolist()


def _authorities(
    snapshot: Snapshot, text: str, mentions: Mentions, identified: list[Identified], day: int
) -> list[Authority]:
    """Each authority once, in the order of its first mention."""
    found: dict[object, Authority] = {}
    for place, (target, source, number) in enumerate(identified):
        if target == IGNORED:
            continue
        mention, first_copies = mentions.cases[source], authorities_of(snapshot).first_copies
        identity = next(iter(mention.citations), mention.label) if number == NONE else int(first_copies[number])
        if identity not in found:
            rows, cited = [], Cited("not in this collection", mention.label)
            if number != NONE:
                rows, cited = [number], _known(snapshot, mention, number)
            elif target == AMBIGUOUS:
                choice = resolver_of(snapshot).choose(mention, day, passage=partial(passage_tokens, snapshot, text))
                rows = list(choice.candidates[:_MOST_CANDIDATES])
                cited = Cited("ambiguous", mention.label, candidates=[reference(snapshot, row) for row in rows])
            found[identity] = Authority(cited, rows, [source])
        if place not in found[identity].places:
            found[identity].places.append(place)
    return list(found.values())


def _known(snapshot: Snapshot, mention: CaseMention, number: int) -> Cited:
    case, is_held = authorities_of(snapshot).case(number), number < len(snapshot.cases)
    status, case_id = ("found", case.id) if is_held else ("not held", None)
    citations, warnings = citations_of(snapshot, number) or mention.citations, warnings_for(snapshot, number)
    return Cited(status, mention.label, case_id, case.label, case.date, citations, [], warnings, case.id)
