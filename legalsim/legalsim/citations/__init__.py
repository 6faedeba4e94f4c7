"""Finding citations in a text, and resolving them to cases and provisions."""
