"""Acts, their divisions and their provisions.

A jurisdiction's tables and a user's own Acts go in. The title of an Act, the place of a provision in it, and its
counterpart in a later code come out. Start with `model` for the data, and then `catalogue` for the look-ups. Finding
statutes in a text is done in `legalsim.citations.statutes`.
"""
