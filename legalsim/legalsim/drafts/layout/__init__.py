"""Undoing the printed layout of a draft's plain text, so that it reads as its paragraphs.

The steps run in the order `line_numbers`, `page_breaks`, `wrapping`. Each takes the text's lines and returns them.
"""
