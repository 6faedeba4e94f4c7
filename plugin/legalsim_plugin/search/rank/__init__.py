"""Step 4, ranking: candidates and their features go in, and authorities in order of score come out.

`model.py` scores the candidates of every query. `keywords.py` decides which of them answer typed words, and counts
them. `drafts.py` does the same for a long text, which may have keywords and filters beside it.
"""
