"""Finding the cases that a text cites: their parties, reporters and short forms."""
