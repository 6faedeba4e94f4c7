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
    OTHER_NAME = "The name in the sentence is not quite this case's."
    BELOW_THE_APEX = "A lower court cannot unsettle a decision of this court."
    NOT_ABOVE = "That court is not above the one that decided this case."
    SMALLER_BENCH = "A bench of {} cannot overrule one of {}."
    LONE_REPORT = "One judgment alone reports this, and many later ones cite the case without saying so."
    UNDONE = "{}"
    """The case that did it has itself been overruled or reversed."""


OF_WEIGHT = {
    kinds.HEDGED: Doubt.HEDGED,
    kinds.QUOTED: Doubt.QUOTED,
    kinds.DISSENT: Doubt.DISSENT,
    kinds.SEPARATE_OPINION: Doubt.SEPARATE_OPINION,
    kinds.ARGUED: Doubt.ARGUED,
    kinds.INDIRECT: Doubt.INDIRECT,
}
MENDED_BY_AGREEMENT = (Doubt.HEDGED, Doubt.QUOTED, Doubt.SEPARATE_OPINION)
"""By a second judgment that says the same."""
MENDED_BY_CREDIT = (Doubt.ARGUED, Doubt.INDIRECT)
"""By another judgment that firmly credits this one with it."""
