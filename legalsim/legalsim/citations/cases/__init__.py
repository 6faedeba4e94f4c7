"""Finding the cases that a text cites: a cleaned text goes in, and `mentions.CaseMention`s come out.

Start at `finder.find_cases`, which joins the names that `parties` and `short_names` find to the citations that
`reporters` finds. A new reporter is a row in its jurisdiction's table, and needs no change here.
"""
