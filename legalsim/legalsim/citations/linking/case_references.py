"""Finding a text's references to cases, bare names too, and masking them in a sentence so that its grammar can be read.

A *place* is the index of a mention among the text's.
"""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.parties import LEAD_INS
from legalsim.citations.linking.disambiguation import AMBIGUOUS, IGNORED
from legalsim.jurisdiction import Jurisdiction
from legalsim.text.masking import mask_spans
from legalsim.text.passages import sentence_around

CASE = "§"
"""The placeholder for a case, or a list of cases, in a masked sentence."""
UNKNOWN = -1
"""The place of a name that could be several of the text's cases, or none of them."""

_SENTENCE_REACH = 700  # characters on each side of a cue within which its sentence is looked for
_MIN_MENTION_SHARE = 0.65  # the share of those with a name that must be of one case, for the bare name to mean it
_CAPITALISED_RUN = re.compile(r"[A-Z][\w'’.-]*(?:\ (?:&\ |of\ )?[A-Z][\w'’.-]*)*")
# It begins with the stop, to which `re` skips quickly, and looks back for the word.
_SHORT_LAST_WORD = re.compile(
    r"""
    \. (?=\ [A-Z]) (?: (?<= ( \(\w\) ) . ) | (?<= ( \(\w\w\) ) . )    # Article 19(1)(g). It
                     | (?<= ( \ \d ) . ) | (?<= ( \ \d\d ) . ) )      # section 16. The
    """,
    re.X,
)
_BLANKS_BEFORE_A_STOP = re.compile(r"[ ,)\]]{1,60}(?=\.)")
_INITIAL = re.compile(r"\b[A-Z]\b")
_WORD = re.compile(r"[A-Za-z]{3,}")
_NO_CASE_BEFORE = re.compile(r"(?:Justice|Judge|Lord|Mr|Mrs|Ms|Shri|Dr|Court of)\.? $")
_NO_CASE_AFTER = re.compile(r",? ?(?:C\.?)?JJ?\b|\ (?:High|Act|Rules|Bench)\b")
_NAME_ENDING = re.compile(r"(?:['’]s?|\.)$")
_CALLS_IT_A_CASE = re.compile(r"(?:['’]s?)? (?:case\b|\(supra)")
_CALLS_THEM_CASES = re.compile(r" (?:cases|decisions)\b")
_BROKEN_WORD = re.compile(r"(?<=[a-z])-(?=[a-z])")
_BEFORE_A_PLACEHOLDER = re.compile(rf"(?:M/s\.? ?|[(\[\"“'‘]\s*){CASE}")
_JOINED_PLACEHOLDER = re.compile(rf"{CASE}(?=\w)")
_OPENING_WORDS = LEAD_INS | {"the"}
_COURT_WORDS = frozenset(
    """court courts bench benches constitution division full high supreme judge judges justice tribunal act code
    section article appeal law council bar board officer tax sales income authority commission committee""".split()
)
_TRAILER = re.compile(
    r"""
    (?: [\s,]* (?: ['’]s?(?!\w)
                 | (?:'s\ )? [Cc]ases? \b
                 | \(?\s? [Ss]upra \b \s?\)?
                 | (?:(?:and|&)\ )? (?:[Oo]rs|[Aa]nr|[Oo]thers|[Aa]nother(?!\ [a-z])|etc|Ltd|Co|Pvt) \b \.?
                 | [(\[] [^()\[\]§]{0,60} [)\]]                             # (para 12), [three Judges]
                 | (?:at\ )? (?:pp?\.|pages?|paras?\.?) \s? \d+
                 | [:=] | \d{1,4}\b(?!\.\s) | [A-Z]{2,5}\b(?=\ \d) | [)\]] ) )*
    """,
    re.X,
)
_DEBRIS = re.compile(
    rf"""
    {CASE} (?: [\s.,;:'’)\]] | & \s? (?:Anr|Ors) | \(supra\) | case\d )+     # what a blanked citation leaves behind
    (?<= \s ) (?= (?:is|are|was|were|has|have|must|stands?|does|do|cannot) \b )
    """,
    re.X,
)
_NEXT_IN_LIST = re.compile(
    r"""
    (?: [\s,;]* | \.\s*(?=[,;a-z]) [\s,;]* ) (?P<and> and(?:\ also)? | & | as\ well\ as | as\ also | or )? \s*
    (?: (?:that\ |the\ (?:decision|judgment|one)\ )? (?:of\ this\ Court\ )? (?:in|of) \s (?:the\ case\ of\ )?
      | the\s )?
    (?: \(? (?:\d{1,2}|[ivx]{1,4}|[a-h]) \) \s* )? (?:M/s\.?\s?)?
    """,
    re.X,
)


class _Name(NamedTuple):
    """The span of a mention or a bare name, and the place of the mention that it means."""

    start: int
    end: int
    place: int


@dataclass(frozen=True)
class MaskedSentence:
    """A sentence in which each case, or list of cases, is replaced by one placeholder."""

    start: int
    end: int
    words: str
    """On one line, with CASE in the place of each list of cases."""
    lists: list[list[int]]
    """The places of the mentions that each CASE stands for."""

    def cases_at(self, position: int) -> list[int]:
        """Return the places of the mentions that the placeholder at this position of `words` stands for."""
        return self.lists[self.words.count(CASE, 0, position)]

    def places_last_first(self) -> list[int]:
        """Return the places of all of its mentions, beginning with its last list."""
        return [place for cases in reversed(self.lists) for place in cases]


def _mask_short_last_words(text: str) -> str:
    """Return the text with a number before a full stop, as in "section 16. The", made to look like a word."""
    spans = ((stop.start() - len("".join(stop.groups(""))), stop.start()) for stop in _SHORT_LAST_WORD.finditer(text))
    return mask_spans(text, spans, "X")


class CaseReferences:
    """The references to cases in one text, by a mention or by the bare name of a party to one: "Rao is overruled".

    `targets` has the case to which each mention is linked. Without them, mentions of one case are known by their years.
    The words of `own_title`, the text's own, are never taken for a reference.
    """

    def __init__(
        self,
        text: str,
        mentions: Sequence[CaseMention],
        jurisdiction: Jurisdiction,
        own_title: str = "",
        targets: Sequence[int] = (),
    ) -> None:
        self._identities = [None if target in (IGNORED, AMBIGUOUS) else target for target in targets] or [
            mention.year or None for mention in mentions
        ]
        self._text, self._mentions, self._own_title, self.jurisdiction = text, mentions, own_title, jurisdiction
        self._starts, self._ends = [mention.start for mention in mentions], [mention.end for mention in mentions]
        self._common = jurisdiction.common_parties | _COURT_WORDS
        self._places_by_name: dict[str, list[int]] = {}
        self._sentences: dict[tuple[int, int], MaskedSentence] = {}
        self._noise = jurisdiction.party_noise | LEAD_INS | {"the", "case", "ltd", "pvt"}

    def is_among(self, place: int, others: Sequence[int]) -> bool:
        """Return whether a mention is of the same case as any of some others."""
        identity = self._identities[place]
        return place in others or (
            identity is not None and any(self._identities[other] == identity for other in others)
        )

    def latest(self, places: Sequence[int]) -> int:
        """Return the place of the mention with the latest year or, if none has a year, the first."""
        return max(places, key=lambda place: self._mentions[place].year)

    def surroundings(self, reach: int) -> list[list[int]]:
        """Return the spans of text, merged, that are within `reach` characters of a mention."""
        spans: list[list[int]] = []
        for mention in self._mentions:
            if spans and mention.start - reach <= spans[-1][1]:
                spans[-1][1] = mention.end + reach
            else:
                spans.append([max(0, mention.start - reach), mention.end + reach])
        return spans

    @cached_property
    def _masked(self) -> str:
        """The text, masked so that full stops within a name end no sentence, and those after a provision do."""
        spans = []
        for mention in self._mentions:
            end = mention.end - (self._text[mention.end - 1] == ".")
            blanks = _BLANKS_BEFORE_A_STOP.match(self._text, end)
            spans.append((mention.start, blanks.end() if blanks else end))
        return _mask_short_last_words(mask_spans(self._text, spans, "X"))

    def _distinctive_words(self, name: str) -> list[str]:
        return [word for word in map(str.lower, _WORD.findall(name)) if word not in self._noise]

    @cached_property
    def _places_by_word(self) -> dict[str, set[int]]:
        places = defaultdict(set)
        for place, mention in enumerate(self._mentions):
            for word in self._distinctive_words(f"{mention.first} {mention.second} {mention.nickname}"):
                places[self.jurisdiction.fold_word(word)].add(place)
        return dict(places)

    @cached_property
    def _own_words(self) -> set[str]:
        return set(self._distinctive_words(self._own_title))

    def _place_of(self, name: str, offset: int) -> int | None:
        """Return the mention that a run of capitalised words shortens, UNKNOWN, or None if it is no name of a case."""
        places = self._places_named(name)
        return self._likeliest(places, offset) if places else None

    def _places_named(self, name: str) -> list[int]:
        """Return the mentions that a name could shorten. A hyphen in it may only have broken a word at a line's end."""
        if name not in self._places_by_name:
            places = self._find_places(name)
            if not places and "-" in name:
                places = self._find_places(_BROKEN_WORD.sub("", name))
            self._places_by_name[name] = places
        return self._places_by_name[name]

    def _find_places(self, name: str) -> list[int]:
        words = self._distinctive_words(name)
        if not words or self._common.issuperset(words) or self._own_words.issuperset(words):
            return []
        places = sorted(
            set.intersection(*(self._places_by_word.get(self.jurisdiction.fold_word(word), set()) for word in words))
        )
        # One word is a name only if it opens or closes a party's: "Bhatia", and not "International".
        places = [place for place in places if len(words) > 1 or self._stands_for_a_party(words[0], place)]
        if initials := "".join(_INITIAL.findall(name)):
            places = [place for place in places if initials in self._initials(place)] or places
        return places

    def _likeliest(self, places: list[int], offset: int) -> int:
        """Return the last mention before the offset of the case that most of these mean, or UNKNOWN."""
        if known := [self._identities[place] for place in places if self._identities[place] is not None]:
            usual = max(known, key=known.count)
            if known.count(usual) < _MIN_MENTION_SHARE * len(known):
                return UNKNOWN
            places = [place for place in places if self._identities[place] == usual]
        return max((place for place in places if self._starts[place] < offset), default=places[0])

    def _initials(self, place: int) -> str:
        return "".join(_INITIAL.findall(self._mentions[place].title or ""))

    def _stands_for_a_party(self, word: str, place: int) -> bool:
        """Return whether one word is enough to name a party of the mention at this place."""
        mention = self._mentions[place]
        parties = list(filter(None, map(self._distinctive_words, (mention.first, mention.second, mention.nickname))))
        fold = self.jurisdiction.fold_word
        if any(fold(words[0]) == fold(word) for words in parties):
            return True
        # A person may go by a surname, which unlike "International" is never written in lower case.
        return any(fold(words[-1]) == fold(word) for words in parties) and f" {word}" not in self._text

    def _resolve_short_form(self, place: int) -> int:
        """Return the mention that a short form means. One that linking left open is read as a bare name is."""
        mention = self._mentions[place]
        if self._identities[place] is not None or not mention.short or mention.citations:
            return place
        meant = self._place_of(mention.first, mention.start)
        return place if meant is None or meant == UNKNOWN else meant

    def _names(self, start: int, end: int) -> Iterator[_Name]:
        """Yield the mentions and the bare names in a span, in order."""
        position = start
        for place in range(bisect_right(self._ends, start), bisect_left(self._starts, end)):
            yield from self._bare_names(position, self._starts[place])
            yield _Name(max(position, self._starts[place]), self._ends[place], self._resolve_short_form(place))
            position = self._ends[place]
        yield from self._bare_names(position, end)

    def _bare_names(self, start: int, end: int) -> Iterator[_Name]:
        text = self._text
        for run in _CAPITALISED_RUN.finditer(text, start, max(start, end)):
            low, high = run.start(), run.start() + len(_NAME_ENDING.sub("", run[0]))
            first, _, rest = run[0].partition(" ")
            if rest and first.lower() in _OPENING_WORDS:
                low += len(first) + 1
            name = text[low:high]
            place = self._place_of(name, low)
            if place is None and not (_CALLS_IT_A_CASE.match(text, high) and self._distinctive_words(name)):
                continue
            if _NO_CASE_BEFORE.search(text, max(0, low - 10), low) or _NO_CASE_AFTER.match(text, high):
                continue
            if place is not None and _CALLS_THEM_CASES.match(text, high):
                yield from self._each_case_named(low, high) or [_Name(low, high, place)]
            else:
                yield _Name(low, high, UNKNOWN if place is None else place)

    def _each_case_named(self, start: int, end: int) -> list[_Name]:
        """Return a name for each known case that "the Rao cases" means. All but the first have an empty span."""
        places = {self._identities[place]: place for place in self._places_named(self._text[start:end])}
        places.pop(None, None)
        return [_Name(end if index else start, end, place) for index, place in enumerate(places.values())]

    def sentence_at(self, offset: int, low: int = 0, high: int | None = None) -> MaskedSentence:
        """Return the masked sentence that contains an offset, cut at the offsets `low` and `high`."""
        start, end = sentence_around(self._masked, offset, offset + 1, _SENTENCE_REACH)
        start, end = max(start, low), end if high is None else min(end, high)
        if (start, end) not in self._sentences:
            self._sentences[start, end] = self._mask_sentence(start, end)
        return self._sentences[start, end]

    def _mask_sentence(self, start: int, end: int) -> MaskedSentence:
        lists: list[list[int]] = []
        gaps: list[str] = []
        position = start
        for run, gap_start, run_end in self._lists(list(self._names(start, end)), end):
            gaps.append(self._text[position:gap_start])
            lists.append(run)
            position = max(position, run_end)
        words = CASE.join(gap.replace(CASE, "s.") for gap in [*gaps, self._text[position:end]])
        words = _JOINED_PLACEHOLDER.sub(f"{CASE} ", _BEFORE_A_PLACEHOLDER.sub(CASE, words))
        words = _DEBRIS.sub(f"{CASE} ", words)
        return MaskedSentence(start, end, " ".join(words.split()), lists)

    def _lists(self, names: list[_Name], end: int) -> Iterator[tuple[list[int], int, int]]:
        """Yield each list's places and span. A comma alone makes no list of two: "In A, B was overruled"."""
        ends = []
        for name, limit in zip(names, [*(name.start for name in names[1:]), end], strict=False):
            trailer = _TRAILER.match(self._text, name.end, max(name.end, limit))
            ends.append(trailer.end() if trailer else name.end)
        first = 0
        while first < len(names):
            last = first
            for following in range(first + 1, len(names)):
                gap = _NEXT_IN_LIST.fullmatch(self._text, ends[following - 1], names[following].start)
                if not gap:
                    break
                if gap["and"] or ";" in gap[0] or not gap[0].strip() or following > first + 1:
                    last = following
            yield [name.place for name in names[first : last + 1]], names[first].start, ends[last]
            first = last + 1
