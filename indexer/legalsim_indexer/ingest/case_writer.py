"""Write judgments as rows of a revision, for a build and for `add`."""

from array import array
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import compress, count
from pathlib import Path
from sys import intern

import numpy as np

from legalsim.arrays.files import save_table
from legalsim.arrays.ragged import Ragged, distinct, offsets_of
from legalsim.arrays.strings import Lexicon, Postings, Strings
from legalsim.case import Case
from legalsim.citations.names.tables import TitleTable, title_entry
from legalsim.jurisdiction import Jurisdiction
from legalsim.similarity.network.links import Links
from legalsim.text import duplicates
from legalsim.text.vocabulary import Vocabulary
from legalsim.text.word_counts import WordCounter
from legalsim_indexer.ingest.judge_names import ListedBench, save_judge_table
from legalsim_indexer.ingest.prepare import Judgment, with_neutral_citation
from legalsim_indexer.ingest.text_analysis import AnalysedText, Analysis
from legalsim_plugin.collection.store import Origin, StoreWriter
from legalsim_plugin.collection.tables import CaseTable, ProvisionTable


def empty_tables() -> tuple[CaseTable, ProvisionTable, Vocabulary]:
    """Return the case table, the provision table and the vocabulary of a collection with no cases."""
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
        first_copies=none,
        titles=TitleTable.empty(),
    )
    return cases, ProvisionTable(Lexicon.of(), Links.of(none, none, 0, 0)), Vocabulary.empty()


def save_case_tables(
    folder: Path, cases: CaseTable, keys: Lexicon, cited: Ragged, without: Sequence[int], jurisdiction: Jurisdiction
) -> None:
    """Write the cases and the provisions that each cites, with the rows in `without` marked as removed."""
    present = np.array(cases.present)
    present[list(without)] = False
    known = () if without else cases.first_copies
    first_copies = duplicates.first_copies_of(
        cases.sketches, cases.days, cases.lengths * present, partial(cases.titles.share_parties, jurisdiction), known
    )
    save_table(
        replace(cases, present=present, first_copies=first_copies, titles=cases.titles.without(without)),
        folder,
        "cases",
    )
    kept = present[cited.owners()]
    links = Links.of(cited.owners()[kept], cited.values[kept], len(cited), len(keys))
    save_table(ProvisionTable(keys, links), folder, "provisions")


def _listed_bench(case: Case) -> ListedBench:
    # The same few names recur in every case, so each is kept in memory once.
    return ListedBench(intern(case.court or ""), tuple(map(intern, case.judges)))


class _NewRows:
    """What the tables need of each new case, in compact columns. Texts, terms and records go straight to disk."""

    def __init__(self) -> None:
        self.ids: list[str] = []
        self.titles: list[str] = []
        self.judges: list[ListedBench] = []
        self.days, self.lengths, self.benches, self.digests = (array("q") for _ in range(4))
        self.sketches = bytearray()
        self.provision_keys: dict[str, int] = defaultdict(count().__next__)
        self.provisions, self.provision_counts = array("q"), array("q")

    def describe(self, place: int, case: Case, title: str) -> None:
        """Replace what the columns have from the record of the new case at `place`."""
        self.ids[place], self.titles[place] = case.id, title
        self.days[place], self.benches[place] = case.first_day, case.bench_size or 0
        self.judges[place] = _listed_bench(case)

    def append(self, case: Case, title: str, judgment: Judgment, analysed: AnalysedText) -> None:
        """Add a new case to every column."""
        self.ids.append(case.id)
        self.titles.append(title)
        self.judges.append(_listed_bench(case))
        self.days.append(case.first_day)
        self.lengths.append(len(analysed.terms.tokens))
        self.benches.append(case.bench_size or 0)
        self.digests.append(judgment.digest)
        self.sketches += analysed.sketch.tobytes()
        cited = judgment.mentions.provisions()
        self.provisions.extend(self.provision_keys[key] for key in cited)
        self.provision_counts.append(len(cited))


class CaseWriter:
    """Writes new judgments to a store, and then the tables that hold the old ones and the new.

    A new judgment is known by its digest, since its ids are assigned only when all have been read.
    """

    def __init__(
        self,
        store: StoreWriter,
        jurisdiction: Jurisdiction,
        cases: CaseTable,
        provisions: ProvisionTable,
        vocabulary: Vocabulary,
    ) -> None:
        self._store, self._jurisdiction = store, jurisdiction
        self._cases, self._provisions, self._vocabulary = cases, provisions, vocabulary
        self._new_terms: dict[str, int] = defaultdict(count(len(vocabulary.terms)).__next__)
        self._term_counts = np.array(vocabulary.counts)
        self._new = _NewRows()
        self._places: dict[int, int] = {}
        self.new_ids = self._new.ids
        self.has_fictional = False
        self.read_by_ocr = 0
        self.names: dict[str, int] = {}
        """The row of each id that is new, or has a new row."""
        self.replaced_rows: list[int] = []
        self.words = WordCounter()

    def numbered(self, analysis: Analysis) -> list[AnalysedText]:
        """Return a batch's texts with the collection's numbers for their terms, and count their words."""
        self.words.update(analysis.words)
        numbers = self._number(analysis.terms)
        return [replace(text, terms=replace(text.terms, tokens=numbers[text.terms.tokens])) for text in analysis.texts]

    def _number(self, terms: list[str]) -> np.ndarray:
        """Return the collection's number for each term. A term that it lacks gets the next number."""
        known = self._vocabulary.terms
        numbers = known.numbers(terms) if len(known) else np.full(len(terms), -1, np.int32)
        new = compress(terms, (numbers < 0).tolist())
        numbers[numbers < 0] = np.fromiter(map(self._new_terms.__getitem__, new), np.int32)
        self._term_counts = np.pad(self._term_counts, (0, len(known) + len(self._new_terms) - len(self._term_counts)))
        return numbers

    def holds(self, digest: int) -> bool:
        """Return whether this writer has stored the text with this digest."""
        return digest in self._places

    def _row(self, digest: int) -> int:
        return len(self._cases) + self._places[digest]

    def id_of(self, digest: int) -> str:
        """Return the id under which a new text is stored so far."""
        return self.new_ids[self._places[digest]]

    def store(self, judgment: Judgment, analysed: AnalysedText) -> None:
        """Give a judgment the next row, and write its record, text, terms and mentions."""
        self._places[judgment.digest] = len(self.new_ids)
        row, case = self._row(judgment.digest), judgment.case
        self._store.put_record(row, case, judgment.origin)
        self._store.put_text(row, judgment.document.text, analysed.terms, analysed.stop_words, judgment.mentions)
        self._new.append(
            case, self._title_entry(case) if case.other_titles else judgment.title_entry, judgment, analysed
        )
        self._term_counts[distinct(analysed.terms.tokens)] += 1
        self.read_by_ocr += case.is_ocr
        self.has_fictional |= case.fictional

    def _title_entry(self, case: Case) -> str:
        return title_entry(case, self._jurisdiction)

    def record(self, digest: int) -> tuple[Case, Origin]:
        """Return the record and the origin that were written for a new text."""
        return self._store.record(self._row(digest))

    def amend(self, digest: int, case: Case, origin: Origin) -> None:
        """Replace the record and the origin of a new text."""
        case = with_neutral_citation(case, self._jurisdiction)
        self._store.put_record(self._row(digest), case, origin)
        self._new.describe(self._places[digest], case, self._title_entry(case))

    def name(self, ids: Mapping[int, Sequence[str]], replaced_rows: list[int]) -> None:
        """Record the ids of each text by its digest, and the rows that the new rows replace.

        A text that has no new row is that of a stored case, which may gain further ids.
        """
        self.replaced_rows = replaced_rows
        for digest in self._places:
            self.names |= dict.fromkeys(ids[digest], self._row(digest))
        for digest, its_ids in ids.items():
            if not self.holds(digest) and (row := self._cases.row_of(its_ids[0])) is not None:
                self.names |= {name: row for name in its_ids if not self._cases.holds(name)}

    def vocabulary(self) -> Vocabulary:
        """Return the vocabulary with the new texts' terms and counts."""
        terms = self._vocabulary.terms.extended(self._new_terms)
        return replace(self._vocabulary, terms=terms, counts=self._term_counts)

    def save_cases(self, folder: Path) -> None:
        """Write the tables of cases, provisions and judges, with the old rows and the new."""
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
            first_copies=old.first_copies,
            titles=old.titles.with_entries(new.titles),
        )
        keys, before = self._provisions.keys.extended(new.provision_keys), self._provisions.links.forward
        numbers = keys.numbers(list(new.provision_keys))[np.array(new.provisions, np.int64)]
        cited = Ragged(offsets_of(grown(before.lengths(), new.provision_counts)), grown(before.values, numbers))
        save_case_tables(folder, cases, keys, cited, self.replaced_rows, self._jurisdiction)
        save_judge_table(folder, new.judges, cases.days, self._jurisdiction)
