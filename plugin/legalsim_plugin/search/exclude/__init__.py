"""Step 5, exclusion: a ranking goes in, and the page of it that the user has not already got comes out.

What is known beforehand to be cited or removed is left out inside each engine query, by `scope.py`. Copies of a
judgment, and cases that a text probably cites (`probably_cited.py`), are left out afterwards. Start with `pages.py`.
"""
