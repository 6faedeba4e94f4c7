"""Reading what a judgment says of the cases that it cites: how it treats them, and for what propositions it cites them.

A cleaned text and its mentions go in. Start at `statements.find_statements`, which returns a `kinds.Statement` for each
treatment. `candidates` finds the sentences that may treat a case, `tokens` and `features` prepare them for the trained
model in `network`, `readings` applies thresholds to its answers, and `speakers` allows for quotations and dissents.
`editorial_notes`, `recalls` and `appeals` read what is said in a fixed form, and `propositions` what a case is cited
for. The plugin's `citator` weighs the statements of a whole collection.
"""
