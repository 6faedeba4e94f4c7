"""Resolving each mention in one text to the case that it means. What is ambiguous stays unresolved.

A mention's "place" is its index among the text's mentions. A "day" is a date as the integer YYYYMMDD, or 0.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from legalsim.arrays.strings import Postings
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.linking.disambiguation import (
    AMBIGUOUS,
    CITED_ONLY,
    IGNORED,
    CaseEvidence,
    Cases,
    Choice,
    Disambiguator,
)
from legalsim.citations.names import thresholds
from legalsim.citations.names.folding import Name, words_of

Passage = Callable[[CaseMention], np.ndarray]
"""Gives the term numbers around one of a text's mentions."""

_MAX_NAMES_WITH_A_WORD = 40
_MAX_PLACES_OF_A_NAME = 40
_PREFIX_LETTERS = 4


class Resolution(NamedTuple):
    """What one mention was resolved to."""

    target: int
    """A row, or `IGNORED`, `AMBIGUOUS` or `CITED_ONLY`."""
    source: int
    """The place of the mention that names the case in full, which may be this one."""


class _Antecedents:
    """The names in one text that a short form or a bare name may refer to, each with the places of its mentions."""

    def __init__(self) -> None:
        self.places: dict[Name, list[int]] = {}
        self._by_prefix: dict[str, list[Name]] = defaultdict(list)

    def add(self, name: Name, place: int) -> None:
        """Record that the mention at a place has this name."""
        if name not in self.places:
            for word in words_of(name):
                self._by_prefix[word[:_PREFIX_LETTERS]].append(name)
        self.places.setdefault(name, []).append(place)

    def sharing_a_word(self, name: Name) -> list[Name]:
        """Return the names that share the start of a word with this one.

        A word that dozens of names have is skipped: it points to none, and following it would take quadratic time.
        """
        lists = (self._by_prefix[word[:_PREFIX_LETTERS]] for word in words_of(name))
        return list(dict.fromkeys(other for names in lists if len(names) <= _MAX_NAMES_WITH_A_WORD for other in names))


class Resolver:
    """Resolves a mention by its citation where the collection knows that, and otherwise on its own evidence.

    `citations` gives the rows that have a citation, and `doubtful` the candidates for one that stayed ambiguous.
    `matcher` is the name matcher for the titles of the cases with full text.
    """

    def __init__(self, cases: Cases, citations: Postings, doubtful: Postings, disambiguator: Disambiguator) -> None:
        self.citations, self.doubtful = citations, doubtful
        self.disambiguator, self.matcher = disambiguator, disambiguator.matcher
        self._days, self._first_copies = cases.days, cases.first_copies

    def name(self, mention: CaseMention) -> Name:
        """Return a mention's folded name."""
        return self.matcher.fold(mention.first, mention.second)

    def resolve(
        self,
        mentions: Sequence[CaseMention],
        day: int = 0,
        own_row: int = -1,
        passage: Passage | None = None,
        known_targets: Mapping[int, int] | None = None,
    ) -> list[Resolution]:
        """Return the resolution of each of one text's mentions.

        `day` is the text's date, after which no cited case can be. `own_row` is its row, if it is in the collection.
        `known_targets` has the targets, by place, of any mentions that were resolved with those of other texts.
        """
        targets, antecedents = dict(known_targets or {}), _Antecedents()

        def resolve_alone(place: int) -> None:
            mention = mentions[place]
            if place not in targets:
                targets[place] = self.choose(mention, day, own_row, passage).target
            if mention.first:
                antecedents.add(self.name(mention), place)
            if mention.nickname:
                antecedents.add(self.matcher.fold(mention.nickname), place)

        for place, mention in enumerate(mentions):
            if mention.citations or mention.year:
                resolve_alone(place)
        sources = list(range(len(mentions)))
        bare = [place for place in sources if place not in targets]
        # Full names go before short forms, which may point to them.
        for place in sorted(bare, key=lambda place: mentions[place].short):
            source = self._find_antecedent(mentions, place, antecedents, targets)
            if source is not None:
                sources[place] = source
            elif mentions[place].short:
                targets[place] = IGNORED
            else:
                resolve_alone(place)
        return [Resolution(self._ignore_itself(targets[source], own_row), source) for source in sources]

    def _ignore_itself(self, target: int, own_row: int) -> int:
        """Return the target, or `IGNORED` if it is the citing judgment or a copy of it."""
        is_itself = target >= 0 and own_row >= 0 and self._first_copies[target] == self._first_copies[own_row]
        return IGNORED if is_itself else target

    def choose(self, mention: CaseMention, day: int = 0, own_row: int = -1, passage: Passage | None = None) -> Choice:
        """Return the case that one mention means by itself, without regard to the other mentions in its text."""
        by_citation = self._choose_by_citation(mention, day)
        if by_citation.target != CITED_ONLY or not mention.first or (mention.short and not mention.citations):
            return by_citation
        evidence = CaseEvidence(
            names=Counter([self.name(mention)]),
            citations=mention.citations,
            year=mention.year,
            court=mention.court,
            day=mention.day,
            ordinal=mention.ordinal,
            citing_days=[day],
            citing_rows=[own_row] if own_row >= 0 else [],
            passages=lambda: [passage(mention)] if passage else [],
        )
        return self.disambiguator.choose(evidence)

    def fits(self, mention: CaseMention, row: int) -> bool:
        """Return whether a mention's parties do not contradict a case. A misprinted page can be another's citation."""
        if not mention.second:
            return True
        name = self.name(mention)
        return self.matcher.may_be_called(row, name) or row in self.disambiguator.cited_names.uses(name)

    def _choose_by_citation(self, mention: CaseMention, day: int) -> Choice:
        if rows := self._fitting_rows(self.citations, mention, day):
            if len(rows) > 1:
                rows = self._narrow_down(mention, rows)
            return Choice(rows[0] if len(rows) == 1 else AMBIGUOUS, tuple(rows))
        if rows := self._fitting_rows(self.doubtful, mention, day):
            return Choice(AMBIGUOUS, tuple(rows))
        return Choice(CITED_ONLY)

    def _fitting_rows(self, table: Postings, mention: CaseMention, day: int) -> list[int]:
        """Return a table's rows for a mention's citations, one for each judgment, if their dates and names allow."""
        rows = {int(self._first_copies[row]): int(row) for citation in mention.citations for row in table[citation]}
        return [row for row in rows.values() if not 0 < day < self._days[row] and self.fits(mention, row)]

    def _narrow_down(self, mention: CaseMention, rows: list[int]) -> list[int]:
        """Return the best of the rows that share a citation, by the parallel citations, the day and then the name.

        Courts give one neutral citation to several decisions.
        """

        def agreement(row: int) -> tuple[int, bool]:
            citations = sum(row in self.citations[citation] for citation in mention.citations)
            return citations, 0 < mention.day == self._days[row]

        best = max(map(agreement, rows))
        rows = [row for row in rows if agreement(row) == best]
        name = self.name(mention)
        if not name[0].words:
            return rows
        similarities = {row: self.matcher.similarity_to_case(name, row) for row in rows}
        floor = max(similarities.values()) - thresholds.SHARED_CITATION_LEAD
        return [row for row in rows if similarities[row] > floor]

    def _find_antecedent(
        self, mentions: Sequence[CaseMention], place: int, antecedents: _Antecedents, targets: dict[int, int]
    ) -> int | None:
        """Return the place of the fuller mention that a bare name or a "supra" refers to, or None if it is unclear."""
        mention = mentions[place]
        names = self._closest_names(mention, antecedents)
        places = sorted(other for name in names for other in antecedents.places[name][:_MAX_PLACES_OF_A_NAME])
        places = _with_the_same_ordinal(mention, mentions, places)
        if not places:
            return None
        linked = [other for other in places if targets[other] >= 0]
        full_names = (name for name in names if name[1].words)
        is_one_name = all(self.matcher.similarity(names[0], name) >= thresholds.SAME_NAME for name in full_names)
        if len({self._first_copies[targets[other]] for other in linked}) == 1 and (is_one_name or linked == places):
            return linked[0]
        if not is_one_name and len(names) > 1:
            return None
        # Of several decisions between the same parties, the one named last is meant.
        return max((other for other in places if other < place), default=places[0])

    def _closest_names(self, mention: CaseMention, antecedents: _Antecedents) -> list[Name]:
        """Return the name that is most like a mention's, if it is like enough, and then any that are nearly as like."""
        name = self.name(mention)
        scores: dict[Name, float] = {}
        for other in antecedents.sharing_a_word(name):
            if mention.short:
                scores[other] = self.matcher.either_party(name[0], other)
            elif other[1].words or other == name:
                scores[other] = self.matcher.similarity(name, other)
        if name in antecedents.places:
            scores[name] = 1.0
        elif not self.matcher.is_distinctive(name):
            return []
        best = max(scores.values(), default=0.0)
        if best < (thresholds.SHORT_FORM if mention.short else thresholds.SAME_NAME):
            return []
        close = (other for other in scores if scores[other] > best - thresholds.ANTECEDENT_MARGIN)
        return sorted(close, key=lambda other: -scores[other])


def _with_the_same_ordinal(mention: CaseMention, mentions: Sequence[CaseMention], places: list[int]) -> list[int]:
    """Return the places that "Sunil Batra (II)" may mean: those with its number or, for a short form, with none."""
    if not mention.ordinal:
        return places
    numbered = [place for place in places if mentions[place].ordinal == mention.ordinal]
    return numbered or [place for place in places if mention.short and not mentions[place].ordinal]
