"""Step 4, ranking: candidates and their features go in, and authorities in order of score come out.

Start with `keywords.py` for a typed query, and `drafts.py` for a long text. Each calls the retrieval and feature steps
that the chosen ranker needs. `default_rankers.py` has the features' weights before training.
"""
