"""Adds the findings on a draft to it as Word comments. A `Review` and the draft's file go in, and a .docx comes out.

Start with `annotation`. It takes the comments' words from `comment_text`, finds their places with `anchors` (which uses
`visible_text` and `alignment`), and writes them with `comment_markup`.
"""
