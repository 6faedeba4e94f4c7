"""Reading what a judgment says of the cases that it cites: how it treats them, and for what propositions it cites them.

A cleaned text and its mentions go in. Start at `statements.find_statements`, which returns a `kinds.Statement` for each
treatment. It searches for the phrases of `cues`, and asks `treated_case` which case each is said of. `appeals` reads
what became of the decision under appeal, and `propositions` what a case is cited for. The plugin's `citator` weighs the
statements of a whole collection.
"""
