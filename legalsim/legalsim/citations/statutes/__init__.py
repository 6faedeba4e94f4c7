"""Finding the Acts and provisions that a text cites: a cleaned text goes in, and `mentions.StatuteMention`s come out.

Start at `finder.find_statutes`, which joins the lists that `provisions` finds to the names that `acts` finds.
"""
