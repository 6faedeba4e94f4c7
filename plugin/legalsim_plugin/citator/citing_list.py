"""The list of a case's citing judgments as a user sees it: their order, their depth of discussion and their words."""

from functools import cached_property, lru_cache

import numpy as np

from legalsim.arrays.ragged import is_among
from legalsim.citator import discussion
from legalsim.text.passages import sentence_around
from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.citator.citing_cases import CitingJudgments
from legalsim_plugin.citator.descriptions import describe_finding
from legalsim_plugin.details import Citer

_USUAL_LENGTH = 400  # characters at one mention, for a collection that does not store them
_MAX_CACHED_CITERS = 60  # the first few pages


class CitingList:
    """The judgments that cite one case, ready to be shown.

    `stored_lengths` has the length of the discussion at each mention of the collection. An older format has none, and
    depth is then estimated from the number of mentions.
    """

    def __init__(self, cited: Authority, judgments: CitingJudgments, stored_lengths: np.ndarray) -> None:
        self._cited, self._authorities, self.judgments = cited, cited.authorities, judgments
        self._stored_lengths = stored_lengths
        self._describe_once = lru_cache(_MAX_CACHED_CITERS)(self._describe)

    @cached_property
    def rows(self) -> list[int]:
        """The rows of the judgments, with negative treatment first, and then the longest discussion first."""
        return self.judgments.in_order(self._authorities.days, self._lengths)

    @cached_property
    def _lengths(self) -> np.ndarray:
        """The characters that each judgment gives to the case. One that treats it does more than mention it."""
        targets, rows = self._authorities.targets, self.judgments.rows
        values, owners = targets.gather(rows)
        places = np.flatnonzero(is_among(self._authorities.of_targets(values), self._cited.numbers_of_copies))
        owners_of_places = owners[places]
        mentions = targets.offsets[rows[owners_of_places]] + places - owners.searchsorted(owners_of_places)
        lengths = np.bincount(owners_of_places, self._lengths_at(mentions), len(rows)).astype(np.int64)
        treating = rows.searchsorted(list(self.judgments.kinds))
        lengths[treating] = np.maximum(lengths[treating], discussion.MIN_LENGTHS[discussion.CITED])
        return lengths

    def _lengths_at(self, mentions: np.ndarray) -> np.ndarray:
        if len(self._stored_lengths) != len(self._authorities.targets.values):
            return np.full(len(mentions), _USUAL_LENGTH)
        return self._stored_lengths[mentions]

    def describe(self, row: int) -> Citer:
        """Return a citing judgment with the sentence of its treatment or, if it only cites, of its fullest mention."""
        return self._describe_once(row)

    def _describe(self, row: int) -> Citer:
        citing, finding = self._authorities.judgment(row), self.judgments.findings.get(row)
        details = describe_finding(self._authorities, finding) if finding else None
        if details:
            sentence, paragraph, offset = details.sentence, details.paragraph, details.offset
        else:
            offset, end = self.fullest_mention(citing)
            sentence, paragraph = citing.quote(offset, end)
        return Citer(
            case=citing.reference,
            sentence=sentence,
            treatment=self.judgments.kind_of(row),
            source=details.source if details and details.source != citing.reference else None,
            paragraph=paragraph,
            offset=offset,
            court=citing.record.court,
            bench_size=citing.record.bench_size,
            depth=discussion.depth_of(int(self._lengths[self.judgments.rows.searchsorted(row)])),
            details=details,
        )

    def fullest_mention(self, citing: Judgment) -> tuple[int, int]:
        """Return the span of the sentence at which a judgment says most of the case, or of its first sentence."""
        places = np.array(citing.places_of(self._cited), np.int64)
        if not len(places):
            return sentence_around(citing.text, citing.layout.body, citing.layout.body)
        lengths = self._lengths_at(self._authorities.targets.offsets[citing.number] + places)
        mention = citing.mention(int(places[lengths.argmax()]))
        return sentence_around(citing.text, mention.start, mention.end)
