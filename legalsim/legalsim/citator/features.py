"""Turning a candidate into the treatment model's inputs: one `Example` for each case that it names.

The model never sees a name. It sees where the cases stand among the words, which of them it is asked about, and a few
facts about each: how often the judgment names it, and whether it is later or had a larger bench than that one.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from enum import IntEnum, auto
from typing import NamedTuple

import numpy as np

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.linking.case_references import CASE, UNKNOWN
from legalsim.citations.linking.disambiguation import AMBIGUOUS, IGNORED
from legalsim.citator.candidates import Candidate
from legalsim.citator.tokens import tokenise
from legalsim.judgments.opinions.records import OpinionKind
from legalsim.judgments.parts.judgment import Parts
from legalsim.judgments.roles import Role

RARE_WORD, NAME, NUMBER = "<word>", "<name>", "<number>"
"""What the vocabulary has in the place of a word that it lacks, of one with a capital, and of any number."""
SEGMENT_COUNT = 6
"""A token is before, in or after the sentence that is judged, and has a capital or not."""
SETTING_COUNT = len(Role) + 4

_OFTEN, _VERY_OFTEN = 3, 7  # mentions of one case in a judgment
_NEARBY = 4000  # characters before a sentence


class Fact(IntEnum):
    """What the model is told of each case, or list of cases. The "subject" is the one that it is asked about."""

    IS_SUBJECT = 0
    IS_ANOTHER = auto()
    IS_UNKNOWN = auto()
    IS_A_LIST = auto()
    IS_FROM_A_LOWER_COURT = auto()
    IS_NAMED_ONCE = auto()
    IS_NAMED_OFTEN = auto()
    IS_NAMED_VERY_OFTEN = auto()
    IS_NAMED_MOST = auto()
    IS_NAMED_OFTEN_NEARBY = auto()
    IS_NAMED_MOST_NEARBY = auto()
    IS_LATER = auto()
    IS_EARLIER = auto()
    HAS_A_LARGER_BENCH = auto()
    HAS_A_SMALLER_BENCH = auto()


_FACTS = tuple(Fact)


class CitedCase(NamedTuple):
    """What a judgment's own words say of a case that it cites. A year or a bench that they do not give is 0."""

    identity: Hashable
    year: int = 0
    bench: int = 0
    mention_count: int = 1
    is_named_most: bool = False
    is_from_a_lower_court: bool = False
    starts: tuple[int, ...] = ()
    """The offsets of its mentions, in order."""


class Example(NamedTuple):
    """The question of how a candidate treats one case, or one list of cases."""

    words: np.ndarray
    segments: np.ndarray
    """For each token, its number in the vocabulary and its segment."""
    positions: np.ndarray
    facts: np.ndarray
    """For each of the candidate's lists, the index of its token, and a 0 or 1 for each `Fact`."""
    setting: np.ndarray
    """What `read_setting` returns for the sentence."""
    subject: int
    """The index of the list that is asked about. If the case is named twice, it is the one nearest the sentence."""


def describe_cited_cases(mentions: Sequence[CaseMention], targets: Sequence[int], apex: str) -> list[CitedCase]:
    """Return the case of each mention. `targets` has what each is linked to, and may be empty."""
    links = targets or [IGNORED] * len(mentions)
    identities = [
        (mention.first or place,) if target in (IGNORED, AMBIGUOUS) else target
        for place, (mention, target) in enumerate(zip(mentions, links, strict=True))
    ]
    grouped = defaultdict(list)
    for identity, mention in zip(identities, mentions, strict=True):
        grouped[identity].append(mention)
    most = max(Counter(identities).values(), default=0)
    cases = {
        identity: CitedCase(
            identity,
            year=next((mention.year for mention in own if mention.year), 0),
            bench=max(mention.bench for mention in own),
            mention_count=len(own),
            is_named_most=len(own) == most > 1,
            is_from_a_lower_court=any(mention.court not in ("", apex) for mention in own),
            starts=tuple(mention.start for mention in own),
        )
        for identity, own in grouped.items()
    }
    return [cases[identity] for identity in identities]


def read_setting(parts: Parts, offset: int) -> np.ndarray:
    """Return flags for the role of the sentence at an offset, for a quotation, its opinion and a conclusion."""
    setting = np.zeros(SETTING_COUNT, np.float32)
    if len(parts.sentences):
        sentence, opinion = parts.sentences[parts.sentences.index_at(offset)], parts.opinion_at(offset)
        kind = opinion.kind if opinion else OpinionKind.MAJORITY
        setting[list(Role).index(sentence.role)] = 1
        is_separate = kind == OpinionKind.DISSENT, kind == OpinionKind.CONCURRENCE
        setting[len(Role) :] = sentence.is_quotation, *is_separate, parts.is_in_conclusions(offset)
    return setting


def make_examples(
    candidate: Candidate, cases: Sequence[CitedCase], setting: np.ndarray, vocabulary: Mapping[str, int]
) -> list[Example]:
    """Return an example for each distinct case or list that a candidate names. `cases` has each mention's case."""
    tokens = tokenise(candidate)
    words = np.array([vocabulary.get(word) or _number_of(word, vocabulary) for word in tokens.words], np.int32)
    segments = np.array([word[0].isupper() for word in tokens.words], np.int8)
    segments[tokens.first :] += 2
    segments[tokens.last :] += 2
    positions = np.array([index for index, word in enumerate(tokens.words) if word == CASE])
    lists = [[cases[place] for place in places if place != UNKNOWN] for places in candidate.lists]
    identities = [frozenset(case.identity for case in listed) for listed in lists]
    own_facts = np.array(list(map(_own_facts, lists)), np.float32)
    nearby = np.array([_count_nearby(listed, candidate.sentence.start) for listed in lists])
    own_facts[:, Fact.IS_NAMED_OFTEN_NEARBY] = nearby >= _OFTEN
    own_facts[:, Fact.IS_NAMED_MOST_NEARBY] = nearby >= max(nearby.max(), 2)
    years = np.array([max((case.year for case in listed), default=0) for listed in lists])
    benches = np.array([max((case.bench for case in listed), default=0) for listed in lists])
    distances = np.maximum(np.maximum(tokens.first - positions, positions - tokens.last + 1), 0)
    examples = []
    for identity in filter(None, dict.fromkeys(identities)):
        is_subject = np.array([other == identity for other in identities])
        subject = int(np.flatnonzero(is_subject)[distances[is_subject].argmin()])
        facts = own_facts.copy()
        facts[:, Fact.IS_SUBJECT], facts[:, Fact.IS_ANOTHER] = is_subject, ~is_subject
        facts[:, Fact.IS_LATER], facts[:, Fact.IS_EARLIER] = _compare(years, subject)
        facts[:, Fact.HAS_A_LARGER_BENCH], facts[:, Fact.HAS_A_SMALLER_BENCH] = _compare(benches, subject)
        examples.append(Example(words, segments, positions, facts, setting, subject))
    return examples


def _number_of(word: str, vocabulary: Mapping[str, int]) -> int:
    number = vocabulary.get(word.lower())
    if number is None:
        return vocabulary[NUMBER if word[0].isdigit() else NAME if word[0].isupper() else RARE_WORD]
    return number


def _own_facts(listed: list[CitedCase]) -> list[bool]:
    """Return the facts of a list of cases that do not depend on the subject."""
    count = max((case.mention_count for case in listed), default=0)
    facts = {
        Fact.IS_UNKNOWN: not listed,
        Fact.IS_A_LIST: len({case.identity for case in listed}) > 1,
        Fact.IS_FROM_A_LOWER_COURT: any(case.is_from_a_lower_court for case in listed),
        Fact.IS_NAMED_ONCE: count == 1,
        Fact.IS_NAMED_OFTEN: count >= _OFTEN,
        Fact.IS_NAMED_VERY_OFTEN: count >= _VERY_OFTEN,
        Fact.IS_NAMED_MOST: any(case.is_named_most for case in listed),
    }
    return [facts.get(fact, False) for fact in _FACTS]


def _count_nearby(listed: list[CitedCase], offset: int) -> int:
    """Return how often the most named case of a list is named shortly before an offset."""
    counts = (bisect_left(case.starts, offset) - bisect_left(case.starts, offset - _NEARBY) for case in listed)
    return max(counts, default=0)


def _compare(values: np.ndarray, subject: int) -> tuple[np.ndarray, np.ndarray]:
    """Return which values are greater than the subject's, and which are less. A 0 is unknown, and so is neither."""
    is_known = (values > 0) & (values[subject] > 0)
    return is_known & (values > values[subject]), is_known & (values < values[subject])
