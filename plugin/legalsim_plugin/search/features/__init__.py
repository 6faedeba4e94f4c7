"""Step 3, features: the engine's lists go in, and the candidates come out, each with its ranking features.

There are two rankers, each with its own features: `drafts.py` for long texts, and `short_queries.py` for keywords.
`common.static_features` computes those that do not depend on the query, for both. docs/developers/extending.md has the
steps for adding one.

A stored ranker names the features that it reads, so a feature may be added but never renamed or redefined. In those
names, "outside" means a cited-only case, and "held" one with full text.
"""
