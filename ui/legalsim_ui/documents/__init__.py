"""The Word files that legalsim writes: a draft with comments, and a table of authorities."""
