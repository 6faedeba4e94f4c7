"""Reading a draft: which authorities it cites, and which cases of the collection they are linked to.

The check starts from this, and so does the search for what a draft should cite.
A day is a date as the integer YYYYMMDD.
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from legalsim.arrays.strings import hashes_of_words
from legalsim.citation_reader import Mentions
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cited_only.table import NONE
from legalsim.citations.linking.disambiguation import AMBIGUOUS, IGNORED
from legalsim.citations.names.folding import Name
from legalsim.drafts.joining import join_mentions
from legalsim.drafts.marks import CELL, find_notes
from legalsim.drafts.references import find_back_references
from legalsim.errors import InputError
from legalsim.judgments.headers.header import Header
from legalsim.judgments.headers.reading import read_header
from legalsim.text.dates import day_number
from legalsim.text.duplicates import sketch
from legalsim_plugin.authorities.by_mention import Identified, mention_lookup_of
from legalsim_plugin.authorities.resolver import passage_tokens
from legalsim_plugin.check.acronyms import expand_acronym
from legalsim_plugin.citator.citator import Citator, citator_of
from legalsim_plugin.collection.known_terms import known_terms_of
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Terms
from legalsim_plugin.results import Cited

MAX_DRAFT_LENGTH = 5_000_000  # characters
_MAX_CANDIDATES = 5
_MAX_NAME_GAP = 4  # characters between a short name and the "supra note 3" that goes with it
_LIST_ENTRY = re.compile(rf"^\s*(?:\d{{1,3}}[.)]|•)\s.*\sv(?:s|ersus)?\.?\s|{re.escape(CELL)}")


@dataclass(frozen=True)
class DraftAuthority:
    """One case that a draft cites, however often."""

    cited: Cited
    rows: list[int]
    """The authority number of the case that it is linked to or, if it is ambiguous, those of its candidates."""
    places: list[int]
    """The places of its mentions among the draft's. The first names it most fully."""


@dataclass(frozen=True)
class ReadDraft:
    """A draft's text, with its terms and all that it cites."""

    text: str
    terms: Terms
    own_title: Name
    """The parties of the proceeding that the draft is for, if its heading gives them."""
    mentions: Mentions
    identified: list[Identified]
    """What each mention of a case is linked to."""
    authorities: list[DraftAuthority]
    """In the order of their first mentions."""
    copies: list[int]
    """The rows of the collection that have this very text."""
    own_mentions: list[CaseMention]
    """The mentions that were taken for its own title and citations."""

    @property
    def targets(self) -> list[int]:
        """For each mention of a case: a row, IGNORED, AMBIGUOUS or CITED_ONLY."""
        return [link.target for link in self.identified]

    @property
    def identities(self) -> list[int]:
        """The same as `targets`, except that a known cited-only case has its own number."""
        return [link.target if link.number == NONE else link.number for link in self.identified]

    def mentions_of(self, authority: DraftAuthority) -> list[CaseMention]:
        """Return an authority's mentions, the fullest first."""
        return [self.mentions.cases[place] for place in authority.places]


def refuse_if_too_long(text: str) -> None:
    """Raise InputError if the text is longer than a draft may be."""
    if len(text) > MAX_DRAFT_LENGTH:
        raise InputError(f"A draft may be {MAX_DRAFT_LENGTH:,} characters long, and this one is {len(text):,}.")


def read_draft(snapshot: Snapshot, text: str, as_of: int = 0, with_back_references: bool = False) -> ReadDraft:
    """Return a draft with its mentions found, linked and grouped by authority.

    The day `as_of` chooses between Acts of one name, in place of the draft's own date. With `with_back_references`,
    each "Ibid." and the like counts as a mention. Raises InputError if the draft is too long or has no words.
    """
    refuse_if_too_long(text)
    jurisdiction, cleaned = snapshot.jurisdiction, snapshot.reader.clean(text)
    citator, lookup = citator_of(snapshot), mention_lookup_of(snapshot)
    hashed = Terms.of(text, cleaned, snapshot.analyser, hashes_of_words)
    if not len(hashed.tokens):
        raise InputError("The draft has no words to search for.")
    terms = replace(hashed, tokens=snapshot.term_counts.vocabulary.terms.index.first_under(hashed.tokens))
    near_copies = snapshot.inventory.sketches.near_copies(sketch(hashed.tokens))
    copies = near_copies[snapshot.cases.present[near_copies]].tolist()

    header = read_header("", text, jurisdiction)
    own_title = lookup.resolver.matcher.fold_title((header.is_of_a_proceeding and header.case.title) or "")
    mentions = snapshot.reader.read(text, as_of or day_number(header.case.date))
    as_written, own_mentions = _split_off_own_mentions(text, header, join_mentions(cleaned, mentions.cases))
    labels = {mention.start: mention.written(jurisdiction.citation_style) for mention in as_written}
    mentions.cases = [expand_acronym(citator.authorities, mention) for mention in as_written]

    # A judgment of the collection cites nothing later than itself. The date on a draft may be that of anything.
    own_row = copies[0] if copies else -1
    day = int(snapshot.cases.days[own_row]) if copies else 0
    passage = partial(passage_tokens, known_terms_of(snapshot), snapshot.reader, text)
    identified = lookup.identify(mentions.cases, day, own_row, passage)
    if with_back_references:
        mentions.cases, identified = _add_back_references(text, mentions.cases, identified)

    def find_candidates(mention: CaseMention) -> Sequence[int]:
        return lookup.resolver.choose(mention, day, passage=passage).candidates

    authorities = _group_by_authority(citator, mentions.cases, identified, labels, find_candidates)
    return ReadDraft(text, terms, own_title, mentions, identified, authorities, copies, own_mentions)


def _split_off_own_mentions(
    text: str, header: Header, mentions: list[CaseMention]
) -> tuple[list[CaseMention], list[CaseMention]]:
    """Return the mentions of authorities, and those that are the draft's own title and citations.

    An entry in a list or a table is an authority, even if it opens the draft and looks like a cause title.
    """
    authority_starts = {mention.start for mention in header.authorities(mentions)}
    cited, own = [], []
    for mention in mentions:
        if mention.start in authority_starts or _is_a_list_entry(text, mention):
            cited.append(mention)
        else:
            own.append(mention)
    return cited, own


def _is_a_list_entry(text: str, mention: CaseMention) -> bool:
    line = text[text.rfind("\n", 0, mention.start) + 1 :].partition("\n")[0]
    return bool(mention.second and _LIST_ENTRY.search(line))


def _add_back_references(
    text: str, mentions: list[CaseMention], identified: list[Identified]
) -> tuple[list[CaseMention], list[Identified]]:
    """Return the mentions and their links, with one more for each "Ibid." and the like.

    A short name before "supra note 3" is no second mention: it is linked to what that note cites.
    """
    starts = [mention.start for mention in mentions]
    by_start = {mention.start: (mention, link) for mention, link in zip(mentions, identified, strict=True)}
    for start, end, place in find_back_references(text, mentions, find_notes(text)):
        name = mentions[bisect_right(starts, start) - 1] if starts and starts[0] <= start else CaseMention(0, 0)
        follows_a_short_name = name.short and start < name.end + _MAX_NAME_GAP
        if place is None or identified[place].target == IGNORED:
            if not follows_a_short_name:
                by_start[start] = CaseMention(start, end, short=True), Identified(IGNORED, 0, NONE)
        elif follows_a_short_name and not name.citations and name is not mentions[place]:
            by_start[name.start] = replace(name, end=max(end, name.end)), identified[place]
        elif start >= name.end:
            by_start[start] = CaseMention(start, end, mentions[place].first, short=True), identified[place]
    places = {start: place for place, start in enumerate(sorted(by_start))}
    new_places = [places[start] for start in starts] or [0]
    pairs = [by_start[start] for start in places]
    return [mention for mention, _ in pairs], [link._replace(source=new_places[link.source]) for _, link in pairs]


def _group_by_authority(
    citator: Citator,
    mentions: list[CaseMention],
    identified: list[Identified],
    labels: dict[int, str],
    find_candidates: Callable[[CaseMention], Sequence[int]],
) -> list[DraftAuthority]:
    """Return each authority once, in the order of its first mention.

    `labels` has each mention as the draft wrote it, before any acronym was expanded, by its start.
    """
    authorities = citator.authorities
    found: dict[object, DraftAuthority] = {}
    for place, (target, source, number) in enumerate(identified):
        if target == IGNORED:
            continue
        mention = mentions[source]
        label = mention.written(authorities.jurisdiction.citation_style)
        identity = next(iter(mention.citations), label) if number == NONE else int(authorities.first_copies[number])
        if identity not in found:
            label = labels.get(mention.start, label)
            rows, cited = [], Cited("not in this collection", label)
            if number != NONE:
                rows, cited = [number], _describe_linked(citator, mention, label, number)
            elif target == AMBIGUOUS:
                rows = list(find_candidates(mention)[:_MAX_CANDIDATES])
                cited = Cited("ambiguous", label, candidates=[authorities[row].reference for row in rows])
            found[identity] = DraftAuthority(cited, rows, [source])
        if place not in found[identity].places:
            found[identity].places.append(place)
    return list(found.values())


def _describe_linked(citator: Citator, mention: CaseMention, label: str, number: int) -> Cited:
    case = citator.authorities[number]
    return Cited(
        status="found" if case.has_text else "not held",
        text=label,
        id=case.id,
        title=case.record.label,
        date=case.record.date,
        citations=case.citations or mention.citations,
        warnings=citator.warnings(case),
        key=case.key,
    )
