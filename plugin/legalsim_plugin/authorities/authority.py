"""The cases that a collection knows, whether it has their full text or only citations of them.

`Authority` says what can be asked of any case. Its two subclasses say where the answers come from: a `Judgment` has
its own record and text, and a `CitedOnlyCase` has what the citing judgments and the court's register say of it.

`Authorities` has every case of a revision under one numbering, with the whole-collection arrays that ranking needs.
A case with full text has its row for a number. The cited-only cases follow the last row. Formats 1 and 2 have none.

A "day" is a date as the integer YYYYMMDD, or 0 if it is not known. A "target" is what the collection stores for a
mention: see `CitationTable.targets`.
"""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import ClassVar

import numpy as np

from legalsim.arrays.ragged import Ragged, distinct, is_among
from legalsim.case import Case, case_from_json
from legalsim.citation_reader import CitationReader
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.reporters import preference
from legalsim.citations.cited_only.evidence import Profile, vote_counter
from legalsim.citations.cited_only.table import NONE
from legalsim.citations.linking.disambiguation import CITED_ONLY
from legalsim.citations.linking.resolver import Resolver
from legalsim.citations.linking.shared_words import passage_around
from legalsim.citations.names.folding import Name
from legalsim.citations.names.matcher import NameMatcher
from legalsim.judgments.headers.reading import body_start
from legalsim.judgments.opinions.assembly import BenchFacts
from legalsim.judgments.opinions.descriptions import Description, describe_cited_opinions, restore_descriptions
from legalsim.judgments.parts.judgment import Parts
from legalsim.judgments.parts.layout import Layout
from legalsim.jurisdiction import Jurisdiction
from legalsim.similarity.network.links import Links
from legalsim.text.dates import ONE_YEAR, iso_date, iso_time
from legalsim_plugin.authorities.benches import Bench, learn_benches
from legalsim_plugin.authorities.resolver import resolver_of
from legalsim_plugin.collection.parts import Annotations, CitationGraph, Inventory
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.collection.store import Store
from legalsim_plugin.collection.tables import split_citations
from legalsim_plugin.results import Reference

_NEW_YEARS_DAY = 101  # MMDD
_MAX_CACHED_PROFILES = 1 << 12
_MAX_DESCRIBING_CASES = 100  # citing judgments that are asked about a case's opinions
_MAX_CACHED_JUDGMENTS = 64
_MAX_LEARNED_CITATIONS = 4
_MAX_JUDGMENTS_IN_CITING_TEXT = 40
_MAX_PASSAGES_FROM_ONE_JUDGMENT = 3


@dataclass(frozen=True)
class Authority(ABC):
    """A case, which may lack a text. Get one from `Authorities` by its number.

    It is a view that stores nothing, so it is cheap to make, and each property is looked up when it is used.
    """

    authorities: "Authorities"
    number: int
    """Its index in the arrays of `authorities`. For a case with full text, this is also its row in every table."""

    has_text: ClassVar[bool]
    _day_uncertainty: ClassVar[int]
    """By how much `day` may be later than the decision, in day numbers."""

    @property
    @abstractmethod
    def text(self) -> str | None:
        """Its full text, or None if it is only cited."""

    @property
    @abstractmethod
    def key(self) -> str:
        """The string by which it can be asked for: its id or, if it is only cited, usually a citation."""

    @property
    @abstractmethod
    def record(self) -> Case:
        """Its title, court, date, judges and so on.

        For a cited-only case the id is its key, and there is a date only if the very day is known.
        """

    @property
    @abstractmethod
    def title(self) -> str | None:
        """The name to write before its citations. A judgment with no title has its id instead."""

    @property
    @abstractmethod
    def names(self) -> tuple[Name, ...]:
        """Its folded name, and then those of any cases that were decided with it."""

    @property
    @abstractmethod
    def court_code(self) -> str:
        """The code of the court that decided it, or "" if that is not known."""

    @property
    @abstractmethod
    def citations(self) -> list[str]:
        """Its own citations or, if it states none, those that later judgments print for it. The preferred is first."""

    @property
    @abstractmethod
    def has_own_citations(self) -> bool:
        """Whether `citations` come from its file or the court's register, rather than from later judgments."""

    @property
    @abstractmethod
    def reference(self) -> Reference:
        """The short form in which results refer to it."""

    @property
    @abstractmethod
    def is_attested(self) -> bool:
        """Whether more than one judgment's word shows that it exists: a text, the register, or a second citer."""

    @property
    @abstractmethod
    def is_fictional(self) -> bool:
        """Whether it is made up. A cited-only case is taken to be so if any case of the collection is."""

    @property
    @abstractmethod
    def stated_bench_size(self) -> int | None:
        """The number of its judges as its own file or the court's register gives it, or None."""

    @abstractmethod
    def nearest_name(self, name: Name) -> Name:
        """Return the one of its names that is most like this name."""

    @abstractmethod
    def uses_of_name(self, name: Name) -> dict[int, int]:
        """Return how often courts use a name for each case of this one's kind (with text or without), by number."""

    @abstractmethod
    def no_text_note(self, with_name: bool = False) -> str | None:
        """Return the sentences that tell a user that its text is missing and how it is known, or None if it is not."""

    @property
    def id(self) -> str | None:
        """Its id, or None if it is only cited."""
        return self.key if self.has_text else None

    @property
    def day(self) -> int:
        """Its day, for ordering and never to be shown: a cited-only case has the first day of its year."""
        return int(self.authorities.days[self.number])

    @property
    def year(self) -> int | None:
        """The year of its decision or, for a cited-only case with no date, of its earliest report."""
        return self.day // ONE_YEAR or None

    @property
    def is_published(self) -> bool | None:
        """Whether its court designated it for publication as a precedent, or None if that is not known."""
        return self.record.is_published

    @property
    def added(self) -> str | None:
        """When its text entered the collection, as an ISO time in UTC, or None if there is no record of that."""
        return None

    @property
    def copies(self) -> list["Judgment"]:
        """The other copies of the same judgment in the collection."""
        return []

    @property
    def bench(self) -> Bench | None:
        """Its bench as stated, or else as later courts describe it. None if unknown, or if benches are ignored."""
        if not self.authorities.jurisdiction.weighs_benches:
            return None
        if size := self.stated_bench_size:
            return Bench(size, is_exact=True)
        return self._learned_bench()

    def _learned_bench(self) -> Bench | None:
        return self.authorities.learned_benches.get(self.number)

    @property
    def bench_size(self) -> int | None:
        """The exact number of its judges. None if that is not known, or if the jurisdiction ignores benches."""
        bench = self.bench
        return bench.size if bench and bench.is_exact else None

    @property
    def citing_rows(self) -> np.ndarray:
        """The rows that link to this copy of it, copies and all. A user is shown `citing_judgments` instead."""
        return self.authorities.cites.backward[self.number]

    @property
    def numbers_of_copies(self) -> list[int]:
        """Its own number, and then those of its other copies."""
        return [self.number, *(copy.number for copy in self.copies)]

    @property
    def citing_judgments(self) -> np.ndarray:
        """The rows, in rising order, of the other judgments that cite any copy of it, with one copy of each."""
        authorities, numbers = self.authorities, self.numbers_of_copies
        rows = self.citing_rows if len(numbers) == 1 else distinct(authorities.cites.backward.gather(numbers)[0])
        first_copies = authorities.cases.first_copies[rows]
        if len(numbers) == 1 and (first_copies == rows).all():
            return rows
        judgments, places = np.unique(first_copies, return_index=True)
        return np.sort(rows[places[judgments != authorities.first_copies[self.number]]])

    @property
    def citing_count(self) -> int:
        """How many judgments cite it, counting the copies of a judgment once."""
        return len(self.citing_judgments)

    @property
    def cited_cases(self) -> list["Authority"]:
        """The cases that it cites, with or without text. None are known for a cited-only case."""
        return [self.authorities[number] for number in self.authorities.cites.forward[self.number].tolist()]

    def is_earlier_than(self, other: "Authority") -> bool:
        """Return whether it was surely decided before the other case."""
        return 0 < self.day < other.day - self._day_uncertainty - other._day_uncertainty

    def latest_citers(self, max_count: int, reads_texts: bool = True) -> Iterator["Judgment"]:
        """Return the latest judgments that cite it, latest first, with one copy of each.

        If the caller `reads_texts` and mentions, a thin server fetches them ahead in batches.
        """
        cases, rows = self.authorities.cases, self.citing_judgments
        latest = rows[np.argsort(-cases.days[rows], kind="stable")][:max_count]
        if not reads_texts:
            return map(self.authorities.judgment, latest)
        prefetched = self.authorities.store.texts.reading_ahead(latest.tolist(), "texts", "case_mentions")
        return map(self.authorities.judgment, prefetched)

    def citing_text(self) -> str:
        """Return the passages that cite it, one to a line. They stand in for the text of a cited-only case."""
        passages = []
        for citer in self.latest_citers(_MAX_JUDGMENTS_IN_CITING_TEXT):
            text, mentions = citer.text, citer.mentions
            for place in citer.places_of(self)[:_MAX_PASSAGES_FROM_ONE_JUDGMENT]:
                passage = " … ".join(passage_around(text, mentions[place]))
                passages.append(" ".join(passage.split()))
        return "".join(f"{passage}\n" for passage in dict.fromkeys(passages))


class Judgment(Authority):
    """A case whose full text is in the collection. The inherited members are described in `Authority`."""

    has_text = True
    _day_uncertainty = 0

    @property
    def text(self) -> str:
        """Its full text, as it is stored."""
        return self.authorities.store.text(self.number)

    @property
    def cleaned_text(self) -> str:
        """Its text as the citation reader cleans it, with every offset unchanged. It is worked out at each use."""
        return self.authorities.reader.clean(self.text)

    @property
    def mentions(self) -> list[CaseMention]:
        """Its mentions of cases, in order. A "place" is an index in this list. It is read at each use."""
        return self.authorities.store.case_mentions(self.number)

    def mention(self, place: int) -> CaseMention:
        """Return one of its mentions, without reading the others."""
        return self.authorities.store.case_mention(self.number, place)

    @property
    def targets(self) -> np.ndarray:
        """For each of its mentions, what linking stored: see `CitationTable.targets`."""
        return self.authorities.targets[self.number]

    @property
    def mentioned(self) -> np.ndarray:
        """For each of its mentions, the number of the authority that it means, or `NONE`."""
        return self.authorities.mentioned_in(self.number)

    def places_of(self, cited: Authority) -> list[int]:
        """Return the places of its mentions of a case, or of any copy of it."""
        return np.flatnonzero(is_among(self.mentioned, cited.numbers_of_copies)).tolist()

    @property
    def parts(self) -> Parts:
        """Its opinions, and who speaks where."""
        return self.authorities.parts(self.number)

    @property
    def layout(self) -> Layout:
        """Where its header ends, and where its numbered paragraphs are."""
        return self.authorities.layout(self.number)

    def quote(self, start: int, end: int) -> tuple[str, str | None]:
        """Return a span of its text on one line, and the number of the paragraph in which the span begins."""
        return " ".join(self.text[start:end].split()), self.layout.paragraph_at(start)

    @property
    def key(self) -> str:
        return self.authorities.cases.ids[self.number]

    @property
    def record(self) -> Case:
        return self.authorities.inventory.records.case(self.number)

    @property
    def title(self) -> str:
        return self.record.label

    @property
    def names(self) -> tuple[Name, ...]:
        return self.authorities.matcher.names(self.number)

    @property
    def court_code(self) -> str:
        return self.authorities.cases.court_code(self.number)

    @property
    def citations(self) -> list[str]:
        if own := self.record.citations:
            return sorted(own, key=lambda citation: preference(citation, self.authorities.jurisdiction))
        return self.printed_citations[:_MAX_LEARNED_CITATIONS]

    @property
    def printed_citations(self) -> list[str]:
        """Its own citations, and the usual ones that later judgments print for it."""
        return split_citations(self.authorities.graph.citations.reported[self.number])

    @property
    def has_own_citations(self) -> bool:
        return bool(self.record.citations)

    @property
    def reference(self) -> Reference:
        record = self.record
        return Reference(record.id, record.label, record.date, record.id)

    @property
    def is_attested(self) -> bool:
        return True

    @property
    def is_fictional(self) -> bool:
        return self.record.fictional

    @property
    def added(self) -> str | None:
        seconds = int(self.authorities.inventory.entered[self.number])
        return iso_time(seconds) if seconds else None

    @property
    def copies(self) -> list["Judgment"]:
        return [self.authorities.judgment(row) for row in self.authorities.cases.copies_of(self.number)]

    @property
    def stated_bench_size(self) -> int | None:
        return self.record.bench_size

    def _learned_bench(self) -> Bench | None:
        """Return the bench as later courts describe it, unless its own file names more judges than that."""
        learned = super()._learned_bench()
        return learned if learned and learned.size >= len(self.record.judges) else None

    def nearest_name(self, name: Name) -> Name:
        return self.authorities.matcher.title_nearest(name, self.number)

    def uses_of_name(self, name: Name) -> dict[int, int]:
        return self.authorities.graph.naming.names.uses(name)

    def no_text_note(self, with_name: bool = False) -> None:
        return None


class CitedOnlyCase(Authority):
    """A case that is known only from citations or the court's register. Its members are described in `Authority`."""

    has_text = False
    _day_uncertainty = ONE_YEAR  # A case may be reported in the year after its own.

    @property
    def profile(self) -> Profile:
        """What the citing judgments and the court's register say of it."""
        return self.authorities.profile(self.number)

    @property
    def _index(self) -> int:
        """Its index in the table of cited-only cases."""
        return self.number - self.authorities.text_count

    @property
    def text(self) -> None:
        return None

    @property
    def key(self) -> str:
        return self.authorities.graph.outside.keys[self._index]

    @property
    def record(self) -> Case:
        profile, jurisdiction = self.profile, self.authorities.jurisdiction
        listed = profile.listed or Case("")
        return Case(
            id=self.key,
            title=self.title,
            court=next((court.name for court in jurisdiction.courts if court.code == profile.court), None),
            date=iso_date(profile.day) if profile.day else None,
            judges=listed.judges,
            citations=tuple(profile.citations(jurisdiction)),
            author=listed.author,
            case_number=listed.case_number,
            neutral_citation=listed.neutral_citation,
            url=listed.url,
            partial_date=listed.partial_date,
            is_published=listed.is_published,
        )

    @property
    def title(self) -> str | None:
        return self.profile.title or None

    @property
    def names(self) -> tuple[Name, ...]:
        return (self.authorities.matcher.fold_title(self.profile.title),)

    @property
    def court_code(self) -> str:
        return self.profile.court

    @property
    def citations(self) -> list[str]:
        return self.profile.citations(self.authorities.jurisdiction)[:_MAX_LEARNED_CITATIONS]

    @property
    def has_own_citations(self) -> bool:
        return bool(self.profile.listed) and not len(self.citing_rows)

    @property
    def reference(self) -> Reference:
        # The title includes a citation, since the case may have no date to distinguish it from its namesakes.
        record = self.record
        title = ", ".join(filter(None, [record.title, *record.citations[:1]]))
        return Reference(None, title or record.id, record.date, record.id)

    @property
    def is_attested(self) -> bool:
        return self.citing_count > 1 or bool(self.authorities.graph.outside.listings[self._index] != NONE)

    @property
    def is_fictional(self) -> bool:
        return self.authorities.has_fictional_cases

    @property
    def stated_bench_size(self) -> int | None:
        listed = self.profile.listed
        return listed.bench_size if listed else None

    def nearest_name(self, name: Name) -> Name:
        return self.names[0]

    def uses_of_name(self, name: Name) -> dict[int, int]:
        uses = self.authorities.graph.outside.names.uses(name)
        return {self.authorities.text_count + index: count for index, count in uses.items()}

    def no_text_note(self, with_name: bool = False) -> str:
        sources = []
        if count := self.citing_count:
            sources.append("1 judgment that cites it" if count == 1 else f"{count:,} judgments that cite it")
        if self.profile.listed:
            sources.append("the court's register")
        subject = f"The text of {self.reference.title}" if with_name else "Its text"
        return f"{subject} is not in this collection. It is known from {' and '.join(sources)}."


class Authorities:
    """All the cases of a revision. `authorities[number]` is one of them, and each array has an item for each.

    `profile(number)`, `layout(row)` and `parts(row)` are the cached sources of an `Authority`'s properties of those
    names. `open_annotations` is called only when a bench, a layout or the parts is needed, so that a case can be
    looked up in a revision where those tables are damaged or not yet built.
    """

    def __init__(
        self,
        inventory: Inventory,
        graph: CitationGraph,
        store: Store,
        open_annotations: Callable[[], Annotations],
        resolver: Resolver,
        jurisdiction: Jurisdiction,
        has_fictional_cases: bool,
    ) -> None:
        self.inventory, self.cases = inventory, inventory.cases
        self.graph, self.targets = graph, graph.citations.targets
        self.store = store
        self.resolver, self.matcher = resolver, resolver.matcher
        self.jurisdiction = jurisdiction
        self.has_fictional_cases = has_fictional_cases
        self.text_count = len(inventory.cases)
        """The number of rows, which is also the number of the first cited-only case."""
        self._cited_only, self._open_annotations = graph.outside, open_annotations
        self.profile = lru_cache(_MAX_CACHED_PROFILES)(self._read_profile)
        self.layout = lru_cache(_MAX_CACHED_JUDGMENTS)(self._read_layout)
        self.parts = lru_cache(_MAX_CACHED_JUDGMENTS)(self._read_parts)

    def __len__(self) -> int:
        return self.text_count + len(self._cited_only)

    def __getitem__(self, number: int) -> Authority:
        if not 0 <= number < len(self):
            raise IndexError(f"no authority has the number {number}")
        kind = Judgment if number < self.text_count else CitedOnlyCase
        return kind(self, int(number))

    def judgment(self, row: int) -> Judgment:
        """Return the case in a row, for a caller that knows that it has a text, as any citing case has."""
        return Judgment(self, int(row))

    @property
    def reader(self) -> CitationReader:
        """The reader of citations for the collection's jurisdiction and statutes."""
        return self.inventory.reader

    def rows_with_citation(self, key: str) -> list[int]:
        """Return the rows of the judgments that have a citation, with one copy of each."""
        rows = self.graph.citations.keys[key]
        return list({int(self.cases.first_copies[row]): int(row) for row in rows[::-1]}.values())

    def cited_only_with_citation(self, key: str) -> list[int]:
        """Return the numbers of the cited-only cases that have this key, or are cited by it."""
        numbers = (self.text_count + self._cited_only.holders[key]).tolist()
        return [number for number in numbers if self.is_known[number]]

    def with_citation(self, key: str) -> list[int]:
        """Return the numbers of the judgments that have a citation or, if none has, of the cited-only cases."""
        return self.rows_with_citation(key) or self.cited_only_with_citation(key)

    def doubtful_rows(self, key: str) -> list[int]:
        """Return the candidates for a citation that linking could not resolve to one judgment."""
        return list(dict.fromkeys(self.graph.naming.doubtful[key].tolist()))

    def of_targets(self, targets: np.ndarray) -> np.ndarray:
        """Return the number of the authority for each of some targets, or `NONE`."""
        is_cited_only = (targets <= CITED_ONLY) & bool(len(self._cited_only))
        return np.where(targets >= 0, targets, np.where(is_cited_only, self.text_count + CITED_ONLY - targets, NONE))

    def mentioned_in(self, row: int) -> np.ndarray:
        """Return the number of the authority that each of a judgment's mentions means, or `NONE`."""
        return self.of_targets(self.targets[row])

    @cached_property
    def cites(self) -> Links:
        """The citations from judgments to cases of both kinds, by the numbers of both ends."""
        to_judgments, to_cited_only = self.graph.citations.cases, self.graph.citations.outside
        if not len(self._cited_only):
            return to_judgments
        citing = np.append(to_judgments.forward.owners(), to_cited_only.forward.owners())
        cited = np.append(to_judgments.forward.values, self.text_count + to_cited_only.forward.values)
        first, second = to_judgments.backward, to_cited_only.backward
        offsets = np.append(first.offsets, first.offsets[-1] + second.offsets[1:])
        return Links(Ragged.of_pairs(citing, cited, len(self)), Ragged(offsets, np.append(first.values, second.values)))

    @cached_property
    def mention_counts(self) -> Ragged:
        """How often each judgment mentions each case that it cites, in the shape of `cites.forward`."""
        rows, numbers = self.targets.owners(), self.of_targets(self.targets.values)
        is_a_link = (numbers != NONE) & self.cases.present[rows]
        counts = np.unique(rows[is_a_link] << 32 | numbers[is_a_link], return_counts=True)[1]
        return Ragged(self.cites.forward.offsets, counts.astype(np.int32))

    @cached_property
    def is_known(self) -> np.ndarray:
        """Whether each number still stands for a case.

        It is false for a removed judgment, and for a cited-only case whose text has since been added, or which is
        neither cited any longer nor in the court's register.
        """
        table, is_cited = self._cited_only, self.cites.backward.lengths()[self.text_count :] > 0
        return np.append(self.cases.present, (table.held_as == NONE) & (is_cited | (table.listings != NONE)))

    @cached_property
    def first_copies(self) -> np.ndarray:
        """The number of the first copy of each case, which is its own number if it has no earlier copy."""
        return np.append(self.cases.first_copies, np.arange(self.text_count, len(self)))

    @cached_property
    def days(self) -> np.ndarray:
        """Each case's date as the integer YYYYMMDD, or 0. See `Authority.day`."""
        years = self._cited_only.years.astype(self.cases.days.dtype)
        return np.append(self.cases.days, np.where(years > 0, years * ONE_YEAR + _NEW_YEARS_DAY, 0))

    @cached_property
    def lengths(self) -> np.ndarray:
        """The number of terms in each case's text, which is 0 if it has none."""
        return np.pad(self.cases.lengths, (0, len(self._cited_only)))

    @cached_property
    def is_unreported(self) -> np.ndarray:
        """Whether each case is a cited-only one of which no citation is known."""
        return np.append(np.zeros(self.text_count, bool), ~self._cited_only.is_reported)

    @cached_property
    def cited_only_matcher(self) -> NameMatcher:
        """The matcher over the names by which the cited-only cases are cited. `matcher` is that over the titles."""
        names = self._cited_only.names
        return NameMatcher(names.names, self._cited_only.years[names.rows], self.jurisdiction)

    @cached_property
    def learned_benches(self) -> dict[int, Bench]:
        """The benches on whose size the citing judgments agree, by the number of the case."""
        table = self._open_annotations().benches
        rows, numbers = self.targets.rows_at(table.mentions), self.of_targets(self.targets.values[table.mentions])
        counts = (numbers >= 0) & self.cases.present[rows]
        voters = self.cases.first_copies[rows]
        return learn_benches(numbers[counts], voters[counts], table.sizes[counts], table.is_exact[counts])

    def _read_profile(self, number: int) -> Profile:
        """Return what the citing judgments and the court's register say of a cited-only case."""
        index = number - self.text_count
        listing = int(self._cited_only.listings[index])
        listed = None if listing == NONE else case_from_json(self.inventory.listed[listing])
        count_votes = vote_counter(self.cases.present, self.cases.first_copies)
        return self._cited_only.evidence(index).profile(count_votes, self.matcher, self.jurisdiction, listed)

    def _read_layout(self, row: int) -> Layout:
        """Return a judgment's stored layout, or work it out if the collection's format stores none."""
        layouts = self._open_annotations().layouts
        if row < len(layouts):
            return Layout.restored(layouts[row])
        text = self.store.text(row)
        return Layout.of(text, body_start(text, self.jurisdiction))

    def _described_opinions(self, judgment: Judgment) -> Counter[Description]:
        """Return what the latest citing judgments say of a case's opinions, with the number that say each thing."""
        stored = self._open_annotations().opinion_descriptions
        is_stored = len(stored) == self.text_count
        counts: Counter[Description] = Counter()
        for citer in judgment.latest_citers(_MAX_DESCRIBING_CASES, reads_texts=not is_stored):
            if is_stored and stored[citer.number]:
                described = restore_descriptions(stored[citer.number])
            else:
                described = describe_cited_opinions(citer.cleaned_text, citer.mentions)
            if described:
                places = citer.places_of(judgment)
                counts.update({description for place, description in described if place in places})
        return counts

    def _read_parts(self, row: int) -> Parts:
        """Return a judgment's parts, using its stored outline and sentences if the collection has them."""
        judgment = self.judgment(row)
        parts = self.jurisdiction.readers.read_parts(
            judgment.cleaned_text, judgment.layout.body, judgment.record.author
        )
        parts.bench = BenchFacts(judgment.record.judges, judgment.stated_bench_size)
        outlines, sentences = self._open_annotations().outlines, self._open_annotations().sentences
        if row < len(outlines) and outlines[row]:
            parts.restore_outline(outlines[row])
        if parts.weighs_later_courts and len(parts.headings) > 1:
            descriptions = self._described_opinions(judgment)
            parts.weigh_with(BenchFacts(judgment.record.judges, judgment.bench_size, descriptions))
        if row < len(sentences):
            parts.restore_sentences(sentences[row])
        return parts


@derived
def authorities_of(snapshot: Snapshot) -> Authorities:
    """Return all the cases of a revision."""
    return Authorities(
        snapshot.inventory,
        snapshot.graph,
        snapshot.store,
        lambda: snapshot.annotations,
        resolver_of(snapshot),
        snapshot.jurisdiction,
        snapshot.manifest.fictional,
    )
