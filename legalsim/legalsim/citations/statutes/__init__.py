"""Finding the Acts and provisions that a text cites."""
