"""Tables of numbers and strings, held in numpy arrays that are memory-mapped from disk.

A table is a dataclass whose fields are arrays or other tables. Start with `files`, which saves and opens one. `ragged`
has lists of integer lists, and `strings` has strings and look-ups by string. `growing` and `stacked` let a table take
new rows without being written again, and `blocks` handles arrays too large for memory.
"""
