"""Step 6, explanation: a page of authorities goes in, and `Results` with snippets and reasons come out.

Every reason is read from the data. Start with `keywords.py` for a typed query, and `drafts.py` for a long text.
`holdings.py` chooses the passage that a result shows, and `snippets.py` cuts and highlights it.
"""
