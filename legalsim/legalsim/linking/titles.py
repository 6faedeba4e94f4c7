"""Temporary: import these from `legalsim.citations.names.tables` instead."""

from legalsim.citations.names.tables import TitleTable, title_entry

__all__ = ["TitleTable", "title_entry"]
