"""Resolving a collection's mentions to links, at a build and after a change."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from pathlib import Path

import numpy as np

from legalsim.arrays.files import save_table
from legalsim.arrays.ragged import Ragged
from legalsim.arrays.strings import Postings, Strings
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.names import Name
from legalsim.citations.cases.reporters import preference, series_of
from legalsim.linking.disambiguation import AMBIGUOUS, OUTSIDE, CaseEvidence, Choice
from legalsim.linking.reported_cases import ReportedCase, ReportedCases
from legalsim.linking.titles import name_keys
from legalsim.network.links import Links
from legalsim.outside.table import OutsideTable
from legalsim.text.dates import dates_in, day_number
from legalsim.text.duplicates import near_copies
from legalsim_indexer.linking.arrivals import arrivals, citations_of
from legalsim_indexer.linking.outside import Numbered, Unlinked, gathered, numbered_by_keys, without_removed
from legalsim_indexer.linking.relinking import affected_rows, namesakes_of
from legalsim_indexer.runtime.progress import Advance, tracked
from legalsim_plugin.collection.current_format import Format
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import TREATMENTS, CitationTable, NamingTable
from legalsim_plugin.lookup.resolving import new_resolver, passage_tokens

_STRAY_SHARE = 0.01  # of a collection's cases, which may be from long before the years that it covers


@dataclass(frozen=True)
class Linked:
    citations: CitationTable
    naming: NamingTable
    outside: OutsideTable

    def save(self, folder: Path, stored_as: Format) -> None:
        save_table(self.citations, folder, "citations")
        stored_as.save(self.naming, folder, "naming")
        stored_as.save(self.outside, folder, "outside")


class Linker:
    """Brings the tables of links up to date with a revision that has gained or lost cases."""

    def __init__(self, snapshot: Snapshot, live: Snapshot | None = None, removed: Sequence[int] = ()) -> None:
        """`live` is the revision that is being changed. A build has none."""
        table, naming = (live.citations, live.graph.naming) if live else (CitationTable.empty(), NamingTable.empty())
        self._outside = without_removed(live.graph.outside, removed) if live else OutsideTable.empty()
        self._first_new_entry = len(live.register.listed) if live else 0
        self._snapshot, self._table, self._removed = snapshot, table, list(removed)
        self._new_rows = range(len(table.targets), len(snapshot.cases))
        self._mentions = lru_cache(1 << 8)(snapshot.store.case_mentions)
        self._text = lru_cache(1 << 4)(snapshot.store.text)
        self._reported = {row: list(own) for row in self._new_rows if (own := snapshot.case(row).citations)}
        naming = NamingTable(naming.doubtful.without(removed), naming.calendar, naming.names.without(self._removed))
        self._stated = [(key, row) for row, keys in self._reported.items() for key in keys]
        self._resolver = new_resolver(snapshot, table.keys, naming, self._citations_of)
        # A new case may be the one that was meant by what is now linked to its namesake.
        self._reopened = {*removed, *namesakes_of(snapshot.cases, self._resolver, self._new_rows)}
        self._resolver.citations = self._kept_keys().extended(self._stated)
        self._settled: dict[int, dict[int, int]] = defaultdict(dict)
        self._newly_known: set[str] = set()
        days = snapshot.cases.days[snapshot.cases.days > 0]
        self._first_year = int(np.quantile(days, _STRAY_SHARE, method="lower")) // 10000 if len(days) else 0
        self._unlinked: list[Unlinked] = []
        self._unresolved: list[tuple[str, int]] = []

    def _kept_keys(self) -> Postings:
        """A citation that was only learned is decided again if its case is reopened. One that a case states stays."""
        stated = [(key, row) for row in self._reopened - {*self._removed} for key in self._snapshot.case(row).citations]
        return self._table.keys.without(list(self._reopened)).extended(stated)

    def _citations_of(self, row: int) -> list[str]:
        if row not in self._reported:
            stored = "" if row in self._new_rows else self._table.reported[row]
            self._reported[row] = list(filter(None, stored.split(" : ")))
        return self._reported[row]

    def _passage(self, row: int, mention: CaseMention) -> np.ndarray:
        return passage_tokens(self._snapshot, self._text(row), mention)

    def link(self, advance: Advance = lambda share: None) -> Linked:
        table, resolver = self._table, self._resolver
        old_rows = affected_rows(self._snapshot, table, resolver, self._new_rows, self._reopened)
        reported = ReportedCases(resolver)
        for row in [*old_rows, *self._new_rows]:
            reported.see(row, enumerate(self._mentions(row)))
        self._settle(reported.reported_cases(), lambda share: advance(0.6 * share))

        values = np.array(table.targets.values)
        for row in old_rows:
            self._revise(row, values)
        self._take_in_arrivals(values)
        added, treatments, start = [], [], len(values)
        short_names: Counter[tuple[Name, int]] = Counter()
        for row in tracked(self._new_rows, len(self._new_rows), lambda share: advance(0.4 * share)):
            mentions, resolved = self._mentions(row), self._resolve(row)
            added.append([target for target, _ in resolved])
            for place, (target, source) in enumerate(resolved):
                if target <= AMBIGUOUS:
                    self._file(Unlinked(row, place, source), target, start + place)
            short_names.update(self._short_names(mentions, added[-1]))
            treatments += [TREATMENTS.index(mention.treatment) for mention in mentions]
            start += len(mentions)
        targets = Ragged(table.targets.offsets, values).extended(added)
        disambiguator = resolver.disambiguator
        naming = NamingTable(resolver.doubtful, disambiguator.calendar, disambiguator.cited_names.extended(short_names))
        outside = self._number_outside_cases(targets)
        return Linked(self._citation_table(targets, np.array(treatments, np.int8), outside), naming, outside.table)

    def _file(self, unlinked: Unlinked, target: int, mention_number: int) -> int:
        """Keeps a mention that resolved to AMBIGUOUS or OUTSIDE, for a case that is added later."""
        mention = self._mentions(unlinked.row)[unlinked.source]
        keys = [*mention.citations, *sorted(name_keys(self._resolver.name(mention)))]
        self._unresolved += [(key, mention_number) for key in keys]
        if target == OUTSIDE:
            self._unlinked.append(unlinked)
        return target

    def _take_in_arrivals(self, values: np.ndarray) -> None:
        """All the mentions of an outside case follow it in, those with a misprint too."""
        before, held_as = self._table.targets.values, self._outside.held_as.copy()
        arrived = arrivals(self._snapshot, self._outside, self._resolver, self._new_rows, before, values)
        if not arrived:
            return
        held_as[list(arrived)] = list(arrived.values())
        self._outside = replace(self._outside, held_as=held_as)
        waiting = np.flatnonzero((before <= OUTSIDE) & (values == before))
        rows = held_as[OUTSIDE - before[waiting]]
        values[waiting[rows >= 0]] = rows[rows >= 0]
        known = self._resolver.citations
        printed = ((key, row) for number, row in arrived.items() for key in citations_of(self._outside, number))
        self._resolver.citations = known.extended((key, row) for key, row in printed if not len(known[key]))

    def _number_outside_cases(self, targets: Ragged) -> Numbered:
        unlinked, table = self._unlinked, self._table
        if self._snapshot.format.has_outside_cases:
            earlier = self._outside, table.outside_labels
            outside = gathered(self._snapshot, unlinked, self._mentions, self._resolver, earlier, self._first_new_entry)
        else:
            outside = numbered_by_keys(unlinked, self._mentions, table, self._resolver)
        for one, number in zip(unlinked, outside.numbers, strict=True):
            targets[one.row][one.place] = OUTSIDE - number
        return outside

    def _settle(self, cases: list[ReportedCase], advance: Advance) -> None:
        """Decides each reported case. Those that are beyond doubt go first, and then help to date the others."""
        resolver, disambiguator, days = self._resolver, self._resolver.disambiguator, self._snapshot.cases.days
        linked: list[tuple[ReportedCase, int]] = []
        open_cases, doubtful = [], []
        for case in tracked(cases, 2 * len(cases), advance):
            evidence = case.evidence(days, lambda row, place: self._passage(row, self._mentions(row)[place]))
            known = {int(row) for key in case.keys for row in resolver.citations[key]}
            if len(known) == 1 and all(
                resolver.may_be_called(min(known), name) for name, _ in evidence.names.most_common(1)
            ):
                linked.append((case, min(known)))
            elif not known and (row := disambiguator.sure(evidence)) is not None:
                linked.append((case, row))
            elif not known and evidence.names:
                open_cases.append((case, evidence))
        sure = {(key, row) for case, row in linked for key in case.keys if not len(self._table.keys[key])}
        sure.update(self._stated)
        disambiguator.calendar = disambiguator.calendar.extended((key, int(days[row])) for key, row in sorted(sure))
        decided, linked = linked, []
        for case, row in decided:
            self._link_unless_earlier(case, row, linked)

        for case, evidence in tracked(open_cases, 2 * len(open_cases), advance):
            choice = disambiguator.choose(evidence)
            if self._is_of_a_later_namesake(choice, evidence):
                choice = Choice(OUTSIDE)
            if choice.target >= 0:
                self._link_unless_earlier(case, choice.target, linked)
            else:
                self._settle_sightings(case, choice.target)
                doubtful += [(key, row) for key in case.keys for row in choice.candidates]
        self._learn(linked, doubtful)

    def _link_unless_earlier(self, case: ReportedCase, row: int, linked: list[tuple[ReportedCase, int]]) -> None:
        if self._is_an_earlier_order(case.keys, row):
            self._settle_sightings(case, OUTSIDE)
        else:
            linked.append((case, row))
            self._note_reports(case, row)

    def _is_an_earlier_order(self, keys: list[str], row: int) -> bool:
        """Whether citations are of an earlier decision between the parties to a case, which the collection lacks.

        Their pages are too early for the case. A misdated file would explain that as well, so the case must also
        speak of a day that fits those pages.
        """
        day, calendar = int(self._snapshot.cases.days[row]), self._resolver.disambiguator.calendar
        if not (day and self._snapshot.format.has_outside_cases) or set(keys) & set(self._snapshot.case(row).citations):
            return False
        expected = [found for key in keys if (found := calendar.expected(key))]
        if not expected or not all(one.is_too_early_for(day) for one in expected):
            return False
        spoken_of = map(day_number, dates_in(self._text(row), self._snapshot.law.day_first))
        prints_it = any(set(keys) & set(mention.citations) for mention in self._mentions(row))
        return prints_it or any(expected[0].fits(other) for other in spoken_of)

    def _is_of_a_later_namesake(self, choice: Choice, evidence: CaseEvidence) -> bool:
        """A recent collection holds later decisions between the parties to the cases that it cites.

        A link to one would take the year for a misprint, which is likely only if that year's cases are held.
        """
        if not (self._snapshot.format.has_outside_cases and evidence.year and choice.candidates):
            return False
        rows = list(choice.candidates) if choice.target == AMBIGUOUS else [choice.target]
        years_late = int(self._snapshot.cases.days[rows].min()) // 10000 - evidence.year
        if choice.target == AMBIGUOUS:
            return years_late > 0
        return years_late > 0 and evidence.year < self._first_year

    def _learn(self, linked: list[tuple[ReportedCase, int]], doubtful: list[tuple[str, int]]) -> None:
        resolver = self._resolver
        names: Counter[tuple[Name, int]] = Counter()
        learned = []
        for case, row in linked:
            self._settle_sightings(case, row)
            new_keys = [key for key in case.keys if not len(resolver.citations[key])]
            learned += [(key, row) for key in new_keys]
            if new_keys or row in self._new_rows:
                self._newly_known.update(case.keys)
                names.update({(name, row): count for name, count in case.names().items() if name[1].words})
        resolver.citations = resolver.citations.extended(learned)
        resolver.doubtful = resolver.doubtful.extended(
            (key, row) for key, row in doubtful if row not in resolver.doubtful[key]
        )
        resolver.disambiguator.cited_names = resolver.disambiguator.cited_names.extended(names)

    def _settle_sightings(self, case: ReportedCase, target: int) -> None:
        days = self._snapshot.cases.days
        for sighting in case.sightings:
            is_too_early = target >= 0 and 0 < days[sighting.row] < days[target]
            settled = self._settled[sighting.row]
            # A mention may print two citations that turn out to be different cases'. The more cited one counts.
            if not is_too_early and settled.get(sighting.place, OUTSIDE) < 0:
                settled[sighting.place] = max(target, settled.get(sighting.place, OUTSIDE))

    def _note_reports(self, case: ReportedCase, row: int) -> None:
        """Keeps one citation in each series. One that is printed only once may be a misprint."""
        known = self._citations_of(row)
        for key, count in zip(case.keys, case.counts, strict=True):
            if count > 1 and series_of(key) not in map(series_of, known):
                known.append(key)

    def _resolve(self, row: int) -> list[tuple[int, int]]:
        day, passage = int(self._snapshot.cases.days[row]), partial(self._passage, row)
        return self._resolver.resolve(self._mentions(row), day, row, passage, self._settled.pop(row, None))

    def _revise(self, row: int, values: np.ndarray) -> None:
        """Changes only the links that the new and the removed cases bear on."""
        mentions, start = self._mentions(row), int(self._table.targets.offsets[row])
        for place, (target, source) in enumerate(self._resolve(row)):
            old, mention, unlinked = int(values[start + place]), mentions[source], Unlinked(row, place, source)
            is_gained = old <= AMBIGUOUS and target >= 0 and not self._newly_known.isdisjoint(mention.citations)
            if old in self._removed:
                is_meant = target in self._new_rows or (target >= 0 and self._is_copy(target, old))
                values[start + place] = target if is_meant else self._file(unlinked, OUTSIDE, start + place)
            elif is_gained or (target in self._new_rows and (old <= AMBIGUOUS or old in self._reopened)):
                values[start + place] = target
            elif target == AMBIGUOUS and (old in self._reopened or self._was_a_bare_name(old, mention)):
                values[start + place] = self._file(unlinked, target, start + place)

    def _was_a_bare_name(self, old: int, mention: CaseMention) -> bool:
        """An outside case of which only the name is known may well be the new case of that name."""
        is_outside = old <= OUTSIDE and self._snapshot.format.has_outside_cases
        return is_outside and not (mention.citations or self._outside.is_reported[OUTSIDE - old])

    def _is_copy(self, row: int, removed: int) -> bool:
        cases = self._snapshot.cases
        return bool(len(near_copies(cases.sketches[[row]], cases.sketches[removed])))

    def _short_names(self, mentions: list[CaseMention], targets: list[int]) -> Iterable[tuple[Name, int]]:
        fold, found = self._resolver.fold, []
        for mention, target in zip(mentions, targets, strict=True):
            for words in filter(None, (mention.nickname, not mention.second and mention.first)):
                if target >= 0 and fold(words)[0].words:
                    found.append((fold(words), target))
        return list(dict.fromkeys(found))

    def _citation_table(self, targets: Ragged, treatments: np.ndarray, outside: Numbered) -> CitationTable:
        law, count = self._snapshot.law, len(targets)
        reported = [*self._table.reported, *[""] * len(self._new_rows)]
        for row, keys in self._reported.items():
            reported[row] = " : ".join(sorted(keys, key=lambda key: preference(key, law)))
        citing, cited = targets.owners(), targets.values
        present = self._snapshot.cases.present[citing]
        is_inside, is_outside = present & (cited >= 0), present & (cited <= OUTSIDE)
        return CitationTable(
            targets=targets,
            treatments=np.concatenate([self._table.treatments, treatments]),
            keys=self._resolver.citations,
            reported=Strings.of(reported),
            outside_keys=outside.keys,
            outside_labels=outside.labels,
            unresolved=self._table.unresolved.extended(self._unresolved),
            cases=Links.of(citing[is_inside], cited[is_inside], count, count),
            outside=Links.of(citing[is_outside], OUTSIDE - cited[is_outside], count, len(outside.labels)),
        )
