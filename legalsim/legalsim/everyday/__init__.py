"""Everyday words: a question goes in, and the terms of art that courts use for its subject come out.

`model.py` has the trained model. "I was sacked without a hearing" gives "natural justice" and "termination of service".
"""
