"""The structure of one judgment.

A judgment's text goes in. `headers` gives its title, court, date and bench, and `parts` gives its paragraphs, its
opinions and who speaks where. Start at `headers.reading` or `parts.judgment`.
"""
