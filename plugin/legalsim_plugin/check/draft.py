"""Reading a draft: which authorities it cites, and which cases of the collection they are."""

import re
from bisect import bisect_right
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from legalsim.arrays.strings import hashes_of_words
from legalsim.citation_reader import Mentions
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.names.folding import Name
from legalsim.drafts.joining import joined_mentions
from legalsim.drafts.marks import CELL, notes_in
from legalsim.drafts.references import back_references
from legalsim.errors import InputError
from legalsim.headers.header import Header
from legalsim.headers.reading import read_header
from legalsim.linking.disambiguation import AMBIGUOUS, IGNORED
from legalsim.outside.table import NONE
from legalsim.text.dates import day_number
from legalsim.text.duplicates import sketch
from legalsim_plugin.check.acronyms import spelled_out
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
_NAME_GAP = 4  # characters
_IS_AN_ENTRY = re.compile(rf"^\s*(?:\d{{1,3}}[.)]|•)\s.*\sv(?:s|ersus)?\.?\s|{re.escape(CELL)}")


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
    own_mentions: list[CaseMention]
    """Those that were taken for its own title and citations."""

    @property
    def targets(self) -> list[int]:
        return [one.target for one in self.identified]

    @property
    def identities(self) -> list[int]:
        """As `targets`, but two outside cases differ if they are known to."""
        return [one.target if one.number == NONE else one.number for one in self.identified]


def refuse_if_too_long(text: str) -> None:
    if len(text) > LONGEST_DRAFT:
        raise InputError(f"A draft may be {LONGEST_DRAFT:,} characters long, and this one is {len(text):,}.")


def read_draft(snapshot: Snapshot, text: str, as_of: int = 0, pointing_back: bool = False) -> ReadDraft:
    """With `pointing_back`, each "Ibid." and the like counts as a mention."""
    refuse_if_too_long(text)
    hashed = Terms.of(text, snapshot.reader.clean(text), snapshot.analyser, hashes_of_words)
    if not len(hashed.tokens):
        raise InputError("The draft holds no words to search for.")
    header, copies = read_header("", text, snapshot.law), _copies(snapshot, hashed.tokens)
    mentions = snapshot.reader.read(text, as_of or day_number(header.case.date))
    mentions.cases, own = _without_its_own(text, header, joined_mentions(snapshot.reader.clean(text), mentions.cases))
    # A judgment of the collection cites nothing later than itself. The date on a draft may be that of anything.
    own_row = copies[0] if copies else -1
    day = int(snapshot.cases.days[own_row]) if copies else 0
    as_written, mentions.cases = mentions.cases, [spelled_out(snapshot, mention) for mention in mentions.cases]
    labels = {mention.start: mention.written(snapshot.law.citation_style) for mention in as_written}
    identified = identify(snapshot, mentions.cases, day, own_row, partial(passage_tokens, snapshot, text))
    if pointing_back:
        mentions.cases, identified = _with_back_references(text, mentions.cases, identified)
    own_title = resolver_of(snapshot).matcher.fold_title((header.is_of_a_proceeding and header.case.title) or "")
    authorities = _authorities(snapshot, text, mentions, identified, day)
    authorities = [
        replace(one, cited=replace(one.cited, text=labels.get(mentions.cases[one.places[0]].start, one.cited.text)))
        for one in authorities
    ]
    terms = replace(hashed, tokens=snapshot.term_counts.vocabulary.terms.index.first_under(hashed.tokens))
    return ReadDraft(text, terms, own_title, mentions, identified, authorities, copies, own)


def _without_its_own(
    text: str, header: Header, mentions: list[CaseMention]
) -> tuple[list[CaseMention], list[CaseMention]]:
    """An entry in a list or a table is an authority, even if it opens the draft and looks like a cause title."""
    others = {one.start for one in header.authorities(mentions)}
    kept, own = list[CaseMention](), list[CaseMention]()
    for mention in mentions:
        is_an_authority = mention.start in others
        if not is_an_authority:
            line = text[text.rfind("\n", 0, mention.start) + 1 :].partition("\n")[0]
            is_an_authority = bool(mention.second and _IS_AN_ENTRY.search(line))
        (kept if is_an_authority else own).append(mention)
    return kept, own


def _with_back_references(
    text: str, mentions: list[CaseMention], identified: list[Identified]
) -> tuple[list[CaseMention], list[Identified]]:
    """A short name before "supra note 3" means what that note does."""
    starts = [one.start for one in mentions]
    by_start = {mention.start: (mention, one) for mention, one in zip(mentions, identified, strict=True)}
    for start, end, place in back_references(text, mentions, notes_in(text)):
        name = mentions[bisect_right(starts, start) - 1] if starts and starts[0] <= start else CaseMention(0, 0)
        if place is None or identified[place].target == IGNORED:
            if start >= name.end + _NAME_GAP or not name.short:
                by_start[start] = CaseMention(start, end, short=True), Identified(IGNORED, 0, NONE)
        elif start < name.end + _NAME_GAP and name.short and not name.citations and name is not mentions[place]:
            by_start[name.start] = replace(name, end=max(end, name.end)), identified[place]
        elif start >= name.end:
            by_start[start] = CaseMention(start, end, mentions[place].first, short=True), identified[place]
    places = {start: place for place, start in enumerate(sorted(by_start))}
    new_places = [places[start] for start in starts] or [0]
    pairs = [by_start[start] for start in places]
    return [mention for mention, _ in pairs], [one._replace(source=new_places[one.source]) for _, one in pairs]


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
        label = mention.written(snapshot.law.citation_style)
        identity = next(iter(mention.citations), label) if number == NONE else int(first_copies[number])
        if identity not in found:
            rows, cited = [], Cited("not in this collection", label)
            if number != NONE:
                rows, cited = [number], _known(snapshot, mention, label, number)
            elif target == AMBIGUOUS:
                choice = resolver_of(snapshot).choose(mention, day, passage=partial(passage_tokens, snapshot, text))
                rows = list(choice.candidates[:_MOST_CANDIDATES])
                cited = Cited("ambiguous", label, candidates=[reference(snapshot, row) for row in rows])
            found[identity] = Authority(cited, rows, [source])
        if place not in found[identity].places:
            found[identity].places.append(place)
    return list(found.values())


def _known(snapshot: Snapshot, mention: CaseMention, label: str, number: int) -> Cited:
    case, is_held = authorities_of(snapshot).case(number), number < len(snapshot.cases)
    status, case_id = ("found", case.id) if is_held else ("not held", None)
    citations, warnings = citations_of(snapshot, number) or mention.citations, warnings_for(snapshot, number)
    return Cited(status, label, case_id, case.label, case.date, citations, [], warnings, case.id)
