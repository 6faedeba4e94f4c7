"""How the bench of one judgment divided, and who spoke for it."""

from legalsim.judgments.opinions.records import OpinionKind, Split
from legalsim.judgments.opinions.split import describe_split
from legalsim_plugin.authorities.authority import Judgment


def split_of(judgment: Judgment) -> Split | None:
    """Return how a judgment's bench divided, or None where nothing is known of a division."""
    return describe_split(judgment.parts.division)


def author_of(judgment: Judgment) -> str | None:
    """Return who delivered the court's opinion, or None if that is not known.

    A file's header names whoever wrote first, who may be a dissenter, so it is trusted only for a sole opinion.
    """
    parts = judgment.parts
    if parts.leading.kind != OpinionKind.MAJORITY:
        return None
    return parts.leading.author if len(parts.opinions) > 1 else judgment.record.author or parts.leading.author
