"""Step 3, features: the engine's lists go in, and the candidates come out, each with its ranking features.

There are two rankers, each with its own features: `drafts.py` for long texts, and `short_queries.py` for keywords.
`common.py` has the features that both use. To add a feature:

1. Name it in that module's `FEATURE_GROUPS`, and compute its column in that module's `compute` method.
2. Give it a weight in `rank/default_rankers.py` if a collection too small to train on should use it.
3. Rebuild a collection, which trains its rankers again. `benchmarks/ablation.py` shows what a draft's feature adds.

A stored ranker names the features that it reads, so a feature may be added but never renamed or redefined. In those
names, "outside" means a cited-only case, and "held" one with full text.
"""
