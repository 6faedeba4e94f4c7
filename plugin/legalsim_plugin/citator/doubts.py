"""Why a finding is a caution and no verdict."""

from enum import Enum

from legalsim.citator import kinds


class Doubt(Enum):
    """The values are what a user is told. Only the members are ever compared."""

    HEDGED = "The words are guarded."
    QUOTED = "The words stand in a quotation."
    DISSENT = "The words seem to be those of a dissent."
    SEPARATE_OPINION = "The words are one judge's, in a judgment with several opinions."
    ARGUED = "The words may be counsel's."
    INDIRECT = "The sentence does not name the case, and may mean another."
    UNPARSED = "The sentence is involved, and its verdict may be on something other than this case."
    OTHER_NAME = "The name in the sentence is not quite this case's."
    BELOW_THE_APEX = "A lower court cannot unsettle a decision of this court."
    NOT_ABOVE = "That court is not above the one that decided this case."
    SMALLER_BENCH = "A bench of {} cannot overrule one of {}."
    LONE_REPORT = "One judgment alone reports this, and many later ones cite the case without saying so."
    ANSWERED = "The doubt has been answered: {} upheld the case."
    RESTS_ON = "It follows {}, in words close to those in which that case fell."
    IN_SUBSTANCE = "It is said to have been so only in substance, and not in terms."
    UNDONE = "{}"
    """The case that did it has itself been overruled or reversed."""


OF_WEIGHT = {
    kinds.HEDGED: Doubt.HEDGED,
    kinds.QUOTED: Doubt.QUOTED,
    kinds.DISSENT: Doubt.DISSENT,
    kinds.SEPARATE_OPINION: Doubt.SEPARATE_OPINION,
    kinds.ARGUED: Doubt.ARGUED,
    kinds.INDIRECT: Doubt.INDIRECT,
    kinds.UNPARSED: Doubt.UNPARSED,
    kinds.IN_SUBSTANCE: Doubt.IN_SUBSTANCE,
}
MENDED_BY_AGREEMENT = (Doubt.HEDGED, Doubt.QUOTED, Doubt.SEPARATE_OPINION, Doubt.UNPARSED)
"""By a second judgment that says the same."""
MENDED_BY_CREDIT = (Doubt.ARGUED, Doubt.INDIRECT, Doubt.UNPARSED)
"""By another judgment that firmly credits this one with it."""
MENDED_BY_REPETITION = (Doubt.HEDGED, Doubt.SEPARATE_OPINION, Doubt.INDIRECT, Doubt.UNPARSED)
"""By a second sentence of the same judgment."""
