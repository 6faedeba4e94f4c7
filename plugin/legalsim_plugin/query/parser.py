"""From a query's tokens to a tree. Connectors bind tightest, then NOT, AND and OR; words side by side are ANDed."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from legalsim.analysis import STOP_WORDS, pair_term
from legalsim.errors import InputError
from legalsim.statutes.model import provision_label, split_key
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import PHRASE_FIELD
from legalsim_plugin.engines.tree import Bool, Node, Phrase, Rows, Tags, all_of, any_term
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.cases import rows_of_citation
from legalsim_plugin.lookup.outside import outside_holders
from legalsim_plugin.query import vocabulary
from legalsim_plugin.query.fields import field_node
from legalsim_plugin.query.lexer import Token, tokenize
from legalsim_plugin.query.proximity import Operand, loose_phrase, near
from legalsim_plugin.query.questions import is_a_question, quoted_in

DEEPEST_BRACKETS, MOST_TERMS = 12, 200
# An engine allows 1,024 clauses. Each word that is scored takes one, and all the rest of a wildcard's words one more.
_MOST_SCORED_EXPANSIONS = 200
_TITLE_WEIGHT = 0.5
_MOST_COUNTERPARTS_NAMED = 6
_SENTENCE = 7  # terms
_WORDY_SENTENCE = 12  # words, with the common ones; a provision counts as one
_FEW_WORDS = 5  # In a longer query, "or" and "not" are words of a sentence.


@dataclass
class Parsed:
    strict: Node | None = None
    """None if the query holds nothing to search for."""
    loose: Node | None = None
    """For a query of plain words alone: any of them, rather than all."""
    conditions: tuple[Node, ...] = ()
    """What `loose` requires all the same."""
    terms: list[str] = field(default_factory=list)
    """The terms that are wanted in the text, in order."""
    respelled: list[str] = field(default_factory=list)
    """The same, with each compound written the other way: "work place" for "workplace"."""
    expansions: list[str] = field(default_factory=list)
    """The terms that wildcards stand for."""
    words: list[str] = field(default_factory=list)
    """The wanted words as they were typed, in lower case."""
    provisions: dict[str, str] = field(default_factory=dict)
    """Each provision that is searched for, and the one that the user typed."""
    numbers: list[str] = field(default_factory=list)
    """The terms of those provisions' numbers."""
    cited: list[int] = field(default_factory=list)
    """The numbers of the authorities that the query gives by citation."""
    citations: list[str] = field(default_factory=list)
    unknown_citations: list[str] = field(default_factory=list)
    plain_words: str = ""
    """The query without its citations, if it uses no other syntax."""
    notes: list[str] = field(default_factory=list)
    inside: list[int] = field(default_factory=list)
    """Those of `cited` of which it gives only a later page."""
    is_a_question: bool = False
    phrases: list[list[str]] = field(default_factory=list)
    """The terms of each quoted phrase that is wanted."""

    @property
    def all_terms(self) -> list[str]:
        return list(dict.fromkeys([*self.terms, *self.respelled, *self.expansions]))

    @property
    def phrasings(self) -> list[list[str]]:
        """The ways of writing the query, for ranking. A provision stands in them by its number."""
        terms, respelled = [*self.terms, *self.numbers], [*self.respelled, *self.numbers]
        return [terms] if terms == respelled else [terms, respelled]

    @property
    def ranked_terms(self) -> list[str]:
        return list(dict.fromkeys(term for terms in self.phrasings for term in terms))

    @property
    def pairs(self) -> list[str]:
        return [pair_term(*pair) for terms in (self.terms, self.respelled) for pair in pairwise(terms)]


def parse(snapshot: Snapshot, query: str) -> Parsed:
    tokens = tokenize(query, snapshot.reader, joins_numbers=snapshot.analyser.version > 1)
    if len(snapshot.analyser.terms(query)) > MOST_TERMS:
        raise InputError(f"A query may have {MOST_TERMS} words. For a longer text, check it as a draft.")
    notes = _syntax_notes(tokens)
    asks = is_a_question(query)
    tokens = _without_asides([token for token in tokens if token.kind != "unknown"], asks)
    parser = _Parser(snapshot, tokens)
    node, parsed = parser.alternatives(0), parser.parsed
    parsed.is_a_question = asks
    if asks:
        # A question's phrase is no condition, but a case that has it shows it.
        parsed.phrases = [terms for words in quoted_in(query) if (terms := snapshot.analyser.terms(words))]
    else:
        parsed.notes += notes
    if parser.place < len(tokens):
        raise InputError("A closing bracket has no opening one.")
    if node is None:
        return parsed
    bonus = (any_term("pairs", parsed.pairs), any_term("title_terms", parsed.terms, _TITLE_WEIGHT))
    parsed.strict = Bool(must=(node,), should=bonus)
    kinds = {token.kind for token in tokens} - {"(", ")"}
    if kinds <= {"word", "citation"}:
        words = " ".join(token.text for token in tokens if token.kind != "citation")
        parsed.plain_words = re.sub(r"\(\s*\)|(?<=\() | (?=\))", "", words).strip()
    if kinds <= {"word", "provisions", *(["field"] if asks else [])} and len(set(parsed.terms)) > 1:
        # Beside a few words a provision is a condition. In a sentence it is one more thing that is said.
        is_sentence = asks or len(parsed.terms) >= _SENTENCE or len(tokens) >= _WORDY_SENTENCE
        parsed.conditions = (*parser.field_nodes, *(() if is_sentence else parser.provision_nodes))
        words_node = any_term("terms", [*parsed.all_terms, *parsed.numbers])
        parsed.loose = Bool(must=(words_node, *parsed.conditions), should=bonus)
    return parsed


def _without_asides(tokens: list[Token], asks: bool) -> list[Token]:
    """In a sentence with no operator, brackets group nothing, and "a)" or a cut-off aside is no mistake."""
    if asks:
        return [token for token in tokens if token.kind not in ("(", ")")]
    words = [token for token in tokens if token.kind in ("word", "provisions")]
    is_sentence = len(words) > _SENTENCE and all(token.kind in ("word", "provisions", "(", ")") for token in tokens)
    return words if is_sentence else tokens


def _syntax_notes(tokens: list[Token]) -> list[str]:
    notes = [token.values[0] for token in tokens if token.kind == "unknown"]
    if any(token.kind == "phrase" and re.search(r"\w[*]", token.text) for token in tokens):
        notes.append("A wildcard inside quotation marks is not expanded. Write kidnap* /3 minor instead.")
    for token in tokens[1:-1] if len(tokens) <= _FEW_WORDS else ():
        if token.kind == "word" and token.text == "or":
            notes.append("“or” in lower case is no operator. Write OR for either word.")
    return list(dict.fromkeys(notes))


class _Parser:
    def __init__(self, snapshot: Snapshot, tokens: list[Token]) -> None:
        self._snapshot, self._tokens, self._analyser = snapshot, tokens, snapshot.analyser
        self.place, self.parsed, self._negated = 0, Parsed(), False
        self.provision_nodes: list[Node] = []
        self.field_nodes: list[Node] = []
        wildcards = sum(token.kind == "wildcard" for token in tokens)
        self._scored_expansions = max(1, _MOST_SCORED_EXPANSIONS // max(1, wildcards))

    def _peek(self, ahead: int = 0) -> str:
        return self._tokens[self.place + ahead].kind if self.place + ahead < len(self._tokens) else "end"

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
            node = self._connected() if self._peek(self._operand_length()) == "near" else self._operand(depth, negated)
            self._negated ^= negated
            if node:
                nodes.append(Bool(must_not=(node,)) if negated else node)
        return all_of(nodes)

    def _operand(self, depth: int, is_alone: bool) -> Node | None:
        token = self._next()
        if token.kind == "(":
            node = self.alternatives(depth + 1)
            if self._peek() != ")":
                raise InputError("An opening bracket is not closed.")
            self._next()
            return node
        if token.kind == "field":
            self.field_nodes.append(field_node(self._snapshot, token.values[0], token.text))
            return self.field_nodes[-1]
        if token.kind == "provisions":
            return all_of([self._provision(key) for key in token.values])
        if token.kind == "citation":
            return self._citation(token.values[0])
        if token.kind == "near":
            raise _misplaced(token)
        if token.kind == "word":
            return self._word(token, is_alone)
        operand = self._text(token)
        return operand.node if operand else None

    def _operand_length(self) -> int:
        """In tokens: one, or a whole bracket with none inside it."""
        if self._peek() != "(":
            return 1
        length = 1
        while self._peek(length) not in ("(", ")", "end"):
            length += 1
        return length + 1 if self._peek(length) == ")" else 0

    def _connected(self) -> Node | None:
        """A chain such as `dowry /s demand /p death`, in which each connector joins its two neighbours."""
        connector = self._tokens[self.place + self._operand_length()]
        left = self._side(connector)
        nodes: list[Node] = []
        while self._peek() == "near":
            connector = self._operator()
            right = self._side(connector)
            runs = [*left.choices, *right.choices]
            if not connector.values and len(runs) == 2 and len(runs[0]) == len(runs[1]) == 1:
                orders = (runs[0] + runs[1], runs[1] + runs[0])
                nodes.append(Bool(should=tuple(Phrase("terms", pair, connector.number) for pair in orders)))
            else:
                within = connector.values[0] if connector.values else connector.number
                nodes.append(near(self._snapshot, left, right, within, connector.text))
            left = right
        return all_of(nodes)

    def _side(self, connector: Token) -> Operand:
        tokens = [self._next() for _ in range(self._operand_length())]
        inner = tokens[1:-1] if len(tokens) > 1 else tokens
        are_texts = all(token.kind in ("word", "wildcard", "phrase", "provisions") for token in inner[::2])
        if not (len(inner) % 2 and are_texts and all(token.kind == "or" for token in inner[1::2])):
            raise _misplaced(connector)
        operands = [operand for token in inner[::2] if (operand := self._text(token))]
        if not operands:
            raise InputError(f"{connector.text} needs a word on each side that is not as common as 'the' or 'of'.")
        choices = tuple(run for operand in operands for run in operand.choices)
        return Operand(Bool(should=tuple(operand.node for operand in operands)), choices)

    def _text(self, token: Token) -> Operand | None:
        """A wildcard, a phrase, or a word exactly as it is written."""
        if token.kind == "wildcard":
            return self._wildcard(token.text)
        if token.kind == "provisions":
            numbers = [self._analyser.terms(split_key(key)[1]) for key in token.values]
            return Operand(Bool(must=tuple(map(self._provision, token.values))), tuple(map(tuple, numbers)))
        terms = self._analyser.terms(token.text)
        self._want(token.text, terms, terms)
        if token.kind == "phrase" and terms and not (self._negated or token.number):
            self.parsed.phrases.append(terms)
        node = self._phrase(token.text, terms, token.number, is_quoted=token.kind == "phrase")
        return Operand(node, (tuple(terms),) if terms else ()) if node else None

    def _phrase(self, text: str, terms: list[str], slop: int = 0, is_quoted: bool = False) -> Node | None:
        every_word = self._analyser.phrase_terms(text)
        if self._snapshot.format.has_phrases and not slop and (terms or is_quoted) and every_word:
            if len(every_word) > 1:
                return Phrase(PHRASE_FIELD, tuple(every_word))
            return any_term("terms" if terms else PHRASE_FIELD, every_word)
        if is_quoted and not slop and every_word != terms and terms:
            common = ", ".join(dict.fromkeys(word for word in every_word if word not in terms))
            self.parsed.notes.append(f"Until it is rebuilt, this collection ignores “{common}” in a phrase.")
        if len(terms) > 1:
            return loose_phrase(self._snapshot, terms, slop) if slop else Phrase("terms", tuple(terms))
        return any_term("terms", terms) if terms else None

    def _word(self, token: Token, is_alone: bool) -> Node | None:
        """A plain word, or two that the collection also writes as one. Either way of writing will do."""
        following = self._tokens[self.place].text if self._peek() == "word" and self._peek(1) != "near" else ""
        # "No." is dropped only before a number, so it is read together with the next word.
        if token.text.lower().rstrip(".") in ("v", "vs", "versus") or (
            following[:1].isdigit() and self._analyser.words(f"{token.text} 1") == ["1"]
        ):
            return None
        words, terms = self._analyser.words(token.text), self._analyser.terms(token.text)
        node, next_words = self._phrase(token.text, terms), self._analyser.words(following)
        if not node:
            self._note_common_word(words)
            return None
        text, respelled = token.text, None
        if len(words) == 2 and (joined := vocabulary.as_one_word(self._snapshot, *words)):
            respelled = [joined]
        elif len(words) == 1:
            may_join = len(next_words) == 1 and not is_alone
            if may_join and (joined := vocabulary.as_one_word(self._snapshot, words[0], next_words[0])):
                text, respelled = f"{text} {self._next().text}", [joined]
                terms = self._analyser.terms(text)
                node = Bool(must=tuple(any_term("terms", [term]) for term in terms))
            else:
                respelled = vocabulary.as_two_words(self._snapshot, words[0])
        self._want(text, terms, respelled or terms)
        if not respelled:
            return node
        other = Phrase("terms", tuple(respelled)) if len(respelled) > 1 else any_term("terms", respelled)
        return Bool(should=(node, other))

    def _note_common_word(self, words: list[str]) -> None:
        if len(words) == 1 and words[0] not in STOP_WORDS:
            self.parsed.notes.append(f"“{words[0]}” is not indexed in this collection, and was left out.")

    def _wildcard(self, typed: str) -> Operand:
        terms = vocabulary.expand(self._snapshot, typed)
        if not terms:
            self.parsed.notes.append(f"No case holds a word that matches {typed}.")
        if len(terms) > vocabulary.MOST_EXPANSIONS:
            self.parsed.notes.append(
                f"{typed} matches {len(terms):,} words. The commonest {vocabulary.MOST_EXPANSIONS} were searched for."
            )
        terms = terms[: vocabulary.MOST_EXPANSIONS]
        # A rare misspelling must not outscore the word itself, as it would by its rarity.
        scored, unscored = terms[1 : self._scored_expansions], tuple(terms[self._scored_expansions :])
        choices = (any_term("terms", terms[:1]), any_term("terms", scored, vocabulary.EXPANSION_WEIGHT))
        node = Bool(should=(*choices, Tags("terms", unscored)) if unscored else choices)
        self._want("", terms[:1], terms[:1])
        self.parsed.expansions += [] if self._negated else terms
        return Operand(node, tuple((term,) for term in terms))

    def _want(self, text: str, terms: list[str], respelled: list[str]) -> None:
        if not self._negated:
            self.parsed.terms += terms
            self.parsed.respelled += respelled
            self.parsed.words += self._analyser.words(text)

    def _provision(self, key: str) -> Node:
        others = self._snapshot.reader.catalogue.counterparts(key)
        keys = (key, *others)
        numbers = [term for one in keys for term in self._analyser.terms(split_key(one)[1])]
        if not self._negated:
            self.parsed.provisions |= dict.fromkeys(keys, key)
            self.parsed.numbers += numbers
            if others:
                also = "; ".join(map(provision_label, others[:_MOST_COUNTERPARTS_NAMED]))
                also += "; and others" if len(others) > _MOST_COUNTERPARTS_NAMED else ""
                self.parsed.notes.append(f"{provision_label(key)} corresponds to {also}. Cases under either are shown.")
        self.provision_nodes.append(Bool(must=(Tags("provisions", keys),), should=(any_term("terms", numbers),)))
        return self.provision_nodes[-1]

    def _citation(self, key: str) -> Node:
        """The case itself, and the cases that cite it."""
        table = self._snapshot.citations
        self.parsed.citations += [] if self._negated else [key]
        rows = rows_of_citation(self._snapshot, key)
        cited = rows or outside_holders(self._snapshot, key)
        if cited:
            citing = authorities_of(self._snapshot).cites.backward.gather(cited)[0]
        else:
            citing = table.targets.offsets.searchsorted(table.unresolved[key], "right") - 1
        if not self._negated:
            self.parsed.cited += cited
            self.parsed.unknown_citations += [] if cited else [key]
        return Rows((*rows, *citing.tolist()))


def _misplaced(connector: Token) -> InputError:
    return InputError(
        f"{connector.text} stands between two words, phrases, or brackets of words joined by OR, "
        f"as in: dowry {connector.text} (demand OR gift)"
    )
