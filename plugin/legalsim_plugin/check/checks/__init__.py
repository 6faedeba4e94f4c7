"""The kinds of check, one module for each.

A check of an authority is a function that takes a `subject.Subject` and yields a `report.Check` for each thing that it
compared, or nothing where it does not apply. To add one, write such a function in a module here, give it a kind in
`report`, and put it at the end of `review.AUTHORITY_CHECKS`. The summary and every interface then show it: the
terminal, the page, the Word comments, the API and the MCP tool.

`provision` and `unread` check the draft as a whole, and `review.review` calls them.
"""
