"""The draft check: a draft's text goes in, and a `Review` comes out, with a verdict on each authority and quotation.

Start at `review`, which runs these steps and makes the verdict:

1. `draft` reads the authorities that the draft cites.
2. `citations` parses each citation into its parts. `identify` decides which case it means, and `parts` compares them.
3. `checks` has a module for each kind of check. Its docstring says how to add one.
4. `evidence` gives each check the passage that it rests on.

`report` declares what is returned.
"""
