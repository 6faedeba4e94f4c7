"""The support check: whether a case says what a draft cites it for.

A `checker.Claim` goes in, and a `report.Check` comes out, with the passages that it rests on. Start at `checker`.

1. `propositions` finds what each case is cited for, from `citations` and `phrases`.
2. `passages` chooses the sentences that are nearest to it, by `terms`, in the plain form of `wording`.
3. `model` scores each as entailing or contradicting it.
4. `vote` combines the scores, and `messages` words the result.

Steps 2 to 4 take any statement, so they also serve a caller that has no draft. `side_by_side` needs no model.
"""
