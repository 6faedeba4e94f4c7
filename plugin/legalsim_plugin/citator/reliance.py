"""Detecting that a judgment follows an overruled case on the very point on which that was overruled."""

from dataclasses import replace

import numpy as np

from legalsim.citations.linking.shared_words import passage_around
from legalsim.citator import kinds
from legalsim.text.passage_ranking import WeightedTerms
from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.citator.finding import OVERRULINGS, CautionReason, Finding, only_negative
from legalsim_plugin.citator.stored_statements import StatementIndex
from legalsim_plugin.citator.weighing import Weigher
from legalsim_plugin.collection.known_terms import KnownTerms

_SAME_POINT_SHARE = 0.45  # of the following passage's terms, by rarity, that the overruling passages must have
_MAX_OVERRULING_PASSAGES = 12


def find_reliance_on_overruled(
    follower: Authority, statements: StatementIndex, weigher: Weigher, terms: KnownTerms
) -> Finding | None:
    """Return a caution for the first overruled case on which a judgment rests, or None.

    The judgment must say in its own words that it follows the case, and be earlier than the overruling.
    """
    if not isinstance(follower, Judgment):
        return None
    authorities, table = follower.authorities, statements.table
    first_mention, end_mention = authorities.targets.offsets[follower.number : follower.number + 2].tolist()
    for cited in follower.cited_cases:
        indices = statements.about(cited, (kinds.FOLLOWED,))
        mentions = table.subjects[indices[table.weights[indices] == kinds.FIRM]]
        places = mentions[(mentions >= first_mention) & (mentions < end_mention)] - first_mention
        if not len(places):
            continue
        firm = [finding for finding in only_negative(weigher.findings(cited)) if not finding.doubt]
        if any(follower.number in (finding.source, finding.agent) for finding in firm):
            continue
        for finding in firm:
            overruler = authorities.judgment(finding.source)
            if not (finding.kind in OVERRULINGS and finding.is_first_hand and follower.is_earlier_than(overruler)):
                continue
            following = _terms_around(terms, follower, [int(places[0])])
            overruling = _terms_around(terms, overruler, overruler.places_of(cited)[-_MAX_OVERRULING_PASSAGES:])
            if WeightedTerms(following, terms.counts, min_weight=0).share_in(overruling) > _SAME_POINT_SHARE:
                reason, label = CautionReason.RESTS_ON, cited.record.label
                return replace(finding, kind=kinds.RESTS_ON, doubt=reason, particulars=(label,), note="")
    return None


def _terms_around(terms: KnownTerms, judgment: Judgment, places: list[int]) -> np.ndarray:
    """Return the distinct term numbers of the passages around some of a judgment's mentions."""
    text, mentions = judgment.cleaned_text, judgment.mentions
    return terms.distinct_numbers(" ".join(side for place in places for side in passage_around(text, mentions[place])))
