"""Tables of numbers and strings, as arrays that are mapped from disk."""
