"""Lists of cases: for keywords, for a case or a draft, and for a feed."""
