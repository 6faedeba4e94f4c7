"""Giving judgments their rows. A build and an `add` take cases in through the same door."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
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
from legalsim_indexer.prepare import Batch, Judgment
from legalsim_indexer.readers.sources import Skipped
from legalsim_plugin.collection.store import StoreWriter
from legalsim_plugin.collection.tables import CaseTable, ProvisionTable


@dataclass
class Report:
    """What a command did to a collection."""

    cases: int = 0
    links: int = 0
    skipped: list[Skipped] = field(default_factory=list)
    added: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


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


def provision_table(keys: Lexicon, cited: Ragged, present: np.ndarray) -> ProvisionTable:
    kept = present[cited.owners()]
    return ProvisionTable(keys, Links.of(cited.owners()[kept], cited.values[kept], len(cited), len(keys)))


class Intake:
    """Writes new judgments to a store, and then the tables that hold the old ones and the new."""

    def __init__(self, cases: CaseTable, provisions: ProvisionTable, vocabulary: Vocabulary) -> None:
        self._cases, self._provisions, self._vocabulary = cases, provisions, vocabulary
        present = np.flatnonzero(cases.present)
        self._by_digest = dict(zip(cases.digests[present].tolist(), present.tolist(), strict=True))
        self._new_terms: dict[str, int] = {}
        self._measures: list[tuple[int, int, np.ndarray]] = []
        self._cited: list[list[str]] = []
        self.new: list[Case] = []
        self.tokens: list[np.ndarray] = []
        self.names: dict[str, int] = {}
        self.read = self.matched = 0
        self.report = Report()

    def take(self, batches: Iterable[Batch], store: StoreWriter) -> None:
        for batch in batches:
            self.report.skipped += batch.skipped
            self.read += len(batch.judgments)
            numbers = self._vocabulary.terms.numbers(batch.terms) if len(self._cases) else [-1] * len(batch.terms)
            known, new = len(self._vocabulary.terms), self._new_terms
            pairs = zip(batch.terms, numbers, strict=True)
            numbered = np.array([n if n >= 0 else new.setdefault(t, known + len(new)) for t, n in pairs], np.int32)
            for judgment, sketch in zip(batch.judgments, batch.sketches, strict=True):
                self._take(judgment, numbered[judgment.terms.tokens], sketch, store)

    def _holder(self, name: str) -> int | None:
        row = self._cases.row_of(name)
        return self.names.get(name, row if row is not None and self._cases.present[row] else None)

    def _take(self, judgment: Judgment, tokens: np.ndarray, sketch: np.ndarray, store: StoreWriter) -> None:
        new_row = len(self._cases) + len(self.new)
        row = self._by_digest.setdefault(judgment.digest, new_row)
        wanted = judgment.case.id
        choices = (wanted if number == 1 else f"{wanted}~{number}" for number in count(1))
        name = next(choice for choice in choices if self._holder(choice) in (None, row))
        if self._holder(name) == row:
            return
        self.names[name] = row
        if name != wanted:
            self.report.notes.append(f"{judgment.path}: another case has the id {wanted}, so this one is {name}.")
        if row != new_row:
            self.report.notes.append(
                f"{judgment.path}: a copy of a case already read, which now also has the id {name}."
            )
            return
        case, mentions = replace(judgment.case, id=name), judgment.mentions
        store.put(row, case, judgment.text, replace(judgment.terms, tokens=tokens), mentions.cases, mentions.statutes)
        self.new.append(case)
        self.tokens.append(tokens)
        self.matched += judgment.has_metadata
        self._measures.append((judgment.digest, len(tokens), sketch))
        self._cited.append(mentions.provisions())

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
            benches=grown(old.benches, [len(case.judges) for case in new]),
            digests=grown(old.digests, digests),
            sketches=grown(old.sketches, sketches),
            twins=old.twins,
            titles=old.titles.extended(new, jurisdiction),
        )
        twins = duplicates.find_twins(cases.sketches, cases.days, cases.lengths)
        save_table(replace(cases, twins=twins), folder, "cases")
        keys = self._provisions.keys.extended(key for cited in self._cited for key in cited)
        cited = self._provisions.links.forward.extended([keys.numbers(cited).tolist() for cited in self._cited])
        save_table(provision_table(keys, cited, cases.present), folder, "provisions")
