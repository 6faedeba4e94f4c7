"""The released path of `legalsim_indexer.publishing.documents`."""

from legalsim_indexer.publishing.documents import citing_passages, documents

__all__ = ["citing_passages", "documents"]
