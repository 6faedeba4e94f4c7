"""Splitting a query into tokens. Provisions and citations are read first, since they contain brackets and spaces."""

import re
from dataclasses import dataclass

from legalsim.analysis import joined_numbers
from legalsim.citation_reader import CitationReader
from legalsim.citations.cases.reporters import find_citations
from legalsim.citations.statutes.finder import is_of_something_else
from legalsim.citations.statutes.mentions import StatuteMention
from legalsim.errors import InputError
from legalsim.statutes.model import provision_key
from legalsim_plugin.search.query.courts import end_of_abbreviation
from legalsim_plugin.search.query.proximity import PARAGRAPH, SENTENCE
from legalsim_plugin.search.query.syntax import FIELDS, OPERATORS, OTHER_SYNTAX, TOKEN, WILDCARD, check_length

_UNITS = {"s": SENTENCE, "p": PARAGRAPH}
_CONNECTORS = "The connectors are AND, OR, NOT, NEAR/5, /s and /p."
_AT_A_PAGE = re.compile(r"(?<=[A-Z.]),?\s+AT\s+(?:PP?\.\s*)?(?=\d)")
_REST_OF_A_CITATION = re.compile(
    r"""
    (?: [-–] \d{1,5} \b )?
    (?: ,\ \d{1,5} (?: [-–] \d{1,5} )? (?= \ ?\( | [,.;] | $ ) | ,? \ (?:at\ )? (?: pp?\. | paras?\.? ) \ ? [\d–-]+ )*
    (?: \ \( [^()]{0,90}? (?: 1[6-9] | 20 ) \d\d \) )?                  # the court and the date
    """,
    re.X,
)
_SMALL_WORDS = frozenset("of the and to r w u s v vs read with under".split())


@dataclass(frozen=True)
class Token:
    """One word, operator, field or legal reference of a query.

    `values` has a field's name, the keys of provisions or of a citation, a connector's unit, or the note on unknown
    syntax. `number` is a phrase's slop, or a connector's distance.
    """

    kind: str
    """word, wildcard, phrase, field, provisions, citation, near, and, or, not, ( or ); or unknown, with a note."""
    text: str = ""
    values: tuple[str, ...] = ()
    number: int = 0


def _with_printed_capitals(query: str, reader: CitationReader) -> str:
    """Return the query with the capitals that a judgment would give it, and of the same length."""
    short = {name.lower(): name for name in reader.catalogue.abbreviations}

    def recase(word: re.Match[str]) -> str:
        text, bare = word[0], word[0].lower().replace(".", "")
        if bare in short or re.fullmatch(r"(?:[a-z]\.)+[a-z]", text) or re.fullmatch(r"[ivxl]+", text):
            return text.upper()
        return text if bare in _SMALL_WORDS or not text.islower() else text.title()

    return re.sub(r"(?<![\d(])\b[A-Za-z]+(?:\.[A-Za-z]{1,2}\b)*", recase, query)


def _is_constitutional(mention: StatuteMention, query: str, reader: CitationReader) -> bool:
    """Return whether a mention is a bare "Article 21", in a query that points to no other source of articles."""
    if not re.match(r"(?i)(?:u/)?art", query[mention.start : mention.end]) or is_of_something_else(query, mention.end):
        return False
    return not reader.jurisdiction.act_style.with_articles.search(query.title())


def _find_legal_references(query: str, reader: CitationReader) -> dict[int, tuple[int, Token]]:
    """Return the end and the token of each citation and provision in a query, by its start."""
    spans: dict[int, tuple[int, Token]] = {}
    if not re.search(r"\d|(?i:const\.)", query):
        return spans
    # An operator ends an Act's name.
    separated = re.sub(
        r"\b(?:ANDD?|ORR?|NOTT?|NEAR)\b|(?<=\s)[wW]?/(?:[spSP]|\d+)(?=\s)",
        lambda operator: ";" * len(operator[0]),
        query,
    )
    upper = re.sub("[a-z]+", lambda word: word[0].upper(), separated)
    # A short citation, "908 U.S. at 78", is read as the citation of that page.
    upper = _AT_A_PAGE.sub(lambda at: " " * len(at[0]), upper)
    citations = list(find_citations(upper, reader.jurisdiction))
    for citation, ceiling in zip(citations, [*(other.start for other in citations[1:]), len(query)], strict=False):
        typed = query[citation.start : citation.end]
        if any(reporter.name in citation.key for reporter in reader.jurisdiction.reporters) or not typed.islower():
            rest = _REST_OF_A_CITATION.match(query, citation.end, ceiling)
            spans[citation.start] = (rest.end() if rest else citation.end, Token("citation", typed, (citation.key,)))
    for mention in reader.read(_with_printed_capitals(separated, reader)).statutes:
        typed = query[mention.start : mention.end]
        act = mention.act or (reader.jurisdiction.constitution if _is_constitutional(mention, query, reader) else None)
        if act and mention.provisions:
            keys = tuple(provision_key(act, number) for number in mention.provisions)
            spans[mention.start] = (mention.end, Token("provisions", typed, keys))
    return spans


def tokenize(query: str, reader: CitationReader, joins_numbers: bool = False) -> list[Token]:
    """Return a query's tokens. Raise InputError if it is too long, or has an empty field.

    With `joins_numbers`, "498 A" is one word, as it is for the analyser.
    """
    check_length(query)
    query = joined_numbers(query) if joins_numbers else query
    spans, tokens, position = _find_legal_references(query, reader), [], 0
    while match := TOKEN.search(query, position):
        position = match.end()
        if match.start() in spans:
            position, token = spans[match.start()]
            tokens.append(token)
        elif match["field"]:
            value = match["quoted"] or match["value"] or ""
            if match.start("value") in spans:
                position, token = spans[match.start("value")]
                value = token.text
            elif match["value"] and match["field"].lower() == "court":
                position = end_of_abbreviation(query, match.start("value"), reader.jurisdiction) or position
                value = query[match.start("value") : position]
            if not value.strip():
                raise InputError(f'Put something after {match["field"]}:, as in {match["field"]}:"two words".')
            tokens.append(Token("field", value, (FIELDS[match["field"].lower()],)))
        else:
            tokens += _plain_tokens(match)
    return tokens


def _plain_tokens(match: re.Match[str]) -> list[Token]:
    """Return the tokens for a match that is neither a field nor a legal reference."""
    if match["phrase"] is not None:
        return [Token("phrase", match["phrase"], number=min(int((match["slop"] or "0")[:4]), 100))]
    if match["near"]:
        unit = (_UNITS[match["unit"].lower()],) if match["unit"] else ()
        return [Token("near", match[0], unit, min(int(re.sub(r"\D", "", match[0]) or 10), 100))]
    if match["unknown"]:
        return [
            Token("unknown", match[0], (f"{match[0]} is not a connector here, and was read as AND. {_CONNECTORS}",))
        ]
    if match["mark"] == '"':
        return []
    return _word_tokens(match["word"]) if match["word"] else [Token(match["mark"] or "not", match[0])]


def _word_tokens(word: str) -> list[Token]:
    if word in OPERATORS:
        return [Token(OPERATORS[word], word)]
    if WILDCARD.fullmatch(bare := word.rstrip(",.;")) and bare.strip("*"):
        return [Token("wildcard", bare)]
    if other := OTHER_SYNTAX.fullmatch(word):
        if other["field"]:
            note = f"There is no field {other['field']}:, so it was left out. The fields are {', '.join(FIELDS)}."
        else:
            note = f"{other['mark']} after a word means nothing here, and was left out."
        return [Token("unknown", word, (note,)), Token("word", other["word"] or other["value"])]
    return [Token("word", word)]
