"""Whether a case is good law, what it is cited for, and whether a draft cites it rightly."""
