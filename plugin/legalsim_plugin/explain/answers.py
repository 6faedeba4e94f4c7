"""For a keyword search: the passage of each result that answers it, and the reasons in a lawyer's words."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from legalsim.arrays.ragged import is_among
from legalsim.statutes.model import provision_label, split_key
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Terms
from legalsim_plugin.explain.cards import card
from legalsim_plugin.explain.citing_words import best_mention, citing_words
from legalsim_plugin.explain.holdings import holding, voice_of
from legalsim_plugin.explain.reasons import counted, listing
from legalsim_plugin.explain.snippets import TermMatcher
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.by_name import Named
from legalsim_plugin.query.parser import Parsed
from legalsim_plugin.ranking.citing import CitingPassages
from legalsim_plugin.results import CitedFor, Evidence, Result

_ON_THE_POINT = 0.6  # a citing passage's score against the best one's, and the share of the query that it holds
_FEW_WORDS = 8  # Of a longer query no case holds every word, and it says nothing to list those that it lacks.


def query_matcher(snapshot: Snapshot, parsed: Parsed) -> TermMatcher:
    numbers = [term for key in parsed.provisions for term in snapshot.analyser.terms(split_key(key)[1])]
    tokens_of = snapshot.term_counts.vocabulary.terms.numbers
    phrases = sorted(map(tokens_of, parsed.phrases), key=len, reverse=True)
    return TermMatcher(snapshot, tokens_of([*parsed.terms, *parsed.all_terms, *numbers]), phrases)


def _on_this_point(citers: int) -> str:
    return f"{counted(citers, 'later judgment')} cite{'s' if citers == 1 else ''} it on this point"


class Answers:
    def __init__(self, snapshot: Snapshot, parsed: Parsed, named: Sequence[Named], citing: CitingPassages | None):
        self._snapshot, self._parsed, self._citing = snapshot, parsed, citing
        self._named, self._matcher = {one.row: one for one in named}, query_matcher(snapshot, parsed)
        keys = list(parsed.provisions)
        self._provision_numbers = dict(zip(keys, snapshot.register.provisions.keys.numbers(keys), strict=True))

    def result(self, row: int, score: float) -> Result:
        snapshot, matcher = self._snapshot, self._matcher
        if row >= len(snapshot.cases):
            return self._outside_result(row, score)
        terms = snapshot.store.terms(row)
        # A case's own name is in its header, and its opening says more of it.
        passage = 0 if row in self._named else holding(snapshot, row, terms, matcher, self._citing)
        result = matcher.quoting(card(snapshot, row, score), row, terms, passage)
        voice = None if row in self._named else voice_of(snapshot, row, result.offset)
        cited_for, citers = (None, 0) if row in self._named else self._cited_for(row)
        provisions = self._provisions(row)
        reasons = self._by_name(row)
        if citers:
            reasons.append(_on_this_point(citers))
        if row not in self._named:
            reasons += self._by_words(terms, passage, result.paragraph)
        if provisions:
            reasons.append(f"Cites {listing([self._provision_label(key) for key in provisions])}")
        if result.cited_count:
            reasons.append(f"Cited by {counted(result.cited_count, 'case')} in this collection")
        reasons = reasons or ["Meets the conditions of your query"]
        evidence, is_named = Evidence(provisions), row in self._named
        return replace(result, reasons=reasons, evidence=evidence, cited_for=cited_for, is_named=is_named, voice=voice)

    def _outside_result(self, number: int, score: float) -> Result:
        snapshot, is_named = self._snapshot, number in self._named
        cited_for, citers = (None, 0) if is_named else self._cited_for(number)
        reasons = self._by_name(number) if is_named else ["A later judgment cites it near some of your words"]
        if not cited_for and (mention := best_mention(snapshot, number, self._citing)) is not None:
            cited_for = citing_words(snapshot, mention, self._matcher).cited_for
        reasons = [_on_this_point(citers)] if citers else reasons
        return replace(card(snapshot, number, score), reasons=reasons, cited_for=cited_for, is_named=is_named)

    def _by_name(self, row: int) -> list[str]:
        if row in self._named and row in self._parsed.inside:
            return ["The page that you gave seems to be in this case"]
        if row in self._named and self._parsed.cited:
            return ["This is the citation that you gave"]
        if row in self._named:
            return [
                "Its title matches the name" if self._named[row].is_title else "Later judgments call it by this name"
            ]
        authorities = authorities_of(self._snapshot)
        cites = authorities.cites.forward[row]
        return [f"Cites {authorities.case(other).label}" for other in self._named if other in cites][:1]

    def _by_words(self, terms: Terms, passage: int, paragraph: str | None) -> list[str]:
        parsed, analyser = self._parsed, self._snapshot.analyser
        words = list(dict.fromkeys(word for word in parsed.words if analyser.term_of(word)))
        if not words or self._named:
            return []
        where = f"Paragraph {paragraph}" if paragraph else "The passage shown"
        lacking = self._lacking(words, terms.tokens)
        if len(words) > _FEW_WORDS or parsed.is_a_question:
            share = self._matcher.share_in(terms.passage(passage))
            return [f"{where} says much the same"] if share >= _ON_THE_POINT else [f"{where} comes closest to it"]
        if lacking:
            return [f"Does not use {' or '.join(f'“{word}”' for word in lacking)}"]
        if len(words) == 1:
            uses = int(is_among(terms.tokens, self._matcher.tokens).sum())
            return [f"Uses “{words[0]}” {'once' if uses == 1 else f'{uses:,} times'}"]
        if self._lacking(words, terms.passage(passage)):
            return ["Uses all of your words, but in different places"]
        return [f"{where} has all of your words together"]

    def _lacking(self, words: list[str], tokens: np.ndarray) -> list[str]:
        held = {self._snapshot.term_counts.term(token) for token in self._matcher.found_in(tokens)}
        terms, respelled = set(self._parsed.terms), set(self._parsed.respelled)
        if terms != respelled and respelled - terms <= held:
            held |= terms - respelled
        return [word for word in words if self._snapshot.analyser.term_of(word) not in held]

    def _cited_for(self, row: int) -> tuple[CitedFor | None, int]:
        """The best of the passages that cite a case in the query's words, and the number of judgments that do."""
        snapshot, citing = self._snapshot, self._citing
        if citing is None:
            return None, 0
        places = np.flatnonzero((citing.cited == row) & (citing.relative_scores >= _ON_THE_POINT))
        if not len(places):
            return None, 0
        words = citing_words(snapshot, int(citing.mentions[places[0]]), self._matcher)
        return (words.cited_for, len(places)) if self._matcher.share_in(words.tokens) >= _ON_THE_POINT else (None, 0)

    def _provisions(self, row: int) -> list[str]:
        cited = self._snapshot.register.provisions.links.forward[row]
        return [key for key, number in self._provision_numbers.items() if number in cited]

    def _provision_label(self, key: str) -> str:
        typed = self._parsed.provisions[key]
        return provision_label(key) if typed == key else f"{provision_label(key)} (for {provision_label(typed)})"
