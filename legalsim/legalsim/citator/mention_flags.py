"""Flagging the mentions of cases that a text says are overruled, or were decided per incuriam."""

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citator import kinds
from legalsim.citator.statements import find_statements
from legalsim.jurisdiction import Jurisdiction

_FLAGS = {kinds.OVERRULED: "overruled", kinds.PARTLY_OVERRULED: "overruled", kinds.PER_INCURIAM: "per incuriam"}


def flag_treatments(text: str, mentions: list[CaseMention], jurisdiction: Jurisdiction) -> None:
    """Set each mention's `treatment` where the words are firm. `find_statements` has more kinds, and who says them."""
    if any(word in text for word in ("overrul", "over-rul", "incuriam")):
        for statement in find_statements(text, mentions, jurisdiction, negative_only=True):
            if statement.weight == kinds.FIRM and statement.kind in _FLAGS:
                mentions[statement.subject].treatment = _FLAGS[statement.kind]
