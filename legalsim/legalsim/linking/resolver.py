"""Deciding which case each mention of one text means. What is ambiguous stays unresolved."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, partial

import numpy as np

from legalsim.arrays.strings import Postings
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.names import Name, Party, fold_party
from legalsim.jurisdiction import Jurisdiction
from legalsim.linking.disambiguation import AMBIGUOUS, IGNORED, OUTSIDE, CaseEvidence, Cases, Choice, Disambiguator

Passage = Callable[[CaseMention], np.ndarray]
"""Gives the term numbers around one of a text's mentions."""

# Similarities of names.
_SAME_CASE = 0.8  # for a bare name to mean an earlier mention
_SAME_PARTY = 0.7  # for a short form to
_MARGIN = 0.06  # for two earlier mentions to be told apart
_NOT_CONTRADICTED = 0.42
_CLEAR_LEAD = 0.25  # of similarity, between cases that share a citation
_MOST_NAMES_WITH_A_WORD = 40


class _FullNames:
    """The names that one text gives in full, each with the places of its mentions."""

    def __init__(self) -> None:
        self.places: dict[Name, list[int]] = {}
        self._by_word: dict[str, list[Name]] = defaultdict(list)

    def add(self, name: Name, place: int) -> None:
        if name not in self.places:
            for word in name[0].words + name[1].words:
                self._by_word[word[:4]].append(name)
        self.places.setdefault(name, []).append(place)

    def sharing_a_word(self, name: Name) -> list[Name]:
        """A word that dozens of names hold points to none, and following it would take quadratic time."""
        lists = (self._by_word[word[:4]] for word in name[0].words + name[1].words)
        return list(dict.fromkeys(other for names in lists if len(names) <= _MOST_NAMES_WITH_A_WORD for other in names))


class Resolver:
    """Resolves by citation where the collection has settled it, and otherwise on the mention's own evidence.

    `citations` gives the rows for a citation, and `doubtful` the candidates of one that could not be settled.
    """

    def __init__(
        self, cases: Cases, citations: Postings, doubtful: Postings, disambiguator: Disambiguator, law: Jurisdiction
    ) -> None:
        self.citations, self.doubtful = citations, doubtful
        self.disambiguator, self.matcher = disambiguator, disambiguator.matcher
        self._days, self._first_copies = cases.days, cases.first_copies
        self._has_exact_citations = law.has_exact_citations
        self._party = lru_cache(1 << 14)(partial(fold_party, jurisdiction=law))

    def fold(self, first: str, second: str = "") -> Name:
        return self._party(first), self._party(second)

    def name(self, mention: CaseMention) -> Name:
        return self.fold(mention.first, mention.second)

    def choose(self, mention: CaseMention, day: int = 0, own_row: int = -1, passage: Passage | None = None) -> Choice:
        """For a mention by itself, without the rest of its text."""
        by_citation = self._by_citation(mention, day)
        if by_citation.target != OUTSIDE or not mention.first or (mention.short and not mention.citations):
            return by_citation
        evidence = CaseEvidence(
            names=Counter([self.name(mention)]),
            keys=mention.citations,
            year=mention.year,
            court=mention.court,
            day=mention.day,
            ordinal=mention.ordinal,
            citing_days=[day],
            citing_rows=[own_row] if own_row >= 0 else [],
            passages=lambda: [passage(mention)] if passage else [],
        )
        return self.disambiguator.choose(evidence)

    def _by_citation(self, mention: CaseMention, day: int) -> Choice:
        for table in (self.citations, self.doubtful):
            rows = {int(self._first_copies[row]): int(row) for key in mention.citations for row in table[key]}
            fitting = [row for row in rows.values() if not 0 < day < self._days[row] and self.fits(mention, row)]
            if len(fitting) > 1 and table is self.citations:
                fitting = self._narrowed(mention, fitting)
            if fitting:
                is_settled = table is self.citations and len(fitting) == 1
                return Choice(fitting[0] if is_settled else AMBIGUOUS, tuple(fitting))
        return Choice(OUTSIDE)

    def _narrowed(self, mention: CaseMention, rows: list[int]) -> list[int]:
        """Courts give one neutral citation to several decisions. A parallel one, the day or the name may choose."""
        name = self.name(mention)

        def evidence(row: int) -> tuple[int, bool]:
            return sum(row in self.citations[key] for key in mention.citations), 0 < mention.day == self._days[row]

        best = max(map(evidence, rows))
        rows = [row for row in rows if evidence(row) == best]
        if not name[0].words:
            return rows
        similarities = [self.disambiguator.similarity(name, row, may_be_reversed=False) for row in rows]
        return [row for row, value in zip(rows, similarities, strict=True) if value > max(similarities) - _CLEAR_LEAD]

    def fits(self, mention: CaseMention, row: int) -> bool:
        """A misprinted page can be another case's citation, so the parties must not contradict it."""
        name = self.name(mention)
        return not mention.second or self.may_be_called(row, name) or row in self.disambiguator.cited_names.uses(name)

    def may_be_called(self, row: int, name: Name) -> bool:
        return any(self.agree(name, title) for title in self.matcher.names(row))

    def agree(self, first: Name, second: Name) -> bool:
        """Whether two names could be of one case, taking no account of which side a party is on."""
        if self._has_exact_citations and self.share_a_party(first, second):
            return True
        one, other = (Party(name[0].words + name[1].words, "") for name in (first, second))
        return not (one.words and other.words) or self.matcher.parties(one, other) >= _NOT_CONTRADICTED

    def share_a_party(self, first: Name, second: Name) -> bool:
        """The other may be cut down to its initials, as in "Hague v. C.I.O."."""
        telling = (party for party in first if self.matcher.is_distinctive((party, Party((), ""))))
        return any(self.matcher.either_party(party, second) >= _SAME_PARTY for party in telling)

    def resolve(
        self,
        mentions: Sequence[CaseMention],
        day: int = 0,
        own_row: int = -1,
        passage: Passage | None = None,
        settled: Mapping[int, int] | None = None,
    ) -> list[tuple[int, int]]:
        """For each of one text's mentions: its target, and the mention that names the case in full.

        `settled` has the targets of any mentions, by place, that have been decided with those of other texts.
        """
        targets, full = dict(settled or {}), _FullNames()

        def decide(place: int) -> None:
            if place not in targets:
                targets[place] = self.choose(mentions[place], day, own_row, passage).target
            self._remember(mentions[place], place, full)

        for place, mention in enumerate(mentions):
            if mention.citations or mention.year:
                decide(place)
        sources = list(range(len(mentions)))
        bare = [place for place in sources if place not in targets]
        # Full names go before short forms, which may point to them.
        for place in sorted(bare, key=lambda place: mentions[place].short):
            source = self._antecedent(mentions, place, full, targets)
            if source is not None:
                sources[place] = source
            elif mentions[place].short:
                targets[place] = IGNORED
            else:
                decide(place)
        resolved = []
        for source in sources:
            is_own = (
                targets[source] >= 0
                and own_row >= 0
                and self._first_copies[targets[source]] == self._first_copies[own_row]
            )
            resolved.append((IGNORED if is_own else targets[source], source))
        return resolved

    def _remember(self, mention: CaseMention, place: int, full: _FullNames) -> None:
        if mention.first:
            full.add(self.name(mention), place)
        if mention.nickname:
            full.add(self.fold(mention.nickname), place)

    def _antecedent(
        self, mentions: Sequence[CaseMention], place: int, full: _FullNames, targets: dict[int, int]
    ) -> int | None:
        """The one fuller mention in the same text that a bare name or a supra refers to."""
        mention = mentions[place]
        close = self._closest_names(mention, full)
        places = sorted(at for other in close for at in full.places[other][:_MOST_NAMES_WITH_A_WORD])
        if not (places := _with_its_ordinal(mention, mentions, places)):
            return None
        linked = [at for at in places if targets[at] >= 0]
        is_one_case = all(self.matcher.similarity(close[0], other) >= _SAME_CASE for other in close if other[1].words)
        if len({self._first_copies[targets[at]] for at in linked}) == 1 and (is_one_case or linked == places):
            return linked[0]
        # Of several decisions between the same parties, the one named last is meant.
        return max((at for at in places if at < place), default=places[0]) if is_one_case or len(close) == 1 else None

    def _closest_names(self, mention: CaseMention, full: _FullNames) -> list[Name]:
        """The full name that is most like a mention's, if it is like enough, and then any that are nearly as like."""
        name = self.name(mention)
        scores: dict[Name, float] = {}
        for other in full.sharing_a_word(name):
            if mention.short:
                scores[other] = self.matcher.either_party(name[0], other)
            elif other[1].words or other == name:
                scores[other] = self.matcher.similarity(name, other)
        if name in full.places:
            scores[name] = 1.0
        elif not self.matcher.is_distinctive(name):
            return []
        best = max(scores.values(), default=0.0)
        if best < (_SAME_PARTY if mention.short else _SAME_CASE):
            return []
        return sorted((other for other in scores if scores[other] > best - _MARGIN), key=lambda other: -scores[other])


def _with_its_ordinal(mention: CaseMention, mentions: Sequence[CaseMention], places: list[int]) -> list[int]:
    """ "Sunil Batra (II)" means a mention with that number or, if it is a short form, one with none."""
    if not mention.ordinal:
        return places
    numbered = [at for at in places if mentions[at].ordinal == mention.ordinal]
    return numbered or [at for at in places if mention.short and not mentions[at].ordinal]
