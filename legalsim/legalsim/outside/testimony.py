"""Temporary: import these from `legalsim.outside.evidence` instead."""

from legalsim.outside.evidence import LISTED_VOTES, Profile

__all__ = ["LISTED_VOTES", "Profile"]
