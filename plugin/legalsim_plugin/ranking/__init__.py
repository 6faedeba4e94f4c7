"""The signals by which candidates are ranked, and their default weights."""
