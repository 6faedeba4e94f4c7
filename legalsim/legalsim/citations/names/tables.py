"""The stored tables of folded names, and the keys under which a name is indexed."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from legalsim.arrays.strings import Postings, Strings
from legalsim.case import Case
from legalsim.citations.cases.reporters import court_code
from legalsim.citations.names import thresholds
from legalsim.citations.names.folding import Name, Party, consonants, fold_title, words_of
from legalsim.citations.names.parties import unweighted_similarity
from legalsim.jurisdiction import Jurisdiction

_KEY_LETTERS = 5


def prefix_key(word: str) -> str:
    """Return the index key that is a folded word's first few letters."""
    return word[:_KEY_LETTERS]


@lru_cache(maxsize=1 << 13)
def word_keys(word: str) -> tuple[str, str, str]:
    """Return the index keys of a folded word: its start, its consonants and its end. A misspelling spoils not all."""
    return prefix_key(word), f"#{consonants(word)[:_KEY_LETTERS]}", f"-{word[1 - _KEY_LETTERS :]}"


def name_keys(name: Name) -> set[str]:
    """Return the prefix key of each word of a name."""
    return set(map(prefix_key, words_of(name)))


def exact_key(name: Name) -> str:
    """Return the index key that only this very name has."""
    return "=" + "|".join(f"{' '.join(party.words)}|{party.initials}" for party in name)


def _index_keys(name: Name) -> set[str]:
    keys = {key for word in words_of(name) for key in word_keys(word)}
    return keys | {exact_key(name)} if keys else keys


def title_entry(case: Case, jurisdiction: Jurisdiction) -> str:
    """Return a case's entry for a `TitleTable`: a line for its own title, and one for each connected case's."""
    court = court_code(case.court, jurisdiction) or ("other" if case.court else "")
    names = (fold_title(title, jurisdiction) for title in (case.title or "", *case.other_titles))
    return "\n".join(_entry_line(name, court) for name in dict.fromkeys(names))


def _entry_line(name: Name, court: str) -> str:
    return f"{exact_key(name)[1:]}|{court}"


def _parse_entry(entry: str) -> tuple[Name, ...]:
    return tuple(map(_parse_line, entry.split("\n")))


def _parse_line(line: str) -> Name:
    first, first_initials, second, second_initials, _court = line.split("|")
    return _parse_party(first, first_initials), _parse_party(second, second_initials)


@lru_cache(maxsize=1 << 12)
def _parse_party(words: str, initials: str) -> Party:
    """Return a stored party. It is cached because a few parties stand in a great many titles."""
    return Party(tuple(words.split()), initials)


@dataclass(frozen=True)
class TitleTable:
    """Rows of folded names, each with a court code, and an inverted index from their keys to the rows."""

    entries: Strings
    postings: Postings

    @classmethod
    def empty(cls) -> "TitleTable":
        """Return a table with no rows."""
        return cls(Strings.of([]), Postings.of())

    @classmethod
    def of(cls, names: Iterable[Name]) -> "TitleTable":
        """Return a table with a row for each name, and no courts."""
        return cls.empty().with_entries([_entry_line(name, "") for name in names])

    def with_entries(self, entries: Sequence[str]) -> "TitleTable":
        """Return the table with a new row for each entry, as `title_entry` makes them."""
        postings = (
            (key, row)
            for row, entry in enumerate(entries, len(self.entries))
            for key in set().union(*map(_index_keys, _parse_entry(entry)))
        )
        return TitleTable(self.entries.extended(entries), self.postings.extended(postings))

    def followed_by(self, others: Sequence["TitleTable"]) -> "TitleTable":
        """Return the table with the rows of other tables appended in order."""
        first_rows = np.cumsum([len(table.entries) for table in (self, *others)]).tolist()
        renumbered = [
            Postings(table.postings.keys, table.postings.numbers + first_row)
            for table, first_row in zip(others, first_rows, strict=False)
        ]
        entries = self.entries.followed_by([table.entries for table in others])
        return TitleTable(entries, self.postings.merged(renumbered))

    def without(self, rows: Sequence[int]) -> "TitleTable":
        """Return the table with some rows taken out of the index. All rows keep their numbers."""
        return TitleTable(self.entries, self.postings.without(rows))

    def name(self, row: int) -> Name:
        """Return a row's own name."""
        return _parse_line(self.entries[row].partition("\n")[0])

    def names(self, row: int) -> tuple[Name, ...]:
        """Return a row's own name, and then those of the cases that were decided with it."""
        return _parse_entry(self.entries[row])

    def court(self, row: int) -> str:
        """Return a row's court code, or "" if its court is not known."""
        return self.entries[row].rpartition("|")[2]

    def share_parties(self, jurisdiction: Jurisdiction, row: int, other: int) -> bool:
        """Return whether two rows' titles could be those of one case, as two publishers shorten it."""
        sides = zip(self.name(row), self.name(other), strict=True)
        return all(unweighted_similarity(*parties, jurisdiction) >= thresholds.PARTY_AGREES for parties in sides)


@dataclass(frozen=True)
class CitedNames:
    """The names by which judgments cite each case, learned from their links.

    Entry `i` says that `counts[i]` judgments use the name in row `i` of `names` for the case `rows[i]`.
    A name with one party is a short form or a popular name, such as "Mandal".
    """

    names: TitleTable
    rows: np.ndarray
    counts: np.ndarray

    @classmethod
    def empty(cls) -> "CitedNames":
        """Return a table with no entries."""
        return cls(TitleTable.empty(), np.zeros(0, np.int32), np.zeros(0, np.int32))

    @classmethod
    def of(cls, uses: Mapping[tuple[Name, int], int]) -> "CitedNames":
        """Return the table for a count of judgments under each pair of a name and a case."""
        names = TitleTable.of(name for name, _ in uses)
        return cls(names, np.array([row for _, row in uses], np.int32), np.array(list(uses.values()), np.int32))

    def followed_by(self, others: Sequence["CitedNames"]) -> "CitedNames":
        """Return the table with others appended. A name may then stand twice for one case, and its counts add up."""
        return CitedNames(
            self.names.followed_by([table.names for table in others]),
            np.concatenate([table.rows for table in (self, *others)]),
            np.concatenate([table.counts for table in (self, *others)]),
        )

    def without(self, rows: list[int]) -> "CitedNames":
        """Return the table with the names of some cases taken out of the index."""
        entries = np.flatnonzero(np.isin(self.rows, rows)).tolist()
        return CitedNames(self.names.without(entries), self.rows, self.counts) if entries else self

    def uses(self, name: Name) -> dict[int, int]:
        """Return each case that has been cited by exactly this name, with the number of judgments that do so."""
        if not len(self.rows):
            return {}
        uses: dict[int, int] = {}
        for entry in self.names.postings[exact_key(name)].tolist():
            row = int(self.rows[entry])
            uses[row] = uses.get(row, 0) + int(self.counts[entry])
        return uses
