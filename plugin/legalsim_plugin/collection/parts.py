"""The parts of a revision that are stored as arrays. Each opens its own files and no others.

A day is a date as the integer YYYYMMDD, or 0 if it is not known.
"""

from functools import cached_property, lru_cache
from pathlib import Path

import numpy as np

from legalsim.arrays.files import load_optional_table, load_table
from legalsim.arrays.stacked import Stacked
from legalsim.arrays.strings import Strings
from legalsim.citation_reader import CitationReader
from legalsim.citations.cited_only.table import CitedOnlyTable
from legalsim.jurisdiction import Jurisdiction
from legalsim.similarity.embeddings.algebra import Perceptron, unit
from legalsim.similarity.embeddings.encoder import Encoder, NnMap
from legalsim.similarity.embeddings.text import Doc2Vec, Lsa
from legalsim.statutes.catalogue import acts_from_json
from legalsim.statutes.model import Act
from legalsim.text.dates import ONE_MONTH, iso_date
from legalsim.text.duplicates import SketchIndex
from legalsim.text.vocabulary import PairCounts, Vocabulary, inverse_frequency
from legalsim.text.word_counts import WordCounts
from legalsim_plugin.collection.cached_summaries import FINDINGS, LATER_USES, STANDINGS, CachedSummaries
from legalsim_plugin.collection.current_format import Format
from legalsim_plugin.collection.id_history import FILE_LOG, FORMER_CASES, FileLog, FormerCases
from legalsim_plugin.collection.passage_table import PASSAGE_TABLE, PassageTable
from legalsim_plugin.collection.store import Records
from legalsim_plugin.collection.tables import (
    AppealTable,
    BenchTable,
    CaseTable,
    CitationTable,
    NamingTable,
    ProvisionTable,
)

ENTERED = "entered"
OPINION_DESCRIPTIONS = "opinion-descriptions"
OUTLINES = "opinion-outlines"
SENTENCES = "sentences"
DISCUSSION = "discussion"
_STRAY_SHARE = 0.005  # of the cases
_LONG_GAP = 20_000  # two years, in day numbers


def runs_to(days: np.ndarray) -> int:
    """Return the day to which a collection runs, or 0. A few stray cases from years later do not count."""
    dated = np.sort(days[days > 0])
    latest = dated[-1 - int(_STRAY_SHARE * len(dated)) :]
    gaps = np.flatnonzero(np.diff(latest) > _LONG_GAP)
    return int(latest[gaps[0]] if len(gaps) else latest.max(initial=0))


class Inventory:
    """Which cases a revision has and has had, their records, and the statutes that they cite."""

    def __init__(self, folder: Path, stored_as: Format, jurisdiction: Jurisdiction) -> None:
        self.folder, self._jurisdiction = folder, jurisdiction
        self.records = Records(folder, stored_as.layout)
        self.cases = load_table(CaseTable, folder, "cases")
        self.provisions = load_table(ProvisionTable, folder, "provisions")
        self.provision_key = lru_cache(1 << 14)(self.provisions.keys.__getitem__)
        self.removed_earlier = stored_as.load(Strings.of([]), folder, "removed")
        """The ids of cases that were removed before the last build, and so have no row."""
        self.listed = stored_as.load(Strings.of([]), folder, "listed")
        """The entries of the court's own register, whether or not the collection has their texts."""
        self._own_acts = load_table(np.ndarray, folder, "acts")
        self._entered = load_optional_table(np.zeros(0, np.int64), folder, ENTERED)
        self.former_cases = load_optional_table(FormerCases.of(), folder, FORMER_CASES)
        self.file_log = load_optional_table(FileLog.empty(), folder, FILE_LOG)

    @cached_property
    def entered(self) -> np.ndarray:
        """Return when each case was added, in seconds since 1970. It is 0 where version 0.1 kept no record."""
        return np.pad(self._entered, (0, len(self.cases) - len(self._entered)))

    @cached_property
    def removed_rows(self) -> np.ndarray:
        """Return the rows of the cases that were removed or replaced since the last build."""
        return np.flatnonzero(~self.cases.present)

    @cached_property
    def latest_date(self) -> str | None:
        """Return `last_day` as `date_to_show` gives it, or None if no case is dated."""
        return self.date_to_show(self.last_day)

    def date_to_show(self, day: int) -> str | None:
        """Return a day from the table as an ISO date, or as a month or a year if no judgment is of that very day."""
        if day % ONE_MONTH != 1:
            return iso_date(day) if day else None
        rows = np.flatnonzero(self.cases.present & (self.cases.days == day))
        return max((self.records.case(row).known_date or "" for row in rows.tolist()), key=len, default=iso_date(day))

    @cached_property
    def last_day(self) -> int:
        """Return the day to which the collection runs, or 0."""
        return runs_to(self.cases.days[self.cases.present])

    @cached_property
    def sketches(self) -> SketchIndex:
        """Return the index by which near copies of a text are found."""
        return SketchIndex(self.cases.sketches)

    @cached_property
    def own_acts(self) -> list[Act]:
        """Return the Acts that were loaded with `--statutes`."""
        return acts_from_json(self._own_acts.tobytes().decode())

    @cached_property
    def reader(self) -> CitationReader:
        """Return the citation reader for the collection's jurisdiction and Acts."""
        return CitationReader(self._jurisdiction, self.own_acts)

    def removed_ids(self) -> list[str]:
        """Return every id that `remove` has taken away, and that no case has had since."""
        cases = self.cases
        lately = (cases.names[place] for place in np.flatnonzero(~cases.present[cases.name_rows]).tolist())
        return [name for name in dict.fromkeys([*self.removed_earlier, *lately]) if not cases.holds(name)]


class TermCounts:
    """The terms and word pairs, and in how many cases each occurs."""

    def __init__(self, folder: Path, stored_as: Format, cases: int) -> None:
        self._cases = cases
        self.vocabulary = load_table(Vocabulary, folder, "vocabulary")
        self.pairs = load_table(PairCounts, folder, "pairs")
        self.words = stored_as.load(WordCounts.empty(), folder, "words")
        self.term = lru_cache(1 << 16)(self.vocabulary.terms.__getitem__)

    def pair_counts(self, keys: np.ndarray) -> np.ndarray:
        """Return how many cases have each of these word pairs, added cases included."""
        return self.pairs[keys] + self.vocabulary.added_pairs[keys]

    def idf(self, tokens: np.ndarray) -> np.ndarray:
        """Return the inverse document frequency of each of these term numbers."""
        return inverse_frequency(self.vocabulary.counts[tokens], self._cases)

    @cached_property
    def spellings(self) -> list[str]:
        """Return the unstemmed words of the collection, for suggesting spellings."""
        return list(self.words.words.strings)

    @cached_property
    def term_list(self) -> list[str]:
        """Return every term, in the order of their numbers."""
        return list(self.vocabulary.terms.strings)


class CitationGraph:
    """The result of linking: which case each mention means, how cases are cited, and the cited-only cases."""

    def __init__(self, folder: Path, stored_as: Format) -> None:
        self.citations = load_table(CitationTable, folder, "citations")
        self.naming = stored_as.load(NamingTable.empty(), folder, "naming")
        self.outside = stored_as.load(CitedOnlyTable.empty(), folder, "outside")


class Annotations:
    """What is read from the judgments after linking: appeals, benches, layouts, sentences, passages and summaries.

    Formats 1 and 2 have none of it.
    """

    def __init__(self, folder: Path, stored_as: Format) -> None:
        self.appeals = stored_as.load(AppealTable.empty(), folder, "appeals")
        self.benches = stored_as.load(BenchTable.empty(), folder, "benches")
        self.opinion_descriptions = load_optional_table(Strings.of([]), folder, OPINION_DESCRIPTIONS)
        """For each case, what `store_descriptions` gives. A row is missing or empty if its build did not store it."""
        self.outlines = load_optional_table(Strings.of([]), folder, OUTLINES)
        """For each case, what `Outline.stored_outline` gives. A row is missing or empty if it was not stored."""
        self.layouts = stored_as.load(Strings.of([]), folder, "layouts")
        """For each case, what `Layout.stored` gives."""
        self.sentences = load_optional_table(Strings.of([]), folder, SENTENCES)
        """For each case, what `Sentences.stored` gives. A row is missing or empty if its build did not store it."""
        self.discussion = load_optional_table(np.zeros(0, np.uint16), folder, DISCUSSION)
        """For each mention, the characters that its judgment gives to the case there. It is empty before format 4."""
        self.passages = load_optional_table(PassageTable.empty(), folder, PASSAGE_TABLE)
        """Each judgment's passages. It is empty before format 4."""
        self.findings = load_optional_table(CachedSummaries.of(), folder, FINDINGS)
        self.standings = load_optional_table(CachedSummaries.of(), folder, STANDINGS)
        self.later_uses = load_optional_table(CachedSummaries.of(), folder, LATER_USES)


class Models:
    """The trained models: the cases' vectors, the encoder of new texts, and the link map."""

    def __init__(self, folder: Path) -> None:
        self.vectors = Stacked.load(folder, "vectors")
        self.encoder = Encoder(
            load_table(Lsa, folder, "lsa"), load_table(Doc2Vec, folder, "doc2vec"), load_table(NnMap, folder, "nnmap")
        )
        self.link_map = load_table(Perceptron, folder, "linkmap")

    def link_mapped(self, vector: np.ndarray) -> np.ndarray:
        """Return the point, among the collection's vectors, near which lie the cases that a text would cite."""
        return unit(self.link_map(vector)) if vector.any() else vector
