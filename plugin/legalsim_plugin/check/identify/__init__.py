"""Deciding which case each of a draft's authorities is, and whether the draft's name and citations are that case's.

Start at `identifier.Identifier`, which returns an `Identification`. It looks for the case among the judgments
(`judgments`), and then among the cited-only cases (`cited_only`). Whichever it is, `citations` compares the draft's
citations with it, and `names` the draft's parties.
"""
