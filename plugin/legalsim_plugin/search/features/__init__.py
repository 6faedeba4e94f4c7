"""Step 3, features: the engine's lists go in, and the candidates come out, each with its ranking features.

Start with `candidates.py`. Every kind of query has the same features, and its kind is one of them. `text.py` has those
that come from matching a case's own words, `votes.py` those that come from the citation network, and `static.py` those
that do not depend on the query. docs/developers/extending.md has the steps for adding one.
"""
