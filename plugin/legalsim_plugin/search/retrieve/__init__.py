"""Step 2, retrieval: a query goes in, and the engine's lists of cases and of citing passages come out.

Start with `keywords.py` for a typed query, and `drafts.py` for a long text.
"""
