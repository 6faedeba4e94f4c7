"""How the bench of one judgment divided."""

from legalsim.judgments.opinions.records import Split
from legalsim.judgments.opinions.split import describe_split
from legalsim_plugin.authorities.authority import Judgment


def split_of(judgment: Judgment) -> Split | None:
    """Return how a judgment's bench divided, or None where nothing is known of a division."""
    return describe_split(judgment.parts.opinions)
