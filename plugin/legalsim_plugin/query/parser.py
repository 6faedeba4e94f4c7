"""From a query's tokens to a tree. NOT binds tightest, then AND, then OR; words side by side are ANDed."""

from dataclasses import dataclass, field

import numpy as np

from legalsim.analysis import pair_term
from legalsim.dates import date_range
from legalsim.errors import InputError
from legalsim.statutes.model import provision_label, split_key
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup import find_case, rows_of_citation
from legalsim_plugin.query.lexer import Token, tokenize
from legalsim_plugin.query.tree import FIRST_DAY, LAST_DAY, Bool, Days, Node, Phrase, Rows, Tags, Words

DEEPEST_BRACKETS, MOST_TERMS = 12, 200


@dataclass
class Parsed:
    strict: Node | None = None
    """None if the query holds nothing to search for."""
    loose: Node | None = None
    """For a query of plain words alone: any of them, rather than all."""
    terms: list[str] = field(default_factory=list)
    """The terms that are wanted in the text, in order."""
    provisions: dict[str, str] = field(default_factory=dict)
    """Each provision that is searched for, and the one that the user typed."""
    cited: list[int] = field(default_factory=list)
    """The rows of the cases that the query gives by citation."""
    plain_words: str = ""
    """The query without its citations, if it uses no other syntax."""
    notes: list[str] = field(default_factory=list)


def _any(field: str, words: list[str], weight: float = 1.0) -> Words:
    return Words(field, tuple((word, weight) for word in dict.fromkeys(words)))


def _all(nodes: list[Node]) -> Node | None:
    if len(nodes) < 2:
        return nodes[0] if nodes else None
    negations = [node for node in nodes if isinstance(node, Bool) and not (node.must or node.should)]
    wanted = tuple(node for node in nodes if node not in negations)
    return Bool(must=wanted, must_not=tuple(child for node in negations for child in node.must_not))


def parse(snapshot: Snapshot, query: str) -> Parsed:
    tokens = tokenize(query, snapshot.reader)
    if len(snapshot.analyser.terms(query)) > MOST_TERMS:
        raise InputError(f"A query may have {MOST_TERMS} words. For a longer text, check it as a draft.")
    parser = _Parser(snapshot, tokens)
    node, parsed = parser.alternatives(0), parser.parsed
    if parser.place < len(tokens):
        raise InputError("A closing bracket has no opening one.")
    if node is None:
        return parsed
    pairs = [pair_term(*pair) for pair in zip(parsed.terms, parsed.terms[1:], strict=False)]
    bonus = (_any("pairs", pairs), _any("title_terms", parsed.terms, 0.5))
    parsed.strict = Bool(must=(node,), should=bonus)
    if all(token.kind in ("word", "citation", "(", ")") for token in tokens):
        parsed.plain_words = " ".join(token.text for token in tokens if token.kind == "word")
        if len(set(parsed.terms)) > 1 and not any(token.kind == "citation" for token in tokens):
            parsed.loose = Bool(must=(_any("terms", parsed.terms),), should=bonus)
    return parsed


class _Parser:
    def __init__(self, snapshot: Snapshot, tokens: list[Token]) -> None:
        self._snapshot, self._tokens = snapshot, tokens
        self._terms = snapshot.analyser.terms
        self.place, self.parsed, self._negated = 0, Parsed(), False

    def _peek(self) -> str:
        return self._tokens[self.place].kind if self.place < len(self._tokens) else "end"

    def _next(self) -> Token:
        self.place += 1
        return self._tokens[self.place - 1]

    def alternatives(self, depth: int) -> Node | None:
        if depth > DEEPEST_BRACKETS:
            raise InputError(f"Brackets may be nested {DEEPEST_BRACKETS} deep.")
        choices = [self._conjunction(depth)]
        while self._peek() == "or":
            self._operator()
            choices.append(self._conjunction(depth))
        nodes = tuple(node for node in choices if node)
        return Bool(should=nodes) if len(nodes) > 1 else nodes[0] if nodes else None

    def _operator(self, needs_left: bool = True) -> Token:
        left = self._tokens[self.place - 1].kind if self.place else "("
        token = self._next()
        if self._peek() in ("end", ")", "and", "or", "near") or (needs_left and left == "("):
            sides = "on both sides, as in: bail OR parole" if needs_left else "after it, as in: bail NOT parole"
            raise InputError(f"{token.text} needs a word {sides}")
        return token

    def _conjunction(self, depth: int) -> Node | None:
        nodes = []
        while self._peek() not in ("end", ")", "or"):
            if self._peek() == "and":
                self._operator()
            negated = False
            while self._peek() == "not":
                self._operator(needs_left=False)
                negated = not negated
            self._negated ^= negated
            node = self._operand(depth)
            self._negated ^= negated
            if node:
                nodes.append(Bool(must_not=(node,)) if negated else node)
        return _all(nodes)

    def _operand(self, depth: int) -> Node | None:
        token = self._next()
        if token.kind == "(":
            node = self.alternatives(depth + 1)
            if self._peek() != ")":
                raise InputError("An opening bracket is not closed.")
            self._next()
            return node
        if token.kind == "field":
            return self._field(token.values[0], token.text)
        if token.kind == "provisions":
            return _all([self._provision(key) for key in token.values])
        if token.kind == "citation":
            return self._citation(token.values[0])
        if token.kind == "near":
            raise InputError(f"{token.text} stands between two words, as in: dowry NEAR/5 demand")
        return self._words(token)

    def _words(self, token: Token) -> Node | None:
        # "No." is dropped only before a number, so it is read together with the next word.
        following = self._tokens[self.place].text[:1] if self._peek() == "word" else ""
        words = self._terms(f"{token.text} {following}")[:-1] if following.isdigit() else self._terms(token.text)
        words = [] if token.kind == "word" and words in (["v"], ["vs"], ["versus"]) else words
        if self._peek() == "near":
            near, other = self._operator(), self._next()
            second = self._terms(other.text)
            if other.kind != "word" or len(words) != 1 or len(second) != 1:
                raise InputError(f'{near.text} stands between two single words. For more, write "a b c"~10.')
            self._want([*words, *second])
            return Bool(
                should=tuple(Phrase("terms", pair, near.number) for pair in ((*words, *second), (*second, *words)))
            )
        self._want(words)
        if len(words) > 1:
            return Phrase("terms", tuple(words), token.number)
        return _any("terms", words) if words else None

    def _want(self, words: list[str]) -> None:
        self.parsed.terms += [] if self._negated else words

    def _provision(self, key: str) -> Node:
        others = self._snapshot.reader.catalogue.counterparts(key)
        keys = (key, *others)
        numbers = [term for one in keys for term in self._terms(split_key(one)[1])]
        if not self._negated:
            self.parsed.provisions |= dict.fromkeys(keys, key)
            if others:
                also = "; ".join(map(provision_label, others[:6])) + ("; and others" if len(others) > 6 else "")
                self.parsed.notes.append(f"{provision_label(key)} corresponds to {also}. Cases under either are shown.")
        return Bool(must=(Tags("provisions", keys),), should=(_any("terms", numbers),))

    def _citation(self, key: str) -> Node:
        """The case itself, and the cases that cite it."""
        table = self._snapshot.citations
        rows = rows_of_citation(self._snapshot, key)
        citing = (
            table.cases.backward.gather(rows)[0] if rows else table.outside.backward.gather(table.outside_keys[key])[0]
        )
        if not self._negated:
            self.parsed.cited += rows
            if not rows:
                self.parsed.notes.append(
                    f"{key} is not in this collection.{' Cases here cite it.' if len(citing) else ''}"
                )
        return Rows((*rows, *citing.tolist()))

    def _field(self, name: str, value: str) -> Node:
        if name in ("title", "judge", "court"):
            if not (
                node := _all([_any(f"{name}_terms", [term]) for term in self._terms(value) if term not in ("v", "vs")])
            ):
                raise InputError(f"{name}:{value} holds no word to search for.")
            return node
        if name == "act":
            act = self._snapshot.reader.catalogue.canonical(value)
            return Tags("acts", (act, *self._snapshot.reader.catalogue.counterparts(act)))
        if name in ("cites", "citedby"):
            links, row = self._snapshot.citations.cases, find_case(self._snapshot, value)
            rows = (links.backward if name == "cites" else links.forward).gather(
                self._snapshot.cases.with_twins(np.array([row]))
            )
            return Rows(tuple(rows[0].tolist()))
        if name in ("date", "year"):
            if len(value) == 9 and value[4] == "-" and value[5:].isdigit():
                value = value.replace("-", "..")
            low, parted, high = value.partition("..")
            high = high if parted else low
            return Days(date_range(low)[0] if low else FIRST_DAY, date_range(high)[1] if high else LAST_DAY)
        first, last = date_range(value)
        spans = {"before": (FIRST_DAY, first - 1), "after": (last + 1, LAST_DAY), "from": (first, LAST_DAY)}
        return Days(*spans.get(name, (FIRST_DAY, last)))
