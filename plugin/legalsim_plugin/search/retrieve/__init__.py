"""Step 2, retrieval: a query goes in, and the engine's lists of cases and of passages come out.

Start with `lists.py`, which asks for the lists that every query is ranked from. `matches.py` finds and counts the cases
that match typed words, and `conditions.py` tests other candidates against them.
"""
