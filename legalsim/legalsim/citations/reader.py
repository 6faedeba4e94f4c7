"""The released path of `legalsim.citation_reader`."""

from legalsim.citation_reader import CitationReader, Mentions

__all__ = ["CitationReader", "Mentions"]
