"""The steps of a build, one to a module: the revision so far goes in, and a folder of its next files comes out.

Start at `order`, which lists the steps in the order in which they run. `sampling`, `training_queries` and
`short_training_queries` are not steps: they choose what the models are trained on.
"""
