"""Measures of how well scores and rankings agree with experts' judgments.

Arrays of scores go in, and figures come out. Start with `metrics`, which has the paper's three measures. `significance`
gives their intervals and p-values, and `agreement` compares the experts with one another.
"""
