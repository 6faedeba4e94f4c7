"""Removal of the text that a file holds and its reader does not see, with one module for each format.

Each module prunes a parsed file before its text is read, and reports what it removes to `Extraction.omit`.
"""
