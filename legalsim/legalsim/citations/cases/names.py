"""Temporary: import these from `legalsim.citations.names` instead."""

from legalsim.citations.names.folding import Name, Party, fold_name
from legalsim.citations.names.parties import party_similarity

__all__ = ["Name", "Party", "fold_name", "party_similarity"]
