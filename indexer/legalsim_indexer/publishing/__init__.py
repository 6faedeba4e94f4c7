"""A revision's cases as an engine's documents, and keeping a cluster in step with them."""
