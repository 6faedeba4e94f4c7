"""Giving judgments their rows, for a build and for `add`."""

from array import array
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import compress, count
from pathlib import Path

import numpy as np

from legalsim import duplicates
from legalsim.case import Case
from legalsim.citations.titles import TitleTable
from legalsim.dates import day_number
from legalsim.network.links import Links
from legalsim.tables.files import save_table
from legalsim.tables.ragged import Ragged, distinct, offsets_of
from legalsim.tables.strings import Lexicon, Postings, Strings
from legalsim.vocabulary import Vocabulary
from legalsim.word_counts import WordTally
from legalsim_indexer.analysing import AnalysedText
from legalsim_indexer.prepare import Batch, Judgment
from legalsim_indexer.readers.metadata import Metadata
from legalsim_indexer.report import Report
from legalsim_plugin.collection.store import StoreWriter
from legalsim_plugin.collection.tables import CaseTable, ProvisionTable


def empty_tables() -> tuple[CaseTable, ProvisionTable, Vocabulary]:
    none = np.zeros(0, np.int32)
    cases = CaseTable(
        ids=Strings.of([]),
        names=Strings.of([]),
        name_rows=none,
        name_index=Postings.of(),
        present=np.zeros(0, bool),
        days=none,
        lengths=none,
        benches=none,
        digests=np.zeros(0, np.int64),
        sketches=np.zeros((0, duplicates.WIDTH), np.uint32),
        twins=none,
        titles=TitleTable.empty(),
    )
    return cases, ProvisionTable(Lexicon.of(), Links.of(none, none, 0, 0)), Vocabulary.empty()


def save_case_tables(folder: Path, cases: CaseTable, keys: Lexicon, cited: Ragged, without: Sequence[int]) -> None:
    """Writes the cases and the provisions that each cites, with some rows removed."""
    present = np.array(cases.present)
    present[list(without)] = False
    known = () if without else cases.twins
    twins = duplicates.find_twins(
        cases.sketches, cases.days, cases.lengths * present, cases.titles.share_parties, known
    )
    save_table(replace(cases, present=present, twins=twins, titles=cases.titles.without(without)), folder, "cases")
    kept = present[cited.owners()]
    links = Links.of(cited.owners()[kept], cited.values[kept], len(cited), len(keys))
    save_table(ProvisionTable(keys, links), folder, "provisions")


class _NewRows:
    """What the tables need of each new case, in compact columns. Texts, terms and records go straight to disk."""

    def __init__(self) -> None:
        self.ids: list[str] = []
        self.titles: list[str] = []
        self.days, self.lengths, self.benches, self.digests = (array("q") for _ in range(4))
        self.sketches = bytearray()
        self.provision_keys: dict[str, int] = defaultdict(count().__next__)
        self.provisions, self.provision_counts = array("q"), array("q")

    def append(self, case: Case, judgment: Judgment, analysed: AnalysedText) -> None:
        self.ids.append(case.id)
        self.titles.append(judgment.title_entry)
        self.days.append(day_number(case.date))
        self.lengths.append(len(analysed.terms.tokens))
        self.benches.append(case.bench_size or 0)
        self.digests.append(judgment.digest)
        self.sketches += analysed.sketch.tobytes()
        cited = judgment.mentions.provisions()
        self.provisions.extend(self.provision_keys[key] for key in cited)
        self.provision_counts.append(len(cited))


class CaseWriter:
    """Writes new judgments to a store, and then the tables that hold the old ones and the new.

    A file whose id is in `left_out` is passed over, with a note.
    """

    def __init__(
        self, cases: CaseTable, provisions: ProvisionTable, vocabulary: Vocabulary, left_out: Collection[str] = ()
    ) -> None:
        self._cases, self._provisions, self._vocabulary, self._left_out = cases, provisions, vocabulary, left_out
        present = np.flatnonzero(cases.present)
        self._by_digest = dict(zip(cases.digests[present].tolist(), present.tolist(), strict=True))
        self._corrected_digests: set[int] = set()
        self._new_terms: dict[str, int] = defaultdict(count(len(vocabulary.terms)).__next__)
        self._term_counts = np.array(vocabulary.counts)
        self._new = _NewRows()
        self._matched = self._by_ocr = 0
        self.new_ids = self._new.ids
        self.has_fictional = False
        self.names: dict[str, int] = {}
        self.replaced_rows: list[int] = []
        self.words = WordTally()
        self.read = 0
        self.report = Report()

    def take(self, batch: Batch, store: StoreWriter) -> None:
        self.report.skipped += batch.skipped
        self.words.update(batch.analysis.words)
        self.read += len(batch.judgments)
        numbers = self._number(batch.analysis.terms)
        for judgment, analysed in zip(batch.judgments, batch.analysis.texts, strict=True):
            if name := self._name(judgment):
                terms = replace(analysed.terms, tokens=numbers[analysed.terms.tokens])
                self._store(judgment, name, replace(analysed, terms=terms), store)

    def _number(self, terms: list[str]) -> np.ndarray:
        """A term that the collection lacks gets the next number."""
        known = self._vocabulary.terms
        numbers = known.numbers(terms) if len(known) else np.full(len(terms), -1, np.int32)
        new = compress(terms, (numbers < 0).tolist())
        numbers[numbers < 0] = np.fromiter(map(self._new_terms.__getitem__, new), np.int32)
        self._term_counts = np.pad(self._term_counts, (0, len(known) + len(self._new_terms) - len(self._term_counts)))
        return numbers

    def _holder(self, name: str) -> int | None:
        return self.names.get(name, self._cases.row_of(name) if self._cases.holds(name) else None)

    def _name(self, judgment: Judgment) -> str | None:
        """Gives a judgment its ids. None if it needs no row of its own."""
        wanted, notes = judgment.case.id, self.report.notes
        if wanted in self._left_out:
            notes.append(f"{judgment.path}: left out, since it was removed. `legalsim add` brings it back.")
            return None
        if judgment.digest in self._corrected_digests and judgment.digest not in self._by_digest:
            notes.append(f"{judgment.path}: left out, since a corrected file has replaced it.")
            return None
        if judgment.replaces is not None:
            self.replaced_rows.append(judgment.replaces)
            del self._by_digest[int(self._cases.digests[judgment.replaces])]
        new_row = len(self._cases) + len(self.new_ids)
        row: int = self._by_digest.setdefault(judgment.digest, new_row)
        choices = (wanted if number == 1 else f"{wanted}~{number}" for number in count(1))
        name = next(choice for choice in choices if self._holder(choice) in (None, row, judgment.replaces))
        if self._holder(name) == row:
            return None
        self.names |= dict.fromkeys((name, *judgment.aliases), row)
        if judgment.replaces is not None:
            # A copy that this same command has just named follows the case to its new row.
            self.names |= {other: row for other, held_by in self.names.items() if held_by == judgment.replaces}
        if name != wanted:
            hint = " `add --replace` corrects a case instead." if self._cases.holds(wanted) else ""
            notes.append(f"{judgment.path}: another case has the id {wanted}, so this one is {name}.{hint}")
        if row != new_row:
            unused = " Metadata must name the case by its first id." if judgment.has_metadata else ""
            notes.append(f"{judgment.path}: a copy of a case already read, which now also has the id {name}.{unused}")
            return None
        return name

    def _store(self, judgment: Judgment, name: str, analysed: AnalysedText, store: StoreWriter) -> None:
        row, case, mentions = self.names[name], replace(judgment.case, id=name), judgment.mentions
        store.put_record(row, case, judgment.origin)
        store.put_text(row, judgment.text, analysed.terms, analysed.stop_words, mentions)
        self._new.append(case, judgment, analysed)
        self.report.notes += [f"{judgment.path}: {note}" for note in judgment.notes]
        self._term_counts[distinct(analysed.terms.tokens)] += 1
        self._by_ocr += case.is_ocr
        self.has_fictional |= case.fictional
        self._matched += judgment.has_metadata
        self._corrected_digests.update(judgment.origin.earlier_digests)

    def keep_aliases(self, earlier: CaseTable) -> None:
        """Gives each text the further ids that it had in an earlier revision, where they are free."""
        for old_row, aliases in earlier.aliases_by_row().items():
            digest = int(earlier.digests[old_row])
            if digest in self._by_digest and earlier.present[old_row]:
                for alias in aliases:
                    self.names.setdefault(alias, self._by_digest[digest])

    def note_reading(self, metadata: Metadata) -> None:
        if self._by_ocr:
            self.report.notes.append(f"{self._by_ocr:,} of the cases were read by OCR, and are marked so.")
        self.report.notes += metadata.notes
        if self.new_ids and metadata.paths:
            self.report.notes.append(f"The metadata matched {self._matched:,} of {len(self.new_ids):,} cases.")

    def vocabulary(self) -> Vocabulary:
        terms = self._vocabulary.terms.extended(self._new_terms)
        return replace(self._vocabulary, terms=terms, counts=self._term_counts)

    def save_cases(self, folder: Path) -> None:
        old, new = self._cases, self._new

        def grown(column: np.ndarray, values: Sequence[int] | np.ndarray) -> np.ndarray:
            return np.concatenate([column, np.array(values, column.dtype).reshape(-1, *column.shape[1:])])

        cases = CaseTable(
            ids=old.ids.extended(new.ids),
            names=old.names.extended(self.names),
            name_rows=grown(old.name_rows, list(self.names.values())),
            name_index=old.name_index.extended(self.names.items()),
            present=grown(old.present, [True] * len(new.ids)),
            days=grown(old.days, new.days),
            lengths=grown(old.lengths, new.lengths),
            benches=grown(old.benches, new.benches),
            digests=grown(old.digests, new.digests),
            sketches=grown(old.sketches, np.frombuffer(new.sketches, np.uint32)),
            twins=old.twins,
            titles=old.titles.with_entries(new.titles),
        )
        keys, before = self._provisions.keys.extended(new.provision_keys), self._provisions.links.forward
        numbers = keys.numbers(list(new.provision_keys))[np.array(new.provisions, np.int64)]
        cited = Ragged(offsets_of(grown(before.lengths(), new.provision_counts)), grown(before.values, numbers))
        save_case_tables(folder, cases, keys, cited, without=self.replaced_rows)
