"""Judging whether something that looks like query syntax is meant as syntax, or is only a part of a pasted text.

The evidence is in the words around it. A text has function words and punctuation, and a heading is all in capitals.
A query that is written with operators has a few words of substance between them.
"""

import re
from enum import Enum, auto
from functools import cached_property
from itertools import groupby, takewhile

from legalsim.analysis import STOP_WORDS
from legalsim_plugin.search.query.syntax import MIN_WILDCARD_PREFIX, OPERATORS, OTHER_SYNTAX, TOKEN, WILDCARD

Piece = re.Match[str]
"""One match of `TOKEN`."""

_AUXILIARIES = frozenset(
    "is are was were be been am do does did has have had can could might must shall should would need".split()
)
_FUNCTION_WORDS = (STOP_WORDS - {"s"}) | _AUXILIARIES | {"whether", "under", "v", "vs", "versus", "ors", "anr"}
OPERATOR_KINDS = ("and", "or", "not", "near")
_MIN_PROSE_WORDS = 8  # in lower case, with no operator between them. Names and citations do not count.
_MIN_PROSE_FUNCTION_WORDS = 2
_MIN_HEADING_WORDS = 6  # for capitals with no function word
_PUNCTUATED = re.compile(r"(?:[,;]|[a-z)]{4}[.:]|[–—…])\W*$")
_OPENS_A_VALUE = re.compile(r"[(\[]?[^\W_]|\.\.\d")
_BRACKET_OF_ALTERNATIVES = re.compile(r'\([^()]{0,60}[a-z"*!] OR [^()]{1,60}\)')
_NAMED_CONNECTOR = re.compile(r"(?i:near)/\w+|w/\d+|ANDD|NOTT")  # No text has these, but W/5 may be an exhibit.
_MAX_LIKELY_DISTANCE = 50  # words. In "No. 12 /96", the number is a year.


class Meaning(Enum):
    """What a piece that looks like syntax is taken for."""

    TEXT = auto()
    DOUBTFUL_SYNTAX = auto()
    """It is followed as syntax, and the user is told so."""
    SYNTAX = auto()


def kind_of(piece: Piece) -> str:
    """Return "word", "bracket", or the kind of syntax that a piece looks like."""
    if word := piece["word"]:
        if word in OPERATORS:
            return OPERATORS[word]
        if WILDCARD.fullmatch(bare := word.rstrip(",.;")) and bare.strip("*"):
            return "wildcard"
        return "unknown" if OTHER_SYNTAX.fullmatch(word) else "word"
    kinds = (kind for kind in ("field", "phrase", "near", "unknown", "minus") if piece[kind] is not None)
    return next(kinds, "bracket")


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, text))


def _is_function_word(text: str) -> bool:
    return text != "IT" and text.strip("'‘’.,;:-–—[]").lower() in _FUNCTION_WORDS


def _touches_its_value(field: Piece) -> bool:
    return not field[0].partition(":")[2][:1].isspace()


class QueryText:
    """A query in pieces, with what each piece that looks like syntax means there. A "place" is an index of `pieces`."""

    def __init__(self, query: str) -> None:
        self.query = query
        # Bare punctuation is no operand and no neighbour.
        self.pieces = [piece for piece in TOKEN.finditer(query) if not piece["word"] or re.search(r"[^\W_]", piece[0])]
        self.kinds = list(map(kind_of, self.pieces))

    @cached_property
    def _has_a_sentence(self) -> bool:
        """Whether it has a long run of words, among which are function words."""
        runs = groupby(range(len(self.pieces)), lambda place: self.kinds[place] in OPERATOR_KINDS)
        for is_operator, places in runs:
            words = [word for place in places for word in self._unquoted_words(place)]
            has_function_words = sum(map(_is_function_word, words)) >= _MIN_PROSE_FUNCTION_WORDS
            if not is_operator and sum(map(str.islower, words)) >= _MIN_PROSE_WORDS and has_function_words:
                return True
        return False

    @cached_property
    def is_prose(self) -> bool:
        """Whether it is surely a text, since it has a long run of words and is punctuated."""
        return self._has_a_sentence and self._is_punctuated and not _BRACKET_OF_ALTERNATIVES.search(self.query)

    @cached_property
    def _is_punctuated(self) -> bool:
        """Whether a word ends in a comma, a stop or a dash. The comma of "Act, 1881" does not count."""
        return any(
            _PUNCTUATED.search(piece["word"]) and not self._text_at(place + 1)[:1].isdigit()
            for place, piece in enumerate(self.pieces)
            if piece["word"]
        )

    @cached_property
    def _is_a_fragment(self) -> bool:
        """Whether it seems to be cut out of a text.

        It is then punctuated, has an auxiliary verb, or begins or ends with a function word.
        """
        ends = (self._text_at(0), self._text_at(len(self.pieces) - 1))
        is_cut_off = any(_is_function_word(end) for end in ends if end not in OPERATORS)
        return is_cut_off or self._is_punctuated or not _AUXILIARIES.isdisjoint(self._words)

    @cached_property
    def _words(self) -> list[str]:
        """Its words that are not in a phrase, nor surely in a field."""
        return [word for place in range(len(self.pieces)) for word in self._unquoted_words(place)]

    @cached_property
    def _function_word_count(self) -> int:
        return sum(map(_is_function_word, self._words))

    def _unquoted_words(self, place: int) -> list[str]:
        piece = self.pieces[place]
        if piece["field"]:
            return [] if self._is_written_as_a_field(piece) else piece[0].partition('"')[0].split()
        return [piece["word"]] if piece["word"] and piece["word"] not in OPERATORS else []

    def _text_at(self, place: int) -> str:
        return self.pieces[place][0] if 0 <= place < len(self.pieces) else ""

    def _kind_at(self, place: int) -> str:
        """Return the kind of the piece at a place, "(" or ")" for a bracket, or "end" outside the query."""
        if not 0 <= place < len(self.pieces):
            return "end"
        return self._text_at(place) if self.kinds[place] == "bracket" else self.kinds[place]

    def meaning_of(self, place: int) -> Meaning:
        """Return what the piece at a place is taken for. It is neither a plain word, a phrase nor a bracket."""
        kind = self.kinds[place]
        if kind == "field":
            return self._meaning_of_field(place)
        if kind in (*OPERATOR_KINDS, "minus") and self._lacks_an_operand(place):
            return Meaning.TEXT
        if _NAMED_CONNECTOR.fullmatch(self._text_at(place)):
            return Meaning.SYNTAX
        if self.is_prose and self._text_at(place) != "ORR":
            return Meaning.TEXT
        if self._text_at(place).isalpha():
            return self._meaning_of_capitals(place)
        return self._meaning_of_dash(place) if kind == "minus" else self._meaning_of_sign(place)

    def _lacks_an_operand(self, place: int) -> bool:
        following = (other for other in range(place + 1, len(self.pieces) + 1) if not self._is_stop_word(other))
        if self._kind_at(next(following)) in ("end", ")", "and", "or", "near"):
            return True
        preceding = (other for other in range(place - 1, -2, -1) if not self._is_stop_word(other))
        needs_left = self.kinds[place] not in ("not", "minus")
        return needs_left and self._kind_at(next(preceding)) in ("end", "(", "minus", *OPERATOR_KINDS)

    def _is_stop_word(self, place: int) -> bool:
        text = self._text_at(place)
        return self._kind_at(place) == "word" and text != "IT" and text.lower().rstrip(",.;") in STOP_WORDS

    def _meaning_of_capitals(self, place: int) -> Meaning:
        """Return the meaning of a word such as OR, NEAR or WITHIN, which is set off only if its neighbours are not."""
        kind = self.kinds[place]
        if kind == "not" and self._text_at(place - 1) in _AUXILIARIES:
            return Meaning.TEXT  # "did NOT intend"
        before = list(takewhile(self._may_be_in_a_heading, range(place - 1, -1, -1)))
        after = list(takewhile(self._may_be_in_a_heading, range(place + 1, len(self.pieces))))
        words = [self._text_at(other) for other in before + after if self.kinds[other] == "word"]
        words = [word for word in words if _letters(word)]
        is_set_off = not words or (not before and place > 0) or not after
        if is_set_off:
            is_like_text = self._has_a_sentence or self._is_a_fragment
            return Meaning.DOUBTFUL_SYNTAX if is_like_text and kind != "and" else Meaning.SYNTAX
        operators = sum(self.kinds[other] in ("and", "or", "not") for other in before + after)
        is_long = len(words) >= _MIN_HEADING_WORDS * (1 + operators / 2)
        if is_long or any(map(_is_function_word, words)) or (kind == "not" and self.query.isupper() and not place):
            return Meaning.TEXT
        is_doubtful = self.query.isupper() or self._is_a_fragment
        return Meaning.DOUBTFUL_SYNTAX if is_doubtful and kind != "and" else Meaning.SYNTAX

    def _may_be_in_a_heading(self, place: int) -> bool:
        text = self._text_at(place)
        return text == text.upper() or text.rstrip(".").lower() in ("v", "vs", "versus")

    def _meaning_of_dash(self, place: int) -> Meaning:
        """Return the meaning of a dash before a word. Judgments often have a stray space there: "sub -section"."""
        following = self._text_at(place + 1)
        if self.pieces[place + 1].start() > self.pieces[place].end() or _is_function_word(following):
            return Meaning.TEXT
        if self._text_at(place - 1).endswith("-"):
            return Meaning.TEXT  # "vis- -vis"
        has_other_syntax = any(kind in ("phrase", "field", "wildcard", *OPERATOR_KINDS) for kind in self.kinds)
        is_like_text = self._is_a_fragment or self._function_word_count >= _MIN_PROSE_FUNCTION_WORDS
        if has_other_syntax:
            return Meaning.DOUBTFUL_SYNTAX if is_like_text else Meaning.SYNTAX
        # A word that is to be left out is usually typed last.
        is_last = all(kind == "minus" for kind in self.kinds[place::2]) and self.kinds[-2] == "minus"
        is_a_bullet = not place and following[:1].isupper()
        if following == "(" or is_a_bullet or (is_like_text and not (is_last and following.isalpha())):
            return Meaning.TEXT
        is_sure = self.query.islower() and not self._function_word_count and not is_like_text
        return Meaning.SYNTAX if is_sure else Meaning.DOUBTFUL_SYNTAX

    def _meaning_of_sign(self, place: int) -> Meaning:
        """Return the meaning of a wildcard, a connector such as /s, or another service's sign."""
        kind, text = self.kinds[place], self._text_at(place)
        if kind == "wildcard" and len(re.split(r"[*!]", text)[0]) < MIN_WILDCARD_PREFIX:
            return Meaning.TEXT
        if kind == "wildcard":
            return Meaning.DOUBTFUL_SYNTAX if self._is_a_fragment else Meaning.SYNTAX
        if kind == "unknown":
            return Meaning.TEXT if self._function_word_count else Meaning.SYNTAX
        if _is_function_word(self._text_at(place - 1)) or _is_function_word(self._text_at(place + 1)):
            return Meaning.TEXT
        distance = text.rpartition("/")[2]
        may_end_a_number = distance.isdigit() and bool(re.search(r"\d", self.query[: self.pieces[place].start()]))
        is_far = distance.isdigit() and int(distance) > _MAX_LIKELY_DISTANCE
        if may_end_a_number and (self._is_a_fragment or is_far):
            return Meaning.TEXT
        is_doubtful = may_end_a_number or is_far or self._is_a_fragment or self._has_a_sentence
        return Meaning.DOUBTFUL_SYNTAX if is_doubtful else Meaning.SYNTAX

    def _is_written_as_a_field(self, piece: Piece) -> bool:
        """Return whether a field is in lower case and touches its value, as no word of a text does."""
        return piece["field"].islower() and _touches_its_value(piece) and self._has_a_value(piece)

    def _has_a_value(self, piece: Piece) -> bool:
        """Return whether a field has more than a mark or a sentence's next function word. "Or." may be a court."""
        value = piece["quoted"] or piece["value"] or ""
        is_last = not self.query[piece.end() :].strip()
        may_be_a_value = _touches_its_value(piece) and (is_last or not piece.start() or not value.islower())
        return bool(_OPENS_A_VALUE.match(value)) and (may_be_a_value or not _is_function_word(value))

    def _meaning_of_field(self, place: int) -> Meaning:
        piece = self.pieces[place]
        is_before_a_citation = piece["field"].lower().startswith("cite") and self.query.startswith("(", piece.end())
        if self._is_written_as_a_field(piece) or is_before_a_citation:
            return Meaning.SYNTAX
        is_text = not self._has_a_value(piece) or self._is_a_fragment or self._continues_a_text(place)
        return Meaning.TEXT if is_text else Meaning.DOUBTFUL_SYNTAX

    def _continues_a_text(self, place: int) -> bool:
        """Return whether a field's name belongs to the words before it, as in "the Act:" or "High Court:"."""
        piece, previous = self.pieces[place], self._text_at(place - 1)
        if self._kind_at(place - 1) != "word":
            return False
        if _is_function_word(previous):
            return True
        if piece["field"].islower() or _touches_its_value(piece):
            return False
        return previous[0].isupper() or any(map(_is_function_word, self.query[: piece.start()].split()))
