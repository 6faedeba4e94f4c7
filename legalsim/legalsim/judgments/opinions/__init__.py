"""A judgment's opinions: where each starts, who wrote and joined it, and whether it is the majority's or a dissent.

A cleaned text goes in. Start at `outline.Outline`. `records` has the types that come out.
"""
