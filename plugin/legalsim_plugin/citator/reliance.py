"""Detecting that a judgment follows an overruled case on the very point on which that was overruled."""

from dataclasses import replace

import numpy as np

from legalsim.citations.linking.shared_words import passage_around
from legalsim.citator import kinds
from legalsim.text.passage_ranking import WeightedTerms
from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.citator.citing_cases import CitingJudgments
from legalsim_plugin.citator.finding import OVERRULINGS, CautionReason, Finding
from legalsim_plugin.collection.known_terms import KnownTerms

_SAME_POINT_SHARE = 0.45  # of the following passage's terms, by rarity, that the overruling passages must have
_MAX_OVERRULING_PASSAGES = 12


def find_reliance(follower: Judgment, cited: Authority, citing: CitingJudgments, terms: KnownTerms) -> Finding | None:
    """Return a caution if a judgment rests on a case that was later overruled on the same point, or None.

    `citing` are the judgments that cite that case. The judgment must be listed among them as following it.
    """
    rows = [row for row in follower.numbers_of_copies if citing.kind_of(row) == kinds.FOLLOWED]
    if not rows:
        return None
    authorities = follower.authorities
    follower = authorities.judgment(rows[0])
    overrulers = [authorities.judgment(row) for kind in OVERRULINGS for row in citing.rows_of(kind)]
    for overruler in filter(follower.is_earlier_than, overrulers):
        if _is_the_same_point(terms, follower, citing.findings[follower.number], overruler, cited):
            finding, label = citing.findings[overruler.number], cited.record.label
            return replace(finding, kind=kinds.RESTS_ON, doubt=CautionReason.RESTS_ON, particulars=(label,), note="")
    return None


def _is_the_same_point(
    terms: KnownTerms, follower: Judgment, follows: Finding, overruler: Judgment, cited: Authority
) -> bool:
    """Return whether the overruling court took up the follower too, or the two speak of the case in like words."""
    if overruler.places_of(follower):
        return True
    following = _terms_around(terms, follower, _following_place(follower, cited, follows))
    overruling = _terms_around(terms, overruler, overruler.places_of(cited)[-_MAX_OVERRULING_PASSAGES:])
    return WeightedTerms(following, terms.counts, min_weight=0).share_in(overruling) > _SAME_POINT_SHARE


def _following_place(follower: Judgment, cited: Authority, follows: Finding) -> list[int]:
    """Return the place at which a judgment follows a case. If only another says that it did, it is the last."""
    places = follower.places_of(cited)
    if follows.source != follower.number:
        return places[-1:]
    return sorted(places, key=lambda place: abs(follower.mention(place).start - follows.start))[:1]


def _terms_around(terms: KnownTerms, judgment: Judgment, places: list[int]) -> np.ndarray:
    """Return the distinct term numbers of the passages around some of a judgment's mentions."""
    text, mentions = judgment.cleaned_text, judgment.mentions
    return terms.distinct_numbers(" ".join(side for place in places for side in passage_around(text, mentions[place])))
