"""One name for each judge, whatever the spellings under which a collection's judgments list them.

Counts of spellings by court and year go in, and a name for each comes out. Start with `grouping`, which uses
`spellings` to compare two of them.
"""
