"""Extract a PDF's text: its bytes go in, and a judgment's or a draft's paragraphs come out.

Start at `document.read_pdf`. `pages.read_pages` gives each page's lines, from `lines` or from `ocr`. Then
`text.pages_text` removes running heads and the table of contents, places the footnotes, marks block quotations, and
joins the lines into paragraphs. Where a jurisdiction asks for it, `by_position` does that for a judgment instead.
"""
