"""The support check: whether a case says what a draft cites it for.

A `checker.Claim` goes in, and a `report.Check` comes out, with the passages that it rests on. Start at `checker`.

1. `propositions` finds what each case is cited for, from `citations` and `phrases`.
2. `evidence` gathers the sentences that may show what the case decided, and finds whose words each is.
3. `passages` chooses those that are nearest to the proposition, by `terms`, in the plain form of `wording`.
4. `ballots` has `model` score each as entailing or contradicting it.
5. `combiner` weighs the scores, `vote` gives the verdict, and `messages` words it.

Steps 2 to 5 take any statement, so they also serve a caller that has no draft. `side_by_side` needs no model.
"""
