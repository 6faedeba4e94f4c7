"""Read the files that users have: paths and bytes go in, and plain text, table rows, Acts and labels come out.

Start at `documents.read_documents`, which picks the reader for a file. `folders` lists the files under a path, and
`sources` opens them and their archives. `pdf`, `word`, `open_document`, `rich_text`, `web_pages` and `web_archives`
each read one format, and `visibility` first removes the text that a person would not see. `tables`, `metadata` and
`open_data` read metadata; `publishers` reads American bulk data; `statutes` reads Acts; and `labels` reads experts'
scores and relevance judgements.
"""
