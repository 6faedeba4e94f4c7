"""The parts of a judgment: its opinions, which of them dissent, and whose words each sentence is.

A cleaned text goes in. Start at `judgment.Parts`, which finds each part when it is first asked for, by the rules of
`opinions`, `majority` and `voices`. `layout` has the header's end and the numbered paragraphs.
"""
