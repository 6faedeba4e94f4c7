"""The files that legalsim writes for people to keep. A result goes in, and the file's text or bytes come out.

`search` writes results as CSV, `check` adds a draft's findings to it as Word comments, `matters` writes a table of
authorities, and `evaluate` writes an evaluation's report. Nothing here writes to disk or knows of a command or a page.
"""
