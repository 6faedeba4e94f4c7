"""Change a collection safely: a folder of new files goes in, and it becomes the live revision in one atomic step.

Start at `workspace`, whose `writing`, `new_revision` and `commit` every command that changes a collection uses.
`damage` checks a revision's files, and `entry_dates` records when each case was added.
"""
