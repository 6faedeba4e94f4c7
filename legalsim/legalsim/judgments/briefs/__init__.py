"""The brief of a judgment: its issues, its holdings, its order and its outcome, all in the court's own sentences.

A judgment's `Parts` go in, and spans of its text come out. Start at `selection`, which chooses the issues
and the order. `holdings` ranks the sentences that `holding_features` describes.
`dispositions` finds what a court does with each proceeding, and `outcomes` turns those into one outcome.
"""
