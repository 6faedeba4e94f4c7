"""Giving judgments their rows. A build and an `add` take cases in through the same door."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path

import numpy as np

from legalsim import duplicates
from legalsim.case import Case
from legalsim.citations.titles import TitleTable
from legalsim.dates import day_number
from legalsim.jurisdiction import Jurisdiction
from legalsim.network.links import Links
from legalsim.tables.files import save_table
from legalsim.tables.ragged import Ragged
from legalsim.tables.strings import Lexicon, Postings, Strings
from legalsim.vocabulary import Vocabulary
from legalsim.word_counts import WordTally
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
    twins = duplicates.find_twins(cases.sketches, cases.days, cases.lengths * present, cases.titles.share_parties)
    save_table(replace(cases, present=present, twins=twins, titles=cases.titles.without(without)), folder, "cases")
    kept = present[cited.owners()]
    links = Links.of(cited.owners()[kept], cited.values[kept], len(cited), len(keys))
    save_table(ProvisionTable(keys, links), folder, "provisions")


class Intake:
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
        self._new_terms: dict[str, int] = {}
        self._measures: list[tuple[int, int, np.ndarray]] = []
        self._cited: list[list[str]] = []
        self._matched = 0
        self.new: list[Case] = []
        self.tokens: list[np.ndarray] = []
        self.names: dict[str, int] = {}
        self.replaced_rows: list[int] = []
        self.words = WordTally()
        self.read = 0
        self.report = Report()

    def take(self, batch: Batch, store: StoreWriter) -> None:
        self.report.skipped += batch.skipped
        self.words.update(batch.words)
        self.read += len(batch.judgments)
        numbers = self._vocabulary.terms.numbers(batch.terms) if len(self._cases) else [-1] * len(batch.terms)
        known, new = len(self._vocabulary.terms), self._new_terms
        pairs = zip(batch.terms, numbers, strict=True)
        numbered = np.array([n if n >= 0 else new.setdefault(t, known + len(new)) for t, n in pairs], np.int32)
        for judgment, sketch in zip(batch.judgments, batch.sketches, strict=True):
            if name := self._name(judgment):
                self._store(judgment, name, numbered[judgment.terms.tokens], sketch, store)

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
        new_row = len(self._cases) + len(self.new)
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

    def _store(self, judgment: Judgment, name: str, tokens: np.ndarray, sketch: np.ndarray, store: StoreWriter) -> None:
        row, case, mentions = self.names[name], replace(judgment.case, id=name), judgment.mentions
        store.put_record(row, case, judgment.origin)
        store.put_text(row, judgment.text, replace(judgment.terms, tokens=tokens), mentions.cases, mentions.statutes)
        self.new.append(case)
        self.report.notes += [f"{judgment.path}: {note}" for note in judgment.notes]
        self.tokens.append(tokens)
        self._matched += judgment.has_metadata
        self._corrected_digests.update(judgment.origin.earlier_digests)
        self._measures.append((judgment.digest, len(tokens), sketch))
        self._cited.append(mentions.provisions())

    def keep_aliases(self, earlier: CaseTable) -> None:
        """Gives each text the further ids that it had in an earlier revision, where they are free."""
        for old_row, aliases in earlier.aliases_by_row().items():
            digest = int(earlier.digests[old_row])
            if digest in self._by_digest and earlier.present[old_row]:
                for alias in aliases:
                    self.names.setdefault(alias, self._by_digest[digest])

    def note_reading(self, metadata: Metadata) -> None:
        if by_ocr := sum(case.is_ocr for case in self.new):
            self.report.notes.append(f"{by_ocr:,} of the cases were read by OCR, and are marked so.")
        self.report.notes += metadata.notes
        if self.new and metadata.paths:
            self.report.notes.append(f"The metadata matched {self._matched:,} of {len(self.new):,} cases.")

    def vocabulary(self) -> Vocabulary:
        grown = replace(self._vocabulary, terms=self._vocabulary.terms.extended(self._new_terms))
        return replace(grown, counts=grown.counted(self.tokens))

    def save_cases(self, folder: Path, jurisdiction: Jurisdiction) -> None:
        old, new = self._cases, self.new

        def grown(column: np.ndarray, values: list) -> np.ndarray:
            return np.concatenate([column, np.array(values, column.dtype).reshape(-1, *column.shape[1:])])

        digests, lengths, sketches = ([measures[i] for measures in self._measures] for i in range(3))
        cases = CaseTable(
            ids=old.ids.extended(case.id for case in new),
            names=old.names.extended(self.names),
            name_rows=grown(old.name_rows, list(self.names.values())),
            name_index=old.name_index.extended(self.names.items()),
            present=grown(old.present, [True] * len(new)),
            days=grown(old.days, [day_number(case.date) for case in new]),
            lengths=grown(old.lengths, lengths),
            benches=grown(old.benches, [case.bench_size or 0 for case in new]),
            digests=grown(old.digests, digests),
            sketches=grown(old.sketches, sketches),
            twins=old.twins,
            titles=old.titles.extended(new, jurisdiction),
        )
        keys = self._provisions.keys.extended(key for cited in self._cited for key in cited)
        cited = self._provisions.links.forward.extended([keys.numbers(cited).tolist() for cited in self._cited])
        save_case_tables(folder, cases, keys, cited, without=self.replaced_rows)
