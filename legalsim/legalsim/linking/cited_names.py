"""Temporary: import these from `legalsim.citations.names.tables` instead."""

from legalsim.citations.names.tables import CitedNames

__all__ = ["CitedNames"]
