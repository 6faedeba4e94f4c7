"""The three engines, behind one protocol."""
