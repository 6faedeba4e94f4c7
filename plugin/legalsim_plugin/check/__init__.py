"""The draft check: a draft's text goes in, and a `Review` comes out, with a verdict on each authority and quotation.

Start at `review`, which runs these steps and makes the verdict:

1. `draft` reads the authorities that the draft cites.
2. `identify` decides which case each of them is.
3. `checks` has a module for each kind of check. Its docstring says how to add one.

`report` declares what is returned.
"""
