"""Finding a case by its name as a lawyer types it: one party, initials, another spelling, or a popular name."""

import math
import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from legalsim.citations.cases.parties import ordinal_in
from legalsim.citations.names import thresholds
from legalsim.citations.names.folding import Name, words_of
from legalsim.citations.names.matcher import NameMatcher
from legalsim.text.vocabulary import pair_keys
from legalsim_plugin.collection.parts import TermCounts
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.outside import outside_matcher
from legalsim_plugin.lookup.resolving import cited_name_matcher, resolver_of

_YEAR = re.compile(r"[,\s(\[]+((?:18|19|20)\d\d)[)\]]?(?=[\s,.]*(?:case|judge?ment)?\W*$)", re.I)
_CALLS_IT_A_CASE = re.compile(
    r"""
      ^ \W* (?:the\s+)? (?: case\s+of | judge?ment\s+in | decision\s+in ) \s+       # "the case of" Sarda
    | (?:['’]s?)? \s+ (?: case | judge?ment | verdict | ruling ) \W* $              # Sarda"'s case"
    """,
    re.X | re.I,
)
_WORD = re.compile(r"[^\W\d_]{2,}")
_BARE_ORDINAL = re.compile(r"[ -](I{1,3}|IV|[1-4])(?=$| vs?\b)")
_UNDOTTED_INITIALS = re.compile(r"\b[A-Z]{2,3}(?= [A-Z]?[a-z]{3})")
_MAX_PARTY_WORDS = 14
_MAX_PERSONAL_NAME_WORDS = 4
_TITLES_TRIED = 40
_CITED_NAMES_TRIED = 80
_WHOLE_NAMES_TRIED = 8
# A case's standing among those that match. They were set on names of well-known cases, as lawyers type them.
_MATCH_WEIGHT = 28.0
_CITED_WEIGHT = 0.7
_USE_WEIGHT = 0.6
_LENGTH_WEIGHT = 0.6
_YEAR_WEIGHT, _ORDINAL_WEIGHT = 6.0, 4.0
_ORDINARY_SHARE = 0.1  # A word is ordinary, and no name, if this share of the cases that hold it have it in lower case.
# Of the cases that hold some words, the share that must cite a case for the words to be its name.
_CITING_SHARE_FOR_A_WHOLE_NAME = 0.03
_CITING_SHARE_FOR_PART_OF_A_NAME = 0.08
_CITING_SHARE_IN_CAPITALS = 0.08
_CITING_SHARE_IN_LOWER_CASE = 0.3


@dataclass(frozen=True)
class Named:
    """A case that some typed words may name."""

    row: int
    match: float
    """From 0 to 1, how like the typed words are to a name of the case."""
    completeness: float
    """How much of that name they give."""
    standing: float = 0.0
    """Orders the cases: the match, and then how well known the case is by that name."""
    is_title: bool = True
    """False if it matches by a name that later judgments use."""


@dataclass(frozen=True)
class TypedName:
    """A typed name, with its year (or 0) taken out. `says_case` is true of "the case of Sarda" or "Sarda's case"."""

    words: str
    year: int
    says_case: bool

    @classmethod
    def of(cls, typed: str) -> "TypedName":
        """Return the parts of what a user typed."""
        year = _YEAR.search(typed)
        # The year in "Special Reference No. 1 of 1964" is a part of the name.
        if year and not typed.endswith(" of", 0, year.start()):
            typed = typed[: year.start()] + typed[year.end() :]
        words = _CALLS_IT_A_CASE.sub("", typed)
        return cls(_BARE_ORDINAL.sub(r" (\1)", words.strip(" ,")), int(year[1]) if year else 0, words != typed)


def _folded(matcher: NameMatcher, typed: TypedName) -> Name | None:
    """Return the typed words as a folded name, or None if they have no name's words, or far too many."""
    name = matcher.fold_title(typed.words)
    return name if name[0].words and len(words_of(name)) <= 2 * _MAX_PARTY_WORDS else None


def _shortlist(matcher: NameMatcher, typed: TypedName, size: int) -> list[int]:
    """Return the rows of a table of cited names that are worth comparing, reading "MC Mehta" as "M.C. Mehta" too."""
    dotted = _UNDOTTED_INITIALS.sub(lambda run: ".".join(run[0]), typed.words)
    names = {matcher.fold_title(typed.words), matcher.fold_title(dotted)}
    return sorted({row for name in names for row in matcher.shortlist(name, None, size)})


def cases_named(snapshot: Snapshot, typed: TypedName, only_whole: bool = False) -> list[Named]:
    """Return the cases with full text that the words may name, the likeliest first, and one copy of each.

    A caller that wants `only_whole` names saves time, since far fewer then need to be tried.
    """
    titles_tried, cited_names_tried = (_WHOLE_NAMES_TRIED,) * 2 if only_whole else (_TITLES_TRIED, _CITED_NAMES_TRIED)
    matcher = resolver_of(snapshot).matcher
    name = _folded(matcher, typed)
    if name is None:
        return []
    found: dict[int, Named] = {}
    uses: dict[int, float] = {}

    def offer(named: Named) -> None:
        if named.match >= thresholds.MIN_TYPED_MATCH and named.match > (
            found[named.row].match if named.row in found else 0
        ):
            found[named.row] = named

    cited = snapshot.graph.naming.names
    rows = matcher.shortlist(name, None, titles_tried)
    rows += matcher.shortlist(name, (typed.year - 2, typed.year)) if typed.year else []
    for entry in _shortlist(cited_name_matcher(snapshot), typed, cited_names_tried):
        match, given = matcher.typed_match(name, cited.names.name(entry), only_whole)
        row, count = int(cited.rows[entry]), int(cited.counts[entry])
        if match >= thresholds.MIN_TYPED_MATCH and snapshot.cases.present[row]:
            rows.append(row)
            uses[row] = uses.get(row, 0) + count
            offer(Named(row, match * (thresholds.TYPED_USED_ONCE_FACTOR if count == 1 else 1), given, is_title=False))
    for row in dict.fromkeys(rows):
        match, given = max(matcher.typed_match(name, title, only_whole) for title in matcher.names(row))
        if row in found and match >= min(found[row].match, thresholds.TYPED_IN_FULL):
            match, given = max(match, found[row].match), max(given, found.pop(row).completeness)
        offer(Named(row, match, given))
    ranked = [_with_standing(snapshot, named, typed, uses.get(named.row, 0)) for named in found.values()]
    ranked.sort(key=lambda named: (-named.standing, named.row))
    once_each: dict[int, Named] = {}
    for named in ranked:
        once_each.setdefault(int(snapshot.cases.first_copies[named.row]), named)
    return list(once_each.values())


def outside_cases_named(snapshot: Snapshot, typed: TypedName, only_whole: bool = False) -> list[Named]:
    """Return the cited-only cases that the words may name, likeliest first. Each `row` is an authority's number."""
    name, names = _folded(resolver_of(snapshot).matcher, typed), snapshot.graph.outside.names
    if name is None or not len(names.rows):
        return []
    authorities, matcher = authorities_of(snapshot), outside_matcher(snapshot).matcher
    tried = _WHOLE_NAMES_TRIED if only_whole else _CITED_NAMES_TRIED
    found: dict[int, Named] = {}
    uses: Counter[int] = Counter()
    for entry in _shortlist(matcher, typed, tried):
        number = authorities.held + int(names.rows[entry])
        match, given = matcher.typed_match(name, matcher.name(entry), only_whole)
        if match >= thresholds.MIN_TYPED_MATCH and authorities.is_known[number]:
            uses[number] += int(names.counts[entry])
            if number not in found or match > found[number].match:
                found[number] = Named(number, match, given, is_title=False)
    ranked = [_with_standing(snapshot, named, typed, uses[named.row]) for named in found.values()]
    return sorted(ranked, key=lambda named: (-named.standing, named.row))


def _with_standing(snapshot: Snapshot, named: Named, typed: TypedName, uses: float) -> Named:
    row, cases = named.row, authorities_of(snapshot)
    standing = _MATCH_WEIGHT * named.match + _USE_WEIGHT * math.log1p(uses)
    standing += _CITED_WEIGHT * math.log1p(len(cases.cites.backward[row]))
    # A recent leading case has had no time to be cited, but it is long.
    standing += _LENGTH_WEIGHT * math.log(cases.lengths[row] + 500)
    if typed.year and cases.days[row]:
        standing += _YEAR_WEIGHT * {0: 1.0, 1: 0.8, 2: 0.3}.get(typed.year - int(cases.days[row]) // 10000, 0.0)
    if (ordinal := ordinal_in(typed.words)) and ordinal == ordinal_in(cases.case(row).label):
        standing += _ORDINAL_WEIGHT
    return Named(row, named.match, named.completeness, standing, named.is_title)


def is_a_name(snapshot: Snapshot, typed: TypedName, named: Named) -> bool:
    """Return whether words without a "v" mean this case, rather than a topic that its title happens to hold."""
    words = _WORD.findall(typed.words)
    matcher = resolver_of(snapshot).matcher
    if len(words) > _MAX_PARTY_WORDS or not matcher.is_distinctive(matcher.fold(typed.words)):
        return False
    is_whole, citing_share = named.completeness >= thresholds.TYPED_IN_FULL, _citing_share(snapshot, typed, named.row)
    ordinary = sum(_is_ordinary(snapshot.term_counts, word) for word in words)
    if ordinary < len(words):
        # A short word with a slip in it is as likely to be a word that the collection lacks.
        if named.match < (
            thresholds.TYPED_WITH_ONE_SLIP if len(words) > 1 or is_whole else thresholds.TYPED_WITH_NO_SLIP
        ):
            return False
        if is_whole:
            return (
                (len(words) > 1 and not ordinary) or typed.says_case or citing_share >= _CITING_SHARE_FOR_A_WHOLE_NAME
            )
        return citing_share >= _CITING_SHARE_FOR_PART_OF_A_NAME
    if named.match < thresholds.TYPED_WITH_NO_SLIP or not is_whole:
        return False
    in_capitals = all(word[0].isupper() for word in words if len(word) > 3)
    return typed.says_case or citing_share >= (
        _CITING_SHARE_IN_CAPITALS if in_capitals else _CITING_SHARE_IN_LOWER_CASE
    )


def is_written_as_a_name(snapshot: Snapshot, typed: TypedName) -> bool:
    """Return whether a few capitalised words look like a name.

    If some are ordinary words, as a surname may be, no case must have them side by side.
    """
    words = _WORD.findall(typed.words)
    if not (1 < len(words) <= _MAX_PERSONAL_NAME_WORDS and all(word.istitle() for word in words)):
        return False
    ordinary = sum(_is_ordinary(snapshot.term_counts, word) for word in words)
    pairs = pair_keys(snapshot.term_counts.vocabulary.terms.numbers(snapshot.analyser.terms(typed.words)))
    return not ordinary or (ordinary < len(words) and not snapshot.term_counts.pair_counts(pairs[pairs >= 0]).any())


def is_just_so_named(snapshot: Snapshot, typed: TypedName, named: Named) -> bool:
    """Return whether each longer word that was typed is in a name of the case, give or take a slip."""
    if named.match < thresholds.TYPED_WITH_ONE_SLIP:
        return False
    if named.match >= thresholds.TYPED_TO_THE_LETTER or (named.row < len(snapshot.cases) and not named.is_title):
        return True
    matcher = resolver_of(snapshot).matcher
    return matcher.has_every_typed_word(matcher.fold_title(typed.words), authorities_of(snapshot).names(named.row))


def has_only_ordinary_words(snapshot: Snapshot, typed: TypedName) -> bool:
    """Return whether every word is an ordinary one. If so, `is_a_name` takes them only for the whole of a name."""
    return all(_is_ordinary(snapshot.term_counts, word) for word in _WORD.findall(typed.words))


def _is_ordinary(term_counts: TermCounts, word: str) -> bool:
    counts = term_counts.words
    if not len(counts.words):
        return word.islower()
    cases, in_lower_case = counts.of(word)
    return in_lower_case >= max(1, _ORDINARY_SHARE * cases)


def _citing_share(snapshot: Snapshot, typed: TypedName, row: int) -> float:
    """Return the share of the cases that have the words, side by side, which are this case or cite it."""
    tokens = snapshot.term_counts.vocabulary.terms.numbers(snapshot.analyser.terms(typed.words))
    if not len(tokens) or (tokens < 0).any():
        return 1.0
    holders = (
        snapshot.term_counts.pair_counts(pair_keys(tokens))
        if len(tokens) > 1
        else snapshot.term_counts.vocabulary.counts[tokens]
    )
    return (len(authorities_of(snapshot).cites.backward[row]) + 1) / max(1, int(np.min(holders)))
