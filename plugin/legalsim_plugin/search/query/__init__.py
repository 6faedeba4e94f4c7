"""Step 1, understanding the query: typed keywords become a `ParsedQuery`, and a draft or some cases a `DraftQuery`.

Start with `parser.py` for the query language, and `draft.py` for long texts. `filters.py` adds the options' filters.
"""
