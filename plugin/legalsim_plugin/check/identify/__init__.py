"""Deciding which case each of a draft's authorities is, whether or not the collection has its text.

Start at `identifier.Identifier`, which returns an `Identification`. `candidates` finds the cases that a citation may
mean, and grades each by how the citation's parts compare with it (`check.parts`). `grouping` makes sure that each
authority is one decision.
"""
