"""The parts of a judgment: its opinions, which of them dissent, and whose words each sentence is.

A cleaned text goes in. Start at `judgment.Parts`, which finds each part when it is first asked for, with the
packages `opinions` and `roles`. `layout` has the header's end and the numbered paragraphs.
"""
