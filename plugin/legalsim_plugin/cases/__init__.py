"""What the library shows of one case, a pair of cases, a provision or the whole collection.

An `Authority` and the `Citator` go in, and the dataclasses that `Library` returns come out. Start with `case_details`.
"""
