"""Reading what a draft cites, without a collection: its text goes in, and spans of it come out.

Start at `text`, which normalises a draft and writes its structure in the marks of `marks`. `joining` repairs the
mentions that lists and tables split, `short_forms` leads each "Id." and "supra" to its case, `references` finds
pinpoints, and `unread` what looks like a
citation but was not read as one. A draft's quotations are found by `legalsim.quotations.in_drafts`.
"""
