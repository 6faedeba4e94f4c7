"""Read a judgment's PDF by where its words stand on the page, whatever the order in which they were drawn.

Each page's lines go in, with their pieces. Out comes a text whose caption keeps its columns, as spaces, and whose body
has a paragraph to a line and a mark for each page. Start at `text.text_by_position`. It uses `rows` to order a page,
`notes` to find the footnotes, and `page_numbers` to number the pages.
"""
