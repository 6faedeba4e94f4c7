"""Finding a case by its name as a lawyer types it: one party, initials, another spelling, or a popular name."""

import math
import re
from collections import Counter
from dataclasses import dataclass
from itertools import chain

import numpy as np
from rapidfuzz import fuzz

from legalsim.citations.cases.names import Name, Party, coverage, initials_agreement, spelled_out
from legalsim.citations.cases.parties import ordinal_in, split_title
from legalsim.linking.titles import TitleMatcher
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
_MOST_WORDS, _LONGEST_PERSONAL_NAME = 14, 4
_SHORT_WORD = 3  # letters
_TITLES_TRIED = 40
_CITED_NAMES_TRIED = 80
_WHOLE_NAMES_TRIED = 8
_LEAST_MATCH, _REVERSED_COST = 0.7, 0.12
_WORTH_COMPARING = 0.5  # the share of the typed words that a name must hold. Most that a topic brings up hold less.
_FEW_WORDS, _MUCH_ALIKE = 2, 80  # words; per cent of the letters
_FAINTLY_ALIKE = 60  # per cent of the letters
_REST_OF_THE_PARTY = 0.12  # the share of a match that is lost by typing only a small part of a party's name
_BOTH_SIDES_AT_ONCE, _USED_ONCE = 0.97, 0.94  # what a match is worth without a "v", and by one judgment's word alone
# A case's standing among those that match. They were set on names of well-known cases, as lawyers type them.
_MATCH_WEIGHT = 28.0
_CITED_WEIGHT = 0.7
_USE_WEIGHT = 0.6
_LENGTH_WEIGHT = 0.6
_YEAR_WEIGHT, _ORDINAL_WEIGHT = 6.0, 4.0
_ORDINARY_SHARE = 0.1  # A word is ordinary, and no name, if this share of the cases that hold it have it in lower case.
_WHOLE_PARTY = 0.85  # the match from which a party counts as typed in full
_ONE_SLIP = 0.8  # the match that a name with one slip keeps
_NO_SLIP = 0.93  # and one with none
_TO_THE_LETTER = 0.97  # and one in which no initial stands for a word
# Of the cases that hold some words, the share that must cite a case for the words to be its name.
(
    _CITING_SHARE_FOR_A_WHOLE_NAME,
    _CITING_SHARE_FOR_PART_OF_A_NAME,
    _CITING_SHARE_IN_CAPITALS,
    _CITING_SHARE_IN_LOWER_CASE,
) = 0.03, 0.08, 0.08, 0.3


@dataclass(frozen=True)
class Named:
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
    words: str
    year: int
    says_case: bool

    @classmethod
    def of(cls, typed: str) -> "TypedName":
        year = _YEAR.search(typed)
        # The year in "Special Reference No. 1 of 1964" is a part of the name.
        if year and not typed.endswith(" of", 0, year.start()):
            typed = typed[: year.start()] + typed[year.end() :]
        words = _CALLS_IT_A_CASE.sub("", typed)
        return cls(_BARE_ORDINAL.sub(r" (\1)", words.strip(" ,")), int(year[1]) if year else 0, words != typed)


def _party_match(typed: Party, party: Party, matcher: TitleMatcher) -> tuple[float, float]:
    """All that was typed must be in the party, but not all of the party need be typed."""
    if not party.words:
        return 0.0, 0.0
    party = matcher.without_honours(party, typed)
    typed = spelled_out(typed, party, matcher.fold_word)
    party = spelled_out(party, typed, matcher.fold_word)
    found, given = coverage(typed, party, matcher.weight), coverage(party, typed, matcher.weight)
    whole = fuzz.ratio("".join(typed.words), "".join(party.words)) / 100
    if whole >= _WHOLE_PARTY:
        found, given = max(found, whole), max(given, whole)
    agreement = initials_agreement(typed, party, matcher.fold_word) if typed.initials else 1.0
    return found * agreement * (1 - _REST_OF_THE_PARTY * (1 - given)), given


def _is_worth_comparing(typed: Party, name: Party, matcher: TitleMatcher) -> bool:
    """A few words may be written otherwise altogether, as an acronym, and a slip may hide a telling word."""
    if len(typed.words) <= _FEW_WORDS or fuzz.partial_ratio("".join(typed.words), "".join(name.words)) >= _MUCH_ALIKE:
        return True
    return (
        bool(name.words)
        and coverage(typed, spelled_out(name, typed, matcher.fold_word), matcher.weight) >= _WORTH_COMPARING
    )


def _may_be_whole(typed: Party, name: Name) -> bool:
    """Whether the words could be all of a party, or of both. Their order and their endings do not count."""
    parties = (name[0].words, name[1].words, name[0].words + name[1].words)
    words = " ".join(typed.words)
    return any(fuzz.token_sort_ratio(words, " ".join(party)) >= _FAINTLY_ALIKE for party in parties)


def _match(typed: Name, name: Name, matcher: TitleMatcher, only_whole: bool) -> tuple[float, float]:
    if only_whole and not _may_be_whole(typed[0], name):
        return 0.0, 0.0
    if typed[1].words:
        match = max(matcher.similarity(typed, name), matcher.similarity(typed[::-1], name) - _REVERSED_COST)
        if name[1].words and match > _LEAST_MATCH - _REST_OF_THE_PARTY:
            match = max(match, math.prod(_party_match(*sides, matcher)[0] for sides in zip(typed, name, strict=True)))
        return (match, 1.0) if name[1].words else (0.0, 0.0)
    both = Party(name[0].words + name[1].words, name[0].initials)
    if not _is_worth_comparing(typed[0], both, matcher):
        return 0.0, 0.0
    matches = [_party_match(typed[0], party, matcher) for party in name]
    if len(typed[0].words) > 1 and name[1].words:
        match, given = _party_match(typed[0], both, matcher)
        matches.append((match * _BOTH_SIDES_AT_ONCE, given))
    return max(matches)


def cases_named(snapshot: Snapshot, typed: TypedName, only_whole: bool = False) -> list[Named]:
    """The cases that the words may name, the likeliest first. Of copies of one judgment, one is given.

    A caller that wants `only_whole` names saves time, since far fewer then need to be tried.
    """
    titles_tried, cited_names_tried = (_WHOLE_NAMES_TRIED,) * 2 if only_whole else (_TITLES_TRIED, _CITED_NAMES_TRIED)
    matcher, name = resolver_of(snapshot).matcher, resolver_of(snapshot).fold(*split_title(typed.words))
    if not name[0].words or len(name[0].words + name[1].words) > 2 * _MOST_WORDS:
        return []
    found: dict[int, Named] = {}
    uses: dict[int, float] = {}

    def offer(named: Named) -> None:
        if named.match >= _LEAST_MATCH and named.match > (found[named.row].match if named.row in found else 0):
            found[named.row] = named

    cited = snapshot.graph.naming.names
    dotted = resolver_of(snapshot).fold(*split_title(_with_initials_dotted(typed.words)))
    entries = (cited_name_matcher(snapshot).shortlist(one, None, cited_names_tried) for one in {name, dotted})
    rows = matcher.shortlist(name, None, titles_tried)
    rows += matcher.shortlist(name, (typed.year - 2, typed.year)) if typed.year else []
    for entry in sorted(set(chain.from_iterable(entries))):
        match, given = _match(name, cited.names.entry(entry)[0], matcher, only_whole)
        row, count = int(cited.rows[entry]), int(cited.counts[entry])
        if match >= _LEAST_MATCH and snapshot.cases.present[row]:
            rows.append(row)
            uses[row] = uses.get(row, 0) + count
            offer(Named(row, match * (_USED_ONCE if count == 1 else 1), given, is_title=False))
    for row in dict.fromkeys(rows):
        match, given = max(_match(name, title, matcher, only_whole) for title in matcher.names(row))
        if row in found and match >= min(found[row].match, _WHOLE_PARTY):
            match, given = max(match, found[row].match), max(given, found.pop(row).completeness)
        offer(Named(row, match, given))
    ranked = [_with_standing(snapshot, named, typed, uses.get(named.row, 0)) for named in found.values()]
    ranked.sort(key=lambda named: (-named.standing, named.row))
    once_each: dict[int, Named] = {}
    for named in ranked:
        once_each.setdefault(int(snapshot.cases.first_copies[named.row]), named)
    return list(once_each.values())


def outside_cases_named(snapshot: Snapshot, typed: TypedName, only_whole: bool = False) -> list[Named]:
    """As `cases_named`, for the cases that are cited and not held. Each `row` is a number of `Authorities`."""
    name, names = resolver_of(snapshot).fold(*split_title(typed.words)), snapshot.graph.outside.names
    if not (len(names.rows) and name[0].words) or len(name[0].words + name[1].words) > 2 * _MOST_WORDS:
        return []
    authorities, matcher = authorities_of(snapshot), outside_matcher(snapshot).matcher
    dotted = resolver_of(snapshot).fold(*split_title(_with_initials_dotted(typed.words)))
    tried = _WHOLE_NAMES_TRIED if only_whole else _CITED_NAMES_TRIED
    found: dict[int, Named] = {}
    uses: Counter[int] = Counter()
    for entry in sorted({entry for one in (name, dotted) for entry in matcher.shortlist(one, None, tried)}):
        number = authorities.held + int(names.rows[entry])
        match, given = _match(name, matcher.entry(entry)[0], matcher, only_whole)
        if match >= _LEAST_MATCH and authorities.is_known[number]:
            uses[number] += int(names.counts[entry])
            if number not in found or match > found[number].match:
                found[number] = Named(number, match, given, is_title=False)
    ranked = [_with_standing(snapshot, named, typed, uses[named.row]) for named in found.values()]
    return sorted(ranked, key=lambda named: (-named.standing, named.row))


def _with_initials_dotted(words: str) -> str:
    return _UNDOTTED_INITIALS.sub(lambda run: ".".join(run[0]), words)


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
    """Whether words without a "v" mean this case, rather than a topic that its title happens to hold."""
    words = _WORD.findall(typed.words)
    if len(words) > _MOST_WORDS or not resolver_of(snapshot).matcher.is_distinctive(
        resolver_of(snapshot).fold(typed.words)
    ):
        return False
    is_whole, citing_share = named.completeness >= _WHOLE_PARTY, _citing_share(snapshot, typed, named.row)
    ordinary = sum(_is_ordinary(snapshot.term_counts, word) for word in words)
    if ordinary < len(words):
        # A short word with a slip in it is as likely to be a word that the collection lacks.
        if named.match < (_ONE_SLIP if len(words) > 1 or is_whole else _NO_SLIP):
            return False
        if is_whole:
            return (
                (len(words) > 1 and not ordinary) or typed.says_case or citing_share >= _CITING_SHARE_FOR_A_WHOLE_NAME
            )
        return citing_share >= _CITING_SHARE_FOR_PART_OF_A_NAME
    if named.match < _NO_SLIP or not is_whole:
        return False
    in_capitals = all(word[0].isupper() for word in words if len(word) > 3)
    return typed.says_case or citing_share >= (
        _CITING_SHARE_IN_CAPITALS if in_capitals else _CITING_SHARE_IN_LOWER_CASE
    )


def is_written_as_a_name(snapshot: Snapshot, typed: TypedName) -> bool:
    """A few words in capitals. If some are ordinary, as a surname may be, no case has them side by side."""
    words = _WORD.findall(typed.words)
    if not (1 < len(words) <= _LONGEST_PERSONAL_NAME and all(word.istitle() for word in words)):
        return False
    ordinary = sum(_is_ordinary(snapshot.term_counts, word) for word in words)
    pairs = pair_keys(snapshot.term_counts.vocabulary.terms.numbers(snapshot.analyser.terms(typed.words)))
    return not ordinary or (ordinary < len(words) and not snapshot.term_counts.pair_counts(pairs[pairs >= 0]).any())


def is_just_so_named(snapshot: Snapshot, typed: TypedName, named: Named) -> bool:
    """Whether each telling word that was typed is in a name of the case, give or take a slip."""
    if named.match < _ONE_SLIP:
        return False
    if named.match >= _TO_THE_LETTER or (named.row < len(snapshot.cases) and not named.is_title):
        return True
    resolver = resolver_of(snapshot)
    name, titles = resolver.fold(*split_title(typed.words)), authorities_of(snapshot).names(named.row)
    held = [word for title in titles for party in title for word in (*party.words, "".join(party.words))]
    telling = (word for party in name for word in party.words if len(word) > _SHORT_WORD)
    return all(
        any(fuzz.partial_ratio(word, other) >= _MUCH_ALIKE for other in held if len(other) > _SHORT_WORD)
        for word in telling
    )


def has_only_ordinary_words(snapshot: Snapshot, typed: TypedName) -> bool:
    """If so, `is_a_name` takes them only for the whole of a name."""
    return all(_is_ordinary(snapshot.term_counts, word) for word in _WORD.findall(typed.words))


def _is_ordinary(term_counts: TermCounts, word: str) -> bool:
    counts = term_counts.words
    if not len(counts.words):
        return word.islower()
    cases, in_lower_case = counts.of(word)
    return in_lower_case >= max(1, _ORDINARY_SHARE * cases)


def _citing_share(snapshot: Snapshot, typed: TypedName, row: int) -> float:
    """The share of the cases that hold the words, side by side, which are this case or cite it."""
    tokens = snapshot.term_counts.vocabulary.terms.numbers(snapshot.analyser.terms(typed.words))
    if not len(tokens) or (tokens < 0).any():
        return 1.0
    holders = (
        snapshot.term_counts.pair_counts(pair_keys(tokens))
        if len(tokens) > 1
        else snapshot.term_counts.vocabulary.counts[tokens]
    )
    return (len(authorities_of(snapshot).cites.backward[row]) + 1) / max(1, int(np.min(holders)))
