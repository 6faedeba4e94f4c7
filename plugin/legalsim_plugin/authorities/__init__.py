"""The cases that a collection knows, with or without their text, and the ways of finding one.

An id, a citation, a typed name or a mention in a text goes in, and an `Authority` comes out. Start with `authority`,
which has `Authority` (one case) and `Authorities` (all of them). `tables` has their numbering and their arrays.
Each `by_...` module is one way of finding a case.
"""
